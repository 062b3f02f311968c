#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace cubist {

/// The bytes of a file, or of a pipe. Throws with the system's reason, or beyond `limit` bytes.
[[nodiscard]] std::string read_file(const std::filesystem::path& file, std::size_t limit);

}  // namespace cubist
