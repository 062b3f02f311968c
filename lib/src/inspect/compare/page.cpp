#include "base/number.hpp"
#include "base/text.hpp"
#include "cubist/inspect/folders.hpp"
#include "cubist/inspect/inspection.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "font/face.hpp"
#include "inspect/compare/pairing.hpp"

#include <algorithm>
#include <map>

namespace cubist {
namespace {

struct Overlay {
    Specimen specimen{};
    double gravity = 0;  ///< The distance in tolerances.
    bool is_only_apart = true;
};

std::string bare_name(const std::filesystem::path& file) {
    return (file / "").parent_path().filename().string();
}

std::string name_of_source(const Source& source) {
    if (const auto* const font = std::get_if<Font>(&source))
        return bare_name(FontFace::of(*font).file());
    const auto* const document = std::get_if<svg::Document>(&source);
    return document != nullptr ? bare_name(document->file) : "path data";
}

Path all_outlines_of(const Source& source) {
    if (const auto* const path = std::get_if<Path>(&source)) return *path;
    PathBuilder all;
    for (const svg::Outline& outline : outlines(std::get<svg::Document>(source)))
        all.add(outline.path);
    return all.finish();
}

/// The two contours at the worst place, without where they are.
std::vector<double> shapes_at_worst(const Specimen& specimen) {
    constexpr double steps_a_unit = 64;
    std::vector<double> key;
    std::optional<Point> origin;
    for (const Path* const path : {&*specimen.source, &specimen.glyph.outline}) {
        if (path->segments().empty()) return {};
        const Contour contour =
            path->contours().to_vector()[nearest(*path, *specimen.worst).contour];
        origin = origin.value_or(contour.start());
        for (const Point point : contour.points())
            key.insert(key.end(), {std::round(steps_a_unit * (point.x - origin->x)),
                                   std::round(steps_a_unit * (point.y - origin->y))});
    }
    return key;
}

/// A glyph that differs just as a simpler one does, in the same contour, is listed under that.
void fold_composites(std::vector<Overlay>& overlays) {
    constexpr double as_far = 1.03;  // Distances are known to a hundredth or so.
    std::ranges::stable_sort(
        overlays, {}, [](const Overlay& each) { return each.specimen.source->points().size(); });
    std::map<std::vector<double>, std::size_t> owners;
    for (Overlay& each : std::exchange(overlays, {})) {
        const std::vector<double> key = each.is_only_apart && each.specimen.worst
                                            ? shapes_at_worst(each.specimen)
                                            : std::vector<double>{};
        const std::size_t owner =
            key.empty() ? overlays.size() : owners.try_emplace(key, overlays.size()).first->second;
        if (owner < overlays.size() && each.gravity <= as_far * overlays[owner].gravity) {
            overlays[owner].specimen.repeated.push_back(each.specimen.glyph.name);
        } else {
            overlays.push_back(std::move(each));
        }
    }
}

class Overlays {
public:
    Overlays(const Comparison& comparison, const Source& first, const Source& second)
        : comparison_(comparison), first_(first), second_(second) {
        if (std::holds_alternative<Font>(first) != std::holds_alternative<Font>(second))
            throw Error("a font can be compared only with another font");
        if (!std::holds_alternative<Font>(first)) return;
        for (const auto& [ours, theirs] :
             pair_glyphs(std::get<Font>(first), std::get<Font>(second), {}).pairs)
            partners_[ours] = theirs;
    }

    std::vector<Overlay> take() {
        for (const Comparison::Outline& outline : comparison_.outlines)
            add(outline);
        for (const auto& [subject, point, in_first] : comparison_.fills) {
            add_remark(subject, concat("Only ", in_first ? "A" : "B", " fills the marked place"));
            overlay_of(subject).specimen.worst = point;
        }
        for (const auto& [subject, first, second] : comparison_.advances)
            add_remark(subject, concat("The advance is ", first, " in A, and ", second, " in B"));
        if (overlays_.empty() && comparison_.compared != 0) add(comparison_.worst);
        std::vector<Overlay> all;
        for (auto& [subject, overlay] : overlays_)
            all.push_back(std::move(overlay));
        fold_composites(all);
        for (const std::size_t side : {0U, 1U})
            for (const std::string& name : comparison_.unmatched[side])
                if (std::optional<Overlay> lone = lone_glyph(side, name))
                    all.push_back(std::move(*lone));
        return all;
    }

private:
    void add(const Comparison::Outline& outline) {
        Overlay& overlay = overlay_of(outline.subject);
        const Distance& distance = outline.distance;
        overlay.gravity = distance.lower / comparison_.tolerance;
        if (!std::isfinite(distance.lower)) {
            overlay.specimen.remarks.emplace_back("One of the two is empty");
            return;
        }
        if (distance.lower > 0) overlay.specimen.worst = distance.worst;
        overlay.specimen.remarks.push_back(
            concat("The largest distance is ", round_significant(distance.lower, 3),
                   ", and the tolerance ", round_significant(comparison_.tolerance, 3)));
    }

    void add_remark(const Comparison::Subject& subject, std::string remark) {
        Overlay& overlay = overlay_of(subject);
        overlay.specimen.remarks.push_back(std::move(remark));
        overlay.gravity = std::max(overlay.gravity, 1.0);
        overlay.is_only_apart = false;
    }

    [[nodiscard]] Glyph in_units_of_first(Glyph glyph) const {
        const double scale = std::get<Font>(first_).info().metrics.units_per_em /
                             std::get<Font>(second_).info().metrics.units_per_em;
        glyph.outline = transformed(std::move(glyph.outline), Affine::scale(scale));
        glyph.advance *= scale;
        return glyph;
    }

    Overlay& overlay_of(const Comparison::Subject& subject) {
        const std::string location = list_of(subject.location, [](const Variation& each) {
            return concat(each.axis, "=", each.value);
        });
        const auto [entry, is_new] = overlays_.try_emplace({subject.glyph, location});
        Specimen& specimen = entry->second.specimen;
        if (!is_new) return entry->second;
        if (!subject.glyph) {
            specimen = {.glyph = {0, "drawing", {}, 0, all_outlines_of(second_)},
                        .source = all_outlines_of(first_),
                        .findings = {},
                        .filled = false};
            return entry->second;
        }
        const auto placed = [&](const Source& source) {
            const Font& font = std::get<Font>(source);
            return location.empty() ? font : FontFace::of(font).at(subject.location);
        };
        Glyph ours = placed(first_).glyph(*subject.glyph);
        specimen.glyph = in_units_of_first(placed(second_).glyph(partners_.at(*subject.glyph)));
        specimen.glyph.name = concat(subject.name, location.empty() ? "" : " at ", location);
        specimen.source = std::move(ours.outline);
        return entry->second;
    }

    [[nodiscard]] std::optional<Overlay> lone_glyph(std::size_t side,
                                                    const std::string& name) const {
        const Font& font = std::get<Font>(side == 0 ? first_ : second_);
        const std::optional<GlyphId> id = font.find_glyph(name);
        if (!id) return std::nullopt;
        Specimen specimen{
            side == 0 ? font.glyph(*id) : in_units_of_first(font.glyph(*id)), Path{}, {}};
        if (side == 0) std::swap(*specimen.source, specimen.glyph.outline);
        specimen.remarks = {side == 0 ? "Only A has it" : "Only B has it"};
        return Overlay{std::move(specimen)};
    }

    const Comparison& comparison_;
    const Source& first_;
    const Source& second_;
    std::map<GlyphId, GlyphId> partners_;
    std::map<std::pair<std::optional<GlyphId>, std::string>, Overlay> overlays_;
};

std::string page_of(Inspection inspection, std::vector<Overlay> overlays) {
    std::ranges::stable_sort(overlays, std::greater{}, &Overlay::gravity);
    for (Overlay& each : overlays) {
        each.specimen.glyph.id = static_cast<GlyphId>(inspection.specimens.size());
        inspection.specimens.push_back(std::move(each.specimen));
    }
    return to_page(inspection);
}

}  // namespace

std::string to_page(const Comparison& comparison, const Source& first, const Source& second) {
    const auto* const font = std::get_if<Font>(&first);
    return page_of({.title = concat("A: ", name_of_source(first), ", B: ", name_of_source(second)),
                    .metrics = font != nullptr ? std::optional(font->info().metrics) : std::nullopt,
                    .specimens = {},
                    .verdict = to_text(comparison)},
                   Overlays(comparison, first, second).take());
}

std::string to_page(const FolderComparison& comparison, const std::filesystem::path& first,
                    const std::filesystem::path& second, const FontOptions& font_options) {
    constexpr Affine flip = Affine::scale(1, -1);
    std::vector<Overlay> all;
    for (const auto& [names, own] : comparison.pairs) {
        if (own.holds()) continue;
        const Source a = open_source((first / names[0]).string(), {font_options, true});
        const Source b = open_source((second / names[1]).string(), {font_options, true});
        for (Overlay& each : Overlays(own, a, b).take()) {
            Specimen& specimen = all.emplace_back(std::move(each)).specimen;
            const bool is_glyph = std::holds_alternative<Font>(a);
            specimen.glyph.name =
                is_glyph ? concat(specimen.glyph.name, " in ", names[0]) : names[0];
            if (!is_glyph) continue;
            // Beside drawings, y is down.
            for (Path* const path : {&specimen.glyph.outline, &*specimen.source})
                *path = transformed(std::move(*path), flip);
            if (specimen.worst) specimen.worst = flip(*specimen.worst);
        }
    }
    return page_of({.title = concat("A: ", bare_name(first), ", B: ", bare_name(second)),
                    .metrics = {},
                    .specimens = {},
                    .verdict = to_text(comparison)},
                   std::move(all));
}

}  // namespace cubist
