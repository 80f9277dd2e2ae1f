// The cursor on the program's own figure.
import { distance, onKeys, onPointer } from "./controls.js";
import { cursorRing } from "./cursor.js";
import { fill, find, html, polyline, resize, svg } from "./dom.js";
/** @import { Cursor } from "./cursor.js" */
/** @import { Spot } from "./dom.js" */

/**
 * @typedef {object} LiveFigure
 * @property {() => SVGSVGElement} printed for saving, with the curves that are switched on
 * @property {string} hint how to use it
 * @property {Element} [remarks] what no longer stands in the figure
 * @property {{label: string, colour: string}} [band] it is switched as the series after the last
 */

/**
 * Whether it is a curve, a key or a remark that concerns one of these series.
 * @param {Element} part
 * @param {Set<number>} series
 */
function concerns(part, series) {
  const own = part.getAttribute("data-series")?.match(/\d+/g) ?? [];
  return own.some((index) => series.has(Number(index)));
}

/**
 * Takes parts out of the legend, and closes the gaps.
 * @param {SVGSVGElement} picture
 * @param {(part: Element) => boolean} dropped
 */
function dropFromLegend(picture, dropped) {
  let lift = 0;
  for (const part of [...find(picture, ".legend", SVGGElement).children]) {
    if (dropped(part)) {
      lift += Number(part.getAttribute("data-height"));
      part.remove();
    } else if (lift > 0) {
      fill(part, { transform: `translate(0 ${-lift})` });
    }
  }
  const { width, height } = picture.viewBox.baseVal;
  resize(picture, width, Math.round(height - lift));
}

/**
 * Moves what is left of the legend to a picture of its own, so that a phone has room for the
 * readings right below the plot.
 * @param {SVGSVGElement} picture
 */
function detachLegend(picture) {
  const legend = find(picture, ".legend", SVGGElement);
  const top = Number(legend.getAttribute("data-top"));
  const { width, height } = picture.viewBox.baseVal;
  resize(picture, width, top);
  const box = { width, height: height - top, viewBox: `0 ${top} ${width} ${height - top}` };
  return svg("svg", { ...box, "font-family": picture.getAttribute("font-family") ?? "" }, legend);
}

/**
 * @param {SVGSVGElement} picture
 * @param {Cursor} cursor
 */
function followOnChart(picture, cursor) {
  const frame = find(picture, ".frame", SVGRectElement);
  /** @type {(at: number[]) => Spot} */
  const place = ([x, y]) => ({
    x: frame.x.baseVal.value + x * frame.width.baseVal.value,
    y: frame.y.baseVal.value + (1 - y) * frame.height.baseVal.value,
  });
  // The switches below the figure are its legend, and a title would pop up over the cursor.
  dropFromLegend(picture, (part) => part.matches(".key"));
  const title = find(picture, "title", SVGTitleElement);
  fill(picture, { "aria-label": title.textContent });
  title.remove();
  const overlay = picture.appendChild(svg("g", { "pointer-events": "none" }));

  const { guide } = cursor.data;
  const switchable = picture.querySelectorAll("[data-series]");
  cursor.watch(() => {
    for (const part of switchable)
      part.classList.toggle("off", concerns(part, cursor.hiddenSeries));
    const placed = cursor.shownTracks().filter((track) => cursor.readings[track].at.length > 0);
    const chosen = cursor.readings[cursor.track].at;
    const [x, y] = chosen.length > 0 ? chosen : (cursor.readings.at(placed[0])?.at ?? []);
    if (x === undefined) return overlay.replaceChildren();
    const longer = Math.max(x, y) || 1;
    const ends = {
      none: [],
      ray: [place([0, 0]), place([x / longer, y / longer])],
      column: [place([x, 0]), place([x, 1])],
    };
    const dots = placed.map((track) => place(cursor.readings[track].at));
    overlay.replaceChildren(
      polyline(ends[guide], { stroke: "#666" }),
      chosen.length > 0 ? cursorRing(place(chosen)) : "",
      ...dots.map((dot) => svg("circle", { cx: dot.x, cy: dot.y, r: 2.5 })),
    );
  });

  onPointer(picture, {
    press: (spot) =>
      cursor.moveToNearest(cursor.shownTracks(), ({ at }) => distance(place(at), spot)),
    drag: (_, spot) =>
      cursor.moveToNearest([cursor.track], ({ at }) =>
        guide === "column" ? Math.abs(place(at).x - spot.x) : distance(place(at), spot),
      ),
  });
}

/**
 * @param {HTMLElement} figure holds the chart in both sizes
 * @param {Cursor} cursor
 * @returns {LiveFigure}
 */
export function animateChart(figure, cursor) {
  const original = document.importNode(find(figure, ".wide svg", SVGSVGElement), true);
  for (const picture of figure.querySelectorAll("svg")) followOnChart(picture, cursor);
  const legend = detachLegend(find(figure, ".narrow svg", SVGSVGElement));
  /** @type {(sign: number) => (shift: boolean) => void} */
  const step = (sign) => (shift) => cursor.move(cursor.stop + sign * (shift ? 10 : 1));
  onKeys(figure, {
    ArrowLeft: step(-1),
    ArrowUp: step(-1),
    ArrowRight: step(1),
    ArrowDown: step(1),
    Home: () => cursor.move(0),
    End: () => cursor.move(Infinity),
  });
  const printed = () => {
    const copy = document.importNode(original, true);
    dropFromLegend(copy, (part) => concerns(part, cursor.hiddenSeries));
    for (const part of copy.querySelectorAll("[data-series]")) {
      if (concerns(part, cursor.hiddenSeries)) part.remove();
    }
    return copy;
  };
  const swatch = original.querySelector(".key .band");
  return {
    printed,
    hint: "Drag along a curve, or click the figure and use the arrow keys.",
    remarks: html("div", { class: "narrow" }, legend),
    band: swatch
      ? {
          label: swatch.parentElement?.textContent.trim() ?? "",
          colour: swatch.getAttribute("fill") ?? "",
        }
      : undefined,
  };
}
