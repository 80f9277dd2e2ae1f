// A row for each node against time, with zoom and pan. A trial and a schedule both use it.
import { button, onKeys, onPointer, spotOf } from "./controls.js";
import { centredText, clamp, html, range, resize, shortened, svg } from "./dom.js";
/** @import { BarStyle, Rows } from "./data.js" */
/** @import { Spot } from "./dom.js" */

/**
 * It lasts a slot. One that was heard may have the row of its sender.
 * @typedef {{time: number, sender?: number}} Packet
 */

/**
 * @typedef {object} TimelineSource
 * @property {BarStyle[]} bars those that can occur
 * @property {Rows} rows
 * @property {number} start
 * @property {number} end
 * @property {number} longestSpan
 * @property {(row: number, bar: BarStyle, from: number, to: number) => Packet[]} packets
 *   those that are on the air between the two times, in order
 * @property {(timeline: Timeline) => SVGElement[]} [overlay]
 */

export const timelineLook = { right: 4, top: 30, pitch: 30, height: 22, leastSpan: 4, letter: 7 };
export const timelineHint =
  "Drag to pan. To zoom, pinch, or hold Ctrl and turn the wheel; or use the arrow keys, + and -.";

/** @param {BarStyle} bar */
function barPaint({ colour, hollow }) {
  return { fill: hollow ? "#fff" : colour, stroke: colour, "stroke-width": hollow ? 1.5 : 0 };
}

/** @param {BarStyle} bar */
function barKey(bar) {
  const shape = { x: 1, y: 1 + 18 * bar.top, width: 14, height: 18 * (bar.bottom - bar.top) };
  const key = svg(
    "svg",
    { width: 16, height: 20 },
    svg("rect", { width: 16, height: 20, fill: "#f2f2f2" }),
    svg("rect", { ...shape, ...barPaint(bar) }),
  );
  return html("span", {}, key, bar.label);
}

/** @param {number} time */
function timeText(time) {
  return String(Math.round(time * 1000) / 1000);
}

export class Timeline {
  from = 0;
  span = 1;
  /** Where the rows begin, beside their labels. */
  left = 0;
  /** The first row in view, with the fraction that a drag has added. */
  #top = 0;
  #width = 1;
  #picture = svg("svg", { role: "img", "aria-label": "Timeline", "font-size": 12 });
  #status = html("output", { id: "window" });
  #pointed = html("output", { id: "pointed" });
  /** Called after each drawing. */
  onDraw = () => {};

  /** @param {TimelineSource} source */
  constructor(source) {
    this.source = source;
    this.element = html("div", { class: "timeline" }, this.#picture);
    this.legend = html("div", { class: "keys" }, ...source.bars.map(barKey));
    this.status = html("p", { class: "hint" }, this.#status, " ", this.#pointed);
    this.nodeButtons = html(
      "span",
      {},
      button("Nodes above", () => this.pan(0, 1 - this.rowCount)),
      " ",
      button("Nodes below", () => this.pan(0, this.rowCount - 1)),
    );
    this.tools = html(
      "div",
      { class: "tools" },
      button("Zoom in", () => this.zoom(2)),
      button("Zoom out", () => this.zoom(1 / 2)),
      button("Earlier", () => this.pan(-this.span / 2, 0)),
      button("Later", () => this.pan(this.span / 2, 0)),
      this.nodeButtons,
    );
    this.#listen();
  }

  get rowCount() {
    return Math.min(this.source.rows.count, innerWidth < 700 ? 8 : 24);
  }

  get shownRows() {
    return range(Math.round(this.#top), this.rowCount);
  }

  /** How many slots can be told apart at the present width, with their senders' tags. */
  get legibleSpan() {
    const tagged = this.source.bars.some((bar) => bar.tagged);
    const tags = tagged ? this.source.rows.nodes.map(({ tag }) => tag.length) : [];
    const slot = Math.max(10, timelineLook.letter * Math.max(0, ...tags) + 4);
    return Math.floor((this.element.clientWidth - this.#labelRoom()) / slot);
  }

  /** @param {number} time */
  xOf(time) {
    return this.left + this.#width * clamp((time - this.from) / this.span, 0, 1);
  }

  /** @param {number} row */
  topOf(row) {
    return timelineLook.top + timelineLook.pitch * (row - Math.round(this.#top));
  }

  /**
   * @param {number} from
   * @param {number} span
   * @param {number} top
   */
  show(from, span, top = this.#top) {
    const { start, end, rows } = this.source;
    this.span = this.#allowed(span);
    this.from = clamp(from, start, end - this.span);
    this.#top = clamp(top, 0, rows.count - this.rowCount);
    this.draw();
  }

  /**
   * @param {number} slots
   * @param {number} nodes
   */
  pan(slots, nodes) {
    this.show(this.from + slots, this.span, this.#top + nodes);
  }

  /**
   * @param {number} growth
   * @param {number} about the time that stays in its place
   */
  zoom(growth, about = this.from + this.span / 2) {
    const span = this.#allowed(this.span / growth);
    this.show(about - ((about - this.from) * span) / this.span, span);
  }

  draw() {
    const { right, top, pitch, height, letter } = timelineLook;
    const { nodes, count, total } = this.source.rows;
    const shown = this.shownRows;
    const left = (this.left = this.#labelRoom());
    // A page in a closed frame has no width.
    this.#width = Math.max(1, this.element.clientWidth - left - right);
    resize(this.#picture, this.element.clientWidth, top + pitch * shown.length);
    const rows = shown.flatMap((row) => {
      const y = this.topOf(row);
      const label = shortened(nodes[row].label, Math.floor((left - 12) / letter));
      return [
        svg("rect", { x: left, y, width: this.#width, height, fill: "#f2f2f2" }),
        svg("text", { class: "name", x: left - 8, y: y + 15, "text-anchor": "end" }, label),
        ...this.source.bars.flatMap((bar) => this.#bars(row, bar)),
      ];
    });
    const corner = svg("text", { x: 0, y: top - 12 }, "node");
    const overlay = this.source.overlay?.(this) ?? [];
    this.#picture.replaceChildren(corner, ...this.#ticks(), ...rows, ...overlay);
    this.nodeButtons.classList.toggle("off", this.rowCount === count);
    const [first, last] = [shown[0], shown[shown.length - 1]].map((row) => nodes[row].name);
    this.#status.textContent =
      `Slots ${timeText(this.from)} to ${timeText(this.from + this.span)}, ` +
      `nodes ${first} to ${last} of ${total}` +
      (count < total ? `, of which this page has ${count}.` : ".");
    this.onDraw();
  }

  #labelRoom() {
    const longest = Math.max(...this.source.rows.nodes.map(({ label }) => label.length));
    return clamp(
      12 + timelineLook.letter * longest,
      44,
      Math.max(44, this.element.clientWidth / 4),
    );
  }

  /** @param {number} span */
  #allowed(span) {
    const { start, end, longestSpan } = this.source;
    return Math.min(Math.max(span, timelineLook.leastSpan), longestSpan, end - start);
  }

  /** @param {Spot} spot */
  #timeAt({ x }) {
    return this.from + (this.span * (x - this.left)) / this.#width;
  }

  #ticks() {
    const { right, top, letter } = timelineLook;
    const end = this.from + this.span;
    const room = Math.max(64, 16 + letter * String(Math.ceil(end)).length);
    let step = 1;
    for (let i = 0; (step * this.#width) / this.span < room; ++i) step *= i % 3 === 1 ? 2.5 : 2;
    const first = Math.ceil(this.from / step);
    return range(first, Math.max(Math.floor(end / step) - first + 1, 0)).flatMap((i) => {
      const [x, text] = [this.xOf(i * step), String(i * step)];
      const half = (letter * text.length) / 2;
      const fits = x - half > 36 && x + half < this.left + this.#width + right;
      const tick = svg("path", { d: `M${x} ${top - 8}v5`, stroke: "#444" });
      return fits ? [tick, centredText({ x, y: top - 12 }, text)] : [tick];
    });
  }

  /**
   * Packets stand apart where there is room, and are otherwise joined to runs of one sender.
   * @param {number} row
   * @param {BarStyle} bar
   */
  #bars(row, bar) {
    const { nodes } = this.source.rows;
    const apart = this.#width / this.span >= 6;
    /** @type {{from: number, to: number, sender?: number}[]} */
    const runs = [];
    for (const { time, sender } of this.source.packets(
      row,
      bar,
      this.from,
      this.from + this.span,
    )) {
      const last = runs.at(-1);
      if (last && !apart && time <= last.to + 1e-4 && last.sender === sender) last.to = time + 1;
      else runs.push({ from: time, to: time + 1, sender });
    }
    const [top, bottom] = [bar.top, bar.bottom].map(
      (share) => this.topOf(row) + share * timelineLook.height,
    );
    const outlines = runs.map(({ from, to }) => {
      const start = this.xOf(from);
      const end = Math.max(start, this.xOf(to) - (apart ? 1 : 0));
      return `M${start.toFixed(2)} ${top}H${end.toFixed(2)}V${bottom}H${start.toFixed(2)}Z`;
    });
    const node = { "data-node": nodes[row].name };
    const tags = (bar.tagged ? runs : []).flatMap(({ from, to, sender }) => {
      const [start, end] = [this.xOf(from), this.xOf(to)];
      const tag = sender === undefined ? "" : nodes[sender].tag;
      if (tag === "" || end - start < timelineLook.letter * tag.length + 2) return [];
      const at = { x: (start + end - 1) / 2, y: (top + bottom) / 2 + 4 };
      return [centredText(at, tag, { class: "sender", "font-size": 11, ...node })];
    });
    const paint = { "data-bar": bar.name, ...node, ...barPaint(bar) };
    return [svg("path", { d: outlines.join(""), ...paint }), ...tags];
  }

  /** @param {Spot} spot */
  #describe(spot) {
    const { nodes } = this.source.rows;
    const place = Math.floor((spot.y - timelineLook.top + 4) / timelineLook.pitch);
    const row = place < 0 ? undefined : this.shownRows.at(place);
    if (row === undefined || spot.x < this.left) return;
    const now = this.#timeAt(spot);
    const events = this.source.bars.flatMap((bar) =>
      this.source.packets(row, bar, now, now).map(({ time, sender }) => {
        const what =
          sender === undefined ? bar.label : `clean packet from node ${nodes[sender].name}`;
        return `${what}, at ${timeText(time)}`;
      }),
    );
    const text = events.join("; ") || `nothing, at ${Math.floor(now)}`;
    this.#pointed.textContent = `Node ${nodes[row].name}: ${text}.`;
  }

  #listen() {
    const picture = this.#picture;
    onPointer(picture, {
      drag: (from, to) =>
        this.pan(this.#timeAt(from) - this.#timeAt(to), (from.y - to.y) / timelineLook.pitch),
      pinch: (about, growth) => this.zoom(growth, this.#timeAt(about)),
      tap: (spot) => this.#describe(spot),
    });
    picture.addEventListener("mousemove", (event) => this.#describe(spotOf(picture, event)));
    /** @param {WheelEvent} event */
    const wheel = (event) => {
      // A pinch on a touchpad comes as the wheel with Ctrl. The wheel alone scrolls the page.
      const zooms = event.ctrlKey || event.metaKey;
      if (!zooms && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
      event.preventDefault();
      if (!zooms) return this.pan((this.span * event.deltaX) / this.#width, 0);
      this.zoom(2 ** clamp(-event.deltaY / 200, -1, 1), this.#timeAt(spotOf(picture, event)));
    };
    picture.addEventListener("wheel", wheel, { passive: false });
    onKeys(this.element, {
      ArrowLeft: () => this.pan(-this.span / 8, 0),
      ArrowRight: () => this.pan(this.span / 8, 0),
      ArrowUp: () => this.pan(0, -1),
      ArrowDown: () => this.pan(0, 1),
      Home: () => this.pan(-Infinity, 0),
      End: () => this.pan(Infinity, 0),
      "+": () => this.zoom(2),
      "=": () => this.zoom(2),
      "-": () => this.zoom(1 / 2),
    });
    addEventListener("resize", () => this.pan(0, 0));
  }
}
