// Repaints the program's picture of a network, by the rules of draw/network_picture.cpp.
import { clamp, fill, find, html } from "./dom.js";
import { routePaint } from "./scene.js";
/** @import { Drawing, Route } from "./network.js" */
/** @import { Scene } from "./scene.js" */

const graphColours = { route: "#555555", idle: "#DADADA", bottleneck: "#C24A00" };

/** @param {number} share */
function dutyShade(share) {
  return `rgb(${[0x56, 0xb4, 0xe9].map((full) => Math.round(255 + share * (full - 255)))})`;
}

/**
 * Replaces what follows the name in the note that hovering shows.
 * @param {Element} group
 * @param {string} reading
 */
function annotate(group, reading) {
  const title = find(group, "title", SVGTitleElement);
  title.textContent = title.textContent.replace(/: [^:]*$/, `: ${reading}`);
}

/**
 * @param {SVGSVGElement} picture
 * @param {Set<number>} sources the nodes that have any
 * @returns {Drawing}
 */
export function graphDrawing(picture, sources) {
  const hops = [...picture.querySelectorAll("[data-link]")];
  const nodes = [...picture.querySelectorAll("[data-node]")];
  const boldness = clamp(
    Number(picture.querySelector("[data-radius]")?.getAttribute("data-radius")) / 12,
    0.4,
    1,
  );
  // It would pop up wherever the pointer rests.
  const title = find(picture, "title", SVGTitleElement);
  fill(picture, { "aria-label": title.textContent });
  title.remove();

  /** @type {(scene: Scene, route: Route) => void} */
  const paintHops = ({ flowOn, links }, route) => {
    const flows = hops.map((_, hop) => flowOn(hop));
    const most = flows.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
    hops.forEach((group, hop) => {
      const tight = links.has(hop);
      const used = flows[hop] > 0 || route?.has(hop);
      const colour = graphColours[tight ? "bottleneck" : used ? "route" : "idle"];
      const load = route?.has(hop) ? 1 : flows[hop] / most;
      const width = boldness * (tight ? 3.5 : 0.8 + 1.4 * load);
      fill(group, {
        stroke: colour,
        fill: colour,
        "stroke-width": width,
        ...routePaint(route, hop),
      });
      group.classList.toggle("bottleneck", tight);
      annotate(group, `${Number(flows[hop].toPrecision(5))} packets per slot`);
    });
  };
  /** @param {Scene} scene */
  const paintNodes = ({ duty, whole, capped, effort }) => {
    const most = Math.max(Number.MIN_VALUE, ...duty.values());
    for (const [node, share] of duty) {
      const group = nodes[node];
      const tight = whole.has(node) || capped.has(node);
      const source = sources.has(node);
      fill(find(group, "circle, rect", SVGElement), {
        fill: dutyShade(share / most),
        stroke: tight ? graphColours.bottleneck : source ? "#222222" : "#808080",
        "stroke-width": boldness * (tight ? 3.5 : source ? 1.6 : 0.8),
        "stroke-dasharray": capped.has(node) ? "4 2" : "none",
      });
      group.classList.toggle("bottleneck", tight);
      annotate(group, `${effort} ${share}`);
      const label = group.querySelector(".duty text");
      const small = share > 0 && share < 1e-4;
      const rounded = Number(share.toPrecision(share < 0.1 ? 2 : 3));
      label?.replaceChildren(small ? share.toExponential(1) : String(rounded));
    }
  };
  const element = html("div", { class: "scroll" }, picture);
  requestAnimationFrame(
    () => (element.scrollLeft = (element.scrollWidth - element.clientWidth) / 2),
  );
  return {
    element,
    show(scene, route) {
      paintHops(scene, route);
      paintNodes(scene);
      return `Beside a node is its ${scene.effort}. Hover over a node or a route for its figures.`;
    },
  };
}
