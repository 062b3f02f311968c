/** A place in an input. What is unknown is absent. */
export interface Place {
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1. */
  column?: number;
  /** A glyph's index in its font. */
  glyph?: number;
}

/** What went wrong, or was skipped or repaired. The message starts with the place. */
export interface Diagnostic extends Place {
  message: string;
}

export interface Result<Data> {
  data: Data;
  /** No outline of the result lies further than this from its source's, nor the other way round. */
  errorBound: number;
  warnings: Diagnostic[];
}

export type Bytes = Uint8Array | ArrayBuffer;
/** An SVG document: its text, or the bytes of an `.svg` or `.svgz` file. */
export type Svg = string | Bytes;
/** The largest distance from the input, or a percentage of the drawing's size or of the em. */
export type Tolerance = number | `${number}%`;
/** In the units of a document's `viewBox`, or on its page. */
export type Length = number | `${number}${"mm" | "cm" | "in" | "pt" | "px"}`;
export type FillRule = "nonzero" | "evenodd";
export type SplitAt = readonly ("extrema" | "inflections")[];

export interface MinifyOptions {
  tolerance?: Tolerance;
}

export interface StrokeOptions {
  strokeWidth?: number;
  strokeLinecap?: "butt" | "round" | "square";
  strokeLinejoin?: "miter" | "round" | "bevel";
  strokeMiterlimit?: number;
  strokeDasharray?: readonly number[];
  strokeDashoffset?: number;
}

export interface ConversionOptions<Distance = number> {
  tolerance?: Tolerance | Distance;
  to?: "cubic" | "cubic-only" | "quadratic" | "lines" | "arcs";
  simplify?: boolean | "extrema" | "fewest";
  thin?: boolean;
  /** Decimals. By default the fewest that the tolerance allows. */
  precision?: number;
  /** An SVG transform list, which is applied first. */
  transform?: string;
  arcFit?: "midpoint" | "balanced" | "minimax";
  splitAt?: SplitAt;
  maxLength?: Distance;
  removeOverlaps?: boolean;
  outlineStrokes?: boolean;
  offset?: Distance;
  canonical?: boolean;
}

export interface PathOptions extends ConversionOptions, StrokeOptions {
  fillRule?: FillRule;
}

export interface DocumentOptions extends ConversionOptions<Length> {
  applyClips?: boolean;
  silhouette?: boolean | "all" | "dark";
  viewBox?: readonly [x: number, y: number, width: number, height: number];
  centreLines?: boolean;
  join?: boolean;
  /** With `centreLines`, the colours that take the offset, such as `"red,#00f"`. */
  cut?: string;
  keep?: readonly ("classes" | "variables" | "layers" | "symbols" | "text")[];
  keepText?: boolean;
}

export interface NormaliseOptions extends DocumentOptions {
  /** `"path"` gives one line of path data for each shape. */
  format?: "svg" | "path" | "dxf";
}

export interface FontsOption {
  /** The font files for `<text>`. The module does not look at those of the system. */
  fonts?: readonly Bytes[];
}

export interface FontOptions {
  /** A location in a variable font, such as `{ wght: 700 }`. */
  variations?: Readonly<Record<string, number>>;
  instance?: string;
  faceIndex?: number;
}

export interface TextOptions extends FontOptions, ConversionOptions, StrokeOptions {
  format?: "svg" | "path";
  /** Flips path data, whose y is up, to be upright in SVG. */
  yDown?: boolean;
  fontSize?: number;
  /** Such as `"smcp,-liga"`. */
  features?: string;
  language?: string;
  script?: string;
  direction?: "auto" | "ltr" | "rtl" | "ttb" | "btt";
  letterSpacing?: number;
  lineHeight?: number;
  sideways?: boolean;
  /** Path data to set the text on, with y down. */
  along?: string;
  bold?: number;
  slant?: number;
  /** Fonts for the characters that the first one lacks. */
  fallback?: readonly Bytes[];
}

export interface FontFileOptions {
  format?: "otf" | "ttf" | "woff2";
  /** The outlines in a WOFF2: cubic or quadratic. */
  flavour?: "otf" | "ttf";
  tolerance?: Tolerance;
}

export interface ConvertOptions extends FontOptions, FontFileOptions {
  minify?: boolean;
  /** A variable font keeps its axes. Otherwise it becomes one instance. */
  variable?: boolean;
  exact?: boolean;
  removeOverlaps?: boolean;
  keepOverlaps?: boolean;
  canonical?: boolean;
  splitAt?: SplitAt;
  noHints?: boolean;
  addHints?: boolean;
}

export interface ConvertedFont extends Result<Uint8Array> {
  flavour: "otf" | "ttf";
}

export interface IconOptions extends FontFileOptions, FontsOption {
  /** The family's name. By default `"Icons"`. */
  name?: string;
  /** Those of an earlier font, which then stay as they are. */
  codepoints?: Readonly<Record<string, number>>;
  silhouette?: boolean | "all" | "dark";
  ligatures?: boolean;
  colour?: boolean;
  /** Where `css` finds the font. By default the family's name with the format's extension. */
  fontFile?: string;
}

export interface IconFont extends Result<Uint8Array> {
  codepoints: Record<string, number>;
  css: string;
}

export interface CompareOptions extends FontsOption {
  tolerance?: Tolerance;
  variable?: boolean;
  removeOverlaps?: boolean;
  fillRule?: FillRule;
}

export interface Comparison {
  /** Whether nothing differs by more than the tolerance. */
  passed: boolean;
  /** No two outlines that were compared are further apart than this. */
  distance: number;
  tolerance: number;
  /** As `cubist diff` prints it. */
  text: string;
  /** As `cubist diff --format json` prints it. */
  details: unknown;
  warnings: Diagnostic[];
}
