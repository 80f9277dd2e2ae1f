import { clamp, svg } from "./dom.js";
/** @import { ExplorerData, Reading, Series } from "./data.js" */
/** @import { Spot } from "./dom.js" */

/** What the reader has chosen in an explorer. Each part of the view watches it. */
export class Cursor {
  track = 0;
  /** @type {Set<number>} */
  hiddenSeries = new Set();
  /** @type {(() => void)[]} */
  #watchers = [];

  /** @param {ExplorerData} data */
  constructor(data) {
    this.data = data;
    this.stop = data.start;
  }

  get readings() {
    return this.data.stops[this.stop].readings;
  }

  /** @param {() => void} watcher */
  watch(watcher) {
    this.#watchers.push(watcher);
  }

  refresh() {
    for (const watcher of this.#watchers) watcher();
  }

  /**
   * @param {number} stop
   * @param {number} track
   */
  move(stop, track = this.track) {
    this.stop = clamp(stop, 0, this.data.stops.length - 1);
    this.track = track;
    this.refresh();
  }

  /** @param {number} track */
  shows(track) {
    const series = this.data.tracks.at(track)?.series ?? null;
    return series === null || !this.hiddenSeries.has(series);
  }

  shownTracks() {
    return [...this.readings.keys()].filter((track) => this.shows(track));
  }

  /** @param {number} series */
  toggle(series) {
    if (!this.hiddenSeries.delete(series)) this.hiddenSeries.add(series);
    this.move(this.stop, this.shows(this.track) ? this.track : this.shownTracks().at(0));
  }

  /**
   * Of tracks that coincide, it keeps to the one that it is on.
   * @param {number[]} tracks
   * @param {(reading: Reading) => number} remoteness
   */
  moveToNearest(tracks, remoteness) {
    let best = { stop: this.stop, track: this.track, remoteness: Infinity };
    for (const track of tracks) {
      for (const [stop, { readings }] of this.data.stops.entries()) {
        if (readings[track].at.length === 0) continue;
        const far = remoteness(readings[track]) + (track === this.track ? 0 : 1);
        if (far < best.remoteness) best = { stop, track, remoteness: far };
      }
    }
    this.move(best.stop, best.track);
  }
}

/** @param {Spot} at */
export function cursorRing({ x, y }) {
  const paint = { fill: "#fff", "fill-opacity": 0.5, stroke: "#000", "stroke-width": 2.5 };
  return svg("circle", { class: "ring", cx: x, cy: y, r: 9, ...paint });
}

/** @param {Series} series */
export function strokeOf({ colour, dashes, weight }) {
  const width = 2 * weight;
  return {
    stroke: colour,
    "stroke-width": width,
    "stroke-dasharray": dashes.map((length) => length * width).join(" ") || "none",
  };
}
