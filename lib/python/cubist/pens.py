"""Pens that convert curves, in place of `fontTools.pens.cu2quPen` and `qu2cuPen`."""
from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from fontTools.pens.basePen import decomposeSuperBezierSegment
from fontTools.pens.filterPen import ContourFilterPen, FilterPen
from fontTools.pens.pointPen import ReverseContourPointPen
from fontTools.pens.reverseContourPen import ReverseContourPen

from ._core import splines_to_curves
from .cu2qu.contours import ContourRecorder
from .cu2qu.curves import Point, count_spline, curves_to_quadratic, fit_splines

__all__ = ["Cu2QuMultiPen", "Cu2QuPen", "Cu2QuPointPen", "Qu2CuPen"]

_Call = tuple[str, tuple[Any, ...]]


class Cu2QuPen(FilterPen):  # type: ignore[misc]
    """Draws into `other_pen` with each cubic as a quadratic spline, proven within `max_err`.

    `stats` counts the splines by their number of handles. Unless `all_quadratic`, a cubic that
    needs more than one quadratic stays a cubic.
    """

    def __init__(
        self,
        other_pen: Any,
        max_err: float,
        reverse_direction: bool = False,
        stats: dict[str, int] | None = None,
        all_quadratic: bool = True,
    ) -> None:
        super().__init__(ReverseContourPen(other_pen) if reverse_direction else other_pen)
        self.max_err = max_err
        self.stats = stats
        self.all_quadratic = all_quadratic
        self.current_pt: Point | None = None

    def moveTo(self, pt: Point) -> None:
        self._outPen.moveTo(pt)
        self.current_pt = pt

    def lineTo(self, pt: Point) -> None:
        self._outPen.lineTo(pt)
        self.current_pt = pt

    def qCurveTo(self, *points: Point | None) -> None:
        _require_points(points)
        self._outPen.qCurveTo(*points)
        self.current_pt = points[-1]

    def curveTo(self, *points: Point) -> None:
        if len(points) < 3:
            return self.qCurveTo(*points)
        if len(points) > 3:
            for cubic in decomposeSuperBezierSegment(points):
                self.curveTo(*cubic)
            return None
        cubic = (_started(self.current_pt), *points)
        (spline,) = fit_splines((cubic,), self.max_err, self.all_quadratic)
        count_spline(self.stats, spline)
        if self.all_quadratic or len(spline) == 3:
            self._outPen.qCurveTo(*spline[1:])
        else:
            self._outPen.curveTo(*points)
        self.current_pt = points[-1]

    def closePath(self) -> None:
        self._outPen.closePath()
        self.current_pt = None

    def endPath(self) -> None:
        self._outPen.endPath()
        self.current_pt = None


class Cu2QuPointPen(ContourRecorder):
    """`Cu2QuPen` for the point pen protocol. Nodes keep their names and identifiers."""

    def __init__(
        self,
        other_point_pen: Any,
        max_err: float,
        reverse_direction: bool = False,
        stats: dict[str, int] | None = None,
        all_quadratic: bool = True,
    ) -> None:
        super().__init__()
        self.pen = ReverseContourPointPen(other_point_pen) if reverse_direction else other_point_pen
        self.max_err = max_err
        self.stats = stats
        self.all_quadratic = all_quadratic

    def endPath(self) -> None:
        super().endPath()
        contour = self.contours.pop()
        for index, segment in enumerate(contour.segments):
            if segment.kind == "curve":
                (spline,) = fit_splines((contour.cubic(index),), self.max_err, self.all_quadratic)
                count_spline(self.stats, spline)
                if self.all_quadratic or len(spline) == 3:
                    segment.become(spline)
        contour.draw_points(self.pen)

    def addComponent(self, *args: Any, **kwargs: Any) -> None:
        self.pen.addComponent(*args, **kwargs)


class Cu2QuMultiPen:
    """Draws several masters at once, each into its own pen, so that they still interpolate.

    Each method takes a list with the arguments for each master: `moveTo([(a,), (b,)])`.
    """

    def __init__(
        self, other_pens: Sequence[Any], max_err: float, reverse_direction: bool = False
    ) -> None:
        self.pens = [_MasterReverser(pen) if reverse_direction else pen for pen in other_pens]
        self.max_err = max_err
        self.reverse_direction = reverse_direction
        self.start_pts: list[Point] | None = None
        self.current_pts: list[Point] | None = None

    def moveTo(self, pts: Sequence[Sequence[Point]]) -> None:
        self._draw("moveTo", pts)
        self.start_pts = self.current_pts

    def lineTo(self, pts: Sequence[Sequence[Point]]) -> None:
        self._draw("lineTo", pts)

    def qCurveTo(self, pointsList: Sequence[Sequence[Point]]) -> None:
        self._draw("lineTo" if len(pointsList[0]) == 1 else "qCurveTo", pointsList)

    def curveTo(self, pointsList: Sequence[Sequence[Point]]) -> None:
        if len(pointsList[0]) < 3:
            return self.qCurveTo(pointsList)
        for masters in zip(*map(decomposeSuperBezierSegment, pointsList)):
            cubics = [(start, *rest) for start, rest in zip(_started(self.current_pts), masters)]
            splines = curves_to_quadratic(cubics, [self.max_err] * len(cubics))
            self._draw("qCurveTo", [spline[1:] for spline in splines])

    def closePath(self) -> None:
        # Backwards, the closing line comes first. If one master needs it, all have it.
        if self.reverse_direction and self.start_pts and self.start_pts != self.current_pts:
            self.lineTo([(start,) for start in self.start_pts])
        self._end("closePath")

    def endPath(self) -> None:
        self._end("endPath")

    def addComponent(self, glyphName: str, transformations: Sequence[Any]) -> None:
        self._require_one_each(transformations)
        for pen, transformation in zip(self.pens, transformations):
            pen.addComponent(glyphName, transformation)

    def _require_one_each(self, arguments: Sequence[Any]) -> None:
        if len(arguments) != len(self.pens):
            raise ValueError("there must be arguments for each pen")

    def _draw(self, method: str, arguments: Sequence[Sequence[Point]]) -> None:
        self._require_one_each(arguments)
        for pen, points in zip(self.pens, arguments):
            _require_points(points)
            getattr(pen, method)(*points)
        self.current_pts = [points[-1] for points in arguments]

    def _end(self, method: str) -> None:
        for pen in self.pens:
            getattr(pen, method)()
        self.start_pts = self.current_pts = None


class Qu2CuPen(ContourFilterPen):  # type: ignore[misc]
    """Draws into `other_pen` with runs of quadratics merged into cubics, proven within `max_err`.

    Unless `all_cubic`, a quadratic that merges with no other stays one. `stats` counts the
    resulting curves by their number of handles.
    """

    def __init__(
        self,
        other_pen: Any,
        max_err: float,
        all_cubic: bool = False,
        reverse_direction: bool = False,
        stats: dict[str, int] | None = None,
    ) -> None:
        super().__init__(ReverseContourPen(other_pen) if reverse_direction else other_pen)
        self.max_err = max_err
        self.all_cubic = all_cubic
        self.stats = stats

    def filterContour(self, contour: list[_Call]) -> list[_Call]:
        calls: list[_Call] = []
        for is_spline, run in groupby(_with_a_start(contour), _is_spline):
            if not is_spline:
                calls += run
                continue
            start = _started(calls[-1][1][-1] if calls else None)
            splines = []
            for _, points in run:
                splines.append((start, *points))
                start = points[-1]
            for curve in splines_to_curves(splines, self.max_err, self.all_cubic):
                count_spline(self.stats, curve)
                _add_curve(calls, curve)
        return calls


class _MasterReverser(ContourFilterPen):  # type: ignore[misc]
    """Unlike fontTools' `ReverseContourPen`, it makes the same calls wherever the points lie."""

    def filterContour(self, contour: list[_Call]) -> list[_Call]:
        *drawn, ending = _with_a_start(contour)
        nodes = [points[-1] for _, points in drawn]
        backwards = [
            (method, (*reversed(points[:-1]), start))
            for (method, points), start in zip(drawn[1:], nodes)
        ]
        return [("moveTo", (nodes[-1],)), *reversed(backwards), ending]


def _require_points(points: Sequence[object]) -> None:
    if not points:
        raise ValueError("a curve needs at least its end point")


def _started(position: Any) -> Any:
    if position is None:
        raise ValueError("a contour must start with moveTo")
    return position


def _is_spline(call: _Call) -> bool:
    return call[0] == "qCurveTo" and len(call[1]) > 1


def _midway(a: Point, b: Point) -> Point:
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


def _with_a_start(contour: list[_Call]) -> list[_Call]:
    """A contour that has only handles starts at one of its implied nodes."""
    if not _is_spline(contour[0]) or contour[0][1][-1] is not None:
        return contour
    handles = contour[0][1][:-1]
    start = _midway(handles[-1], handles[0])
    return [("moveTo", (start,)), ("qCurveTo", (*handles, start)), *contour[1:]]


def _add_curve(calls: list[_Call], curve: tuple[Point, ...]) -> None:
    """Quadratics share a call where the node between them is implied."""
    before = calls[-1][1]
    if len(curve) == 4:
        calls.append(("curveTo", curve[1:]))
    elif _is_spline(calls[-1]) and _midway(before[-2], curve[1]) == curve[0]:
        calls[-1] = ("qCurveTo", (*before[:-1], *curve[1:]))
    else:
        calls.append(("qCurveTo", curve[1:]))
