"""Times whole commands beside their peers, and at ten times their size. tools/bench runs it."""
import re
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

CUBIST, HERE = sys.argv[1], Path(__file__).parent
FONTS, SERIF = Path("/usr/share/fonts"), Path("node_modules/source-serif")
CJK, DEJAVU = (next(FONTS.rglob(name)) for name in ("NotoSansCJK-Regular.ttc", "DejaVuSans.ttf"))
EMOJI = Path("node_modules/@twemoji/svg")


def seconds(command):
    # Replacing a file makes some file systems flush it, which is not the work to be timed.
    shutil.rmtree("out")
    Path("out").mkdir()
    start = time.perf_counter()
    # Only a redirection needs a shell, whose own start would flatter a short run.
    subprocess.run(command if "<" in command else shlex.split(command), shell="<" in command,
                   check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def race(name, ours, theirs, rounds=3):
    """The best of some rounds, taken in turn."""
    times = [(seconds(f"{CUBIST} {ours}"), seconds(theirs)) for _ in range(rounds)]
    own, other = map(min, zip(*times))
    print(f"{name:46}{own:8.3f} s{other:8.3f} s{other / own:8.2f}", flush=True)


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
    def export(font):
        return f"fontforge -lang=ff -c 'Open($1); Generate($2)' {font} out/forge.otf"

    serif, icon = SERIF / "TTF/SourceSerif4-Regular.ttf", EMOJI / "1f600.svg"
    print(f"{'':46}{'Cubist':>10}{'other':>10}{'ratio':>8}")
    race("path, one thread / kurbo", "path -j1 --precision 3 <paths.txt >out/a.txt",
         "./kurbo <paths.txt >out/b.txt", 9)
    race("glyphs, Noto Sans CJK / tx", f"glyphs {CJK} -o out/a.svg",
         f"/usr/libexec/afdko/tx -svg -i 0 {CJK} out/b.svg")
    race("svg, Twemoji / usvg", f"svg {EMOJI} -o out/", f"node peers.js usvg {EMOJI}")
    race("svg, Twemoji / svgo", f"svg {EMOJI} -o out/", f"node peers.js svgo {EMOJI}", 1)
    race("convert, DejaVu Sans / FontForge", f"convert {DEJAVU} -o out/a.otf", export(DEJAVU))
    for mode in ("extrema", "fewest"):
        race(f"simplify={mode}, one thread / FontForge",
             f"glyphs {serif} -j1 --simplify={mode} -o out/a.svg", export(serif))
    variable = SERIF / "VAR/SourceSerif4Variable-Roman.ttf"
    race("convert --variable / one instance", f"convert {variable} -j1 --variable -o out/a.otf",
         f"{CUBIST} convert {variable} -j1 -o out/b.otf", 2)
    race("two threads / one", f"glyphs {CJK} -j2", f"{CUBIST} glyphs {CJK} -j1")
    race("one icon / an empty program", f"svg {icon}", "./empty", 60)
    race("one glyph / an empty program", f"glyphs {DEJAVU} --text g", "./empty", 60)
    subprocess.run(["node", "peers.js", "skia", "overlaps.txt"], check=True)


def at_ten_times():
    def document(*parts):
        return lambda n: ("<svg viewBox='0 0 99 99'>" + "".join(
            "".join(part.format(i) for i in range(n)) if "{0}" in part else part
            for part in parts) + "</svg>")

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
        ("long text", f"text {DEJAVU} --text-file -", 2_000, lambda n: "Bézier مرحبا " * n),
    ]
    print(f"\n{'':46}{'usual':>10}{'tenfold':>10}{'ratio':>8}")
    for name, command, size, make in jobs:
        Path("small").write_text(make(size))
        Path("large").write_text(make(10 * size))
        race(name, f"{command} <small", f"{CUBIST} {command} <large", 2)


prepare()
beside_peers()
at_ten_times()
