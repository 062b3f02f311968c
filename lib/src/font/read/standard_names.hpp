#pragma once

#include "font/read/bytes.hpp"

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace cubist {

/// Names that a format knows by their numbers, so that a font need not store them.
class StandardNames {
public:
    /// `list` has them in order, each followed by a space, and must outlive this.
    explicit StandardNames(std::string_view list);

    [[nodiscard]] std::size_t size() const { return numbers_.size(); }
    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;

    [[nodiscard]] std::string_view name(std::size_t number) const { return names_[number]; }

private:
    std::vector<std::string_view> names_;
    std::unordered_map<std::string_view, std::size_t> numbers_;
};

/// Appendix A of Adobe's Technical Note 5176.
[[nodiscard]] const StandardNames& cff_strings();
/// Those of OpenType's `post` table.
[[nodiscard]] const StandardNames& macintosh_names();

/// The name of each glyph, as far as a table of version 2 can be read. They point into it.
[[nodiscard]] std::vector<std::string_view> names_in_post(ByteReader table);

}  // namespace cubist
