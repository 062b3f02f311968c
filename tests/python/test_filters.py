import subprocess
import sys

import pytest
import ufo2ft
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont
from support import LETTERS, cubic_ufo, measured

import cubist
from cubist.booleans import union
from cubist.filters import RemoveOverlapsFilter

TO_QUADRATIC = ["--filter", "cubist.filters::CubicToQuadraticFilter"]
NO_OVERLAPS = ["--keep-overlaps", "--filter", "cubist.filters::RemoveOverlapsFilter(pre=True)"]
SQUARES = cubist.Path("M0 0H20V20H0Z M10 10H30V30H10Z")
WITH_ROUNDING = 1 + 0.71 + 0.05


def fontmake(output, *arguments):
    subprocess.check_call([sys.executable, "-m", "fontmake", *arguments, "--output-path", output])
    subprocess.check_call(["ots-sanitize", output])
    return TTFont(output)


def points(font):
    return sum(len(font["glyf"][name].coordinates) for name in LETTERS)


def area(glyph):
    pen = AreaPen()
    glyph.draw(pen)
    return pen.value


def test_fontmake_builds_a_static_font_with_fewer_points(tmp_path):
    ufo = cubic_ufo()
    ufo.save(tmp_path / "a.ufo")
    arguments = ["-u", tmp_path / "a.ufo", "-o", "ttf"]
    ours = fontmake(tmp_path / "ours.ttf", *arguments, *NO_OVERLAPS, *TO_QUADRATIC)
    assert points(ours) < points(fontmake(tmp_path / "default.ttf", *arguments))
    for name in LETTERS:
        assert measured(ufo[name].draw, ours.getGlyphSet()[name].draw) < WITH_ROUNDING
        assert area(ours.getGlyphSet()[name]) < 0


def test_fontmake_builds_a_variable_font_with_fewer_points(tmp_path):
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Width", tag="wdth", minimum=100, default=100, maximum=150)
    for width, widening in ((100, 0.0), (150, 0.6)):
        cubic_ufo(widening).save(tmp_path / f"{width}.ufo")
        space.addSourceDescriptor(path=str(tmp_path / f"{width}.ufo"), location={"Width": width})
    space.write(tmp_path / "a.designspace")
    arguments = ["-m", tmp_path / "a.designspace", "-o", "variable", "--no-optimize-gvar"]
    ours = fontmake(tmp_path / "ours.ttf", *arguments, *TO_QUADRATIC)
    assert points(ours) < points(fontmake(tmp_path / "default.ttf", *arguments))
    wide = instantiateVariableFont(ours, {"wdth": 150}).getGlyphSet()
    assert measured(cubic_ufo(0.6)["S"].draw, wide["S"].draw) < WITH_ROUNDING


def test_a_ufo_can_ask_for_the_filter():
    ufo = cubic_ufo()
    default = points(ufo2ft.compileTTF(ufo))
    ufo.lib["com.github.googlei18n.ufo2ft.filters"] = [
        {"name": "cubicToQuadratic", "namespace": "cubist.filters"}]
    assert points(ufo2ft.compileTTF(ufo)) < default


@pytest.mark.parametrize("pre", [False, True])
def test_overlaps_go_before_or_after_the_conversion(pre):
    ufo = cubic_ufo()
    first, second = SQUARES.contours
    first.draw(TransformPen(ufo.newGlyph("part").getPen(), (1, 0, 0, 1, -5, 0)))
    pen = ufo.newGlyph("mixed").getPen()
    second.draw(pen)
    pen.addComponent("part", (1, 0, 0, 1, 5, 0))
    font = ufo2ft.compileTTF(ufo, filters=[RemoveOverlapsFilter(pre=pre)])
    assert area(font.getGlyphSet()["mixed"]) == -700


@pytest.mark.parametrize("has_contours", [False, True])
def test_components_fill_after_the_filter_what_they_did_before(has_contours):
    ufo = cubic_ufo()
    square = cubist.Path("M0 0H20V20H0Z")
    square.draw(ufo.newGlyph("square").getPen())
    cubist.Path("M5 5V15H15V5Z").draw(ufo.newGlyph("cut").getPen())
    parts = {"mirrored": ("square", (-1, 0, 0, 1, 30, 10)), "ring": ("cut", (1, 0, 0, 1, 0, 0))}
    for name, component in parts.items():
        pen = ufo.newGlyph(name).getPen()
        if has_contours:
            square.draw(pen)
        else:
            pen.addComponent("square", (1, 0, 0, 1, 0, 0))
        pen.addComponent(*component)
    RemoveOverlapsFilter()(ufo)
    assert abs(area(ufo["ring"])) == 400 - 100
    if has_contours:
        assert abs(area(ufo["mirrored"])) == 700
    else:
        assert len(ufo["mirrored"].components) == 2


@pytest.mark.parametrize("pen", ["getPen", "getPointPen"])
def test_union_takes_either_kind_of_pen(pen):
    ufo = cubic_ufo()
    SQUARES.draw(ufo.newGlyph("both").getPen())
    out = ufo.newGlyph("out")
    assert union(list(ufo["both"]), getattr(out, pen)()) < 30 / 4000
    assert (len(out), area(out)) == (1, 700)
