#pragma once

#include "cubist/font/font.hpp"
#include "cubist/svg/text_engine.hpp"
#include "text/font_patterns.hpp"

#include <algorithm>
#include <map>
#include <mutex>

namespace cubist {

/// A font for a run, and the styles that it lacks, which have to be made up.
struct ChosenFont {
    Font font;
    bool needs_bold = false;
    bool needs_slant = false;
    /// The ranges that an embedded font is limited to. Empty for an installed one.
    std::span<const std::pair<char32_t, char32_t>> characters{};

    [[nodiscard]] bool serves(char32_t c) const {
        return characters.empty() || std::ranges::any_of(characters, [c](const auto& range) {
                   return range.first <= c && c <= range.second;
               });
    }
};

/// At the run's weight and variations, as far as the font has those axes.
[[nodiscard]] Font varied_for(const svg::TextEngine::Run& run, const Font& font);

/// The installed fonts, through Fontconfig. Threads may share it.
class FontCatalogue {
public:
    using Run = svg::TextEngine::Run;

    explicit FontCatalogue(std::vector<std::filesystem::path> folders)
        : folders_(std::move(folders)) {}

    [[nodiscard]] Font by_name(const std::string& name, FontOptions options, Warnings* warnings);

    /// Only that family, or one with the same widths.
    [[nodiscard]] std::optional<ChosenFont> of_family(const Run& run, const std::string& family);
    /// The nearest to it. `character`, unless it is 0, is one that the font should have.
    [[nodiscard]] std::optional<ChosenFont> substitute(const Run& run, const std::string& family,
                                                       char32_t character);

private:
    fontconfig::Pattern match(fontconfig::Pattern wanted);
    const std::optional<ChosenFont>& find(const Run& run, const std::string& family,
                                          bool substitute, char32_t character);

    std::vector<std::filesystem::path> folders_;
    std::mutex mutex_;
    Owned<FcConfig, FcConfigDestroy> config_;
    std::map<std::string, std::optional<ChosenFont>> chosen_;
};

}  // namespace cubist
