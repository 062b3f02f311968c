#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/font.hpp"
#include "cubist/svg/text_engine.hpp"

#include <filesystem>
#include <memory>
#include <vector>

CUBIST_EXPORT_BEGIN
namespace cubist {

/// The fonts that Fontconfig knows, and those in some more folders. It starts Fontconfig only when
/// first asked, with a configuration of its own. Threads may share it.
class InstalledFonts final : public svg::TextEngine {
public:
    /// Throws if a folder does not exist.
    explicit InstalledFonts(std::vector<std::filesystem::path> folders = {});
    ~InstalledFonts() override;

    /// By a family, as in "DejaVu Serif" or "DejaVu Serif:bold", or by a full name. Throws rather
    /// than substitute another family, except for "serif", "sans-serif" and "monospace".
    [[nodiscard]] Font open(std::string_view name, FontOptions options = {},
                            Warnings* warnings = nullptr) const;

    /// Substitutes for a missing family or character, with a warning. It makes up bold, italic and
    /// small capitals for a font that lacks them.
    [[nodiscard]] std::vector<Glyph> shape(std::string_view text, std::span<const Run> runs,
                                           bool right_to_left, Warnings& warnings) const override;
    [[nodiscard]] Metrics metrics(Run run) const override;

private:
    class Catalogue;
    std::unique_ptr<Catalogue> catalogue_;
};

}  // namespace cubist
CUBIST_EXPORT_END
