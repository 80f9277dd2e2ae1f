// A line of nodes: duty factors above, and flows between. A strip shows all of a long one.
import { centredText, clamp, html, polyline, range, resize, shortened, svg } from "./dom.js";
import { nodeName, routePaint } from "./scene.js";
/** @import { NetworkLayout } from "./data.js" */
/** @import { Drawing, Route } from "./network.js" */
/** @import { Scene } from "./scene.js" */

const lineLook = { barTop: 18, barFoot: 60, centre: 104, height: 168, radius: 15, leastPitch: 72 };
const bottleneckColour = "#B34700";

/**
 * @param {NetworkLayout} layout
 * @param {number} node
 */
function sourcesAt({ origins }, node) {
  const [first, last] = [origins.indexOf(node), origins.lastIndexOf(node)];
  if (first !== last) return `${origins.filter((origin) => origin === node).length} sources`;
  return first < 0 ? "" : `source ${first + 1}`;
}

/**
 * @param {number} duty
 * @param {number} x
 */
function drawDuty(duty, x) {
  const { barTop, barFoot } = lineLook;
  const height = Math.min(duty, 1) * (barFoot - barTop);
  const bar = { x: x - 9, width: 18 };
  // Small duty factors have more digits than there is room for.
  const figure = String(duty).length > 9 ? duty.toPrecision(3) : String(duty);
  return [
    centredText({ x, y: barTop - 5 }, figure, { class: "duty" }),
    svg("rect", { ...bar, y: barTop, height: barFoot - barTop, fill: "#e8e8e8" }),
    svg("rect", { ...bar, y: barFoot - height, height, fill: "#0072B2" }),
  ];
}

/**
 * @param {NetworkLayout} layout
 * @param {Scene} scene
 * @param {number} node
 * @param {{x: number, pitch: number}} place
 */
function drawNode(layout, scene, node, { x, pitch }) {
  const { barFoot, centre, radius } = lineLook;
  const duty = scene.duty.get(node);
  const tight = scene.whole.has(node) || scene.capped.has(node);
  const ring = { stroke: tight ? bottleneckColour : "#222", "stroke-width": tight ? 5 : 1 };
  const name = nodeName(layout, node);
  const inside = name.length <= 3;
  const label = inside ? name : shortened(name, Math.floor(pitch / 7.5));
  return svg(
    "g",
    { "data-node": name, class: tight ? "bottleneck" : "" },
    svg("title", {}, `node ${name}: ${scene.effort} ${duty ?? "not in this page"}`),
    ...(duty === undefined ? [] : drawDuty(duty, x)),
    centredText({ x, y: barFoot + 13 }, scene.capped.has(node) ? "cap" : ""),
    svg("circle", { cx: x, cy: centre, r: radius, fill: "#fff", ...ring }),
    centredText({ x, y: centre + (inside ? 4 : 43) }, label),
    centredText({ x, y: centre + (inside ? 43 : 58) }, sourcesAt(layout, node)),
  );
}

/**
 * @param {NetworkLayout} layout
 * @param {Scene} scene
 * @param {{node: number, sign: number, route: Route}} link toward the right if the sign is positive
 * @param {{x: number, pitch: number}} place of the sender
 */
function drawFlow(layout, scene, { node, sign, route }, { x, pitch }) {
  const hop = sign > 0 ? node : layout.nodes + node;
  const flow = scene.flowOn(hop);
  const tight = scene.links.has(hop);
  if (flow === 0 && !tight && !route?.has(hop)) return [];
  const y = lineLook.centre - 7 * sign;
  const [tail, tip] = [x + sign * (lineLook.radius + 3), x + sign * (pitch - lineLook.radius - 3)];
  const neck = tip - 9 * sign;
  const [colour, width] = tight ? [bottleneckColour, 4] : ["#555", route?.has(hop) ? 2.5 : 1];
  const wing = 3 + width * 0.7;
  const shaft = [tail, neck].map((along) => ({ x: along, y }));
  const name = [node, node + sign].map((end) => nodeName(layout, end)).join("->");
  const group = svg(
    "g",
    { "data-link": name, class: tight ? "bottleneck" : "", ...routePaint(route, hop) },
    polyline(shaft, { stroke: colour, "stroke-width": width }),
    svg("path", { d: `M${tip} ${y}L${neck} ${y - wing}V${y + wing}Z`, fill: colour }),
    centredText({ x: (tail + tip) / 2, y: y + 4 - 14 * sign }, flow.toPrecision(3), {
      "font-weight": tight ? "bold" : "normal",
    }),
  );
  return [group];
}

/**
 * The whole line at this width, with every bottleneck: the links toward the right above it.
 * @param {NetworkLayout} layout
 * @param {Scene} scene
 * @param {number} width
 */
function drawStrip({ nodes }, { links, whole, capped }, width) {
  const pitch = width / nodes;
  /** @type {(place: number, top: number, height: number) => string} */
  const mark = (place, top, height) =>
    `M${(place * pitch).toFixed(1)} ${top}v${height}h${Math.max(pitch, 3).toFixed(1)}v${-height}Z`;
  const marks = [
    ...[...links].map((hop) =>
      hop < nodes ? mark(hop + 0.5, 3, 7) : mark(hop - nodes - 0.5, 12, 7),
    ),
    ...[...whole, ...capped].map((node) => mark(node, 3, 16)),
  ];
  return [
    svg("rect", { y: 3, width, height: 16, fill: "#e8e8e8" }),
    svg("path", { class: "marks", d: [...new Set(marks)].join(""), fill: bottleneckColour }),
  ];
}

/**
 * @param {NetworkLayout} layout
 * @param {Scene} scene
 * @param {Route} route
 * @param {{drawn: number[], pitch: number}} row dots stand for the nodes that it skips
 */
function drawRow(layout, scene, route, { drawn, pitch }) {
  return drawn.flatMap((node, i) => {
    const place = { x: (i + 0.5) * pitch, pitch };
    const skips = i > 0 && drawn[i - 1] < node - 1;
    const signs = [-1, 1].filter((sign) => drawn[i + sign] === node + sign);
    return [
      drawNode(layout, scene, node, place),
      ...signs.flatMap((sign) => drawFlow(layout, scene, { node, sign, route }, place)),
      ...(skips
        ? [centredText({ x: i * pitch, y: lineLook.centre + 4 }, "\u2022 \u2022 \u2022")]
        : []),
    ];
  });
}

/**
 * @param {NetworkLayout} layout
 * @param {() => void} refresh has it shown again
 * @returns {Drawing}
 */
export function lineDrawing(layout, refresh) {
  const picture = svg("svg", { role: "img", "aria-label": "The line", "font-size": 12 });
  const scroller = html("div", { class: "scroll" }, picture);
  const strip = svg("svg", { class: "strip", role: "img", "aria-label": "The whole line" });
  /**
   * Where the reader has clicked. The drawing stays there while the cursor moves.
   * @type {number | null}
   */
  let visited = null;
  strip.addEventListener("click", (event) => {
    const { left, width } = strip.getBoundingClientRect();
    const node = Math.floor((layout.nodes * (event.clientX - left)) / width);
    visited = clamp(node, 0, layout.nodes - 1);
    refresh();
  });

  /** @type {Drawing["show"]} */
  const show = (scene, route) => {
    const about = visited === null ? [] : range(visited - 10, 21);
    const drawn = [...new Set([...scene.duty.keys(), ...about])]
      .filter((node) => node >= 0 && node < layout.nodes)
      .sort((a, b) => a - b);
    const width = scroller.clientWidth;
    const pitch = clamp(Math.floor(width / drawn.length), lineLook.leastPitch, 130);
    resize(picture, drawn.length * pitch, lineLook.height);
    picture.replaceChildren(...drawRow(layout, scene, route, { drawn, pitch }));
    const long = layout.nodes * pitch > width;
    strip.classList.toggle("off", !long);
    resize(strip, width, 22);
    strip.replaceChildren(...drawStrip(layout, scene, width));
    scroller.scrollLeft = (drawn.indexOf(visited ?? scene.focus) + 0.5) * pitch - width / 2;
    const known = scene.duty.size;
    return (
      `Bars: each node's ${scene.effort}. Arrows: the flows, in packets per slot.` +
      (long ? " The strip marks the bottleneck along the whole line; click it to go there." : "") +
      (known < layout.nodes ? ` Only the ${known} nodes about the bottleneck have bars.` : "")
    );
  };
  return { element: html("div", {}, strip, scroller), show };
}
