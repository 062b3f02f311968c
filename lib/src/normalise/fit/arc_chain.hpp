#pragma once

#include "normalise/fit/bulge.hpp"

#include <numbers>
#include <set>
#include <vector>

namespace cubist {

/// Where the source is smooth, two pieces meet at no more than this angle.
inline constexpr double largest_kink = 2 * std::numbers::pi / 180;

/// A place on a contour where a piece may end.
struct Station {
    std::size_t segment = 0;  ///< The one that leaves it,
    double t = 0;             ///< and where.
    Point point{};
    Point in{};  ///< The source's directions.
    Point out{};
    bool must_stay = false;
    /// At a corner or an end, each piece need only follow the source to within this angle.
    std::optional<double> freedom{};
    bool starts_line = false;  ///< One that must stay straight.
};

/// One piece between two stations, or else biarcs that follow the source between two neighbours.
struct Link {
    std::size_t from = 0;
    std::size_t to = 0;
    std::optional<double> bulge{};
};

/// Finds few lines and arcs that seem to pass within a limit of a contour.
class ArcChainSearch {
public:
    /// The stations are in order, and the last is the contour's end. Both must outlive this.
    ArcChainSearch(std::span<const Segment> segments, std::span<const Station> stations);

    /// From a station that has `freedom` to the next such.
    [[nodiscard]] std::vector<Link> find(std::size_t first, std::size_t last, double limit);
    /// It has failed its proof.
    void forbid(const Link& link) { forbidden_.emplace(link.from, link.to); }

private:
    struct Sample {
        Point point;
    };
    /// A chain to a station, and the directions in which it can arrive, from the source's there.
    struct Arrival {
        double cost = 0;
        Interval directions{};
        std::size_t from = 0;
        std::size_t before = 0;  // Among the arrivals there.
        bool is_biarc = false;
    };

    /// The directions in which a piece may leave, from the source's.
    [[nodiscard]] Interval onward(const Arrival& arrival, std::size_t station) const;
    [[nodiscard]] std::optional<Interval> bulges_between(std::size_t from, std::size_t to,
                                                         double limit);
    void extend(std::size_t from, std::size_t last, double limit);
    void offer(std::size_t station, const Arrival& arrival);
    [[nodiscard]] std::vector<Link> cheapest(std::size_t first, std::size_t last) const;

    std::span<const Station> stations_;
    std::vector<Sample> samples_;
    std::vector<Sample> some_samples_;
    std::vector<std::vector<Arrival>> arrivals_;
    std::set<std::pair<std::size_t, std::size_t>> forbidden_;
};

}  // namespace cubist
