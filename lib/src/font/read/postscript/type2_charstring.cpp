#include "font/read/postscript/type2_charstring.hpp"

#include "font/read/postscript/operands.hpp"
#include "font/read/postscript/type2_stack.hpp"

#include <cmath>

// Adobe's Technical Note 5177, and OpenType's changes to it for CFF2.
namespace cubist {
namespace {

using Operands = std::span<const double>;

constexpr std::size_t deepest_call = 16;  // The format allows 10, and some fonts take more.
constexpr std::size_t most_bytes_run = 1 << 20;
constexpr unsigned no_operator = 0x100;

void require_operands(bool fit) {
    if (!fit) throw Damage("an operator of its charstring has the wrong number of operands");
}

/// The operators that draw. Every operand is a step from the point before.
class Turtle {
public:
    Turtle(Pen& pen, SourceHints* hints, Point origin) : pen_(pen), hints_(hints), here_(origin) {}

    void record_flex_ways(std::vector<Point>& ways) { flex_ways_ = &ways; }

    void move(Point step) {
        pen_.close();
        here_ = here_ + step;
        if (hints_ != nullptr) hints_->reach(here_, true);
    }

    /// False if `name` does not draw.
    [[gnu::flatten]] bool draw(Type2 name, Operands a) {
        switch (name) {
        case Type2::rlineto: lines(a); break;
        case Type2::hlineto: alternating_lines(a, true); break;
        case Type2::vlineto: alternating_lines(a, false); break;
        case Type2::rrcurveto: curves(a); break;
        case Type2::hhcurveto: parallel_curves(a, true); break;
        case Type2::vvcurveto: parallel_curves(a, false); break;
        case Type2::hvcurveto: alternating_curves(a, true); break;
        case Type2::vhcurveto: alternating_curves(a, false); break;
        case Type2::rcurveline:
            require_operands(a.size() >= 2);
            curves(a.first(a.size() - 2));
            lines(a.last(2));
            break;
        case Type2::rlinecurve:
            require_operands(a.size() >= 6);
            lines(a.first(a.size() - 6));
            curves(a.last(6));
            break;
        case Type2::flex:
        case Type2::flex1:
        case Type2::hflex:
        case Type2::hflex1: flex(name, a); break;
        default: return false;
        }
        return true;
    }

private:
    /// A step of `along` in one axis and `across` in the other.
    static Point step(bool level, double along, double across = 0) {
        return level ? Point{along, across} : Point{across, along};
    }

    void lines(Operands a) {
        require_operands(a.size() % 2 == 0);
        for (; !a.empty(); a = a.subspan(2))
            line({a[0], a[1]});
    }

    void alternating_lines(Operands a, bool level) {
        for (const double length : a) {
            line(step(level, length));
            level = !level;
        }
    }

    void curves(Operands a) {
        require_operands(a.size() % 6 == 0);
        for (; !a.empty(); a = a.subspan(6))
            curve({a[0], a[1]}, {a[2], a[3]}, {a[4], a[5]});
    }

    /// Each starts and ends along one axis, except that an odd operand tilts the first start.
    void parallel_curves(Operands a, bool level) {
        require_operands(a.size() % 4 <= 1);
        double tilt = a.size() % 4 == 1 ? a[0] : 0;
        for (a = a.subspan(a.size() % 4); !a.empty(); a = a.subspan(4))
            curve(step(level, a[0], std::exchange(tilt, 0)), {a[1], a[2]}, step(level, a[3]));
    }

    /// Each turns from one axis to the other, except that an odd operand tilts the last end.
    void alternating_curves(Operands a, bool level) {
        require_operands(a.size() % 4 <= 1);
        for (; a.size() >= 4; a = a.subspan(4)) {
            curve(step(level, a[0]), {a[1], a[2]}, step(!level, a[3], a.size() == 5 ? a[4] : 0));
            level = !level;
        }
    }

    /// Two curves that return to the height, or the x, at which they began.
    void flex(Type2 name, Operands a) {
        if (name == Type2::flex) {
            require_operands(a.size() == 13);
            curves(a.first(12));
        } else if (name == Type2::hflex) {
            require_operands(a.size() == 7);
            curve({a[0], 0}, {a[1], a[2]}, {a[3], 0});
            curve({a[4], 0}, {a[5], -a[2]}, {a[6], 0});
        } else if (name == Type2::hflex1) {
            require_operands(a.size() == 9);
            curve({a[0], a[1]}, {a[2], a[3]}, {a[4], 0});
            curve({a[5], 0}, {a[6], a[7]}, {a[8], -(a[1] + a[3] + a[7])});
        } else {
            require_operands(a.size() == 11);
            const Point gone{a[0] + a[2] + a[4] + a[6] + a[8], a[1] + a[3] + a[5] + a[7] + a[9]};
            const bool level = std::abs(gone.x) > std::abs(gone.y);
            if (flex_ways_ != nullptr) flex_ways_->push_back(gone);
            curves(a.first(6));
            curve({a[6], a[7]}, {a[8], a[9]}, step(level, a[10], level ? -gone.y : -gone.x));
        }
        if (hints_ != nullptr)
            hints_->end_flex(name == Type2::flex ? a.back() : SourceHints::Flex::usual_depth);
    }

    void line(Point step) {
        if (!pen_.is_open()) pen_.move_to(here_);
        here_ = here_ + step;
        pen_.line_to(here_);
        if (hints_ != nullptr) hints_->reach(here_);
    }

    void curve(Point to_first, Point to_second, Point to_end) {
        if (!pen_.is_open()) pen_.move_to(here_);
        const Point first = here_ + to_first;
        const Point second = first + to_second;
        here_ = second + to_end;
        pen_.cubic_to(first, second, here_);
        if (hints_ != nullptr) hints_->reach(here_);
    }

    Pen& pen_;
    SourceHints* hints_;
    Point here_;
    std::vector<Point>* flex_ways_ = nullptr;
};

class Type2Interpreter {
public:
    /// `hints` may be null. `origin` is given for a part of an accented glyph.
    Type2Interpreter(const CffTable& font, GlyphId id, Pen& pen, SourceHints* hints,
                     std::optional<Point> origin = {})
        : font_(font), id_(id), subfont_(font.subfont_of(id)), pen_(pen), hints_(hints),
          origin_(origin.value_or(Point{})), turtle_(pen, hints, origin_),
          is_part_(origin.has_value()), may_have_width_(!font.is_cff2()),
          delta_set_(subfont_.private_dict.natural(CffKey::delta_set)) {}

    GlyphTraits run() {
        traits_.advance = subfont_.private_dict.number(CffKey::default_width);
        if (!call(font_.charstrings()[id_], 0) && !stack_.operands().empty())
            throw Damage("its charstring ends before its last operator");
        pen_.close();
        return traits_;
    }

    WeightedTraits run(const Weights& weights) {
        WeightedTraits traits;
        weights_ = &weights;
        turtle_.record_flex_ways(traits.flex_ways);
        run();
        return traits;
    }

private:
    std::span<const double> scalars() {
        if (weights_ == nullptr) return font_.variations().scalars(delta_set_);
        if (std::exchange(weighted_set_, delta_set_) != delta_set_)
            weighted_ = font_.variations().scalars(delta_set_, *weights_);
        return weighted_;
    }

    /// Pushes those at the front of `code`, and takes the byte after them.
    [[gnu::flatten]] unsigned take_operands(ByteReader& code) {
        for (ByteReader in = code; !in.empty();) {
            const unsigned first = in.u8();
            if (first >= first_compact_prefix && first != four_byte_prefix) {
                stack_.push(take_compact_integer(first, in));
            } else if (first == four_byte_prefix || first == short_integer_prefix) {
                stack_.push(first == four_byte_prefix ? in.fixed() : in.i16());
            } else {
                code = in;
                return first;
            }
        }
        return no_operator;
    }

    /// Returns whether the glyph has ended.
    bool call(ByteReader code, std::size_t depth) {
        bytes_run_ += code.size() + 1;
        if (depth > deepest_call || bytes_run_ > most_bytes_run)
            throw Damage("its subroutines call each other without end");
        while (!code.empty()) {
            const unsigned first = take_operands(code);
            if (first == no_operator) break;
            const auto name = Type2{first == cff_escape ? first << 8 | code.u8() : first};
            switch (name) {
            case Type2::return_: return false;
            case Type2::endchar: end(); return true;
            case Type2::callsubr:
            case Type2::callgsubr:
                if (call(pop_subroutine(name), depth + 1)) return true;
                break;
            default: execute(name, code);
            }
        }
        return false;
    }

    void execute(Type2 name, ByteReader& code) {
        switch (name) {
        case Type2::hstem:
        case Type2::hstemhm: add_stems(false); break;
        case Type2::vstem:
        case Type2::vstemhm: add_stems(true); break;
        case Type2::hintmask:
        case Type2::cntrmask:
            add_stems(true);
            apply_mask(name, code.bytes((stem_count_ + 7) / 8));
            break;
        case Type2::rmoveto: {
            const Operands step = operands_of_move(2);
            turtle_.move({step[0], step[1]});
            break;
        }
        case Type2::hmoveto: turtle_.move({operands_of_move(1)[0], 0}); break;
        case Type2::vmoveto: turtle_.move({0, operands_of_move(1)[0]}); break;
        case Type2::dotsection: break;
        case Type2::vsindex: delta_set_ = static_cast<std::size_t>(stack_.pop_integer()); break;
        case Type2::blend: return stack_.blend(scalars());
        default:
            if (!turtle_.draw(name, stack_.operands())) return stack_.compute(name);
        }
        stack_.clear();
    }

    ByteReader pop_subroutine(Type2 name) {
        const CffIndex& all =
            name == Type2::callsubr ? subfont_.subroutines : font_.global_subroutines();
        const int number = stack_.pop_integer() + subroutine_bias(all.size());
        if (number < 0 || static_cast<std::size_t>(number) >= all.size())
            throw Damage("it calls a subroutine that does not exist");
        return all[static_cast<std::size_t>(number)];
    }

    /// The first operator that clears the stack may have one more operand in front: the width.
    Operands operands_after_width(bool has_one_more) {
        const Operands all = stack_.operands();
        if (!std::exchange(may_have_width_, false) || !has_one_more) return all;
        traits_.advance = subfont_.private_dict.number(CffKey::nominal_width) + all[0];
        return all.subspan(1);
    }

    Operands operands_of_move(std::size_t count) {
        const Operands step = operands_after_width(stack_.operands().size() > count);
        require_operands(step.size() == count);
        return step;
    }

    void add_stems(bool vertical) {
        Operands steps = operands_after_width(stack_.operands().size() % 2 == 1);
        stem_count_ += steps.size() / 2;
        traits_.hinted = true;
        if (hints_ == nullptr) return;
        for (double edge = vertical ? origin_.x : origin_.y; steps.size() >= 2;
             steps = steps.subspan(2)) {
            declared_.push_back(hints_->declare({vertical, edge + steps[0], steps[1]}));
            edge += steps[0] + steps[1];
        }
    }

    void apply_mask(Type2 name, std::string_view mask) {
        if (hints_ == nullptr) return;
        StemSet chosen;
        for (std::size_t i = 0; i < declared_.size(); ++i)
            if ((static_cast<unsigned char>(mask[i / 8]) & 0x80U >> i % 8) != 0)
                chosen |= declared_[i];
        if (name == Type2::hintmask) {
            hints_->active = chosen;
        } else {
            hints_->counters.push_back(chosen);
        }
    }

    /// With four operands, the glyph is a base and an accent at an offset.
    void end() {
        const Operands a = operands_after_width(stack_.operands().size() % 4 == 1);
        pen_.close();
        if (a.empty()) return;
        require_operands(a.size() == 4);
        if (is_part_) throw Damage("a part of it is an accented glyph itself");
        const Point offset{a[0], a[1]};
        const GlyphId accent = font_.standard_glyph(static_cast<unsigned>(stack_.pop_integer()));
        const GlyphId base = font_.standard_glyph(static_cast<unsigned>(stack_.pop_integer()));
        traits_.hinted |= Type2Interpreter(font_, base, pen_, hints_, Point{}).run().hinted;
        if (hints_ != nullptr) hints_->active.reset();
        traits_.hinted |= Type2Interpreter(font_, accent, pen_, hints_, offset).run().hinted;
    }

    const CffTable& font_;
    GlyphId id_;
    const CffSubfont& subfont_;
    Pen& pen_;
    SourceHints* hints_;
    Point origin_;
    Turtle turtle_;
    bool is_part_;
    bool may_have_width_;
    std::size_t delta_set_;
    const Weights* weights_ = nullptr;
    std::optional<std::size_t> weighted_set_;
    std::vector<double> weighted_;  // The scalars of that set.
    Type2Stack stack_;
    std::size_t stem_count_ = 0;
    std::vector<StemSet> declared_;  // Each stem's place in `hints_`.
    std::size_t bytes_run_ = 0;
    GlyphTraits traits_;
};

}  // namespace

GlyphTraits CffReader::read(GlyphId id, Pen& pen) const {
    GlyphTraits traits = Type2Interpreter(table_, id, pen, nullptr).run();
    const Affine& matrix = table_.subfont_of(id).matrix;
    pen.transform(matrix);
    traits.advance *= matrix.a;
    return traits;
}

WeightedTraits CffReader::read_weighted(GlyphId id, Pen& pen, const Weights& weights) const {
    WeightedTraits traits = Type2Interpreter(table_, id, pen, nullptr).run(weights);
    pen.transform(table_.subfont_of(id).matrix);
    return traits;
}

SourceHints CffReader::hints(GlyphId id) const {
    SourceHints hints;
    Pen pen;
    if (!table_.is_cff2() && table_.subfont_of(id).matrix == Affine{})
        Type2Interpreter(table_, id, pen, &hints).run();
    return hints;
}

}  // namespace cubist
