import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const root = process.env.CUBIST_ROOT;
export const fontFile = "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf";
export const smallFontFile = `${root}/fonts/Awkward.ttf`;
export const [font, smallFont] = [fontFile, smallFontFile].map((file) => readFileSync(file));
export const inSvg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">${body}</svg>`;
export const drawing = inSvg(`<circle cx="12" cy="12" r="9.0004" fill="none" stroke="red"/>
  <path transform="rotate(20)" d="M 8 4 Q 12.3456 9 20 4 A 5 3 10 0 1 8 4 Z"/>`);

/** What the native tool prints. */
export function native(values, input) {
  const tool = `${process.env.CUBIST_BUILD ?? `${root}/build`}/cubist`;
  const { status, stdout, stderr } = spawnSync(tool, values, { input, maxBuffer: 1 << 26 });
  assert.equal(status, 0, String(stderr));
  return stdout;
}
