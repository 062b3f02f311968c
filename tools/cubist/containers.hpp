#pragma once

#include "command.hpp"
#include "cubist/font/container.hpp"

// What the subcommands that write fonts share.
namespace cubist::tool {

/// `--format` and `--flavour`. `usual` says what the flavour of a WOFF2 is without the second.
void add_container_options(Command& command, std::optional<Container>& container,
                           std::optional<Flavour>& flavour, const std::string& usual);

/// The given one, or else by the target's extension.
[[nodiscard]] Container chosen_container(std::optional<Container> given,
                                         const std::filesystem::path& target);
void require_fitting_flavour(std::optional<Flavour> flavour, Container container);

[[nodiscard]] const char* extension_of(Container container);

/// For the tally of a WOFF2, whose name does not show its flavour.
[[nodiscard]] std::string_view flavour_remark(Container container, Flavour flavour);

}  // namespace cubist::tool
