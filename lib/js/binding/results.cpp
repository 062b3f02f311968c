#include "results.hpp"

#include <new>

namespace cubist::js {
namespace {

/// The library names an option as its structs do, in backticks.
std::string in_camel_case(std::string_view message) {
    std::string changed;
    bool is_name = false;
    for (std::size_t i = 0; i < message.size(); ++i) {
        is_name ^= message[i] == '`';
        const bool joins = is_name && message[i] == '_' && i + 1 < message.size() &&
                           message[i + 1] >= 'a' && message[i + 1] <= 'z';
        changed += joins ? static_cast<char>(message[++i] - 'a' + 'A') : message[i];
    }
    return changed;
}

val to_object(Diagnostic diagnostic) {
    const Location& place = diagnostic.location;
    diagnostic.message = in_camel_case(diagnostic.message);
    val object = val::object();
    object.set("message", to_string(diagnostic));
    if (!place.file.empty()) object.set("file", place.file);
    if (place.line != 0) object.set("line", place.line);
    if (place.column != 0) object.set("column", place.column);
    if (place.glyph_id) object.set("glyph", *place.glyph_id);
    return object;
}

val failure(Diagnostic diagnostic) {
    val outcome = val::object();
    outcome.set("error", to_object(std::move(diagnostic)));
    return outcome;
}

val result_of(const val& data, double error_bound) {
    val result = val::object();
    result.set("data", data);
    result.set("errorBound", error_bound);
    return result;
}

}  // namespace

val text_result(const std::string& text, double error_bound) {
    return result_of(val(text), error_bound);
}

val bytes_result(std::string_view bytes, double error_bound) {
    const val view(emscripten::typed_memory_view(
        bytes.size(), reinterpret_cast<const unsigned char*>(bytes.data())));
    return result_of(view.call<val>("slice"), error_bound);
}

val outcome_of(Job job, const val& arguments, const val& options) {
    try {
        Options given(options);
        Warnings warnings;
        val result = job(arguments, given, warnings);
        val said = val::array();
        for (Diagnostic& warning : warnings)
            said.call<void>("push", to_object(std::move(warning)));
        result.set("warnings", said);
        return result;
    } catch (const Error& error) {
        return failure(error.diagnostic());
    } catch (const std::bad_alloc&) {
        return failure({"out of memory"});
    } catch (const std::exception& error) {
        return failure({error.what()});
    }
}

}  // namespace cubist::js
