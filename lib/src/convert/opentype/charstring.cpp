#include "convert/opentype/charstring.hpp"

#include "convert/opentype/bytes.hpp"
#include "cubist/path/sink.hpp"

#include <optional>
#include <span>
#include <utility>

namespace cubist::convert {
namespace {

/// Each segment joins the pending operator if that can take it, and otherwise starts its own.
class Encoder final : public Sink {
    using enum Type2;

public:
    std::vector<std::string> parts;

    void move_to(Point to) override {
        const Point d = step(to);
        parts.emplace_back();
        if (d.y == 0) {
            start(hmoveto, {d.x});
        } else if (d.x == 0) {
            start(vmoveto, {d.y});
        } else {
            start(rmoveto, {d.x, d.y});
        }
        flush();
        parts.emplace_back();
    }

    void line_to(Point to) override {
        const Point d = step(to);
        if (d.x == 0 || d.y == 0) {
            const bool level = d.y == 0;
            if (!alternate(hlineto, vlineto, level, 1, {d.x + d.y}))
                start(level ? hlineto : vlineto, {d.x + d.y});
        } else if (extend(rrcurveto, {d.x, d.y})) {
            pending_ = rcurveline;
        } else if (!extend(rlineto, {d.x, d.y})) {
            start(rlineto, {d.x, d.y});
        }
    }

    void cubic_to(Point first, Point second, Point to) override {
        const Point a = step(first);
        const Point b = step(second);
        const Point c = step(to);
        if (a.y == 0 && c.y == 0) {
            if (!extend(hhcurveto, {a.x, b.x, b.y, c.x})) start(hhcurveto, {a.x, b.x, b.y, c.x});
        } else if (a.x == 0 && c.x == 0) {
            if (!extend(vvcurveto, {a.y, b.x, b.y, c.y})) start(vvcurveto, {a.y, b.x, b.y, c.y});
        } else if (a.x == 0 || a.y == 0) {
            add_turning_curve(a, b, c);
        } else if (c.y == 0) {
            start(hhcurveto, {a.y, a.x, b.x, b.y, c.x});
        } else if (c.x == 0) {
            start(vvcurveto, {a.x, a.y, b.x, b.y, c.y});
        } else if (extend(rlineto, {a.x, a.y, b.x, b.y, c.x, c.y})) {
            pending_ = rlinecurve;
        } else if (!extend(rrcurveto, {a.x, a.y, b.x, b.y, c.x, c.y})) {
            start(rrcurveto, {a.x, a.y, b.x, b.y, c.x, c.y});
        }
    }

    void close() override { flush(); }

private:
    using Operands = std::initializer_list<double>;

    /// Positions are rounded and then subtracted, so that errors do not add up.
    Point step(Point to) {
        const Point rounded{std::round(to.x * 65536) / 65536, std::round(to.y * 65536) / 65536};
        return rounded - std::exchange(here_, rounded);
    }

    /// It starts along one axis. If it does not end along the other, a fifth operand ends the
    /// chain.
    void add_turning_curve(Point a, Point b, Point c) {
        const bool level = a.y == 0;
        const Operands four{a.x + a.y, b.x, b.y, level ? c.y : c.x};
        if (!alternate(hvcurveto, vhcurveto, level, 4, four))
            start(level ? hvcurveto : vhcurveto, four);
        if (const double rest = level ? c.x : c.y; rest != 0) {
            operands_.push_back(rest);
            flush();
        }
    }

    bool alternate(Type2 level_first, Type2 upright_first, bool level, std::size_t each,
                   Operands more) {
        const bool odd = operands_.size() / each % 2 == 1;
        return extend(level != odd ? level_first : upright_first, more);
    }

    bool extend(Type2 wanted, Operands more) {
        constexpr std::size_t stack = 47;  // Of 48, leaving one for a fifth operand.
        if (pending_ != wanted || operands_.size() + more.size() > stack) return false;
        operands_.insert(operands_.end(), more);
        return true;
    }

    void start(Type2 next, Operands first) {
        flush();
        pending_ = next;
        operands_ = first;
    }

    void flush() {
        if (!pending_) return;
        for (const double operand : operands_)
            put_operand(parts.back(), operand);
        put_operator(parts.back(), *pending_);
        pending_.reset();
    }

    Point here_;
    std::optional<Type2> pending_;
    std::vector<double> operands_;
};

}  // namespace

void put_operand(std::string& code, double value) {
    if (!(value >= -32768 && value < 32768))
        throw Error("a step of the outline does not fit the format's 16 bits");
    const auto n = static_cast<int>(value);
    if (n != value) {
        put<1>(code, 255);
        put<4>(code, value * 65536);
    } else if (std::abs(n) <= 107) {
        put<1>(code, n + 139);
    } else if (std::abs(n) <= 1131) {
        put<2>(code, (n > 0 ? 247 : 251) * 256 + std::abs(n) - 108);
    } else {
        put<1>(code, 28);
        put<2>(code, n);
    }
}

void put_operator(std::string& code, Type2 which) {
    put<1>(code, static_cast<unsigned>(which));
}

std::vector<std::string> charstring_parts(const Path& cubics) {
    Encoder encoder;
    draw(cubics, encoder);
    return std::move(encoder.parts);
}

}  // namespace cubist::convert
