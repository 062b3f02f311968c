"""Quadratic splines to cubic curves, in place of `fontTools.qu2cu`."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ._core import splines_to_curves

__all__ = ["quadratic_to_curves"]


def quadratic_to_curves(
    quads: Sequence[Sequence[Any]], max_err: float = 0.5, all_cubic: bool = False
) -> list[tuple[Any, ...]]:
    """Merges splines that follow each other into cubics, proven within `max_err`.

    A spline is its start, its handles and its end, as pairs or as complex numbers. Each curve of
    the result is a tuple of such points. Corners and extrema keep their nodes. Unless `all_cubic`,
    a quadratic that merges with no other stays one.
    """
    if not (len(quads) and len(quads[0]) and isinstance(quads[0][0], complex)):
        return list(splines_to_curves(quads, max_err, all_cubic))
    splines = [[(point.real, point.imag) for point in spline] for spline in quads]
    curves = splines_to_curves(splines, max_err, all_cubic)
    return [tuple(complex(*point) for point in curve) for curve in curves]
