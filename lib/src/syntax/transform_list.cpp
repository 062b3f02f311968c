#include "syntax/transform_list.hpp"

#include "cubist/base/inplace_vector.hpp"
#include "cubist/syntax/path_data.hpp"

namespace cubist {
namespace {

using Arguments = InplaceVector<double, 6>;

/// The functions that the attribute and the property share, by their lower-case names.
std::optional<Affine> common_function(std::string_view name, const Arguments& a) {
    const std::size_t count = a.size();
    if (name == "matrix" && count == 6) return Affine{a[0], a[1], a[2], a[3], a[4], a[5]};
    if (count != 1 && count != 2) return std::nullopt;
    if (name == "translate") return Affine::translate({a[0], count == 2 ? a[1] : 0});
    if (name == "scale") return Affine::scale(a[0], a.back());
    if (count != 1) return std::nullopt;
    if (name == "rotate") return Affine::rotate_degrees(a[0]);
    if (name == "skewx") return Affine::skew_degrees(a[0], 0);
    if (name == "skewy") return Affine::skew_degrees(0, a[0]);
    return std::nullopt;
}

std::optional<Affine> attribute_function(std::string_view name, const Arguments& a) {
    if (name != "rotate" || a.size() != 3) return common_function(to_lower(name), a);
    const Point centre{a[1], a[2]};
    return Affine::translate(centre) * Affine::rotate_degrees(a[0]) * Affine::translate(-centre);
}

std::optional<Affine> css_function(std::string_view name, const Arguments& a) {
    if (a.size() == 1) {
        if (name == "translatex") return Affine::translate({a[0], 0});
        if (name == "translatey") return Affine::translate({0, a[0]});
        if (name == "translatez") return Affine{};
        if (name == "scalex") return Affine::scale(a[0], 1);
        if (name == "scaley") return Affine::scale(1, a[0]);
        if (name == "rotatez") return Affine::rotate_degrees(a[0]);
        if (name == "skew") return Affine::skew_degrees(a[0], 0);
    }
    if (name == "skew" && a.size() == 2) return Affine::skew_degrees(a[0], a[1]);
    if (name == "translate3d" && a.size() == 3) return Affine::translate({a[0], a[1]});
    if (name == "scale3d" && a.size() == 3) return Affine::scale(a[0], a[1]);
    return common_function(name, a);
}

std::optional<double> css_argument(Scanner& in, std::string_view function, const UnitSizes& sizes,
                                   double whole) {
    if (function.starts_with("translate")) {
        Scanner ahead = in;
        const std::optional<Dimension> plain = ahead.dimension();
        if (plain && plain->unit.empty() && plain->value != 0) return std::nullopt;
        const std::optional<Length> length = take_length(in, sizes);
        return length ? std::optional(length->of(whole)) : std::nullopt;
    }
    const std::optional<Dimension> number = in.dimension();
    if (!number) return std::nullopt;
    if (function.starts_with("rotate") || function.starts_with("skew"))
        return number->unit.empty() && number->value != 0 ? std::nullopt : number->degrees();
    if (number->unit == "%") return number->value / 100;
    return number->unit.empty() ? std::optional(number->value) : std::nullopt;
}

}  // namespace

Affine read_transform(std::string_view list) {
    Affine total;
    if (trim(list) == "none") return total;
    for (Scanner in(list); !in.at_end(); in.skip_separator()) {
        const Scanner start = in;
        const std::string_view name = in.identifier();
        if (name != "matrix" && name != "translate" && name != "scale" && name != "rotate" &&
            name != "skewX" && name != "skewY")
            throw Error(start.expected("matrix, translate, scale, rotate, skewX or skewY"));
        in.skip_space();
        if (!in.take('(')) throw Error(in.expected("'('"));
        Arguments arguments;
        for (bool comma = false; comma || !in.take(')'); comma = in.skip_separator()) {
            if (arguments.size() == 6) throw Error(in.expected("')'"));
            const std::optional<double> number = in.number();
            if (!number) throw Error(in.expected(comma ? "a number" : "a number or ')'"));
            arguments.push_back(*number);
        }
        const std::optional<Affine> step = attribute_function(name, arguments);
        if (!step)
            throw Error(concat(name, " does not take ", arguments.size(), " numbers"),
                        start.expected("").location);
        total = total * *step;
    }
    return total;
}

std::optional<Affine> parse_css_transform(std::string_view text, const UnitSizes& sizes,
                                          Point reference) {
    Affine total;
    if (equal_ignoring_case(text, "none")) return total;
    for (Scanner in(text); !in.at_end();) {
        const std::string name = to_lower(in.identifier());
        if (!in.take('(')) return std::nullopt;
        Arguments arguments;
        do {
            const bool vertical = arguments.size() == 1 || name == "translatey";
            const auto value = css_argument(in, name, sizes, vertical ? reference.y : reference.x);
            if (!value || arguments.size() == 6) return std::nullopt;
            arguments.push_back(*value);
        } while (in.skip_separator());
        const std::optional<Affine> step = css_function(name, arguments);
        if (!step || !in.take(')')) return std::nullopt;
        total = total * *step;
    }
    return total;
}

}  // namespace cubist
