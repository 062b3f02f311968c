#include "base/text.hpp"
#include "cubist/icons/icons.hpp"
#include "cubist/io/input.hpp"
#include "cubist/io/output.hpp"
#include "cubist/io/source.hpp"

#include <algorithm>
#include <list>

namespace cubist {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> documents_below(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error);
         !error && entry != fs::recursive_directory_iterator(); entry.increment(error))
        if (std::error_code ignored;
            has_document_extension(entry->path()) && !entry->is_directory(ignored))
            files.push_back(entry->path());
    if (error) throw Error("cannot list the folder: " + error.message(), {folder.string()});
    if (files.empty()) throw Error("the folder holds no .svg or .svgz file", {folder.string()});
    std::ranges::sort(files);
    return files;
}

/// Two names of one file give the same.
fs::path full_name(const fs::path& file) {
    std::error_code ignored;
    return fs::absolute(file, ignored).lexically_normal();
}

}  // namespace

std::vector<Icon> read_icons(std::span<const fs::path> inputs, const Limits& limits) {
    std::vector<Icon> icons;
    for (const fs::path& input : inputs) {
        std::error_code ignored;
        for (const fs::path& file :
             fs::is_directory(input, ignored) ? documents_below(input) : std::vector{input})
            icons.push_back(
                {file.stem().string(), read_bytes(file, limits.document_bytes), file.string()});
    }
    return icons;
}

void save_icon_font(const IconFont& font, const IconFiles& files) {
    std::list<OutputFile> outputs;
    std::vector<fs::path> names{full_name(files.font)};
    const auto add = [&](const fs::path& file, std::string_view bytes) {
        if (std::ranges::count(names, full_name(file)) != 0)
            throw Error("it is named for two of the outputs", {file.string()});
        names.push_back(full_name(file));
        outputs.emplace_back(file).write(bytes);
    };
    // The code points come first: a font without them would let them move.
    if (!files.codepoints.empty()) add(files.codepoints, to_json(font.codepoints));
    if (!files.css.empty())
        add(files.css,
            to_css(font, names.front().lexically_proximate(full_name(files.css).parent_path())));
    if (font.container == Container::ufo) {
        save_ufo(font.ufo, files.font);
    } else {
        outputs.emplace_back(files.font).write(font.bytes);
    }
    for (OutputFile& output : outputs)
        output.commit();
}

}  // namespace cubist
