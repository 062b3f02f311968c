import type { Diagnostic, Place } from "./types.js";

/** Bad input, a bad option, or a job too large for the module's memory. */
export class CubistError extends Error implements Place {
  declare readonly file?: string;
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly glyph?: number;

  constructor({ message, ...place }: Diagnostic, options?: ErrorOptions) {
    super(message, options);
    Object.assign(this, place, { name: "CubistError" });
  }
}
