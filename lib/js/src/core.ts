import { CubistError } from "./error.js";
import type { Diagnostic } from "./types.js";

/** Emscripten's. It adds the module's functions to `settings` before it returns. */
export type Loader = (settings: { wasmBinary: BufferSource; decode: typeof decode }) => Promise<unknown>;

type Job = (values: unknown[], options: unknown) => { error?: Diagnostic };
type Instance = { version: string } & Record<string, Job>;

export interface Core {
  version: string;
  call<Result>(name: string, values: unknown[], options: unknown): Result;
}

/** The light module's iconv. */
function decode(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

async function bytesAt(address: URL): Promise<BufferSource> {
  if (address.protocol === "file:") {
    const name = "node:fs/promises"; // In a variable, so that bundlers leave it alone.
    const files = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
    return files.readFile(address);
  }
  const response = await fetch(address);
  if (!response.ok) throw new CubistError({ message: `cannot load ${address}: ${response.status}` });
  return response.arrayBuffer();
}

export async function load(loader: Loader, address: URL): Promise<Core> {
  const wasmBinary = await bytesAt(address);
  const start = (): Instance => {
    const settings = { wasmBinary, decode };
    void loader(settings);
    return settings as unknown as Instance;
  };
  let instance: Instance | undefined = start();
  return {
    version: instance.version,
    call<Result>(name: string, values: unknown[], options: unknown): Result {
      let outcome;
      try {
        instance ??= start();
        outcome = instance[name](values, options);
      } catch (cause) {
        // C++ was cut short, as by the end of the stack, so its memory cannot be trusted.
        instance = undefined;
        throw new CubistError({ message: `the work was cut short: ${String(cause)}` }, { cause });
      }
      if (outcome.error === undefined) return outcome as Result;
      // An instance never hands memory back, but a new one starts small.
      if (outcome.error.message.endsWith("out of memory")) instance = undefined;
      throw new CubistError(outcome.error);
    },
  };
}
