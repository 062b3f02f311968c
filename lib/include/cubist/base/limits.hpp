#pragma once

#include "cubist/base/export.hpp"

#include <cstddef>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Every limit on input and output. Beyond one, the library throws an `Error` that names it.
/// The defaults lie far above real files and keep a hostile one from exhausting the machine.
struct Limits {
    /// Segments in one converted path; moves and closes count too.
    std::size_t segments = 10'000'000;
    /// Magnitude of a coordinate to convert. Sixth powers of it must fit a double.
    double coordinate = 1e40;
    /// Places where the segments of one path cross or come close, when overlaps are removed.
    std::size_t crossings = 2'000'000;
    /// Dashes of one stroke that is outlined.
    std::size_t dashes = 200'000;
    /// Bytes of one document: after inflating, and again with its references expanded.
    std::size_t document_bytes = std::size_t{256} << 20;
    /// Bytes that a document's XML entities, and separately its CSS variables, may expand to.
    std::size_t expansion_bytes = std::size_t{16} << 20;
    /// Nesting of elements, references followed included. Each level takes stack.
    std::size_t depth = 256;
    /// Elements of a document, with every `use`, marker, pattern, clip path and mask expanded.
    std::size_t elements = 1'000'000;
    /// Comparisons of a CSS selector with an element, in one document.
    std::size_t selector_steps = 200'000'000;
    /// Bytes of the font inside a WOFF or WOFF2 file.
    std::size_t unpacked_font_bytes = std::size_t{256} << 20;
    /// Dashes of all the strokes of one document that are outlined. Never less than `dashes`.
    std::size_t document_dashes = 1'000'000;
    /// Segments that converting adds to one document. Never less than `segments`.
    std::size_t document_segments = 20'000'000;
};

}  // namespace cubist
CUBIST_EXPORT_END
