#include "convert/opentype/subroutines.hpp"

#include "convert/opentype/charstring.hpp"

#include <algorithm>

namespace cubist::convert {

Subroutines::Subroutines(std::span<const PackedGlyph> glyphs) {
    constexpr std::size_t too_short_to_gain = 8;
    constexpr std::size_t most_subroutines = 65'000;
    std::unordered_map<std::string_view, std::size_t> uses;
    std::vector<std::string_view> shared;
    for (const PackedGlyph& glyph : glyphs)
        for (std::size_t i = 1; i < glyph.parts.size(); i += 2)
            if (glyph.parts[i].size() > too_short_to_gain && ++uses[glyph.parts[i]] == 2)
                shared.push_back(glyph.parts[i]);
    std::ranges::stable_sort(shared, std::greater{},
                             [&](std::string_view body) { return uses[body]; });
    shared.resize(std::min(shared.size(), most_subroutines));

    const int bias = subroutine_bias(shared.size());
    for (const std::string_view body : shared) {
        std::string& call = calls_[body];
        put_operand(call, static_cast<double>(bodies_.size()) - bias);
        put_operator(call, Type2::callgsubr);
        put_operator(bodies_.emplace_back(body), Type2::return_);
    }
}

const std::string& Subroutines::code_for(const std::string& part) const {
    const auto found = calls_.find(part);
    return found != calls_.end() ? found->second : part;
}

}  // namespace cubist::convert
