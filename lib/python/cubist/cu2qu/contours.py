"""Contours of the point pen protocol, whose cubics can be replaced while all else stays."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Optional

from fontTools.pens.basePen import decomposeSuperBezierSegment
from fontTools.pens.pointPen import AbstractPointPen

from .curves import Point, count_spline, fit_splines, least_of

# The arguments of `addPoint`: the place, whether it is smooth, its name, and the others.
PenPoint = tuple[Point, bool, Optional[str], dict[str, Any]]
_NO_OTHERS: dict[str, Any] = {}


class Segment:
    """A node, and the handles that lead to it."""

    __slots__ = ("kind", "handles", "node")

    def __init__(self, kind: str, handles: list[PenPoint], node: PenPoint) -> None:
        self.kind = kind
        self.handles = handles
        self.node = node

    def become(self, spline: Sequence[Point]) -> None:
        self.kind = "qcurve"
        self.handles = [(place, False, None, _NO_OTHERS) for place in spline[1:-1]]


class Contour:
    """Its first segment leads to its first node: a move, or else the segment that closes it."""

    def __init__(self, details: dict[str, Any]) -> None:
        self.details = details
        self.segments: list[Segment] = []
        self.last_handles: list[PenPoint] = []

    def finish(self) -> None:
        """Gives the last handles to the closing segment, and each curve one cubic at most."""
        if self.segments and self.segments[0].kind != "move":
            self.segments[0].handles[:0] = self.last_handles
            self.last_handles = []
        if [each for each in self.segments if each.kind == "curve" and len(each.handles) != 2]:
            closing, *others = map(_plain_segments, self.segments)
            self.segments = closing[-1:] + [each for run in others for each in run] + closing[:-1]

    def kinds(self) -> list[str]:
        """The calls that a segment pen would get, as fontTools names them in its errors."""
        kinds = [segment.kind for segment in self.segments]
        if not kinds:
            return ["qcurve", "close"] if self.last_handles else []
        return [*kinds, "end"] if kinds[0] == "move" else ["move", *kinds[1:], kinds[0], "close"]

    def cubic(self, index: int) -> tuple[Point, Point, Point, Point]:
        segment = self.segments[index]
        first, second = segment.handles
        return self.segments[index - 1].node[0], first[0], second[0], segment.node[0]

    def draw_points(self, pen: Any) -> None:
        pen.beginPath(**self.details)
        for index, segment in enumerate(self.segments):
            for place, smooth, name, others in segment.handles if index else ():
                pen.addPoint(place, None, smooth, name, **others)
            place, smooth, name, others = segment.node
            pen.addPoint(place, segment.kind, smooth, name, **others)
        closing = self.segments[0].handles if self.segments else []
        for place, smooth, name, others in closing + self.last_handles:
            pen.addPoint(place, None, smooth, name, **others)
        pen.endPath()


class ContourRecorder(AbstractPointPen):  # type: ignore[misc]
    """A point pen that collects `contours`, and passes over components."""

    def __init__(self) -> None:
        self.contours: list[Contour] = []

    def beginPath(self, identifier: str | None = None, **kwargs: Any) -> None:
        if identifier is not None:
            kwargs["identifier"] = identifier
        self.contours.append(Contour(kwargs))

    def addPoint(
        self,
        pt: Point,
        segmentType: str | None = None,
        smooth: bool = False,
        name: str | None = None,
        identifier: str | None = None,
        **kwargs: Any,
    ) -> None:
        if identifier is not None:
            kwargs["identifier"] = identifier
        contour, point = self.contours[-1], (pt, smooth, name, kwargs)
        if segmentType is None:
            contour.last_handles.append(point)
        else:
            contour.segments.append(Segment(segmentType, contour.last_handles, point))
            contour.last_handles = []

    def endPath(self) -> None:
        self.contours[-1].finish()

    def addComponent(self, *args: Any, **kwargs: Any) -> None:
        pass


def convert_contours(
    masters: Sequence[Contour],
    max_errors: Sequence[float],
    stats: dict[str, int] | None,
    all_quadratic: bool,
) -> bool:
    """Replaces the cubics of one contour in compatible masters. Returns whether any changed."""
    changed = False
    tolerance = least_of(max_errors)
    for index, segment in enumerate(masters[0].segments):
        if segment.kind != "curve":
            continue
        cubics = [contour.cubic(index) for contour in masters]
        splines = fit_splines(cubics, tolerance, all_quadratic)
        count_spline(stats, splines[0])
        if not all_quadratic and len(splines[0]) == len(cubics[0]):
            continue
        changed = True
        for contour, spline in zip(masters, splines):
            contour.segments[index].become(spline)
    return changed


def _plain_segments(segment: Segment) -> list[Segment]:
    """The protocol also calls a line, a quadratic and a run of cubics a curve."""
    if segment.kind != "curve" or len(segment.handles) == 2:
        return [segment]
    if len(segment.handles) < 2:
        return [Segment("qcurve" if segment.handles else "line", segment.handles, segment.node)]
    places = [point[0] for point in (*segment.handles, segment.node)]
    cubics = [
        Segment("curve", [(each, False, None, {}) for each in handles], (node, True, None, {}))
        for *handles, node in decomposeSuperBezierSegment(places)
    ]
    cubics[-1].node = segment.node
    return cubics
