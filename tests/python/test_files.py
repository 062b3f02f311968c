import io
import math
import shutil
import subprocess
import warnings
from xml.etree import ElementTree

import pytest
import ufoLib2
from fontTools.ttLib import TTFont
from support import CUBIC_FONT, FONTS, QUADRATIC_FONT, cubic_ufo, measured

import cubist

DISC = b"""<svg xmlns="http://www.w3.org/2000/svg" width="20mm" height="20mm" viewBox="0 0 10 10">
<circle id="disc" class="red" cx="5" cy="5" r="2" transform="translate(1)"/></svg>"""


def test_a_font_from_a_file_bytes_or_a_family():
    reference = TTFont(QUADRATIC_FONT)
    file = QUADRATIC_FONT
    for source in (file, str(file), file.read_bytes(), "DejaVu Serif"):
        font = cubist.Font(source)
        assert (font.glyph_names, font.units_per_em) == (reference.getGlyphOrder(), 2048)
    glyph = font.glyph_for("g")
    assert (glyph.name, glyph.codepoints) == ("g", [0x67])
    assert glyph.advance == reference["hmtx"]["g"][0]
    assert measured(font.glyph(glyph.id).draw, reference.getGlyphSet()["g"].draw) < 1e-6
    assert "g" in font and "no such" not in font
    assert 0 < font.glyph("g", simplify=True).error_bound <= 2.048
    assert ElementTree.fromstring(glyph._repr_svg_()).findall(".//{*}path")


def test_a_variable_font():
    font = cubist.Font(FONTS / "Variable.ttf")
    heavy = cubist.Font(FONTS / "Variable.ttf", variations={"wght": font.axes["wght"][2]})
    assert [glyph.name for glyph in font] == TTFont(FONTS / "Variable.ttf").getGlyphOrder()
    assert [glyph.outline for glyph in heavy] != [glyph.outline for glyph in font]


@pytest.mark.parametrize("misuse", [
    lambda: cubist.Font(b"not a font"), lambda: cubist.Font(FONTS / "missing.ttf"),
    lambda: cubist.Font(None), lambda: cubist.Font(CUBIC_FONT).glyph(10**6),
    lambda: cubist.Font(CUBIC_FONT).glyph(-1), lambda: cubist.Font(CUBIC_FONT).glyph("no such"),
    lambda: cubist.Font(FONTS / "Variable.ttf", variations={"wght": math.nan}),
    lambda: cubist.Document(b"<svg"), lambda: cubist.Document(DISC, keep=["all"]),
    lambda: cubist.Document(DISC).fitted((0, 0, math.nan, 1)), lambda: cubist.Document("a\0b"),
    lambda: cubist.convert(CUBIC_FONT), lambda: cubist.convert(CUBIC_FONT, format="ufo"),
    lambda: cubist.convert(CUBIC_FONT, format="ttf", tolerance=math.nan),
    lambda: cubist.convert(CUBIC_FONT, format="ttf", flavour="otf"),
    lambda: cubist.text_to_pdf(CUBIC_FONT, "a", page_size="B9"),
    lambda: cubist.text_to_pdf(CUBIC_FONT, "a", font_size=math.nan),
    lambda: cubist.text_to_path(CUBIC_FONT, "a", fallbacks=[None])])
def test_misuse_raises(misuse):
    with pytest.raises((TypeError, ValueError, cubist.Error)):
        misuse()


def test_a_document(tmp_path):
    document = cubist.Document(DISC, keep=["classes"])
    grown = cubist.normalise(document, offset="2mm", tolerance=1e-4)
    [disc] = grown.outlines()
    assert (disc.id, disc.path.bounds) == ("disc", pytest.approx((3, 2, 9, 8), abs=1e-4))
    grown.save(tmp_path / "a.svg")
    assert ElementTree.parse(tmp_path / "a.svg").find(".//{*}path").get("class") == "red"
    assert str(grown) == grown._repr_svg_()


def test_a_warning_names_its_file_and_line(tmp_path):
    (tmp_path / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">'
                                    '\n<script/><circle r="1"/></svg>')
    with pytest.warns(cubist.CubistWarning, match="script") as caught:
        cubist.Document(tmp_path / "a.svg")
    assert (caught[0].message.file, caught[0].message.line) == (str(tmp_path / "a.svg"), 2)


def test_text(tmp_path):
    lines = [f"office {number}" for number in range(60)]
    pdf = cubist.text_to_pdf(QUADRATIC_FONT, "\n".join(lines), tmp_path / "a.pdf", page_size="A5")
    text = subprocess.check_output(["pdftotext", "-raw", "-", "-"], input=pdf).decode()
    assert text.split() == " ".join(lines).split() and text.count("\f") == 2
    assert (tmp_path / "a.pdf").read_bytes() == pdf
    font = cubist.Font(QUADRATIC_FONT)
    word = cubist.text_to_path(font, "ll", font_size=1024).path
    assert word.area == pytest.approx(2 * font.glyph("l").outline.area / 4)


def test_convert(tmp_path):
    result = cubist.convert(CUBIC_FONT, tmp_path / "a.TTF")
    subprocess.check_call(["ots-sanitize", tmp_path / "a.TTF"])
    before, after = (TTFont(each).getGlyphSet() for each in (CUBIC_FONT, io.BytesIO(result.data)))
    assert measured(before["g"].draw, after["g"].draw) <= result.error_bound + 0.05 < 1.06
    assert cubist.convert(result.data, format="woff2").data.startswith(b"wOF2")

    cubic_ufo().save(tmp_path / "a.ufo")
    cubist.convert(tmp_path / "a.ufo", tmp_path / "b.ufo", flavour="ttf")
    assert "qcurve" in {point.type for point in ufoLib2.Font.open(tmp_path / "b.ufo")["g"][0]}


def test_convert_loses_nothing(tmp_path):
    source = shutil.copy(FONTS / "Variable.ttf", tmp_path)
    with pytest.raises(ValueError, match="input"):
        cubist.convert(source, source)
    with warnings.catch_warnings(), pytest.raises(cubist.CubistWarning):
        warnings.simplefilter("error")
        cubist.convert(source, tmp_path / "instance.otf")
    assert [file.name for file in tmp_path.iterdir()] == ["Variable.ttf"]


def test_a_documents_bound_covers_its_clips() -> None:
    clipped = cubist.Document(b"<svg><clipPath id='c'><circle r='40'/></clipPath>"
                              b"<rect width='9' height='9' clip-path='url(#c)'/></svg>")
    assert 1 < cubist.normalise(clipped, to="lines", tolerance=2).error_bound <= 2


def test_inspecting_and_comparing() -> None:
    square = cubist.Path("M0 0H9V9H0Z")
    assert cubist.inspect(square) and cubist.compare(square, "M9 9H0V0H9Z")
    moved = cubist.compare(square, "M0 0H9V11H0Z", tolerance=1)
    assert not moved.passed and "not met" in str(moved)
    assert moved.data["lower"] <= 2 <= moved.data["upper"]
    crossed = cubist.Path("M0 0H9V9H0ZM5 5H20V20H5Z")
    assert "overlap" in str(cubist.inspect(crossed)) and not cubist.inspect(crossed)
    assert cubist.inspect(crossed, ignore=["overlap"])
    with pytest.raises(ValueError):
        cubist.inspect(square, ignore=["overlaps"])


def test_minifying(tmp_path):
    source = tmp_path / "a.svg"
    source.write_text("<svg viewBox='0 0 9 9'> <path d='M 0 0 H 4.004 V 9 Z'/> </svg>")
    result = cubist.minify(source, tolerance="0.1%")
    assert str(result) == '<svg viewBox="0 0 9 9"><path d="m0 0h4v9Z"/></svg>'
    assert 0.004 <= result.error_bound <= 0.009
    assert cubist.minify(source.read_bytes(), tolerance=0.009).text == result.text
    assert cubist.minify_path_data("M 0 0 L 5 0 L 9 0", stroke_width=2).text == "m0 0h9"
    with pytest.raises(cubist.Error, match="not SVG"):
        cubist.minify(b"<html/>")
    with pytest.raises(TypeError):
        cubist.minify(source, tolerance="fine")


def test_a_report(tmp_path):
    file = tmp_path / "report.pdf"
    font = cubist.Font("DejaVu Serif", bold=0.02, slant=0.2)
    figure = cubist.Document(b"<svg width='40' height='20'><circle r='9'/></svg>")
    assert figure.page_size == (30, 15) and figure.to_pdf().startswith(b"%PDF")
    with cubist.Pdf(file, author="Us") as pdf:
        pdf.add_page("A5", label="i")
        width = pdf.draw_text(font, "Read on", (72, 500), colour=(0, 0, 1))
        below = 500 + 12 * font.underline_position / font.units_per_em
        pdf.stroke(cubist.Path(f"M72 {below}h{width}"), stroke_width=0.5)
        pdf.add_link((72, 497, 72 + width, 510), "#figure")
        pdf.begin_clip(cubist.Path("M0 0H300V300H0Z"))
        pdf.draw_figure(figure, "translate(72 72)")
        pdf.fill(cubist.Path("M0 0H9V9Z"), opacity=0.5)
        pdf.end_clip()
        pdf.add_destination("figure", (0, 100))
        pdf.add_bookmark("Figure", (0, 100))
        with pytest.raises(cubist.Error, match="neither PNG nor JPEG"):
            pdf.draw_image(b"GIF89a", (0, 0, 1, 1))
    subprocess.run(["qpdf", "--check", file], check=True, capture_output=True)
    assert subprocess.check_output(["pdftotext", file, "-"]).split() == [b"Read", b"on"]

    before = file.read_bytes()
    with pytest.raises(ZeroDivisionError), cubist.Pdf(file) as pdf:
        pdf.add_page((100, 100 / 0))
    assert file.read_bytes() == before
