#include "cubist/write/path_data.hpp"

#include "write/commands.hpp"

#include <numbers>

namespace cubist {
namespace {

struct PathDataSyntax {
    static char* start(char* out, char letter) {
        *out = letter;
        return out + 1;
    }
    static constexpr char separator = ' ';
    /// Takes back the separator after the last number.
    static char* finish(char* out, bool has_numbers) { return has_numbers ? out - 1 : out; }
};

}  // namespace

void append_path_data(std::string& text, const Path& path) {
    append_commands<PathDataSyntax>(text, path);
}

std::string to_path_data(const Path& path) {
    std::string text;
    append_path_data(text, path);
    return text;
}

}  // namespace cubist
