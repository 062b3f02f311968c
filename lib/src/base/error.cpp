#include "cubist/base/error.hpp"

#include "base/text.hpp"

#include <utility>

namespace cubist {

std::string to_string(const Location& location) {
    std::string text = location.file;
    if (location.line != 0) {
        text += concat(text.empty() ? "" : ":", location.line);
        if (location.column != 0) text += concat(":", location.column);
    }
    if (location.glyph_id) {
        text += concat(text.empty() ? "" : ": ", "glyph ", *location.glyph_id);
        if (!location.glyph_name.empty()) text += concat(" (", location.glyph_name, ")");
    }
    return text;
}

std::string to_string(const Diagnostic& diagnostic) {
    const std::string place = to_string(diagnostic.location);
    return place.empty() ? diagnostic.message : concat(place, ": ", diagnostic.message);
}

Error::Error(Diagnostic diagnostic)
    : std::runtime_error(to_string(diagnostic)),
      diagnostic_(std::make_shared<Diagnostic>(std::move(diagnostic))) {}

Error::Error(std::string message, Location location)
    : Error(Diagnostic{std::move(message), std::move(location)}) {}

}  // namespace cubist
