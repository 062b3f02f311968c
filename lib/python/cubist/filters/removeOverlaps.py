"""Overlaps out of the glyphs of a static font."""
from __future__ import annotations

from typing import Any

from ufo2ft.filters import BaseFilter
from ufo2ft.fontInfoData import getAttrWithFallback

from .._core import Path, remove_overlaps

_SHARE_OF_EM = 1 / 4000


class RemoveOverlapsFilter(BaseFilter):  # type: ignore[misc]
    """Gives each glyph contours that do not cross, within `tolerance` font units.

    That is by default 1/4000 em. A glyph that has both contours and components takes in the
    components. Outer contours run as most of the font's do, so the filter may come before or after
    the conversion to TrueType.
    """

    _kwargs = {"tolerance": None}

    def set_context(self, font: Any, glyphSet: Any) -> Any:
        context = super().set_context(font, glyphSet)
        em = getAttrWithFallback(font.info, "unitsPerEm")
        context.tolerance = self.options.tolerance or _SHARE_OF_EM * em
        context.outlines = {
            name: _outline_of(glyphSet[name], glyphSet)
            for name in glyphSet.keys()
            if len(glyphSet[name])
        }
        context.is_clockwise = sum(outline.area for outline in context.outlines.values()) < 0
        return context

    def filter(self, glyph: Any) -> bool:
        source = self.context.outlines.get(glyph.name)
        if source is None:
            return False
        outline = remove_overlaps(source, tolerance=self.context.tolerance).path
        if self.context.is_clockwise:
            outline = outline.reversed()
        if outline == source:
            return False
        glyph.clearContours()
        glyph.clearComponents()
        outline.draw(glyph.getPen(), implied_points=True)
        return True


def _outline_of(glyph: Any, glyph_set: Any) -> Path:
    outline = Path()
    glyph.draw(outline.getPen(glyph_set))
    return outline
