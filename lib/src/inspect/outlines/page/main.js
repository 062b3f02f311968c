// Connects the grid, the stage and the panel. Names enter the page only as text, never as markup.
const byId = (id) => document.getElementById(id);
const { metrics, glyphs, verdict, axes = [], variations = [] } = JSON.parse(byId("data").textContent);
// Each glyph at each location has its own outline once it is edited, and its own history: where the
// points were before each edit.
const drafts = new Map();
let chosen = null;
let ownAddress = "";
let addressing;

const glyphWith = (id) => glyphs.find((glyph) => glyph.id === id);
const currentView = () => ({ centre: stage.centre, scale: stage.scale });
const addressOf = (glyph) => `#${encodeURIComponent(glyph.name)}${sliders.query() && "?"}${sliders.query()}`;
const draftKey = (glyph) => `${glyph.id}?${sliders.variations.has(glyph.id) ? sliders.query() : ""}`;
const placesOf = (outline) => outline.points.map(({ x, y }) => ({ x, y }));
const isChanged = (draft) => draft !== undefined && draft.outline.data() !== draft.original;
const isEdited = () => isChanged(drafts.get(draftKey(chosen)));

function glyphAtAddress() {
  const [name, query = ""] = location.hash.slice(1).split("?");
  const glyph = glyphs.find((each) => encodeURIComponent(each.name) === name);
  if (glyph) sliders.readQuery(query);
  return glyph;
}

function textElement(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

function showFacts(glyph, outline) {
  const codes = glyph.codepoints.map((code) => `U+${code.toString(16).toUpperCase().padStart(4, "0")}`);
  const [first, second] = verdict ? ["in A", "in B"] : ["before", "after"];
  const count = outline.segments.length;
  const facts = {
    Glyph: metrics && !verdict && String(glyph.id),
    Characters: codes.join(" "),
    Location: axes.length && sliders.describe(sliders.variations.has(glyph.id) ? sliders.values : sliders.start),
    Advance: metrics && String(glyph.advance),
    Contours: String(outline.contours.length),
    Segments: glyph.source === undefined ? String(count) : `${new Outline(glyph.source).segments.length} ${first}, ${count} ${second}`,
    "Error bound": glyph.bound !== undefined && (isEdited() ? "None, since the outline was edited" : String(Number(glyph.bound.toPrecision(3)))),
    "Also in": glyph.repeated?.join(", "),
  };
  byId("facts").replaceChildren(...Object.entries(facts).flatMap(([name, value]) => (value ? [textElement("dt", name), textElement("dd", value)] : [])));
}

function goTo(place, closer) {
  stage.fit();
  if (closer) stage.look(place, 5 * stage.scale);
  byId("stage").scrollIntoView({ block: "nearest" });
}

function remarkItem(remark, worst) {
  const item = textElement(worst ? "button" : "p", remark);
  if (worst) item.addEventListener("click", () => goTo(worst, true));
  return item;
}

function findingItem(finding) {
  const button = document.createElement("button");
  const origin = finding.sameAs === undefined ? "" : `, as in ${glyphWith(finding.sameAs).name}`;
  const where = finding.location && axes.length ? `At ${sliders.describe(finding.location)}, ` : "";
  button.append(textElement("b", `${finding.name} (${finding.severity})`), where + finding.message + origin + (finding.repair ? ` (${finding.repair})` : ""));
  button.addEventListener("click", () => {
    sliders.choose(finding.location ?? sliders.start);
    goTo(finding, !["wrong-start", "wrong-order", "collapse"].includes(finding.name));  // Those concern a whole contour.
  });
  const item = Object.assign(document.createElement("li"), { className: finding.severity });
  item.append(button);
  return item;
}

/** Those that lie in the outline as it is now shown. */
function marks() {
  if (isEdited()) return [];
  const here = chosen.findings.filter((finding) => sliders.isAt(finding.location ?? sliders.start));
  return chosen.worst ? [...here, { ...chosen.worst, severity: "worst" }] : here;
}

function scopeOfFindings() {
  if (isEdited()) return "These are of the outline before it was edited.";
  if (!axes.length) return "";
  const checked = `Those that name no location were checked at ${sliders.describe(sliders.start)}.`;
  return sliders.variations.has(chosen.id) ? checked : `${checked} This page is too large to move this glyph; make one of fewer glyphs.`;
}

function showPanel() {
  const { glyph, outline } = stage;
  byId("undo").disabled = !drafts.get(draftKey(chosen))?.history.length;
  showFacts(glyph, outline);
  byId("remarks").replaceChildren(...(isEdited() ? [] : (glyph.remarks ?? [])).map((remark) => remarkItem(remark, glyph.worst)));
  byId("scope").textContent = scopeOfFindings();
  byId("path-data").value = outline.data();
}

function show(original, view = null) {
  const isAnother = original !== chosen;
  chosen = original;
  const glyph = sliders.place(original);
  const outline = drafts.get(draftKey(original))?.outline ?? new Outline(glyph.path);
  stage.show(glyph, outline);
  if (view) stage.look(view.centre, view.scale);
  byId("name").textContent = glyph.name;
  if (isAnother) byId("findings").replaceChildren(...glyph.findings.map(findingItem));
  Object.assign(byId("segment"), { max: Math.max(0, outline.segments.length - 1), value: stage.segment });
  showPanel();
  // Browsers ignore a page that changes its address as often as a slider moves.
  const setAddress = () => location.hash !== (ownAddress = addressOf(chosen)) && location.replace(ownAddress);
  clearTimeout(addressing);
  if (isAnother) setAddress();
  else addressing = setTimeout(setAddress, 150);
}

function remember() {
  const { outline } = stage;
  const key = draftKey(chosen);
  if (!drafts.has(key)) drafts.set(key, { outline, original: outline.data(), history: [] });
  drafts.get(key).history.push(placesOf(outline));
}

function restore(places) {
  stage.outline.points.forEach((point, i) => moveTo(point, places[i]));
  showPanel();
  stage.render();
}

function undo() {
  const places = chosen && drafts.get(draftKey(chosen))?.history.pop();
  if (places) restore(places);
}

function undoAll() {
  if (!chosen || !isEdited()) return;
  remember();
  restore(placesOf(new Outline(stage.glyph.path)));
}

async function copy() {
  byId("path-data").select();  // If the clipboard is refused, the text is ready for the keyboard.
  byId("copy").textContent = "Selected";
  setTimeout(() => (byId("copy").textContent = "Copy"), 1500);
  await navigator.clipboard?.writeText(byId("path-data").value).then(() => (byId("copy").textContent = "Copied"), () => {});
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
  others: () => (verdict ? [] : glyphs).filter((glyph) => glyph !== chosen).map((glyph) => [glyph, drafts.get(draftKey(glyph))?.outline ?? (glyph.outline ??= new Outline(glyph.path))]),
  willEdit: remember,
  hovered: (point) => (byId("coordinates").value = `${short(point.x)}, ${short(point.y)}  ${point.type ?? ""}`),
  edited: showPanel,
  keepsSmooth: () => byId("smooth").checked,
  marks,
});
const sliders = new Sliders(byId("axes"), axes, variations, () => chosen && show(chosen, currentView()));
const grid = new Grid(byId("grid"), glyphs, metrics, (glyph) => show(glyph));

if (verdict) {
  byId("verdict").textContent = verdict;
  byId("source-name").textContent = "A, in orange";
  [byId("comparison").hidden, byId("faults").hidden] = [false, true];
}
byId("search").addEventListener("input", search);
byId("search").addEventListener("keydown", (event) => event.key === "Enter" && grid.choose(grid.shown[0]));
byId("hints").hidden = !glyphs.some((glyph) => glyph.hints);
byId("whole").hidden = Boolean(metrics || verdict) || glyphs.length < 2;
byId("layers").addEventListener("change", (event) => (event.target.name === "whole" ? stage.fit() : stage.render()));
byId("fit").addEventListener("click", () => stage.fit());
byId("in").addEventListener("click", () => stage.zoom(1.4));
byId("out").addEventListener("click", () => stage.zoom(1 / 1.4));
for (const id of ["segment", "t"]) byId(id).addEventListener("input", () => construct(Number(byId("segment").value)));
byId("undo").addEventListener("click", undo);
byId("reset").addEventListener("click", undoAll);
byId("copy").addEventListener("click", copy);
window.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "z" && event.target !== byId("search")) undo();
});
window.addEventListener("hashchange", () => {
  // The page's own change of address may arrive after the sliders have moved on.
  if (chosen && location.hash !== ownAddress) grid.choose(glyphAtAddress());
});
window.addEventListener("beforeunload", (event) => [...drafts.values()].some(isChanged) && event.preventDefault());

search();
grid.choose(glyphAtAddress() ?? (verdict ? null : glyphs.find((glyph) => glyph.codepoints.length && glyph.path)) ?? glyphs[0]);
