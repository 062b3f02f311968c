#pragma once

#include "cubist/base/export.hpp"
#include "cubist/font/container.hpp"
#include "cubist/svg/document.hpp"

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

// A font of SVG drawings. The em has 1000 units, and a drawing's height fills it.
CUBIST_EXPORT_BEGIN
namespace cubist {

struct Icon {
    std::string name;
    std::string svg;
    std::string file{};  ///< For messages, which otherwise give the name.
};

/// The named files, and each `.svg` and `.svgz` below the named folders. Each icon has its file's
/// name without the extension.
[[nodiscard]] std::vector<Icon> read_icons(std::span<const std::filesystem::path> inputs,
                                           const Limits& limits = {});

/// By the icon's name.
using Codepoints = std::map<std::string, char32_t>;

/// From JSON such as `{"arrow-left": 57344}`. `name` stands for the file in messages.
[[nodiscard]] Codepoints read_codepoints(std::string json, const std::string& name = {});
/// The same from a file. None if there is no such file yet.
[[nodiscard]] Codepoints open_codepoints(const std::filesystem::path& file);
[[nodiscard]] std::string to_json(const Codepoints& codepoints);

struct IconOptions {
    Container container = Container::woff2;
    /// By default the smaller one in a WOFF2, and cubics in a UFO.
    std::optional<Flavour> flavour{};
    std::string family = "Icons";
    /// These stay as they are. None goes to another icon, even if its own is gone.
    Codepoints codepoints{};
    Silhouette silhouette = Silhouette::all;
    bool ligatures = false;  ///< Typing an icon's name gives it.
    bool colour = false;     ///< Glyphs get COLR layers beside their silhouettes.

    /// From the drawing to the font's whole units. By default one unit.
    std::optional<double> tolerance{};
    /// The same as a share of the em, if `tolerance` is not given.
    std::optional<double> relative_tolerance{};
    /// Turns `<text>` into outlines. Without one, text is left out with a warning.
    const svg::TextEngine* text = nullptr;
    std::size_t jobs = 1;  ///< Threads.
    Limits limits{};
    Progress progress{};  ///< In icons.
};

struct IconFont {
    Container container = Container::woff2;
    Flavour flavour = Flavour::cff;
    std::string family{};
    std::string bytes{};  ///< The font, unless it is a UFO.
    UfoFolder ufo{};
    std::vector<std::string> names{};  ///< Of its icons, in order.
    Codepoints codepoints{};           ///< Theirs, and all that were given.
    double error_bound = 0;            ///< The largest of any glyph, in font units,
    std::string worst_icon{};          ///< and the icon that it belongs to.
};

/// Throws, and names the icons, if two have one name, if any cannot be read, or if a font cannot
/// hold them all. The same icons give the same bytes, in whatever order they come.
[[nodiscard]] IconFont make_icon_font(std::span<const Icon> icons, const IconOptions& options = {},
                                      Warnings* warnings = nullptr);

/// The `@font-face` rule, and a class such as `icons-arrow-left` for each icon. `font_file` is
/// relative to the style sheet.
[[nodiscard]] std::string to_css(const IconFont& font, const std::filesystem::path& font_file);

struct IconFiles {
    std::filesystem::path font;
    std::filesystem::path css{};  ///< These two may be empty.
    std::filesystem::path codepoints{};
};

/// No file is replaced before all are written.
void save_icon_font(const IconFont& font, const IconFiles& files);

}  // namespace cubist
CUBIST_EXPORT_END
