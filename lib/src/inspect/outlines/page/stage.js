// The large view of one outline. It is drawn in pixels, so that marks keep their size at any zoom.
class Stage {
  static marks = {
    corner: "m-3.5-3.5h7v7h-7z",
    smooth: "m4 0a4 4 0 0 1-8 0a4 4 0 0 1 8 0",
    symmetric: "m5 0-5 5-5-5 5-5z",
    handle: "m2.6 0a2.6 2.6 0 0 1-5.2 0a2.6 2.6 0 0 1 5.2 0",
  };

  /** `events` has `willEdit()`, `edited()`, `chose(segment)`, `choseOther(id)`, `hovered(point)`, `others()`,
   * `keepsSmooth()` and `marks()`. */
  constructor(element, metrics, layers, events) {
    Object.assign(this, { element, metrics, layers, events, up: metrics ? -1 : 1, segment: 0, t: 0.5, fingers: new Map() });
    element.addEventListener("pointerdown", (event) => this.onPress(event));
    window.addEventListener("pointermove", (event) => this.onMove(event));
    for (const name of ["pointerup", "pointercancel"]) window.addEventListener(name, (event) => this.onRelease(event));
    element.addEventListener("keydown", (event) => this.onKey(event));
    element.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), this.pointAt(event));
    }, { passive: false });
    new ResizeObserver(() => this.render()).observe(element);
  }

  shows(layer) {
    return this.layers.querySelector(`[name=${layer}]`).checked;
  }

  /** The other shapes of a document, as pairs of a glyph and its outline. */
  get others() {
    return !this.metrics && this.shows("whole") ? this.events.others() : [];
  }

  show(glyph, outline) {
    Object.assign(this, { glyph, outline, source: glyph.source && new Outline(glyph.source), chosen: null });
    this.segment = Math.max(0, outline.segments.findIndex((segment) => segment.length > 2));
    this.fit();
  }

  fit() {
    if (!this.outline) return;
    const frame = this.metrics ? [{ x: 0, y: -0.1 * this.metrics.em }, { x: this.glyph.advance, y: 0.75 * this.metrics.em }] : [];
    const box = boxAround([...this.outline.points, ...(this.source?.points ?? []), ...frame, ...this.others.flatMap(([, other]) => other.points)]);
    this.size = Math.max(box.width, box.height);
    this.look(box.centre, 0.84 * Math.min(this.element.clientWidth / box.width, this.element.clientHeight / box.height));
  }

  look(centre, scale = this.scale) {
    Object.assign(this, { centre, scale });
    this.render();
  }

  zoom(factor, about = this.chosen ?? this.centre) {
    if (!this.outline) return;
    this.look(add(about, times(1 / factor, sub(this.centre, about))), this.scale * factor);
  }

  toPixels = (p) => ({
    x: this.width / 2 + this.scale * (p.x - this.centre.x),
    y: this.height / 2 + this.scale * (p.y - this.centre.y) * this.up,
  });

  pointAt(event) {
    const frame = this.element.getBoundingClientRect();
    const pixels = { x: event.clientX - frame.left - this.width / 2, y: (event.clientY - frame.top - this.height / 2) * this.up };
    return add(this.centre, times(1 / this.scale, pixels));
  }

  /** The coarsest power of ten that is no more than a pixel, or for a font a whole unit if it can be. */
  get grain() {
    return this.metrics && this.scale < 8 ? 1 : 10 ** Math.floor(Math.log10(1 / this.scale));
  }

  snap(p) {
    return { x: Math.round(p.x / this.grain) * this.grain, y: Math.round(p.y / this.grain) * this.grain };
  }

  /** Pans as little as brings the point into view. */
  reveal(point) {
    const margin = 24;
    const within = (value, middle, pixels) => Math.max(value - (pixels / 2 - margin) / this.scale, Math.min(value + (pixels / 2 - margin) / this.scale, middle));
    this.centre = { x: within(point.x, this.centre.x, this.width), y: within(point.y, this.centre.y, this.height) };
  }

  onPress(event) {
    if (!this.outline || event.button !== 0) return;
    if (event.isPrimary) this.fingers.clear();
    this.fingers.set(event.pointerId, event);
    if (this.fingers.size > 1) return void (this.drag = null);
    const { point, segment, other } = event.target.dataset;
    if (other) return this.events.choseOther(Number(other));
    this.chosen = this.outline.points[point] ?? null;
    this.drag = { grip: this.pointAt(event), from: this.chosen && { ...this.chosen } };
    if (segment) this.events.chose(Number(segment));
    this.render();
  }

  onRelease(event) {
    this.fingers.delete(event.pointerId);
    this.drag = null;
  }

  /** The finger that rests keeps its place in the drawing. */
  pinch(event) {
    const resting = this.pointAt([...this.fingers.values()].find((finger) => finger.pointerId !== event.pointerId));
    const [before, now] = [this.fingers.get(event.pointerId), event].map((finger) => norm(sub(this.pointAt(finger), resting)));
    if (before && now) this.zoom(now / before, resting);
  }

  onMove(event) {
    if (!this.outline) return;
    const slip = 4;  // In pixels. A click may move so far.
    const here = this.pointAt(event);
    const isFinger = this.fingers.has(event.pointerId);
    if (isFinger && this.fingers.size > 1) this.pinch(event);
    else if (this.drag && this.chosen) {
      const way = sub(here, this.drag.grip);
      if (this.drag.hasMoved || this.scale * norm(way) > slip) this.edit(this.snap(add(this.drag.from, way)));
    } else if (this.drag) this.look(sub(this.centre, sub(here, this.drag.grip)));
    else if (this.element.contains(event.target)) this.events.hovered(this.outline.points[event.target.dataset.point] ?? this.snap(here));
    if (isFinger) this.fingers.set(event.pointerId, event);
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || !this.outline) return;
    const { points } = this.outline;
    const step = (by) => () => {
      this.chosen = points.at(((this.chosen || by > 0 ? points.indexOf(this.chosen) : 0) + by) % points.length);
      if (this.chosen) this.events.hovered(this.chosen);
    };
    const nudge = (x, y) => () => {
      const way = times(event.shiftKey ? 10 : 1, { x, y: y * this.up });
      if (this.chosen) this.edit(add(this.chosen, times(this.grain, way)));
      else this.look(add(this.centre, times(24 / this.scale, way)));
    };
    const action = {
      n: step(1), p: step(-1), Escape: () => (this.chosen = null),
      ArrowLeft: nudge(-1, 0), ArrowRight: nudge(1, 0), ArrowUp: nudge(0, -1), ArrowDown: nudge(0, 1),
      "+": () => this.zoom(1.4), "=": () => this.zoom(1.4), "-": () => this.zoom(1 / 1.4), 0: () => this.fit(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    if (this.chosen) this.reveal(this.chosen);
    this.render();
  }

  edit(to) {
    if (!this.drag?.hasMoved) this.events.willEdit();  // A whole drag is one edit.
    if (this.drag) this.drag.hasMoved = true;
    this.outline.move(this.chosen, to, this.events.keepsSmooth());
    this.events.edited();
    this.events.hovered(this.chosen);
    this.render();
  }

  draw(className, d, attributes = {}) {
    svgElement("path", { class: className, d, ...attributes }, this.element);
  }

  polyline(points) {
    return points.map((p, i) => command([p], this.toPixels, i ? "L" : "M")).join("");
  }

  render() {
    if (!this.outline) return;
    const { outline, toPixels } = this;
    const on = (layer) => this.shows(layer);
    [this.width, this.height] = [this.element.clientWidth, this.element.clientHeight];
    this.element.replaceChildren();
    if (on("metrics") && this.metrics) this.drawMetrics();
    for (const [{ id, isLine }, other] of this.others) this.draw(isLine ? "other line" : "other", other.data(toPixels), { "data-other": id });
    if (on("hints")) this.drawHints();
    if (on("source") && this.source) this.draw("source", this.source.data(toPixels));
    if (on("comb")) this.drawComb();
    if (on("fill") && !this.glyph.isLine) this.draw("area", outline.data(toPixels));
    this.draw("outline", outline.data(toPixels));
    outline.segments.forEach((s, i) => this.draw("reach", this.polyline([s[0]]) + command(s.slice(1), toPixels), { "data-segment": i }));
    if (on("construction") && outline.segments[this.segment]) this.drawConstruction(outline.segments[this.segment]);
    if (on("findings")) for (const mark of this.events.marks()) this.draw(`fault ${mark.severity}`, this.polyline([mark]) + "m12 0a12 12 0 0 1-24 0a12 12 0 0 1 24 0");
    if (on("nodes")) this.drawPoints();
  }

  drawMetrics() {
    const across = [this.metrics.descender, 0, this.metrics.ascender].map((y) => `M0 ${this.toPixels({ x: 0, y }).y}H${this.width}`);
    const upright = [0, this.glyph.advance].map((x) => `M${this.toPixels({ x, y: 0 }).x} 0V${this.height}`);
    this.draw("metrics", [...across, ...upright].join(""));
  }

  drawHints() {
    for (const { kind, from, to } of this.glyph.hints ?? []) {
      const [a, b] = [from, to].map((place) => this.toPixels({ x: place, y: place }));
      this.draw(kind === "zone" ? "zone" : "stem", kind === "vertical" ? `M${a.x} 0H${b.x}V${this.height}H${a.x}z` : `M0 ${a.y}V${b.y}H${this.width}V${a.y}z`);
    }
  }

  drawComb() {
    let teeth = "";
    for (const segment of this.outline.segments.filter((each) => each.length > 2)) {
      const degree = segment.length - 1;
      const count = Math.ceil(Math.min(40, (norm(sub(segment.at(-1), segment[0])) * this.scale) / 5));
      for (let i = 0; i < count; ++i) {
        const [[a, b, c], [p, q], [point]] = polygons(segment, (i + 0.5) / count).slice(-3);
        const bend = (this.size * (degree - 1) * cross(sub(b, a), sub(c, b))) / degree / norm(sub(q, p)) ** 3;
        const tooth = times(Math.sign(bend) * Math.min(0.1, 0.025 * Math.sqrt(Math.abs(bend))) * this.size, unit(sub(q, p)));
        if (Number.isFinite(bend)) teeth += this.polyline([point, add(point, { x: tooth.y, y: -tooth.x })]);
      }
    }
    this.draw("comb", teeth);
  }

  drawConstruction(segment) {
    const levels = polygons(segment, this.t);
    this.draw("hull", this.polyline(convexHull(segment)));
    this.draw("level", levels.map((level) => this.polyline(level)).join(""));
    for (const point of levels.slice(1).flat()) this.draw("traced", this.polyline([point]) + Stage.marks[point === levels.at(-1)[0] ? "smooth" : "handle"]);
  }

  drawPoints() {
    const { points, contours } = this.outline;
    this.draw("stalk", points.flatMap((point) => (point.nodes ?? []).map((node) => this.polyline([node, point]))).join(""));
    for (const { start, segments } of contours.filter((contour) => contour.segments.length)) {
      const [from, to] = [start, segments[0].find((p) => norm(sub(p, start))) ?? start].map(this.toPixels);
      const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
      this.draw("start", "M17 0 7 4.5v-9z", { transform: `translate(${from.x} ${from.y}) rotate(${degrees})` });
    }
    points.forEach((point, i) => {
      this.draw(`point ${point.type}${point === this.chosen ? " chosen" : ""}`, this.polyline([point]) + Stage.marks[point.type], { "data-point": i });
    });
  }
}
