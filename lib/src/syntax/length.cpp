#include "syntax/length.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace cubist {
namespace {

std::optional<Length> to_length(const Dimension& dimension, const UnitSizes& sizes) {
    if (dimension.unit.empty()) return Length{dimension.value};
    if (dimension.unit == "%") return Length{0, dimension.value / 100};
    const double vw = sizes.viewport_width / 100;
    const double vh = sizes.viewport_height / 100;
    const std::array<std::pair<std::string_view, double>, 15> units{{{"px", 1},
                                                                     {"pt", 96.0 / 72},
                                                                     {"pc", 16},
                                                                     {"in", 96},
                                                                     {"cm", 96 / 2.54},
                                                                     {"mm", 96 / 25.4},
                                                                     {"q", 24 / 25.4},
                                                                     {"em", sizes.em},
                                                                     {"rem", sizes.root_em},
                                                                     {"ex", sizes.ex * sizes.em},
                                                                     {"ch", sizes.ch * sizes.em},
                                                                     {"vw", vw},
                                                                     {"vh", vh},
                                                                     {"vmin", std::min(vw, vh)},
                                                                     {"vmax", std::max(vw, vh)}}};
    for (const auto& [name, size] : units) {
        if (!equal_ignoring_case(dimension.unit, name)) continue;
        if (is_one_of(name, "vw", "vmin", "vmax")) sizes.width_guess.use();
        if (is_one_of(name, "vh", "vmin", "vmax")) sizes.height_guess.use();
        return Length{dimension.value * size};
    }
    return std::nullopt;
}

/// Recursive descent over the sums and products of `calc()`.
class Calculator {
public:
    Calculator(Scanner& in, const UnitSizes& sizes) : in_(in), sizes_(sizes) {}

    std::optional<Length> value(int depth = 0) {
        constexpr int deepest = 32;
        for (const std::string_view name : {"min(", "max(", "clamp("})
            if (starts_ignoring_case(in_.rest(), name))
                return depth < deepest ? comparison(name, depth + 1) : std::nullopt;
        const bool named = starts_ignoring_case(in_.rest(), "calc(");
        if (!named && (depth == 0 || in_.peek() != '(')) {
            const std::optional<Dimension> dimension = in_.dimension();
            return dimension ? to_length(*dimension, sizes_) : std::nullopt;
        }
        if (depth == deepest) return std::nullopt;
        in_.advance(named ? 4 : 0);
        in_.take('(');
        const std::optional<Length> result = sum(depth + 1);
        if (!result || !std::isfinite(result->of(1)) || !in_.take(')')) return std::nullopt;
        return result;
    }

private:
    /// Percentages cannot be compared before their whole is known.
    std::optional<Length> comparison(std::string_view name, int depth) {
        in_.advance(name.size() - 1);
        in_.take('(');
        std::vector<double> values;
        do {
            const std::optional<Length> term = sum(depth);
            if (!term || term->fraction != 0 || !std::isfinite(term->units)) return std::nullopt;
            values.push_back(term->units);
        } while (in_.take(','));
        if (!in_.take(')') || (name == "clamp(" && values.size() != 3)) return std::nullopt;
        if (name == "clamp(") return Length{std::max(values[0], std::min(values[1], values[2]))};
        return Length{name == "min(" ? std::ranges::min(values) : std::ranges::max(values)};
    }

    std::optional<Length> sum(int depth) {
        std::optional<Length> total = product(depth);
        while (total && (in_.peek() == '+' || in_.peek() == '-')) {
            const double sign = in_.peek() == '+' ? 1 : -1;
            in_.take(in_.peek());
            const std::optional<Length> term = product(depth);
            if (!term) return std::nullopt;
            total = {total->units + sign * term->units, total->fraction + sign * term->fraction};
        }
        return total;
    }

    std::optional<Length> product(int depth) {
        std::optional<Length> total = value(depth);
        for (in_.skip_space(); total && (in_.peek() == '*' || in_.peek() == '/');
             in_.skip_space()) {
            const bool divide = in_.peek() == '/';
            in_.take(in_.peek());
            std::optional<Length> factor = value(depth);
            if (factor && !divide && factor->fraction != 0) std::swap(total, factor);
            if (!factor || factor->fraction != 0) return std::nullopt;
            const double scale = divide ? 1 / factor->units : factor->units;
            total = {total->units * scale, total->fraction * scale};
        }
        return total;
    }

    Scanner& in_;
    const UnitSizes& sizes_;
};

}  // namespace

std::optional<Length> take_length(Scanner& in, const UnitSizes& sizes) {
    return Calculator(in, sizes).value();
}

std::optional<Length> parse_length(std::string_view text, const UnitSizes& sizes) {
    Scanner in(trim(text));
    const std::optional<Length> length = take_length(in, sizes);
    return in.at_end() ? length : std::nullopt;
}

std::optional<double> parse_ratio(std::string_view text) {
    Scanner in(trim(text));
    const std::optional<Dimension> number = in.dimension();
    if (!number || !in.at_end() || !(number->unit.empty() || number->unit == "%"))
        return std::nullopt;
    return number->unit.empty() ? number->value : number->value / 100;
}

}  // namespace cubist
