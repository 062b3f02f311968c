import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { drawing, native, root, smallFontFile } from "./support.js";

const timeout = 120_000;
const types = { ".html": "text/html", ".js": "text/javascript" };

/** Serves this folder to Chromium, and returns what the page posts back. */
async function answerOf(page, context) {
  const server = createServer(async (request, response) => {
    const file = `.${new URL(request.url, "http://localhost").pathname}`;
    if (request.method === "POST") server.emit("answer", await text(request));
    const isThere = request.method === "GET" && existsSync(file);
    response.writeHead(isThere ? 200 : 404, { "content-type": types[extname(file)] ?? "application/octet-stream" });
    response.end(isThere ? readFileSync(file) : "");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = spawn("chromium", ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--remote-debugging-pipe", `--user-data-dir=profile-${server.address().port}`,
    ...(process.getuid() === 0 ? ["--no-sandbox"] : []), `http://127.0.0.1:${server.address().port}/${page}`],
  { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
  context.after(async () => {
    browser.stdio[3].write('{"id":1,"method":"Browser.close"}\0');
    await once(browser, "exit");
    server.close().closeAllConnections();
  });
  return JSON.parse((await once(server, "answer"))[0]);
}

test("a Vite project bundles the light entry alone, and runs", { timeout }, async (context) => {
  execFileSync(`${root}/node_modules/.bin/vite`, ["build", "site", "--base", "./", "--target", "es2022", "--logLevel", "error"]);
  assert.doesNotMatch(String(execFileSync("ls", ["site/dist/assets"])), /whole/);
  assert.equal(await answerOf("site/dist/index.html", context), "M0 0C2 2 4 2 6 0");
});

test("the page minifies what is dropped on it", { timeout }, async (context) => {
  writeFileSync("site/a.svg", drawing);
  copyFileSync(smallFontFile, "site/a.ttf");
  const [usual, coarse, font, broken] = await answerOf("site/dropping.html", context);
  for (const [seen, tolerance] of [[usual, "0.1%"], [coarse, "2%"]])
    assert.equal(seen.saved, String(native(["svg", "-", "--minify", "--tolerance", tolerance], drawing)));
  assert.notEqual(usual.saved, coarse.saved);
  assert.match(usual.status, /^\d+% of the size.* more than [\d.]+ units/);
  assert.ok(font.saved.startsWith("wOF2") && font.after.startsWith("Sphinx"));
  assert.match(broken.status, /^broken\.svg: /);
});
