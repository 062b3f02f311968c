#include "base/text.hpp"
#include "write/print/files.hpp"
#include "write/print/painter.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::pdf {
namespace {

constexpr std::string_view operator_definitions =
    "/m /moveto load def /l /lineto load def /c /curveto load def /h /closepath load def\n"
    "/f /fill load def /f* /eofill load def /S /stroke load def\n"
    "/q /gsave load def /Q /grestore load def /cm {6 array astore concat} def\n"
    "/w /setlinewidth load def /J /setlinecap load def /j /setlinejoin load def\n"
    "/M /setmiterlimit load def /d /setdash load def /g /setgray load def /G /g load def\n"
    "/rg /setrgbcolor load def /RG /rg load def /k /setcmykcolor load def /K /k load def\n";

class EpsPainter final : public Painter {
public:
    std::string procedures;
    bool has_lost_opacity = false;

private:
    std::string opacity_operator(double /*opacity*/) override {
        has_lost_opacity = true;
        return {};
    }

    std::string stored(const Box& /*box*/, std::string operators) override {
        constexpr std::ptrdiff_t most_objects = 65'000;  // Of a procedure.
        if (std::ranges::count_if(operators, is_space) > most_objects) return operators;
        procedures += concat("/G", count_, " {\n", operators, "} def\n");
        return concat("G", count_++, " ");
    }

    std::size_t count_ = 0;
};

}  // namespace

std::string eps_file(const picture::Picture& picture, double points_per_unit, Warnings* warnings) {
    const Point size = points_per_unit * (picture.canvas.max - picture.canvas.min);
    EpsPainter painter;
    const std::string page = painter.operators_of(picture, points_per_unit);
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
