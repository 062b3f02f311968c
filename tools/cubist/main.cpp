#include "cubist/base/version.hpp"
#include "subcommands.hpp"
#include "system.hpp"

#include <algorithm>
#include <array>
#include <exception>
#include <new>

namespace {

using namespace cubist::tool;

struct Subcommand {
    std::string_view name;
    void (*add)(Command&, Console&);
};

constexpr std::array<Subcommand, 9> subcommands{{{"path", add_path},
                                                 {"svg", add_svg},
                                                 {"glyphs", add_glyphs},
                                                 {"text", add_text},
                                                 {"convert", add_convert},
                                                 {"icons", add_icons},
                                                 {"inspect", add_inspect},
                                                 {"diff", add_diff},
                                                 {"curve", add_curve}}};

}  // namespace

int main(int argc, char** argv) {
    prepare_process();
    Console console;
    try {
        Command tool("cubist",
                     "Glyph outlines and SVG as normalised Bézier paths, with proven error bounds.",
                     R"(Examples:
  cubist glyphs Serif.ttf --text Bézier -o sheet.svg
  cubist path 'M0 0a10 10 0 0 1 20 0z'
  cubist svg icons -o dist/ --minify
  cubist convert Serif.ttf Serif.otf

`cubist help SUBCOMMAND` shows its options and examples.
Exit status: 0 for success, 1 for bad input or a failed check, 2 for bad usage.)");
        tool.version("cubist " + std::string(cubist::version()));
        // Declaring the options takes a good part of a short run, so only those in use are.
        const auto chosen =
            std::ranges::find(subcommands, argc > 1 ? argv[1] : "", &Subcommand::name);
        for (const Subcommand& each : subcommands)
            if (chosen == subcommands.end() || &*chosen == &each) each.add(tool, console);
        tool.run(argc, argv);
    } catch (const UsageError& error) {
        const std::string message = error.what();
        console.error({message.ends_with('?') ? message : message + "; see --help"});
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
