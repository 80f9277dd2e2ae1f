// The network at the cursor, with a sentence on its bottleneck.
import { saveButton } from "./controls.js";
import { html, range, resize, svg, textBlock } from "./dom.js";
import { graphDrawing } from "./graph.js";
import { lineDrawing } from "./line.js";
/** @import { Cursor } from "./cursor.js" */
/** @import { NetworkLayout, NetworkState, Runs } from "./data.js" */

/**
 * A point's state, unpacked.
 * @typedef {object} Scene
 * @property {Map<number, number>} duty of the nodes that are drawn, in order
 * @property {(hop: number) => number} flowOn
 * @property {number} focus
 * @property {Set<number>} links
 * @property {Set<number>} whole
 * @property {Set<number>} capped
 * @property {string} effort what the duty factors are called
 */

/**
 * @typedef {object} Drawing
 * @property {Element} element
 * @property {(scene: Scene) => string} show returns what to say of it
 */

/** @param {Runs} runs */
function numbersIn(runs) {
  return runs.flatMap(([first, count]) => range(first, count));
}

/**
 * @param {NetworkLayout} layout
 * @param {NetworkState} state
 * @param {string} effort
 * @returns {Scene}
 */
function sceneOf({ loads }, state, effort) {
  return {
    duty: new Map(numbersIn(state.drawn).map((node, i) => [node, state.duty[i]])),
    flowOn: (hop) => loads.reduce((sum, load, mix) => sum + load[hop] * state.multiples[mix], 0),
    focus: state.focus,
    links: new Set(numbersIn(state.links)),
    whole: new Set(numbersIn(state.whole)),
    capped: new Set(numbersIn(state.capped)),
    effort,
  };
}

/**
 * Adds what the page says around the picture.
 * @param {SVGSVGElement} picture
 * @param {Cursor} cursor
 */
function captioned(picture, { data, readings, track }) {
  const copy = document.importNode(picture, true);
  const { width, height } = picture.viewBox.baseVal;
  const { cells, network } = readings[track];
  const { title, effort } = data.tracks[track];
  const figures = data.columns.map((name, i) => `${name} ${cells[i]}`.trim()).join(", ");
  const { lines, bottom } = textBlock(
    `${document.title}, ${title}: ${figures}. ${data.caption} ${network?.finding} Beside a node is its ${effort}.`,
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
      ? lineDrawing(layout)
      : none;
  const finding = html("span", { id: "finding" });
  const caption = html("span");
  cursor.watch(() => {
    const state = cursor.readings[cursor.track].network;
    if (!state) return;
    const { title, effort } = cursor.data.tracks[cursor.track];
    finding.textContent = state.finding;
    caption.textContent = `Scheme: ${title}. ${drawing.show(sceneOf(layout, state, effort))}`;
  });
  const save = picture
    ? saveButton(() => captioned(picture, cursor), "Save the network as SVG")
    : "";
  const words = html("p", { class: "hint" }, finding, " ", caption);
  return html("div", { id: picture ? "graph" : "line" }, drawing.element, words, save);
}
