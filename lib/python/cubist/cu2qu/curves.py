"""One cubic, or the same cubic in several masters."""
from __future__ import annotations

import math
from collections.abc import Sequence

from .._core import cubics_to_splines
from .errors import ApproxNotFoundError

Point = tuple[float, float]
Curve = Sequence[Sequence[float]]

MAX_N = 100  # The most quadratics for one cubic, as in fontTools.


def curve_to_quadratic(curve: Curve, max_err: float, all_quadratic: bool = True) -> list[Point]:
    """Returns the start, the handles and the end of a spline proven within `max_err` of the cubic.

    Unless `all_quadratic`, a cubic that needs more than one quadratic comes back as it is.
    """
    return fit_splines([curve], max_err, all_quadratic)[0]


def curves_to_quadratic(
    curves: Sequence[Curve], max_errors: Sequence[float], all_quadratic: bool = True
) -> list[list[Point]]:
    """Does the same for the masters of one cubic, and gives all as many points.

    The least of `max_errors` holds for each master, and for every convex mix of them.
    """
    if len(curves) != len(max_errors):
        raise ValueError("max_errors must have one value for each curve")
    return fit_splines(curves, least_of(max_errors), all_quadratic) if len(curves) else []


def least_of(max_errors: Sequence[float]) -> float:
    if any(map(math.isnan, max_errors)):
        raise ValueError("a tolerance is not a number")
    return min(max_errors)


def count_spline(stats: dict[str, int] | None, spline: Sequence[object]) -> None:
    """Counts a spline under its number of handles."""
    if stats is not None:
        handles = str(len(spline) - 2)
        stats[handles] = stats.get(handles, 0) + 1


def fit_splines(
    curves: Sequence[Curve], tolerance: float, all_quadratic: bool
) -> list[list[Point]]:
    splines = cubics_to_splines(curves, tolerance, MAX_N if all_quadratic else 1)
    if splines:
        return splines
    if all_quadratic:
        raise ApproxNotFoundError(list(curves))
    return [[(float(x), float(y)) for x, y in curve] for curve in curves]
