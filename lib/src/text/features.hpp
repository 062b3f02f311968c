#pragma once

#include "cubist/font/font.hpp"

#include <hb.h>

namespace cubist {

/// From a list such as "smcp,-liga,aalt=2". Throws if it is spelled otherwise.
[[nodiscard]] std::vector<hb_feature_t> read_features(std::string_view list);

/// Of each that is turned on although no font has it, unless it is on by default anyway.
void warn_of_missing_features(std::span<const hb_feature_t> features, std::span<const Font> fonts,
                              Warnings& warnings);

}  // namespace cubist
