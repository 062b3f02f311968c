#include "cubist/font/container.hpp"

#include "base/text.hpp"

namespace cubist {

std::optional<Container> container_of(const std::filesystem::path& file) {
    const std::string extension = to_lower((file / "").parent_path().extension().string());
    if (extension == ".otf") return Container::otf;
    if (extension == ".ttf") return Container::ttf;
    if (extension == ".woff2") return Container::woff2;
    if (extension == ".ufo") return Container::ufo;
    return std::nullopt;
}

std::optional<Flavour> required_flavour(Container container) {
    if (container == Container::otf) return Flavour::cff;
    if (container == Container::ttf) return Flavour::truetype;
    return std::nullopt;
}

Flavour usual_flavour(const Font& font, Container container) {
    const bool stays_truetype =
        container == Container::woff2 && font.info().outline_format == OutlineFormat::truetype;
    return required_flavour(container).value_or(stays_truetype ? Flavour::truetype : Flavour::cff);
}

bool is_ufo(const std::filesystem::path& folder) {
    std::error_code ignored;
    return is_directory(folder, ignored) &&
           (container_of(folder) == Container::ufo || exists(folder / "metainfo.plist", ignored));
}

}  // namespace cubist
