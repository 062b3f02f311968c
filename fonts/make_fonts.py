#!/usr/bin/python3
"""Makes the small fonts beside this file, on which the tests try awkward cases. Needs fontTools."""
import struct
from pathlib import Path
from typing import Any

from fontTools.cffLib import FDArrayIndex, FDSelect, FontDict
from fontTools.fontBuilder import FontBuilder
from fontTools.misc import eexec
from fontTools.misc.psCharStrings import T1CharString, T2CharString
from fontTools.ttLib import TTCollection, TTFont, newTable
from fontTools.ttLib.tables import otTables, ttProgram
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from fontTools.ttLib.tables._g_l_y_f import Glyph, GlyphComponent, GlyphCoordinates
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.builder import buildVarData, buildVarRegionList, buildVarStore
from fontTools.varLib.featureVars import addFeatureVariations

HERE = Path(__file__).parent
ON, OFF = 1, 0
Contour = list[tuple[int, int, int]]


def simple(*contours: Contour) -> Any:
    glyph = Glyph()
    points = [point for contour in contours for point in contour]
    glyph.numberOfContours = len(contours)
    glyph.coordinates = GlyphCoordinates([(x, y) for x, y, _ in points])
    glyph.flags = bytearray(kind for _, _, kind in points)
    glyph.endPtsOfContours = [sum(map(len, contours[:i + 1])) - 1 for i in range(len(contours))]
    glyph.program = ttProgram.Program()
    glyph.program.fromBytecode(b"")
    return glyph


def composite(*parts: tuple[str, list[list[float]], int, int]) -> Any:
    glyph = Glyph()
    glyph.numberOfContours, glyph.components = -1, []
    for name, matrix, x, y in parts:
        part = GlyphComponent()
        part.glyphName, part.transform, part.x, part.y, part.flags = name, matrix, x, y, 0
        glyph.components.append(part)
    return glyph


def box(left: int, bottom: int, right: int, top: int) -> Contour:
    return [(left, bottom, ON), (left, top, ON), (right, top, ON), (right, bottom, ON)]


def start(family: str, names: list[str], characters: dict[str, str], truetype: bool) -> Any:
    builder = FontBuilder(1000, isTTF=truetype)
    builder.updateHead(created=0, modified=0)
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord(character): name for character, name in characters.items()})
    builder.setupNameTable({"familyName": family, "styleName": "Regular",
                            "psName": f"{family}-Regular".replace(" ", ""),
                            "licenseDescription": "MIT"})
    return builder


def finish(builder: Any, bearings: dict[str, int]) -> Any:
    names = builder.font.getGlyphOrder()
    builder.setupHorizontalMetrics({name: (600, bearings.get(name, 0)) for name in names})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupOS2(sTypoAscender=800, sTypoDescender=-200, usWinAscent=800, usWinDescent=200)
    builder.setupPost(keepGlyphNames=builder.isTTF or "CFF2" in builder.font)
    return builder


def truetype(family: str, glyphs: dict[str, Any], characters: dict[str, str],
             shifts: dict[str, int]) -> Any:
    builder = start(family, list(glyphs), characters, True)
    builder.setupGlyf(glyphs)
    return finish(builder, {name: getattr(glyph, "xMin", 0) + shifts.get(name, 0)
                            for name, glyph in glyphs.items()})


def awkward() -> Any:
    glyphs = {
        ".notdef": simple(box(50, 0, 550, 700)),
        "space": simple(),
        "square": simple(box(100, 0, 500, 400)),
        "allOff": simple([(100, 0, OFF), (100, 401, OFF), (501, 401, OFF), (501, 0, OFF)]),
        "offStart": simple([(300, 500, OFF), (500, 0, ON), (100, 0, ON)]),
        "rotated": composite(("square", [[0, 1], [-1, 0]], 500, 0)),
        "nested": composite(("rotated", [[0.25, 0], [0, 0.25]], 1, 2),
                            ("offStart", [[1, 0], [0, 1]], 0, 200)),
        "shifted": simple(box(100, 0, 200, 100)),
        "anchored": simple(box(100, 0, 200, 100), [(900, 900, ON)]),
        "<script>&": simple(box(100, 0, 200, 300)),
        "square_square": simple(box(0, 0, 600, 400)),
        "coloured": simple(box(100, 0, 500, 500)),
    }
    characters = {" ": "space", "A": "square", "\U0001D400": "square", "O": "allOff",
                  "D": "offStart", "R": "rotated", "N": "nested", "C": "coloured"}
    builder = truetype("Cubist Awkward", glyphs, characters, {"shifted": 30})
    builder.addOpenTypeFeatures("""feature liga { sub square square by square_square; } liga;
                                   feature kern { pos square allOff -75; } kern;""")
    builder.setupCOLR({"coloured": [("square", 0), ("allOff", 0xFFFF)]})
    builder.setupCPAL([[(1, 0, 0, 1)]])
    return builder.font


def add_raw_table(font: Any, tag: str, data: bytes) -> None:
    font[tag] = DefaultTable(tag)
    font[tag].data = data


def set_only_cmap(font: Any, platform: int, layout: int, codes: dict[int, str]) -> None:
    subtable = CmapSubtable.newSubtable(layout)
    subtable.platformID, subtable.platEncID, subtable.language = platform, 0, 0
    subtable.cmap = codes
    font["cmap"].tables = [subtable]


def legacy() -> Any:
    """Mac Roman, no OS/2, a name beyond ASCII, a very wide glyph, and room for bitmaps."""
    glyphs = {".notdef": simple(), "one": simple(box(100, 0, 200, 700)),
              "two": simple(box(100, 0, 300, 500)), "wide": simple()}
    font = truetype("Cubist Legacy", glyphs, {}, {}).font
    font["name"].setName("B\u00e9zier \u03a9", 1, 3, 1, 0x409)
    font["hmtx"]["wide"] = (40000, 0)
    set_only_cmap(font, 1, 0, {ord("I"): "one", 0x8E: "two"})
    del font["OS/2"]
    empty_strike = struct.pack(">HH5I", 20, 72, *[24] * 5)
    add_raw_table(font, "sbix", struct.pack(">HHII", 1, 1, 1, 12) + empty_strike)
    return font


def symbol() -> Any:
    glyphs = {".notdef": simple(), "one": simple(box(100, 0, 200, 700))}
    font = truetype("Cubist Symbol", glyphs, {}, {}).font
    set_only_cmap(font, 3, 4, {0xF049: "one"})
    return font


def numbered_points() -> Any:
    """What only TrueType has: layout that names points, `kern`, hints and odd components."""
    same: list[list[float]] = [[1, 0], [0, 1]]
    glyphs = {
        ".notdef": simple(),
        "a": simple([(100, 0, ON), (100, 500, ON), (300, 600, ON), (500, 500, ON), (500, 0, ON)]),
        "mark": simple(box(-50, 0, 50, 100)),
        "f_i": simple(box(100, 0, 250, 700)),
        "f_l": simple(box(100, 0, 350, 700)),
        "alef": simple(box(100, 0, 500, 500)),
        "bet": simple(box(100, 0, 400, 500)),
        "backwards": simple(box(200, 100, 400, 300)[::-1]),
        "halfRight": simple(box(0, 0, 300, 500), box(400, 0, 500, 100)[::-1]),
        "slash": simple([(50, 0, ON), (400, 700, ON), (550, 700, ON), (200, 0, ON)]),
        "mirrored": composite(("slash", [[-1, 0], [0, 1]], 600, 0)),
        "punched": composite(("alef", same, 0, 0), ("backwards", same, 0, 0)),
    }
    glyphs["a"].program.fromBytecode(b"\x00")
    characters = {"a": "a", "\u0301": "mark", "\u05d0": "alef", "\u05d1": "bet", "/": "slash"}
    builder = truetype("Cubist Points", glyphs, characters, {})
    builder.addOpenTypeFeatures("""
        markClass mark <anchor 0 0> @top;
        feature mark { pos base a <anchor 300 600 contourpoint 2> mark @top; } mark;
        table GDEF { Attach a 2; LigatureCaretByIndex [f_i f_l] 2; } GDEF;""")
    pairs = KernTable_format_0()
    pairs.coverage, pairs.kernTable = 1, {("a", "slash"): -80, ("bet", "alef"): -30}
    kern = builder.font["kern"] = newTable("kern")
    kern.version, kern.kernTables = 0, [pairs]
    return builder.font


def styles() -> Any:
    builder = truetype("Cubist Styles", {".notdef": simple(), "I": simple(box(100, 0, 200, 700))},
                       {"I": "I"}, {})
    axes = [("wght", 300, 400, 900, "Weight"), ("wdth", 75, 100, 100, "Width"),
            ("ital", 0, 0, 1, "Italic"), ("slnt", -12, 0, 0, "Slant")]
    axes += [(f"AX0{i}", 0, 0, 1000, f"Axis {i}") for i in range(8)]
    usual = {tag: default for tag, _, default, _, _ in axes}
    named = (("Light Italic", "LtIt", {"wght": 300, "ital": 1}),
             ("Semi Bold", "Sb", {"wght": 600}),
             ("Condensed Bold", "CnBd", {"wght": 700, "wdth": 75}))
    builder.setupFvar(axes, [{"stylename": name, "postscriptfontname": f"CubistStyles-{short}",
                              "location": {**usual, **place}} for name, short, place in named])
    builder.setupGvar({})
    return builder.font


def driven_axis() -> Any:
    """Through version 2 of `avar`, the weight drives the axis that moves outline and kerning."""
    builder = truetype("Cubist Driven", {".notdef": simple(), "I": simple(box(100, 0, 200, 700))},
                       {"I": "I"}, {})
    builder.setupFvar([("wght", 400, 400, 900, "Weight"), ("STEM", 0, 0, 100, "Stem")], [])
    wider = [(0, 0), (0, 0), (200, 0), (200, 0), *[(0, 0)] * 4]
    builder.setupGvar({"I": [TupleVariation({"STEM": (0, 1, 1)}, wider)]})
    builder.addOpenTypeFeatures("feature kern { pos I I (STEM=0:-10 STEM=100:-50); } kern;")
    one = 1 << 14
    header = struct.pack(">4H2H2I", 2, 0, 0, 2, 0, 0, 0, 20)
    regions = struct.pack(">2H6h", 2, 1, 0, one, one, 0, 0, 0)
    deltas = struct.pack(">4H2h", 2, 1, 1, 0, 0, one)
    store = struct.pack(">HIHI", 1, 12, 1, 12 + len(regions)) + regions + deltas
    add_raw_table(builder.font, "avar", header + store)
    return builder.font


def add_weight_axis(builder: Any) -> None:
    instances = [{"stylename": name, "location": {"wght": weight}}
                 for name, weight in (("Regular", 400), ("Bold", 700))]
    builder.setupFvar([("wght", 400, 400, 800, "Weight")], instances)


def variable_truetype() -> Any:
    glyphs = {".notdef": simple(), "plus": simple(box(100, 200, 500, 300), box(250, 0, 350, 500))}
    builder = truetype("Cubist Variable", glyphs, {"+": "plus"}, {})
    add_weight_axis(builder)
    thicker = [(0, 0), (0, 101), (0, 101), (0, 0), (0, 0), (0, 0), (101, 0), (101, 0)]
    advance = [(0, 0), (200, 0), (0, 0), (0, 0)]
    builder.setupGvar({"plus": [TupleVariation({"wght": (0, 1, 1)}, thicker + advance)]})
    return builder.font


def variable_layout() -> Any:
    """Kerning, an anchor, a substitution, two metrics and baselines that follow the weight."""
    glyphs = {name: simple(box(100, 0, 500, 400)) for name in (".notdef", "A", "B", "heavy", "dot")}
    builder = truetype("Cubist Layout", glyphs, {"A": "A", "B": "B", "\u0307": "dot"}, {})
    add_weight_axis(builder)
    builder.setupGvar({})
    builder.addOpenTypeFeatures("""
        markClass dot <anchor 0 0> @top;
        feature kern { pos A B (wght=400:-20 wght=800:-100); } kern;
        feature mark { pos base A <anchor 300 (wght=400:400 wght=800:480)> mark @top; } mark;""")
    addFeatureVariations(builder.font, [([{"wght": (0.6, 1)}], {"B": "heavy"})])
    table = builder.font["MVAR"] = newTable("MVAR")
    mvar = table.table = otTables.MVAR()
    mvar.Version, mvar.Reserved, mvar.ValueRecordSize, mvar.ValueRecord = 0x10000, 0, 8, []
    mvar.VarStore = buildVarStore(buildVarRegionList([{"wght": (0, 1, 1)}], ["wght"]),
                                  [buildVarData([0], [[40], [-80]])])
    for index, tag in enumerate(("hasc", "hdsc")):
        mvar.ValueRecord.append(otTables.MetricsValueRecord())
        mvar.ValueRecord[-1].ValueTag, mvar.ValueRecord[-1].VarIdx = tag, index
    table = builder.font["BASE"] = newTable("BASE")
    base = table.table = otTables.BASE()
    base.Version, base.HorizAxis, base.VertAxis, base.VarStore = 0x10001, None, None, mvar.VarStore
    return builder.font


def variable_cff() -> Any:
    builder = start("Cubist Variable CFF", [".notdef", "bar"], {"I": "bar"}, False)
    add_weight_axis(builder)
    bar = [100, 0, "rmoveto", 100, 101, 1, "blend", 500, -100, -101, 1, "blend", "hlineto"]
    builder.setupCFF2({".notdef": T2CharString(program=[]), "bar": T2CharString(program=bar)},
                      regions=[{"wght": (0, 1, 1)}])
    return finish(builder, {"bar": 100}).font


def cff(family: str, settings: dict[str, Any], extra: dict[str, list[Any]]) -> Any:
    programs: dict[str, list[Any]] = {
        ".notdef": [],
        "fraction": [10.75, -20.25, "rmoveto", 100.5, 0, 50, 50.125, 0, 100, "rrcurveto"],
        "square": [100, 0, "rmoveto", 400, 400, -400, "hlineto"], **extra}
    builder = start(family, list(programs), {"F": "fraction", "A": "square"}, False)
    strings = {name: T2CharString(program=[600, *program, "endchar"])
               for name, program in programs.items()}
    builder.setupCFF(family.replace(" ", ""), settings, strings, {})
    return finish(builder, {"fraction": 10, "square": 100}).font


def keyed_cff() -> bytes:
    """Keyed by CID, with a subfont that is drawn at twice the size of the em."""
    font = cff("Cubist Keyed", {}, {})
    top = font["CFF "].cff.topDictIndex[0]
    subfont = FontDict()
    subfont.Private, subfont.FontMatrix = top.Private, [0.5, 0, 0, 0.5, 0, 0]
    top.FDArray = FDArrayIndex()
    top.FDArray.append(subfont)
    top.FDSelect = FDSelect(format=3)
    top.FDSelect.gidArray = [0] * len(top.charset)
    top.ROS = ("Adobe", "Identity", 0)
    top.FontMatrix = [0.001, 0, 0, 0.001, 0, 0]
    names = [".notdef", "cid00007", "cid00009"]
    top.CharStrings.charStrings = dict(zip(names, top.CharStrings.charStrings.values()))
    top.charset = names
    del top.Private
    font.recalcBBoxes = False
    data: bytes = font.getTableData("CFF ")
    return data


def type1(name: str, glyphs: dict[str, str], subroutines: list[str], slant: float = 0,
          entries: str = "/Encoding StandardEncoding def") -> bytes:
    def charstring(program: str, store: bytes) -> bytes:
        string = T1CharString(program=[int(word) if word.lstrip("-").isdigit() else word
                                       for word in program.split()])
        string.compile()
        data = eexec.encrypt(b"\0" * 4 + string.bytecode, 4330)[0]
        return b"%d RD %s %s\n" % (len(data), data, store)

    glyphs = {".notdef": "0 600 hsbw endchar", **glyphs}
    private = (b"Cubi dup /Private 5 dict dup begin /RD {string currentfile exch readstring pop} "
               b"def /ND {def} def /BlueValues [] def\n/Subrs %d array\n" % len(subroutines)
               + b"".join(b"dup %d %s" % (index, charstring(program, b"put"))
                          for index, program in enumerate(subroutines))
               + b"def\n2 index /CharStrings %d dict dup begin\n" % len(glyphs)
               + b"".join(b"/%s %s" % (glyph.encode(), charstring(program, b"ND"))
                          for glyph, program in glyphs.items())
               + b"end end put put dup /FontName get exch definefont pop\n"
               + b"mark currentfile closefile\n")
    hidden: bytes = eexec.encrypt(private, 55665)[0]
    return (f"%!PS-AdobeFont-1.0: {name}\n9 dict begin /FontName /{name} def\n"
            f"/FontType 1 def /PaintType 0 def /FontMatrix [0.001 0 {slant / 1000} 0.001 0 0] def\n"
            f"/FontBBox {{0 -200 600 800}} def {entries}\n"
            "currentdict end\ncurrentfile eexec\n"
            + hidden.hex("\n", 32) + "\n" + ("0" * 64 + "\n") * 8 + "cleartomark\n").encode()


def fractional_type1(name: str, slant: float) -> bytes:
    flex = ["50 0", "-30 0", "10 21 4 div", "20 0", "20 0", "10 -21 4 div", "20 0"]
    glyphs = {
        "A": "43 4 div 4445 8 div hsbw -81 4 div vmoveto 100 3 div hlineto 100 3 div hlineto "
             "100 3 div 50 rlineto -100 -50 rlineto closepath endchar",
        "F": "1 2 div 0 600 0 sbw 5 4 callsubr 0 hmoveto 1 callsubr "
             + "".join(f"{step} rmoveto 2 callsubr " for step in flex)
             + "50 100 0 0 callsubr 10 -20 10 -30 vhcurveto -20 -10 -5 -5 hvcurveto closepath "
               "endchar",
        "grave": "20 300 hsbw 0 hmoveto 10 hlineto 21 2 div vlineto closepath endchar",
        "Agrave": "43 4 div 500 hsbw 20 61 2 div 100 65 193 seac"}
    subroutines = ["3 0 callothersubr pop pop setcurrentpoint return", "0 1 callothersubr return",
                   "0 2 callothersubr return", "return", "1 3 callothersubr pop callsubr return",
                   "0 20 hstem return"]
    return type1(name, glyphs, subroutines, slant)


BITMAP = """STARTFONT 2.1
FONT cubist-bitmap
SIZE 2 72 72
FONTBOUNDINGBOX 2 2 0 0
CHARS 1
STARTCHAR A
ENCODING 65
SWIDTH 1000 0
DWIDTH 2 0
BBX 2 2 0 0
BITMAP
C0
C0
ENDCHAR
ENDFONT
"""


def main() -> None:
    for flavour, name in ((None, "Awkward.ttf"), ("woff", "Awkward.woff"),
                          ("woff2", "Awkward.woff2")):
        font = awkward()
        font.flavor = flavour
        font.save(HERE / name)
    variable_truetype().save(HERE / "Variable.ttf")
    variable_layout().save(HERE / "Layout.ttf")
    legacy().save(HERE / "Legacy.ttf")
    symbol().save(HERE / "Symbol.ttf")
    numbered_points().save(HERE / "Points.ttf")
    styles().save(HERE / "Styles.ttf")
    driven_axis().save(HERE / "Driven.ttf")
    (HERE / "Keyed.cff").write_bytes(keyed_cff())
    variable_cff().save(HERE / "Variable.otf")
    cff("Cubist Fractional", {}, {}).save(HERE / "Fractional.otf")
    # HarfBuzz 6 ignores the matrix, and stops drawing long before the end of the stairs.
    flight: list[Any] = [*[1] * 40, "hlineto"]
    stairs = [0, 0, "rmoveto", *flight * 300]
    skew = {"FontMatrix": [0.001, 0, 0.0005, 0.001, 0, 0]}
    cff("Cubist Skewed", skew, {}).save(HERE / "Skewed.otf")
    cff("Cubist Long", {}, {"stairs": stairs}).save(HERE / "Long.otf")
    (HERE / "Fractional.cff").write_bytes(TTFont(HERE / "Fractional.otf").getTableData("CFF "))
    pair = TTCollection()
    pair.fonts = [TTFont(HERE / name, recalcTimestamp=False)
                  for name in ("Awkward.ttf", "Fractional.otf")]
    pair.save(HERE / "Pair.ttc")
    arch = "100 600 hsbw 0 0 rmoveto 400 hlineto 0 300 -400 0 0 -300 rrcurveto closepath endchar"
    (HERE / "Type1.pfa").write_bytes(type1("CubistType1", {"A": arch}, ["return"]))
    entries = ("/FontInfo 4 dict dup begin /FamilyName (Cubist Encoded) def /Weight (Semibold) def "
               "/FullName (Cubist Encoded Semibold Italic) def /ItalicAngle -12.5 def end def\n"
               "/Encoding 256 array dup 65 /A put dup 66 /ornament3 put def")
    (HERE / "Encoded.pfa").write_bytes(
        type1("CubistEncoded", {"A": arch, "ornament3": arch}, ["return"], entries=entries))
    (HERE / "Fractional.pfa").write_bytes(fractional_type1("CubistFractionalType1", 0))
    (HERE / "Skewed.pfa").write_bytes(fractional_type1("CubistSkewedType1", 0.5))
    (HERE / "Bitmap.bdf").write_text(BITMAP)


if __name__ == "__main__":
    main()
