"""Cubic curves to quadratic splines, in place of `fontTools.cu2qu`."""
from .curves import curve_to_quadratic, curves_to_quadratic
from .ufo import font_to_quadratic, fonts_to_quadratic, glyph_to_quadratic, glyphs_to_quadratic

__all__ = [
    "curve_to_quadratic",
    "curves_to_quadratic",
    "font_to_quadratic",
    "fonts_to_quadratic",
    "glyph_to_quadratic",
    "glyphs_to_quadratic",
]
