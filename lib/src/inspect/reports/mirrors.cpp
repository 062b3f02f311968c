#include "inspect/reports/mirrors.hpp"

#include "font/face.hpp"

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

}  // namespace

void excuse_mirrored_components(const Font& font, GlyphId id, std::span<Finding> findings) {
    if (font.info().outline_format != OutlineFormat::truetype ||
        std::ranges::none_of(findings, is_against_convention))
        return;
    std::vector<bool> mirrored;
    add_contours(font, id, false, mirrored);
    if (mirrored.size() != font.outline(id).count(Verb::move)) return;  // One has shrunk away.
    for (Finding& finding : findings) {
        if (!is_against_convention(finding) || !mirrored[finding.contour]) continue;
        finding.severity = FindingSeverity::note;
        finding.message = "the outer contour runs backwards, since its component is mirrored";
    }
}

}  // namespace cubist
