#include "base/number.hpp"
#include "cubist/path/measure.hpp"
#include "cubist/path/sink.hpp"
#include "print/page.hpp"

#include <algorithm>

namespace cubist {
namespace {

constexpr Affine flip = Affine::scale(1, -1);

void append_operand(std::string& text, double value) {
    if (!(std::abs(value) < 2e9))
        throw Error(concat("the number ", value, " is too large for PDF and PostScript"));
    append_number(text, std::abs(value) < 1e-20 ? 0 : value);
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

Page::Page(const Artwork& artwork) {
    for (const Artwork::Stamp& stamp : artwork.stamps) {
        if (stamp.shape >= artwork.shapes.size())
            throw Error("a stamp names a shape that the artwork does not have");
        ink.include(bounds(transformed(artwork.shapes[stamp.shape], stamp.transform)));
    }
    if (ink.empty()) ink.include(Point{});
    line_width = round_significant((ink.larger_side() > 0 ? ink.larger_side() : 1) / 200, 1);
    if (std::ranges::any_of(artwork.shapes, is_open) || ink.width() == 0 || ink.height() == 0)
        ink = ink.grown(line_width / 2);
    size = artwork.points_per_unit * (ink.max - ink.min);
    to_points = Affine::scale(artwork.points_per_unit) * Affine::translate(-ink.min);
}

std::string operands(std::initializer_list<double> numbers) {
    std::string text;
    for (const double number : numbers)
        append_operand(text, round_significant(number, 10));
    return text;
}

std::string operands(const Affine& map) {
    return operands({map.a, map.b, map.c, map.d, map.e, map.f});
}

std::string operands(const Tint& colour) {
    const auto share = [](std::uint8_t channel) { return round_significant(channel / 255.0, 4); };
    return operands({share(colour.red), share(colour.green), share(colour.blue)});
}

std::string path_operators(const Path& shape) {
    OperatorSink sink;
    draw(shape, sink);
    return std::move(sink.text);
}

std::string paint_operators(const Path& shape, FillRule rule) {
    return path_operators(shape) + (is_open(shape)              ? "S\n"
                                    : rule == FillRule::evenodd ? "f*\n"
                                                                : "f\n");
}

Artwork artwork_of(std::span<const Path> paths, FillRule fill_rule) {
    Artwork artwork;
    artwork.fill_rule = fill_rule;
    for (const Path& path : paths) {
        artwork.stamps.push_back({artwork.shapes.size()});
        artwork.shapes.push_back(transformed(path, flip));
    }
    return artwork;
}

}  // namespace cubist
