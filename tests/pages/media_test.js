// Pages on a phone and on paper.
import assert from "node:assert/strict";
import { it } from "node:test";
import { boxes, desktop, isFirefox, keepScreenshot, open, phone, query, tab } from "./browser.js";
import { makePage } from "./program.js";

const comparison = "compare gather:3 --rates 0.02,0.1 --packets 640";

/** The parts of the page that have more in them than they show. */
function clipped() {
  return query("html, .scroll, code", (all) =>
    all
      .filter((part) => part.checkVisibility())
      .filter(
        (part) =>
          part.scrollWidth > part.clientWidth + 1 ||
          (part.tagName !== "HTML" && part.scrollHeight > part.clientHeight + 1),
      )
      .map((part) => part.outerHTML.slice(0, 80)),
  );
}

export function mediaTests() {
  it("phone: the chart and its readings are in view at once, upright or not", async () => {
    const sideways = { ...phone, width: phone.height, height: phone.width };
    for (const words of ["region multicast --loss 0.1 --points 5", comparison]) {
      const page = makePage(words);
      for (const screen of [phone, sideways]) {
        await open(page, { screen });
        await query("figure", ([figure]) => figure.scrollIntoView());
        const [[plot], rows] = [await boxes(".frame"), await boxes("#readings tr")];
        for (const box of [plot, ...rows.slice(0, 5)])
          assert.ok(box.top >= 0 && box.bottom <= screen.height, `${words} at ${screen.width}`);
        await keepScreenshot(`${words.split(" ")[0]}-readings-${screen.width}`);
      }
    }
  });

  it("phone: a node's counts stay beside its slider", async () => {
    for (const words of ["all-to-all:6 --tolerance 0.05", "clique:5 --traffic all-to-all"]) {
      const page = makePage(`plan ${words}`);
      for (const screen of [phone, desktop]) {
        await open(page, { screen });
        const [frame] = await boxes(".scroll:has(#offsets)");
        const counts = await boxes("#offsets [data-link]");
        assert.ok(counts.length >= 10);
        for (const count of counts) assert.ok(count.right <= frame.right + 1, words);
        await keepScreenshot(`counts-${words.split(":")[0]}-${screen.width}`);
      }
    }
  });

  it("paper: nothing is folded, cut off or scrolled away", { skip: isFirefox }, async () => {
    for (const words of [
      "rate grid:6x6",
      "region two-way:30 --points 3",
      "plan two-way:4",
      comparison,
    ]) {
      await open(makePage(words), { screen: { ...desktop, width: 700 } });
      const name = `paper-${words.split(" ")[0]}`;
      await tab.pdf(process.env.KEEP ? { path: `${process.env.KEEP}/${name}.pdf` } : {});
      await tab.emulateMediaType("print");
      const [cut, folded] = [await clipped(), await boxes("details:not([open]):not(:has(pre))")];
      await tab.emulateMediaType();
      assert.deepEqual([cut, folded], [[], []], words);
      if (words.startsWith("region")) assert.equal((await boxes("#duty-factors tr")).length, 31);
    }
  });
}
