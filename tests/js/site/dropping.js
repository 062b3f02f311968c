// Uses the page in the frame as a person would, and posts what it shows after each step.
await new Promise((resolve) => (document.readyState === "complete" ? resolve() : addEventListener("load", resolve)));
const page = document.querySelector("iframe").contentWindow;
const byId = (id) => page.document.getElementById(id);

async function shown() {
  while (byId("status").textContent === "Working…") await new Promise((resolve) => setTimeout(resolve, 20));
  const saved = byId("save").hidden ? "" : await (await fetch(byId("save").href)).text();
  return { status: byId("status").textContent, after: byId("after").textContent, saved };
}

function drop(name, content) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([content], name));
  page.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  return shown();
}

function slide(value) {
  Object.assign(byId("tolerance"), { value }).dispatchEvent(new Event("input"));
  return shown();
}

const served = async (name) => drop(name, await (await fetch(name)).blob());
const seen = [await served("a.svg"), await slide(8), await served("a.ttf"), await drop("broken.svg", "<svg")];
await fetch("/", { method: "POST", body: JSON.stringify(seen) });
