#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/base/limits.hpp"

#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist::svg {

/// A document's text in UTF-8, whatever it was saved as.
struct DecodedText {
    std::string text;
    std::size_t body = 0;  ///< Where the XML declaration, which no longer holds, ends.
};

[[nodiscard]] DecodedText decode_document(std::string bytes, const Limits& limits,
                                          Warnings& warnings);

}  // namespace cubist::svg
CUBIST_EXPORT_END
