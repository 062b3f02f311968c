"""Inputs, and a measure of distance that shares no code with the library."""
import pathlib

import numpy as np
import ufoLib2
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

ROOT = pathlib.Path(__file__).resolve().parents[2]
FONTS = ROOT / "fonts"
CUBIC_FONT = next(pathlib.Path("/usr/share/fonts").rglob("Cantarell-Regular.otf"))
QUADRATIC_FONT = next(pathlib.Path("/usr/share/fonts").rglob("DejaVuSerif.ttf"))
LETTERS = "abegsGQRS"


class PolylinePen(BasePen):
    """fontTools raises quadratics to cubics for it."""

    def __init__(self, glyph_set=None):
        super().__init__(glyph_set)
        self.runs = []
        self.curves = 0

    def _moveTo(self, point):
        self.start = point

    def _lineTo(self, point):
        self.runs.append(np.linspace(self._getCurrentPoint(), point, 4))

    def _curveToOne(self, *points):
        t = np.linspace(0, 1, 48)[:, None]
        a, b, c, d = np.array([self._getCurrentPoint(), *points], float)
        s = 1 - t
        self.runs.append(s**3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t**3 * d)
        self.curves += 1

    def _closePath(self):
        self._lineTo(self.start)


def traced(draw):
    pen = PolylinePen()
    draw(pen)
    return pen


def measured(first, second):
    """The Hausdorff distance between two drawings, to about 1/10,000 of a curve's length."""
    def one_way(points, runs):
        starts = np.concatenate([run[:-1] for run in runs])
        steps = np.concatenate([np.diff(run, axis=0) for run in runs])
        offsets = np.concatenate(points)[:, None] - starts
        shares = ((offsets * steps).sum(2) / np.maximum((steps**2).sum(1), 1e-30)).clip(0, 1)
        return np.linalg.norm(offsets - shares[..., None] * steps, axis=2).min(1).max()

    a, b = traced(first).runs, traced(second).runs
    return max(one_way(a, b), one_way(b, a))


def curve(method, points):
    def draw(pen):
        pen.moveTo(tuple(points[0]))
        getattr(pen, method)(*map(tuple, points[1:]))
        pen.endPath()
    return draw


def cubic_ufo(widening=0.0):
    """Letters of a real font. Widening grows with x, so the result is no affine image."""
    glyphs = TTFont(CUBIC_FONT).getGlyphSet()
    ufo = ufoLib2.Font()
    ufo.info.familyName, ufo.info.styleName, ufo.info.unitsPerEm = "Trial", f"W{widening}", 1000
    for name in LETTERS:
        glyph = ufo.newGlyph(name)
        glyph.unicode, glyph.width = ord(name), glyphs[name].width
        glyphs[name].draw(glyph.getPen())
        for point in (point for contour in glyph for point in contour):
            point.x = round(point.x * (1 + widening * point.x / 1000))
    return ufo
