#include "normalise/fit/known_runs.hpp"

#include "curve/precision.hpp"
#include "normalise/fit/run_merger.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <utility>

namespace cubist {
namespace {

// Together they keep what a thread remembers below 7 MB.
constexpr std::size_t longest_run = 16;
constexpr std::size_t most_runs = 8192;

/// All that decides how a run is merged.
struct Question {
    double tolerance;
    std::span<const Point> points;  ///< Each handle and each end, seen from the run's start.

    [[nodiscard]] std::uint32_t hash() const {
        constexpr std::uint64_t odd_mixer = 0x9E37'79B9'7F4A'7C15;
        auto hash = std::bit_cast<std::uint64_t>(tolerance);
        for (const Point each : points) {
            const Point point = each + Point{};  // A negative zero equals zero.
            // Whole numbers differ only in their high bits, which a product would push out.
            hash ^= std::rotl(std::bit_cast<std::uint64_t>(point.x), 32) ^
                    std::rotl(std::bit_cast<std::uint64_t>(point.y), 54);
            hash = std::rotl(hash * odd_mixer, 32);
        }
        return static_cast<std::uint32_t>(hash);
    }
};

struct Answer {
    std::uint32_t nodes;   ///< Bit i is set if the end of curve i stays.
    const Point* handles;  ///< Two for each new cubic.
    double bound;
};

/// A little less, and the same for tolerances that differ only by their margins for rounding.
double coarsened(double tolerance) {
    constexpr int dropped_bits = 32;
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(tolerance) >> dropped_bits
                                                                                << dropped_bits);
}

/// A hash table in three flat arrays, since a `std::unordered_map` misses the cache several times
/// for each run.
class Memory {
public:
    /// It lasts until the next call.
    Answer answer_for(std::span<const Segment> run, double tolerance) {
        const Question question = ask(run, tolerance);
        if (entries_.size() == most_runs) forget();
        const std::uint32_t hash = question.hash();
        std::size_t slot = hash % slots_.size();
        while (slots_[slot] != vacant && !answers(entries_[slots_[slot] - 1U], question, hash))
            slot = (slot + 1) % slots_.size();
        if (slots_[slot] == vacant) {
            entries_.push_back(work_out(question, hash));
            slots_[slot] = static_cast<std::uint16_t>(entries_.size());
        }
        const Entry& entry = entries_[slots_[slot] - 1U];
        return {entry.nodes, points_.data() + entry.first + entry.count, entry.bound};
    }

private:
    struct Entry {
        double tolerance;
        double bound;
        std::uint32_t hash;
        std::uint32_t nodes;
        std::uint32_t first;  // Of the question's points, which the answer's handles follow.
        std::uint32_t count;
    };

    Question ask(std::span<const Segment> run, double tolerance) {
        const Point origin = std::get<Quadratic>(run.front()).start();
        std::size_t count = 0;
        for (const Segment& segment : run)
            for (const std::size_t i : {1U, 2U})
                asked_[count++] = std::get<Quadratic>(segment)[i] - origin;
        return {tolerance, {asked_.data(), count}};
    }

    [[nodiscard]] bool answers(const Entry& entry, const Question& question,
                               std::uint32_t hash) const {
        return entry.hash == hash && entry.tolerance == question.tolerance &&
               std::ranges::equal(std::span(points_).subspan(entry.first, entry.count),
                                  question.points);
    }

    Entry work_out(const Question& question, std::uint32_t hash) {
        run_.clear();
        Point start;
        for (std::size_t i = 0; i < question.points.size(); i += 2) {
            const Point end = question.points[i + 1];
            run_.push_back(to_cubic(Quadratic{std::exchange(start, end), question.points[i], end}));
        }
        Entry entry{.tolerance = question.tolerance,
                    .bound = 0,
                    .hash = hash,
                    .nodes = 0,
                    .first = static_cast<std::uint32_t>(points_.size()),
                    .count = static_cast<std::uint32_t>(question.points.size())};
        const RunMerger::Nodes nodes =
            merger_.merge({&run_, 1}, question.tolerance, false, entry.bound);
        points_.insert(points_.end(), question.points.begin(), question.points.end());
        for (std::size_t k = 1; k < nodes.size(); ++k) {
            entry.nodes |= 1U << (nodes[k] - 1);
            if (nodes[k] - nodes[k - 1] == 1) continue;
            const Cubic& cubic = merger_.cubics_to(nodes[k]).front();
            points_.insert(points_.end(), {cubic[1], cubic[2]});
        }
        return entry;
    }

    void forget() {
        slots_.fill(vacant);
        entries_.clear();
        points_.clear();
    }

    static constexpr std::uint16_t vacant = 0;

    std::array<std::uint16_t, 2 * most_runs> slots_{};  // Entries, counted from 1.
    std::vector<Entry> entries_;
    std::vector<Point> points_;
    // They are kept only to save allocations.
    std::array<Point, 2 * longest_run> asked_;
    std::vector<Cubic> run_;
    RunMerger merger_;
};

void draw(Answer answer, std::span<const Segment> run, PathBuilder& out) {
    const Point origin = std::get<Quadratic>(run.front()).start();
    for (std::size_t from = 0; from < run.size();) {
        const auto dropped = static_cast<std::size_t>(std::countr_zero(answer.nodes >> from));
        const auto& last = std::get<Quadratic>(run[from + dropped]);
        if (dropped == 0) {
            out.add(last);
        } else {
            out.cubic_to(origin + answer.handles[0], origin + answer.handles[1], last.end());
            answer.handles += 2;
        }
        from += dropped + 1;
    }
}

}  // namespace

std::optional<double> add_known_run(std::span<const Segment> run, double tolerance,
                                    PathBuilder& out) {
    if (run.size() > longest_run) return std::nullopt;
    double size = 0;
    for (const Segment& segment : run) {
        const auto* const curve = std::get_if<Quadratic>(&segment);
        if (curve == nullptr) return std::nullopt;
        size = std::max(size, magnitude(*curve));
    }
    const double margin = rounding_margin(size);  // For moving the run to the origin and back.
    if (!(tolerance > margin)) return std::nullopt;

    // It is taken out while in use, since a caller's test for cancellation may convert paths too.
    thread_local std::unique_ptr<Memory> idle_memory;
    std::unique_ptr<Memory> memory =
        idle_memory ? std::move(idle_memory) : std::make_unique<Memory>();
    const Answer answer = memory->answer_for(run, coarsened(tolerance - margin));
    draw(answer, run, out);
    idle_memory = std::move(memory);
    const bool has_merged = static_cast<std::size_t>(std::popcount(answer.nodes)) < run.size();
    return has_merged ? answer.bound + margin : 0;
}

}  // namespace cubist
