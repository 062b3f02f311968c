#include "font/read/postscript/type1_charstring.hpp"

#include "font/read/postscript/operands.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

// Chapters 6 and 8 of the Type 1 specification.
namespace cubist {
namespace {

enum class Operator : unsigned {
    hstem = 1,
    vstem = 3,
    vmoveto = 4,
    rlineto = 5,
    hlineto = 6,
    vlineto = 7,
    rrcurveto = 8,
    closepath = 9,
    callsubr = 10,
    return_ = 11,
    escape = 12,
    hsbw = 13,
    endchar = 14,
    rmoveto = 21,
    hmoveto = 22,
    vhcurveto = 30,
    hvcurveto = 31,
    // After an escape, 32 plus the next byte.
    dotsection = 32,
    vstem3 = 33,
    hstem3 = 34,
    seac = 38,
    sbw = 39,
    div = 44,
    callothersubr = 48,
    pop = 49,
    setcurrentpoint = 65,
};

enum class OtherSubroutine {
    end_flex,
    begin_flex,
    flex_point,
    change_hints,
    counters = 12,
    last_counters,
    blend_one,  // Up to `blend_six`, these blend 1, 2, 3, 4 and 6 values between masters.
    blend_six = 18
};

void require(bool understood) {
    if (!understood) throw Damage("its charstring is not understood");
}

class Type1Interpreter {
public:
    Type1Interpreter(const Type1Program& program, Pen& pen, SourceHints* hints)
        : program_(program), pen_(pen), hints_(hints) {}

    GlyphTraits draw() {
        call(program_.charstring, 0);
        pen_.close();
        return traits_;
    }

private:
    /// Returns whether the glyph has ended.
    bool call(std::string_view charstring, int depth) {
        ByteReader code(charstring, "CharStrings");
        constexpr int deepest = 16;
        constexpr std::size_t most_bytes = 1 << 20;
        bytes_run_ += code.size();
        require(!code.empty() && depth <= deepest && bytes_run_ <= most_bytes);
        while (!code.empty()) {
            const unsigned byte = code.u8();
            if (byte >= first_compact_prefix) {
                stack_.push_back(byte == four_byte_prefix ? code.i32()
                                                          : take_compact_integer(byte, code));
                continue;
            }
            const auto name = Operator{Operator{byte} == Operator::escape ? 32 + code.u8() : byte};
            switch (name) {
            case Operator::return_: return false;
            case Operator::endchar: return true;
            case Operator::seac: compose(depth); return true;
            case Operator::callsubr:
                if (call(program_.subroutine(take_index()), depth + 1)) return true;
                break;
            case Operator::callothersubr: call_other(); break;
            case Operator::pop:
                require(!results_.empty());
                stack_.push_back(results_.back());
                results_.pop_back();
                break;
            case Operator::div: {
                const auto [dividend, divisor] = take<2>();
                require(std::abs(dividend) < 0x1p32 * std::abs(divisor));
                stack_.push_back(dividend / divisor);
                break;
            }
            default: construct(name); stack_.clear();
            }
        }
        return false;
    }

    void construct(Operator name) {
        switch (name) {
        case Operator::hsbw: {
            const auto [x, width] = take<2>();
            return begin({x, 0}, width);
        }
        case Operator::sbw: {
            const auto [x, y, width, rise] = take<4>();
            return begin({x, y}, width);
        }
        case Operator::rmoveto: return move(take_step());
        case Operator::hmoveto: return move({take<1>()[0], 0});
        case Operator::vmoveto: return move({0, take<1>()[0]});
        case Operator::rlineto: return line(take_step());
        case Operator::hlineto: return line({take<1>()[0], 0});
        case Operator::vlineto: return line({0, take<1>()[0]});
        case Operator::rrcurveto: {
            const auto [x1, y1, x2, y2, x3, y3] = take<6>();
            return curve({x1, y1}, {x2, y2}, {x3, y3});
        }
        case Operator::vhcurveto: {
            const auto [y1, x2, y2, x3] = take<4>();
            return curve({0, y1}, {x2, y2}, {x3, 0});
        }
        case Operator::hvcurveto: {
            const auto [x1, x2, y2, y3] = take<4>();
            return curve({x1, 0}, {x2, y2}, {0, y3});
        }
        case Operator::closepath: drawing_ = false; return;  // The current point stays.
        case Operator::hstem: return add_stems(false, 1);
        case Operator::vstem: return add_stems(true, 1);
        case Operator::hstem3: return add_stems(false, 3);
        case Operator::vstem3: return add_stems(true, 3);
        case Operator::dotsection:
        case Operator::setcurrentpoint: return;
        default: require(false);
        }
    }

    /// Three together have equal gaps.
    void add_stems(bool vertical, std::size_t count) {
        traits_.hinted = true;
        if (hints_ == nullptr || stack_.size() < 2 * count) return;
        StemSet group;
        for (std::size_t i = 0; i < count; ++i) {
            const auto [from, width] = take<2>();
            group |=
                hints_->declare({vertical, from + (vertical ? bearing_.x : bearing_.y), width});
        }
        if (count > 1 && std::ranges::count(hints_->counters, group) == 0)
            hints_->counters.push_back(group);
    }

    void drop_stems() {
        if (hints_ != nullptr) hints_->active.reset();
    }

    void reach_node(bool starts_contour = false) {
        if (hints_ != nullptr) hints_->reach(here_, starts_contour);
    }

    /// The moves of a flex are a reference point and then the points of two curves.
    void call_other() {
        const auto which = OtherSubroutine{take_index()};
        results_.clear();
        for (int count = take_index(); count > 0; --count)
            results_.push_back(take<1>()[0]);
        switch (which) {
        case OtherSubroutine::begin_flex: flex_.emplace(); return;
        case OtherSubroutine::end_flex: {
            require(flex_ && flex_->size() == 7 && results_.size() == 3);
            const std::vector<Point>& steps = *flex_;
            curve(steps[0] + steps[1], steps[2], steps[3]);
            curve(steps[4], steps[5], steps[6]);
            if (hints_ != nullptr) hints_->end_flex(SourceHints::Flex::usual_depth);
            return flex_.reset();
        }
        case OtherSubroutine::change_hints: return drop_stems();
        case OtherSubroutine::flex_point:
        case OtherSubroutine::counters:
        case OtherSubroutine::last_counters: return;
        default:
            require(which >= OtherSubroutine::blend_one && which <= OtherSubroutine::blend_six);
            blend();
        }
    }

    /// The operands are the first master's values, and then for each the other masters'
    /// differences.
    void blend() {
        const std::vector<double>& weights = program_.master_weights;
        require(!weights.empty() && results_.size() % weights.size() == 0);
        const std::vector<double> operands(results_.rbegin(), results_.rend());
        results_.resize(operands.size() / weights.size());
        std::size_t difference = results_.size();
        for (std::size_t i = 0; i < results_.size(); ++i) {
            double value = operands[i];
            for (const double weight : std::span(weights).subspan(1))
                value += weight * operands[difference++];
            results_[results_.size() - 1 - i] = value;
        }
    }

    void compose(int depth) {
        const auto [accent_bearing, x, y, base_code, accent_code] = take<5>();
        require(!part_origin_);
        const std::array origins{Point{}, Point{here_.x + x - accent_bearing, y}};
        for (std::size_t part = 0; part < origins.size(); ++part) {
            part_origin_ = origins[part];
            call(program_.component(part), depth + 1);
        }
    }

    void begin(Point bearing, double width) {
        here_ = bearing_ = part_origin_.value_or(Point{}) + bearing;
        drop_stems();
        drawing_ = false;
        if (!part_origin_) traits_.advance = program_.matrix.linear({width, 0}).x;
    }

    void move(Point step) {
        if (flex_) return flex_->push_back(step);
        here_ = here_ + step;
        drawing_ = false;
        reach_node(true);
    }

    void line(Point step) {
        start_contour();
        pen_.line_to(advance(step));
        reach_node();
    }

    void curve(Point first, Point second, Point third) {
        start_contour();
        const std::array points{advance(first), advance(second), advance(third)};
        pen_.cubic_to(points[0], points[1], points[2]);
        reach_node();
    }

    void start_contour() {
        if (!drawing_) pen_.move_to(advance({}));
        drawing_ = true;
    }

    /// Without the noise of a sum of fractions, so that a contour ends where it began.
    Point advance(Point step) {
        here_ = here_ + step;
        const Point fine = 1e9 * program_.matrix(here_);
        return Point{std::round(fine.x), std::round(fine.y)} / 1e9;
    }

    template <std::size_t Count>
    std::array<double, Count> take() {
        require(stack_.size() >= Count);
        std::array<double, Count> operands{};
        for (std::size_t i = Count; i-- > 0; stack_.pop_back())
            operands[i] = stack_.back();
        return operands;
    }

    Point take_step() {
        const auto [x, y] = take<2>();
        return {x, y};
    }

    int take_index() {
        const auto [value] = take<1>();
        require(std::abs(value) < 0x1p31);
        return static_cast<int>(value);
    }

    const Type1Program& program_;
    Pen& pen_;
    SourceHints* hints_;
    GlyphTraits traits_;
    std::vector<double> stack_;
    std::vector<double> results_;  // The PostScript stack, from which `pop` takes.
    std::optional<std::vector<Point>> flex_;
    std::optional<Point> part_origin_;
    Point bearing_;  // Stems count from here.
    Point here_;
    bool drawing_ = false;
    std::size_t bytes_run_ = 0;
};

}  // namespace

GlyphTraits run(const Type1Program& program, Pen& pen, SourceHints* hints) {
    return Type1Interpreter(program, pen, hints).draw();
}

}  // namespace cubist
