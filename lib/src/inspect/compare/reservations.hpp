#pragma once

#include "cubist/inspect/compare.hpp"

// What differs beside outlines that agree, or is not known to agree.
namespace cubist {

struct Reservations {
    std::string file{};
    std::vector<std::string> texts{};  ///< Each goes on from "the outlines agree, but".
};

/// Null stands for a bare path.
[[nodiscard]] Reservations reservations_of(const svg::Document* first, const svg::Document* second,
                                           double tolerance);
[[nodiscard]] Reservations reservations_of(const Font& first, const Font& second,
                                           const CompareOptions& options, const Comparison& result);

}  // namespace cubist
