// Regions and sweeps.
import assert from "node:assert/strict";
import { it } from "node:test";
import { boxes, click, drag, holding, open, phone, pressButton, query } from "./browser.js";
import { saveFigure, spotIn, tab, table, text, texts, touch, type, until } from "./browser.js";
import { assertShows, makePage, shell, writeJson } from "./program.js";

/**
 * @typedef {{direction: number[], rates: number[], duty_factors: number[]}} Point
 * @typedef {{scheme: string, points: Point[], symmetric: Point}} Curve
 */

/**
 * Compares all that the page shows with the JSON's points in the direction that it shows.
 * @param {{capacity: Curve, curves: Curve[]}} json
 * @returns {Promise<Point>} that of the chosen scheme
 */
async function assertReadsLikeJson(json) {
  const [, scheme, direction] = /--scheme (\S+) --direction (\S+)$/.exec(await text("code")) ?? [];
  const curves = [json.capacity, ...json.curves];
  const points = curves.map((curve) =>
    [...curve.points, curve.symmetric].find((point) => point.direction.join() === direction),
  );
  const rows = await table("#readings");
  assert.equal(rows.length, curves.length);
  rows.forEach(([name, ...rates], c) => {
    assert.equal(name, curves[c].scheme);
    rates.forEach((rate, source) => assertShows(rate, points[c]?.rates[source] ?? NaN));
  });
  const chosen = points[curves.findIndex((curve) => curve.scheme === scheme)];
  assert.ok(chosen);
  const duties = await texts("#line .duty");
  assert.equal(duties.length, chosen.duty_factors.length);
  duties.forEach((duty, node) => assertShows(duty, chosen.duty_factors[node]));
  return chosen;
}

/** Where the two rates lie on the screen, going by the labels of the axes. */
async function spotOfRates(/** @type {number[]} */ [x, y]) {
  const size = (await boxes(".wide")).length > 0 ? ".wide" : ".narrow";
  const [xs, ys] = await Promise.all(
    ["middle", "end"].map((anchor) => texts(`${size} text[text-anchor=${anchor}]`)),
  );
  /** @type {(labels: string[]) => number} */
  const most = (labels) => Math.max(...labels.map(Number).filter(Number.isFinite));
  return spotIn(".frame", x / most(xs), y / most(ys));
}

export function regionTests() {
  it("region: follows a drag and the keys, with the numbers of the JSON", async () => {
    const page = makePage("region multicast");
    await open(page);
    assert.deepEqual((await assertReadsLikeJson(page.json)).direction, [1, 1]);

    /** @type {Curve} */
    const slotted = page.json.curves[3];
    const [from, to] = [slotted.points[32], slotted.points[12]];
    await drag(await spotOfRates(from.rates), await spotOfRates(to.rates));
    assert.deepEqual(await assertReadsLikeJson(page.json), to);
    const [ring, wanted] = [await spotIn(".ring"), await spotOfRates(to.rates)];
    assert.ok(Math.hypot(ring.x - wanted.x, ring.y - wanted.y) < 1.5);
    // Source 1 starts at node 2 and source 2 at node 4, and each goes to both ends.
    assertShows(await text('[data-link="2->3"]'), to.rates[0], 3);
    assertShows(await text('[data-link="3->2"]'), to.rates[1], 3);
    assertShows(await text('[data-link="4->5"]'), to.rates[0] + to.rates[1], 3);

    await tab.keyboard.press("ArrowRight");
    assert.deepEqual(await assertReadsLikeJson(page.json), slotted.points[11]);
    await click("input[value=nested]");
    await type("figure", "Home");
    assert.deepEqual(await assertReadsLikeJson(page.json), page.json.curves[1].points[64]);

    await open(page, { screen: phone });
    await touch([await spotOfRates(from.rates), await spotIn(".frame", 0.99, 0)]);
    assert.deepEqual(await assertReadsLikeJson(page.json), slotted.points[0]);
  });

  it("region: marks the bottleneck that rate names, also far along a line", async () => {
    const sources = [
      { from: 1, to: [50] },
      { from: 50, to: [1] },
    ];
    const loss = Array.from({ length: 49 }, (_, link) => (link === 36 ? 0.8 : 0));
    writeJson("weak.json", { nodes: 50, sources, loss });
    await open(makePage("region weak.json --scheme nested --points 3"));
    const [best] = JSON.parse(shell("tandemcap rate weak.json --scheme nested --json")).results;
    const marked = await query("#line .bottleneck", (all) =>
      all.map((link) => link.getAttribute("data-link")),
    );
    /** @type {{from: number, to: number}[]} */
    const named = best.bottlenecks;
    assert.ok(marked.includes("37->38"));
    assert.deepEqual(marked.sort(), named.map(({ from, to }) => `${from}->${to}`).sort());
    assertShows(await text('#line [data-node="37"] .duty'), best.duty_factors[36]);
  });

  it("region: shares its finding with rate, wherever that lies", async () => {
    const ends = [1, 60].map((from) => ({ from, to: [61 - from] }));
    const loss = Array.from({ length: 59 }, (_, link) => ([8, 50].includes(link) ? 0.4 : 0.01));
    writeJson("two-bad.json", { nodes: 60, sources: ends, loss });
    for (const network of ["two-way:60", "two-bad.json", "gather:6 --max-duty 0.01"]) {
      const axes = network.startsWith("gather") ? "--axes 1..4,5" : "";
      await open(makePage(`region ${network} ${axes} --scheme capacity --points 3`, [0, 3]));
      const words = shell(`tandemcap rate ${network}`).replace(/\s+/g, " ");
      const [clause] = /bottleneck is .*/.exec(await text("#finding")) ?? [];
      assert.ok(clause && words.includes(clause), `${clause} in ${words}`);
      const links = await query("#line [data-link].bottleneck", (all) =>
        all.map((link) => link.getAttribute("data-link")),
      );
      const { capacity } = JSON.parse(shell(`tandemcap rate ${network} --json`));
      assert.equal(links.length, axes ? 0 : capacity.bottleneck_count);
      if (network === "two-bad.json")
        assert.ok(links.includes("9->10") && links.includes("51->52"));
      assert.equal((await texts("#line [data-node].bottleneck")).length > 0, axes !== "");
    }
  });

  it("region: drops the remark on a curve that is switched off", async () => {
    await open(makePage("region two-way:2 --points 5 --scheme nested,slotted-aloha,pure-aloha"));
    assert.match(await saveFigure(), /pure-aloha passes/);
    await click(".switches label:last-child input");
    const saved = await saveFigure();
    assert.match(saved, /<title>Rate regions of two-way:2</);
    assert.doesNotMatch(saved, /pure.aloha/i);
  });

  it("region: gives a command that confirms the point, and copies it", async () => {
    writeJson("own.json", { name: "it's", nodes: 3, sources: [{ from: 1, to: [3] }] });
    for (const network of ["gather:5 --axes 1+2,4 --points 5", "own.json"]) {
      await open(makePage(`region ${network} --scheme nested`));
      if (network !== "own.json") await type("figure", "End", "ArrowLeft", "ArrowLeft");
      const [[, rate]] = await table("#readings");
      const command = await text("code");
      assert.doesNotMatch(command, /own\.json/);
      const check = JSON.parse(shell(`${command} --json`));
      assertShows(rate, check.points[0].target[0]);

      await pressButton("Copy");
      await until(async () => (await text(".command button")) === "Copied");
      await query("main", ([main]) => main.append(document.createElement("textarea")));
      await holding("Control", () => type("textarea", "v"));
      assert.equal(await query("textarea", ([area]) => Reflect.get(area, "value")), command);
    }
  });

  it("region: switches curves off, on the screen and in the saved figure", async () => {
    await open(makePage("region two-way:4 --points 5"));
    const labels = await texts(".switches label");
    const curves = async () => (await boxes("[data-series] polyline")).length;
    assert.equal(await curves(), labels.length);
    await click(".switches label:first-child input");
    assert.equal(await curves(), labels.length - 1);
    assert.match(await text(".chosen label"), /aloha/);
    const saved = await saveFigure();
    assert.deepEqual(
      labels.map((label, i) => [saved.includes(label), saved.includes(`data-series="${i}"`)]),
      labels.map((_, i) => [i > 0, i > 0]),
    );
    await click(".switches label:first-child input");
    assert.equal(await curves(), labels.length);
  });

  it("surface: turns, and reads the points of the JSON", async () => {
    const page = makePage("region gather:4 --points 7");
    await open(page);
    const symmetric = await assertReadsLikeJson(page.json);
    assert.equal((await boxes(".face")).length, 36);
    const before = await spotIn(".ring");
    await drag(await spotIn(".surface"), await spotIn(".surface", 0.65, 0.45));
    assert.notDeepEqual(await spotIn(".ring"), before);
    assert.deepEqual(await assertReadsLikeJson(page.json), symmetric);

    await type("figure", "ArrowUp", "ArrowRight");
    const moved = await assertReadsLikeJson(page.json);
    assert.deepEqual(moved.direction, [0, 0.5, 0.5]);
    const there = await spotIn(".ring");
    await type("figure", "ArrowDown", "ArrowDown");
    await drag(there);
    assert.deepEqual(await assertReadsLikeJson(page.json), moved);
    assert.match(await saveFigure(), /<title>Rate regions of gather:4<.*capacity \(the surface\)/s);
  });

  it("surface: thins a fine grid, and keeps its corners", async () => {
    const page = makePage("region gather:4 --points 40 --scheme nested");
    await open(page);
    assert.equal((await texts(".face")).length, 32 * 32);
    await type(".chooser input", "End", "ArrowLeft");
    assert.equal(await text("#stop"), "0 : 0 : 1");
    await type(".chooser input", "ArrowLeft");
    assert.match(await text("#stop"), /^0 : 0\.0/);
  });

  it("sweep: reads every scheme at the length under the pointer", async () => {
    const page = makePage("sweep two-way --nodes 2..10 --max-duty 0.3");
    await open(page);
    await drag(await spotIn(".frame", 0.1, 0.9), await spotIn(".frame", 0.625, 0.1));
    assert.equal(await text("#stop"), "7 nodes");
    const curves = [page.json.capacity, ...page.json.curves];
    const rows = await table("#readings");
    curves.forEach(({ points }, c) => assertShows(rows[c][1], points[5].rate));
    assert.match(await text("code"), /^tandemcap verify two-way:7 --max-duty 0.3 --scheme \S+$/);
  });
}
