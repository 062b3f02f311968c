// Runs the command-line tool on Node's files.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, parse } from "node:path";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import loader, { type FileSystem } from "./tool-loader.js";

const onWindows = process.platform === "win32";

/** The tool's C library knows only forward slashes, which Windows takes too. */
function withSlashes(name: string): string {
  return onWindows ? name.replaceAll("\\", "/") : name;
}

/** Only what names an input or an output changes, so that a backslash in a text stays. */
function toArgument(typed: string, index: number, all: string[]): string {
  const writing = /^(-o|--(output|css|codepoints)\b)/;
  const followsFlag = /^(-o|--output|--css|--codepoints)$/.test(all[index - 1] ?? "");
  const isOutput = all[0] === "convert" || writing.test(typed) || followsFlag;
  const isInput = /\p{L}/u.test(typed) && existsSync(typed.replace(/^--[\w-]+=/, ""));
  return isOutput || isInput ? withSlashes(typed) : typed;
}

/** A pipe or a terminal that another program has made non-blocking has to be waited for. */
function patiently(transfer: (...values: unknown[]) => number): (...values: unknown[]) => number {
  const tryAgain = 6; // EAGAIN, as Emscripten numbers it.
  const clock = new Int32Array(new SharedArrayBuffer(4));
  return (...values) => {
    for (;;) {
      try {
        return transfer(...values);
      } catch (error) {
        if ((error as { errno?: number }).errno !== tryAgain) throw error;
        Atomics.wait(clock, 0, 0, 1);
      }
    }
  };
}

/** Tells the main thread which temporary files an interrupt would leave behind. */
function reportTemporaryFiles(files: FileSystem): void {
  const { open, mkdir, rename } = files;
  const noted = (name: string, exists: boolean): string => {
    if (/^\.cubist-\d+-\d+\.tmp$/.test(basename(name))) parentPort?.postMessage([name, exists]);
    return name;
  };
  files.open = (name, ...more) => open(noted(name, true), ...more);
  files.mkdir = (name, ...more) => mkdir(noted(name, true), ...more);
  files.rename = (from, to) => {
    rename(from, to);
    noted(from, false);
  };
}

const tool = await loader({
  thisProgram: "cubist",
  wasmBinary: readFileSync(new URL("./whole.wasm", import.meta.url)),
  preRun({ ENV }) {
    Object.assign(ENV, process.env, { HOME: absolute(homedir()) });
    const here = dirname(fileURLToPath(import.meta.url));
    ENV.FONTCONFIG_FILE ??= absolute(join(here, "fonts.conf"));
  },
});

/** With a slash first, as the C library expects. Windows takes that for the current drive. */
function absolute(name: string): string {
  if (!onWindows) return name;
  const { root } = parse(name);
  const isHere = root.toLowerCase() === parse(process.cwd()).root.toLowerCase();
  return withSlashes(isHere ? `/${name.slice(root.length)}` : `//?/${name}`);
}

const files = tool.FS;
for (const descriptor of [0, 1, 2]) files.streams[descriptor].tty = isatty(descriptor);
files.cwd = () => absolute(process.cwd());
files.read = patiently(files.read);
files.write = patiently(files.write);
reportTemporaryFiles(files);
process.exit(tool.callMain((workerData as string[]).map(toArgument)));
