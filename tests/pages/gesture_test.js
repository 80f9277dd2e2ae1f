// What a reader does to get past a figure, or away from it, must leave the figure alone.
import assert from "node:assert/strict";
import { it } from "node:test";
import { pathToFileURL } from "node:url";
import { click, desktop, isFirefox, open, phone, query, spotIn, tab, text } from "./browser.js";
import { touch, type, until, wheel } from "./browser.js";
import { timelineWindow } from "./drawn.js";
import { makePage } from "./program.js";

function scrolled() {
  return query("html", () => scrollY);
}

async function leaveAndComeBack() {
  await tab.goto(pathToFileURL(makePage("region one-way:2").path).href);
  await tab.evaluate(() => void setTimeout(() => history.back()));
  await until(() =>
    tab.title().then(
      (title) => title.includes("two-way"),
      () => false,
    ),
  );
  await until(() => query("html", () => document.readyState === "complete"));
}

export function gestureTests() {
  it("gestures: a scroll that starts on a figure keeps the point, and a tap moves it", async () => {
    for (const words of ["two-way:4", "gather:4"]) {
      await open(makePage(`region ${words} --points 9`), { screen: phone });
      const figure = words === "two-way:4" ? ".frame" : ".surface";
      const before = await text("#stop");
      const [start, end] = [await spotIn(figure, 0.8, 0.2), await spotIn(figure, 0.82, 0.7)];
      await touch([start, start]);
      const tapped = await text("#stop");
      assert.notEqual(tapped, before);
      await touch([await spotIn(figure, 0.2, 0.4), { x: end.x - 150, y: end.y - 80 }]);
      assert.equal(await text("#stop"), tapped);
      if (!isFirefox) await until(async () => (await scrolled()) > 0);
    }
  });

  it("gestures: the wheel scrolls past a timeline", async () => {
    await open(makePage("plan two-way:20"), { screen: { ...desktop, height: 500 } });
    const before = await timelineWindow();
    await wheel(await spotIn(".timeline", 0.5, 0.9), 200);
    await until(async () => (await scrolled()) > 0);
    assert.deepEqual(await timelineWindow(), before);
  });

  it("gestures: after Back the controls agree with the figure", async () => {
    await open(makePage("region two-way:4 --points 5"));
    await type(".chooser input", "End");
    await click("input[value=pure-aloha]");
    await click(".switches label:first-child input");
    await leaveAndComeBack();
    const shown = await query("#view", ([view]) => {
      const read = (/** @type {string} */ selector, /** @type {string} */ key) =>
        Reflect.get(view.querySelector(selector) ?? {}, key);
      return {
        chosen: read(".chosen input", "checked"),
        atEnd: read(".chooser input", "value") === read(".chooser input", "max"),
        switchedOn: read(".switches input", "checked"),
        drawn: !view.querySelector('[data-series="0"].off'),
      };
    });
    assert.ok(shown.chosen);
    assert.equal(shown.atEnd, (await text("#stop")) === "1 : 0");
    assert.equal(shown.switchedOn, shown.drawn);

    await open(makePage("plan two-way:4"));
    await type('#offsets [data-node="2"] input', "End");
    await leaveAndComeBack();
    assert.equal(
      await query('#offsets [data-node="2"] input', ([input]) => Reflect.get(input, "value")),
      await text('#offsets [data-node="2"] td:nth-child(3)'),
    );
  });
}
