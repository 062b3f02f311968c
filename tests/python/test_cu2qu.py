import math

import numpy as np
import pytest
from fontTools import cu2qu as theirs
from fontTools.cu2qu import errors
from fontTools.pens import cu2quPen
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPen, RecordingPointPen
from support import LETTERS, cubic_ufo, curve, measured, traced

from cubist.cu2qu import (
    curve_to_quadratic, curves_to_quadratic, fonts_to_quadratic, glyph_to_quadratic)
from cubist.pens import Cu2QuMultiPen, Cu2QuPen, Cu2QuPointPen

ARCH = [(0, 0), (0, 300), (400, 300), (400, 0)]
PARABOLA = [(0, 0), (2, 2), (4, 2), (6, 0)]


def area(draw):
    pen = AreaPen()
    draw(pen)
    return pen.value


def test_an_elevated_quadratic_comes_back():
    assert np.allclose(curve_to_quadratic(PARABOLA, 0.01), [(0, 0), (3, 3), (6, 0)])


def test_random_cubics_stay_within_the_tolerance_with_fewer_points():
    cubics = np.random.default_rng(1).uniform(0, 300, (40, 4, 2)).tolist()
    splines = [curve_to_quadratic(cubic, 1) for cubic in cubics]
    for cubic, spline in zip(cubics, splines):
        assert measured(curve("curveTo", cubic), curve("qCurveTo", spline)) < 1.1
        assert [spline[0], spline[-1]] == [tuple(cubic[0]), tuple(cubic[3])]
    assert sum(map(len, splines)) < sum(len(theirs.curve_to_quadratic(c, 1)) for c in cubics)


def test_the_tolerance_holds_between_masters():
    masters = np.array([ARCH, [(0, 0), (0, 90), (30, 400), (150, 400)]], float)
    splines = np.array(curves_to_quadratic(masters, [2, 0.5]))
    for share in np.linspace(0, 1, 7):
        weights = [share, 1 - share]
        assert measured(curve("curveTo", np.average(masters, 0, weights)),
                        curve("qCurveTo", np.average(splines, 0, weights))) < 0.56


def test_a_cubic_may_stay_one():
    assert curve_to_quadratic(ARCH, 1, all_quadratic=False) == ARCH
    assert len(curve_to_quadratic(PARABOLA, 1, all_quadratic=False)) == 3


@pytest.mark.parametrize("cubic", [[(5, 5)] * 4, [(0, 0), (0, 0), (9, 9), (9, 9)],
                                   [(0, 0), (90, 0), (-40, 0), (50, 0)],
                                   [(0, 0), (90, 90), (-90, 90), (0, 0)]])
def test_degenerate_cubics(cubic):
    spline = curve_to_quadratic(cubic, 0.5)
    assert measured(curve("curveTo", cubic), curve("qCurveTo", spline)) < 0.55


def test_failures_are_those_of_fonttools():
    for tolerance in (1e-9, 0, -1):
        with pytest.raises(errors.ApproxNotFoundError):
            curve_to_quadratic(ARCH, tolerance)
    with pytest.raises(ValueError):
        curves_to_quadratic([ARCH, ARCH], [1])
    assert curves_to_quadratic([], []) == []


@pytest.mark.parametrize("cubic, tolerance", [
    (ARCH[:3], 1), (ARCH + ARCH, 1), ([(math.nan, 0), *ARCH[1:]], 1), (ARCH, math.nan),
    ([(math.inf, 0), *ARCH[1:]], 1), (None, 1), ("abcd", 1), ([1, 2, 3, 4], 1), (ARCH, "1"),
    ([(0, 0, 0)] * 4, 1), ([("0", 0)] * 4, 1)])
def test_bad_arguments_raise(cubic, tolerance):
    with pytest.raises((TypeError, ValueError)):
        curve_to_quadratic(cubic, tolerance)


@pytest.mark.parametrize("reverse", [False, True])
def test_the_pen_draws_the_glyph_with_fewer_curves(reverse):
    counts, stats = np.zeros(2), {}
    for glyph in cubic_ufo():
        ours, other = RecordingPen(), RecordingPen()
        glyph.draw(Cu2QuPen(ours, 1, reverse, stats))
        glyph.draw(cu2quPen.Cu2QuPen(other, 1, reverse))
        assert [call for call, _ in ours.value] == [call for call, _ in other.value]
        assert measured(glyph.draw, ours.replay) < 1.05
        assert (area(ours.replay) < 0) == reverse
        counts += traced(ours.replay).curves, traced(other.replay).curves
    assert counts[0] < 0.9 * counts[1]
    assert sum(int(handles) * count for handles, count in stats.items()) == counts[0]


def test_the_pen_takes_every_form_of_curve():
    many = curve("curveTo", [(0, 0), (0, 100), (100, 200), (200, 100), (200, 0)])
    for source in (many, curve("curveTo", ARCH[:3]), curve("curveTo", ARCH[:2])):
        assert measured(source, lambda pen: source(Cu2QuPen(pen, 0.5))) < 0.55
    with pytest.raises(ValueError):
        Cu2QuPen(RecordingPen(), 1).curveTo(*ARCH[1:])


def test_the_point_pen_keeps_names_identifiers_and_components():
    out = RecordingPointPen()
    pen = Cu2QuPointPen(out, 1)
    pen.beginPath(identifier="contour")
    pen.addPoint(ARCH[2])
    pen.addPoint(ARCH[3], "curve", True, "end", identifier="node")
    pen.addPoint(ARCH[0], "line")
    pen.addPoint(ARCH[1])
    pen.endPath()
    pen.addComponent("a", (1, 0, 0, 1, 5, 5), identifier="part")
    assert out.value[0] == ("beginPath", (), {"identifier": "contour"})
    assert out.value[1] == ("addPoint", (ARCH[3], "qcurve", True, "end"), {"identifier": "node"})
    assert [call[1][0] for call in out.value[3:-2]] == curve_to_quadratic(ARCH, 1)[1:-1]
    assert out.value[-1] == ("addComponent", ("a", (1, 0, 0, 1, 5, 5)), {"identifier": "part"})


@pytest.mark.parametrize("reverse", [False, True])
def test_the_multi_pen_keeps_masters_alike(reverse):
    masters = [ARCH, [(0, 0), (200, 200), (-200, 200), (0, 0)]]  # Only one has a closing line.
    outs = [RecordingPen(), RecordingPen()]
    pen = Cu2QuMultiPen(outs, 1, reverse)
    pen.moveTo([master[:1] for master in masters])
    pen.curveTo([master[1:] for master in masters])
    pen.closePath()
    first, second = ([(call, len(points)) for call, points in out.value] for out in outs)
    assert first == second
    assert area(outs[0].replay) == pytest.approx(72000 if reverse else -72000, rel=0.01)


def test_fonts_convert_once_and_stay_compatible():
    fonts = [cubic_ufo(), cubic_ufo(0.5)]
    assert fonts_to_quadratic(fonts, reverse_direction=True) == set(LETTERS)
    for name in LETTERS:
        first, second = ([p.type for contour in font[name] for p in contour] for font in fonts)
        assert first == second and "curve" not in first
    assert measured(cubic_ufo(0.5)["g"].draw, fonts[1]["g"].draw) < 1.05
    assert area(fonts[0]["a"].draw) < 0
    assert not fonts_to_quadratic(fonts, reverse_direction=True)
    assert not glyph_to_quadratic(fonts[0]["a"])
    with pytest.raises(TypeError):
        fonts_to_quadratic([cubic_ufo()], max_err=1, max_err_em=0.001)


def test_incompatible_masters_are_named_as_fonttools_names_them():
    def failures(convert):
        fonts = [cubic_ufo(), cubic_ufo()]
        del fonts[1]["a"].contours[-1]
        next(p for p in fonts[1]["R"][0] if p.type == "curve").type = "qcurve"
        with pytest.raises(errors.IncompatibleFontsError) as caught:
            convert(fonts)
        return {name: str(error) for name, error in caught.value.glyph_errors.items()}

    from fontTools.cu2qu import ufo
    assert failures(fonts_to_quadratic) == failures(ufo.fonts_to_quadratic)
