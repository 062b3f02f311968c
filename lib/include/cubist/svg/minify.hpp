#pragma once

#include "cubist/base/error.hpp"
#include "cubist/base/export.hpp"
#include "cubist/minify/minify.hpp"

#include <filesystem>
#include <string>

CUBIST_EXPORT_BEGIN
namespace cubist::svg {

/// The shortest markup found that shows the same picture within the tolerance, and that works in a
/// page as the author's did. It is UTF-8, and never longer than a source in UTF-8. Takes the bytes
/// that `read_document` takes, and throws as that does. `name` is for messages.
[[nodiscard]] Minified minify(std::string bytes, const MinifyOptions& options = {},
                              Warnings* warnings = nullptr, const std::string& name = {});
[[nodiscard]] Minified minify_file(const std::filesystem::path& file,
                                   const MinifyOptions& options = {}, Warnings* warnings = nullptr);

}  // namespace cubist::svg
CUBIST_EXPORT_END
