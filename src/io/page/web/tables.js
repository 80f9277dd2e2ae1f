// The sources' rates and the nodes' duty factors, for the scheme and the point at the cursor.
import { html } from "./dom.js";
import { nodeName, sceneOf } from "./scene.js";
/** @import { Cursor } from "./cursor.js" */
/** @import { NetworkLayout } from "./data.js" */

/**
 * @param {string} id
 * @param {string[][]} rows the head first
 * @param {number} total how many there would be in a whole table
 */
function listing(id, [head, ...rows], total) {
  /** @type {(tag: "th" | "td", cells: string[]) => HTMLElement} */
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  const table = html("table", { id }, row("th", head), ...rows.map((cells) => row("td", cells)));
  const cut = `These are ${rows.length} of ${total} rows; the JSON has all.`;
  return [
    html("div", { class: "scroll long" }, table),
    rows.length < total ? html("p", {}, cut) : "",
  ];
}

/**
 * @param {NetworkLayout} layout
 * @param {Cursor} cursor
 */
export function networkTables(layout, cursor) {
  const summary = html("summary");
  const body = html("div");
  const details = html("details", { class: "figures" }, summary, body);
  details.open = cursor.data.stops.length === 1;
  const update = () => {
    const state = cursor.readings[cursor.track].network;
    const { title, effort } = cursor.data.tracks[cursor.track];
    summary.textContent = `Sources and nodes: ${title}`;
    // Hundreds of rows would slow a drag.
    if (!state || !details.open) return;
    const scene = sceneOf(layout, state, effort);
    const sources = layout.sources.map(({ name }, source) => [
      String(source + 1),
      nodeName(layout, layout.origins[source]),
      String(Number(scene.rateOf(source).toPrecision(6))),
      name,
    ]);
    const nodes = [...scene.duty].map(([node, duty]) => [nodeName(layout, node), String(duty)]);
    body.replaceChildren(
      ...listing(
        "source-rates",
        [["source", "from", "packets per slot", ""], ...sources],
        layout.origins.length,
      ),
      ...listing("duty-factors", [["node", effort], ...nodes], layout.nodes),
    );
  };
  cursor.watch(update);
  details.addEventListener("toggle", update);
  // Printing unfolds the tables, and does not wait for that event.
  addEventListener("beforeprint", update);
  return details;
}
