#include "batch.hpp"

#include "command.hpp"
#include "cubist/font/container.hpp"
#include "cubist/io/output.hpp"
#include "words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>

namespace cubist::tool {
namespace {

namespace fs = std::filesystem;

enum class Kind { file, folder, link_to_folder };

Kind kind_of(const fs::directory_entry& entry) {
    std::error_code ignored;
    if (!entry.is_directory(ignored)) return Kind::file;
    return entry.is_symlink(ignored) ? Kind::link_to_folder : Kind::folder;
}

/// Only a UFO is a folder and yet an input itself.
bool is_input(const fs::path& path, bool is_a_folder, const Wanted& wanted) {
    return wanted.has_its_extension(path) &&
           is_a_folder == lower_case(path.string()).ends_with(".ufo");
}

/// The inputs below `folder`, sorted, with their outputs in the same layout below `target`.
void add_folder(const fs::path& folder, const fs::path& target, const fs::path& output_root,
                const Wanted& wanted, std::vector<Job>& jobs) {
    std::error_code error;
    std::map<std::string, Kind> entries;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error))
        entries.emplace(entry->path().filename().string(), kind_of(*entry));
    if (error) jobs.push_back({folder, {}, "cannot list the folder: " + error.message()});
    for (const auto& [name, kind] : entries) {
        fs::path path = folder / name;
        if (is_input(path, kind != Kind::file, wanted)) {
            jobs.push_back({std::move(path), target / name});
        } else if (kind == Kind::folder && !fs::equivalent(path, output_root, error)) {
            add_folder(path, target / name, output_root, wanted, jobs);
        }
    }
}

/// A font's name, such as "Lato:bold", may hold what some disks do not allow.
fs::path name_for(const fs::path& input) {
    std::string name = input.filename().string();
    std::error_code ignored;
    if (name.find(':') != std::string::npos && !fs::exists(input, ignored))
        std::ranges::replace(name, ':', '-');
    return name;
}

}  // namespace

bool is_folder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool is_plain_folder(const fs::path& path) {
    return is_folder(path) && !is_ufo(path);
}

bool is_part_of_ufo(const fs::path& path, const fs::path& ufo) {
    std::error_code error;
    if (!is_ufo(ufo)) return false;
    for (fs::path above = fs::canonical(path, error); above.has_relative_path();) {
        above = above.parent_path();
        if (fs::equivalent(above, ufo, error)) return true;
    }
    return false;
}

std::vector<Job> plan_jobs(std::span<const fs::path> inputs, const Wanted& wanted,
                           const fs::path& target, std::string_view new_extension) {
    std::vector<Job> jobs;
    for (const fs::path& given : inputs) {
        const fs::path input = given.has_filename() ? given : given.parent_path();
        const std::size_t before = jobs.size();
        if (input == "-") throw UsageError("standard input has no name for a file in a folder");
        if (is_folder(input) && !is_input(input, true, wanted)) {
            add_folder(input, target, target, wanted, jobs);
        } else {
            jobs.push_back({input, target / name_for(input)});
        }
        if (jobs.size() == before)
            jobs.push_back({input, {}, fmt::format("the folder holds {}", wanted.description)});
    }
    // Without regard to case, since the folder may be on, or bound for, a disk that has none.
    std::unordered_map<std::string, const Job*> writers(jobs.size());
    std::optional<std::string> made;
    for (Job& job : jobs) {
        if (!job.obstacle.empty()) continue;
        std::string output = job.output.generic_string();
        if (!output.ends_with(new_extension))
            output = job.output.replace_extension(new_extension).generic_string();
        const auto [first, is_first] = writers.try_emplace(lower_case(output), &job);
        if (!is_first)
            job.obstacle = fmt::format("its output, {}, is also that of {}", job.output.string(),
                                       first->second->input.string());
        const std::string_view folder = std::string_view(output).substr(0, output.rfind('/') + 1);
        if (folder == made) continue;
        make_folder(job.output.parent_path());
        require_writable_folder(job.output.parent_path());
        made = folder;
    }
    return jobs;
}

}  // namespace cubist::tool
