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
    Object.assign(this, { axes, variations: new Map(variations.map((each) => [each.id, each])), values: axes.map((axis) => axis.value) });
    element.hidden = !axes.length;
    element.append(...axes.map((axis, i) => {
      const slider = Object.assign(document.createElement("input"), { type: "range", min: axis.min, max: axis.max, step: "any", value: axis.value });
      const shown = Object.assign(document.createElement("output"), { value: short(axis.value) });
      slider.addEventListener("input", () => {
        this.values[i] = Number(Number(slider.value).toFixed(axis.max - axis.min < 50 ? 2 : 0));
        shown.value = this.values[i];
        changed();
      });
      const row = Object.assign(document.createElement("label"), { className: "row" });
      row.append(axis.tag, slider, shown);
      return row;
    }));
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

  /** Findings and hints belong to the location at which the page was made, and show only there. */
  place(glyph) {
    if (this.axes.every((axis, i) => axis.value === this.values[i])) return glyph;
    const { location } = this;
    const { advance, advances, regions, contours } = this.variations.get(glyph.id);
    const scalars = [1, ...regions.map((region) => scalarOf(region, location))];
    const text = (layers) => [0, 1].map((k) => scalars.reduce((sum, scalar, i) => sum + scalar * layers[2 * i + k], 0).toFixed(2) * 1).join(" ");
    const path = contours.map((contour) => {
      const drawn = contour.map(([, ...handles], i) => "LQC"[handles.length] + [...handles, contour[(i + 1) % contour.length][0]].map(text).join(" "));
      if (contour.at(-1).length === 1) drawn.pop();
      return `M${text(contour[0][0])}${drawn.join("")}Z`;
    }).join("");
    return { ...glyph, path, advance: Math.round(advance + sumOfDeltas(advances, location)), findings: [], hints: undefined };
  }
}
