#include "capi/bridge.hpp"

#include <new>

using namespace cubist;
using namespace cubist::capi;

const char* cubist_version() {
    return version().data();
}

cubist_log* cubist_log_create() {
    return new (std::nothrow) cubist_log;
}
const char* cubist_log_error(const cubist_log* log) {
    return log != nullptr ? log->error.c_str() : "";
}
size_t cubist_log_warning_count(const cubist_log* log) {
    return log != nullptr ? log->warnings.size() : 0;
}
const char* cubist_log_warning(const cubist_log* log, size_t index) {
    return index < cubist_log_warning_count(log) ? log->warnings[index].c_str() : nullptr;
}
void cubist_log_destroy(cubist_log* log) {
    delete log;
}

const char* cubist_string_data(const cubist_string* string) {
    return string != nullptr ? string->bytes.c_str() : "";
}
size_t cubist_string_size(const cubist_string* string) {
    return string != nullptr ? string->bytes.size() : 0;
}
void cubist_string_destroy(cubist_string* string) {
    delete string;
}

cubist_status cubist_path_read(const char* data, cubist_path** path, cubist_log* log) {
    return produce(path, log,
                   [&](Warnings&) { return Approximation{read_path_data(&given(data))}; });
}

cubist_status cubist_path_normalise(const cubist_path* path, const cubist_options* options,
                                    cubist_path** result, cubist_log* log) {
    return produce(result, log, [&](Warnings& warnings) {
        return normalise(given(path).value.path, options_of(options), &warnings);
    });
}

double cubist_path_error_bound(const cubist_path* path) {
    return path != nullptr ? path->value.error_bound : 0;
}

cubist_status cubist_path_draw(const cubist_path* path, const cubist_sink* sink, cubist_log* log) {
    return guarded(log, [&](Warnings&) {
        CallbackSink callbacks(sink);
        draw(given(path).value.path, callbacks);
    });
}

cubist_status cubist_path_write(const cubist_path* path, cubist_format format,
                                cubist_string** result, cubist_log* log) {
    return produce(result, log, [&](Warnings&) {
        const Approximation& value = given(path).value;
        switch (format_of(format)) {
        case Format::path_data: return to_path_data(value.path);
        case Format::json: return to_json(value);
        case Format::svg: return to_svg(artwork_of({&value.path, 1}));
        case Format::pdf: return to_pdf(artwork_of({&value.path, 1}));
        default: return to_eps(artwork_of({&value.path, 1}));
        }
    });
}

void cubist_path_destroy(cubist_path* path) {
    delete path;
}

cubist_status cubist_document_read(const void* bytes, size_t size, const cubist_options* options,
                                   cubist_document** document, cubist_log* log) {
    return produce(document, log, [&](Warnings& warnings) {
        const InstalledFonts fonts;
        svg::Document read = svg::read_document({&given(static_cast<const char*>(bytes)), size},
                                                {.text = &fonts}, &warnings);
        cubist_document made{normalise(std::move(read), options_of(options), &warnings), {}};
        made.outlines = outlines(made.value);
        return made;
    });
}

size_t cubist_document_outline_count(const cubist_document* document) {
    return document != nullptr ? document->outlines.size() : 0;
}

cubist_status cubist_document_outline(const cubist_document* document, size_t index,
                                      cubist_path** path, cubist_log* log) {
    return produce(path, log, [&](Warnings&) {
        if (index >= given(document).outlines.size())
            throw std::invalid_argument("the document has no outline of that index");
        return Approximation{document->outlines[index].path, document->outlines[index].error_bound};
    });
}

cubist_status cubist_document_write(const cubist_document* document, cubist_format format,
                                    cubist_string** result, cubist_log* log) {
    return produce(result, log, [&](Warnings&) {
        if (format != CUBIST_SVG && format != CUBIST_JSON)
            throw std::invalid_argument("a document is written as SVG or JSON");
        return format == CUBIST_SVG ? to_svg(given(document).value)
                                    : to_json(given(document).value);
    });
}

void cubist_document_destroy(cubist_document* document) {
    delete document;
}
