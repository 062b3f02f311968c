#include "write/print/text_object.hpp"

#include "base/number.hpp"
#include "base/text.hpp"
#include "write/print/operators.hpp"

#include <cmath>
#include <utility>

namespace cubist::pdf {
namespace {

/// A glyph is placed to within half of this share of the em. The errors do not add up.
constexpr double place_step = 1e-4;

bool has_same_axes(const Affine& a, const Affine& b) {
    return a.a == b.a && a.b == b.b && a.c == b.c && a.d == b.d;
}

}  // namespace

void TextObject::show(std::span<const PlacedCharacter> characters) {
    for (const auto& [spelling, placement, space] : characters) {
        if (spelling->codes.size() == 1) {
            add(spelling->codes[0], placement, space);
            continue;
        }
        // Other readers would take the parts of a turned word for several lines.
        end_run();
        operators_ += concat("/Span<</ActualText", text_string(spelling->whole_text), ">>BDC\n");
        Affine place = placement;
        for (const Spelling::Code& code : spelling->codes) {
            add(code, place, nullptr);
            place = place * Affine::translate({code.advance, 0});
        }
        end_run();
        operators_ += "EMC\n";
    }
}

void TextObject::add(const Spelling::Code& code, const Affine& placement, const Spelling* space) {
    const Point at = to_line_({placement.e, placement.f});
    if (!is_in_run_ || !has_same_axes(placement, line_) || std::abs(at.y) > place_step) {
        start_run(code.font, placement);
    } else {
        if (space != nullptr && space->codes[0].font == font_ &&
            std::abs(at.x - pen_ - space->codes[0].advance) < place_step) {
            operators_ += space->codes[0].byte;
            pen_ += space->codes[0].advance;
        }
        if (code.font != font_) {
            operators_ += concat(")]TJ", name_of(Resource::font, code.font),
                                 operands({line_.max_scale()}), "Tf[(");
            font_ = code.font;
        }
        if (const double gap = at.x - pen_; std::abs(gap) > place_step / 2) {
            constexpr double steps_a_thousandth = 1 / place_step / 1000;
            const double thousandths = std::round(gap / place_step) / steps_a_thousandth;
            operators_ += ')';
            append_number(operators_, -thousandths);
            operators_ += '(';
            pen_ += thousandths / 1000;
        }
    }
    operators_ += code.byte;
    pen_ += code.advance;
}

void TextObject::start_run(Object font, const Affine& placement) {
    end_run();
    const double size = placement.max_scale();
    const bool keeps_axes = has_same_axes(placement, line_);
    if (font != font_ || !keeps_axes)
        operators_ += concat(name_of(Resource::font, font), operands({size}), "Tf ");
    if (keeps_axes) {
        const double steps = std::pow(10, std::ceil(-std::log10(place_step * size)));
        const Point exact = steps * size * to_line_({placement.e, placement.f});
        const Point step = Point{std::round(exact.x), std::round(exact.y)} / steps;
        operators_ += operands({step.x, step.y}) + "Td";
        line_ = line_ * Affine::translate(step / size);
    } else {
        operators_ += operands(placement * Affine::scale(1 / size)) + "Tm";
        line_ = placement;
    }
    operators_ += "[(";
    to_line_ = line_.inverse().value_or(Affine{});
    font_ = font;
    is_in_run_ = true;
    pen_ = 0;
}

void TextObject::end_run() {
    if (std::exchange(is_in_run_, false)) operators_ += ")]TJ\n";
}

std::string TextObject::finish() {
    end_run();
    const std::string text = std::exchange(*this, {}).operators_;
    return text.empty() ? text : concat("BT ", text, "ET\n");
}

}  // namespace cubist::pdf
