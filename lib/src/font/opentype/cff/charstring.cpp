#include "font/opentype/cff/charstring.hpp"

#include "cubist/path/measure.hpp"
#include "font/opentype/cff/path_operators.hpp"
#include "font/read/big_endian.hpp"

#include <utility>

namespace cubist::convert {
namespace {

constexpr std::size_t room = 46;  // Of 48 operands, less an odd one and a subroutine's number.

double to_fixed(double value) {
    return std::round(value * fixed_one) / fixed_one;
}

class Encoder {
public:
    Encoder(const GlyphHints& hints, std::string& code)
        : hints_(hints), changes_(hints.changes), code_(code), operators_(code, room) {}

    [[nodiscard]] std::size_t mask_size() const { return (hints_.stems.size() + 7) / 8; }

    void run(const Path& cubics) {
        add_stems(false);
        add_stems(true);
        for (const StemSet& counter : hints_.counters)
            add_mask(Type2::cntrmask, counter);
        for (const Contour contour : cubics.contours())
            add(contour);
        operators_.flush();
    }

private:
    void add_stems(bool vertical) {
        const bool has_masks = !hints_.changes.empty();
        const Type2 name = vertical ? (has_masks ? Type2::vstemhm : Type2::vstem)
                                    : (has_masks ? Type2::hstemhm : Type2::hstem);
        std::size_t operands = 0;
        double edge = 0;
        for (const Stem& stem : hints_.stems) {
            if (stem.vertical != vertical) continue;
            if (operands == room) {
                put_operator(code_, name);
                operands = 0;
                edge = 0;
            }
            const double from = to_fixed(stem.from);
            const double width = to_fixed(stem.width);
            put_operands(code_, std::array{from - edge, width});
            edge = from + width;
            operands += 2;
        }
        // A mask implies vertical stems, if horizontal ones came before.
        const bool is_implied = vertical && has_masks && !hints_.stems[0].vertical;
        if (operands > 0 && !is_implied) put_operator(code_, name);
    }

    void add_mask(Type2 name, const StemSet& stems) {
        operators_.flush();
        put_operator(code_, name);
        for (std::size_t byte = 0; byte < mask_size(); ++byte) {
            unsigned bits = 0;
            for (std::size_t bit = 0; bit < 8; ++bit)
                bits = bits << 1 | (stems[8 * byte + bit] ? 1 : 0);
            put<1>(code_, bits);
        }
    }

    void begin_step() {
        for (; !changes_.empty() && changes_[0].step <= step_; changes_ = changes_.subspan(1))
            add_mask(Type2::hintmask, changes_[0].stems);
        ++step_;
    }

    void add(const Contour& contour) {
        const Point* next = contour.points().data();
        const std::span<const Verb> verbs = contour.verbs();
        for (std::size_t i = 0; i < verbs.size() && verbs[i] != Verb::close; ++i) {
            const Verb verb = verbs[i];
            const auto flex = hints_.flexes.find(step_);
            begin_step();
            if (flex != hints_.flexes.end() && verb == Verb::cubic && i + 1 < verbs.size() &&
                verbs[i + 1] == Verb::cubic) {
                add_flex({next, 2 * point_count(verb)}, flex->second);
                next += 2 * point_count(verb);
                ++i;
                continue;
            }
            if (verb == Verb::move) {
                operators_.move(way_to(next[0]));
            } else if (verb == Verb::line) {
                operators_.line(way_to(next[0]));
            } else {
                const std::array ways{way_to(next[0]), way_to(next[1]), way_to(next[2])};
                operators_.curve(ways[0], ways[1], ways[2]);
            }
            next += point_count(verb);
        }
        if (contour.has_closing_line()) ++step_;
    }

    void add_flex(std::span<const Point> points, double depth) {
        operators_.flush();
        for (const Point point : points) {
            const auto [x, y] = way_to(point);
            put_operands(code_, std::array{x, y});
        }
        put_operand(code_, depth);
        put_operator(code_, Type2::flex);
        ++step_;
    }

    /// Positions are rounded and then subtracted, so that errors do not add up.
    PathOperators<double>::Step way_to(Point to) {
        const Point rounded{to_fixed(to.x), to_fixed(to.y)};
        const Point way = rounded - std::exchange(here_, rounded);
        return {way.x, way.y};
    }

    const GlyphHints& hints_;
    std::span<const GlyphHints::Change> changes_;  // Those still to come.
    std::string& code_;
    PathOperators<double> operators_;
    std::size_t step_ = 0;
    Point here_;
};

}  // namespace

PackedGlyph pack_cff(const Path& cubics, const GlyphHints& hints) {
    constexpr std::size_t width_and_end = 4;
    PackedGlyph glyph{.box = checked_box(bounds(cubics))};
    Encoder encoder(hints, glyph.data);
    encoder.run(cubics);
    glyph.mask_size = encoder.mask_size();
    if (glyph.data.size() + width_and_end <= largest_u16) return glyph;
    if (!hints.stems.empty()) return pack_cff(cubics);
    throw Error("the outline takes more than the 65,535 bytes that a CFF glyph may have");
}

}  // namespace cubist::convert
