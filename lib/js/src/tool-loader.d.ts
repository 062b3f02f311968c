/** The parts of Emscripten's file system that the tool adjusts. */
export interface FileSystem {
  streams: { tty: boolean }[];
  cwd(): string;
  open(name: string, ...more: unknown[]): unknown;
  mkdir(name: string, ...more: unknown[]): unknown;
  rename(from: string, to: string): unknown;
  read(...values: unknown[]): number;
  write(...values: unknown[]): number;
}

export interface Tool {
  FS: FileSystem;
  ENV: Record<string, string | undefined>;
  callMain(values: string[]): number;
}

declare const loader: (settings: {
  thisProgram: string;
  wasmBinary: BufferSource;
  preRun(tool: Tool): void;
}) => Promise<Tool>;
export default loader;
