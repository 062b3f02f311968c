#pragma once

#include "cubist/normalise/normalise.hpp"

#include <memory>
#include <vector>

namespace cubist::svg {

/// Where content is going.
struct Space {
    Affine transform;  ///< What is baked into it.
    Affine outside{};  ///< From there to the canvas: the transforms that stay.
    bool is_definition =
        false;  ///< A clip path, a mask or a pattern, which an offset leaves alone.
    /// The clip paths to cut into it, where `transform` leads.
    std::vector<std::shared_ptr<const Approximation>> regions{};

    [[nodiscard]] double magnification() const {
        return outside == Affine{} ? 1 : outside.max_scale();
    }
    [[nodiscard]] Space inside(const Affine& kept) const {
        return {{}, outside * kept, is_definition};
    }
    [[nodiscard]] Space definition() const { return {transform, outside, true}; }
};

}  // namespace cubist::svg
