import copy
import math
import pickle
import signal
import threading
import time
import warnings
from xml.etree import ElementTree

import pytest
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from support import QUADRATIC_FONT, measured

import cubist
from cubist import Path

CIRCLE = Path("M10 0A10 10 0 0 1-10 0A10 10 0 0 1 10 0Z")


def test_elevation_is_exact():
    path, bound = cubist.normalise(Path("M0 0q3 3 6 0"), tolerance=0.01)
    assert (str(path), bound) == ("M0 0C2 2 4 2 6 0", 0)


def test_measures_of_a_circle():
    assert CIRCLE.length == pytest.approx(20 * math.pi)
    assert CIRCLE.area == pytest.approx(100 * math.pi)
    assert CIRCLE.reversed().winding_number((1, 1)) == -1
    assert CIRCLE.transformed("scale(2)").bounds == pytest.approx((-20, -20, 20, 20))
    assert Path().bounds is None and not Path()


def test_options_reach_the_library():
    ring = cubist.normalise(CIRCLE, outline_strokes=True, stroke_width=2, tolerance=1e-4).path
    assert ring.area == pytest.approx(40 * math.pi, rel=1e-3)
    polygon = cubist.normalise(CIRCLE, to="lines", tolerance=0.1, transform=(2, 0, 0, 2, 0, 0))
    assert {call for call, _ in polygon.path} == {"moveTo", "lineTo", "closePath"}
    gap = cubist.distance(polygon.path, CIRCLE.transformed("scale(2)"))
    assert 0.05 < gap.lower <= polygon.error_bound <= 0.1


def test_booleans():
    a, b = Path("M0 0H2V2H0Z"), Path("M1 1H3V3H1Z")
    assert [each.area for each in (a | b, a & b, a - b, a ^ b)] == [7, 1, 3, 6]
    assert cubist.combine(a, "subtract", a, tolerance=0.1).path == Path() == Path() | Path()
    assert cubist.remove_overlaps(Path(f"{a}{b}"), fill_rule="evenodd").path.area == 6


def test_masters_get_one_structure():
    masters = [Path("M0 0C0 9 9 9 9 0"), Path("M0 0C0 900 900 900 900 0")]
    small, large = cubist.normalise_masters(masters, to="quadratic", tolerance=1)
    assert len(list(small.path)) == len(list(large.path)) > 4


def test_iterating_gives_the_calls_of_draw():
    path, pen = Path("M0 0L1 0Q2 0 2 1T3 2C1 1 2 2 3 3ZM5 5L6 6"), RecordingPen()
    path.draw(pen)
    assert list(path) == pen.value
    again = Path()
    pen.replay(again.getPen())
    assert again == path != CIRCLE
    pen = RecordingPen()
    path.draw(pen, implied_points=True)
    assert pen.value[2] == ("qCurveTo", ((2, 0), (2, 2), (3, 2)))


def test_a_composite_glyph_can_be_drawn_into_a_path():
    glyphs, path = TTFont(QUADRATIC_FONT).getGlyphSet(), Path()
    with pytest.raises(ValueError, match="glyph set"):
        glyphs["eacute"].draw(path.getPen())
    glyphs["eacute"].draw(path.getPen(glyphs))
    assert measured(path.draw, cubist.Font(QUADRATIC_FONT).glyph("eacute").draw) < 1e-6


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickling_is_exact(protocol):
    for path in (Path(), Path("M1 1Z"), CIRCLE.transformed("skewX(17)")):
        assert pickle.loads(pickle.dumps(path, protocol)) == path == copy.deepcopy(path)
    result = cubist.normalise(CIRCLE)
    assert list(pickle.loads(pickle.dumps(result, protocol))) == list(result)
    with pytest.raises(TypeError):
        pickle.dumps(cubist.distance(CIRCLE, CIRCLE), protocol)


def test_an_error_knows_its_place_even_in_another_process():
    with pytest.raises(cubist.Error) as caught:
        Path("M0 0\nL1")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.column) == (None, 2, 3)
    assert error.message in str(error)


def test_warnings_go_through_the_warnings_module():
    with pytest.warns(cubist.CubistWarning, match="rounding") as caught:
        cubist.normalise(Path("M.4 .4L9 9"), precision=0, tolerance=0.01)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("name", [
    "tolerance", "max_length", "offset", "stroke_width", "stroke_miterlimit", "stroke_dashoffset",
    "stroke_dasharray", "transform", "precision", "to", "simplify", "tolerence"])
@pytest.mark.parametrize("value", [math.nan, "wide", [math.nan] * 6, object()], ids=repr)
def test_bad_options_raise(name, value):
    with pytest.raises((TypeError, ValueError, cubist.Error)):
        cubist.normalise(CIRCLE, outline_strokes=True, **{name: value})


@pytest.mark.parametrize("misuse", [
    lambda: cubist.normalise(None), lambda: cubist.normalise("M0 0"), lambda: Path(5),
    lambda: cubist.normalise_masters([None]), lambda: CIRCLE | None, lambda: Path.draw(None, None),
    lambda: Path.getPen(None), lambda: Path().getPen().lineTo((1, 1)),
    lambda: Path().getPen().moveTo((math.nan, 0)), lambda: Path().getPen().qCurveTo(),
    lambda: Path().getPen().closePath(), lambda: cubist.combine(CIRCLE, "add", CIRCLE),
    lambda: Path.__new__(Path).__setstate__(([(9, [])],))])
def test_misuse_raises(misuse):
    with pytest.raises((TypeError, ValueError)):
        misuse()


def test_a_pen_may_raise_or_draw_into_the_same_path():
    class Refusing:
        def moveTo(self, point):
            raise KeyError(point)

    with pytest.raises(KeyError):
        CIRCLE.draw(Refusing())
    path = Path("M0 0L1 1")
    path.draw(path.getPen())
    assert str(path) == "M0 0L1 1M0 0L1 1"


def test_a_path_is_a_picture_in_a_notebook():
    assert ElementTree.fromstring(CIRCLE._repr_svg_()).findall(".//{*}path")


def test_other_threads_run_during_a_long_call_and_ctrl_c_ends_it():
    long = Path("M0 0q5 5 10 0" + "t10 0" * 300_000)
    started = threading.Event()

    def interrupt():
        started.wait()
        time.sleep(0.05)
        signal.raise_signal(signal.SIGINT)

    other = threading.Thread(target=interrupt)
    other.start()
    # A warning comes only from a call that has run to its end.
    with pytest.raises(KeyboardInterrupt), warnings.catch_warnings(record=True) as finished:
        warnings.simplefilter("always")
        started.set()
        cubist.normalise(long, simplify="fewest", to="quadratic", tolerance=1e-3, precision=0)
    other.join()
    assert not finished
