#pragma once

#include "cubist/svg/document.hpp"

#include <string>
#include <vector>

namespace cubist::svg {

/// Plotting programs name the same clip path on every shape. If it is long, neighbours get one
/// group that holds it, so that there is not a copy for each.
class ClipRuns {
public:
    /// Each call is about the last of `siblings`, as they are being read.
    explicit ClipRuns(std::vector<Item>& siblings) : siblings_(siblings) {}

    /// Whether the clip at `url` is taken care of, since the sibling before has it.
    [[nodiscard]] bool extend(std::string_view url);
    /// Its clips are those at `url`, and would be the same for any box.
    void start(std::string_view url);
    void form_groups();

private:
    struct Run {
        std::size_t first;
        std::size_t end;
    };

    std::vector<Item>& siblings_;
    std::vector<Run> runs_;
    std::string url_;  // Of the last run.
};

}  // namespace cubist::svg
