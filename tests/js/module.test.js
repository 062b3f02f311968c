import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as cubist from "cubist";
import * as light from "cubist/light";
import { drawing, font, fontFile, inSvg, native, root, smallFont, smallFontFile } from "./support.js";

const same = (result, expected) => assert.ok(Buffer.from(result.data).equals(expected));
const fails = (job, message, place = {}) => assert.throws(job, { name: "CubistError", message, ...place });

for (const [name, entry] of Object.entries({ cubist, light })) {
  test(`${name} writes the native tool's paths and documents`, () => {
    const data = "M0 0A5 3 10 0 1 8 4";
    assert.equal(`${entry.normalisePath(data, { to: "quadratic" }).data}\n`, String(native(["path", data, "--to", "quadratic"])));
    assert.equal(`${entry.minifyPath(data).data}\n`, String(native(["path", data, "--minify"])));
    same(entry.minify(drawing, { tolerance: "0.1%" }), native(["svg", "-", "--minify", "--tolerance", "0.1%"], drawing));
    same(entry.normalise(gzipSync(drawing), { silhouette: true, offset: "1mm" }), native(["svg", "-", "--silhouette", "--offset", "1mm"], drawing));
    same(entry.normalise(drawing, { format: "dxf" }), native(["svg", "-", "--format", "dxf"], drawing));
    assert.equal(`cubist ${entry.version}\n`, String(native(["--version"])));
    assert.equal(entry.version, JSON.parse(readFileSync("node_modules/cubist/package.json")).version);
  });

  test(`${name} says where and why it fails`, () => {
    fails(() => entry.normalisePath("M0 0L1"), /^1:7: /, { line: 1, column: 7 });
    fails(() => entry.minify("<svg>\n<g></svg>"), /./, { line: 2 });
    fails(() => entry.normalise(drawing, { outlineStroke: true }), /no option 'outlineStroke'.*outlineStrokes/);
    fails(() => entry.normalise(drawing, { to: "circles" }), /to must be one of/);
    fails(() => entry.minify(drawing, { tolerance: NaN }), /finite/);
    fails(() => entry.minify(drawing, { tolerance: -1 }), /tolerance/);
    fails(() => entry.minify(42), /must be/);
    assert.ok(entry.normalise(inSvg("\n<script/>")).warnings.some(({ line }) => line === 2));
  });
}

test("a string is not decoded a second time", () => {
  const declared = `<?xml version="1.0" encoding="ISO-8859-1"?>${inSvg("<title>é</title><path d='M0 0H9V9Z'/>")}`;
  for (const job of [cubist.minify, cubist.normalise])
    for (const source of [declared, Buffer.from(declared, "latin1")]) assert.match(job(source).data, />é</);
});

test("both entries read a Japanese encoding, and refuse what is not in it", () => {
  const declared = (title) => Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?>${inSvg(`<title>${title}</title>`)}`, "latin1");
  for (const entry of [cubist, light]) {
    assert.ok(entry.normalise(declared("\x82\xa0".repeat(40_000))).data.includes(`>${"あ".repeat(40_000)}<`));
    fails(() => entry.normalise(declared("\xff\xff")), /as it declares/);
  }
});

test("fonts, text and PDF are the native tool's", () => {
  native(["convert", fontFile, "native.otf"]);
  same(cubist.convertFont(font), readFileSync("native.otf"));
  native(["convert", smallFontFile, "native.woff2", "--minify"]);
  same(cubist.convertFont(smallFont, { format: "woff2", minify: true }), readFileSync("native.woff2"));
  same(cubist.textToOutlines(font, "Bézier’s office", { fontSize: 24 }), native(["text", fontFile, "Bézier’s office", "--font-size", "24"]));
  same(cubist.svgToPdf(drawing), native(["svg", "-", "--format", "pdf"], drawing));
});

test("a document's text is drawn with the fonts of that call alone", () => {
  const label = inSvg('<text y="20" font-family="DejaVu Serif">Hé</text>');
  same(cubist.normalise(label, { fonts: [font] }), native(["svg", "-"], label));
  fails(() => cubist.normalise(label), /no font/);
  fails(() => cubist.normalise(label, { fonts: [new Uint8Array(99)] }), /font/);
  assert.match(light.normalise(label).warnings[0].message, /text/);
  assert.match(light.normalise(label, { keepText: true }).data, /Hé/);
});

test("an icon font keeps its code points", () => {
  mkdirSync("icons");
  writeFileSync("icons/dot.svg", drawing);
  native(["icons", "icons", "-o", "Icons.woff2"]);
  same(cubist.iconFont({ dot: drawing }), readFileSync("Icons.woff2"));
  const { codepoints, css } = cubist.iconFont({ dot: drawing }, { name: "Mine", codepoints: { old: 0xe000 } });
  assert.deepEqual(codepoints, { dot: 0xe001, old: 0xe000 });
  assert.match(css, /Mine\.woff2[^]*\.mine-dot/);
});

test("comparing", () => {
  const { passed, distance } = cubist.compare("M0 0H9", "M0 0H9V2", { tolerance: 1 });
  assert.ok(!passed && distance >= 2 && distance < 2.03);
  assert.ok(cubist.compare(smallFont, cubist.convertFont(smallFont).data).passed);
});

test("the module works after it has run out of stack or memory", () => {
  const deep = inSvg(`${"<g opacity='.9'>".repeat(250)}<path d='M0 0H9V9Z'/>${"</g>".repeat(250)}`);
  // Calls from ever less deep, so that the stack ends at many places inside the module.
  let cutShort = 0;
  const fromTheEnd = () => {
    try {
      return fromTheEnd();
    } catch (error) {
      cutShort += error instanceof cubist.CubistError;
      if (cutShort > 3 || !(error instanceof RangeError || error instanceof cubist.CubistError)) return undefined;
      return light.normalise(deep);
    }
  };
  fromTheEnd();
  assert.ok(cutShort > 0);
  assert.match(light.normalise(deep).data, /M0 0L9 0/);
  fails(() => light.minify(new Uint8Array(2 ** 31 - 99)), /memory|limit|string/);
  assert.equal(light.normalisePath("M0 0q3 3 6 0").data, "M0 0C2 2 4 2 6 0");
});

test("the light entry is light", () => {
  const files = ["light.wasm", "light-loader.js", "light.js", "core.js", "error.js"];
  const sizes = files.map((name) => gzipSync(readFileSync(`node_modules/cubist/lib/js/dist/${name}`), { level: 9 }).length);
  assert.ok(sizes.reduce((a, b) => a + b) < 700_000, String(sizes));
});

test("the manual's example runs", async () => {
  const [, example] = readFileSync(`${root}/docs/javascript.md`, "utf8").match(/```js\n([^]*?)```/);
  writeFileSync("Serif.ttf", smallFont);
  writeFileSync("example.js", example);
  await import("./example.js");
  assert.equal(String(readFileSync("Serif.woff2").subarray(0, 4)), "wOF2");
});
