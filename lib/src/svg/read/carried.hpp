#pragma once

#include "svg/read/reader.hpp"
#include "write/xml_text.hpp"

namespace cubist::svg {

[[nodiscard]] std::optional<Item> carry_text(Reader& reader, const XmlElement& element,
                                             const Scope& scope);
[[nodiscard]] std::optional<Item> carry_image(Reader& reader, const XmlElement& element,
                                              const Scope& scope);
/// The element's `href`; empty, with a warning, if following it would run a script.
[[nodiscard]] std::string safe_href(Reader& reader, const XmlElement& element);
/// Whether the element is part of the text that it stands in.
[[nodiscard]] bool is_span(const XmlElement& element);
/// The attribute `x`, `y`, `dx` or `dy` of a text, in user units.
[[nodiscard]] std::vector<double> length_list(Reader& reader, const XmlElement& element,
                                              std::string_view name, const Scope& scope);
/// What a `textPath` follows, and how far along that it starts.
struct TextPath {
    Path path;
    double start_offset = 0;
};

[[nodiscard]] std::optional<TextPath> text_path(Reader& reader, const XmlElement& element,
                                                const Scope& scope);

void warn_of_effects_on_span(Reader& reader, const XmlElement& element, const Style& style);

}  // namespace cubist::svg
