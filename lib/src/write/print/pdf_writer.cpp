#include "write/print/pdf_writer.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "write/print/operators.hpp"

#include <algorithm>
#include <cmath>

namespace cubist::pdf {
namespace {

constexpr double largest_side = 14'400;
constexpr std::size_t pages_a_branch = 256;
constexpr int opaque = 1000;

/// A page too large for readers is given in units of so many points.
double unit_for(Point size) {
    return std::ceil(std::max(size.x, size.y) / largest_side);
}

std::string references(const std::vector<Object>& objects) {
    std::string list;
    for (const Object object : objects)
        list += concat(object, " ");
    return list;
}

/// Some readers ignore a code that stands for more than eight UTF-16 units. So longer text goes on
/// in blank characters, which share the width.
std::vector<Character> in_short_parts(const Character& whole) {
    constexpr std::size_t most_units = 8;
    std::vector<Character> parts{{{}, 0, whole.parts}};
    std::size_t units = 0;
    for (std::string_view rest = whole.text; !rest.empty();) {
        const char32_t c = take_utf8(rest).value_or(replacement_character);
        const std::size_t size = c > 0xFFFF ? 2 : 1;
        if (units + size > most_units) {
            parts.emplace_back();
            units = 0;
        }
        append_utf8(parts.back().text, c);
        units += size;
    }
    for (Character& part : parts)
        part.width = whole.width / static_cast<double>(parts.size());
    return parts;
}

/// Writes characters as runs, each of one font along one baseline.
class TextRuns {
public:
    void add(Code code, const Affine& placement, double advance) {
        const std::optional<double> gap = code.font != font_ ? std::nullopt : gap_to(placement);
        if (!gap) {
            end_run();
            if (code.font != font_) operators_ += concat("/F", code.font, " 1 Tf ");
            operators_ += operands(placement) + "Tm[(";
            font_ = code.font;
            start_ = placement;
            pen_ = 0;
        } else if (*gap != 0) {
            operators_ += concat(")", trim(operands({-*gap})), "(");
            pen_ += *gap / 1000;
        }
        add_code(code.code);
        pen_ += advance;
    }

    /// Between runs.
    void mark(std::string_view operators) {
        end_run();
        operators_ += operators;
    }

    [[nodiscard]] std::string finish() {
        end_run();
        return "BT " + operators_ + "ET\n";
    }

private:
    /// From the pen to `placement` in thousandths of the em, if it lies on the run's baseline.
    [[nodiscard]] std::optional<double> gap_to(const Affine& placement) const {
        constexpr double precision = 1e-6;  // Of the em.
        if (!start_ || placement.a != start_->a || placement.b != start_->b ||
            placement.c != start_->c || placement.d != start_->d)
            return std::nullopt;
        const std::optional<Affine> back = start_->inverse();
        if (!back) return std::nullopt;
        const Point at = (*back)({placement.e, placement.f});
        if (std::abs(at.y) > precision) return std::nullopt;
        return std::round((at.x - pen_) / precision) * precision * 1000;
    }

    void add_code(std::uint8_t code) {
        const auto byte = static_cast<char>(code);
        if (byte == '(' || byte == ')' || byte == '\\' || byte == '\r') operators_ += '\\';
        operators_ += byte == '\r' ? 'r' : byte;
    }

    void end_run() {
        if (start_) operators_ += ")]TJ\n";
        start_.reset();
    }

    std::string operators_;
    std::optional<std::size_t> font_;
    std::optional<Affine> start_;
    double pen_ = 0;  // In ems from the start.
};

}  // namespace

Writer::Writer(Output output, Deflate deflate)
    : file_(std::move(output), deflate), root_(file_.reserve()), resources_(file_.reserve()) {}

void Writer::add_page(Point size) {
    if (!(size.x > 0 && size.y > 0)) throw Error("a page needs a positive width and height");
    static_cast<void>(operands({size.x, size.y}));  // Throws if they are too large.
    end_page();
    page_size_ = size;
    if (const double unit = unit_for(size); unit > 1)
        content_ = operands(Affine::scale(1 / unit)) + "cm\n";
}

void Writer::append(std::string_view operators) {
    if (!page_size_) throw Error("there is no page to draw on");
    content_ += operators;
}

void Writer::show(std::span<const PlacedCharacter> characters, const picture::Paint& paint) {
    const std::string colour = paint_operators(paint, Use::fill);
    TextRuns runs;
    for (const auto& [typeface, character, placement] : characters) {
        Affine place = placement;
        const std::vector<Character> parts = in_short_parts(character);
        // Other readers would take the parts of a turned word for several lines.
        if (parts.size() > 1)
            runs.mark(concat("/Span<</ActualText", text_string(character.text), ">>BDC\n"));
        for (const Character& part : parts) {
            const double advance = part.width / fonts_.typeface(typeface).em;
            runs.add(fonts_.code_for(typeface, part, *this), place, advance);
            place = place * Affine::translate({advance, 0});
        }
        if (parts.size() > 1) runs.mark("EMC\n");
    }
    append(concat("q ", colour, runs.finish(), "Q\n"));
}

std::string Writer::stored(const Box& box, std::string operators) {
    forms_.push_back(file_.add_stream(
        concat("/Subtype/Form/BBox[", operands({box.min.x, box.min.y, box.max.x, box.max.y}), "]"),
        operators));
    return concat("/S", forms_.size() - 1, " Do ");
}

std::string Writer::opacity_operator(double opacity) {
    return concat("/A", *opacities_.insert(static_cast<int>(std::lround(opaque * opacity))).first,
                  " gs ");
}

void Writer::end_page() {
    if (!page_size_) return;
    if (pages_of_branch_.empty()) branches_.push_back(file_.reserve());
    const double unit = unit_for(*page_size_);
    const Object contents = file_.add_stream("", content_);
    pages_of_branch_.push_back(
        file_.add(concat("<</Type/Page/Parent ", branches_.back(), "/MediaBox [0 0 ",
                         operands({page_size_->x / unit, page_size_->y / unit}), "]",
                         unit > 1 ? "/UserUnit " + operands({unit}) : "", "/Contents ", contents,
                         "/Resources ", resources_, ">>")));
    ++page_count_;
    page_size_.reset();
    content_.clear();
    if (pages_of_branch_.size() == pages_a_branch) end_branch();
}

void Writer::end_branch() {
    if (pages_of_branch_.empty()) return;
    file_.write(branches_.back(),
                concat("<</Type/Pages/Parent ", root_, "/Count ", pages_of_branch_.size(), "/Kids[",
                       references(pages_of_branch_), "]>>"));
    pages_of_branch_.clear();
}

void Writer::finish(std::string_view title, std::string_view language) {
    end_page();
    if (page_count_ == 0) throw Error("a PDF needs at least one page");
    end_branch();
    file_.write(
        root_, concat("<</Type/Pages/Count ", page_count_, "/Kids[", references(branches_), "]>>"));

    std::string states;
    for (const int opacity : opacities_) {
        const std::string share = operands({static_cast<double>(opacity) / opaque});
        states += concat("/A", opacity, "<</ca ", share, "/CA ", share, ">>");
    }
    std::string forms;
    for (std::size_t i = 0; i < forms_.size(); ++i)
        forms += concat("/S", i, " ", forms_[i], "\n");
    const std::string fonts = fonts_.write(file_, states);
    file_.write(resources_, concat("<</Font<<", fonts, ">>/XObject<<", forms, ">>/ExtGState<<",
                                   states, ">>>>"));

    const Object info = file_.add(
        concat("<</Producer(Cubist)", title.empty() ? "" : "/Title" + text_string(title), ">>"));
    const Object catalog = file_.add(concat(
        "<</Type/Catalog/Pages ", root_, language.empty() ? "" : "/Lang" + text_string(language),
        title.empty() ? "" : "/ViewerPreferences<</DisplayDocTitle true>>", ">>"));
    file_.finish(catalog, info);
}

}  // namespace cubist::pdf
