#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Many inputs, and folders of them, to one folder.
namespace cubist::tool {

struct Job {
    std::filesystem::path input;
    std::filesystem::path output;
    std::string obstacle{};  ///< Why it cannot be done, if that is known beforehand.
};

[[nodiscard]] bool is_folder(const std::filesystem::path& path);
/// A folder that is not a UFO.
[[nodiscard]] bool is_plain_folder(const std::filesystem::path& path);
/// Whether it exists, and lies inside that UFO.
[[nodiscard]] bool is_part_of_ufo(const std::filesystem::path& path,
                                  const std::filesystem::path& ufo);

/// What a subcommand looks for in a folder.
struct Wanted {
    bool (*has_its_extension)(const std::filesystem::path&);
    std::string_view description;  ///< "no .svg file"
};

/// The inputs, and what is wanted below those that are folders, with their outputs in the same
/// layout below `target`. Makes the outputs' folders.
[[nodiscard]] std::vector<Job> plan_jobs(std::span<const std::filesystem::path> inputs,
                                         const Wanted& wanted, const std::filesystem::path& target,
                                         std::string_view new_extension);

}  // namespace cubist::tool
