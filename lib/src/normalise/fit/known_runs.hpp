#pragma once

#include "normalise/fit/run_merger.hpp"

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace cubist {

/// Merges smooth runs of quadratics, and remembers those that it has merged lately. A TrueType font
/// has most of its runs several times, in serifs and in accented letters. An answer does not depend
/// on what is remembered.
class KnownRuns {
public:
    /// One curve of a merged run. If it stands for only one quadratic, that stays as it is.
    struct Step {
        std::size_t curves;
        Point first_handle;  ///< Both are seen from the run's start.
        Point second_handle;
    };

    struct Answer {
        std::span<const Step> steps;  ///< They last until the next call.
        double bound;                 ///< For the run when its start is moved to the origin.
    };

    [[nodiscard]] Answer merge(std::span<const Quadratic> run, double tolerance);

private:
    struct Entry {
        double tolerance;
        double bound;
        std::uint32_t hash;
        std::uint32_t first_point;
        std::uint32_t point_count;
        std::uint32_t first_step;
        std::uint32_t step_count;
    };

    [[nodiscard]] std::uint32_t ask(std::span<const Quadratic> run, double tolerance);
    [[nodiscard]] bool answers(const Entry& entry, double tolerance, std::uint32_t hash) const;
    [[nodiscard]] Entry work_out(double tolerance, std::uint32_t hash);
    void forget();

    // Together they keep what is remembered to a few megabytes.
    static constexpr std::size_t most_runs = 8192;
    static constexpr std::size_t most_points = 1 << 16;
    static constexpr std::uint16_t vacant = 0;

    // A hash table in flat arrays, since a `std::unordered_map` misses the cache several times for
    // each run.
    std::array<std::uint16_t, 2 * most_runs> slots_{};  // Entries, counted from 1.
    std::vector<Entry> entries_;
    std::vector<Point> points_;
    std::vector<Step> steps_;

    // For the run in hand. They are kept only to save allocations.
    std::vector<Point> asked_;  // Each handle and each end, seen from the run's start.
    std::vector<Cubic> cubics_;
    RunMerger merger_;
};

}  // namespace cubist
