// The peers that come from npm: node peers.js usvg|svgo|icon-font FOLDER, or node peers.js skia PATHS.
const fs = require("fs");
const [peer, input] = process.argv.slice(2);

function convertFolder(convert) {
  for (const name of fs.readdirSync(input).filter((each) => each.endsWith(".svg"))) {
    try {
      fs.writeFileSync(`out/${name}`, convert(fs.readFileSync(`${input}/${name}`, "utf8")));
    } catch (error) {
      console.error(`${peer} refuses ${name}: ${error.message}`);
    }
  }
}

if (peer === "usvg") {
  const { Resvg } = require("@resvg/resvg-js");
  convertFolder((text) => new Resvg(text, { font: { loadSystemFonts: false } }).toString());
} else if (peer.startsWith("svgo")) {
  const { optimize } = require("svgo");
  convertFolder((text) => optimize(text, { multipass: peer === "svgo-multipass" }).data);
} else if (peer === "icon-font") {
  import("svgicons2svgfont").then(({ SVGIcons2SVGFontStream }) => {
    const font = new SVGIcons2SVGFontStream({ fontName: "Icons", fontHeight: 1000, normalize: true });
    let text = "";
    font.on("data", (part) => (text += part));
    font.on("end", () => fs.writeFileSync("out/b.ttf", require("svg2ttf")(text).buffer));
    fs.readdirSync(input).forEach((name, i) => {
      const glyph = require("stream").Readable.from([fs.readFileSync(`${input}/${name}`)]);
      glyph.metadata = { name, unicode: [String.fromCodePoint(0xe000 + i)] };
      font.write(glyph);
    });
    font.end();
  });
} else {
  const { Path2D } = require("@napi-rs/canvas");
  const lines = fs.readFileSync(input, "utf8").split("\n").filter(Boolean);
  const times = [1, 2, 3].map(() => {
    const paths = lines.map((data) => new Path2D(data));
    const start = performance.now();
    for (const path of paths) path.simplify();
    return performance.now() - start;
  });
  console.log(`Skia's simplify on the glyphs of ${input}: ${Math.round(Math.min(...times))} ms`);
}
