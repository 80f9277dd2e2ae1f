import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { it } from "node:test";
import { boxes, desktop, isFirefox, keepScreenshot, open, phone, query } from "./browser.js";
import { saveFigure, text, texts } from "./browser.js";
import { makePage, shell, steeredLine, writeJson } from "./program.js";

const kinds = {
  region: "region multicast",
  "region-long": "region two-way:60 --loss 0.1 --max-duty 0.3",
  "region-small": "region two-way:4 --max-duty 0.09 --points 5",
  surface: "region gather:4",
  "surface-small": "region gather:4 --max-duty 0.001 --points 5",
  "single-rate": "region one-way:5",
  rate: "rate two-way:12 --loss 0.1",
  star: "rate star:9 --max-duty 0.05",
  grid: "region grid:4x5 --axes 1..9,10..19 --points 5",
  "graph-trial": "verify tree:2x2 --scheme slotted-aloha --tolerance 0.2",
  "graph-plan": "plan grid:3x3 --tolerance 0.2",
  "sweep-over": "sweep grid:3x3 --over loss=0..0.5 --scheme nested,tdma,nc-tdma",
  sweep: "sweep gather",
  compare: "compare gather:3 --rates 0.02,0.1,0.3 --packets 640",
  confirmed: "verify gather:20 --tolerance 0.1 --trials 1",
  refuted: "verify two-way:4 --duty 1/3,1/3,1/2,1/3 --rates 4/27,4/27",
  steered: `verify ${steeredLine} --scheme capacity --tolerance 0.1`,
  lossy: "verify two-way:4 --loss 0.3 --tolerance 0.4",
  aloha: "verify two-way:4 --scheme pure-aloha --tolerance 0.1",
  "not-simulated": "verify two-way:4 --rates 0.5,0.5",
  "checked-region": "verify --region small.json --tolerance 0.1",
  plan: "plan two-way:4",
  "plan-long": "plan gather:40 --max-period 3000",
  frontier: "plan gather:6 --frontier --slot 10ms",
};

const marker = `</script><img src=x onerror=console.error(1)>`;
const awkwardName = `${marker}<!--<script>"'\\&amp;]]></svg></pre>\${1}\u2028 Łódź 😀`;

/** @param {number} sources */
function awkwardNetwork(sources) {
  const routes = [1, 4, 2].map((from) => ({ name: awkwardName, from, to: [from === 4 ? 1 : 4] }));
  return { name: awkwardName, nodes: 4, sources: routes.slice(0, sources) };
}

async function assertFitsScreen() {
  const spare = await query("html", ([root]) => root.clientWidth - root.scrollWidth);
  assert.equal(spare, 0, "the page scrolls sideways");
}

/** The pairs of labels in a picture that overlap, or stand side by side with no gap. */
function crowdedLabels() {
  return query("svg", (pictures) =>
    pictures.flatMap((picture) => {
      const labels = [...picture.querySelectorAll("text:not(.sender)")]
        .map((label) => ({ words: label.textContent, box: label.getBoundingClientRect() }))
        .filter(({ box }) => box.width > 0);
      const leastGap = picture.querySelector(".frame") ? 8 : 4;
      return labels.flatMap(({ words, box }, i) =>
        labels.slice(0, i).flatMap((other) => {
          const across = Math.max(box.left - other.box.right, other.box.left - box.right);
          const down = Math.max(box.top - other.box.bottom, other.box.top - box.bottom);
          const upright = box.height < 30 && other.box.height < 30;
          return upright && across < leastGap && down < -5 ? [`${other.words} | ${words}`] : [];
        }),
      );
    }),
  );
}

export function everyPageTests() {
  for (const [name, words] of Object.entries(kinds)) {
    it(`${name}: is small, fits a phone, and has a figure without JavaScript`, async () => {
      if (words.includes("small.json"))
        shell("tandemcap region two-way:4 --points 5 --scheme nested -o small.json");
      const page = makePage(words, [0, 1]);
      assert.ok(statSync(page.path).size < 1e6);
      for (const screen of [desktop, phone]) {
        await open(page, { screen });
        await assertFitsScreen();
        assert.ok((await boxes("button")).length > 0, "the script has run");
        const least = await query("svg text", (all) =>
          Math.min(...all.map((label) => label.getBoundingClientRect().height || Infinity), 99),
        );
        assert.ok(least >= 10, `lettering of ${least} pixels`);
        await keepScreenshot(`${name}-${screen.width}`);
        assert.deepEqual(await crowdedLabels(), []);
      }
      if (isFirefox) return;
      await open(page, { script: false });
      assert.deepEqual(await boxes("button"), []);
      const still = ["single-rate", "not-simulated"].includes(name) ? "#rates" : "svg";
      assert.ok((await boxes(still)).some(({ height }) => height > 60));
      await keepScreenshot(`${name}-still`);
    });
  }

  it("keeps names as text, in the markup, the script and the saved figure", async () => {
    writeJson("two.json", awkwardNetwork(2));
    writeJson("three.json", awkwardNetwork(3));
    for (const words of [
      "region two.json --points 3 -o named.json",
      "region three.json --points 3",
      "rate two.json",
      "verify two.json",
      "verify --region named.json --scheme nested",
      "plan two.json",
      "plan two.json --frontier",
    ]) {
      await open(makePage(words), { screen: phone });
      assert.equal((await texts("script")).length, 2, words);
      assert.deepEqual(await texts("img"), [], words);
      // A title has only the ends of so long a name.
      assert.ok((await text("h1")).includes(marker.slice(0, 25)), words);
      const [summary] = await texts("main > p");
      assert.ok(summary.startsWith(awkwardName.replace("\u2028", "\\xe2\\x80\\xa8")), summary);
      await assertFitsScreen();
      if (!words.startsWith("region")) continue;
      assert.ok((await text("#view")).includes(`R1: source 1, ${marker}`));
      assert.doesNotMatch(await saveFigure(), /<img|<script/);
    }
  });
}
