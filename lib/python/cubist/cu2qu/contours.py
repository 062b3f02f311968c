"""Contours of the point pen protocol, whose cubics can be replaced while all else stays."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from fontTools.pens.basePen import decomposeSuperBezierSegment
from fontTools.pens.pointPen import AbstractPointPen

from .curves import Point, count_spline, curves_to_quadratic


class Segment(NamedTuple):
    """A node, and the handles that lead to it. `details` are the other arguments of `addPoint`."""

    kind: str
    handles: list[tuple[Point, dict[str, Any]]]
    node: Point
    details: dict[str, Any]


class Contour:
    """Its first segment leads to its first node: a move, or else the segment that closes it."""

    def __init__(self, details: dict[str, Any]) -> None:
        self.details = details
        self.segments: list[Segment] = []
        self.last_handles: list[tuple[Point, dict[str, Any]]] = []

    def add_point(self, point: Point, kind: str | None, details: dict[str, Any]) -> None:
        if kind is None:
            self.last_handles.append((point, details))
        else:
            self.segments.append(Segment(kind, self.last_handles, point, details))
            self.last_handles = []

    def finish(self) -> None:
        """Gives the last handles to the closing segment, and each curve one cubic at most."""
        if self.segments and self.segments[0].kind != "move":
            self.segments[0].handles[:0] = self.last_handles
            self.last_handles = []
        if any(each.kind == "curve" and len(each.handles) != 2 for each in self.segments):
            closing, *others = map(_plain_segments, self.segments)
            self.segments = closing[-1:] + [each for run in others for each in run] + closing[:-1]

    def kinds(self) -> list[str]:
        """The calls that a segment pen would get, as fontTools names them in its errors."""
        kinds = [segment.kind for segment in self.segments]
        if not kinds:
            return ["qcurve", "close"] if self.last_handles else []
        return [*kinds, "end"] if kinds[0] == "move" else ["move", *kinds[1:], kinds[0], "close"]

    def cubic(self, index: int) -> tuple[Point, Point, Point, Point]:
        (first, _), (second, _) = self.segments[index].handles
        return self.segments[index - 1].node, first, second, self.segments[index].node

    def draw_points(self, pen: Any) -> None:
        pen.beginPath(**self.details)
        for index, (kind, handles, node, details) in enumerate(self.segments):
            for handle, handle_details in handles if index else ():
                pen.addPoint(handle, None, **handle_details)
            pen.addPoint(node, kind, **details)
        closing = self.segments[0].handles if self.segments else []
        for handle, handle_details in closing + self.last_handles:
            pen.addPoint(handle, None, **handle_details)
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
        self.contours[-1].add_point(pt, segmentType, {"smooth": smooth, "name": name, **kwargs})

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
    for index, segment in enumerate(masters[0].segments):
        if segment.kind != "curve":
            continue
        cubics = [contour.cubic(index) for contour in masters]
        splines = curves_to_quadratic(cubics, max_errors, all_quadratic)
        count_spline(stats, splines[0])
        if not all_quadratic and len(splines[0]) == len(cubics[0]):
            continue
        changed = True
        for contour, spline in zip(masters, splines):
            _, _, node, details = contour.segments[index]
            handles: list[tuple[Point, dict[str, Any]]] = [(point, {}) for point in spline[1:-1]]
            contour.segments[index] = Segment("qcurve", handles, node, details)
    return changed


def _plain_segments(segment: Segment) -> list[Segment]:
    """The protocol also calls a line, a quadratic and a run of cubics a curve."""
    if segment.kind != "curve" or len(segment.handles) == 2:
        return [segment]
    if len(segment.handles) < 2:
        return [segment._replace(kind="qcurve" if segment.handles else "line")]
    points = [point for point, _ in segment.handles] + [segment.node]
    cubics = [
        Segment("curve", [(first, {}), (second, {})], node, {"smooth": True})
        for first, second, node in decomposeSuperBezierSegment(points)
    ]
    return [*cubics[:-1], cubics[-1]._replace(details=segment.details)]
