#pragma once

#include "svg/minify/survey.hpp"

namespace cubist::svg::minifying {

/// Makes the shapes that share an edge move alike, or if they cannot, not at all. `can_be_paths`
/// are those that may be written as a `path`.
void keep_seams(Survey& survey, const std::unordered_set<const XmlElement*>& can_be_paths,
                const Limits& limits);

}  // namespace cubist::svg::minifying
