import assert from "node:assert/strict";
import { it } from "node:test";
import {
  boxes,
  drag,
  holding,
  isFirefox,
  open,
  phone,
  pressButton,
  query,
  spotIn,
} from "./browser.js";
import { table, text, touch, type, wheel } from "./browser.js";
import { drawnSlots, timelineWindow } from "./drawn.js";
import { assertShows, makePage, readText, shell, steeredLine, writeJson } from "./program.js";

function readTrace() {
  const [head, ...lines] = readText("trace.csv").trim().split(/\r?\n/);
  const names = head.split(",");
  return lines.map((line) => {
    const row = Object.fromEntries(line.split(",").map((cell, i) => [names[i], cell]));
    const [time, node] = [Number(row.time), Number(row.node)];
    const side = Number(row.sender) < node ? "from_left" : "from_right";
    const heard = row.sender ? side : "unplaced";
    return { time, node, bar: { sent: "sends", heard }[row.event] ?? row.event };
  });
}

/**
 * Returns the kinds of bar that are in view.
 * @param {number[]} nodes
 */
async function assertDrawsTrace(nodes) {
  const { from, to } = await timelineWindow();
  const rows = readTrace().filter(({ time }) => time >= from && time + 1 <= to);
  const kinds = new Set(rows.map(({ bar }) => bar));
  for (const node of nodes) {
    for (const bar of kinds) {
      const times = rows.filter((row) => row.node === node && row.bar === bar);
      const wanted = times.map(({ time }) => time);
      assert.deepEqual(await drawnSlots(node, bar), wanted, `${bar} at node ${node}`);
    }
  }
  return kinds;
}

export function verifyTests() {
  it("verify: shows the verdict, the margins and the trace, with zoom and pan", async () => {
    const page = makePage("verify multicast --trace trace.csv");
    const [check] = page.json.points;
    await open(page);
    assert.equal(await text(".verdict"), "confirmed");
    /** @type {{from: number, to: number, needed: number, worst: number}[]} */
    const links = check.links;
    assert.deepEqual(
      (await table("#margins")).map((row) => row.slice(0, 3).join()).sort(),
      links.map(({ from, to, needed, worst }) => `${from}->${to},${needed},${worst}`).sort(),
    );
    (await table("#rates")).forEach((row, j) => assertShows(row[3], check.achieved[j]));
    assert.equal((await assertDrawsTrace([1, 3])).size, 4);

    const opened = await timelineWindow();
    await holding("Control", async () => wheel(await spotIn(".timeline"), -200));
    const zoomed = await timelineWindow();
    const span = zoomed.to - zoomed.from;
    assertShows(span, (opened.to - opened.from) / 2, 3);
    await drag(await spotIn(".timeline rect", 0.75), await spotIn(".timeline rect", 0.25));
    assertShows((await timelineWindow()).from - zoomed.from, span / 2, 2);
    await assertDrawsTrace([2]);
    await type(".timeline", "End");
    assert.ok((await timelineWindow()).to >= (readTrace().at(-1)?.time ?? NaN));

    await open(page, { screen: phone });
    const before = await timelineWindow();
    const [a, b, c, d] = await Promise.all([0.2, 0.4, 0.6, 0.8].map((x) => spotIn(".timeline", x)));
    await touch([b, a], [c, d]);
    const after = await timelineWindow();
    assert.ok(after.to - after.from < (before.to - before.from) / 2);
  });

  it("verify: opens at the failure, far along a line", async () => {
    const duty = Array.from({ length: 60 }, (_, node) => (node === 45 ? "2/3" : "1/3"));
    const words = `verify two-way:60 --duty ${duty} --rates 4/27,4/27 --trace trace.csv`;
    const page = makePage(words, [1]);
    const [{ link, reason, replay }] = page.json.points;
    await open(page);
    assert.equal(await text(".verdict"), `refuted: ${reason}`);
    assert.equal(await text("code"), replay);
    assert.equal((await table("#margins"))[0][4], "too few");
    const opened = await timelineWindow();
    assert.ok(opened.first > 1 && opened.first < link.from && link.from < opened.last);
    await assertDrawsTrace([link.from, link.to]);

    const sent = await drawnSlots(link.from, "sends");
    const arrived = await drawnSlots(link.to, link.from < link.to ? "from_left" : "from_right");
    const crosses = await query(".missed", ([path]) => path.getAttribute("d")?.match(/M/g)?.length);
    const frame = /frame of slots (\d+) to (\d+)/.exec(await text("#view")) ?? [];
    const failed = sent.filter((slot) => slot >= Number(frame[1]) && slot < Number(frame[2]));
    assert.equal(crosses, failed.filter((slot) => !arrived.includes(slot)).length);

    await pressButton("Nodes above");
    await pressButton("Later");
    assert.deepEqual(await boxes(".timeline .failure"), []);
    await pressButton("Go to the failure");
    assert.deepEqual(await timelineWindow(), opened);
  });

  it("verify: draws lost packets", async () => {
    const page = makePage("verify two-way:4 --loss 0.3 --tolerance 0.4 --trace trace.csv");
    await open(page);
    assert.ok((await assertDrawsTrace([2, 3])).has("lost"));
    if (isFirefox) return;
    await open(page, { script: false });
    assert.match(await text("#view"), /lost on the link/);
  });

  it("verify: outlines a link that lost packets in the trial that is drawn", async () => {
    shell("tandemcap plan two-way:4 -o p.json");
    await open(makePage("verify --plan p.json --loss 10% --trace trace.csv", [1]));
    const [, from, to] = (/Outlined: link (\d)->(\d)/.exec(await text("#view")) ?? []).map(Number);
    const lost = await drawnSlots(to, "lost");
    assert.ok((await drawnSlots(from, "sends")).includes(lost[0]));
    assert.ok((await assertDrawsTrace([from, to])).has("lost"));
    assert.equal((await boxes(".missed")).length, 1);
  });

  it("verify: a refuted ALOHA or TDMA trial outlines what failed", async () => {
    for (const claim of [
      "--scheme slotted-aloha --duty 0.1,0.1,0.1,0.1 --rates 0.1,0.1",
      "--scheme tdma --offsets 0,0.5,0,0",
    ]) {
      await open(makePage(`verify two-way:4 ${claim} -o trial.svg`, [1]));
      assert.match(await text("#remark"), /^Outlined: link .* failed in /);
      assert.equal((await boxes(".timeline .failure")).length, 1);
      assert.match(await text("#view"), /Go to the failure/);
      assert.match(readText("trial.svg"), /class="failure"/);
    }
  });

  it("verify: opens the steered code at its beacons, and goes on to the data", async () => {
    const page = makePage(
      `verify ${steeredLine} --scheme capacity --tolerance 0.1 --trace trace.csv`,
    );
    assert.equal(page.json.points[0].code, "steered");
    await open(page);
    assert.ok((await table("#margins")).some(([place]) => place.endsWith("either side")));
    assert.ok((await assertDrawsTrace([2, 3])).has("beacon"));
    await pressButton("Go to the data");
    assert.deepEqual(await drawnSlots(2, "beacon"), []);
    await assertDrawsTrace([2]);
    if (isFirefox) return;
    await open(page, { script: false });
    assert.match(await text("#view"), /set-up beacon/);
  });

  it("verify: opens a region at its refuted point", async () => {
    const region = JSON.parse(
      shell("tandemcap region two-way:4 --scheme nested --points 5 --json"),
    );
    const point = region.curves[0].points[3];
    point.rate *= 1.5;
    point.upper_bound *= 1.5;
    point.rates = point.direction.map((/** @type {number} */ weight) => weight * point.rate);
    writeJson("inflated.json", region);
    const page = makePage("verify --region inflated.json", [1]);
    await open(page);
    assert.equal(await text(".verdict"), "refuted");
    assert.equal(await text(".verdict + p"), "Of 5 points, 4 confirmed, 1 refuted.");
    assert.equal(await text("#stop"), "4 of 5");
    assert.equal(await text("#note"), page.json.points[3].reason);
    assert.equal(await text("#view code"), page.json.points[3].replay);
    await drag(await spotIn(".frame", 0.95, 0.01));
    const facts = Object.fromEntries(await table("#readings"));
    assert.equal(facts.Verdict, "confirmed");
    assertShows(facts.Delivered.split(",")[0], page.json.points[0].achieved[0]);
  });
}
