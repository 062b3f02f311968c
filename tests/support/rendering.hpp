#pragma once

#include "support/support.hpp"

/// SVG documents as Chromium draws them, each on a white square of 400 pixels.
class Renderings {
public:
    explicit Renderings(const std::vector<std::string>& documents);

    /// The pixels in which some channel of two of them differs by more than a quarter of its range.
    [[nodiscard]] std::size_t pixels_unlike(std::size_t first, std::size_t second) const;

private:
    std::vector<unsigned char> channels_;
};
