"""The exceptions are fontTools' own, so that existing handlers still catch them."""
from fontTools.cu2qu.errors import (
    ApproxNotFoundError,
    Error,
    IncompatibleFontsError,
    IncompatibleGlyphsError,
    IncompatibleSegmentNumberError,
    IncompatibleSegmentTypesError,
)

__all__ = [
    "ApproxNotFoundError",
    "Error",
    "IncompatibleFontsError",
    "IncompatibleGlyphsError",
    "IncompatibleSegmentNumberError",
    "IncompatibleSegmentTypesError",
]
