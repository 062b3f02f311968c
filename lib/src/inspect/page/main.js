// Connects the grid, the stage and the panel. Names enter the page only as text, never as markup.
const byId = (id) => document.getElementById(id);
const { metrics, glyphs, axes = [], variations = [] } = JSON.parse(byId("data").textContent);
const edited = new Map();
let chosen = null;

function textElement(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

function showFacts(glyph, outline) {
  const codes = glyph.codepoints.map((code) => `U+${code.toString(16).toUpperCase().padStart(4, "0")}`);
  const facts = {
    Glyph: metrics && String(glyph.id),
    Characters: codes.join(" "),
    Advance: metrics && String(glyph.advance),
    Contours: String(outline.contours.length),
    Segments: (glyph.source ? `${new Outline(glyph.source).segments.length} before, ` : "") + outline.segments.length + (glyph.source ? " after" : ""),
    "Error bound": glyph.source && String(Number(glyph.bound.toPrecision(3))),
  };
  byId("facts").replaceChildren(...Object.entries(facts).flatMap(([name, value]) => (value ? [textElement("dt", name), textElement("dd", value)] : [])));
}

function findingItem(finding) {
  const button = document.createElement("button");
  button.append(textElement("b", finding.name), finding.message + (finding.repair ? ` (${finding.repair})` : ""));
  button.addEventListener("click", () => {
    stage.fit();
    stage.look(finding, 5 * stage.scale);
  });
  const item = document.createElement("li");
  item.append(button);
  return item;
}

function show(original, view = null) {
  chosen = original;
  const glyph = sliders.place(original);
  const outline = edited.get(glyph) ?? new Outline(glyph.path);
  stage.show(glyph, outline);
  if (view) stage.look(view.centre, view.scale);
  byId("name").textContent = glyph.name;
  showFacts(glyph, outline);
  byId("findings").replaceChildren(...glyph.findings.map(findingItem));
  Object.assign(byId("segment"), { max: Math.max(0, outline.segments.length - 1), value: stage.segment });
  byId("path-data").value = outline.data();
}

function construct(segment) {
  Object.assign(stage, { segment, t: Number(byId("t").value) });
  byId("segment").value = segment;
  byId("t-value").value = stage.t.toFixed(2);
  byId("layers").querySelector("[name=construction]").checked = true;
  stage.render();
}

function search() {
  grid.filter(byId("search").value.trim());
  byId("count").textContent = `${grid.shown.length} of ${glyphs.length}`;
}

const stage = new Stage(byId("stage"), metrics, byId("layers"), {
  chose: construct,
  hovered: (point) => (byId("coordinates").value = `${short(point.x)}, ${short(point.y)}  ${point.type ?? ""}`),
  edited() {
    edited.set(stage.glyph, stage.outline);
    byId("path-data").value = stage.outline.data();
  },
});
const sliders = new Sliders(byId("axes"), axes, variations, () => show(chosen, { centre: stage.centre, scale: stage.scale }));
const grid = new Grid(byId("grid"), glyphs, metrics, (glyph) => show(glyph));

byId("search").addEventListener("input", search);
byId("search").addEventListener("keydown", (event) => event.key === "Enter" && grid.choose(grid.shown[0]));
byId("hints").hidden = !glyphs.some((glyph) => glyph.hints);
byId("layers").addEventListener("change", () => stage.render());
byId("fit").addEventListener("click", () => stage.fit());
for (const id of ["segment", "t"]) byId(id).addEventListener("input", () => construct(Number(byId("segment").value)));
byId("reset").addEventListener("click", () => edited.delete(stage.glyph) && show(chosen));
byId("copy").addEventListener("click", () => {
  byId("path-data").select();  // If the clipboard is refused, the text is ready for the keyboard.
  navigator.clipboard?.writeText(byId("path-data").value).catch(() => {});
});

search();
grid.choose(glyphs.find((glyph) => glyph.codepoints.length && glyph.path) ?? glyphs[0]);
