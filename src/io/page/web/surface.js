// A region of three axes: the chosen scheme as a surface, and the others by their edges.
import { distance, onKeys, onPointer } from "./controls.js";
import { cursorRing, strokeOf } from "./cursor.js";
import { centredText, clamp, fill, polyline, range, resize, svg, textBlock } from "./dom.js";
/** @import { LiveFigure } from "./chart.js" */
/** @import { Cursor } from "./cursor.js" */
/** @import { Surface } from "./data.js" */
/** @import { Attributes, Spot } from "./dom.js" */

/** Looks at the unit cube from outside, with the third axis up. */
class Camera {
  azimuth = 0.6;
  elevation = 0.45;
  size = 0;

  /**
   * @param {number} across in radians
   * @param {number} up
   */
  turn(across, up) {
    this.azimuth += across;
    this.elevation = clamp(this.elevation + up, -Math.PI / 2, Math.PI / 2);
  }

  /**
   * @param {number[]} at
   * @returns {Spot & {nearness: number}}
   */
  project(at) {
    // The origin and the ends of the axes, which hold the region, are within 0.82 of this centre.
    const [x, y, z] = at.map((share) => share - 1 / 3);
    const toward = x * Math.cos(this.azimuth) + y * Math.sin(this.azimuth);
    const right = y * Math.cos(this.azimuth) - x * Math.sin(this.azimuth);
    const up = z * Math.cos(this.elevation) - toward * Math.sin(this.elevation);
    const scale = (this.size / 2 - 24) / 0.86;
    return {
      x: this.size / 2 + scale * right,
      y: this.size / 2 - scale * up,
      nearness: toward * Math.cos(this.elevation) + z * Math.sin(this.elevation),
    };
  }
}

/** The stops of a triangular grid, by their steps toward the second axis and the third. */
class Mesh {
  /** @param {number} edge */
  constructor(edge) {
    this.last = edge - 1;
    this.steps = range(0, edge).flatMap((third) =>
      range(0, edge - third).map((second) => ({ second, third })),
    );
    this.triangles = this.steps.flatMap(({ second, third }, stop) => {
      const [beside, above] = [this.stop(second + 1, third), this.stop(second, third + 1)];
      const pair = [
        [stop, beside, above],
        [beside, this.stop(second + 1, third + 1), above],
      ];
      return pair.slice(0, this.last - second - third);
    });
    this.rim = [
      ...range(0, edge).map((i) => this.stop(i, 0)),
      ...range(1, this.last).map((i) => this.stop(this.last - i, i)),
      ...range(1, this.last).map((i) => this.stop(0, this.last - i)),
    ];
  }

  /**
   * @param {number} second
   * @param {number} third
   */
  stop(second, third) {
    return (third * (2 * this.last + 3 - third)) / 2 + second;
  }

  /**
   * @param {number} stop
   * @param {number} across
   * @param {number} up
   */
  neighbour(stop, across, up) {
    const middle = Math.round(this.last / 3);
    const from = this.steps.at(stop) ?? { second: middle, third: middle };
    const third = clamp(from.third + up, 0, this.last);
    return this.stop(clamp(from.second + across, 0, this.last - third), third);
  }
}

/**
 * @param {Surface} surface
 * @param {Camera} camera
 */
function drawAxes(surface, camera) {
  const halo = { stroke: "#fff", "stroke-width": 3, "paint-order": "stroke" };
  /** @type {(Spot & {half: number})[]} */
  const taken = [];
  /** @type {(at: Spot, text: string, attributes?: Attributes) => SVGElement[]} */
  const labelIfRoom = ({ x, y }, text, attributes = {}) => {
    const half = 4 * text.length + 3;
    const at = { x: clamp(x, half, camera.size - half), y, half };
    if (taken.some((old) => Math.abs(old.x - at.x) < old.half + half && Math.abs(old.y - y) < 19))
      return [];
    taken.push(at);
    return [centredText(at, text, { ...halo, ...attributes })];
  };
  /** @type {(axis: number, share: number) => Spot} */
  const along = (axis, share) => camera.project(range(0, 3).map((a) => (a === axis ? share : 0)));
  const origin = along(0, 0);
  const names = surface.axes.flatMap(({ label }, axis) => {
    const tip = along(axis, 1 + 18 / Math.max(distance(origin, along(axis, 1)), 60));
    return labelIfRoom({ x: tip.x, y: tip.y + 5 }, label, { "font-weight": "bold" });
  });
  const scales = surface.axes.flatMap(({ ticks }, axis) => {
    const end = along(axis, 1);
    const length = Math.max(1, distance(origin, end));
    const aside = { x: (end.y - origin.y) / length, y: (origin.x - end.x) / length };
    const every = Math.ceil((50 * (ticks.length - 1)) / length);
    const marks = ticks.flatMap((text, i) => {
      if (i === 0 || (ticks.length - 1 - i) % every !== 0) return [];
      const at = along(axis, i / (ticks.length - 1));
      const beside = { x: at.x + (10 + 4 * text.length) * aside.x, y: at.y + 16 * aside.y + 4 };
      return [
        polyline([at, { x: at.x + 5 * aside.x, y: at.y + 5 * aside.y }], { stroke: "#444" }),
        ...labelIfRoom(beside, text),
      ];
    });
    return [polyline([origin, end], { stroke: "#444" }), ...marks];
  });
  return [...scales, ...names];
}

/**
 * Painted from back to front, and brighter where it faces the reader.
 * @param {Mesh} mesh
 * @param {ReturnType<Camera["project"]>[]} spots by stop
 * @param {Camera} camera
 */
function drawFaces(mesh, spots, camera) {
  const faces = mesh.triangles.map((stops) => stops.map((stop) => spots[stop]));
  /** @type {(face: typeof spots) => number} */
  const nearness = ([a, b, c]) => a.nearness + b.nearness + c.nearness;
  faces.sort((p, q) => nearness(p) - nearness(q));
  return faces.map(([a, b, c]) => {
    const [u, v] = [b, c].map((to) => [
      to.x - a.x,
      to.y - a.y,
      ((to.nearness - a.nearness) * camera.size) / 2,
    ]);
    const normal = [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
    const facing = Math.abs(normal[2]) / (Math.hypot(...normal) || 1);
    const paint = { fill: `hsl(205, 45%, ${Math.round(62 + 30 * facing)}%)`, stroke: "#6b8ba3" };
    return polyline([a, b, c, a], { class: "face", "stroke-width": 0.5, ...paint });
  });
}

/**
 * Adds what the page says around the picture.
 * @param {SVGSVGElement} picture
 * @param {Surface} surface
 * @param {Cursor} cursor
 * @param {number} size
 */
function withLegend(picture, { title, remarks }, cursor, size) {
  const copy = document.importNode(picture, true);
  copy.querySelector(".ring")?.remove();
  const { series, caption } = cursor.data;
  let y = 8;
  /** @type {(text: string, attributes?: Attributes) => SVGElement[]} */
  const lines = (text, attributes = {}) => {
    const block = textBlock(text, y, size, attributes);
    y = block.bottom;
    return block.lines;
  };

  const heading = lines(title, { "font-size": 15 });
  const scene = svg("g", { transform: `translate(0 ${y})` }, ...copy.children);
  const ground = svg("rect", { width: "100%", height: "100%", fill: "#fff" });
  copy.replaceChildren(svg("title", {}, title), ground, ...heading, scene);
  y += size;
  for (const track of cursor.shownTracks()) {
    y += 20;
    const label = series[track].label + (track === cursor.track ? " (the surface)" : "");
    const key = [24, 68].map((x) => ({ x, y: y - 4 }));
    copy.append(polyline(key, strokeOf(series[track])), svg("text", { x: 78, y }, label));
  }
  y += 8;
  copy.append(...lines(caption));
  for (const remark of remarks) {
    if (!remark.series.some((one) => cursor.hiddenSeries.has(one)))
      copy.append(...lines(remark.text));
  }
  resize(copy, size, y + 16);
  return copy;
}

/**
 * @param {HTMLElement} figure
 * @param {Surface} surface
 * @param {Cursor} cursor
 * @returns {LiveFigure}
 */
export function animateSurface(figure, surface, cursor) {
  const { stops, series } = cursor.data;
  const mesh = new Mesh(surface.edge);
  const camera = new Camera();
  const picture = svg("svg", { class: "surface", role: "img", "aria-label": surface.title });
  fill(picture, { "font-size": 13, "font-family": "Helvetica, Arial, sans-serif" });
  figure.replaceChildren(picture);

  /** @type {(track: number) => ReturnType<Camera["project"]>[]} */
  const spotsOf = (track) => stops.map(({ readings }) => camera.project(readings[track].at));
  const draw = () => {
    camera.size = Math.min(figure.clientWidth, 560);
    resize(picture, camera.size, camera.size);
    const chosen = spotsOf(cursor.track);
    const rims = cursor.shownTracks().map((track) => {
      const spots = spotsOf(track);
      const rim = mesh.rim.map((stop) => spots[stop]);
      return polyline(rim, { "data-series": track, ...strokeOf(series[track]) });
    });
    picture.replaceChildren(
      ...(cursor.shows(cursor.track) ? drawFaces(mesh, chosen, camera) : []),
      ...rims,
      ...drawAxes(surface, camera),
      cursorRing(chosen[cursor.stop]),
    );
  };
  cursor.watch(draw);

  onPointer(picture, {
    drag(from, to) {
      camera.turn((from.x - to.x) / 120, (to.y - from.y) / 120);
      draw();
    },
    tap: (spot) =>
      cursor.moveToNearest([cursor.track], ({ at }) => distance(camera.project(at), spot)),
  });
  /** @type {(across: number, up: number) => (shift: boolean) => void} */
  const step = (across, up) => (shift) => {
    if (shift) camera.turn(-0.1 * across, -0.1 * up);
    cursor.move(shift ? cursor.stop : mesh.neighbour(cursor.stop, across, up));
  };
  onKeys(figure, {
    ArrowLeft: step(-1, 0),
    ArrowRight: step(1, 0),
    ArrowUp: step(0, 1),
    ArrowDown: step(0, -1),
  });
  return {
    printed: () => withLegend(picture, surface, cursor, camera.size),
    hint: "Drag to turn, and click a point. The arrow keys move the point, and with Shift they turn.",
  };
}
