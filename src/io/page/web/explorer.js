// A figure with a cursor, and beside it what the cursor reads.
import { animateChart } from "./chart.js";
import { addCopyButton, freshInput, saveButton, slider } from "./controls.js";
import { Cursor, strokeOf } from "./cursor.js";
import { html, svg } from "./dom.js";
import { networkDrawing } from "./network.js";
import { animateSurface } from "./surface.js";
/** @import { ExplorerData } from "./data.js" */

/** @param {Cursor} cursor */
function curveSwitches(cursor) {
  const switches = cursor.data.series.map((series, index) => {
    const box = freshInput({ type: "checkbox", checked: "" });
    box.addEventListener("change", () => cursor.toggle(index));
    const key =
      series.weight > 0
        ? svg("path", { d: "M0 6H44", ...strokeOf(series) })
        : svg("circle", { cx: 22, cy: 6, r: 2, fill: series.colour });
    return html("label", {}, box, svg("svg", { width: 44, height: 12 }, key), series.label);
  });
  return html("div", { class: "switches" }, ...switches);
}

/** @param {Cursor} cursor */
function stopChooser(cursor) {
  const { subject, stops } = cursor.data;
  const title = html("output", { id: "stop" });
  const input = slider(subject, stops.length - 1, (stop) => cursor.move(stop));
  cursor.watch(() => {
    title.textContent = stops[cursor.stop].title;
    input.setAttribute("aria-valuetext", title.textContent);
    input.valueAsNumber = cursor.stop;
  });
  return html("div", { class: "chooser" }, html("h2", {}, `${subject} `, title), input);
}

/**
 * A row for each scheme, with a button to follow it.
 * @param {Cursor} cursor
 */
function schemeRows(cursor) {
  const { columns, tracks } = cursor.data;
  const head = html("tr", {}, ...["scheme", ...columns].map((name) => html("th", {}, name)));
  const rows = tracks.map(({ scheme, title }, track) => {
    const radio = freshInput({ type: "radio", name: "scheme", value: scheme });
    radio.addEventListener("change", () => cursor.move(cursor.stop, track));
    const cells = columns.map(() => html("td"));
    const row = html("tr", {}, html("td", {}, html("label", {}, radio, title)), ...cells);
    cursor.watch(() => {
      radio.checked = track === cursor.track;
      row.classList.toggle("chosen", radio.checked);
      cells.forEach((cell, i) => (cell.textContent = cursor.readings[track].cells[i]));
    });
    return row;
  });
  return [head, ...rows];
}

/** @param {Cursor} cursor */
function factRows(cursor) {
  return cursor.data.columns.map((name, i) => {
    const cell = html("td");
    cursor.watch(() => (cell.textContent = cursor.readings[0].cells[i]));
    return html("tr", {}, html("th", { scope: "row" }, name), cell);
  });
}

/** @param {Cursor} cursor */
function commandAt({ data, stop, track }) {
  const words = [data.command, data.stops[stop].arguments];
  if (words.join("") === "") return "";
  if (data.tracks.length > 0) words.push(`--scheme ${data.tracks[track].scheme}`);
  if (data.directions) {
    const direction = Array.from({ length: data.directions.sources }, () => 0);
    data.directions.axes.forEach((sources, axis) => {
      for (const source of sources) direction[source] = data.stops[stop].weights[axis];
    });
    words.push(`--direction ${direction.join(",")}`);
  }
  return words.filter((word) => word !== "").join(" ");
}

/**
 * @param {Cursor} cursor
 * @param {SVGSVGElement | null} picture of the network
 */
function readout(cursor, picture) {
  const { data } = cursor;
  const rows = data.tracks.length > 0 ? schemeRows(cursor) : factRows(cursor);
  const note = html("p", { id: "note" });
  const facts = html("p", { id: "facts", class: "hint" });
  const code = html("code");
  const command = html("div", { class: "command" }, code);
  addCopyButton(command);
  cursor.watch(() => {
    note.textContent = data.stops[cursor.stop].note;
    facts.textContent = data.stops[cursor.stop].facts;
    code.textContent = commandAt(cursor);
    command.classList.toggle("off", code.textContent === "");
  });
  // A picture is tall, and would push the figures out of sight.
  const network = data.network ? networkDrawing(data.network, picture, cursor) : "";
  return html(
    "div",
    { class: "readout" },
    data.stops.length > 1 ? stopChooser(cursor) : "",
    picture ? "" : network,
    html("div", { class: "scroll" }, html("table", { id: "readings" }, ...rows)),
    html("p", { class: "hint" }, data.caption),
    picture ? network : "",
    note,
    facts,
    command,
  );
}

/**
 * @param {HTMLElement} figure
 * @param {Cursor} cursor
 */
function figureTools(figure, cursor) {
  const { surface } = cursor.data;
  const printed = surface ? animateSurface(figure, surface, cursor) : animateChart(figure, cursor);
  const hint = surface
    ? "Drag to turn, and click a point. The arrow keys move the point, and with Shift they turn."
    : "Drag along a curve, or click the figure and use the arrow keys.";
  const bar = html("div", { class: "tools" }, saveButton(printed), html("span", {}, hint));
  return html("div", { class: "legend-tools" }, curveSwitches(cursor), bar);
}

/**
 * @param {HTMLElement} view
 * @param {ExplorerData} data
 */
export function showExplorer(view, data) {
  const cursor = new Cursor(data);
  const figure = view.querySelector("figure");
  const picture = view.querySelector(".network")?.querySelector("svg") ?? null;
  view.classList.toggle("explorer", figure !== null);
  view.replaceChildren(
    ...(figure ? [figure, figureTools(figure, cursor)] : []),
    readout(cursor, picture),
  );
  addEventListener("resize", () => cursor.refresh());
  cursor.refresh();
}
