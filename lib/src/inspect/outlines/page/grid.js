// The list of outlines. Only the rows in view exist, so its speed does not depend on its length.
class Grid {
  static cell = { width: 64, height: 76 };

  constructor(element, glyphs, metrics, onChoose) {
    Object.assign(this, { element, glyphs, metrics, onChoose, shown: glyphs, cells: element.firstElementChild });
    element.addEventListener("scroll", () => this.render());
    element.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.render()).observe(element);
  }

  get columns() {
    return Math.max(1, Math.floor(this.element.clientWidth / Grid.cell.width));
  }

  /** Exact matches come first. */
  filter(query) {
    const lower = query.toLowerCase();
    const code = /^u\+[0-9a-f]+$/.test(lower) ? parseInt(lower.slice(2), 16) : [...query].length === 1 ? query.codePointAt(0) : -1;
    const exact = (glyph) => glyph.name === query || glyph.codepoints.includes(code) || String(glyph.id) === query;
    const near = (glyph) => [glyph.name, ...(glyph.repeated ?? [])].some((name) => name.toLowerCase().includes(lower)) || (code < 0 && glyph.findings.some((f) => f.sameAs === undefined && (f.name.includes(lower) || f.message.includes(lower) || f.severity === lower)));
    this.shown = [...this.glyphs.filter(exact), ...this.glyphs.filter((glyph) => !exact(glyph) && near(glyph))];
    this.element.scrollTop = 0;
    this.render();
  }

  choose(glyph) {
    if (!glyph) return;
    this.chosen = glyph;
    const top = Math.floor(this.shown.indexOf(glyph) / this.columns) * Grid.cell.height;
    const lowest = top + Grid.cell.height - this.element.clientHeight;
    this.element.scrollTop = Math.min(top, Math.max(lowest, this.element.scrollTop));
    this.render();
    this.onChoose(glyph);
  }

  onKey(event) {
    const all = this.shown.length;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -this.columns, ArrowDown: this.columns, Home: -all, End: all }[event.key];
    if (!step) return;
    event.preventDefault();
    this.choose(this.shown[Math.max(0, Math.min(all - 1, this.shown.indexOf(this.chosen) + step))]);
  }

  render() {
    const { columns, element } = this;
    const { height } = Grid.cell;
    this.cells.style.height = `${Math.ceil(this.shown.length / columns) * height}px`;
    const first = Math.floor(element.scrollTop / height) * columns;
    const count = (Math.ceil(element.clientHeight / height) + 1) * columns;
    this.cells.replaceChildren(...this.shown.slice(first, first + count).map((glyph, i) => this.cell(glyph, first + i, columns)));
    element.setAttribute("aria-activedescendant", `cell-${this.chosen?.id}`);
  }

  cell(glyph, index, columns) {
    const cell = Object.assign(document.createElement("div"), { id: `cell-${glyph.id}`, className: "cell", title: glyph.name });
    cell.setAttribute("role", "option");
    cell.setAttribute("aria-selected", glyph === this.chosen);
    for (const severity of ["warning", "error"]) cell.classList.toggle(severity, glyph.findings.some((f) => f.severity === severity && f.sameAs === undefined));
    cell.style.left = `${(index % columns) * Grid.cell.width}px`;
    cell.style.top = `${Math.floor(index / columns) * Grid.cell.height}px`;
    const path = glyph.path || (glyph.source ?? "");
    const box = (glyph.box ??= boxAround(new Outline(path).points));
    const side = Math.max(1.3 * (this.metrics?.em ?? 0), box.width, box.height);
    const middle = this.metrics && box.height < side ? -0.3 * this.metrics.em : (this.metrics ? -1 : 1) * box.centre.y;
    const picture = svgElement("svg", { viewBox: `${box.centre.x - side / 2} ${middle - side / 2} ${side} ${side}` }, cell);
    svgElement("path", { d: path, class: glyph.isLine ? "line" : "", transform: `scale(1 ${this.metrics ? -1 : 1})` }, picture);
    cell.append(glyph.repeated?.length ? `${glyph.name} +${glyph.repeated.length}` : glyph.name);
    cell.addEventListener("click", () => this.choose(glyph));
    return cell;
  }
}
