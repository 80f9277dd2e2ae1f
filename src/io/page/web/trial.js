// The timeline of a verification.
import { button } from "./controls.js";
import { html, svg } from "./dom.js";
import { Timeline, timelineHint, timelineLook } from "./timeline.js";
/** @import { TrialData } from "./data.js" */
/** @import { Packet } from "./timeline.js" */

/**
 * @param {number[]} gaps
 * @param {number} start
 * @param {number[]} senders one for each, or none
 * @returns {Packet[]}
 */
function packetsFrom(gaps, start, senders) {
  let thousandths = 0;
  return gaps.map((gap, i) => ({
    time: start + (thousandths += Math.round(1000 * gap)) / 1000,
    sender: senders.at(i),
  }));
}

/**
 * @param {Packet[]} packets
 * @param {number} from
 * @param {number} to
 */
function onAirBetween(packets, from, to) {
  return packets.filter(({ time }) => time + 1 > from && time < to);
}

/**
 * Frames the rows of the failure, and crosses the packets that it missed.
 * @param {Timeline} timeline
 * @param {{from: number, to: number}} failure
 * @param {Packet[]} missed
 */
function drawFailure(timeline, { from, to }, missed) {
  const { pitch, height } = timelineLook;
  const end = timeline.from + timeline.span;
  const width = timeline.xOf(end) - timeline.left;
  const framed = timeline.shownRows.filter((row) => row === from || row === to);
  const adjacent = framed.length === 2 && Math.abs(from - to) === 1;
  const frames = (adjacent ? [framed[0]] : framed).map((row) =>
    svg("rect", {
      class: "failure",
      x: timeline.left - 2,
      y: timeline.topOf(row) - 4,
      width: width + 4,
      height: pitch * (adjacent ? 2 : 1),
      fill: "none",
      stroke: "#B34700",
      "stroke-width": 2.5,
    }),
  );
  const arm = Math.min(5, (0.3 * width) / timeline.span);
  if (arm < 1.2 || !framed.includes(from)) return frames;
  const y = timeline.topOf(from) + height / 2;
  const crosses = onAirBetween(missed, timeline.from + 0.5, end - 0.5).map(({ time }) => {
    const x = timeline.xOf(time + 0.5) - 0.5;
    return `M${x - arm} ${y - 5}l${2 * arm} 10m0 -10l${-2 * arm} 10`;
  });
  const paint = { stroke: "#fff", "stroke-width": 1.5 };
  return [...frames, svg("path", { class: "missed", d: crosses.join(""), ...paint })];
}

/**
 * @param {HTMLElement} view
 * @param {TrialData} data
 */
export function showTrial(view, data) {
  const { bars, rows, failure, start, end } = data;
  const packets = data.times.map((byBar, row) =>
    byBar.map((gaps, bar) => packetsFrom(gaps, start, bars[bar].tagged ? data.senders[row] : [])),
  );
  const missed = packetsFrom(failure?.missed ?? [], start, []);
  const timeline = new Timeline({
    bars: bars.filter((_, bar) => packets.some((row) => row[bar].length > 0)),
    rows,
    start,
    end,
    longestSpan: Infinity,
    packets: (row, bar, from, to) => onAirBetween(packets[row][bars.indexOf(bar)], from, to),
    overlay: (drawn) => (failure ? drawFailure(drawn, failure, missed) : []),
  });
  const stretched = !failure && data.senders.every((senders) => senders.length === 0);
  const open = () =>
    timeline.show(
      data.opening,
      timeline.legibleSpan * (stretched ? data.stretch : 1),
      (failure?.from ?? 0) - Math.floor(timeline.rowCount / 2),
    );
  timeline.tools.append(button("Whole trace", () => timeline.show(start, Infinity)));
  let hint = timelineHint;
  if (data.data_start > start && data.data_start < end) {
    const toData = () =>
      timeline.show(data.data_start, Math.min(timeline.span, end - data.data_start));
    timeline.tools.append(button("Go to the data", toData));
    hint = `All nodes send data from slot ${data.data_start} on. ${hint}`;
  }
  if (failure) timeline.tools.append(button("Go to the failure", open));
  const { tools, element, legend, status } = timeline;
  const remark = html("p", { id: "remark" }, data.remark);
  view.replaceChildren(remark, tools, element, legend, status, html("p", { class: "hint" }, hint));
  open();
}
