// What stands round the prompt: the line of help under it, the progress of long work, and keys for a phone.

import { button, fill, make, part } from "./dom.js";

/** @import {Prompt} from "./prompt.js" */
/** @import {Work} from "./work.js" */

const patience = 300; // milliseconds of work before it is shown

/** @param {Reading | undefined} reading @param {State | undefined} state */
export function showStatus(reading, state) {
  const status = part("status", HTMLElement);
  if (reading?.Call.Name) {
    const { Name, Params, Summary } = reading.Call;
    const params = (Params ?? []).flatMap((param, i) => [i > 0 && ", ", i === reading.Param ? make("mark", {}, param) : param]);
    fill(status, make("code", {}, make("span", "code-function", Name), "(", ...params, ")"), ` ${Summary}`);
  } else if (reading?.Unfinished && reading.Spans?.some(({ Text }) => Text.includes("\n"))) {
    fill(status, "Enter runs it once it is complete");
  } else if (state) {
    const order = state.LeftToRight ? "left to right: in a*b, a acts first" : "right to left: in a*b, b acts first";
    fill(status, order, make("span", "with-keyboard", " · Tab completes · ↑ recalls · F1 help"));
  }
}

/** @type {ReturnType<typeof setTimeout> | undefined} */
let tick;

/** Keeps the progress up to date. The clock is the page's own, since the engine may be too busy to say. @param {Work} work */
export function showProgress(work) {
  const elapsed = performance.now() - work.since, shown = work.busy && work.state !== undefined && elapsed > patience;
  const bar = part("progress-bar", HTMLProgressElement), stop = part("stop", HTMLElement), { Label, Count, Counted, Share = 0 } = work.progress ?? {};
  if (!shown && document.activeElement === stop) part("input", HTMLElement).focus({ preventScroll: true });
  part("progress", HTMLElement).hidden = stop.hidden = !(shown || (work.restoring && elapsed > 10 * patience));
  const what = work.restoring ? "restoring your session" : Label;
  part("progress-text", HTMLElement).textContent = [`${(elapsed / 1000).toFixed(1)} s`, what, Count].filter(Boolean).join(" · ");
  if (Counted) bar.value = Share;
  else bar.removeAttribute("value");
  clearTimeout(tick);
  if (work.busy) tick = setTimeout(() => showProgress(work), 100);
}

/** @param {Prompt} prompt */
export function setUpDock(prompt) {
  const dock = part("dock", HTMLElement), keys = part("keys", HTMLElement);
  new ResizeObserver(() => document.documentElement.style.setProperty("--dock", `${dock.offsetHeight - 1}px`)).observe(dock);
  part("stop", HTMLElement).addEventListener("click", () => prompt.stop());
  fill(keys,
    ...[..."⟨⟩()|^*=,;[]{}"].map((symbol) => button(symbol, () => prompt.editor.type(symbol))),
    button("⇥", () => prompt.key({ key: "Tab" }), "Complete"),
    button("↑", () => prompt.key({ key: "ArrowUp" }), "Recall"));
  keys.addEventListener("mousedown", (event) => event.preventDefault()); // the phone's keyboard stays open
}
