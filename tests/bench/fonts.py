"""The tables of docs/performance.md that count and weigh fonts. tools/bench runs it.

Arguments: the tool, and then the names of the tables to print, by default all.
"""
import json
import string
import subprocess
import sys
from collections import Counter
from itertools import groupby
from pathlib import Path
from statistics import mean

import freetype
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import cubist

CUBIST = sys.argv[1]
FONTS, SERIF = Path("/usr/share/fonts"), Path("node_modules/source-serif")
DEJAVU = FONTS / "truetype/dejavu"


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def converted(font, name, *flags):
    run(CUBIST, "convert", font, *flags, "-o", f"out/{name}")
    return Path("out", name)


def row(*cells):
    print("|", " | ".join(f"{c:,}" if isinstance(c, int) else c for c in cells), "|", flush=True)


def kilobytes(size):
    return f"{round(size / 1000):,} kB"


def debian_fonts():
    listed = run("dpkg", "-L", "fonts-noto-core", "fonts-dejavu-core").split()
    return [name for name in listed if name.endswith(".ttf")]


def segments():
    for file in (SERIF / "TTF/SourceSerif4-Regular.ttf", DEJAVU / "DejaVuSerif.ttf"):
        stored, counts = TTFont(file)["glyf"], []
        for flag in ("--to=quadratic", "--simplify=extrema", "--simplify=fewest"):
            glyphs = json.loads(run(CUBIST, "glyphs", file, "--format=json", flag))["glyphs"]
            counts.append(sum(step[0] in "QC" for glyph in glyphs for step in glyph["path"]
                              if not stored[stored.glyphOrder[glyph["id"]]].isComposite()))
        row(file.stem, *counts)
    file = SERIF / "OTF/SourceSerif4-Regular.otf"
    glyphs, font = TTFont(file).getGlyphSet(), cubist.Font(file)
    ours, theirs = TTGlyphPen(None), TTGlyphPen(None)
    for name in glyphs.keys():
        font.glyph(name, to="quadratic").outline.draw(ours, implied_points=True)
        # Through a path too, so that both lose the nodes that TrueType implies.
        path = cubist.Path()
        glyphs[name].draw(Cu2QuPen(path.getPen(), 1))
        path.draw(theirs, implied_points=True)
    row("Stored TrueType points", len(ours.points), len(theirs.points))


def bounds():
    count = 0
    for file in debian_fonts():
        font = cubist.Font(file)
        count += len(font)
        for glyph in font:
            for mode in ("extrema", "fewest") if glyph.outline else ():
                merged = font.glyph(glyph.id, simplify=mode)
                found = cubist.distance(glyph.outline, merged.outline).lower
                assert found <= merged.error_bound + 1e-9, (file, glyph.name, mode)
    print(f"The bound holds on {count:,} glyphs of {len(debian_fonts())} fonts")


def findings():
    clean = Counter(level for file in debian_fonts() for level in ("error", "warning")
                    if not subprocess.run([CUBIST, "inspect", file, "--check", "--severity", level],
                                          capture_output=True).returncode)
    print(f"{clean['error']} fonts have no error, and {clean['warning']} no warning either")


def web():
    for pattern, flags in (("@fontsource/*/files/*-latin-400-normal.woff2", []),
                           ("@fontsource-variable/*/files/*-latin-wght-normal.woff2",
                            ["--variable"])):
        sizes, flavours = [], Counter()
        for file in sorted(Path("node_modules").glob(pattern)):
            exact = converted(file, "exact.woff2", "--minify", "--exact", *flags)
            fitted = converted(file, "fitted.woff2", "--minify", *flags)
            run("ots-sanitize", fitted)
            sizes.append([each.stat().st_size for each in (file, exact, fitted)])
            flavours.update(tag for tag in ("glyf", "CFF ", "CFF2") if tag in TTFont(fitted))
        saved = [100 * (1 - after / before) for _, before, after in sizes]
        row(len(sizes), *(kilobytes(sum(column)) for column in zip(*sizes)),
            f"{mean(saved):.0f}%, from {min(saved):.0f} to {max(saved):.0f}%", str(dict(flavours)))


def variable():
    serif = SERIF / "VAR/SourceSerif4Variable-Roman.ttf"
    inter = next(FONTS.rglob("Inter-roman.var.ttf"))
    for file, original, flavour in ((serif, serif, "otf"), (inter, inter, "otf"),
                                    (serif.with_suffix(".otf"), serif, "ttf")):
        done = cubist.convert(file, "out/a.woff2", variable=True, flavour=flavour)
        before = converted(original, "b.woff2", "--variable").stat().st_size
        row(file.name, done.curves_before, done.curves_after, kilobytes(before),
            kilobytes(len(done.data)))


def faults_between_masters():
    for file in sorted(Path("node_modules/@fontsource-variable").glob(
            "*/files/*-latin-wght-normal.woff2")):
        for outline in cubist.inspect(file).data["outlines"]:
            for finding in outline["findings"]:
                if "location" in finding and finding["severity"] == "error":
                    print(file.name, outline["name"], finding["name"], finding["location"])


def share_on_grid(file):
    """Of the tops and bottoms of letters, and of all level edges of a twenty-fifth em or more."""
    pixel, slack = 64, 4
    face, zones, edges = freetype.Face(str(file)), [], []
    for size in range(9, 25):
        face.set_pixel_sizes(size, size)
        for letter in string.ascii_letters + string.digits:
            face.load_char(letter, freetype.FT_LOAD_NO_AUTOHINT | freetype.FT_LOAD_NO_BITMAP)
            points, ends = face.glyph.outline.points, face.glyph.outline.contours
            if letter in "CEHOSZceosxz":
                zones += [extreme(y for _, y in points) for extreme in (min, max)]
            for before, last in zip([-1, *ends], ends):
                contour = points[before + 1:last + 1]
                runs = [list(run) for _, run in groupby(contour, key=lambda point: point[1])]
                if len(runs) > 1 and contour[0][1] == contour[-1][1]:
                    runs[0] += runs.pop()
                edges += [run[0][1] for run in runs
                          if max(run)[0] - min(run)[0] >= size * pixel / 25]
    return [round(100 * mean((y + slack) % pixel <= 2 * slack for y in heights))
            for heights in (zones, edges)]


def hints():
    styles = ("Regular", "It", "ExtraLight", "Black")
    for file in (*(SERIF / f"TTF/SourceSerif4-{style}.ttf" for style in styles),
                 DEJAVU / "DejaVuSans.ttf"):
        run("fontforge", "-lang=ff", "-c", "Open($1); SelectAll(); AutoHint(); Generate($2)",
            converted(file, "bare.otf", "--no-hints"), "out/forge.otf")
        zones, edges = zip(share_on_grid(converted(file, "a.otf")), share_on_grid("out/forge.otf"))
        row(file.stem, *zones, *edges)


def cff_size():
    shares = []
    for file in debian_fonts():
        ours = converted(file, "a.otf")
        run("/usr/libexec/afdko/tx", "-cff", "+S", "+b", ours, "out/b.cff")
        shares.append(len(TTFont(ours).reader["CFF "]) / Path("out/b.cff").stat().st_size)
    print(f"CFF tables have {mean(shares):.1%} of the bytes of tx's, and at most {max(shares):.1%}")


Path("out").mkdir(exist_ok=True)
for table in (segments, bounds, findings, web, variable, faults_between_masters, hints, cff_size):
    if table.__name__ in sys.argv[2:] or not sys.argv[2:]:
        print(f"\n{table.__name__}")
        table()
