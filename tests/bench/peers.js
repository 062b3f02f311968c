// The peers that come from npm: node peers.js usvg|svgo FOLDER, or node peers.js skia PATHS.
const fs = require("fs");
const [peer, input] = process.argv.slice(2);

function convertFolder(convert) {
  for (const name of fs.readdirSync(input).filter((each) => each.endsWith(".svg")))
    fs.writeFileSync(`out/${name}`, convert(fs.readFileSync(`${input}/${name}`, "utf8")));
}

if (peer === "usvg") {
  const { Resvg } = require("@resvg/resvg-js");
  convertFolder((text) => new Resvg(text, { font: { loadSystemFonts: false } }).toString());
} else if (peer === "svgo") {
  const { optimize } = require("svgo");
  convertFolder((text) => optimize(text).data);
} else {
  const { Path2D } = require("@napi-rs/canvas");
  const paths = fs.readFileSync(input, "utf8").split("\n").filter(Boolean).map((data) => new Path2D(data));
  const start = performance.now();
  for (const path of paths) path.simplify();
  console.log(`Skia's simplify on the glyphs of ${input}: ${Math.round(performance.now() - start)} ms`);
}
