// One headless browser for all the tests. It opens pages from disk, and can reach no other host.
import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { readText, scratch } from "./program.js";
/** @import { KeyInput, LaunchOptions } from "puppeteer-core" */

/** @typedef {{x: number, y: number}} Spot */
/** @typedef {{width: number, height: number, mobile: boolean}} Screen */

export const desktop = { width: 1240, height: 860, mobile: false };
export const phone = { width: 375, height: 740, mobile: true };

// Neither keeps a page that it has left, so Back loads it again and restores its inputs.
/** @type {LaunchOptions} */
const chromium = {
  browser: "chrome",
  pipe: true,
  args: [
    "--disable-gpu",
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--disable-features=BackForwardCache",
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
  downloadBehavior: { policy: "allow", downloadPath: scratch },
};

/** @type {LaunchOptions} */
const firefox = {
  browser: "firefox",
  extraPrefsFirefox: {
    "browser.sessionhistory.max_total_viewers": 0,
    "fission.bfcacheInParent": false,
    "network.dns.disabled": true,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "browser.download.folderList": 2,
    "browser.download.dir": scratch,
    "browser.download.alwaysOpenPanel": false,
    "browser.download.viewableInternally.enabledTypes": "",
  },
};

const executablePath = process.env.PAGES_BROWSER ?? "";
/** Firefox cannot be told to switch scripts off or to act as a phone, but only to be as narrow. */
export const isFirefox = /firefox[^/]*$/.test(executablePath);
export const browser = await puppeteer.launch({
  ...(isFirefox ? firefox : chromium),
  executablePath,
  timeout: 180_000,
});
export const tab = await browser.newPage();
tab.setDefaultTimeout(120_000);

/** @type {string[]} */
const complaints = [];
tab.on("console", (message) => complaints.push(message.text()));
tab.on("pageerror", (error) => complaints.push(String(error)));

/**
 * @param {{path: string}} page
 * @param {{screen?: Screen, script?: boolean}} settings
 */
export async function open({ path }, { screen = desktop, script = true } = {}) {
  const { width, height, mobile } = screen;
  await tab.goto("about:blank");
  await tab.setViewport({
    width,
    height,
    ...(isFirefox ? {} : { isMobile: mobile, hasTouch: mobile }),
  });
  if (!isFirefox) await tab.setJavaScriptEnabled(script);
  await tab.goto(pathToFileURL(path).href);
}

export function assertCleanConsole() {
  assert.deepEqual(complaints.splice(0), []);
}

/** @param {() => boolean | Promise<boolean>} condition */
export async function until(condition) {
  for (let tries = 0; !(await condition()); ++tries) {
    assert.ok(tries < 600, `gave up waiting for ${condition}`);
    await sleep(50);
  }
}

/**
 * Calls the function in the page, with all the elements that match.
 * @template Result
 * @param {string} selector
 * @param {(elements: Element[]) => Result} read
 * @returns {Promise<Result>}
 */
export async function query(selector, read) {
  const all = `[...document.querySelectorAll(${JSON.stringify(selector)})]`;
  return /** @type {Result} */ (await tab.evaluate(`(${read})(${all})`));
}

/** @param {string} selector */
export function texts(selector) {
  return query(selector, (all) => all.map((element) => element.textContent));
}

/** @param {string} selector */
export async function text(selector) {
  const found = await texts(selector);
  assert.equal(found.length, 1, `elements that match ${selector}`);
  return found[0];
}

/**
 * The cells below the head.
 * @param {string} selector
 */
export function table(selector) {
  return query(`${selector} tr:has(td)`, (rows) =>
    rows.map((row) => [...row.children].map((cell) => cell.textContent)),
  );
}

/**
 * Where those that are shown lie in the window.
 * @param {string} selector
 * @returns {Promise<DOMRect[]>}
 */
export function boxes(selector) {
  return query(selector, (all) =>
    all.map((element) => element.getBoundingClientRect().toJSON()).filter(({ width }) => width > 0),
  );
}

/**
 * The place in the element at these shares of its width, and of its height from the bottom.
 * @param {string} selector
 * @param {number} right
 * @param {number} up
 */
export async function spotIn(selector, right = 0.5, up = 0.5) {
  const [box] = await boxes(selector);
  return { x: box.left + right * box.width, y: box.bottom - up * box.height };
}

/**
 * With the mouse. Without `to` it is a click.
 * @param {Spot} from
 * @param {Spot} to
 */
export async function drag(from, to = from) {
  await tab.mouse.move(from.x, from.y);
  await tab.mouse.down();
  await tab.mouse.move(to.x, to.y);
  await tab.mouse.up();
}

function nextFrame() {
  return tab.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
}

/**
 * Each finger goes down at its first spot, and moves to its second.
 * @param {...[Spot, Spot]} paths
 */
export async function touch(...paths) {
  const fingers = [];
  for (const [{ x, y }] of paths) fingers.push(await tab.touchscreen.touchStart(x, y));
  for (const share of [0.25, 0.5, 0.75, 1]) {
    for (const [i, [from, to]] of paths.entries())
      await fingers[i].move(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
  }
  for (const finger of fingers) await finger.end();
  await nextFrame();
}

/**
 * @param {KeyInput} modifier
 * @param {() => Promise<unknown>} action
 */
export async function holding(modifier, action) {
  await tab.keyboard.down(modifier);
  await action();
  await tab.keyboard.up(modifier);
}

/**
 * @param {Spot} spot
 * @param {number} deltaY
 */
export async function wheel({ x, y }, deltaY) {
  await tab.mouse.move(x, y);
  await tab.mouse.wheel({ deltaY });
  await nextFrame();
}

/** @param {string} selector */
export function click(selector) {
  return tab.click(selector);
}

/** @param {string} label */
export function pressButton(label) {
  return tab.click(`xpath///button[text()="${label}"]`);
}

/**
 * @param {string} selector
 * @param {...KeyInput} keys
 */
export async function type(selector, ...keys) {
  await tab.focus(selector);
  for (const key of keys) await tab.keyboard.press(key);
}

/** Returns the text of the file, once the browser has found it to be well-formed SVG. */
export async function saveFigure(label = "Save as SVG") {
  const path = join(scratch, "figure.svg");
  rmSync(path, { force: true });
  await pressButton(label);
  await until(() => existsSync(path) && readText("figure.svg").endsWith("</svg>"));
  await tab.bringToFront();
  const saved = readText("figure.svg");
  const sound = await tab.evaluate((markup) => {
    const parsed = new DOMParser().parseFromString(markup, "image/svg+xml");
    return parsed.documentElement instanceof SVGSVGElement && !parsed.querySelector("parsererror");
  }, saved);
  assert.ok(sound);
  return saved;
}

/** @param {string} name */
export async function keepScreenshot(name) {
  if (!process.env.KEEP) return;
  const clip = await query("html", ([root]) => ({
    x: 0,
    y: 0,
    width: root.clientWidth,
    height: Math.min(root.getBoundingClientRect().height, 1500),
  }));
  await tab.screenshot({
    clip,
    path: `${process.env.KEEP}/${isFirefox ? "firefox-" : ""}${name}.png`,
  });
}
