"""Masters, anchors and kept tables, as fontTools, ufo2ft and HarfBuzz read them."""
import json
import pathlib
import random
import subprocess
import warnings

import pytest
import ufo2ft
import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.models import VariationModel
from support import FONTS, QUADRATIC_FONT, cubic_ufo, measured

import cubist

pytestmark = pytest.mark.filterwarnings("ignore::cubist.CubistWarning")
MARKS = "x\u0301 q\u0303 q\u0323 AVATAR"


def shaped(file, text, *flags):
    command = ["hb-shape", "--output-format=json", "--no-glyph-names", *flags, file, text]
    return json.loads(subprocess.check_output(command))


def said(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        call()
    return "\n".join(str(each.message) for each in caught)


@pytest.fixture
def serif(tmp_path):
    file = tmp_path / "serif.ttf"
    subprocess.check_call(["hb-subset", QUADRATIC_FONT, "--text", MARKS + "office", "--glyph-names",
                           "--layout-features=*", "-o", file])
    cubist.convert(file, tmp_path / "serif.ufo")
    return file


@pytest.fixture
def family(tmp_path):
    """With an axis map, a sparse master, a rule, and kerning and anchors that vary."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=100, default=100, maximum=900,
                            map=[(100, 0), (400, 20), (900, 100)])
    masters = [cubic_ufo(0), cubic_ufo(0.3)]
    for i, master in enumerate(masters):
        master.kerning["a", "b"] = -20 - 40 * i
        master["a"].width += 50 * i
        master["a"].appendAnchor({"name": "top", "x": 200 + 90 * i, "y": 500})
        mark = master.newGlyph("acutecomb")
        mark.unicode = 0x301
        mark.appendAnchor({"name": "_top", "x": 0, "y": 480})
        space.addSourceDescriptor(font=master, name=f"m{i}", location={"Weight": 100 * i})
    masters[0].newLayer("middle").insertGlyph(cubic_ufo(0.02)["g"])
    space.addSourceDescriptor(font=masters[0], name="m", layerName="middle",
                              location={"Weight": 50})
    space.addRuleDescriptor(name="r", subs=[("s", "S")],
                            conditionSets=[[{"name": "Weight", "minimum": 70, "maximum": 100}]])
    space.addInstanceDescriptor(styleName="Regular", location={"Weight": 20})
    ufo2ft.compileVariableTTF(space).save(tmp_path / "family.ttf")
    return tmp_path / "family.ttf"


def test_masters_rebuild_the_font(family):
    file = family.with_name("Out.designspace")
    assert cubist.convert(family, file).error_bound <= 1
    space = DesignSpaceDocument.fromfile(file)
    space.loadSourceFonts(ufoLib2.Font.open)
    assert [each.layerName is None for each in space.sources].count(True) == 2
    sparse = [each.font.layers[each.layerName] for each in space.sources if each.layerName]
    assert [list(layer.keys()) for layer in sparse] == [["g"]]
    regular, = space.instances
    assert round(space.axes[0].map_backward(regular.location["Weight"])) == 400
    rebuilt = family.with_name("rebuilt.ttf")
    ufo2ft.compileVariableTTF(space, cubicConversionError=0.00025).save(rebuilt)
    for weight in (100, 400, 550, 900):
        text, at = "ab s g a\u0301", f"--variations=wght={weight}"
        assert shaped(rebuilt, text, at) == shaped(family, text, at)
        before, after = (cubist.Font(each, variations={"wght": weight})
                         for each in (family, rebuilt))
        assert measured(before.glyph("g").outline.draw, after.glyph("g").outline.draw) < 2.5


def test_the_bound_of_masters_holds_for_regions_that_no_masters_made(tmp_path):
    chance, font = random.Random(3), TTFont(FONTS / "Variable.ttf")
    tags = [axis.axisTag for axis in font["fvar"].axes]
    name = max(font.getGlyphOrder(), key=lambda each: font["glyf"][each].numberOfContours)
    count = len(font["glyf"][name].coordinates)
    for tents in ((0.25, 0.5, 0.75), (0, 0.375, 0.625), (0.5, 0.875, 1)):
        deltas = [(chance.randint(-30, 30), chance.randint(-30, 30)) for _ in range(count)]
        region = TupleVariation(dict.fromkeys(tags, tents), deltas + [(0, 0)] * 4)
        font["gvar"].variations[name].append(region)
    if "avar" in font:
        del font["avar"]
    font.save(tmp_path / "odd.ttf")
    bound = cubist.convert(tmp_path / "odd.ttf", tmp_path / "Odd.designspace").error_bound
    assert bound <= 1
    space = DesignSpaceDocument.fromfile(tmp_path / "Odd.designspace")
    space.loadSourceFonts(ufoLib2.Font.open)
    layers = [(each.font.layers[each.layerName or "public.default"], each)
              for each in space.sources]
    masters = [(layer[name], each) for layer, each in layers if name in layer]
    model = VariationModel([space.normalizeLocation(each.location) for _, each in masters])
    points = [[complex(p.x, p.y) for contour in glyph for p in contour] for glyph, _ in masters]
    for _ in range(6):
        place = {axis.name: round(chance.uniform(axis.default, axis.maximum))
                 for axis in space.axes}
        mixed = masters[0][0].copy()
        for point, values in zip((p for contour in mixed for p in contour), zip(*points)):
            value = model.interpolateFromMasters(space.normalizeLocation(place), list(values))
            point.x, point.y = value.real, value.imag
        wanted = cubist.Font(tmp_path / "odd.ttf", variations=dict(zip(tags, place.values())))
        assert measured(mixed.draw, wanted.glyph(name).outline.draw) <= bound + 0.1


def test_masters_replace_only_what_cubist_wrote(family):
    file = family.with_name("Out.designspace")
    cubist.convert(family, file)
    cubist.convert(family, file)
    edited = sorted(family.parent.glob("Out-*.ufo"))[-1]
    ufoLib2.Font.open(edited).save()
    file.unlink()
    with pytest.raises(cubist.Error, match="another program has saved"):
        cubist.convert(family, file)
    assert not file.exists()
    assert list(cubist.named_instances(family)) == ["Trial-Regular"]


def test_anchors_place_marks_as_the_font_did(serif):
    ufo = ufoLib2.Font.open(serif.with_suffix(".ufo"))
    assert ufo.lib["public.openTypeCategories"]["acutecomb"] == "mark"
    assert {anchor.name for anchor in ufo["x"].anchors} >= {"top"}
    for name in list(ufo.data.keys()):
        del ufo.data[name]
    ufo.save(serif.with_name("bare.ufo"))
    ufo2ft.compileTTF(ufo, useProductionNames=False).save(serif.with_name("theirs.ttf"))
    cubist.convert(serif.with_name("bare.ufo"), serif.with_name("ours.ttf"))
    wanted = shaped(serif, MARKS, "--features=-ccmp")
    assert any(glyph["dx"] for glyph in wanted)
    for file in ("theirs.ttf", "ours.ttf"):
        assert shaped(serif.with_name(file), MARKS) == wanted


def test_features_outlast_an_edit_until_it_makes_them_stale(serif):
    source, result = serif.with_suffix(".ufo"), serif.with_name("back.ttf")

    def after(edit):
        ufo = ufoLib2.Font.open(source)
        edit(ufo)
        ufo.save()
        return said(lambda: cubist.convert(source, result))

    def redraw(ufo):
        ufo["o"].contours[0].move((0, 9))
        ufo.newGlyph("new")
        ufo.glyphOrder = ufo.glyphOrder[::-1]

    assert after(redraw) == ""
    assert shaped(result, MARKS + "office") == shaped(serif, MARKS + "office")
    assert len(shaped(result, "office")) < 6
    assert "kerning or the anchors" in after(lambda ufo: ufo.kerning.update({("o", "e"): -77}))
    assert shaped(result, "oe")[0]["ax"] == shaped(serif, "o")[0]["ax"] - 77
    assert shaped(result, "x\u0301 office") == shaped(serif, "x\u0301 office")
    assert "'new' is gone" not in after(lambda ufo: ufo.__delitem__("new"))
    assert "substitutions" in after(lambda ufo: ufo.__delitem__("T"))
    assert "GSUB" not in TTFont(result)
    table = pathlib.Path(source, "data/cubist.tables/GSUB.bin")
    table.write_bytes(table.read_bytes()[:-2])
    with pytest.raises(cubist.Error, match="not as it was written"):
        cubist.convert(source, result)


def test_copies_in_a_cubic_font_become_components(tmp_path):
    ufo = cubic_ufo()
    ufo["a"].draw(ufo.newGlyph("ab").getPen())
    ufo["ab"].move((600, 0))
    ufo["b"].draw(ufo["ab"].getPen())
    ufo2ft.compileOTF(ufo, removeOverlaps=False, optimizeCFF=0).save(tmp_path / "a.otf")
    cubist.convert(tmp_path / "a.otf", tmp_path / "a.ufo")
    parts = ufoLib2.Font.open(tmp_path / "a.ufo")["ab"].components
    assert {(part.baseGlyph, part.transformation.dx) for part in parts} == {("a", 600), ("b", 0)}


def test_a_ufo_keeps_the_longest_context_and_names_the_fields_that_it_lacks(tmp_path):
    font = TTFont(next(pathlib.Path("/usr/share/fonts").rglob("NotoSansLisu-Regular.ttf")))
    addOpenTypeFeaturesFromString(font, "feature liga {sub space space space by space;} liga;")
    font["OS/2"].usMaxContext, font["OS/2"].usDefaultChar, font["head"].macStyle = 3, 32, 0x20
    font.save(tmp_path / "a.ttf")
    lost = said(lambda: cubist.convert(tmp_path / "a.ttf", tmp_path / "a.ufo"))
    assert "the default character" in lost and "condensed" in lost
    cubist.convert(tmp_path / "a.ufo", tmp_path / "b.ttf")
    assert TTFont(tmp_path / "b.ttf")["OS/2"].usMaxContext == 3
