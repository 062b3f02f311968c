#include "base/text.hpp"
#include "write/print/files.hpp"
#include "write/print/operators.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace cubist::pdf {
namespace {

constexpr std::string_view operator_definitions =
    "/m /moveto load def /l /lineto load def /c /curveto load def /h /closepath load def\n"
    "/f /fill load def /f* /eofill load def /S /stroke load def\n"
    "/q /gsave load def /Q /grestore load def /cm {6 array astore concat} def\n"
    "/w /setlinewidth load def /J /setlinecap load def /j /setlinejoin load def\n"
    "/M /setmiterlimit load def /d /setdash load def /g /setgray load def /G /g load def\n"
    "/rg /setrgbcolor load def /RG /rg load def /k /setcmykcolor load def /K /k load def\n";

/// Takes groups, reuse, and shapes in plain colours.
class EpsPainter {
public:
    std::string procedures;
    bool has_lost_opacity = false;

    [[nodiscard]] std::string operators_of(const picture::Item& item) {
        has_lost_opacity |= item.opacity < 1;
        const auto* const shape = std::get_if<picture::Shape>(&item.content);
        return saved(item.transform, shape != nullptr
                                         ? operators_of(*shape)
                                         : operators_of(std::get<picture::Group>(item.content)));
    }

private:
    [[nodiscard]] std::string operators_of(const picture::Shape& shape) {
        const picture::Painting& painting = shape.painting;
        const Use use = painting.stroke.is_none() ? Use::fill : Use::stroke;
        const picture::Paint& paint = use == Use::fill ? painting.fill : painting.stroke;
        has_lost_opacity |= paint.opacity < 1;
        return colour_operator(std::get<picture::Colour>(paint.source), use) +
               painting_operators(path_operators(shape.path), painting, use);
    }

    [[nodiscard]] std::string operators_of(const picture::Group& group) {
        std::string text =
            group.current_colour ? colour_operator(*group.current_colour, Use::fill) : "";
        for (const picture::Item& item : group.items)
            text += operators_of(item);
        if (!group.reused) return text;
        if (!calls_.contains(group.reused))
            calls_[group.reused] = stored(operators_of(*group.reused));
        return text + calls_[group.reused];
    }

    [[nodiscard]] std::string stored(std::string operators) {
        constexpr std::ptrdiff_t most_objects = 65'000;  // Of a procedure.
        if (std::ranges::count_if(operators, is_space) > most_objects) return operators;
        procedures += concat("/G", count_, " {\n", operators, "} def\n");
        return concat("G", count_++, " ");
    }

    std::map<std::shared_ptr<const picture::Item>, std::string> calls_;
    std::size_t count_ = 0;
};

}  // namespace

std::string eps_file(const picture::Picture& picture, double points_per_unit, Warnings* warnings) {
    const Point size = points_per_unit * (picture.canvas.max - picture.canvas.min);
    EpsPainter painter;
    const std::string page = concat(operands(to_page_of(picture, points_per_unit)), "cm\n",
                                    painter.operators_of(picture.root));
    if (warnings != nullptr && painter.has_lost_opacity)
        warnings->push_back({"EPS has no opacity, so translucent colours are opaque"});
    return concat("%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 ",
                  operands({std::ceil(size.x), std::ceil(size.y)}), "\n%%HiResBoundingBox: 0 0 ",
                  operands({size.x, size.y}),
                  "\n%%LanguageLevel: 2\n%%Creator: Cubist\n%%EndComments\nsave 32 dict begin\n",
                  operator_definitions, painter.procedures, "newpath ", page,
                  "end restore showpage\n%%EOF\n");
}

}  // namespace cubist::pdf
