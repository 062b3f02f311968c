#pragma once

#include "svg/read/clip_runs.hpp"
#include "svg/read/reader.hpp"

namespace cubist::svg {

void draw(Reader& reader, const XmlElement& element, const Scope& outer, std::vector<Item>& out,
          ClipRuns* runs = nullptr);
[[nodiscard]] std::vector<Item> draw_children(Reader& reader, const XmlElement& element,
                                              const Scope& scope);
/// The children inside a viewport of `size` at the origin, clipped to it unless they may overflow.
[[nodiscard]] Item draw_viewport(Reader& reader, const XmlElement& element, const Scope& scope,
                                 Point size);
[[nodiscard]] std::vector<Markup> descriptions_of(Reader& reader, const XmlElement& element,
                                                  const Scope& scope);

/// Copies the id, the accessibility attributes, the title and the description.
void label(Reader& reader, Item& item, const XmlElement& element, const Scope& scope);

}  // namespace cubist::svg
