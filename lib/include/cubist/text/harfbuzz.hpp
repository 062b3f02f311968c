#pragma once

#include "cubist/base/export.hpp"
#include "cubist/text/layout.hpp"

#include <hb.h>

// For hosts that shape with HarfBuzz themselves. No other header of Cubist includes a dependency's.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// The same face at the same location, sharing its bytes. Make it once and keep it. Throws for a
/// face that was made table by table, which has no bytes to check.
[[nodiscard]] Font font_from(hb_font_t* font);

/// A buffer that was shaped with `shaper`, in that font's units. `font` is `font_from(shaper)`.
[[nodiscard]] Layout layout_from(hb_buffer_t* buffer, hb_font_t* shaper, const Font& font);

}  // namespace cubist
CUBIST_EXPORT_END
