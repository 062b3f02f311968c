#include "capi/bridge.hpp"

#include <new>

using namespace cubist;
using namespace cubist::capi;

namespace {

cubist_place place_of(const Location& at) {
    return {0, at.file.c_str(), at.line, at.column, at.glyph_id ? int64_t{*at.glyph_id} : -1};
}

}  // namespace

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
cubist_status cubist_log_error_place(const cubist_log* log, cubist_place* place) {
    return guarded(nullptr, [&](Warnings&) { fill_in(place, place_of(given(log).error_place)); });
}
cubist_status cubist_log_warning_place(const cubist_log* log, size_t index, cubist_place* place) {
    return guarded(nullptr, [&](Warnings&) {
        fill_in(place, place_of(item_at(given(log).warning_places, index)));
    });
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
