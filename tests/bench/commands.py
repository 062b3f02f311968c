"""Times whole commands beside their peers, and at ten times their size. tools/bench runs it."""
import os
import random
import re
import shlex
import shutil
import subprocess
import sys
import time
from collections import namedtuple
from pathlib import Path
from statistics import median

CUBIST, HERE = sys.argv[1], Path(__file__).parent
FONTS, SERIF = Path("/usr/share/fonts"), Path("node_modules/source-serif")
CJK, DEJAVU = (next(FONTS.rglob(name)) for name in ("NotoSansCJK-Regular.ttc", "DejaVuSans.ttf"))
EMOJI = Path("node_modules/@twemoji/svg")
RECURSIVE = "node_modules/@fontsource-variable/recursive/files/recursive-latin-full-normal.woff2"
TABLER = Path("node_modules/@tabler/icons/icons/outline")


Cost = namedtuple("Cost", "user elapsed megabytes")


def cost(command):
    # Replacing a file makes some file systems flush it, which is not the work to be timed.
    shutil.rmtree("out")
    Path("out").mkdir()
    line, _, source = command.partition(" <")
    with open(source or os.devnull) as stdin:
        start = time.perf_counter()
        # Through GNU time, since a child of this process would start with its peak of memory.
        child = subprocess.Popen(["/usr/bin/time", "-f%M", "-opeak", *shlex.split(line)],
                                 stdin=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
    elapsed = time.perf_counter() - start
    assert status == 0, command
    return Cost(usage.ru_utime, elapsed, int(Path("peak").read_text()) / 1024)


def race(name, ours, theirs, rounds=7, clock="user"):
    """The median of some rounds, taken in turn. The system only samples user time, so the least
    would be too low."""
    costs = [(cost(f"{CUBIST} {ours}"), cost(theirs)) for _ in range(rounds)]
    own, other = (median(getattr(each, clock) for each in side) for side in zip(*costs))
    print(f"{name:46}{own:8.3f} s{other:8.3f} s{other / own:8.2f}"
          f"{costs[0][0].megabytes:7.0f} MiB{costs[0][1].megabytes:7.0f} MiB", flush=True)


def prepare():
    icons = [*Path("node_modules/simple-icons/icons").glob("*.svg"), *EMOJI.glob("*.svg")]
    data = [d for icon in sorted(icons) for d in re.findall(r' d="(.*?)"', icon.read_text())]
    Path("paths.txt").write_text("".join(d + "\n" for d in data))
    Path("overlaps.txt").write_bytes(b"".join(
        subprocess.check_output([CUBIST, "glyphs", font, "--format=path", "--to=quadratic",
                                 f"--variations=wght={weight}"])
        for font in (SERIF / "VAR/SourceSerif4Variable-Roman.ttf",
                     next(FONTS.rglob("Inter-roman.var.ttf"))) for weight in (200, 500, 900)))
    Path("out").mkdir(exist_ok=True)


def beside_peers():
    def export(font, steps=""):
        return f"fontforge -lang=ff -c 'Open($1); {steps} Generate($2)' {font} out/forge.otf"

    serif, icon = SERIF / "TTF/SourceSerif4-Regular.ttf", EMOJI / "1f600.svg"
    print(f"{'One thread, user time':46}{'Cubist':>10}{'other':>10}{'ratio':>8}")
    race("path / kurbo", "path -j1 --precision 3 <paths.txt", "./kurbo <paths.txt", 31)
    race("glyphs, Noto Sans CJK / tx", f"glyphs {CJK} -j1 -o out/a.svg",
         f"/usr/libexec/afdko/tx -svg -i 0 {CJK} out/b.svg")
    race("svg, Twemoji / usvg", f"svg {EMOJI} -j1 -o out/", f"node peers.js usvg {EMOJI}", 15)
    race("svg, Twemoji / svgo", f"svg {EMOJI} -j1 -o out/", f"node peers.js svgo {EMOJI}", 3)
    race("svg --minify, Twemoji / svgo --multipass", f"svg {EMOJI} --minify -j1 -o out/",
         f"node peers.js svgo-multipass {EMOJI}", 3)
    for kind in ("ttf", "woff2"):
        race(f"icons, Tabler to {kind} / svgicons2svgfont", f"icons {TABLER} -j1 -o out/a.{kind}",
             f"node peers.js icon-font {TABLER}", 3)
    race("convert, DejaVu Sans / FontForge with hints", f"convert {DEJAVU} -j1 -o out/a.otf",
         export(DEJAVU, "SelectAll(); AutoHint();"))
    for mode in ("extrema", "fewest"):
        race(f"simplify={mode} / FontForge",
             f"glyphs {serif} -j1 --simplify={mode} -o out/a.svg", export(serif), 101)
    variable = SERIF / "VAR/SourceSerif4Variable-Roman.ttf"
    race("convert --variable / one instance", f"convert {variable} -j1 --variable -o out/a.otf",
         f"{CUBIST} convert {variable} -j1 -o out/b.otf", 3)
    race("the same for Recursive", f"convert {RECURSIVE} -j1 --variable -o out/a.otf",
         f"{CUBIST} convert {RECURSIVE} -j1 -o out/b.otf", 1)
    print("Elapsed time")
    for command in (f"glyphs {CJK}", f"convert {DEJAVU} -o out/a.otf", "path <paths.txt"):
        verb, rest = command.split(" ", 1)
        race(f"{verb}, two threads / one", f"{verb} -j2 {rest}", f"{CUBIST} {verb} -j1 {rest}",
             clock="elapsed")
    race("one icon / an empty program", f"svg {icon}", "./empty", 61, "elapsed")
    race("one glyph / an empty program", f"glyphs {DEJAVU} --text g", "./empty", 61, "elapsed")


def beside_skia(rounds=7):
    """Each side times itself, since only the removal counts, and not the reading."""
    def seconds(*command):
        said = subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL)
        return float(re.search(r"([\d.]+) ms", said)[1]) / 1000

    times = [(seconds("../tests/bench/cubist-bench", "--benchmark_time_unit=ms",
                      "--benchmark_filter=remove_overlaps_of_glyphs"),
              seconds("node", "peers.js", "skia", "overlaps.txt")) for _ in range(rounds)]
    own, other = map(median, zip(*times))
    print(f"{'overlaps of glyphs / Skia':46}{own:8.3f} s{other:8.3f} s{other / own:8.2f}")


def at_ten_times():
    def document(*parts):
        return lambda n: ("<svg viewBox='0 0 99 99'>" + "".join(
            "".join(part.format(i) for i in range(n)) if "{0}" in part else part
            for part in parts) + "</svg>")

    def discs(n):
        place = random.Random(1).uniform
        disc = "M{:.2f} {:.2f}a20 20 0 0 1 40 0a20 20 0 0 1-40 0z"
        return "".join(disc.format(place(0, 100), place(0, 100)) for _ in range(n))

    def scattered(part):
        return lambda n: "<svg viewBox='0 0 1000 1000'>" + "".join(
            part.format(i % 1000, i // 1000) for i in range(n)) + "</svg>"

    def rings(n):
        radii = [490 * (i + 1) / n for i in range(n)]
        return "".join(f"M{-r} 0A1 1 0 0 1 {r} 0A1 1 0 0 1 {-r} 0z" for r in radii)

    def clipped_dots(n):
        coast = "".join(f" {1000 * i / n} {500 + i % 2}" for i in range(n))
        return (f"<svg viewBox='0 0 1000 1000'><clipPath id='c'><path d='M0 0{coast}'/></clipPath>"
                + "".join(f"<circle cx='{i % 1000}' r='2' clip-path='url(#c)'/>" for i in range(n))
                + "</svg>")

    stops = "<stop/><stop offset='1' stop-color='red'/>"
    jobs = [
        ("one long path", "path", 100_000, lambda n: "M0 0" + "a5 4 0 0 1 9 0" * n),
        ("one long smooth run", "path --simplify=fewest --tolerance 1", 10_000,
         lambda n: "M0 0q5 5 10 0" + "t10 0" * n),
        ("many elements", "svg -", 20_000, document("<circle id='c{0}' r='9'/>")),
        ("many CSS rules", "svg -", 10_000, document(
            "<style>", ".c{0}{{fill:red}}", "</style>",
            "<rect class='c{0}' width='1' height='1'/>")),
        ("many gradients", "svg -", 5_000, document(
            "<linearGradient id='g{0}'>" + stops + "</linearGradient>",
            "<circle r='1' fill='url(#g{0})'/>")),
        ("a heap of discs", "path --remove-overlaps", 500, discs),
        ("rings in one another", "path --remove-overlaps --fill-rule evenodd", 150, rings),
        ("dots that each name a long clip", "svg -", 2_000, clipped_dots),
        ("circles in groups", "svg -", 20_000, scattered(
            "<g transform='translate({} {})'><circle cx='1.5' cy='2.5' r='3.25'/></g>\n")),
        ("a silhouette", "svg - --silhouette", 2_000, scattered(
            "<circle cx='{}' cy='{}' r='1.3' stroke='red' stroke-width='.2'/>")),
        ("an offset for a cutter", "svg - --centre-lines --offset 0.05 --tolerance 0.01", 2_000,
         scattered("<circle cx='{}' cy='{}' r='.3' fill='none' stroke='red'/>")),
        ("joining lines", "svg - --centre-lines --join --tolerance 0.01 --format dxf", 10_000,
         scattered("<path d='M{} {}h1' stroke='red'/>")),
        ("pages of text", f"text {DEJAVU} --text-file - --format pdf --page-size A4", 2_000,
         lambda n: "The quick brown fox jumps over the lazy dog.\n" * n),
        ("long text", f"text {DEJAVU} --text-file -", 2_000, lambda n: "Bézier مرحبا " * n),
    ]
    print(f"\n{'':46}{'usual':>10}{'tenfold':>10}{'ratio':>8}")
    for name, command, size, make in jobs:
        Path("small").write_text(make(size))
        Path("large").write_text(make(10 * size))
        race(name, f"{command} -j1 <small", f"{CUBIST} {command} -j1 <large", 3, "elapsed")
    for count in (6_000, 60_000):
        subprocess.run(["/usr/bin/python3", "-m", "fontTools.subset", CJK, "--font-number=0",
                        f"--gids=0-{count}", "--layout-features=", f"--output-file={count}.otf"],
                       check=True)
        subprocess.run([CUBIST, "convert", "-q", f"{count}.otf", "-o", f"{count}.ttf"], check=True)
    for name, command in [("a font to TTF", "convert {0}.otf -o out/a.ttf"),
                          ("a font to OTF, with hints", "convert {0}.ttf -o out/a.otf"),
                          ("inspecting a font", "inspect {0}.otf"),
                          ("comparing two fonts", "diff {0}.otf {0}.ttf")]:
        race(name, command.format(6_000) + " -j1", f"{CUBIST} {command.format(60_000)} -j1", 1)


prepare()
beside_peers()
beside_skia()
at_ten_times()
