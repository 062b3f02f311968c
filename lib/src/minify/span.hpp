#pragma once

#include "minify/handle_fit.hpp"
#include "minify/search.hpp"
#include "minify/slide.hpp"

namespace cubist::minifier {

/// Some segments of a chain, and the commands that could stand for them all.
class Span {
public:
    Span(const Chain& chain, const SearchRules& rules);

    /// Null if the node has to stay near its place.
    [[nodiscard]] const Slide* slide_at(std::size_t node) const {
        return slides_[node] ? &*slides_[node] : nullptr;
    }

    /// Goes to the segments between two nodes. Returns whether any one command may fit them.
    bool select(std::size_t first, std::size_t last);

    /// Appends commands from the pen to `to` that seem to be within `limit`.
    void propose(const Pen& pen, Point to, double limit, std::vector<Command>& commands) const;
    /// The one selected segment with all its digits.
    [[nodiscard]] std::optional<Command> copy(Point from, Point to) const;

    [[nodiscard]] std::optional<double> prove(std::size_t first, std::size_t last, Point from,
                                              const Command& command);

private:
    [[nodiscard]] std::span<const Cubic> cubics_between(std::size_t first, std::size_t last) const;
    /// The source between the places of two nodes, which may have slid.
    [[nodiscard]] std::span<const Cubic> run_between(std::size_t first, Point from,
                                                     std::size_t last, Point to);
    void find_slides();
    void take_samples();
    [[nodiscard]] bool is_near(const Line& line, double limit) const;
    [[nodiscard]] bool keeps_tangents(Point from, const Command& command) const;
    template <std::size_t Degree>
    void propose_curves(const HandleFit<Degree>& fit, const Pen& pen, Point to, double limit,
                        std::vector<Command>& commands) const;

    const Chain& chain_;
    const SearchRules& rules_;
    // For each node, the counts up to it.
    struct Counts {
        std::size_t cubics = 0;
        std::size_t lines = 0;
        std::size_t corners = 0;
    };
    std::vector<Counts> before_;
    std::vector<Cubic> cubics_;
    std::vector<double> lengths_;  // Of the cubics, roughly.
    double error_of_cubics_ = 0;
    std::vector<std::optional<Slide>> slides_;
    std::vector<Cubic> run_;

    std::size_t first_ = 0;
    std::size_t last_ = 0;
    std::vector<Sample> samples_;
    bool may_be_line_ = false;
    bool may_be_circle_ = false;
    bool may_be_quadratic_ = false;
    bool may_be_cubic_ = false;
    std::optional<Arc> ellipse_;
    HandleFit<2> quadratic_;
    HandleFit<3> cubic_;
};

}  // namespace cubist::minifier
