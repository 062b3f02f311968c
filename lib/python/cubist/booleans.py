"""Removing overlaps, in place of the `union` of booleanOperations and of skia-pathops."""
from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from fontTools.pens.pointPen import PointToSegmentPen, SegmentToPointPen

from ._core import Path, remove_overlaps

__all__ = ["union"]


def union(contours: Iterable[Any], outPen: Any, tolerance: float | None = None) -> float:
    """Draws the outline of all that the contours fill, and returns its error bound.

    A contour is anything with `draw` or `drawPoints`, and the pen may be of either protocol. Cubics
    stay cubics, and quadratics stay quadratics. Outer contours run counter-clockwise. The tolerance
    is by default 1/4000 of the size.
    """
    path = Path()
    for contour in contours:
        if hasattr(contour, "draw"):
            contour.draw(path.getPen())
        else:
            contour.drawPoints(PointToSegmentPen(path.getPen()))
    result = remove_overlaps(path, tolerance=tolerance)
    pen = outPen if hasattr(outPen, "moveTo") else SegmentToPointPen(outPen)
    result.path.draw(pen, implied_points=True)
    return result.error_bound
