"""Cubics to quadratics, before ufo2ft would convert them itself."""
from __future__ import annotations

import inspect
import math
from collections.abc import Iterator
from typing import Any

from ufo2ft.filters import BaseFilter
from ufo2ft.fontInfoData import getAttrWithFallback
from ufo2ft.preProcessor import OTFPreProcessor, TTFPreProcessor

from ..cu2qu.ufo import DEFAULT_MAX_ERR, fonts_to_quadratic


class CubicToQuadraticFilter(BaseFilter):  # type: ignore[misc]
    """Converts within `conversionError` ems. The masters of a variable font convert together.

    It must be the last of the filters that run before ufo2ft's own. Those then find no cubics left,
    and only reverse the contours. It leaves an OTF that is built in the same run cubic.
    """

    _kwargs = {"conversionError": DEFAULT_MAX_ERR}

    def start(self) -> None:
        self.pre = True  # Afterwards there would be nothing to convert.

    def __call__(self, font: Any, glyphSet: Any = None) -> set[str]:
        if any(isinstance(each, OTFPreProcessor) and not isinstance(each, TTFPreProcessor)
               for each in _callers()):
            return set()
        masters = _masters_built_with(glyphSet)
        # Only at the last master have the filters before this one seen them all.
        if masters and glyphSet is not masters[-1]:
            return set()
        glyph_sets = masters or [font if glyphSet is None else glyphSet]
        em = getAttrWithFallback(font.info, "unitsPerEm")
        tolerance = em * (self.options.conversionError or DEFAULT_MAX_ERR)
        scales = _magnifications(glyph_sets)
        by_scale: dict[float, list[dict[str, Any]]] = {}
        for master, glyphs in enumerate(glyph_sets):
            for name in glyphs.keys():
                if self.include(glyphs[name]):
                    chosen = by_scale.setdefault(scales.get(name, 1), [{} for _ in glyph_sets])
                    chosen[master][name] = glyphs[name]
        changed: set[str] = set()
        for scale, chosen in by_scale.items():
            changed |= fonts_to_quadratic(
                chosen, max_err=tolerance / scale, remember_curve_type=False)
        return changed


def _magnifications(glyph_sets: list[Any]) -> dict[str, float]:
    """How much composites enlarge each glyph that they do, and so its error."""
    scales: dict[str, float] = {}

    def visit(glyphs: Any, name: str, scale: float, inside: tuple[str, ...]) -> None:
        for component in glyphs[name].components:
            base = component.baseGlyph
            a, b, c, d = component.transformation[:4]
            own = scale * (math.hypot(a + d, b - c) + math.hypot(a - d, b + c)) / 2
            if base in glyphs and base not in inside:
                scales[base] = max(scales.get(base, 1), own)
                visit(glyphs, base, own, (*inside, base))

    for each in glyph_sets:
        for glyph_name in each.keys():
            visit(each, glyph_name, 1, (glyph_name,))
    return scales


def _callers() -> Iterator[Any]:
    """The objects whose methods have led here."""
    frame = inspect.currentframe()
    while frame is not None:
        yield frame.f_locals.get("self")
        frame = frame.f_back


def _masters_built_with(glyph_set: Any) -> list[Any]:
    """The glyph sets of all masters, if ufo2ft is building fonts that must interpolate.

    ufo2ft 2 shows a filter one master at a time. Only the pre-processor that calls it has them all.
    """
    for caller in _callers():
        glyph_sets = getattr(caller, "__dict__", {}).get("glyphSets", ())
        if any(each is glyph_set for each in glyph_sets):
            return list(glyph_sets)
    return []
