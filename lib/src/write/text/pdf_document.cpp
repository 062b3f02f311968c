#include "cubist/write/pdf.hpp"
#include "picture/items.hpp"
#include "write/font/deflate.hpp"
#include "write/text/pdf_text.hpp"

namespace cubist {

struct PdfDocument::State {
    State(ByteSink sink, const PdfOptions& options)
        : title(options.title), language(options.language), writer(std::move(sink), deflated),
          text(writer, options.glyphs, PdfText::Units::of_the_font) {}

    void paint(const Path& path, const picture::Painting& painting) {
        writer.append(writer.operators_of(picture::shape_of(path, painting)));
    }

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
    open_state().text.draw(text, placement, picture::paint_of(ink),
                           warnings != nullptr ? *warnings : ignored);
}

void PdfDocument::fill(const Path& path, const Ink& ink, FillRule rule) {
    open_state().paint(
        path,
        {.fill = picture::paint_of(ink), .fill_rule = rule, .stroke = {}, .stroke_style = {}});
}

void PdfDocument::stroke(const Path& path, const StrokeStyle& style, const Ink& ink) {
    open_state().paint(path, {.fill = {}, .stroke = picture::paint_of(ink), .stroke_style = style});
}

void PdfDocument::finish() {
    State& state = open_state();
    state.writer.finish(state.title, state.language);
    state_.reset();
}

}  // namespace cubist
