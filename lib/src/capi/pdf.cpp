#include "capi/bridge.hpp"

using namespace cubist;
using namespace cubist::capi;

struct cubist_pdf {
    std::unique_ptr<OutputFile> file;  // Null if the host takes the bytes.
    PdfDocument document;
};

namespace {

PdfOptions pdf_options_of(const cubist_pdf_options* given) {
    const cubist_pdf_options c = complete(given);
    return {text_or_empty(c.title), text_or_empty(c.language), options_of(c.glyphs),
            text_or_empty(c.author), text_or_empty(c.subject)};
}

std::optional<Box> box_or_none(const double* sides) {
    return sides != nullptr ? std::optional(Box{{sides[0], sides[1]}, {sides[2], sides[3]}})
                            : std::nullopt;
}

Ink ink_of(const cubist_ink* given) {
    const cubist_ink c = complete(given);
    return {constant(c.space, Ink::Space::cmyk),
            {c.values[0], c.values[1], c.values[2], c.values[3]},
            1 - c.transparency};
}

}  // namespace

cubist_status cubist_pdf_create(cubist_write write, void* data, const cubist_pdf_options* options,
                                cubist_pdf** pdf, cubist_log* log) {
    return produce(pdf, log, [&](Warnings&) {
        if (write == nullptr) throw std::invalid_argument("an argument is NULL");
        const auto sink = [=](std::string_view bytes) {
            if (write(data, bytes.data(), bytes.size()) != 0)
                throw std::runtime_error("the PDF could not be written");
        };
        return cubist_pdf{nullptr, PdfDocument(sink, pdf_options_of(options))};
    });
}

cubist_status cubist_pdf_create_file(const char* file, const cubist_pdf_options* options,
                                     cubist_pdf** pdf, cubist_log* log) {
    return produce(pdf, log, [&](Warnings&) {
        auto output = std::make_unique<OutputFile>(&given(file));
        PdfDocument document([to = output.get()](std::string_view bytes) { to->write(bytes); },
                             pdf_options_of(options));
        return cubist_pdf{std::move(output), std::move(document)};
    });
}

cubist_status cubist_pdf_add_page(cubist_pdf* pdf, double width, double height, cubist_log* log) {
    return guarded(log, [&](Warnings&) { given(pdf).document.add_page({width, height}); });
}

cubist_status cubist_pdf_draw_text(cubist_pdf* pdf, const cubist_text* text,
                                   const double* placement, const cubist_ink* ink,
                                   cubist_log* log) {
    return guarded(log, [&](Warnings& warnings) {
        given(pdf).document.draw(given(text).layout, affine_of(placement), ink_of(ink), &warnings);
    });
}

cubist_status cubist_pdf_fill(cubist_pdf* pdf, const cubist_path* path, int even_odd,
                              const cubist_ink* ink, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const FillRule rule = given(path).rule_or(rule_of(even_odd));
        given(pdf).document.fill(path->value.path, ink_of(ink), rule);
    });
}

cubist_status cubist_pdf_stroke(cubist_pdf* pdf, const cubist_path* path,
                                const cubist_stroke* stroke, const cubist_ink* ink,
                                cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        given(pdf).document.stroke(given(path).value.path, style_of(stroke), ink_of(ink));
    });
}

cubist_status cubist_pdf_add_page_with(cubist_pdf* pdf, double width, double height,
                                       const cubist_page_options* options, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const cubist_page_options c = complete(options);
        given(pdf).document.add_page(
            {width, height},
            {text_or_empty(c.label), box_or_none(c.trim_box), box_or_none(c.bleed_box)});
    });
}

cubist_status cubist_pdf_draw_document(cubist_pdf* pdf, const cubist_document* document,
                                       const double* placement, cubist_log* log) {
    return guarded(log, [&](Warnings& warnings) {
        given(pdf).document.draw(given(document).value, affine_of(placement), &warnings);
    });
}

cubist_status cubist_pdf_draw_image(cubist_pdf* pdf, const void* bytes, size_t size,
                                    const double* placement, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        given(pdf).document.draw_image({non_null(static_cast<const char*>(bytes)), size},
                                       affine_of(placement));
    });
}

cubist_status cubist_pdf_begin_clip(cubist_pdf* pdf, const cubist_path* path, int even_odd,
                                    cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        const FillRule rule = given(path).rule_or(rule_of(even_odd));
        given(pdf).document.begin_clip(path->value.path, rule);
    });
}

cubist_status cubist_pdf_end_clip(cubist_pdf* pdf, cubist_log* log) {
    return guarded(log, [&](Warnings&) { given(pdf).document.end_clip(); });
}

cubist_status cubist_pdf_add_link(cubist_pdf* pdf, const double box[4], const char* target,
                                  cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        given(pdf).document.add_link(box_or_none(non_null(box)).value_or(Box{}), non_null(target));
    });
}

cubist_status cubist_pdf_add_destination(cubist_pdf* pdf, const char* name, double x, double y,
                                         cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        given(pdf).document.add_destination(non_null(name), {x, y});
    });
}

cubist_status cubist_pdf_add_bookmark(cubist_pdf* pdf, const char* title, double x, double y,
                                      size_t depth, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        given(pdf).document.add_bookmark(non_null(title), {x, y}, depth);
    });
}

cubist_status cubist_pdf_finish(cubist_pdf* pdf, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        given(pdf).document.finish();
        if (pdf->file) pdf->file->commit();
    });
}

void cubist_pdf_destroy(cubist_pdf* pdf) {
    delete pdf;
}
