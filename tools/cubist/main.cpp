#include "cubist/base/version.hpp"
#include "output.hpp"
#include "subcommands.hpp"

#include <exception>
#include <new>

int main(int argc, char** argv) {
    using namespace cubist::tool;
    Console console;
    try {
        clean_up_on_signals();
        Command tool("cubist",
                     "Glyph outlines and SVG as normalised Bézier paths, with proven error bounds.",
                     R"(Examples:
  cubist glyphs Serif.ttf --text Bézier -o sheet.svg
  cubist path 'M0 0a10 10 0 0 1 20 0z'
  cubist svg icons -o normal/

Each subcommand has its own --help.
Exit status: 0 for success, 1 for bad input or a failed check, 2 for bad usage.)");
        tool.version("cubist " + std::string(cubist::version()));
        for (const auto add : {add_path, add_svg, add_glyphs, add_text, add_convert, add_inspect,
                               add_diff, add_curve})
            add(tool, console);
        tool.run(argc, argv);
    } catch (const UsageError& error) {
        console.error({std::string(error.what()) + "; see --help"});
        return 2;
    } catch (const cubist::Error& error) {
        console.error(error.diagnostic());
    } catch (const std::bad_alloc&) {
        console.error({"out of memory"});
    } catch (const std::exception& error) {
        console.error({error.what()});
    }
    return console.failed() ? 1 : 0;
}
