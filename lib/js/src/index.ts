import { load } from "./core.js";
import type * as types from "./types.js";
import loader from "./whole-loader.js";

export { CubistError } from "./error.js";
export type * from "./types.js";

const core = await load(loader, new URL("./whole.wasm", import.meta.url));

export const version: string = core.version;

/** The shortest SVG within the tolerance. */
export function minify(svg: types.Svg, options?: types.MinifyOptions): types.Result<string> {
  return core.call("minify", [svg], options);
}

/** The shortest path data within the tolerance. Stroke options say how it is drawn. */
export function minifyPath(
  data: string,
  options?: types.MinifyOptions & types.StrokeOptions,
): types.Result<string> {
  return core.call("minifyPath", [data], options);
}

/** Converts path data, by default to absolute cubics and lines. */
export function normalisePath(data: string, options?: types.PathOptions): types.Result<string> {
  return core.call("normalisePath", [data], options);
}

/** A document's normal form. Its text becomes outlines of `fonts`, or stays with `keepText`. */
export function normalise(
  svg: types.Svg,
  options?: types.NormaliseOptions & types.FontsOption,
): types.Result<string> {
  return core.call("normalise", [svg], options);
}

/** One page of the document's own size. */
export function svgToPdf(
  svg: types.Svg,
  options?: types.DocumentOptions & types.FontsOption,
): types.Result<Uint8Array> {
  return core.call("svgToPdf", [svg], options);
}

/** Shapes text, and gives it as SVG or as path data. */
export function textToOutlines(
  font: types.Bytes,
  text: string,
  options?: types.TextOptions,
): types.Result<string> {
  return core.call("textToOutlines", [font, text], options);
}

/** Converts a whole font, by default to an OTF. */
export function convertFont(font: types.Bytes, options?: types.ConvertOptions): types.ConvertedFont {
  return core.call("convertFont", [font], options);
}

/** Makes a font of drawings, which are given by their names. By default it is a WOFF2. */
export function iconFont(
  icons: Readonly<Record<string, types.Svg>>,
  options?: types.IconOptions,
): types.IconFont {
  return core.call("iconFont", [icons], options);
}

/** Measures how far apart two fonts, documents or pieces of path data are. */
export function compare(
  first: string | types.Bytes,
  second: string | types.Bytes,
  options?: types.CompareOptions,
): types.Comparison {
  return core.call("compare", [first, second], options);
}
