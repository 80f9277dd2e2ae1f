// Networks that are not lines.
import assert from "node:assert/strict";
import { it } from "node:test";
import {
  click,
  open,
  query,
  saveFigure,
  spotIn,
  tab,
  table,
  text,
  texts,
  type,
} from "./browser.js";
import { drawnSlots, timelineWindow } from "./drawn.js";
import { assertShows, makePage, readText, shell, writeJson } from "./program.js";

const fork = {
  nodes: ["gate", "a", "b", "c", "d"],
  links: [
    ["gate", "a"],
    ["a", "b"],
    ["a", "c"],
    ["c", "d"],
    ["b", "d"],
  ],
  sources: [
    { from: "b", to: ["gate"] },
    { from: "d", to: ["gate"], route: ["d", "c", "a", "gate"] },
  ],
};

/**
 * Compares the picture with a point of the JSON.
 * @param {{duty_factors: number[], rates: number[], bottleneck_count: number}} point
 */
async function assertPaints(point) {
  const duties = await texts("#graph [data-node] .duty text");
  assert.equal(duties.length, fork.nodes.length - 1, "all but the gate send");
  duties.forEach((duty, i) => assertShows(duty, point.duty_factors[i + 1], 2));
  const [flow] = /[\d.]+(?= packets)/.exec(await text('[data-link="a->gate"] title')) ?? [""];
  assertShows(flow, point.rates[0] + point.rates[1], 4);
  const thick = await query("#graph [data-link].bottleneck", (all) =>
    all.map((link) => link.getAttribute("data-link") ?? ""),
  );
  assert.equal(thick.length, point.bottleneck_count);
  const finding = await text("#finding");
  for (const link of thick) assert.ok(finding.includes(link), `${link} in ${finding}`);
}

export function graphTests() {
  writeJson("fork.json", fork);

  it("graph: the page of a rate repaints the network for each scheme", async () => {
    const page = makePage("rate fork.json");
    await open(page);
    assert.match(await text("main"), /other routes, or overhearing/);
    for (const point of page.json.results) {
      await click(`input[value=${point.scheme}]`);
      await assertPaints(point);
      assertShows(await text(".chosen td:nth-child(2)"), point.rate);
    }
    assert.match(
      await saveFigure("Save the network as SVG"),
      /<title>Rates of fork\.json<.*pure-aloha/s,
    );
  });

  it("graph: the network follows a region's cursor, whose command confirms the point", async () => {
    const page = makePage("region fork.json --scheme slotted-aloha --points 5");
    await open(page);
    assert.doesNotMatch(await text(".switches"), /capacity/);
    await click("input[value=slotted-aloha]");
    const [curve] = page.json.curves;
    const rateToward = (/** @type {number[]} */ direction) =>
      JSON.parse(
        shell(`tandemcap rate fork.json --scheme slotted-aloha --direction ${direction} --json`),
      ).results[0];
    await assertPaints(rateToward([1, 1]));
    const check = JSON.parse(shell(`${await text("code")} --tolerance 0.2 --json`));
    assertShows(check.points[0].target[0], curve.symmetric.rates[0]);
    await type("figure", "End");
    await assertPaints(rateToward(curve.points[0].direction));
  });

  it("graph: names stay text, and a line in any order is drawn in its own", async () => {
    const nodes = ["<img src=x onerror=console.error(1)>", "far: end", "Łódź \"&'"];
    const sources = [
      { from: nodes[1], to: [nodes[2]] },
      { from: nodes[2], to: [nodes[1]] },
    ];
    const links = [
      [nodes[1], nodes[0]],
      [nodes[0], nodes[2]],
    ];
    writeJson("bent.json", { nodes, links, sources });
    writeJson("triangle.json", { nodes, links: [...links, nodes.slice(1)], sources });
    for (const file of ["bent.json", "triangle.json"]) {
      for (const words of [
        "rate",
        "plan --tolerance 0.2",
        "verify --tolerance 0.2",
        "region --points 3",
      ]) {
        await open(makePage(`${words} ${file}`));
        assert.deepEqual(await texts("img"), [], words);
        const drawn = await query("#view svg [data-node]", (all) => [
          ...new Set(all.map((node) => node.getAttribute("data-node"))),
        ]);
        const inLine = file === "bent.json" && words !== "rate";
        assert.deepEqual(
          drawn,
          inLine ? [nodes[1], nodes[0], nodes[2]] : nodes,
          `${words} ${file}`,
        );
      }
      const check = JSON.parse(shell(`${await text("code")} --tolerance 0.2 --json`));
      assert.ok(check.confirmed);
    }
  });

  it("graph: a trial shows whose packet a node heard", async () => {
    await open(makePage("verify star:5 --scheme slotted-aloha --tolerance 0.2 --trace trace.csv"));
    const { from, to } = await timelineWindow();
    const [head, ...lines] = readText("trace.csv")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    const heard = lines
      .map((cells) => Object.fromEntries(cells.map((cell, i) => [head[i], cell])))
      .filter((row) => row.node === "5" && row.event === "heard")
      .filter((row) => Number(row.time) >= from && Number(row.time) + 1 <= to);
    assert.ok(new Set(heard.map((row) => row.sender)).size > 2);
    assert.deepEqual(
      await drawnSlots(5, "heard"),
      heard.map((row) => Number(row.time)),
    );
    assert.deepEqual(
      await texts('.sender[data-node="5"]'),
      heard.map((row) => row.sender),
    );
    const { x, y } = await spotIn('.sender[data-node="5"]');
    await tab.mouse.move(x, y);
    assert.match(await text("#pointed"), new RegExp(`packet from node ${heard[0].sender}`));
  });

  it("graph: a plan counts each link's clean packets afresh", async () => {
    const page = makePage("plan star:4");
    await open(page);
    await type('#offsets [data-node="2"] input', "ArrowRight");
    // Massey and Mathys's three users each get 1/3 x (2/3)^2 of 27 slots, at any offsets.
    assert.deepEqual(
      (await table("#offsets")).map((row) => row[3]),
      ["to 4: 4 ≥ 4", "to 4: 4 ≥ 4", "to 4: 4 ≥ 4", ""],
    );
    assert.equal((await texts('.sender[data-node="4"]')).length, 12);
  });
}
