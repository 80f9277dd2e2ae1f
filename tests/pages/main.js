// The tests share one browser, so they run in one process, one after another.
import { rmSync } from "node:fs";
import { after, afterEach, describe } from "node:test";
import { assertCleanConsole, browser } from "./browser.js";
import { everyPageTests } from "./every_page_test.js";
import { explorerTests } from "./explorer_test.js";
import { gestureTests } from "./gesture_test.js";
import { graphTests } from "./graph_test.js";
import { mediaTests } from "./media_test.js";
import { planTests } from "./plan_test.js";
import { scratch } from "./program.js";
import { regionTests } from "./region_test.js";
import { verifyTests } from "./verify_test.js";

describe("pages", () => {
  afterEach(assertCleanConsole);
  after(async () => {
    await browser.close();
    rmSync(scratch, { recursive: true });
  });
  everyPageTests();
  gestureTests();
  regionTests();
  graphTests();
  explorerTests();
  mediaTests();
  verifyTests();
  planTests();
});
