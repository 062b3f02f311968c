#include "write/print/operators.hpp"

#include "base/number.hpp"
#include "cubist/path/sink.hpp"

#include <algorithm>
#include <numeric>

namespace cubist::pdf {
namespace {

void append_operand(std::string& text, double value) {
    constexpr double largest = 2e9;
    constexpr double smallest = 1e-20;
    if (!(std::abs(value) < largest))
        throw Error(concat("the number ", value, " is too large for PDF and PostScript"));
    append_number(text, std::abs(value) < smallest ? 0 : value);
    text += ' ';
}

class OperatorSink final : public Sink {
public:
    std::string text;

    void move_to(Point to) override { add({to}, "m\n"); }
    void line_to(Point to) override { add({to}, "l\n"); }
    void cubic_to(Point first, Point second, Point to) override { add({first, second, to}, "c\n"); }
    void close() override { text += "h\n"; }

private:
    void add(std::initializer_list<Point> points, std::string_view name) {
        for (const Point point : points) {
            append_operand(text, point.x);
            append_operand(text, point.y);
        }
        text += name;
    }
};

}  // namespace

std::string operands(std::initializer_list<double> numbers) {
    constexpr int digits = 10;
    std::string text;
    for (const double number : numbers)
        append_operand(text, round_significant(number, digits));
    return text;
}

std::string operands(const Affine& map) {
    return operands({map.a, map.b, map.c, map.d, map.e, map.f});
}

std::string array_of(const Box& box) {
    return concat("[", trim(operands({box.min.x, box.min.y, box.max.x, box.max.y})), "]");
}

std::string path_operators(const Path& path) {
    OperatorSink sink;
    draw(path, sink);
    return std::move(sink.text);
}

std::string stroke_operators(const StrokeStyle& style) {
    if (!(style.width >= 0 && style.miter_limit >= 1) ||
        std::ranges::any_of(style.dashes, [](double dash) { return dash < 0; }))
        throw Error("a stroke needs a width and dashes that are not negative, and a miter limit of "
                    "at least 1");
    // Caps and joins have the same numbers in PDF.
    std::string operators =
        concat(operands({style.width}), "w ", static_cast<int>(style.cap), " J ",
               static_cast<int>(style.join), " j ", operands({style.miter_limit}), "M ");
    const double period = 2 * std::accumulate(style.dashes.begin(), style.dashes.end(), 0.0);
    if (period == 0) return operators;
    operators += '[';
    for (const double dash : style.dashes)
        operators += operands({dash});
    return concat(operators, "]",
                  operands({style.dash_offset - period * std::floor(style.dash_offset / period)}),
                  "d ");
}

std::string painting_operators(std::string_view path, const picture::Painting& painting, Use use) {
    if (use == Use::stroke) return concat(stroke_operators(painting.stroke_style), path, "S ");
    return concat(path, painting.fill_rule == FillRule::evenodd ? "f* " : "f ");
}

std::string saved(const Affine& transform, std::string_view operators) {
    if (operators.empty()) return {};
    return concat("q ", transform != Affine{} ? operands(transform) + "cm " : "", operators, "Q\n");
}

std::string colour_operator(const picture::Colour& colour, Use use) {
    struct Setter {
        std::size_t operand_count;
        std::string_view fill;
        std::string_view stroke;
    };
    constexpr std::array by_space{Setter{1, "g ", "G "}, Setter{3, "rg ", "RG "},
                                  Setter{4, "k ", "K "}};
    constexpr double steps = picture::Colour::device_steps;
    if (colour.current) return {};
    // Plain black is set as a grey, so that it takes only one ink of a press.
    const Ink::Space usual = colour == picture::Colour{} ? Ink::Space::grey : Ink::Space::rgb;
    const Setter& setter = by_space.at(static_cast<std::size_t>(colour.device.value_or(usual)));
    const std::array channels{colour.red, colour.green, colour.blue};
    std::string text;
    for (std::size_t i = 0; i < setter.operand_count; ++i)
        text += operands(
            {(colour.device ? colour.device_values[i] : std::round(steps * channels[i] / 255)) /
             steps});
    return text.append(use == Use::fill ? setter.fill : setter.stroke);
}

}  // namespace cubist::pdf
