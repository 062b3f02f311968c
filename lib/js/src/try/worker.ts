// Minifies for the page, which so stays free to draw.
import type { Result } from "../types.js";

export interface Task {
  bytes: ArrayBuffer;
  isFont: boolean;
  percent: number;
}

export type Answer = Result<string | Uint8Array> | { failure: string };

async function minified({ bytes, isFont, percent }: Task): Promise<Answer> {
  const tolerance = `${percent}%` as const;
  try {
    if (!isFont) return (await import("../light.js")).minify(bytes, { tolerance });
    const { convertFont } = await import("../index.js");
    return convertFont(bytes, { format: "woff2", minify: true, variable: true, tolerance });
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

onmessage = async ({ data }: MessageEvent<Task>) => postMessage(await minified(data));
