#include "cubist/inspect/folders.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "io/sources/source.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <set>

namespace cubist {
namespace {

namespace fs = std::filesystem;

bool holds_path_data(const fs::path& file) {
    if (!equal_ignoring_case(file.extension().string(), ".txt")) return false;
    constexpr std::size_t enough_to_tell = 64;
    std::string start(enough_to_tell, ' ');
    std::ifstream(file, std::ios::binary).read(start.data(), enough_to_tell);
    return looks_like_path_data(decode_marked(std::move(start)));
}

/// Relative to `folder`.
std::set<fs::path> sources_below(const fs::path& folder, Warnings* warnings) {
    std::set<fs::path> others;
    std::set<fs::path> names;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error); !error && entry != end(entry);
         entry.increment(error)) {
        const fs::path& file = entry->path();
        std::error_code ignored;
        const bool is_file = entry->is_regular_file(ignored);
        if (has_font_extension(file) || has_document_extension(file) ||
            (is_file && holds_path_data(file))) {
            names.insert(file.lexically_relative(folder));
            entry.disable_recursion_pending();  // A UFO is one font.
        } else if (is_file) {
            others.insert(file.lexically_relative(folder));
        }
    }
    if (error) throw Error("cannot list the folder: " + error.message(), {folder.string()});
    if (warnings != nullptr && !others.empty())
        warnings->push_back(
            {concat("files that hold no outlines are not compared: ",
                    quote(others.begin()->generic_string()),
                    others.size() > 1 ? concat(" and ", others.size() - 1, " more") : ""),
             {folder.string()}});
    return names;
}

FolderComparison paired(const std::set<fs::path>& first, const std::set<fs::path>& second) {
    std::multimap<fs::path, fs::path> by_stem;
    for (const fs::path& name : second)
        if (!first.contains(name)) by_stem.emplace(fs::path(name).replace_extension(), name);

    FolderComparison result;
    const auto add_pair = [&](const fs::path& a, const fs::path& b) {
        result.pairs.push_back({{a.generic_string(), b.generic_string()}, {}});
    };
    for (const fs::path& name : first) {
        if (second.contains(name)) {
            add_pair(name, name);
        } else if (const auto partner = by_stem.extract(fs::path(name).replace_extension())) {
            add_pair(name, partner.mapped());
        } else {
            result.unmatched[0].push_back(name.generic_string());
        }
    }
    for (const auto& [stem, name] : by_stem)
        result.unmatched[1].push_back(name.generic_string());
    return result;
}

}  // namespace

bool FolderComparison::holds() const {
    return failures.empty() && unmatched[0].empty() && unmatched[1].empty() &&
           std::ranges::all_of(pairs, [](const Pair& each) { return each.comparison.holds(); });
}

FolderComparison compare_folders(const fs::path& first, const fs::path& second,
                                 const CompareOptions& options, const FontOptions& font_options,
                                 Warnings* warnings) {
    const std::set<fs::path> in_first = sources_below(first, warnings);
    FolderComparison result = paired(in_first, sources_below(second, warnings));
    if (result.pairs.empty() && result.holds())
        throw Error("neither folder holds a font, an SVG document or path data", {first.string()});

    std::vector<FolderComparison::Pair> pairs = std::exchange(result.pairs, {});
    CompareOptions for_one = options;
    for_one.jobs = std::max<std::size_t>(1, options.jobs / std::max<std::size_t>(1, pairs.size()));
    for_one.progress = {};
    const auto compare_pair = [&](std::size_t i, std::size_t /*end*/) -> Delivery {
        const std::array files{first / pairs[i].names[0], second / pairs[i].names[1]};
        Warnings raised;
        std::optional<Diagnostic> failure;
        try {
            const Source a = open_source(files[0].string(), {font_options, true}, &raised);
            const Source b = open_source(files[1].string(), {font_options, true}, &raised);
            pairs[i].comparison = compare(a, b, for_one, &raised);
        } catch (const Error& error) {
            failure = error.diagnostic();
            if (failure->location.file.empty()) failure->location.file = files[0].string();
        }
        return [&, i, raised, failure] {
            if (warnings != nullptr)
                warnings->insert(warnings->end(), raised.begin(), raised.end());
            if (failure) return result.failures.push_back(*failure);
            const std::vector<Diagnostic>& of_glyphs = pairs[i].comparison.failures;
            result.failures.insert(result.failures.end(), of_glyphs.begin(), of_glyphs.end());
            result.pairs.push_back(std::move(pairs[i]));
        };
    };
    run_in_order(options.jobs, pairs.size(), 1, compare_pair, options.progress);
    return result;
}

}  // namespace cubist
