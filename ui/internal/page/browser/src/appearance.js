// Dark or light colours, and large type for a projector.

import { part } from "./dom.js";
import { prefer, preference } from "./store.js";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {"dark" | "large"} what @param {boolean} on */
function apply(what, on) {
  document.documentElement.dataset[what] = String(on);
  part(what, HTMLElement).setAttribute("aria-pressed", String(on));
}

/** @param {"dark" | "large"} what @param {boolean} on */
export function choose(what, on) {
  apply(what, on);
  prefer(what, what === "dark" && on === systemIsDark.matches ? "" : String(on)); // the system's choice is followed again
}

export function setUpAppearance() {
  const followSystem = () => apply("dark", (preference("dark") || String(systemIsDark.matches)) === "true");
  followSystem();
  systemIsDark.addEventListener("change", followSystem);
  apply("large", preference("large") === "true");
  for (const what of /** @type {const} */ (["dark", "large"])) {
    part(what, HTMLElement).addEventListener("click", () => choose(what, document.documentElement.dataset[what] !== "true"));
  }
}
