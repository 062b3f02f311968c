import math

import pytest
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from support import LETTERS, QUADRATIC_FONT, curve, measured, traced

from cubist.cu2qu import curve_to_quadratic
from cubist.pens import Qu2CuPen
from cubist.qu2cu import quadratic_to_curves

BEND = [(0, 0), (0, 110), (90, 200), (200, 200)]


def test_a_spline_becomes_the_cubic_that_it_came_from():
    [cubic] = quadratic_to_curves([curve_to_quadratic(BEND, 0.01)], 0.1)
    assert measured(curve("curveTo", BEND), curve("curveTo", cubic)) < 0.12


def test_a_lone_quadratic_stays_unless_all_must_be_cubic():
    corner = [[(0, 0), (3, 3), (6, 0)], [(6, 0), (9, 3), (12, 0)]]
    assert quadratic_to_curves(corner) == [tuple(each) for each in corner]
    assert quadratic_to_curves(corner[:1], all_cubic=True) == [((0, 0), (2, 2), (4, 2), (6, 0))]
    assert quadratic_to_curves([[0j, 3 + 3j, 6 + 0j]], all_cubic=True) == [(0, 2 + 2j, 4 + 2j, 6)]
    assert quadratic_to_curves([]) == []


@pytest.mark.parametrize("quads", [
    [[(0, 0), (1, 1)]], [[]], [BEND, BEND], [[(math.nan, 0)] * 3], 5])
def test_bad_arguments_raise(quads):
    with pytest.raises((TypeError, ValueError)):
        quadratic_to_curves(quads)


@pytest.mark.parametrize("all_cubic", [False, True])
def test_the_pen_merges_real_glyphs(all_cubic):
    glyphs = TTFont(QUADRATIC_FONT).getGlyphSet()
    before = after = 0
    for name in LETTERS:
        out = RecordingPen()
        glyphs[name].draw(Qu2CuPen(out, 2, all_cubic))
        assert measured(glyphs[name].draw, out.replay) < 2.1
        assert not all_cubic or "qCurveTo" not in dict(out.value)
        before += traced(glyphs[name].draw).curves
        after += traced(out.replay).curves
    assert after < 0.6 * before


def test_the_pen_takes_a_contour_without_nodes():
    def draw(pen):
        pen.qCurveTo((0, 0), (100, 0), (100, 100), (0, 100), None)
        pen.closePath()

    assert measured(draw, lambda pen: draw(Qu2CuPen(pen, 0.5, all_cubic=True))) < 0.52
