#pragma once

#include "font/opentype/cff/operands.hpp"

#include <initializer_list>
#include <optional>
#include <vector>

namespace cubist::convert {

/// Writes lines and curves in the shortest operators. Each joins the pending operator if that can
/// take it, and otherwise starts its own. `Number` needs `is_zero` and `put_operands`.
template <class Number>
class PathOperators {
    using enum Type2;

public:
    struct Step {
        Number x;
        Number y;
    };

    /// An operator takes up to `room` operands, and perhaps a fifth of its last curve.
    PathOperators(std::string& code, std::size_t room) : code_(code), room_(room) {}

    void move(const Step& d) {
        if (is_zero(d.y)) {
            start(hmoveto, {d.x});
        } else if (is_zero(d.x)) {
            start(vmoveto, {d.y});
        } else {
            start(rmoveto, {d.x, d.y});
        }
    }

    void line(const Step& d) {
        if (is_zero(d.x) || is_zero(d.y)) {
            const bool level = is_zero(d.y);
            const Operands length{level ? d.x : d.y};
            if (!alternate(hlineto, vlineto, level, length))
                start(level ? hlineto : vlineto, length);
        } else if (extend(rrcurveto, {d.x, d.y})) {
            pending_ = rcurveline;
        } else {
            append(rlineto, {d.x, d.y});
        }
    }

    void curve(const Step& a, const Step& b, const Step& c) {
        if (is_zero(a.y) && is_zero(c.y)) {
            append(hhcurveto, {a.x, b.x, b.y, c.x});
        } else if (is_zero(a.x) && is_zero(c.x)) {
            append(vvcurveto, {a.y, b.x, b.y, c.y});
        } else if (is_zero(a.x) || is_zero(a.y)) {
            add_turning_curve(a, b, c);
        } else if (is_zero(c.y)) {
            start(hhcurveto, {a.y, a.x, b.x, b.y, c.x});
        } else if (is_zero(c.x)) {
            start(vvcurveto, {a.x, a.y, b.x, b.y, c.y});
        } else if (extend(rlineto, {a.x, a.y, b.x, b.y, c.x, c.y})) {
            pending_ = rlinecurve;
        } else {
            append(rrcurveto, {a.x, a.y, b.x, b.y, c.x, c.y});
        }
    }

    /// Writes the pending operator.
    void flush() {
        if (!pending_) return;
        put_operands(code_, operands_);
        put_operator(code_, *pending_);
        pending_.reset();
    }

private:
    using Operands = std::initializer_list<Number>;

    /// It starts along one axis. If it does not end along the other, a fifth operand ends the
    /// chain.
    void add_turning_curve(const Step& a, const Step& b, const Step& c) {
        const bool level = is_zero(a.y);
        const Operands four{level ? a.x : a.y, b.x, b.y, level ? c.y : c.x};
        if (!alternate(hvcurveto, vhcurveto, level, four))
            start(level ? hvcurveto : vhcurveto, four);
        if (const Number& rest = level ? c.x : c.y; !is_zero(rest)) {
            operands_.push_back(rest);
            flush();
        }
    }

    bool alternate(Type2 level_first, Type2 upright_first, bool level, Operands more) {
        const bool odd = operands_.size() / more.size() % 2 == 1;
        return extend(level != odd ? level_first : upright_first, more);
    }

    bool extend(Type2 wanted, Operands more) {
        if (pending_ != wanted || operands_.size() + more.size() > room_) return false;
        operands_.insert(operands_.end(), more);
        return true;
    }

    void start(Type2 next, Operands first) {
        flush();
        pending_ = next;
        operands_ = first;
    }

    void append(Type2 name, Operands more) {
        if (!extend(name, more)) start(name, more);
    }

    std::string& code_;
    std::size_t room_;
    std::optional<Type2> pending_;
    std::vector<Number> operands_;
};

}  // namespace cubist::convert
