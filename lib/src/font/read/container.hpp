#pragma once

#include "base/owned.hpp"
#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"

#include <hb.h>

#include <filesystem>
#include <string>
#include <string_view>

// From a file to the bytes of a font.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// Bytes that HarfBuzz can share.
using Blob = Owned<hb_blob_t, hb_blob_destroy>;

[[nodiscard]] Blob to_blob(std::string bytes);
[[nodiscard]] std::string_view bytes_of(const Blob& blob);

[[nodiscard]] Blob read_font_file(const std::filesystem::path& file, const FontOptions& options);

/// The font inside a WOFF or WOFF2 file. Any other file is returned as it is.
[[nodiscard]] Blob unpacked(Blob file, const Limits& limits);

}  // namespace cubist
CUBIST_EXPORT_END
