"""Overlaps out of the glyphs of a static font."""
from __future__ import annotations

from typing import Any, Callable

from fontTools.pens.transformPen import TransformPen
from ufo2ft.filters import BaseFilter
from ufo2ft.fontInfoData import getAttrWithFallback

from .._core import Path, remove_overlaps

_SHARE_OF_EM = 1 / 4000


class RemoveOverlapsFilter(BaseFilter):  # type: ignore[misc]
    """Gives each glyph contours that do not cross, within `tolerance` font units.

    That is by default 1/4000 em. A glyph that has both contours and components takes in the
    components, and so does one whose fill would change with theirs. Outer contours run as most of
    the font's do, so the filter may come before or after the conversion to TrueType.
    """

    _kwargs = {"tolerance": None}

    def set_context(self, font: Any, glyphSet: Any) -> Any:
        context = super().set_context(font, glyphSet)
        em = getAttrWithFallback(font.info, "unitsPerEm")
        context.plan = _Plan(glyphSet, self.options.tolerance or _SHARE_OF_EM * em)
        return context

    def filter(self, glyph: Any) -> bool:
        outline = self.context.plan.replacements.get(glyph.name)
        if outline is None:
            return False
        glyph.clearContours()
        glyph.clearComponents()
        outline.draw(glyph.getPen(), implied_points=True)
        return True


class _Plan:
    """Works out the new contours of all glyphs, before any of them changes."""

    def __init__(self, glyphs: Any, tolerance: float) -> None:
        self.replacements: dict[str, Path] = {}
        self._glyphs = glyphs
        self._tolerance = tolerance
        self._sources: dict[str, Path] = {}
        self._results: dict[str, Path] = {}
        with_contours = [name for name in glyphs.keys() if len(glyphs[name])]
        self._is_clockwise = sum(self._source(name).area for name in with_contours) < 0
        for name in glyphs.keys():
            self._result(name)

    def _source(self, name: str) -> Path:
        if name not in self._sources:
            self._sources[name] = self._resolved(name, self._source)
        return self._sources[name]

    def _result(self, name: str) -> Path:
        """The glyph's whole outline after the filter."""
        if name not in self._results:
            source, kept = self._source(name), self._resolved(name, self._result)
            has_contours = len(self._glyphs[name]) > 0
            if has_contours or kept != source:
                united = self._united(source)
                if (has_contours and united != source) or self._fills_more(kept, united):
                    kept = self.replacements[name] = united
            self._results[name] = kept
        return self._results[name]

    def _united(self, outline: Path) -> Path:
        united = remove_overlaps(outline, tolerance=self._tolerance).path
        return united.reversed() if self._is_clockwise else united

    def _fills_more(self, outline: Path, united: Path) -> bool:
        """As when a component that cut a hole has been turned to run like the others."""
        if outline == united:
            return False
        slack = self._tolerance * united.length
        return abs(self._united(outline).area) > abs(united.area) + slack

    def _resolved(self, name: str, outline_of: Callable[[str], Path]) -> Path:
        outline = Path()
        pen = outline.getPen()
        for contour in self._glyphs[name]:
            contour.draw(pen)
        for component in self._glyphs[name].components:
            if component.baseGlyph not in self._glyphs:
                continue  # ufo2ft reports it.
            xx, xy, yx, yy, _, _ = component.transformation
            base = outline_of(component.baseGlyph)
            # A mirrored component would otherwise cut a hole in the other parts.
            placed = base.reversed() if xx * yy < xy * yx else base
            placed.draw(TransformPen(pen, component.transformation))
        return outline
