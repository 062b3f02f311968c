// A slider for each axis of a variable font, and the glyphs at the location that they choose.
function scalarOf({ tents }, location) {
  return tents.reduce((product, { axis, start, peak, end }) => {
    const value = location[axis];
    if (value === peak) return product;
    if (value <= start || value >= end) return 0;
    return product * (value < peak ? (value - start) / (peak - start) : (end - value) / (end - peak));
  }, 1);
}

const sumOfDeltas = (deltas, location) => deltas.reduce((sum, each) => sum + each.delta * scalarOf(each, location), 0);

class Sliders {
  static one = 16384;  // A location has 14 binary places.

  constructor(element, axes, variations, changed) {
    Object.assign(this, { axes, changed, variations: new Map(variations.map((each) => [each.id, each])), values: this.start = axes.map((axis) => axis.value) });
    element.hidden = !axes.length;
    this.inputs = axes.map((axis, i) => this.addRow(element, axis, i));
    const reset = Object.assign(document.createElement("button"), { id: "usual", type: "button", textContent: "Reset" });
    reset.addEventListener("click", () => this.choose(this.start));
    element.append(reset);
    this.set(this.values);
  }

  /** Returns its slider and its field. */
  addRow(element, axis, i) {
    const range = axis.max - axis.min;
    const [slider, field] = ["range", "number"].map((type) => Object.assign(document.createElement("input"), { type, min: axis.min, max: axis.max, step: "any", ariaLabel: axis.tag }));
    // A pixel spans several values, so under a pointer the default draws the slider to it.
    let isHeld = false;
    slider.addEventListener("pointerdown", () => (isHeld = true));
    slider.addEventListener("keydown", () => (isHeld = false));
    const take = (value) => this.choose(this.values.map((old, k) => (k === i ? value : old)));
    slider.addEventListener("input", () => take(isHeld && Math.abs(slider.value - axis.normal) < range / 80 ? axis.normal : Number(Number(slider.value).toFixed(range < 50 ? 2 : 0))));
    field.addEventListener("change", () => take(field.value === "" ? axis.normal : Number(field.value)));
    const row = Object.assign(document.createElement("div"), { className: "row" });
    row.append(axis.tag, slider, field);
    element.append(row);
    return [slider, field];
  }

  set(values) {
    this.values = this.axes.map((axis, i) => (Number.isFinite(values[i]) ? Math.max(axis.min, Math.min(axis.max, values[i])) : axis.value));
    this.inputs.forEach((pair, i) => pair.forEach((input) => (input.value = this.values[i])));
  }

  choose(values) {
    this.set(values);
    this.changed();
  }

  isAt(values) {
    return this.values.every((value, i) => value === values[i]);
  }

  /** Such as "wght=700&wdth=80", with only the axes that differ from `usual`. */
  query(values = this.values, usual = this.start) {
    return new URLSearchParams(this.axes.flatMap((axis, i) => (values[i] === usual[i] ? [] : [[axis.tag, values[i]]]))).toString();
  }

  readQuery(query) {
    const given = new URLSearchParams(query);
    this.set(this.axes.map((axis) => parseFloat(given.get(axis.tag))));
  }

  describe(values = this.values) {
    const usual = this.axes.length > 3 ? this.axes.map((axis) => axis.normal) : [];
    return decodeURIComponent(this.query(values, usual)).replaceAll("&", ", ") || "the default";
  }

  static normalised({ min, normal, max, map }, value) {
    const plain = value === normal ? 0 : (value - normal) / (value < normal ? normal - min : max - normal);
    const next = map.findIndex(([from]) => from >= plain);
    if (next <= 0) return plain;
    const [[a, toA], [b, toB]] = [map[next - 1], map[next]];
    return toA + ((toB - toA) * (plain - a)) / (b - a);
  }

  get location() {
    const mapped = this.axes.map((axis, i) => Math.round(Sliders.one * Sliders.normalised(axis, this.values[i])) / Sliders.one);
    return this.axes.map((axis, i) => Math.max(-1, Math.min(1, mapped[i] + Math.round(sumOfDeltas(axis.shifts, mapped)) / Sliders.one)));
  }

  /** Hints belong to the location at which the page was made, and show only there. */
  place(glyph) {
    if (this.isAt(this.start) || !this.variations.has(glyph.id)) return glyph;
    const { location } = this;
    const { advance, advances, regions, contours } = this.variations.get(glyph.id);
    const scalars = [1, ...regions.map((region) => scalarOf(region, location))];
    const text = (layers) => [0, 1].map((k) => scalars.reduce((sum, scalar, i) => sum + scalar * layers[2 * i + k], 0).toFixed(2) * 1).join(" ");
    const path = contours.map((contour) => {
      const drawn = contour.map(([, ...handles], i) => "LQC"[handles.length] + [...handles, contour[(i + 1) % contour.length][0]].map(text).join(" "));
      if (contour.at(-1).length === 1) drawn.pop();
      return `M${text(contour[0][0])}${drawn.join("")}Z`;
    }).join("");
    return { ...glyph, path, advance: Math.round(advance + sumOfDeltas(advances, location)), hints: undefined };
  }
}
