import { addCopyButton } from "./controls.js";
import { find } from "./dom.js";
import { showExplorer } from "./explorer.js";
import { showSchedule } from "./schedule.js";
import { showTrial } from "./trial.js";
/** @import { PageData } from "./data.js" */

for (const command of document.querySelectorAll(".command")) addCopyButton(command);

// Paper cannot be unfolded. The report as text would only repeat the page.
addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details"))
    details.open ||= !details.querySelector("pre");
});

// A verification that simulated nothing has no view.
const pageView = document.getElementById("view");
if (pageView) {
  /** @type {PageData} */
  const data = JSON.parse(find(document, "#data", HTMLScriptElement).text);
  if (data.view === "explorer") showExplorer(pageView, data);
  else if (data.view === "trial") showTrial(pageView, data);
  else showSchedule(pageView, data);
}
