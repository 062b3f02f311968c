#pragma once

#include "normalise/variable/layer_solver.hpp"
#include "normalise/variable/shared_fit.hpp"
#include "normalise/variable/space_proof.hpp"

namespace cubist {

struct FittedContour {
    VaryingContour contour{};
    double error_bound = 0;
};

/// A plain fit stays near the source's own parameters, so it compresses better. A close one leaves
/// more room for rounding, and keeps tangents more firmly.
enum class Care { plain, close };

/// A varying contour at the samples of its design space, ready for fits to parts of it. Indices of
/// its nodes may count on into a second turn.
class SampledContour {
public:
    /// The first two must outlive this.
    SampledContour(const VaryingContour& contour, const DesignSpace& space, double em);

    [[nodiscard]] const VaryingContour& source() const { return source_; }
    [[nodiscard]] const DesignSpace& space() const { return space_; }
    [[nodiscard]] const LayerSolver& solver() const { return solver_; }
    [[nodiscard]] double em() const { return em_; }
    [[nodiscard]] std::size_t size() const { return source_.size(); }

    [[nodiscard]] bool is_line(std::size_t i) const { return source_[i % size()].handles.empty(); }
    /// In some master.
    [[nodiscard]] bool is_corner(std::size_t node) const {
        return joins_[node % size()] == Join::corner;
    }

    /// Whether a node, as the start of segment `k` of `result`, kinks in a master in which it was
    /// smooth. If it was so in all, kinking more than before between them counts too.
    [[nodiscard]] bool has_new_kink(std::size_t node, const VaryingContour& result,
                                    std::size_t k) const;

    /// The handles of a candidate for the segments from `from` up to `to`, in whole units. It runs
    /// from `start` to `end`, which are those nodes after rounding. None if there is no candidate.
    [[nodiscard]] std::vector<VaryingPoint> fit(std::size_t from, std::size_t to,
                                                const VaryingPoint& start, const VaryingPoint& end,
                                                FitShape shape, double tolerance, Care care) const;

private:
    enum class Join { smooth, kink, corner };

    [[nodiscard]] Join join_at(std::size_t node) const;
    [[nodiscard]] FitEnd end_at(std::size_t sample, std::size_t node, bool is_start,
                                Care care) const;

    const VaryingContour& source_;
    const DesignSpace& space_;
    double em_;
    LayerSolver solver_;
    std::vector<Scalars> between_masters_;
    std::vector<Join> joins_;
    std::vector<std::vector<Cubic>> curves_;  // Two turns of the contour, at each sample.
};

}  // namespace cubist
