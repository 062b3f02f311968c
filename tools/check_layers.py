#!/usr/bin/env python3
"""Checks that parts depend one way, and that the tool includes only public headers."""
import re
import sys
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ROOT / "lib/src"
HEADERS = ROOT / "lib/include"
TOOL = ROOT / "tools/cubist"

# A part may use itself and the parts before it. The longest prefix names a file's part.
PARTS = [
    "base/", "curve/", "path/",
    "normalise/fit/bulge.", "normalise/budget.", "normalise/fit/",
    "normalise/area/", "normalise/stroke/",
    "normalise/grid/", "normalise/variable/", "normalise/", "normalise/join/",
    "syntax/", "minify/", "picture/", "write/", "inspect/outlines/",
    "io/", "font/read/", "font/source/", "font/",
    "font/convert/", "font/hints/", "font/opentype/", "font/assembly/", "write/font/", "font/ufo/",
    "font/designspace/",
    "svg/xml/", "svg/css/", "svg/style/", "svg/read/", "svg/bake/", "svg/seal/", "svg/minify/",
    "text/", "write/text/", "io/sources/", "icons/", "inspect/", "capi/",
]
# Parts that must not use some before them, since they link without those.
APART = {"svg/": ("font/", "io/", "write/font/"), "text/": ("svg/",), "write/text/": ("svg/",)}

# Public headers whose folder is not their part. Those that only declare types come early.
PUBLIC = {
    "normalise/normalise.hpp": "normalise/budget.",
    "normalise/combine.hpp": "normalise/area/",
    "picture/paint.hpp": "path/",
    "write/ink.hpp": "base/",
    "svg/text_engine.hpp": "path/",
    "svg/": "svg/xml/",
    "font/glyph.hpp": "path/",
    "font/font.hpp": "font/read/",
    "write/compressed_pdf.hpp": "write/font/",
    "write/glyphs.hpp": "write/font/",
    "write/document.hpp": "svg/xml/",
    "write/pdf.hpp": "write/text/",
    "write/typeset.hpp": "write/text/",
    "io/source.hpp": "io/sources/",
    "inspect/findings.hpp": "inspect/outlines/",
    "inspect/inspection.hpp": "inspect/outlines/",
    "geometry.hpp": "inspect/outlines/",
    # These gather others, or only pass on to another under an earlier name.
    **dict.fromkeys(["cubist.hpp", "compare/", "convert/", "work/"], "capi/"),
}


def part_of(include: str) -> str:
    """The part of a file, which is named as in an #include."""
    owners = {part: part for part in PARTS}
    if include.startswith("cubist/"):
        owners.update(PUBLIC)
    name = include.removeprefix("cubist/")
    prefixes = [prefix for prefix in owners if name.startswith(prefix)]
    if not prefixes:
        sys.exit(f"{include} belongs to no part; add its folder to {Path(__file__).name}")
    return owners[max(prefixes, key=len)]


def includes_of(file: Path) -> list[str]:
    return re.findall(r'^#\s*include "([^"]+)"', file.read_text(encoding="utf-8"), re.MULTILINE)


def may_use(user: str, used: str) -> bool:
    is_apart = any(user.startswith(one) and used.startswith(other) for one, other in APART.items())
    return PARTS.index(used) <= PARTS.index(user) and not is_apart


def faults() -> Iterator[str]:
    for base in (SOURCES, HEADERS):
        for file in sorted(base.rglob("*.?pp")):
            user = part_of(file.relative_to(base).as_posix())
            for include in includes_of(file):
                if base == HEADERS and not include.startswith("cubist/"):
                    yield f"{file}: a public header includes the private {include}"
                elif "/" in include and not may_use(user, part_of(include)):
                    yield f"{file}: {user} may not use {include}"
    for file in sorted(TOOL.glob("*.?pp")):
        for include in includes_of(file):
            folder = HEADERS if "/" in include else TOOL
            if ".." in include or not (folder / include).is_file():
                yield f"{file}: {include} is not a public header"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
