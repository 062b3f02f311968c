#include "cubist/compare/folders.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace cubist {
namespace {

namespace fs = std::filesystem;

/// Relative to `folder`.
std::set<fs::path> sources_below(const fs::path& folder) {
    std::set<fs::path> names;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error); !error && entry != end(entry);
         entry.increment(error)) {
        if (!has_font_extension(entry->path()) && !has_document_extension(entry->path())) continue;
        names.insert(entry->path().lexically_relative(folder));
        entry.disable_recursion_pending();  // A UFO is one font.
    }
    if (error) throw Error("cannot list the folder: " + error.message(), {folder.string()});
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
    FolderComparison result = paired(sources_below(first), sources_below(second));
    if (result.pairs.empty() && result.holds())
        throw Error("neither folder holds a font or an SVG document", {first.string()});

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
            pairs[i].comparison = compare(a, b, for_one);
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
