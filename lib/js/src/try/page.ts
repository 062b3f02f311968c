import type { Answer, Task } from "./worker.js";

const percentages = [0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 1, 2];
const sample = "Sphinx of black quartz, judge my vow. 0123456789";

function element<Kind extends HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

const chooser = element<HTMLInputElement>("file");
const slider = element<HTMLInputElement>("tolerance");
const save = element<HTMLAnchorElement>("save");
const fonts = new Map<string, FontFace>();
let chosen: File | undefined;
let worker: Worker | undefined;
let isWorking = false;

function say(text: string, hasFailed = false): void {
  element("status").textContent = text;
  element("status").className = hasFailed ? "failed" : "";
}

/** As an image, in which no script of the drawing runs. */
function showDrawing(view: HTMLElement, file: Blob): void {
  const image = new Image();
  image.alt = view.id;
  image.onload = image.onerror = () => URL.revokeObjectURL(image.src);
  image.src = URL.createObjectURL(new Blob([file], { type: "image/svg+xml" }));
  view.replaceChildren(image);
}

async function showFont(view: HTMLElement, file: Blob): Promise<void> {
  const font = new FontFace(view.id, await file.arrayBuffer());
  const earlier = fonts.get(view.id);
  if (earlier) document.fonts.delete(earlier);
  fonts.set(view.id, font);
  document.fonts.add(font);
  view.style.fontFamily = view.id;
  view.textContent = await font.load().then(
    () => sample,
    () => "This browser cannot show the font.",
  );
}

async function show(source: File, isFont: boolean, answer: Answer): Promise<void> {
  element("pair").hidden = "failure" in answer;
  if ("failure" in answer) return say(`${source.name}: ${answer.failure}`, true);
  const result = new Blob([answer.data as BlobPart]);
  for (const [id, file] of [["before", source], ["after", result]] as const) {
    await (isFont ? showFont : showDrawing)(element(id), file);
    const label = id === "before" ? "Before" : "After";
    element(`${id}-size`).textContent = `${label}: ${file.size.toLocaleString("en")} bytes`;
  }
  for (const { message } of answer.warnings)
    element("warnings").append(Object.assign(document.createElement("li"), { textContent: message }));
  URL.revokeObjectURL(save.href);
  save.href = URL.createObjectURL(result);
  save.download = source.name.replace(/\.\w+$/, "") + (isFont ? ".min.woff2" : ".min.svg");
  save.hidden = false;
  const share = Math.round((100 * result.size) / source.size);
  const unit = isFont ? "font units" : "units";
  say(`${share}% of the size. No outline has moved by more than ${roundedUp(answer.errorBound)} ${unit}.`);
}

/** To three digits, so that it is still a bound. */
function roundedUp(bound: number): number {
  const step = 10 ** (Math.floor(Math.log10(bound)) - 2);
  return bound === 0 ? 0 : Number((Math.ceil(bound / step) * step).toPrecision(3));
}

async function update(): Promise<void> {
  const percent = percentages[slider.valueAsNumber];
  element("share").textContent = `${percent}% of the drawing's size or the font's em`;
  const source = chosen;
  if (!source) return;
  save.hidden = true;
  element("warnings").replaceChildren();
  say("Working…");
  const isFont = /\.(ttf|otf|woff2?)$/i.test(source.name);
  const task: Task = { bytes: await source.arrayBuffer(), isFont, percent };
  if (isWorking || !worker) {
    worker?.terminate();
    worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  }
  worker.onerror = () => say("Cubist did not load. Serve this page over HTTP.", true);
  worker.onmessage = ({ data }: MessageEvent<Answer>) => {
    isWorking = false;
    void show(source, isFont, data);
  };
  isWorking = true;
  worker.postMessage(task);
}

function choose(files: FileList | null | undefined): void {
  chosen = files?.[0] ?? chosen;
  void update();
}

chooser.addEventListener("change", () => choose(chooser.files));
slider.addEventListener("input", update);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  if (event.dataTransfer?.files.length) chooser.files = event.dataTransfer.files;
  choose(event.dataTransfer?.files);
});
void update();
