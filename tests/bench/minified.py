"""The bytes of `svg --minify` beside those of `svgo --multipass`. tools/bench runs it.

It prints the table of docs/performance.md, and draws that page's figure as minified.svg.
"""
import gzip
import math
import shutil
import subprocess
import sys
from pathlib import Path

CUBIST, MOST_FILES = sys.argv[1], 400
SETS = {
    "Maps": "node_modules/@svg-maps/*/*.svg",
    "devicon": "node_modules/devicon/icons/*/*.svg",
    "Simple Icons": "node_modules/simple-icons/icons/*.svg",
    "Twemoji": "node_modules/@twemoji/svg/*.svg",
    "Flags": "node_modules/flag-icons/flags/4x3/*.svg",
    "Open Clip Art": "/usr/share/openclipart/svg/**/*.svg",
    "Tango": "/usr/share/icons/Tango/scalable/*/*.svg",
    "Bootstrap Icons": "node_modules/bootstrap-icons/icons/*.svg",
    "Breeze": "/usr/share/icons/breeze/*/*/*.svg",
    "Lucide": "node_modules/lucide-static/icons/*.svg",
}


def fresh(name):
    shutil.rmtree(name, ignore_errors=True)
    Path(name).mkdir()
    return Path(name)


def sample(pattern):
    """Evenly spread over the set, in a folder of their own."""
    root = Path("/" if pattern.startswith("/") else ".")
    files = sorted(each for each in root.glob(pattern.lstrip("/")) if not each.is_symlink())
    folder = fresh("sample")
    for number, file in enumerate(files[::math.ceil(len(files) / MOST_FILES)]):
        shutil.copy(file, folder / f"{number}.svg")
    return folder


def sizes(folder, names):
    texts = [(folder / name).read_bytes() for name in names]
    return sum(map(len, texts)), sum(len(gzip.compress(text, 9)) for text in texts)


def measured(pattern):
    """Only the files that both programs take count."""
    source, theirs, ours = sample(pattern), fresh("out"), [fresh("fine"), fresh("coarse")]
    subprocess.run(["node", "peers.js", "svgo-multipass", source], check=True)
    for folder, flags in zip(ours, ([], ["--tolerance=0.1%"])):
        subprocess.run([CUBIST, "svg", source, "--minify", "-o", f"{folder}/", *flags],
                       stderr=subprocess.DEVNULL)
    names = set.intersection(*({file.name for file in each.iterdir()} for each in (theirs, *ours)))
    return len(names), [[round(100 * own / other) for own, other in
                         zip(sizes(folder, names), sizes(theirs, names))] for folder in ours]


def figure(rows):
    left, top, row_height, scale = 120, 50, 34, 3.6
    bottom = top + row_height * len(rows)
    parts = [f'<rect width="580" height="{bottom + 10}" fill="#fff"/>']
    series = [("Default tolerance", "#1f5fa8"), ("0.1%", "#8dbbe8")]
    for place, (label, colour) in enumerate(series):
        x = left + 140 * place
        parts.append(f'<rect x="{x}" y="12" width="12" height="12" fill="{colour}"/>'
                     f'<text x="{x + 18}" y="23">{label}</text>')
        for row, (_, _, shares) in enumerate(rows):
            y, share = top + row_height * row + 13 * place, shares[place][0]
            parts.append(f'<rect x="{left}" y="{y}" width="{scale * share:.0f}" height="12" '
                         f'fill="{colour}"/><text x="{left + scale * share + 4:.0f}" y="{y + 10}" '
                         f'font-size="11">{share}%</text>')
    for row, (name, _, _) in enumerate(rows):
        y = top + row_height * row + 17
        parts.append(f'<text x="{left - 8}" y="{y}" text-anchor="end">{name}</text>')
    line = left + 100 * scale
    parts.append(f'<path d="M{line:.0f} {top - 8}V{bottom}" stroke="#c33"/><text x="{line:.0f}" '
                 f'y="{top - 14}" text-anchor="middle" fill="#c33">svgo</text>')
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="580" height="{bottom + 10}" '
            'font-family="sans-serif" font-size="13">\n' + "\n".join(parts) + "\n</svg>\n")


results = sorted(((name, *measured(pattern)) for name, pattern in SETS.items()),
                 key=lambda row: row[2])
for name, count, (fine, coarse) in results:
    print(f"| {name} | {count} | {fine[0]}, {fine[1]} | {coarse[0]}, {coarse[1]} |")
Path("minified.svg").write_text(figure(results))
