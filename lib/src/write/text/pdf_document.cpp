#include "base/places.hpp"
#include "base/text.hpp"
#include "cubist/write/pdf.hpp"
#include "normalise/budget.hpp"
#include "picture/items.hpp"
#include "text/line.hpp"
#include "write/font/codecs.hpp"
#include "write/text/pdf_text.hpp"

namespace cubist {

struct PdfDocument::State {
    State(ByteSink sink, const PdfOptions& options)
        : details{options.title, options.language, options.author, options.subject},
          writer(std::move(sink), linked_codecs()),
          text(writer, options.glyphs, PdfText::Units::of_the_font) {}

    void paint(const Path& path, const picture::Painting& painting) {
        Warnings none;
        writer.append(pdf::Painter(writer, none).operators_of(picture::shape_of(path, painting)));
    }

    pdf::DocumentDetails details;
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

void PdfDocument::add_page(Point size, const PageOptions& options) {
    open_state().writer.add_page(size, {options.label, options.trim_box, options.bleed_box});
}

void PdfDocument::draw(const picture::Picture& figure, const Affine& placement,
                       Warnings* warnings) {
    pdf::Writer& writer = open_state().writer;
    with_place(in_file(figure.file), warnings, [&](Warnings& raised) {
        pdf::Painter painter(writer, raised, true);
        writer.append(pdf::saved(placement, painter.operators_of(figure)));
        for (const auto& [area, target] : painter.links()) {
            if (!trim(target).starts_with('#') && !trim(target).empty())
                writer.add_link(transformed(area, placement), target);
            else
                warn_once(raised, {"a link to a part of the picture itself is left out"});
        }
    });
}

void PdfDocument::draw_image(std::string_view bytes, const Affine& placement) {
    pdf::Writer& writer = open_state().writer;
    const pdf::Image& image = writer.images().add(bytes, true);
    writer.append(
        pdf::saved(placement * image.upright, name_of(pdf::Resource::form, image.object) + "Do "));
}

void PdfDocument::begin_clip(const Path& path, FillRule rule) {
    const Path plain = path.empty() ? picture::rectangle({{}, {}})
                                    : normalise(path, {.tolerance = page_tolerance}).path;
    open_state().writer.begin_clip(pdf::path_operators(plain) +
                                   (rule == FillRule::evenodd ? "W* n " : "W n "));
}

void PdfDocument::end_clip() {
    open_state().writer.end_clip();
}

void PdfDocument::add_link(const Box& area, std::string_view target) {
    open_state().writer.add_link(area, target);
}

void PdfDocument::add_destination(std::string_view name, Point point) {
    open_state().writer.add_destination(name, point);
}

void PdfDocument::add_bookmark(std::string_view title, Point point, std::size_t depth) {
    open_state().writer.add_bookmark(title, depth, point);
}

std::string to_pdf(const picture::Picture& figure, Warnings* warnings) {
    PdfOptions options;
    for (const picture::Markup& description : figure.root.descriptions)
        (description.name == "title" ? options.title : options.subject) = trim(description.text);
    std::string file;
    PdfDocument document([&](std::string_view bytes) { file += bytes; }, options);
    with_place(in_file(figure.file), [&] { document.add_page(size_in_points(figure)); });
    document.draw(figure, {}, warnings);
    document.finish();
    return file;
}

void PdfDocument::finish() {
    State& state = open_state();
    state.writer.finish(state.details);
    state_.reset();
}

}  // namespace cubist
