#include "inspect/reports/mirrors.hpp"

#include "font/face.hpp"
#include "path/nesting.hpp"

#include <algorithm>

namespace cubist {
namespace {

/// Appends, for each contour of the glyph, whether it is the mirror image of what was drawn.
void add_contours(const Font& font, GlyphId id, bool is_mirrored, std::vector<bool>& contours) {
    const std::vector<Component> components = FontFace::of(font).components(id);
    if (components.empty())
        contours.insert(contours.end(), font.outline(id).count(Verb::move), is_mirrored);
    for (const Component& component : components)
        add_contours(font, component.base, is_mirrored != (component.transform.determinant() < 0),
                     contours);
}

bool is_against_convention(const Finding& finding) {
    return finding.kind == FindingKind::wrong_direction && finding.remedy == Remedy::canonical;
}

/// Whether it crosses an outer contour that runs the other way.
bool cuts_ink(std::span<const Nesting> all, std::size_t contour) {
    return std::ranges::any_of(all[contour].crosses, [&](std::size_t other) {
        return all[other].inside.empty() && all[other].area * all[contour].area < 0;
    });
}

}  // namespace

void excuse_mirrored_components(const Font& font, GlyphId id, std::span<Finding> findings) {
    if (font.info().outline_format != OutlineFormat::truetype ||
        std::ranges::none_of(findings, is_against_convention))
        return;
    std::vector<bool> mirrored;
    add_contours(font, id, false, mirrored);
    if (mirrored.size() != font.outline(id).count(Verb::move)) return;  // One has shrunk away.
    const std::vector<Nesting> nesting = nesting_of(font.outline(id));
    for (Finding& finding : findings) {
        if (!is_against_convention(finding) || !mirrored[finding.contour]) continue;
        finding.message = "the outer contour runs backwards, since its component is mirrored";
        if (cuts_ink(nesting, finding.contour)) {
            finding.message += ", and cuts a hole where it crosses another";
        } else {
            finding.severity = FindingSeverity::note;
        }
    }
}

}  // namespace cubist
