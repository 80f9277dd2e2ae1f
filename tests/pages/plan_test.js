import assert from "node:assert/strict";
import { it } from "node:test";
import { drag, open, pressButton, query, spotIn, table, text, type } from "./browser.js";
import { drawnSlots, timelineWindow } from "./drawn.js";
import { assertShows, makePage, shell } from "./program.js";

/** @typedef {{sequences: string[], period: number, span: number, network: any}} PlanJson */

/**
 * The slots of a period in which the link is clean, from the digits in the JSON.
 * @param {PlanJson} plan
 * @param {number[]} offsets
 * @param {number} sender
 * @param {number} receiver
 */
function cleanSlots({ sequences, period, network }, offsets, sender, receiver) {
  return Array.from({ length: period }, (_, slot) => slot).filter((slot) =>
    sequences.every((digits, node) => {
      if (Math.abs(node - receiver) > (network.interference ?? 1)) return true;
      return (digits[(slot + period - offsets[node]) % period] === "1") === (node === sender);
    }),
  );
}

/**
 * Compares the counts and the picture with the JSON, at the offsets that the page shows.
 * @param {PlanJson} plan
 */
async function assertCountsLikeJson(plan) {
  const rows = await table("#offsets");
  const offsets = rows.map((row) => Number(row[2]));
  const counts = rows.flatMap((row, node) =>
    [node - 1, node + 1].flatMap((receiver, side) => {
      if (receiver < 0 || receiver === rows.length) return [];
      const clean = cleanSlots(plan, offsets, node, receiver).length * plan.span;
      assert.match(row[3 + side], new RegExp(`^${clean}( ≥ \\d+)?$`));
      return [clean];
    }),
  );
  const { to } = await timelineWindow();
  const drawn = cleanSlots(plan, offsets, 1, 2).filter((slot) => slot < to);
  assert.deepEqual(await drawnSlots(3, "from_left"), drawn);
  return { offsets, counts };
}

function collisions() {
  return query("[data-bar=collision]", (paths) => paths.map((path) => path.getAttribute("d")));
}

export function planTests() {
  it("plan: a slider moves the collisions, and the counts hold", async () => {
    const page = makePage("plan two-way:4 --rates 4/27,4/27");
    await open(page);
    const { counts } = await assertCountsLikeJson(page.json);
    // A third of 27 slots, and two thirds of those for each other node that must be silent.
    assert.deepEqual((await table("#offsets"))[1].slice(3), ["6 ≥ 4", "4 ≥ 4"]);
    assertShows((await table("#rates"))[1][1], page.json.rates[1]);
    const before = await collisions();
    const slider = '#offsets [data-node="3"] input';
    await drag(await spotIn(slider, 0.02), await spotIn(slider, 0.6));
    await type('#offsets [data-node="2"] input', "ArrowRight");
    const moved = await assertCountsLikeJson(page.json);
    assert.ok(moved.offsets[1] === 1 && moved.offsets[2] > 0);
    assert.deepEqual(moved.counts, counts);
    assert.notDeepEqual(await collisions(), before);
    await pressButton("Zero offsets");
    assert.deepEqual(await collisions(), before);
  });

  for (const words of [
    "two-way:5 --max-duty 0.05 --tolerance 0.2",
    "two-way:6 --interference 2 --loss 0.1 --tolerance 0.3",
    "gather:5 --async --tolerance 0.3",
  ]) {
    it(`plan: counts afresh for ${words}`, async () => {
      const page = makePage(`plan ${words}`);
      await open(page);
      await assertCountsLikeJson(page.json);
      await query("html", () => {
        let draw = 0;
        Math.random = () => (++draw * 0.618) % 1;
      });
      await pressButton("Random offsets");
      const { offsets } = await assertCountsLikeJson(page.json);
      assert.ok(offsets.some((offset) => offset > 0));
    });
  }

  it("plan: reaches the sliders of a long line", async () => {
    await open(makePage("plan two-way:40"));
    await pressButton("Nodes below");
    const rows = await table("#offsets");
    assert.deepEqual([rows[0][0], rows.at(-1)?.[0]], ["17", "40"]);
  });

  it("frontier: reads each plan of the JSON, and says how to make it", async () => {
    const page = makePage("plan gather:6 --frontier");
    await open(page);
    await type("figure", "Home");
    for (const plan of page.json.frontier) {
      assert.equal(await text("#stop"), `${Math.max(...plan.delay_slots)} slots`);
      const [[, rate], , [, period], [, buffer]] = await table("#readings");
      assertShows(rate, plan.rates[0]);
      assert.equal(period, `${plan.period} slots`);
      assert.equal(parseInt(buffer), plan.buffer_packets);
      await type("figure", "ArrowRight");
    }
    await drag(await spotIn(".frame", 0.9, 0.9), await spotIn(".frame"));
    const made = JSON.parse(shell(`${await text("code")} --json`));
    assertShows((await table("#readings"))[0][1], made.rates[0]);
  });
}
