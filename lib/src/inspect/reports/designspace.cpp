#include "base/text.hpp"
#include "font/designspace/reader.hpp"
#include "inspect/reports/design_space.hpp"
#include "io/sources/source.hpp"

#include <algorithm>

namespace cubist {
namespace {

using convert::MasterGlyph;

std::vector<Sliders::Axis> slider_axes(std::span<const convert::DesignAxis> axes) {
    std::vector<Sliders::Axis> all;
    for (const convert::DesignAxis& axis : axes) {
        const auto& [tag, minimum, usual, maximum] = axis.range;
        all.push_back({tag, minimum, usual, maximum, usual});
        for (const auto& [from, to] : axis.map)
            all.back().map.push_back({from, to});
    }
    return all;
}

/// Nothing if the two have the same kinds of segment.
std::optional<Finding> incompatibility(const Path& usual, const Path& other,
                                       const std::string& master) {
    if (std::ranges::equal(usual.verbs(), other.verbs())) return std::nullopt;
    const std::vector<Contour> ours = usual.contours().to_vector();
    const std::vector<Contour> theirs = other.contours().to_vector();
    Finding finding{.kind = FindingKind::incompatible_masters,
                    .point = ours.empty() ? Point{} : ours[0].start(),
                    .message = concat("it has ", theirs.size(), " contours in ", master, ", and ",
                                      ours.size(), " by default"),
                    .severity = FindingSeverity::error};
    for (std::size_t i = 0; i < ours.size() && ours.size() == theirs.size(); ++i) {
        const std::vector<Segment> a = ours[i].segments().to_vector();
        const std::vector<Segment> b = theirs[i].segments().to_vector();
        const auto place = std::ranges::mismatch(a, b, {}, &Segment::index, &Segment::index).in1;
        if (place == a.end() && a.size() == b.size()) continue;
        finding.contour = i;
        finding.segment = place != a.end() ? static_cast<std::size_t>(place - a.begin()) : 0;
        finding.point = place != a.end() ? start_of(*place) : ours[i].start();
        finding.message = a.size() == b.size()
                              ? concat("the segment is of another kind in ", master)
                              : concat("the contour has ", b.size(), " segments in ", master,
                                       ", and ", a.size(), " by default");
        break;
    }
    return finding;
}

class Masters {
public:
    Masters(convert::MasterList list, Warnings& warnings)
        : list_(std::move(list)), axes_(slider_axes(list_.axes)) {
        std::set<std::string> strays;
        for (const convert::DesignSource& source : list_.sources) {
            Warnings said_of_the_default;
            glyphs_.push_back(convert::read_master(
                source, parse_ufo_file, glyphs_.empty() ? said_of_the_default : warnings));
            for (const auto& [name, glyph] : glyphs_.back())
                if (!glyphs_[0].contains(name)) strays.insert(name);
        }
        if (!strays.empty())
            warnings.push_back(
                {"the default master lacks these glyphs, so no font will have them: " +
                 some_of(std::vector(strays.begin(), strays.end()))});
    }

    [[nodiscard]] const std::vector<Sliders::Axis>& axes() const { return axes_; }

    /// Between those of its masters that are compatible.
    [[nodiscard]] Sliders::Glyph interpolated(Specimen& specimen) const {
        const auto usual = glyphs_[0].find(specimen.glyph.name);
        if (usual == glyphs_[0].end()) return {};
        const Path& outline = usual->second.outline;
        std::map<MasterLocation, std::vector<Point>> masters;  // The last point is the advance.
        for (std::size_t i = 0; i < glyphs_.size(); ++i) {
            const auto own = glyphs_[i].find(specimen.glyph.name);
            if (own == glyphs_[i].end()) continue;
            const convert::DesignSource& source = list_.sources[i];
            if (std::optional<Finding> finding =
                    incompatibility(outline, own->second.outline, source.style)) {
                finding->location = users_location(axes_, source.location);
                specimen.findings.push_back(std::move(*finding));
                continue;
            }
            std::vector<Point>& points = masters[source.location];
            points.assign(own->second.outline.points().begin(), own->second.outline.points().end());
            points.push_back({own->second.advance, 0});
        }
        Sliders::Glyph glyph{.advance = usual->second.advance};
        const std::vector<std::vector<Point>> layers =
            layers_of_masters(masters, glyph.outline.regions);
        glyph.outline.contours = varying_contours(outline.verbs(), layers);
        for (std::size_t i = 0; i < glyph.outline.regions.size(); ++i)
            glyph.advance_deltas[glyph.outline.regions[i]] = layers[i + 1].back().x;
        return glyph;
    }

private:
    convert::MasterList list_;
    std::vector<Sliders::Axis> axes_;
    std::vector<std::map<std::string, MasterGlyph>> glyphs_;
};

}  // namespace

Font default_master(const std::filesystem::path& designspace, Warnings* warnings) {
    Warnings ignored;
    return open_ufo(convert::read_designspace(designspace, parse_ufo_file,
                                              warnings != nullptr ? *warnings : ignored)
                        .sources[0]
                        .folder);
}

Examination examine_designspace(const std::filesystem::path& file, const ExamineOptions& options,
                                Warnings* warnings) {
    if (options.conversion)
        throw Error("a designspace is examined as it is, without a conversion", {file.string()});
    Warnings ignored;
    Warnings& raised = warnings != nullptr ? *warnings : ignored;
    convert::MasterList list = convert::read_designspace(file, parse_ufo_file, raised);
    // What a compiler would make of the features is of no concern here.
    Examination result = examine(open_ufo(list.sources[0].folder), options, warnings);
    for (const convert::DesignAxis& axis : list.axes)
        result.font->axes.push_back(axis.range);
    // Masters keep their overlaps, so that they interpolate.
    for (Specimen& specimen : result.inspection.specimens)
        for (Finding& finding : specimen.findings)
            if (finding.kind == FindingKind::overlap) finding.severity = FindingSeverity::note;
    const Masters masters(std::move(list), raised);
    examine_between_masters(
        result, masters.axes(), [&](Specimen& each) { return masters.interpolated(each); },
        options);
    return result;
}

}  // namespace cubist
