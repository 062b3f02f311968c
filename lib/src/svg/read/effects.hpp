#pragma once

#include "svg/read/clip_runs.hpp"
#include "svg/read/reader.hpp"

namespace cubist::svg {

/// The CSS transform, or else the one in `attribute`, about the element's transform origin.
[[nodiscard]] Affine transform_of(Reader& reader, const XmlElement& element, const Scope& scope,
                                  const Extent& extent, std::string_view attribute = "transform");
/// Returns false if the effects leave nothing to see. `runs` are those of its siblings, or null.
[[nodiscard]] bool add_effects(Reader& reader, Item& item, const XmlElement& element,
                               const Scope& scope, const Extent& extent, ClipRuns* runs = nullptr);
/// Warns if the box is only an estimate.
[[nodiscard]] const Box& box_for(Reader& reader, const XmlElement& element, const Extent& extent);
/// The region of a mask or a filter, by its `x`, `y`, `width` and `height`.
[[nodiscard]] Box region_of(Reader& reader, const XmlElement& definition, const Viewport& viewport,
                            const Box* object);

}  // namespace cubist::svg
