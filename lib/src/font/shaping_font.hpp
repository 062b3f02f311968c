#pragma once

#include "base/owned.hpp"

#include <hb.h>

namespace cubist {

class FontFace;

/// A HarfBuzz font that takes its characters and advances from `face`, and all else from the
/// OpenType tables if there are any. It must not outlive the face.
[[nodiscard]] Owned<hb_font_t, hb_font_destroy> make_shaping_font(const FontFace& face);

}  // namespace cubist
