// A plan's schedule, with a slider for each node's offset.
import { Channel } from "./channel.js";
import { button, slider } from "./controls.js";
import { html, range, shortened } from "./dom.js";
import { Timeline, timelineHint } from "./timeline.js";
/** @import { ScheduleData } from "./data.js" */

/**
 * @param {Channel} channel
 * @param {number} node
 * @param {() => void} moved
 */
function offsetRow(channel, node, moved) {
  const { data, offsets } = channel;
  const { name, label } = data.rows.nodes[node];
  // Offsets that are a whole cycle apart are the same.
  const input = slider(`Offset of node ${name}`, data.sequences[node].cycle - 1, (offset) => {
    offsets[node] = offset;
    moved();
  });
  const offsetCell = html("td");
  const cells = data.columns.map(() => html("td", { class: "counts" }));
  const counts = data.links[node].map((link) => {
    const receiver = data.rows.nodes[link.to];
    const count = html("span", { "data-link": `${name}->${receiver.name}` });
    const cell = cells[link.column];
    const entry = data.places
      ? count
      : html("span", { class: "entry" }, `to ${receiver.tag}: `, count);
    cell.append(cell.firstChild ? ", " : "", entry);
    return { ...link, count };
  });
  const element = html(
    "tr",
    { "data-node": name },
    html("th", { scope: "row", title: name }, shortened(label, 10)),
    html("td", {}, input),
    offsetCell,
    ...cells,
  );
  const nearby = [node, ...counts.flatMap(({ to }) => [to, ...data.disturbers[to]])];
  let countedAt = "";
  const update = () => {
    const now = nearby.map((other) => offsets[other]).join();
    if (now === countedAt) return;
    countedAt = now;
    input.value = offsetCell.textContent = String(offsets[node]);
    for (const { to, needed, count } of counts) {
      const clean = channel.cleanPackets(node, to);
      const verdict = `${clean < needed ? " < " : " \u2265 "}${needed}`;
      count.replaceChildren(html("b", {}, String(clean)), needed > 0 ? verdict : "");
      count.classList.toggle("short", clean < needed);
    }
  };
  return { node, element, update };
}

/** @param {Channel} channel */
function scheduleTimeline(channel) {
  const { bars, rows, period } = channel.data;
  return new Timeline({
    bars,
    rows,
    start: 0,
    end: period,
    longestSpan: 4000,
    packets: (node, bar, from, to) =>
      range(Math.floor(from), Math.ceil(to) - Math.floor(from)).flatMap((time) => {
        const event = channel.eventAt(node, time);
        return event?.bar === bar.name ? [{ time, sender: event.sender }] : [];
      }),
  });
}

/**
 * @param {HTMLElement} view
 * @param {ScheduleData} data
 */
export function showSchedule(view, data) {
  const channel = new Channel(data);
  const timeline = scheduleTimeline(channel);
  const titles = ["node", "offset", "", ...data.columns];
  const head = html("tr", {}, ...titles.map((title) => html("th", {}, title)));
  const table = html("table", { id: "offsets" });

  /** @type {ReturnType<typeof offsetRow>[]} */
  let rows = [];
  timeline.onDraw = () => {
    const nodes = timeline.shownRows;
    if (rows.length !== nodes.length || rows[0].node !== nodes[0]) {
      rows = nodes.map((node) => offsetRow(channel, node, () => timeline.draw()));
      table.replaceChildren(head, ...rows.map(({ element }) => element));
    }
    for (const row of rows) row.update();
  };
  /** @type {(share: () => number) => () => void} */
  const setOffsets = (share) => () => {
    data.sequences.forEach(({ cycle }, node) => {
      channel.offsets[node] = Math.floor(share() * cycle);
    });
    timeline.draw();
  };
  timeline.tools.prepend(
    button("Random offsets", setOffsets(Math.random)),
    button(
      "Zero offsets",
      setOffsets(() => 0),
    ),
  );
  const sliders = html("div", { class: "scroll" }, table);
  const pair = html("div", { class: "schedule" }, timeline.element, sliders);
  const hint = html("p", { class: "hint" }, timelineHint);
  view.replaceChildren(timeline.tools, pair, timeline.legend, timeline.status, hint);
  timeline.show(0, (data.places ? 4 : 1) * timeline.legibleSpan);
}
