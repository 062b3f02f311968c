#pragma once

#include "cubist/cubist.hpp"
#include "support/geometry.hpp"

#include <filesystem>

std::filesystem::path own_font(const std::string& name);
/// A font that `tools/test` installs.
std::filesystem::path system_font(const std::string& name);

std::string contents(const std::filesystem::path& file);

/// A folder that is removed with all in it.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::string operator/(const std::string& name) const { return (folder_ / name).string(); }
    std::string write(const std::string& name, std::string_view bytes) const;

private:
    std::filesystem::path folder_;
};

struct Outcome {
    int status;
    std::string out;
    std::string err;
};

Outcome run_program(const std::vector<std::string>& command, std::string_view input = {});
Outcome run_cubist(std::vector<std::string> arguments, std::string_view input = {});

/// `body` in a root of 100 by 100 units.
std::string in_svg(const std::string& body);

/// A document's normal form without the root's own tags, and its warnings, one a line.
struct NormalSvg {
    std::string body;
    std::string warnings;
};

/// Also checks that normalising the result again changes nothing.
NormalSvg normal_svg(const std::string& document, NormaliseOptions options = {},
                     const svg::ReadOptions& reading = {});
