"""Cubics to quadratics, before ufo2ft would convert them itself."""
from __future__ import annotations

import inspect
from typing import Any

from ufo2ft.filters import BaseFilter
from ufo2ft.fontInfoData import getAttrWithFallback

from ..cu2qu.ufo import DEFAULT_MAX_ERR, fonts_to_quadratic


class CubicToQuadraticFilter(BaseFilter):  # type: ignore[misc]
    """Converts within `conversionError` ems. The masters of a variable font convert together.

    It must be the last of the filters that run before ufo2ft's own. Those then find no cubics left,
    and only reverse the contours.
    """

    _kwargs = {"conversionError": DEFAULT_MAX_ERR}

    def start(self) -> None:
        self.pre = True  # Afterwards there would be nothing to convert.

    def __call__(self, font: Any, glyphSet: Any = None) -> set[str]:
        masters = _masters_built_with(glyphSet)
        # Only at the last master have the filters before this one seen them all.
        if masters and glyphSet is not masters[-1]:
            return set()
        chosen = [
            {name: glyphs[name] for name in glyphs.keys() if self.include(glyphs[name])}
            for glyphs in masters or [font if glyphSet is None else glyphSet]
        ]
        em = getAttrWithFallback(font.info, "unitsPerEm")
        tolerance = em * (self.options.conversionError or DEFAULT_MAX_ERR)
        return fonts_to_quadratic(chosen, max_err=tolerance, remember_curve_type=False)


def _masters_built_with(glyph_set: Any) -> list[Any]:
    """The glyph sets of all masters, if ufo2ft is building fonts that must interpolate.

    ufo2ft 2 shows a filter one master at a time. Only the pre-processor that calls it has them all.
    """
    frame = inspect.currentframe()
    while frame is not None:
        glyph_sets = getattr(frame.f_locals.get("self"), "__dict__", {}).get("glyphSets", ())
        if any(each is glyph_set for each in glyph_sets):
            return list(glyph_sets)
        frame = frame.f_back
    return []
