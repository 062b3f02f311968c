#include "containers.hpp"

#include "options.hpp"

#include <array>

namespace cubist::tool {

void add_container_options(Command& command, std::optional<Container>& container,
                           std::optional<Flavour>& flavour, const std::string& usual) {
    command.option("--format", "F", "otf, ttf, woff2, ufo; by default the extension's",
                   [&container](const std::string& name) {
                       container = one_of<Container>(name, {{"otf", Container::otf},
                                                            {"ttf", Container::ttf},
                                                            {"woff2", Container::woff2},
                                                            {"ufo", Container::ufo}});
                   });
    command.option(
        "--flavor,--flavour", "F", "otf (cubic) or ttf (quadratic): " + usual + "; in a UFO, otf",
        [&flavour](const std::string& name) {
            flavour = one_of<Flavour>(name, {{"otf", Flavour::cff}, {"ttf", Flavour::truetype}});
        });
}

Container chosen_container(std::optional<Container> given, const std::filesystem::path& target) {
    if (given) return *given;
    if (const std::optional<Container> container = container_of(target)) return *container;
    throw UsageError("name an output that ends in .otf, .ttf, .woff2 or .ufo, or give --format");
}

void require_fitting_flavour(std::optional<Flavour> flavour, Container container) {
    const std::optional<Flavour> required = required_flavour(container);
    if (flavour && required && flavour != required)
        throw UsageError("--flavour is for WOFF2 and UFO");
}

const char* extension_of(Container container) {
    return std::array{".otf", ".ttf", ".woff2", ".ufo"}[static_cast<std::size_t>(container)];
}

std::string_view flavour_remark(Container container, Flavour flavour) {
    if (container != Container::woff2) return "";
    return flavour == Flavour::cff ? " with CFF outlines" : " with TrueType outlines";
}

}  // namespace cubist::tool
