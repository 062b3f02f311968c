"""The glyphs and fonts of defcon and ufoLib2, converted in place."""
from __future__ import annotations

import logging
from collections.abc import Sequence
from typing import Any, Union

from fontTools.pens.pointPen import ReverseContourPointPen

from .contours import Contour, ContourRecorder, convert_contours
from .errors import (
    IncompatibleFontsError,
    IncompatibleGlyphsError,
    IncompatibleSegmentNumberError,
    IncompatibleSegmentTypesError,
)

DEFAULT_MAX_ERR = 0.001  # Of the em.
CURVE_TYPE_LIB_KEY = "com.github.googlei18n.cu2qu.curve_type"

_USUAL_EM = 1000
_logger = logging.getLogger(__name__)

Tolerances = Union[float, Sequence[float], None]


def glyphs_to_quadratic(
    glyphs: Sequence[Any],
    max_err: Tolerances = None,
    reverse_direction: bool = False,
    stats: dict[str, int] | None = None,
    all_quadratic: bool = True,
) -> bool:
    """Converts the masters of one glyph so that they still interpolate.

    Returns whether they changed. Masters that differ raise `IncompatibleGlyphsError`, and stay.
    """
    max_errors = _one_each(max_err or DEFAULT_MAX_ERR * _USUAL_EM, len(glyphs))
    # As in fontTools, a master may leave a glyph empty.
    drawn = [
        (glyph, contours, error)
        for glyph, error in zip(glyphs, max_errors)
        if (contours := _contours_of(glyph))
    ]
    if not drawn:
        return False
    glyphs, outlines, max_errors = zip(*drawn)
    _require_compatible(list(glyphs), outlines)

    changed = reverse_direction
    for masters in zip(*outlines):
        changed |= convert_contours(masters, max_errors, stats, all_quadratic)
    if changed:
        for glyph, contours in zip(glyphs, outlines):
            glyph.clearContours()
            pen = glyph.getPointPen()
            for contour in contours:
                contour.draw_points(ReverseContourPointPen(pen) if reverse_direction else pen)
    return changed


def fonts_to_quadratic(
    fonts: Sequence[Any],
    max_err_em: Tolerances = None,
    max_err: Tolerances = None,
    reverse_direction: bool = False,
    stats: dict[str, int] | None = None,
    dump_stats: bool = False,
    remember_curve_type: bool = True,
    all_quadratic: bool = True,
) -> set[str]:
    """Converts the masters of a font, and returns the names of the glyphs that changed.

    The tolerance is `max_err` in font units or `max_err_em` in ems, by default 1/1000 em. With
    `remember_curve_type`, each font's lib records the conversion, which is then not done again.
    """
    if remember_curve_type and _are_converted(fonts):
        return set()
    if max_err_em and max_err:
        raise TypeError("give max_err or max_err_em, not both")
    if max_err:
        max_errors = _one_each(max_err, len(fonts))
    else:
        shares = _one_each(max_err_em or DEFAULT_MAX_ERR, len(fonts))
        max_errors = [font.info.unitsPerEm * share for font, share in zip(fonts, shares)]

    stats = {} if stats is None else stats
    changed = set()
    failures = {}
    for name in sorted({name for font in fonts for name in font.keys()}):
        glyphs = [font[name] for font in fonts if name in font]
        errors = [error for font, error in zip(fonts, max_errors) if name in font]
        try:
            if glyphs_to_quadratic(glyphs, errors, reverse_direction, stats, all_quadratic):
                changed.add(name)
        except IncompatibleGlyphsError as failure:
            _logger.error(failure)
            failures[name] = failure
    if failures:
        raise IncompatibleFontsError(failures)

    if changed and dump_stats:
        _logger.info("Splines by their number of handles: %s", dict(sorted(stats.items())))
    if remember_curve_type:
        for font in fonts:
            font.lib[CURVE_TYPE_LIB_KEY] = "quadratic" if all_quadratic else "mixed"
    return changed


def glyph_to_quadratic(glyph: Any, **kwargs: Any) -> bool:
    """`glyphs_to_quadratic` for one glyph."""
    return glyphs_to_quadratic([glyph], **kwargs)


def font_to_quadratic(font: Any, **kwargs: Any) -> set[str]:
    """`fonts_to_quadratic` for one font."""
    return fonts_to_quadratic([font], **kwargs)


def _one_each(tolerance: float | Sequence[float], count: int) -> Sequence[float]:
    tolerances = tolerance if isinstance(tolerance, Sequence) else [tolerance] * count
    if len(tolerances) != count:
        raise ValueError("there must be one tolerance for each master")
    return tolerances


def _are_converted(fonts: Sequence[Any]) -> bool:
    kinds = {font.lib.get(CURVE_TYPE_LIB_KEY, "cubic") for font in fonts}
    if len(kinds) > 1:
        _logger.warning("The fonts say that they have different kinds of curve")
        return False
    if not kinds <= {"cubic", "quadratic", "mixed"}:
        raise NotImplementedError(*kinds)
    return "cubic" not in kinds


def _contours_of(glyph: Any) -> list[Contour]:
    recorder = ContourRecorder()
    glyph.drawPoints(recorder)
    return [each for each in recorder.contours if each.segments or each.last_handles]


def _require_compatible(glyphs: list[Any], outlines: Sequence[list[Contour]]) -> None:
    kinds = [[kind for contour in outline for kind in contour.kinds()] for outline in outlines]
    if len({len(each) for each in kinds}) > 1:
        raise IncompatibleSegmentNumberError(glyphs)
    differences = {i: list(row) for i, row in enumerate(zip(*kinds)) if len(set(row)) > 1}
    if differences:
        raise IncompatibleSegmentTypesError(glyphs, segments=differences)
