// The network at the cursor, with a sentence on its bottleneck.
import { saveButton } from "./controls.js";
import { html, resize, shortened, svg, textBlock } from "./dom.js";
import { graphDrawing } from "./graph.js";
import { lineDrawing } from "./line.js";
import { nodeName, numbersIn, sceneOf } from "./scene.js";
/** @import { Cursor } from "./cursor.js" */
/** @import { NetworkLayout } from "./data.js" */
/** @import { Scene } from "./scene.js" */

/**
 * The links of the source that the reader has picked out, if any.
 * @typedef {Set<number> | null} Route
 */

/**
 * @typedef {object} Drawing
 * @property {Element} element
 * @property {(scene: Scene, route: Route) => string} show returns what to say of it
 */

/**
 * @param {NetworkLayout} layout
 * @param {() => void} changed
 */
function routePicker(layout, changed) {
  const options = layout.sources.map(({ name }, source) => {
    const origin = shortened(nodeName(layout, layout.origins[source]), 24);
    const label = `source ${source + 1}, from node ${origin}`;
    return html("option", { value: source }, name ? `${label} (${shortened(name, 24)})` : label);
  });
  const all = html("option", { value: "" }, "all sources");
  const select = html("select", { id: "route", autocomplete: "off" }, all, ...options);
  select.addEventListener("change", changed);
  return {
    element: html("label", {}, "Route of ", select),
    route: () =>
      all.selected ? null : new Set(numbersIn(layout.sources[Number(select.value)].route)),
    remark: () =>
      all.selected ? "" : ` Picked out: the route of ${select.selectedOptions[0].text}.`,
  };
}

/**
 * Adds what the page says around the picture.
 * @param {SVGSVGElement} picture
 * @param {Cursor} cursor
 * @param {string} remark
 */
function captioned(picture, { data, readings, track }, remark) {
  const copy = document.importNode(picture, true);
  const { width, height } = picture.viewBox.baseVal;
  const { cells, network } = readings[track];
  const { title, effort } = data.tracks[track];
  const figures = data.columns.map((name, i) => `${name} ${cells[i]}`.trim()).join(", ");
  const { lines, bottom } = textBlock(
    `${document.title}, ${title}: ${figures}. ${data.caption} ${network?.finding} Beside a node is its ${effort}.${remark}`,
    height - 6,
    width,
  );
  copy.prepend(svg("title", {}, document.title));
  copy.append(...lines);
  resize(copy, width, bottom + 12);
  return copy;
}

/**
 * @param {NetworkLayout} layout
 * @param {SVGSVGElement | null} picture the program's, unless the network is too large for one
 * @param {Cursor} cursor
 */
export function networkDrawing(layout, picture, cursor) {
  /** @type {Drawing} */
  const none = { element: html("div"), show: () => "The network is too large to draw here." };
  const drawing = picture
    ? graphDrawing(picture, new Set(layout.origins))
    : layout.line
      ? lineDrawing(layout, () => cursor.refresh())
      : none;
  const finding = html("span", { id: "finding" });
  const caption = html("span");
  const picker = routePicker(layout, () => cursor.refresh());
  cursor.watch(() => {
    const state = cursor.readings[cursor.track].network;
    if (!state) return;
    const { title, effort } = cursor.data.tracks[cursor.track];
    finding.textContent = state.finding;
    const said = drawing.show(sceneOf(layout, state, effort), picker.route());
    caption.textContent = `Scheme: ${title}. ${said}${picker.remark()}`;
  });
  const save = picture
    ? saveButton(() => captioned(picture, cursor, picker.remark()), "Save the network as SVG")
    : "";
  const words = html("p", { class: "hint" }, finding, " ", caption);
  const choice = drawing !== none && layout.sources.length > 1;
  const tools = html("div", { class: "tools" }, choice ? picker.element : "", save);
  return html("div", { id: picture ? "graph" : "line" }, drawing.element, tools, words);
}
