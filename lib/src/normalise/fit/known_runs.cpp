#include "normalise/fit/known_runs.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace cubist {
namespace {

/// A little less, and the same for tolerances that differ only by their margins for rounding.
double coarsened(double tolerance) {
    constexpr int dropped_bits = 32;
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(tolerance) >> dropped_bits
                                                                                << dropped_bits);
}

}  // namespace

KnownRuns::Answer KnownRuns::merge(std::span<const Quadratic> run, double tolerance) {
    tolerance = coarsened(tolerance);
    const std::uint32_t hash = ask(run, tolerance);
    if (entries_.size() == most_runs || points_.size() > most_points) forget();
    std::size_t slot = hash % slots_.size();
    while (slots_[slot] != vacant && !answers(entries_[slots_[slot] - 1U], tolerance, hash))
        slot = (slot + 1) % slots_.size();
    if (slots_[slot] == vacant) {
        entries_.push_back(work_out(tolerance, hash));
        slots_[slot] = static_cast<std::uint16_t>(entries_.size());
    }
    const Entry& entry = entries_[slots_[slot] - 1U];
    return {std::span(steps_).subspan(entry.first_step, entry.step_count), entry.bound};
}

/// Takes the run in hand, and returns the hash of all that decides how it is merged.
std::uint32_t KnownRuns::ask(std::span<const Quadratic> run, double tolerance) {
    constexpr std::uint64_t odd_mixer = 0x9E37'79B9'7F4A'7C15;
    auto hash = std::bit_cast<std::uint64_t>(tolerance);
    const Point origin = run.front().start();
    asked_.clear();
    for (const Quadratic& curve : run) {
        for (const Point absolute : {curve[1], curve[2]}) {
            const Point point = absolute - origin + Point{};  // A negative zero becomes zero.
            asked_.push_back(point);
            // Whole numbers differ only in their high bits, which a product would push out.
            hash ^= std::rotl(std::bit_cast<std::uint64_t>(point.x), 32) ^
                    std::rotl(std::bit_cast<std::uint64_t>(point.y), 54);
            hash = std::rotl(hash * odd_mixer, 32);
        }
    }
    return static_cast<std::uint32_t>(hash);
}

bool KnownRuns::answers(const Entry& entry, double tolerance, std::uint32_t hash) const {
    return entry.hash == hash && entry.tolerance == tolerance &&
           entry.point_count == asked_.size() &&
           std::memcmp(&points_[entry.first_point], asked_.data(), sizeof(Point) * asked_.size()) ==
               0;
}

KnownRuns::Entry KnownRuns::work_out(double tolerance, std::uint32_t hash) {
    cubics_.clear();
    Point start;
    for (std::size_t i = 0; i < asked_.size(); i += 2) {
        const Point end = asked_[i + 1];
        cubics_.push_back(to_cubic(Quadratic{std::exchange(start, end), asked_[i], end}));
    }
    double bound = 0;
    const RunMerger::Nodes nodes = merger_.merge({&cubics_, 1}, tolerance, false, bound);
    const Entry entry{.tolerance = tolerance,
                      .bound = bound,
                      .hash = hash,
                      .first_point = static_cast<std::uint32_t>(points_.size()),
                      .point_count = static_cast<std::uint32_t>(asked_.size()),
                      .first_step = static_cast<std::uint32_t>(steps_.size()),
                      .step_count = static_cast<std::uint32_t>(nodes.size() - 1)};
    points_.insert(points_.end(), asked_.begin(), asked_.end());
    for (std::size_t k = 1; k < nodes.size(); ++k) {
        const Cubic& cubic = merger_.cubics_to(nodes[k]).front();
        steps_.push_back({nodes[k] - nodes[k - 1], cubic[1], cubic[2]});
    }
    return entry;
}

void KnownRuns::forget() {
    slots_.fill(vacant);
    entries_.clear();
    points_.clear();
    steps_.clear();
}

}  // namespace cubist
