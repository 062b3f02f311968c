// A UFO is copied file by file. In a glyph's file, only the text of the contours that change is
// replaced. Contours turn either all together or not at all, so that every composite still fills
// what it did.

#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/path/builder.hpp"
#include "cubist/path/measure.hpp"
#include "font/convert/losses.hpp"
#include "font/convert/outlines.hpp"
#include "font/ufo/layer.hpp"
#include "font/ufo/plist.hpp"

#include <algorithm>

namespace cubist {
namespace {

using namespace convert;

double em_of(const UfoFiles& files) {
    double em = 1000;
    if (files.has("fontinfo.plist"))
        files.read_xml("fontinfo.plist", [&](const XmlElement& plist, Warnings&) {
            if (const XmlElement* const value = value_of(plist, "unitsPerEm"))
                em = number_in(*value);
            if (!(em > 0)) throw Error("unitsPerEm must be above zero");
        });
    return em;
}

bool is_mostly_clockwise(const EditableLayer& layer) {
    int votes = 0;
    for (const auto& [name, glyph] : layer)
        if (const double area = signed_area(glyph.outline()); area != 0) votes += area < 0 ? 1 : -1;
    return votes > 0;
}

/// The new text of one glyph's file.
class GlyphRewriter {
public:
    GlyphRewriter(const std::string& name, const EditableGlyph& glyph,
                  const GlyphConverter& converter, bool turns)
        : name_(name), glyph_(glyph), converter_(converter), options_(converter.options()),
          turns_(turns) {}

    /// Empty if nothing changes.
    std::string run() {
        const bool repairs =
            (options_.remove_overlaps || options_.canonical) && !glyph_.must_keep_direction;
        std::vector<std::optional<std::string>> texts(glyph_.contours.size());
        std::vector<std::size_t> together;
        for (std::size_t i = 0; i < texts.size(); ++i) {
            const EditableGlyph::Drawn& contour = glyph_.contours[i];
            report.curves_before += curve_count(contour.path);
            if (repairs && contour.path.count(Verb::close) != 0) {
                together.push_back(i);
                texts[i] = "";
            } else {
                texts[i] = converted_alone(contour);
            }
        }
        if (!together.empty()) texts[together[0]] = repaired(together);
        return std::ranges::count(texts, std::optional<std::string>()) == std::ssize(texts)
                   ? ""
                   : with(texts);
    }

    ConversionReport report;
    Remarks remarks;
    bool loses_labels = false;

private:
    std::optional<std::string> converted_alone(const EditableGlyph::Drawn& contour) {
        const Verb other_kind =
            options_.ufo_flavour == Flavour::cff ? Verb::quadratic : Verb::cubic;
        const bool refits = contour.path.count(other_kind) != 0 || options_.tolerance ||
                            options_.relative_tolerance || options_.split_at_extrema ||
                            options_.split_at_inflections;
        if (!refits && !turns_) {
            report.curves_after += curve_count(contour.path);
            return std::nullopt;
        }
        ConvertedGlyph converted{{.name = name_,
                                  .codepoints = {},
                                  .outline = turns_ ? reversed(contour.path) : contour.path}};
        converted.has_overlaps = true;  // It may have some, and they are not ours to remove.
        if (refits) converter_.fit(converted);
        converted.has_overlaps = false;
        return text_of(converted, contour.labels);
    }

    std::string repaired(std::span<const std::size_t> contours) {
        PathBuilder builder;
        Labels labels;
        for (const std::size_t i : contours) {
            builder.add(glyph_.contours[i].path);
            labels.add(glyph_.contours[i].labels);
        }
        ConvertedGlyph converted =
            converter_.prepare({.name = name_, .codepoints = {}, .outline = builder.finish()});
        converter_.fit(converted);
        return text_of(converted, std::move(labels));
    }

    std::string text_of(const ConvertedGlyph& converted, Labels labels) {
        std::string xml;
        for (const Contour contour : converted.glyph.outline.contours())
            xml += concat(xml.empty() ? "" : "\n    ", contour_element(contour, labels));
        loses_labels |= labels.loses_some();
        remarks.add(converted, converter_);
        add(report, {0, curve_count(converted.glyph.outline),
                     glyph_.magnification * converted.glyph.error_bound});
        return xml;
    }

    [[nodiscard]] std::string with(std::span<const std::optional<std::string>> texts) const {
        const std::string_view source = glyph_.source.text;
        const std::string_view line_ending =
            source.find("\r\n") != std::string_view::npos ? "\r\n" : "\n";
        std::string text(trim(xml_declaration));
        std::size_t done = glyph_.source.body;
        for (std::size_t i = 0; i < texts.size(); ++i) {
            const std::optional<std::string>& replacement = texts[i];
            if (!replacement) continue;
            text += source.substr(done, glyph_.contours[i].start - done);
            if (replacement->empty()) text.resize(trim(text).size());
            for (const char c : *replacement)
                text += c == '\n' ? line_ending : std::string_view(&c, 1);
            done = glyph_.contours[i].end;
        }
        return text += source.substr(done);
    }

    const std::string& name_;
    const EditableGlyph& glyph_;
    const GlyphConverter& converter_;
    const ConvertOptions& options_;
    bool turns_;
};

/// Build tools skip their own conversion if a lib says that it was done, so that must stay true.
std::string with_curve_type(std::string plist, Flavour flavour) {
    constexpr std::string_view opening = "<string>";
    const std::size_t value =
        plist.find(opening, plist.find("<key>com.github.googlei18n.cu2qu.curve_type</key>"));
    if (value == std::string::npos) return plist;
    const std::size_t start = value + opening.size();
    plist.replace(start, plist.find('<', start) - start,
                  flavour == Flavour::truetype ? "quadratic" : "cubic");
    return plist;
}

class UfoRewriter {
public:
    UfoRewriter(const std::filesystem::path& folder, XmlParser parser,
                const ConvertOptions& options, Warnings& warnings)
        : files_(folder, parser, options.limits, warnings), options_(options), warnings_(warnings),
          converter_(em_of(files_), options.remove_overlaps, options.ufo_flavour, options,
                     warnings) {}

    UfoFolder run() {
        for (const std::string& folder : files_.layers()) {
            EditableLayer layer = read_layer(files_, folder, options_.limits);
            if (folder == default_layer) is_clockwise_ = is_mostly_clockwise(layer);
            if (options_.remove_overlaps || options_.canonical)
                examine_composites(layer, is_clockwise_);
            rewrite(layer);
        }
        UfoFolder ufo{{}, report_};
        for (const std::string& file : files_.all())
            if (file == "lib.plist" || file.ends_with("/layerinfo.plist"))
                rewritten_[file] = with_curve_type(files_.bytes_of(file), options_.ufo_flavour);
        for (const std::string& file : files_.all())
            ufo.files.push_back({file, rewritten_.contains(file) ? std::move(rewritten_[file])
                                                                 : files_.bytes_of(file)});
        warn();
        return ufo;
    }

private:
    void rewrite(const EditableLayer& layer) {
        constexpr std::size_t glyphs_per_task = 16;
        const bool turns = is_clockwise_ != (options_.ufo_flavour == Flavour::truetype);
        std::vector<const EditableLayer::value_type*> glyphs;
        for (const auto& entry : layer)
            glyphs.push_back(&entry);
        const auto rewrite_range = [&](std::size_t first, std::size_t last) -> Delivery {
            std::vector<Delivery> results;
            for (std::size_t i = first; i < last; ++i)
                results.push_back(rewrite(glyphs[i]->first, glyphs[i]->second, turns));
            return [results] {
                for (const Delivery& deliver : results)
                    deliver();
            };
        };
        run_in_order(options_.jobs, glyphs.size(), glyphs_per_task, rewrite_range,
                     options_.progress);
    }

    Delivery rewrite(const std::string& name, const EditableGlyph& glyph, bool turns) {
        const GlyphConverter converter = converter_.finer_by(glyph.magnification);
        GlyphRewriter rewriter(name, glyph, converter, turns);
        std::string text =
            with_place(in_file(files_.path_of(glyph.file)), [&] { return rewriter.run(); });
        return [this, &name, &glyph, text = std::move(text), report = rewriter.report,
                remarks = rewriter.remarks, loses_labels = rewriter.loses_labels] {
            if (!text.empty()) rewritten_[glyph.file] = text;
            if (text.find("public.truetype.instructions") != std::string::npos)
                instructed_.push_back(name);
            add(report_, report);
            remarks_.add(remarks);
            if (loses_labels) without_labels_.push_back(name);
            if (glyph.must_keep_direction && !glyph.contours.empty()) unrepaired_.push_back(name);
            if (glyph.has_overlapping_parts && options_.remove_overlaps)
                overlapping_.push_back(name);
            if (report.error_bound > converter_.tolerance() * (1 + 1e-9)) enlarged_.push_back(name);
        };
    }

    void warn() {
        remarks_.warn(warnings_);
        const auto warn_of = [&](std::string_view what, const std::vector<std::string>& names) {
            if (!names.empty()) warnings_.push_back({concat(what, some_of(names))});
        };
        warn_of("some points with a name or an identifier are gone from ", without_labels_);
        warn_of(
            "a composite depends on the direction of their contours, so these are not repaired: ",
            unrepaired_);
        warn_of("TrueType instructions stay, but may name points of the old contours in ",
                instructed_);
        warn_of("components stay, and may still overlap in ", overlapping_);
        warn_of("a composite enlarges the rounding beyond the tolerance for ", enlarged_);
    }

    UfoFiles files_;
    const ConvertOptions& options_;
    Warnings& warnings_;
    GlyphConverter converter_;
    bool is_clockwise_ = false;
    std::map<std::string, std::string> rewritten_;
    ConversionReport report_;

    // The glyphs to warn of.
    Remarks remarks_;
    std::vector<std::string> without_labels_;
    std::vector<std::string> unrepaired_;
    std::vector<std::string> overlapping_;
    std::vector<std::string> enlarged_;
    std::vector<std::string> instructed_;
};

}  // namespace

UfoFolder rewrite_ufo(const std::filesystem::path& folder, XmlParser parser,
                      const ConvertOptions& options, Warnings& warnings) {
    return UfoRewriter(folder, parser, options, warnings).run();
}

}  // namespace cubist
