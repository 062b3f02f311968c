#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>

namespace cubist::convert {

/// Names that a format knows by their numbers, so that a font need not store them.
class StandardNames {
public:
    /// `list` has them in order, each followed by a space, and must outlive this.
    explicit StandardNames(std::string_view list);

    [[nodiscard]] std::size_t size() const { return numbers_.size(); }
    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;

private:
    std::unordered_map<std::string_view, std::size_t> numbers_;
};

/// Appendix A of Adobe's Technical Note 5176.
[[nodiscard]] const StandardNames& cff_strings();
/// Those of OpenType's `post` table.
[[nodiscard]] const StandardNames& macintosh_names();

}  // namespace cubist::convert
