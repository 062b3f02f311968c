#pragma once

#include "cubist/base/export.hpp"
#include "cubist/text/layout.hpp"

#include <hb.h>

// For hosts that shape with HarfBuzz themselves. No other header of Cubist includes a dependency's.
CUBIST_EXPORT_BEGIN
namespace cubist {

/// The same face at the same location, sharing its bytes, and with the font's synthetic slant
/// and bold and the ratio of its scales. Make it once and keep it. Throws for a
/// face that was made table by table, which has no bytes to check.
[[nodiscard]] Font font_from(hb_font_t* font);

/// A buffer that was shaped with `shaper`, in that font's units. `font` is `font_from(shaper)`;
/// another face or location is an error.
[[nodiscard]] Layout layout_from(hb_buffer_t* buffer, hb_font_t* shaper, const Font& font);

/// The same at `font_size`, whatever the shaper's scale. The clusters count bytes of `text`, which
/// is UTF-8.
[[nodiscard]] Layout layout_from(hb_buffer_t* buffer, hb_font_t* shaper, const Font& font,
                                 std::string_view text, double font_size);

}  // namespace cubist
CUBIST_EXPORT_END
