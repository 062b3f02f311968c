#include "support/support.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace fs = std::filesystem;

namespace {

std::string shell_word(const std::string& text) {
    std::string word = "'";
    for (const char c : text)
        word += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return word + "' ";
}

}  // namespace

fs::path own_font(const std::string& name) {
    return fs::path(CUBIST_SOURCE_DIR) / "fonts" / name;
}

fs::path system_font(const std::string& name) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator("/usr/share/fonts"))
        if (entry.path().filename() == name) return entry.path();
    throw std::runtime_error(name + " is not installed; tools/test names the packages");
}

std::string contents(const fs::path& file) {
    std::ostringstream text;
    text << std::ifstream(file, std::ios::binary).rdbuf();
    return text.str();
}

Scratch::Scratch() {
    std::string name = (fs::temp_directory_path() / "cubist-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    folder_ = name;
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, std::string_view bytes) const {
    fs::create_directories((folder_ / name).parent_path());
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
    return *this / name;
}

Outcome run_program(const std::vector<std::string>& command, std::string_view input) {
    const Scratch scratch;
    std::string line;
    for (const std::string& word : command)
        line += shell_word(word);
    line += "<" + shell_word(scratch.write("in", input)) + ">" + shell_word(scratch / "out") +
            "2>" + shell_word(scratch / "err");
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents(scratch / "out"),
            contents(scratch / "err")};
}

Outcome run_cubist(std::vector<std::string> arguments, std::string_view input) {
    arguments.insert(arguments.begin(), CUBIST_TOOL);
    const Outcome outcome = run_program(arguments, input);
    // A sanitizer's report has the same exit status as bad input.
    REQUIRE_THAT(outcome.err, !has("Sanitizer") && !has("runtime error"));
    return outcome;
}

std::string in_svg(const std::string& body) {
    return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)" + body + "</svg>";
}

NormalSvg normal_svg(const std::string& document, NormaliseOptions options,
                     const svg::ReadOptions& reading) {
    options.round = true;
    Warnings warnings;
    const std::string text =
        to_svg(normalise(svg::read_document(document, reading, &warnings), options, &warnings));
    CHECK(to_svg(normalise(svg::read_document(text),
                           {.tolerance = options.tolerance, .round = true})) == text);
    NormalSvg result;
    const std::size_t start = text.find('\n');
    result.body = text.substr(start, text.rfind("</svg>") - start);
    std::erase(result.body, '\n');
    std::ranges::replace(result.body, '"', '\'');
    for (const Diagnostic& warning : warnings)
        result.warnings += to_string(warning) + '\n';
    return result;
}
