"""Design spaces as fontTools writes and builds them."""
import pytest
from fontTools.designspaceLib import DesignSpaceDocument
from support import cubic_ufo
from ufo2ft import compileVariableTTF

import cubist


def designspace(folder, twists):
    document = DesignSpaceDocument()
    document.addAxisDescriptor(name="Width", tag="wdth", minimum=100, default=100, maximum=200)
    for width, widening in ((100, 0.0), (200, 0.2)):
        ufo = cubic_ufo(widening)
        corners = [(0, 0), (width, 0), (width, 300), (0, 300)]
        start, *others = corners[2:] + corners[:2] if twists and widening else corners
        pen = ufo.newGlyph("I").getPen()
        pen.moveTo(start)
        for corner in others:
            pen.lineTo(corner)
        pen.closePath()
        ufo.save(folder / f"{width}.ufo")
        document.addSourceDescriptor(path=str(folder / f"{width}.ufo"), font=ufo,
                                     location={"Width": width})
    document.write(folder / "Trial.designspace")
    return document


@pytest.mark.parametrize("twists", [False, True])
def test_the_sources_and_the_built_font_get_one_verdict(tmp_path, twists):
    compileVariableTTF(designspace(tmp_path, twists)).save(tmp_path / "Trial.ttf")
    for name in ("Trial.designspace", "Trial.ttf"):
        report = cubist.inspect(tmp_path / name, severity="error")
        found = [(outline["name"], finding["location"])
                 for outline in report.data["outlines"] for finding in outline["findings"]]
        # The area goes with (1 - 3t)(1 - 2t), which is least at t = 5/12.
        worst = {"wdth": pytest.approx(100 + 500 / 12, abs=2)}
        assert found == ([("I", worst)] if twists else [])
        assert report.passed != twists and report.data["design_space"]["proven"] > 0


def test_a_comparison_has_a_page():
    assert "M0 0L9 0L9 2" in cubist.compare("M0 0H9", "M0 0H9V2").to_page()
