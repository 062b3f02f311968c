#pragma once

#include "cubist/svg/document.hpp"

#include <set>

// A picture as a plain list of what is painted, in the units of the canvas. A document and its
// normal form give the same list, however they nest and transform their shapes.
namespace cubist {

struct Coat;

/// A clip path or a mask.
struct Veil {
    std::vector<Coat> coats;
    const svg::Mask* mask = nullptr;
    Box region{};  ///< Of a mask.
};

/// One fill or one stroke. It points into its document.
struct Coat {
    Path path;
    bool is_stroke = false;
    const svg::Painting* painting = nullptr;
    Affine transform{};  ///< From the space of its painting.
    double opacity = 1;  ///< With that of its paint and its groups.
    std::string blend_modes{};
    std::optional<svg::Colour> current_colour{};
    std::vector<std::shared_ptr<const Veil>> clips{};
    std::vector<std::shared_ptr<const Veil>> masks{};

    [[nodiscard]] const svg::Paint& paint() const {
        return is_stroke ? painting->stroke : painting->fill;
    }
};

struct Coats {
    std::vector<Coat> list{};
    std::set<std::string> left_out{};  ///< The kinds of things that have no outline.
};

[[nodiscard]] Coats coats_of(const svg::Document& document);
[[nodiscard]] Coats coats_of(const std::vector<svg::Item>& items, const Affine& transform);

}  // namespace cubist
