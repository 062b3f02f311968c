#include "font/opentype/variable/blends.hpp"

#include "base/text.hpp"
#include "cubist/base/error.hpp"
#include "font/opentype/cff/path_operators.hpp"

#include <algorithm>

namespace cubist::convert {
namespace {

constexpr std::size_t stack_size = 512;  // Of 513, less a subroutine's number.
constexpr std::size_t most_operands = 46;

/// An operand: its default, and then its deltas.
struct Blended {
    std::vector<double> layers{};

    [[nodiscard]] bool varies() const {
        return std::any_of(layers.begin() + 1, layers.end(),
                           [](double delta) { return delta != 0; });
    }
};

bool is_zero(const Blended& operand) {
    return operand.layers[0] == 0 && !operand.varies();
}

/// Neighbours that vary share a `blend`, as far as the stack allows.
void put_operands(std::string& code, std::span<const Blended> operands) {
    for (std::size_t first = 0; first < operands.size();) {
        if (!operands[first].varies()) {
            put_operand(code, operands[first++].layers[0]);
            continue;
        }
        const std::size_t room = (stack_size - first - 1) / operands[first].layers.size();
        std::size_t count = 1;
        while (count < room && first + count < operands.size() && operands[first + count].varies())
            ++count;
        for (const Blended& operand : operands.subspan(first, count))
            put_operand(code, operand.layers[0]);
        for (const Blended& operand : operands.subspan(first, count))
            convert::put_operands(code, std::span(operand.layers).subspan(1));
        put_operand(code, static_cast<double>(count));
        put_operator(code, Type2::blend);
        first += count;
    }
}

}  // namespace

std::string blended_charstring(const VaryingPath& cubics) {
    constexpr std::size_t most_regions = stack_size - most_operands - 2;
    if (cubics.regions.size() > most_regions)
        throw Error(concat("the glyph varies in ", cubics.regions.size(),
                           " regions, and CFF2's stack has room for ", most_regions));
    std::string code;
    PathOperators<Blended> operators(code, most_operands);
    VaryingPoint here{std::vector<Point>(cubics.regions.size() + 1)};
    const auto way_to = [&](const VaryingPoint& to) {
        PathOperators<Blended>::Step step;
        for (const Point layer : (to - here).layers) {
            step.x.layers.push_back(layer.x);
            step.y.layers.push_back(layer.y);
        }
        here = to;
        return step;
    };
    for (const VaryingContour& contour : cubics.contours) {
        operators.move(way_to(contour[0].start));
        for (std::size_t i = 0; i < contour.size(); ++i) {
            const std::vector<VaryingPoint>& handles = contour[i].handles;
            const VaryingPoint& end = contour[(i + 1) % contour.size()].start;
            if (!handles.empty()) {
                const std::array ways{way_to(handles[0]), way_to(handles[1]), way_to(end)};
                operators.curve(ways[0], ways[1], ways[2]);
            } else if (i + 1 < contour.size()) {
                operators.line(way_to(end));
            }
        }
    }
    operators.flush();
    return code;
}

}  // namespace cubist::convert
