"""Glyph outlines and SVG as normalised Bézier paths, with proven error bounds.

The modules `cu2qu`, `qu2cu`, `pens`, `booleans` and `filters` stand in for those of fontTools and
ufo2ft. Nothing else here needs another package.
"""
from ._core import (
    Approximation,
    Conversion,
    Distance,
    Document,
    Font,
    Glyph,
    Minified,
    Outline,
    Path,
    Report,
    __version__,
    combine,
    compare,
    convert,
    distance,
    inspect,
    minify,
    minify_path_data,
    normalise,
    normalise_masters,
    remove_overlaps,
    text_to_path,
    text_to_pdf,
)
from .errors import CubistWarning, Error

__all__ = [
    "Approximation",
    "Conversion",
    "CubistWarning",
    "Distance",
    "Document",
    "Error",
    "Font",
    "Glyph",
    "Minified",
    "Outline",
    "Path",
    "Report",
    "__version__",
    "combine",
    "compare",
    "convert",
    "distance",
    "inspect",
    "minify",
    "minify_path_data",
    "normalise",
    "normalise_masters",
    "remove_overlaps",
    "text_to_path",
    "text_to_pdf",
]
