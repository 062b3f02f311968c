// The geometry of an outline that can be edited. Neighbouring segments share their node's object.
const add = (a, b) => ({ x: a.x + b.x, y: a.y + b.y });
const sub = (a, b) => ({ x: a.x - b.x, y: a.y - b.y });
const times = (s, a) => ({ x: s * a.x, y: s * a.y });
const cross = (a, b) => a.x * b.y - a.y * b.x;
const norm = (a) => Math.hypot(a.x, a.y);
const unit = (a) => times(1 / (norm(a) || 1), a);
const moveTo = (point, to) => Object.assign(point, { x: to.x, y: to.y });
const short = (value) => String(Number(value.toFixed(6)));

/** Every polygon of de Casteljau's construction, from the control points down to one point. */
function polygons(points, t) {
  const levels = [points];
  while (points.length > 1) {
    const above = points;
    points = above.slice(1).map((p, i) => add(above[i], times(t, sub(p, above[i]))));
    levels.push(points);
  }
  return levels;
}

function convexHull(points) {
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  const chain = (list) => {
    const hull = [];
    for (const p of list) {
      while (hull.length > 1 && cross(sub(hull.at(-1), hull.at(-2)), sub(p, hull.at(-1))) <= 0) hull.pop();
      hull.push(p);
    }
    return hull.slice(0, -1);
  };
  return [...chain(sorted), ...chain(sorted.reverse())];
}

class Outline {
  /** From normalised path data. A segment is the list of its control points. */
  constructor(data) {
    this.contours = [];
    let contour, here;
    for (const [, verb, numbers] of data.matchAll(/([MLQCZ])([^MLQCZ]*)/g)) {
      const values = numbers.split(" ").map(Number);
      const points = [];
      for (let i = 1; i < values.length; i += 2) points.push({ x: values[i - 1], y: values[i] });
      if (verb === "M") this.contours.push((contour = { start: points[0], segments: [], closed: false }));
      else if (verb === "Z") Outline.close(contour, here);
      else contour.segments.push([here, ...points]);
      here = points.at(-1);
    }
    this.segments = this.contours.flatMap((each) => each.segments);
    this.points = [...new Set(this.segments.flat())];
    for (const segment of this.segments) {
      segment[0].after = segment[1];
      segment.at(-1).before = segment.at(-2);
      for (const handle of segment.slice(1, -1)) Object.assign(handle, { type: "handle", nodes: [] });
      segment[1].nodes?.push(segment[0]);
      segment.at(-2).nodes?.push(segment.at(-1));
    }
    for (const point of this.points) point.type ??= Outline.typeOf(point);
  }

  static close(contour, here) {
    const last = contour.segments.at(-1);
    if (last && norm(sub(here, contour.start)) === 0) last[last.length - 1] = contour.start;
    else if (last) contour.segments.push([here, contour.start]);
    contour.closed = true;
  }

  static typeOf(node) {
    if (!node.before || !node.after || !(node.before.nodes || node.after.nodes)) return "corner";
    const [arriving, leaving] = [sub(node, node.before), sub(node.after, node)];
    if (!norm(arriving) || !norm(leaving) || norm(sub(unit(arriving), unit(leaving))) > 0.026) return "corner";
    const even = node.before.nodes && node.after.nodes && norm(sub(arriving, leaving)) <= 1e-6 * norm(leaving);
    return even ? "symmetric" : "smooth";
  }

  /** Moves a node or a handle, and its neighbours as far as the types of the nodes demand. */
  move(point, to, keepsSmooth) {
    if (!keepsSmooth || point.type === "corner") return void moveTo(point, to);
    const shift = sub(to, point);
    const moved = point.nodes ? [point] : [point, ...new Set([point.before, point.after].filter((p) => p?.nodes))];
    for (const each of moved) moveTo(each, add(each, shift));
    const near = moved.flatMap((each) => each.nodes ?? [each, each.before, each.after]);
    for (const node of new Set(near)) if (node && !node.nodes) this.keepType(node, moved);
  }

  keepType(node, moved) {
    if (node.type === "corner") return;
    let [leader, follower] = moved.includes(node.after) ? [node.after, node.before] : [node.before, node.after];
    // A line cannot give way to a handle, nor can a handle that two nodes share.
    const dragged = leader;
    if (!follower.nodes) [leader, follower] = [follower, leader];
    if (follower.nodes.length > 1 && follower !== dragged) {
      const share = node.type === "symmetric" ? 0.5 : norm(sub(node, follower)) / (norm(sub(node, follower)) + norm(sub(leader, node)));
      moveTo(node, add(follower, times(share, sub(leader, follower))));
    } else {
      const reach = norm(sub(node.type === "symmetric" ? leader : follower, node));
      moveTo(follower, add(node, times(reach, unit(sub(node, leader)))));
    }
  }

  /** As path data, with each point passed through `map`. */
  data(map = (point) => point) {
    return this.contours.map(({ start, segments, closed }) => {
      const drawn = closed && segments.at(-1)?.length === 2 ? segments.slice(0, -1) : segments;
      return command([start], map, "M") + drawn.map((s) => command(s.slice(1), map)).join("") + (closed ? "Z" : "");
    }).join("");
  }
}

function command(points, map, letter = " LQC"[points.length]) {
  return letter + points.map(map).map((p) => `${short(p.x)} ${short(p.y)}`).join(" ");
}

function boxAround(points) {
  const box = { left: Infinity, right: -Infinity, low: Infinity, high: -Infinity };
  for (const { x, y } of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.low, box.high] = [Math.min(box.low, y), Math.max(box.high, y)];
  }
  if (!points.length) return { centre: { x: 0, y: 0 }, width: 1, height: 1 };
  const centre = { x: (box.left + box.right) / 2, y: (box.low + box.high) / 2 };
  const [width, height] = [box.right - box.left, box.high - box.low];
  return { centre, width: width || height || 1, height: height || width || 1 };
}

function svgElement(name, attributes, parent) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  parent?.append(element);
  return element;
}
