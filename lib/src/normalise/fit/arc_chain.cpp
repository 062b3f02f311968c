// A shortest path over the stations, whose state is also an interval of directions. A piece can
// have any bulge that its samples allow, and that starts within a kink of some direction in which
// the chain arrives. The directions in which it then ends are an interval again. Biarcs can always
// follow the source's own direction, so there is always a way.

#include "normalise/fit/arc_chain.hpp"

#include "base/checkpoint.hpp"

#include <algorithm>

namespace cubist {
namespace {

constexpr std::size_t samples_a_step = 4;
/// An arc that bulges less becomes a line. Each side of a node keeps so much of the kink in hand.
constexpr double flattest_bulge = largest_kink / 16;
constexpr double kink_in_search = largest_kink - 2.5 * flattest_bulge;

// These are empirical.
constexpr double cost_of_a_new_node = 0.01;  // Beside the 1 of a piece.
constexpr double cost_of_biarcs = 2.5;
constexpr std::size_t most_arrivals = 6;
constexpr std::size_t most_arc_samples = 48;

}  // namespace

ArcChainSearch::ArcChainSearch(std::span<const Segment> segments, std::span<const Station> stations)
    : stations_(stations), arrivals_(stations.size()) {
    for (std::size_t i = 0; i + 1 < stations.size(); ++i) {
        const double from = stations[i].t;
        const double to = stations[i + 1].t > from ? stations[i + 1].t : 1;
        for (std::size_t k = 0; k < samples_a_step; ++k)
            samples_.push_back(
                {point_at(segments[stations[i].segment],
                          std::lerp(from, to, static_cast<double>(k) / samples_a_step))});
    }
}

Interval ArcChainSearch::onward(const Arrival& arrival, std::size_t station) const {
    const Station& here = stations_[station];
    if (here.freedom) return {-*here.freedom, *here.freedom};
    // The source's own kink may stay, or go.
    const double own = turn_from(here.in, here.out);
    return {arrival.directions.low + std::min(0.0, -kink_in_search - own),
            arrival.directions.high + std::max(0.0, kink_in_search - own)};
}

std::optional<Interval> ArcChainSearch::bulges_between(std::size_t from, std::size_t to,
                                                       double limit) {
    if (stations_[from].starts_line) return Interval{};
    if (stations_[from].point == stations_[to].point) return std::nullopt;
    std::span<const Sample> samples =
        std::span(samples_).subspan(samples_a_step * from + 1, samples_a_step * (to - from) - 1);
    if (samples.size() > most_arc_samples) {
        some_samples_.clear();
        for (std::size_t i = 0; i < most_arc_samples; ++i)
            some_samples_.push_back(samples[(2 * i + 1) * samples.size() / (2 * most_arc_samples)]);
        samples = some_samples_;
    }
    const std::optional<Interval> found =
        bulges_through(stations_[from].point, stations_[to].point, samples, limit);
    if (!found || found->within({-largest_bulge, largest_bulge}).empty()) return std::nullopt;
    return found->within({-largest_bulge, largest_bulge});
}

void ArcChainSearch::offer(std::size_t station, const Arrival& arrival) {
    std::vector<Arrival>& known = arrivals_[station];
    // One from which biarcs can go on is never given up for one from which they cannot.
    const auto follows = [&](const Arrival& each) { return onward(each, station).contains(0); };
    const auto beats = [&](const Arrival& a, const Arrival& b) {
        return a.cost <= b.cost && a.directions.contains(b.directions.low) &&
               a.directions.contains(b.directions.high);
    };
    if (std::ranges::any_of(known, [&](const Arrival& each) { return beats(each, arrival); }))
        return;
    std::erase_if(known, [&](const Arrival& each) { return beats(arrival, each); });
    known.insert(std::ranges::upper_bound(known, arrival.cost, {}, &Arrival::cost), arrival);
    if (known.size() <= most_arrivals) return;
    const bool last_is_needed = std::ranges::find_if(known, follows) == known.end() - 1;
    known.erase(known.end() - (last_is_needed ? 2 : 1));
}

void ArcChainSearch::extend(std::size_t from, std::size_t last, double limit) {
    constexpr int patience = 2;  // Failures in a row.
    constexpr std::size_t densely_tried = 32;
    const Station& start = stations_[from];
    const std::vector<Arrival>& arrivals = arrivals_[from];
    for (std::size_t k = 0; k < arrivals.size(); ++k)
        if (onward(arrivals[k], from).contains(0))
            offer(from + 1, {arrivals[k].cost + cost_of_biarcs, {}, from, k, true});

    int failures = 0;
    for (std::size_t to = from;
         to < last && failures < patience && (to == from || !stations_[to].must_stay);) {
        const std::size_t next = std::min(last, to + 1 + (to - from) / densely_tried);
        for (++to; to < next && !stations_[to].must_stay;)
            ++to;
        const std::optional<Interval> bulges = bulges_between(from, to, limit);
        failures = bulges ? 0 : failures + 1;
        if (!bulges || forbidden_.contains({from, to})) continue;
        const Station& end = stations_[to];
        const double leaving = turn_from(start.out, end.point - start.point);
        const double arriving = turn_from(end.in, end.point - start.point);
        for (std::size_t k = 0; k < arrivals.size(); ++k) {
            Interval directions = arriving - bulges->within(-leaving + onward(arrivals[k], from));
            if (end.freedom) directions = directions.within({-*end.freedom, *end.freedom});
            if (!directions.empty())
                offer(to, {arrivals[k].cost + 1 + (end.t != 0 ? cost_of_a_new_node : 0), directions,
                           from, k});
        }
    }
}

std::vector<Link> ArcChainSearch::cheapest(std::size_t first, std::size_t last) const {
    constexpr double circular = 0.01;  // By how much the source's angles at two ends may differ.
    std::vector<Link> links;
    Interval allowed{-infinity, infinity};
    double wanted = 0;
    for (std::size_t to = last, k = 0; to != first;) {
        const Arrival& arrival = arrivals_[to][k];
        const Station& start = stations_[arrival.from];
        const Station& end = stations_[to];
        Link& link = links.emplace_back(Link{arrival.from, to});
        double leaves = 0;
        if (!arrival.is_biarc) {
            const double leaving = turn_from(start.out, end.point - start.point);
            const double arriving = turn_from(end.in, end.point - start.point);
            const Interval both = arrival.directions.within(allowed);
            const Interval bulges = arriving - (both.empty() ? arrival.directions : both);
            // A circle gets its own bulge back, and any other piece the one without a kink.
            const double bulge = bulges.nearest_to(std::abs(leaving + arriving) <= circular
                                                       ? (arriving - leaving) / 2
                                                       : arriving - wanted);
            link.bulge = std::abs(bulge) < flattest_bulge && bulges.contains(0) ? 0 : bulge;
            leaves = leaving + *link.bulge;
        }
        const double own = turn_from(start.in, start.out);
        wanted = start.freedom ? 0 : leaves + own;
        allowed = start.freedom ? Interval{-infinity, infinity}
                                : Interval{leaves + std::min(0.0, own - kink_in_search),
                                           leaves + std::max(0.0, own + kink_in_search)}
                                      .grown(flattest_bulge);
        k = arrival.before;
        to = arrival.from;
    }
    std::ranges::reverse(links);
    return links;
}

std::vector<Link> ArcChainSearch::find(std::size_t first, std::size_t last, double limit) {
    for (std::size_t i = first; i <= last; ++i)
        arrivals_[i].clear();
    arrivals_[first].push_back({});
    for (std::size_t from = first; from < last; ++from) {
        checkpoint();
        extend(from, last, limit);
    }
    return cheapest(first, last);
}

}  // namespace cubist
