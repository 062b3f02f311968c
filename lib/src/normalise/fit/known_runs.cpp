#include "normalise/fit/known_runs.hpp"

#include "curve/precision.hpp"
#include "normalise/fit/run_merger.hpp"

#include <bit>
#include <cstdint>
#include <memory>
#include <unordered_map>
#include <utility>

namespace cubist {
namespace {

// Together they keep a thread's memory below 11 MB.
constexpr std::size_t longest_run = 16;
constexpr std::size_t most_runs = 8192;

/// All that decides how a run is merged.
struct Question {
    double tolerance = 0;
    std::vector<Point> points;  ///< Each handle and each end, seen from the run's start.

    friend bool operator==(const Question&, const Question&) = default;
};

struct Answer {
    struct Step {
        std::size_t to;
        Point first_handle;
        Point second_handle;
    };
    std::vector<Step> steps;
    double bound = 0;
};

struct Hash {
    std::size_t operator()(const Question& question) const {
        constexpr std::uint64_t odd_mixer = 0x9E37'79B9'7F4A'7C15;
        std::uint64_t hash = std::bit_cast<std::uint64_t>(question.tolerance);
        for (const Point each : question.points) {
            const Point point = each + Point{};  // A negative zero equals zero.
            // Whole numbers differ only in their high bits, which a product would push out.
            hash ^= std::rotl(std::bit_cast<std::uint64_t>(point.x), 32) ^
                    std::rotl(std::bit_cast<std::uint64_t>(point.y), 54);
            hash = std::rotl(hash * odd_mixer, 32);
        }
        return static_cast<std::size_t>(hash);
    }
};

/// A little less, and the same for tolerances that differ only by their margins for rounding.
double coarsened(double tolerance) {
    constexpr int dropped_bits = 32;
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(tolerance) >> dropped_bits
                                                                                << dropped_bits);
}

class Memory {
public:
    /// It lasts until the next call.
    const Answer& answer_for(std::span<const Segment> run, double tolerance) {
        const Point origin = std::get<Quadratic>(run.front()).start();
        question_.tolerance = tolerance;
        question_.points.clear();
        for (const Segment& segment : run)
            for (const std::size_t i : {1U, 2U})
                question_.points.push_back(std::get<Quadratic>(segment)[i] - origin);
        if (const auto found = known_.find(question_); found != known_.end()) return found->second;
        if (known_.size() >= most_runs) known_.clear();
        return known_.emplace(question_, work_out()).first->second;
    }

private:
    Answer work_out() {
        run_.clear();
        Point start;
        for (std::size_t i = 0; i < question_.points.size(); i += 2) {
            const Point end = question_.points[i + 1];
            run_.push_back(
                to_cubic(Quadratic{std::exchange(start, end), question_.points[i], end}));
        }
        Answer answer;
        const RunMerger::Nodes nodes =
            merger_.merge({&run_, 1}, question_.tolerance, false, answer.bound);
        for (const std::size_t to : nodes.subspan(1)) {
            const Cubic& cubic = merger_.cubics_to(to).front();
            answer.steps.push_back({to, cubic[1], cubic[2]});
        }
        return answer;
    }

    std::unordered_map<Question, Answer, Hash> known_;
    // They are kept only to save allocations.
    Question question_;
    std::vector<Cubic> run_;
    RunMerger merger_;
};

void draw(const Answer& answer, std::span<const Segment> run, PathBuilder& out) {
    const Point origin = std::get<Quadratic>(run.front()).start();
    std::size_t from = 0;
    for (const auto& [to, first_handle, second_handle] : answer.steps) {
        const auto& last = std::get<Quadratic>(run[to - 1]);
        if (to - std::exchange(from, to) == 1) {
            out.add(last);
        } else {
            out.cubic_to(origin + first_handle, origin + second_handle, last.end());
        }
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
    const Answer& answer = memory->answer_for(run, coarsened(tolerance - margin));
    draw(answer, run, out);
    const double bound = answer.steps.size() < run.size() ? answer.bound + margin : 0;
    idle_memory = std::move(memory);
    return bound;
}

}  // namespace cubist
