#pragma once

#include "cubist/base/export.hpp"
#include "cubist/inspect/compare.hpp"

#include <filesystem>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// Its names are relative to the two folders.
struct FolderComparison {
    struct Pair {
        std::array<std::string, 2> names;
        Comparison comparison;
    };

    std::vector<Pair> pairs{};
    std::array<std::vector<std::string>, 2> unmatched{};  ///< The files that only one folder has.
    std::vector<Diagnostic> failures{};                   ///< What could not be compared.

    [[nodiscard]] bool holds() const;
};

/// Compares the fonts, SVG documents and .txt files of path data below two folders, and warns of
/// other files. A file's partner has the same name, or failing that the same name with another
/// extension. Throws if neither folder has any. `options.progress` counts files.
[[nodiscard]] FolderComparison compare_folders(const std::filesystem::path& first,
                                               const std::filesystem::path& second,
                                               const CompareOptions& options = {},
                                               const FontOptions& font_options = {},
                                               Warnings* warnings = nullptr);

/// The pairs that differ, and a count.
[[nodiscard]] std::string to_text(const FolderComparison& comparison);
[[nodiscard]] std::string to_json(const FolderComparison& comparison);
/// One HTML file of the pairs that differ, which it reads again.
[[nodiscard]] std::string to_page(const FolderComparison& comparison,
                                  const std::filesystem::path& first,
                                  const std::filesystem::path& second,
                                  const FontOptions& font_options = {});

}  // namespace cubist
CUBIST_EXPORT_END
