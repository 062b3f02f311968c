// Reviews a square that twists between the weights 400 and 900, and leaves the verdict in the title.
/* global errors, stage */
(async () => {
  const $ = (selector) => document.querySelector(selector);
  const expect = (name, holds) => holds || errors.push(name);
  const set = (input, value, event) => Object.assign($(input), { value }).dispatchEvent(new Event(event));
  const press = (key) => $("#stage").dispatchEvent(new KeyboardEvent("keydown", { key }));
  const pause = () => new Promise((resolve) => setTimeout(resolve, 300));
  const data = () => $("#path-data").value;
  const [slider, field] = ["#axes [type=range]", "#axes [type=number]"];
  const pointer = (target, name, clientX, clientY, more) =>
    target.dispatchEvent(new PointerEvent(name, { clientX, clientY, bubbles: true, isPrimary: true, ...more }));
  const drag = (point, pixels, more) => {
    const { x, y } = $(`[data-point="${point}"]`).getBoundingClientRect();
    pointer($(`[data-point="${point}"]`), "pointerdown", x, y, more);
    pointer(document.body, "pointermove", x + pixels, y);
    pointer(document.body, "pointerup", x + pixels, y);
  };
  const warnsOnLeaving = () => !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));

  $("#findings").scrollIntoView();
  $("#findings .error button").click();
  expect("a finding leads to its location", $(field).value === "650" && $("#stage .fault") !== null);
  const frame = $("#stage").getBoundingClientRect();
  expect("the stage comes into view", frame.top > -1 && frame.bottom < innerHeight + 1);

  set(slider, 500, "input");
  expect("findings stay, with their scope", $("#findings .error") && $("#scope").textContent.includes("wght=400"));
  await pause();
  expect("the address has the location", location.hash === "#a?wght=500");
  expect("the panel names the location", $("#facts").textContent.includes("wght=500"));

  const untouched = data();
  drag(0, 1);
  drag(0, 40, { button: 2 });
  expect("a slip and the right button do not edit", data() === untouched && !warnsOnLeaving());
  drag(0, 40);
  const once = data();
  drag(1, 40);
  const twice = data();
  expect("two drags", new Set([untouched, once, twice]).size === 3 && warnsOnLeaving());
  set(field, 800, "change");
  expect("no undoing at another location", $("#undo").disabled);
  set(field, 500, "change");
  expect("edits stay", data() === twice);
  $("#undo").click();
  expect("one edit is undone", data() === once);

  $(slider).dispatchEvent(new PointerEvent("pointerdown"));
  set(slider, 405, "input");
  expect("the slider reaches the default", $(field).value === "400");
  location.hash = "a?wght=700";
  await pause();
  expect("an address sets the location", $(field).value === "700");
  $("#usual").click();
  expect("resetting", $(field).value === "400");

  press("n");
  for (let i = 0; i < 8; ++i) press("+");
  const { x, y } = stage.toPixels(stage.chosen);
  expect("the chosen node stays in view", x > 0 && y > 0 && x < stage.width && y < stage.height);

  press("Escape");
  const { scale } = stage;
  pointer($("#stage"), "pointerdown", 100, 100, { pointerId: 1 });
  pointer($("#stage"), "pointerdown", 150, 100, { pointerId: 2, isPrimary: false });
  pointer(document.body, "pointermove", 200, 100, { pointerId: 2, isPrimary: false });
  expect("pinching", Math.abs(stage.scale / scale - 2) < 1e-6);
  $("#out").click();
  expect("the button zooms", stage.scale < 1.5 * scale);
  $("#copy").click();
  expect("copying gives a sign", $("#copy").textContent !== "Copy");
  document.title = `failed: ${errors.join(", ") || "none"}`;
})();
