// A figure with a cursor, and beside it what the cursor reads.
import { animateChart } from "./chart.js";
import { addCopyButton, freshInput, saveButton, slider } from "./controls.js";
import { Cursor, strokeOf } from "./cursor.js";
import { html, polyline, svg } from "./dom.js";
import { networkDrawing } from "./network.js";
import { animateSurface } from "./surface.js";
import { networkTables } from "./tables.js";
/** @import { LiveFigure } from "./chart.js" */
/** @import { ExplorerData, Reading, Series } from "./data.js" */

/**
 * @param {Series} series
 * @param {boolean} marked whether the figure has markers
 */
function curveSample(series, marked) {
  const { colour, marker, weight } = series;
  const line =
    weight > 0
      ? svg("path", { d: "M-22 0H22", ...strokeOf(series) })
      : svg("circle", { r: 2, fill: colour });
  if (!marker || !marked) return [line];
  const paint = { class: "marker", fill: marker.hollow ? "#fff" : colour, stroke: colour };
  return [line, polyline([...marker.corners, marker.corners[0]], paint)];
}

/**
 * @param {Cursor} cursor
 * @param {LiveFigure["band"]} band
 */
function curveSwitches(cursor, band) {
  const { series, surface } = cursor.data;
  const keys = series.map((one) => ({ label: one.label, sample: curveSample(one, !surface) }));
  if (band) {
    const area = svg("path", { d: "M-22 -6H22V6H-22Z", fill: band.colour });
    keys.push({ label: band.label, sample: [area] });
  }
  const switches = keys.map(({ label, sample }, index) => {
    const box = freshInput({ type: "checkbox", checked: "" });
    box.addEventListener("change", () => cursor.toggle(index));
    const key = svg("svg", { width: 44, height: 12, viewBox: "-22 -6 44 12" }, ...sample);
    return html("label", {}, box, key, label);
  });
  return html("div", { class: "switches" }, ...switches);
}

/**
 * @param {HTMLElement} cell
 * @param {Reading} reading
 * @param {number} column
 */
function showReading(cell, { cells, intervals }, column) {
  const interval = intervals.at(column);
  cell.replaceChildren(cells[column], interval ? html("small", {}, ` ${interval}`) : "");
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
      cells.forEach((cell, i) => showReading(cell, cursor.readings[track], i));
    });
    return row;
  });
  return [head, ...rows];
}

/** @param {Cursor} cursor */
function factRows(cursor) {
  return cursor.data.columns.map((name, i) => {
    const cell = html("td");
    cursor.watch(() => showReading(cell, cursor.readings[0], i));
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

/** @param {Cursor} cursor */
function readout(cursor) {
  const { caption, stops, tracks } = cursor.data;
  const rows = tracks.length > 0 ? schemeRows(cursor) : factRows(cursor);
  return html(
    "div",
    { class: "readout" },
    stops.length > 1 ? stopChooser(cursor) : "",
    html("div", { class: "scroll" }, html("table", { id: "readings" }, ...rows)),
    html("p", { class: "hint" }, caption),
  );
}

/**
 * All else that follows the cursor.
 * @param {Cursor} cursor
 * @param {SVGSVGElement | null} picture of the network
 */
function particulars(cursor, picture) {
  const { data } = cursor;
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
  return html(
    "div",
    { class: "particulars" },
    data.network ? networkDrawing(data.network, picture, cursor) : "",
    note,
    facts,
    command,
    data.network ? networkTables(data.network, cursor) : "",
  );
}

/**
 * @param {HTMLElement} figure
 * @param {Cursor} cursor
 */
function figureTools(figure, cursor) {
  const { surface } = cursor.data;
  const { printed, hint, remarks, band } = surface
    ? animateSurface(figure, surface, cursor)
    : animateChart(figure, cursor);
  const bar = html("div", { class: "tools" }, saveButton(printed), html("span", {}, hint));
  return html("div", { class: "legend-tools" }, curveSwitches(cursor, band), remarks ?? "", bar);
}

/**
 * @param {HTMLElement} view
 * @param {ExplorerData} data
 */
export function showExplorer(view, data) {
  const cursor = new Cursor(data);
  const figure = view.querySelector("figure");
  const picture = view.querySelector(".network")?.querySelector("svg") ?? null;
  const tools = figure ? figureTools(figure, cursor) : "";
  view.classList.toggle("explorer", figure !== null);
  view.replaceChildren(
    html("div", { class: "pair" }, figure ?? "", readout(cursor)),
    tools,
    particulars(cursor, picture),
  );
  addEventListener("resize", () => cursor.refresh());
  cursor.refresh();
}
