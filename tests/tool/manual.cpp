// Runs each ```console block of the README and the manual on a terminal, page by page in one
// folder.

#include "support/support.hpp"

#include <fstream>
#include <regex>

// Whole fonts take minutes under a sanitizer, and other tests cover the same code.
#ifndef __SANITIZE_ADDRESS__

namespace fs = std::filesystem;

namespace {

struct Example {
    std::string command;
    std::string output;  // A line that is only "..." stands for any lines.
};

std::vector<Example> examples_in(const fs::path& page) {
    std::vector<Example> examples;
    std::ifstream file(page);
    bool is_inside = false;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("```")) {
            is_inside = line == "```console";
        } else if (is_inside && line.starts_with("$ ")) {
            examples.push_back({line.substr(2), ""});
        } else if (is_inside) {
            examples.back().output += line + "\n";
        }
    }
    return examples;
}

/// Without styles, and without the progress that was written over.
std::string as_it_stays(const std::string& shown) {
    const std::string plain = std::regex_replace(shown, std::regex("\x1B\\[[0-9;]*[Km]"), "");
    return std::regex_replace(std::regex_replace(plain, std::regex("\r\n"), "\n"),
                              std::regex("[^\n]*\r"), "");
}

bool matches(std::string_view shown, std::string_view expected) {
    constexpr std::string_view gap = "...\n";
    const std::size_t at = expected.find(gap);
    if (at == std::string_view::npos) return shown == expected;
    if (!shown.starts_with(expected.substr(0, at))) return false;
    for (std::size_t rest = at; rest <= shown.size(); ++rest)
        if (matches(shown.substr(rest), expected.substr(at + gap.size()))) return true;
    return false;
}

void run_examples(const fs::path& page, const Scratch& folder) {
    const std::string tools = fs::path(CUBIST_TOOL).parent_path();
    for (const auto& [command, output] : examples_in(page)) {
        const Outcome outcome =
            run_program({"env", "-C", folder / "", "PATH=" + tools + ":/usr/bin:/bin",
                         "SHELL=/bin/sh", "script", "-qec", command, "/dev/null"});
        const std::string shown = as_it_stays(outcome.out);
        INFO(page.filename() << ": " << command << "\n" << shown.substr(0, 2000));
        CHECK(outcome.status == 0);
        CHECK(matches(shown, output));
    }
}

}  // namespace

TEST_CASE("The README's commands work in their order and draw its picture") {
    const fs::path root = CUBIST_SOURCE_DIR;
    const Scratch folder;
    std::smatch first;
    const std::string readme = contents(root / "README.md");
    REQUIRE(std::regex_search(readme, first, std::regex("\ntools/run (.*)")));
    CHECK_THAT(run_program({"sh", "-c", "\"$0\" " + first.str(1), CUBIST_TOOL}).out, has("C"));
    run_examples(root / "README.md", folder);
    CHECK((contents(folder / "inspect.svg") == contents(root / "docs/figures/inspect.svg")));
}

TEST_CASE("The manual's commands print what it says") {
    for (const auto& entry : fs::directory_iterator(fs::path(CUBIST_SOURCE_DIR) / "docs"))
        if (entry.path().extension() == ".md") run_examples(entry.path(), Scratch());
}
#endif
