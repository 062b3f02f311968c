// Paths and SVG without the code for fonts.
import { load } from "./core.js";
import loader from "./light-loader.js";
import type * as types from "./types.js";

export { CubistError } from "./error.js";
export type * from "./types.js";

const core = await load(loader, new URL("./light.wasm", import.meta.url));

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

/** A document's normal form. Without `keepText`, its text is left out with a warning. */
export function normalise(svg: types.Svg, options?: types.NormaliseOptions): types.Result<string> {
  return core.call("normalise", [svg], options);
}
