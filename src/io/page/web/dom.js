// Elements are built from parts and never from markup, so that a user's names stay text.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {{x: number, y: number}} Spot */

/**
 * @template {Element} Made
 * @param {Made} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function fill(element, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} Found
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => Found} type
 */
export function find(parent, selector, type) {
  const found = parent.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * @param {Spot} at
 * @param {string} text
 * @param {Attributes} attributes
 */
export function centredText(at, text, attributes = {}) {
  return svg("text", { x: at.x, y: at.y, "text-anchor": "middle", ...attributes }, text);
}

/**
 * @param {Spot[]} spots
 * @param {Attributes} attributes
 */
export function polyline(spots, attributes) {
  const points = spots.map(({ x, y }) => `${x.toFixed(2)},${y.toFixed(2)}`).join(" ");
  return svg("polyline", { points, fill: "none", ...attributes });
}

/**
 * @param {SVGSVGElement} picture
 * @param {number} width
 * @param {number} height
 */
export function resize(picture, width, height) {
  fill(picture, { width, height, viewBox: `0 0 ${width} ${height}` });
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

/**
 * @param {number} first
 * @param {number} count
 */
export function range(first, count) {
  return Array.from({ length: count }, (_, i) => first + i);
}

/**
 * At most that many characters, with an ellipsis for the middle: names often differ only in their ends.
 * @param {string} text
 * @param {number} most
 */
export function shortened(text, most) {
  const characters = [...text];
  if (characters.length <= most) return text;
  characters.splice(Math.floor(most / 2), characters.length - most + 1, "\u2026");
  return characters.join("");
}

/**
 * Lines of text for a saved picture of this width, the first of them below `top`.
 * @param {string} text
 * @param {number} top
 * @param {number} width
 * @param {Attributes} attributes
 */
export function textBlock(text, top, width, attributes = {}) {
  const line = new RegExp(
    `.{1,${Math.floor(width / 9)}}(?: |$)|.{${Math.floor(width / 14)}}`,
    "gu",
  );
  const lines = [...text.matchAll(line)].map(([part], i) =>
    svg("text", { x: 14, y: top + 17 * (i + 1), "font-size": 13, ...attributes }, part),
  );
  return { lines, bottom: top + 17 * lines.length };
}
