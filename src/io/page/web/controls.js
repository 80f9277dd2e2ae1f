import { find, html } from "./dom.js";
/** @import { Attributes, Spot } from "./dom.js" */

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action) {
  const element = html("button", { type: "button" }, label);
  element.addEventListener("click", action);
  return element;
}

/**
 * After Back a browser would put the old values into new inputs, and tell the script nothing.
 * @param {Attributes} attributes
 */
export function freshInput(attributes) {
  return html("input", { ...attributes, autocomplete: "off" });
}

/**
 * A slider over the whole numbers from 0 to `last`.
 * @param {string} label
 * @param {number} last
 * @param {(value: number) => void} moved
 */
export function slider(label, last, moved) {
  const element = freshInput({ type: "range", min: 0, max: last, "aria-label": label });
  element.addEventListener("input", () => moved(element.valueAsNumber));
  return element;
}

/** @param {Element} command holds a code element */
export function addCopyButton(command) {
  const code = find(command, "code", HTMLElement);
  const copy = button("Copy", async () => {
    getSelection()?.selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(code.textContent);
      copy.textContent = "Copied";
    } catch {
      // A browser may keep its clipboard from a file.
      copy.textContent = "Selected";
    }
    setTimeout(() => (copy.textContent = "Copy"), 1500);
  });
  command.append(copy);
}

/**
 * @param {() => SVGSVGElement} picture
 * @param {string} label
 */
export function saveButton(picture, label = "Save as SVG") {
  return button(label, () => {
    const text = new XMLSerializer().serializeToString(picture());
    const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    html("a", { href, download: "figure.svg" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

/**
 * @param {HTMLElement} element
 * @param {Partial<Record<string, (shift: boolean) => void>>} actions by key
 */
export function onKeys(element, actions) {
  element.tabIndex = 0;
  element.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action(event.shiftKey);
  });
}

/**
 * Where the event happened, in the picture's own units.
 * @param {SVGSVGElement} picture
 * @param {MouseEvent} event
 * @returns {Spot}
 */
export function spotOf(picture, event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
    picture.getScreenCTM()?.inverse(),
  );
  return { x, y };
}

/**
 * @typedef {object} Gestures
 * @property {(at: Spot) => void} [press]
 * @property {(from: Spot, to: Spot) => void} drag
 * @property {(at: Spot) => void} [tap] a press and a release in one place
 * @property {(about: Spot, growth: number) => void} [pinch]
 */

/**
 * The same for a mouse, a pen and fingers. A touch does nothing until it proves to be a tap, a
 * pinch or a sideways drag, since one that moves up or down is there to scroll the page.
 * @param {SVGSVGElement} picture
 * @param {Gestures} gestures
 */
export function onPointer(picture, gestures) {
  /** @type {Map<number, Spot>} */
  const held = new Map();
  /** @type {"tap" | "drag" | "scroll"} */
  let intent = "tap";
  let origin = { x: 0, y: 0 };
  /** @type {(event: PointerEvent) => boolean} */
  const mayScroll = (event) => event.pointerType !== "mouse";

  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    picture.setPointerCapture(event.pointerId);
    held.set(event.pointerId, spotOf(picture, event));
    origin = { x: event.clientX, y: event.clientY };
    intent = held.size > 1 ? "drag" : "tap";
    if (!mayScroll(event)) gestures.press?.(spotOf(picture, event));
  });
  picture.addEventListener("pointermove", (event) => {
    const from = held.get(event.pointerId);
    if (!from) return;
    if (intent === "tap") {
      const [across, down] = [event.clientX - origin.x, event.clientY - origin.y].map(Math.abs);
      if (Math.hypot(across, down) <= (mayScroll(event) ? 8 : 3)) return;
      intent = mayScroll(event) && down >= across ? "scroll" : "drag";
      if (intent === "drag" && mayScroll(event)) gestures.press?.(from);
    }
    if (intent === "scroll") return;
    const to = spotOf(picture, event);
    const other = [...held.values()].find((spot) => spot !== from);
    held.set(event.pointerId, to);
    if (!other) gestures.drag(from, to);
    else gestures.pinch?.(other, (1 + distance(other, to)) / (1 + distance(other, from)));
  });
  picture.addEventListener("pointerup", (event) => {
    if (!held.delete(event.pointerId) || intent !== "tap") return;
    if (mayScroll(event)) gestures.press?.(spotOf(picture, event));
    gestures.tap?.(spotOf(picture, event));
  });
  picture.addEventListener("pointercancel", (event) => held.delete(event.pointerId));
}

/**
 * @param {Spot} a
 * @param {Spot} b
 */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
