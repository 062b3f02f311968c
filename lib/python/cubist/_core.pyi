import os
from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypedDict, overload

from typing_extensions import TypeAlias, Unpack

__version__: str

_Point: TypeAlias = tuple[float, float]
_File: TypeAlias = str | os.PathLike[str]
_Source: TypeAlias = _File | bytes | bytearray | memoryview
_Transform: TypeAlias = Sequence[float] | str
_FillRule: TypeAlias = Literal["nonzero", "evenodd"]

class _Stroke(TypedDict, total=False):
    stroke_width: float
    stroke_linecap: Literal["butt", "round", "square"]
    stroke_linejoin: Literal["miter", "round", "bevel"]
    stroke_miterlimit: float
    stroke_dasharray: Sequence[float]
    stroke_dashoffset: float

class _Steps(_Stroke, total=False):
    to: Literal["cubic", "cubic-only", "quadratic", "lines", "arcs"]
    transform: _Transform
    simplify: bool | Literal["extrema", "fewest"]
    arc_fit: Literal["midpoint", "balanced", "minimax"]
    split_at_extrema: bool
    split_at_inflections: bool
    canonical: bool
    fill_rule: _FillRule
    remove_overlaps: bool
    outline_strokes: bool
    thin: bool
    round: bool
    precision: int | None

class _Options(_Steps, total=False):
    tolerance: float | str | None
    offset: float
    max_length: float | None

class _DocumentOptions(_Steps, total=False):
    tolerance: float | str | None
    offset: float | str
    max_length: float | str | None
    apply_clips: bool
    centre_lines: bool
    join: bool
    cut: str
    silhouette: bool | Literal["all", "dark"]

class _Shaping(TypedDict, total=False):
    fallbacks: Sequence[Font | _Source]
    font_size: float
    features: str
    language: str
    script: str
    direction: Literal["auto", "ltr", "rtl", "ttb", "btt"]
    letter_spacing: float
    line_height: float
    sideways: bool

class _TextOptions(_Options, _Shaping, total=False): ...

class _Ink(TypedDict, total=False):
    colour: Sequence[float]
    opacity: float

class _InkedText(_Shaping, _Ink, total=False): ...
class _InkedStroke(_Stroke, _Ink, total=False): ...

class _PageOptions(_TextOptions, total=False):
    page_size: str | _Point
    margin: float

class PathPen:
    def moveTo(self, point: Sequence[float], /) -> None: ...
    def lineTo(self, point: Sequence[float], /) -> None: ...
    def curveTo(self, *points: Sequence[float]) -> None: ...
    def qCurveTo(self, *points: Sequence[float] | None) -> None: ...
    def closePath(self) -> None: ...
    def endPath(self) -> None: ...
    def addComponent(self, name: str, transform: _Transform, /, **ignored: object) -> None: ...

class Path:
    def __init__(self, data: str = ...) -> None: ...
    def draw(self, pen: Any, *, implied_points: bool = ...) -> None: ...
    def getPen(self, glyphSet: Any = ...) -> PathPen: ...
    def transformed(self, transform: _Transform) -> Path: ...
    def to_dxf(self) -> str: ...
    def reversed(self) -> Path: ...
    def winding_number(self, point: Sequence[float]) -> int: ...
    @property
    def bounds(self) -> tuple[float, float, float, float] | None: ...
    @property
    def length(self) -> float: ...
    @property
    def area(self) -> float: ...
    @property
    def contours(self) -> list[Path]: ...
    def __iter__(self) -> Iterator[tuple[str, tuple[_Point, ...]]]: ...
    def __bool__(self) -> bool: ...
    def __or__(self, other: Path) -> Path: ...
    def __and__(self, other: Path) -> Path: ...
    def __sub__(self, other: Path) -> Path: ...
    def __xor__(self, other: Path) -> Path: ...

class Approximation:
    path: Path
    error_bound: float
    def __iter__(self) -> Iterator[Any]: ...

class Minified:
    text: str
    error_bound: float

class Distance:
    lower: float
    upper: float
    worst: _Point

class Outline:
    id: str
    path: Path
    error_bound: float
    filled: bool
    stroked: bool
    clipped: bool
    masked: bool
    layer: str
    fill_rule: _FillRule

class Document:
    def __init__(
        self,
        source: _Source,
        *,
        keep: Sequence[Literal["classes", "variables", "layers", "symbols", "text"]] = ...,
        font_folders: Sequence[_File] = ...,
    ) -> None: ...
    @property
    def error_bound(self) -> float: ...
    @property
    def page_size(self) -> _Point: ...
    def to_pdf(self) -> bytes: ...
    def outlines(self) -> list[Outline]: ...
    def join_lines(self, *, tolerance: float | str | None = ...) -> tuple[Document, int, int]: ...
    def to_dxf(self) -> str: ...
    def fitted(self, view_box: Sequence[float]) -> Document: ...
    def save(self, file: _File) -> None: ...

class Report:
    passed: bool
    @property
    def data(self) -> dict[str, Any]: ...
    def to_page(self) -> str: ...
    def __bool__(self) -> bool: ...

class Glyph:
    id: int
    name: str
    codepoints: list[int]
    advance: float
    outline: Path
    error_bound: float
    def draw(self, pen: Any) -> None: ...

class Font:
    name: str
    format: str
    units_per_em: float
    ascender: float
    descender: float
    x_height: float
    cap_height: float
    underline_position: float
    underline_thickness: float
    glyph_names: list[str]
    axes: dict[str, tuple[float, float, float]]
    instances: list[str]
    def __init__(
        self,
        source: _Source,
        *,
        face_index: int = ...,
        instance: str | None = ...,
        variations: dict[str, float] | None = ...,
        bold: float = ...,
        slant: float = ...,
    ) -> None: ...
    def glyph(self, name_or_id: str | int, **options: Unpack[_Options]) -> Glyph: ...
    def glyph_for(self, character: str, **options: Unpack[_Options]) -> Glyph: ...
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Glyph]: ...
    def __contains__(self, name: str, /) -> bool: ...

class Pdf:
    def __init__(
        self,
        file: _File,
        *,
        title: str = ...,
        author: str = ...,
        subject: str = ...,
        language: str = ...,
    ) -> None: ...
    def add_page(
        self,
        size: str | _Point,
        *,
        label: str = ...,
        trim_box: Sequence[float] | None = ...,
        bleed_box: Sequence[float] | None = ...,
    ) -> None: ...
    def draw_text(
        self, font: Font, text: str, at: _Point, **options: Unpack[_InkedText]
    ) -> float: ...
    def fill(self, path: Path, fill_rule: _FillRule = ..., **ink: Unpack[_Ink]) -> None: ...
    def stroke(self, path: Path, **options: Unpack[_InkedStroke]) -> None: ...
    def draw_figure(self, document: Document, transform: _Transform = ...) -> None: ...
    def draw_image(self, image: bytes, box: Sequence[float]) -> None: ...
    def begin_clip(self, path: Path, fill_rule: _FillRule = ...) -> None: ...
    def end_clip(self) -> None: ...
    def add_link(self, box: Sequence[float], target: str) -> None: ...
    def add_destination(self, name: str, at: _Point) -> None: ...
    def add_bookmark(self, title: str, at: _Point, depth: int = ...) -> None: ...
    def finish(self) -> None: ...
    def __enter__(self) -> Pdf: ...
    def __exit__(self, *exception: object) -> None: ...

class Conversion:
    data: bytes
    curves_before: int
    curves_after: int
    error_bound: float
    flavour: Literal["otf", "ttf"]

class IconFont:
    data: bytes
    codepoints: dict[str, int]
    error_bound: float
    def css(self, font_file: _File) -> str: ...

@overload
def normalise(path: Path, **options: Unpack[_Options]) -> Approximation: ...
@overload
def normalise(document: Document, **options: Unpack[_DocumentOptions]) -> Document: ...
def normalise_masters(
    masters: Sequence[Path], **options: Unpack[_Options]
) -> list[Approximation]: ...
def combine(
    first: Path,
    operation: Literal["unite", "intersect", "subtract", "exclusive-or"],
    second: Path,
    *,
    tolerance: float | None = ...,
    fill_rule: _FillRule = ...,
) -> Approximation: ...
def remove_overlaps(
    path: Path, *, tolerance: float | None = ..., fill_rule: _FillRule = ...
) -> Approximation: ...
def distance(first: Path, second: Path) -> Distance: ...
def minify(source: _Source, *, tolerance: float | str | None = ...) -> Minified: ...
def minify_path_data(
    data: str, *, tolerance: float | str | None = ..., **stroke: Unpack[_Stroke]
) -> Minified: ...
def text_to_path(
    font: Font | _Source, text: str, **options: Unpack[_TextOptions]
) -> Approximation: ...
def text_to_pdf(
    font: Font | _Source, text: str, output: _File | None = ..., **options: Unpack[_PageOptions]
) -> bytes: ...
def convert(
    font: Font | _Source,
    output: _File | None = ...,
    *,
    format: Literal["otf", "ttf", "woff2", "ufo"] | None = ...,
    flavour: Literal["otf", "ttf"] | None = ...,
    tolerance: float | str | None = ...,
    variable: bool = ...,
    exact: bool = ...,
    remove_overlaps: bool = ...,
    canonical: bool = ...,
    split_at_extrema: bool = ...,
    split_at_inflections: bool = ...,
    hints: bool = ...,
    jobs: int | None = ...,
    minify: bool = ...,
    keep_overlaps: bool = ...,
    add_hints: bool = ...,
) -> Conversion: ...
def named_instances(font: Font | _Source) -> dict[str, Font]: ...
def icon_font(
    icons: _File | Sequence[_File] | dict[str, str] | dict[str, bytes],
    output: _File | None = ...,
    *,
    format: Literal["otf", "ttf", "woff2", "ufo"] | None = ...,
    flavour: Literal["otf", "ttf"] | None = ...,
    name: str = ...,
    codepoints: _File | dict[str, int] | None = ...,
    css: _File | None = ...,
    silhouette: Literal["all", "dark"] = ...,
    ligatures: bool = ...,
    colour: bool = ...,
    tolerance: float | str | None = ...,
    font_folders: Sequence[_File] = ...,
    jobs: int = ...,
) -> IconFont: ...
def inspect(
    source: Font | Document | Path | _Source,
    *,
    ignore: Sequence[str] = ...,
    severity: Literal["note", "warning", "error"] = ...,
    glyphs: Sequence[int] | None = ...,
    fill_rule: _FillRule = ...,
) -> Report: ...
def compare(
    first: Font | Document | Path | _Source,
    second: Font | Document | Path | _Source,
    *,
    tolerance: float | str | None = ...,
    variable: bool = ...,
    remove_overlaps: bool = ...,
    fill: bool = ...,
    advances: bool = ...,
    characters: bool = ...,
    glyphs: Sequence[int] | None = ...,
    fill_rule: _FillRule = ...,
) -> Report: ...
def cubics_to_splines(
    curves: Sequence[Sequence[Sequence[float]]], tolerance: float, most: int, /
) -> list[list[_Point]]: ...
def splines_to_curves(
    splines: Sequence[Sequence[Sequence[float]]], tolerance: float, all_cubic: bool, /
) -> list[tuple[_Point, ...]]: ...
