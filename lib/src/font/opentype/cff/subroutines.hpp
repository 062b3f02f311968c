#pragma once

#include "font/opentype/cff/tokens.hpp"

#include <string>
#include <vector>

namespace cubist::convert {

struct Programs {
    std::vector<std::string> charstrings{};
    std::vector<std::string> global{};
    std::vector<std::string> local{};
};

struct SubroutineRules {
    bool has_local = true;  ///< All glyphs share one list of local subroutines.
    bool returns = true;    ///< CFF2 has no operator for that.
};

/// Moves code that repeats into subroutines. The charstrings must leave room on the stack for a
/// subroutine's number.
[[nodiscard]] Programs with_subroutines(std::vector<Charstring> charstrings, SubroutineRules rules);
[[nodiscard]] Programs without_subroutines(std::vector<Charstring> charstrings);

}  // namespace cubist::convert
