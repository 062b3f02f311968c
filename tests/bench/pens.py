"""Times the pens beside fontTools' compiled cu2qu, on all glyphs of a font. tools/bench runs it."""
import sys
import time

from fontTools.cu2qu import cu2qu
from fontTools.pens import cu2quPen
from fontTools.pens.recordingPen import RecordingPen, RecordingPointPen
from fontTools.pens.pointPen import SegmentToPointPen
from fontTools.ttLib import TTFont

from cubist import pens


def recorded(glyph, as_points):
    pen = RecordingPointPen() if as_points else RecordingPen()
    glyph.draw(SegmentToPointPen(pen) if as_points else pen)
    return pen


class Bare:
    """Stands for a pen that converts nothing, to show what drawing alone takes."""

    def __new__(cls, pen, *_, **__):
        return pen


def timed(drawings, pen_class):
    stats = {}
    start = time.process_time()
    for drawing in drawings:
        drawing.replay(pen_class(type(drawing)(), 1.0, stats=stats))
    return time.process_time() - start, sum(int(size) * count for size, count in stats.items())


assert cu2qu.COMPILED
glyphs = TTFont(sys.argv[1]).getGlyphSet()
for name in ("Cu2QuPen", "Cu2QuPointPen"):
    drawings = [recorded(glyphs[each], "Point" in name) for each in glyphs.keys()]
    rounds = [[timed(drawings, getattr(each, name)) for each in (pens, cu2quPen)] for _ in range(7)]
    (ours, our_count), (theirs, their_count) = map(min, zip(*rounds))
    drawing, _ = min(timed(drawings, Bare) for _ in range(7))
    print(f"{name + ' / fontTools':46}{ours:8.3f} s{theirs:8.3f} s{theirs / ours:8.2f}"
          f"   {our_count} and {their_count} quadratics; {drawing:.3f} s without either")
