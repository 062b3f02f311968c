// Uses the page for fonts/Awkward.ttf as a person would, and leaves the verdict in its title.
{
  const $ = (selector) => document.querySelector(selector);
  const expect = (name, holds) => holds || errors.push(name);
  const type = (input, value) => Object.assign($(input), { value }).dispatchEvent(new Event("input"));
  const press = (element, key) => $(element).dispatchEvent(new KeyboardEvent("keydown", { key }));
  const centre = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return { clientX: x + width / 2, clientY: y + height / 2, bubbles: true };
  };

  expect("the grid", document.querySelectorAll(".cell").length === 12);
  type("#search", "<scr");
  $(".cell").click();
  expect("names stay text", $("#name").textContent === "<script>&" && document.querySelectorAll(".cell").length === 1);

  type("#search", "U+4F");
  press("#search", "Enter");
  expect("search and selection", $("#name").textContent === "allOff" && $(".source") !== null);

  type("#t", "0.2");
  const early = $(".level").getAttribute("d");
  type("#t", "0.8");
  expect("the slider", $(".level").getAttribute("d") !== early && $(".hull") !== null);

  const before = $("#path-data").value;
  const grip = centre($(".point.handle"));
  $(".point.handle").dispatchEvent(new PointerEvent("pointerdown", grip));
  window.dispatchEvent(new PointerEvent("pointermove", { ...grip, clientX: grip.clientX - 40 }));
  window.dispatchEvent(new PointerEvent("pointerup"));
  const dragged = $("#path-data").value;
  expect("a drag", dragged !== before);
  expect("the node keeps its type", new Outline(dragged).points.every((point) => point.type !== "corner"));

  $("#smooth").checked = false;
  const places = () => stage.outline.points.map(({ x, y }) => `${x} ${y}`);
  const earlier = places();
  press("#stage", "p");
  press("#stage", "ArrowLeft");
  expect("only one point moves", places().filter((place, i) => place !== earlier[i]).length === 1);
  $("#undo").click();

  press("#stage", "n");
  press("#stage", "ArrowUp");
  expect("the keyboard", $("#path-data").value !== dragged);
  $("#undo").click();
  expect("undoing a key", $("#path-data").value === dragged);
  $("#reset").click();
  expect("undoing all", $("#path-data").value === before);
  $("#undo").click();
  expect("undoing that", $("#path-data").value === dragged);
  window.dispatchEvent(new KeyboardEvent("keydown", { key: "z", ctrlKey: true }));
  expect("undoing a drag", $("#path-data").value === before && $("#undo").disabled);

  expect("the address", location.hash === "#allOff");
  location.hash = encodeURIComponent("<script>&");
  window.dispatchEvent(new HashChangeEvent("hashchange"));
  expect("following the address", $("#name").textContent === "<script>&");
  document.title = `failed: ${errors.join(", ") || "none"}`;
}
