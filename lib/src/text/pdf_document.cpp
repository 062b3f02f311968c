#include "base/text.hpp"
#include "cubist/write/pdf.hpp"
#include "font/write/deflate.hpp"
#include "normalise/budget.hpp"
#include "print/page.hpp"
#include "text/pdf_text.hpp"

namespace cubist {
namespace {

std::string operators_for(const Path& path) {
    return path_operators(normalise(path, {.tolerance = page_tolerance}).path);
}

}  // namespace

struct PdfDocument::State {
    State(ByteSink sink, const PdfOptions& options)
        : title(options.title), language(options.language), writer(std::move(sink), deflated),
          text(writer, options.glyphs, PdfText::Units::of_the_font) {}

    std::string title;
    std::string language;
    pdf::Writer writer;
    PdfText text;
};

PdfDocument::PdfDocument(ByteSink sink, const PdfOptions& options)
    : state_(std::make_unique<State>(std::move(sink), options)) {}
PdfDocument::PdfDocument(PdfDocument&&) noexcept = default;
PdfDocument& PdfDocument::operator=(PdfDocument&&) noexcept = default;
PdfDocument::~PdfDocument() = default;

PdfDocument::State& PdfDocument::open_state() {
    if (!state_) throw Error("the PDF is finished already");
    return *state_;
}

void PdfDocument::add_page(Point size) {
    open_state().writer.add_page(size);
}

void PdfDocument::draw(const Layout& text, const Affine& placement, const Ink& ink,
                       Warnings* warnings) {
    Warnings ignored;
    open_state().text.draw(text, placement, ink, warnings != nullptr ? *warnings : ignored);
}

void PdfDocument::fill(const Path& path, const Ink& ink, FillRule rule) {
    pdf::Writer& writer = open_state().writer;
    const std::string colour = writer.ink_operators(ink, pdf::Paint::fill);
    writer.append(path.empty() ? ""
                               : concat("q ", colour, operators_for(path),
                                        rule == FillRule::evenodd ? "f*" : "f", " Q\n"));
}

void PdfDocument::stroke(const Path& path, const StrokeStyle& style, const Ink& ink) {
    pdf::Writer& writer = open_state().writer;
    const std::string pen =
        writer.ink_operators(ink, pdf::Paint::stroke) + pdf::stroke_operators(style);
    // To PDF, a width of 0 would be the thinnest line that can be drawn.
    writer.append(
        path.empty() || style.width == 0 ? "" : concat("q ", pen, operators_for(path), "S Q\n"));
}

void PdfDocument::finish() {
    State& state = open_state();
    state.writer.finish(state.title, state.language);
    state_.reset();
}

}  // namespace cubist
