// Connects the grid, the stage and the panel. Names enter the page only as text, never as markup.
const byId = (id) => document.getElementById(id);
const { metrics, glyphs, axes = [], variations = [] } = JSON.parse(byId("data").textContent);
const edited = new Map();
const edits = [];  // For each, its outline and where the points were before.
let chosen = null;

const glyphWith = (id) => glyphs.find((glyph) => glyph.id === id);
const currentView = () => ({ centre: stage.centre, scale: stage.scale });
const addressOf = (glyph) => `#${encodeURIComponent(glyph.name)}`;
const glyphAtAddress = () => glyphs.find((glyph) => addressOf(glyph) === location.hash);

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
  const origin = finding.sameAs === undefined ? "" : `, as in ${glyphWith(finding.sameAs).name}`;
  button.append(textElement("b", `${finding.name} (${finding.severity})`), finding.message + origin + (finding.repair ? ` (${finding.repair})` : ""));
  button.addEventListener("click", () => {
    stage.fit();
    stage.look(finding, 5 * stage.scale);
  });
  const item = Object.assign(document.createElement("li"), { className: finding.severity });
  item.append(button);
  return item;
}

function show(original, view = null) {
  chosen = original;
  const glyph = sliders.place(original);
  const outline = edited.get(glyph) ?? new Outline(glyph.path);
  stage.show(glyph, outline);
  if (view) stage.look(view.centre, view.scale);
  if (location.hash !== addressOf(glyph)) location.replace(addressOf(glyph));
  byId("undo").disabled = !edits.length;
  byId("name").textContent = glyph.name;
  showFacts(glyph, outline);
  byId("findings").replaceChildren(...glyph.findings.map(findingItem));
  Object.assign(byId("segment"), { max: Math.max(0, outline.segments.length - 1), value: stage.segment });
  byId("path-data").value = outline.data();
}

function remember() {
  const { glyph, outline } = stage;
  edits.push({ original: chosen, glyph, outline, places: outline.points.map(({ x, y }) => ({ x, y })) });
  byId("undo").disabled = false;
}

function undo() {
  if (!edits.length) return;
  const { original, glyph, outline, places } = edits.pop();
  outline.points.forEach((point, i) => moveTo(point, places[i]));
  edited.set(glyph, outline);
  if (original === chosen) show(chosen, currentView());
  else grid.choose(original);
}

function undoAll() {
  if (!edited.has(stage.glyph)) return;
  remember();
  edited.delete(stage.glyph);
  show(chosen);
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
  choseOther: (id) => grid.choose(glyphWith(id)),
  others: () => glyphs.filter((glyph) => glyph !== chosen).map((glyph) => [glyph.id, edited.get(glyph) ?? (glyph.outline ??= new Outline(glyph.path))]),
  willEdit: remember,
  hovered: (point) => (byId("coordinates").value = `${short(point.x)}, ${short(point.y)}  ${point.type ?? ""}`),
  edited() {
    edited.set(stage.glyph, stage.outline);
    byId("path-data").value = stage.outline.data();
  },
});
const sliders = new Sliders(byId("axes"), axes, variations, () => show(chosen, currentView()));
const grid = new Grid(byId("grid"), glyphs, metrics, (glyph) => show(glyph));

byId("search").addEventListener("input", search);
byId("search").addEventListener("keydown", (event) => event.key === "Enter" && grid.choose(grid.shown[0]));
byId("hints").hidden = !glyphs.some((glyph) => glyph.hints);
byId("whole").hidden = Boolean(metrics) || glyphs.length < 2;
byId("layers").addEventListener("change", (event) => (event.target.name === "whole" ? stage.fit() : stage.render()));
byId("fit").addEventListener("click", () => stage.fit());
for (const id of ["segment", "t"]) byId(id).addEventListener("input", () => construct(Number(byId("segment").value)));
byId("undo").addEventListener("click", undo);
byId("reset").addEventListener("click", undoAll);
window.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "z" && event.target !== byId("search")) undo();
});
window.addEventListener("hashchange", () => location.hash !== addressOf(chosen) && grid.choose(glyphAtAddress()));
byId("copy").addEventListener("click", () => {
  byId("path-data").select();  // If the clipboard is refused, the text is ready for the keyboard.
  navigator.clipboard?.writeText(byId("path-data").value).catch(() => {});
});

search();
grid.choose(glyphAtAddress() ?? glyphs.find((glyph) => glyph.codepoints.length && glyph.path) ?? glyphs[0]);
