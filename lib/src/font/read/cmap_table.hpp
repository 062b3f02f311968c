#pragma once

#include "font/read/bytes.hpp"

#include <map>
#include <utility>

namespace cubist {

/// The subtables of a `cmap` table, by platform and encoding. Those that lie outside it are left
/// out.
using CharacterMaps = std::map<std::pair<unsigned, unsigned>, std::string>;

[[nodiscard]] CharacterMaps subtables_of_cmap(ByteReader table);

}  // namespace cubist
