import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { drawing, fontFile, native, smallFontFile } from "./support.js";

const tool = "node_modules/.bin/cubist";
const run = (values, input) => spawnSync(tool, values, { input, encoding: "utf8", maxBuffer: 1 << 26 });

test("pipes, with no progress in them", () => {
  const paths = "M0 0a10 10 0 0 1 20 0z\n".repeat(30_000);
  const { status, stdout, stderr } = run(["path"], paths);
  assert.deepEqual([status, stderr], [0, ""]);
  assert.ok(stdout === String(native(["path"], paths)));
});

test("exit statuses", () => {
  assert.equal(run(["path", "M0 0L1"]).status, 1);
  assert.equal(run(["path", "--nonsense"]).status, 2);
  assert.match(run(["svg", "missing.svg"]).stderr, /^missing\.svg: error: /);
});

test("folders are read and written", () => {
  mkdirSync("drawings/más", { recursive: true });
  writeFileSync("drawings/más/é.svg", drawing);
  assert.equal(run(["svg", "drawings", "-o", "small/", "--minify"]).status, 0);
  assert.deepEqual(readFileSync("small/más/é.svg"), native(["svg", "-", "--minify"], drawing));
  for (let round = 0; round < 2; ++round) assert.equal(run(["convert", smallFontFile, "-o", "A.ufo"]).status, 0);
  assert.equal(run(["diff", smallFontFile, "A.ufo"]).status, 0);
});

test("a font is found by its family", () => {
  assert.equal(run(["text", "DejaVu Serif:bold", "Hé"]).stdout, String(native(["text", "DejaVu Serif:bold", "Hé"])));
});

test("an interrupt leaves no unfinished file", async () => {
  mkdirSync("interrupted");
  const child = spawn(tool, ["glyphs", fontFile, "--offset", "9", "--tolerance", "0.0001", "-o", "interrupted/all.svg"]);
  const exit = once(child, "exit");
  while (readdirSync("interrupted").length === 0 && child.exitCode === null) await setTimeout(10);
  child.kill("SIGINT");
  assert.deepEqual(await exit, [null, "SIGINT"]);
  assert.deepEqual(readdirSync("interrupted"), []);
});
