"""Icon fonts, web fonts and DXF, as fontTools and ezdxf read them."""
import io
import json
import math

import ezdxf
import pytest
from fontTools.ttLib import TTFont
from support import FONTS

import cubist

DOT = '<svg viewBox="0 0 20 10"><circle cx="5" cy="5" r="4"/></svg>'
SHEET = """<svg xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="50mm"
height="30mm" viewBox="0 0 100 60" fill="none">{}</svg>"""


def drawing(body, keep=(), **options):
    document = cubist.Document(SHEET.format(body).encode(), keep=keep)
    text = cubist.normalise(document, centre_lines=True, **options).to_dxf()
    read = ezdxf.read(io.StringIO(text))
    audit = read.audit()
    assert not audit.errors and not audit.fixes
    return read


def test_an_icon_font_from_memory_and_from_files(tmp_path):
    font = cubist.icon_font({"dot": DOT}, format="otf", name="Mine", codepoints={"old": 0xE000})
    assert font.codepoints == {"dot": 0xE001, "old": 0xE000} and font.error_bound <= 1
    read = TTFont(io.BytesIO(font.data))
    assert read["hmtx"][read.getBestCmap()[0xE001]] == (2000, 100)
    assert ".mine-dot::before" in font.css("Mine.otf")

    (tmp_path / "dot.svg").write_text(DOT)
    cubist.icon_font(tmp_path, tmp_path / "A.woff2", codepoints=tmp_path / "a.json",
                     css=tmp_path / "a.css")
    assert json.loads((tmp_path / "a.json").read_text()) == {"dot": 0xE000}
    assert TTFont(tmp_path / "A.woff2")["name"].getDebugName(1) == "A"
    with pytest.raises(ValueError, match="need an output"):
        cubist.icon_font({"dot": DOT}, css="a.css")


def test_a_minified_font():
    small = cubist.convert(FONTS / "Awkward.ttf", format="woff2", minify=True)
    assert len(small.data) < len(cubist.convert(FONTS / "Awkward.ttf", format="woff2").data)
    assert ("glyf" in TTFont(io.BytesIO(small.data))) == (small.flavour == "ttf")


def test_dxf_has_bulges_circles_millimetres_and_y_up():
    read = drawing('<path d="M10 10H30A10 10 0 0 1 40 20V50Z" stroke="red"/>'
                   '<circle cx="70" cy="20" r="6" stroke="#00f"/>', to="arcs")
    part, hole = read.modelspace()
    assert read.header["$INSUNITS"] == 4 and part.closed
    quarter = -math.tan(math.pi / 8)
    assert [number for point in part.get_points("xyb") for number in point] == pytest.approx(
        [5, 25, 0, 15, 25, quarter, 20, 20, 0, 20, 5, 0], abs=1e-4)
    assert (*hole.dxf.center, hole.dxf.radius) == pytest.approx((35, 20, 0, 3))
    colours = [read.layers.get(each.dxf.layer).rgb for each in (part, hole)]
    assert colours == [(255, 0, 0), (0, 0, 255)]


def test_a_stretched_stroke_has_circular_arcs():
    body = '<circle r="9" transform="translate(50 30) scale(3 1)" stroke="red"/>'
    ellipse, = drawing(body, to="arcs").modelspace()
    for arc in ellipse.virtual_entities():
        for point in arc.flattening(0.001):
            reach = math.hypot((point.x - 25) / 13.5, (point.y - 15) / 4.5)
            assert reach == pytest.approx(1, abs=0.003)


def test_names_of_layers_stay_text():
    layer = '<g inkscape:groupmode="layer" inkscape:label="{}"><path d="M0 0H9" stroke="red"/></g>'
    names = ["Cut&#10;0&#10;EOF", "a/b", "A_B", "0", "Gravür"]
    read = drawing("".join(map(layer.format, names)), keep=["layers"], to="lines")
    assert [each.dxf.layer for each in read.modelspace()] == [
        "Cut_0_EOF", "a_b", "A_B 2", "0 2", "Gravür"]


def test_joining_and_cutting():
    body = '<g stroke="red"><path d="M10 10H50V40"/><path d="M10 10V40H50"/>'
    body += '<path d="M50 10H10"/></g>'
    assert cubist.Document(SHEET.format(body).encode()).join_lines(tolerance="0.1mm")[1:] == (2, 1)
    part, = drawing(body, to="arcs", join=True, cut="red", offset="1mm").modelspace()
    assert max(x for x, *_ in part.get_points()) == pytest.approx(26)
    with pytest.warns(cubist.CubistWarning, match="were not lines and circular arcs"):
        assert "LWPOLYLINE" in cubist.Path("M0 0Q5 9 10 0").to_dxf()
