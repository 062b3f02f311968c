#pragma once

#include "command.hpp"
#include "console.hpp"

// Each of these declares a subcommand, and lives in the file of its name.
namespace cubist::tool {

void add_path(Command& tool, Console& console);
void add_svg(Command& tool, Console& console);
void add_glyphs(Command& tool, Console& console);
void add_text(Command& tool, Console& console);
void add_convert(Command& tool, Console& console);
void add_icons(Command& tool, Console& console);
void add_inspect(Command& tool, Console& console);
void add_diff(Command& tool, Console& console);
void add_curve(Command& tool, Console& console);

}  // namespace cubist::tool
