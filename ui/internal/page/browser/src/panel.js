// The panel at the side, which shows one thing at a time.

import { fill, part } from "./dom.js";

/**
 * @typedef {object} View
 * @property {Node} element
 * @property {() => unknown} [refresh] is called when the session has changed
 */

export class Panel {
  #aside = part("panel", HTMLElement);
  #buttons = [...document.querySelectorAll("[data-panel]")];
  #name = "";
  /** @type {View | undefined} */
  #view;
  #views;

  /** @param {Record<string, (query: string) => View>} views by the data-panel of their buttons */
  constructor(views) {
    this.#views = views;
    for (const opener of this.#buttons) {
      const name = opener.getAttribute("data-panel") ?? "";
      opener.addEventListener("click", () => (name === this.#name ? this.close() : this.open(name)));
    }
    part("panel-close", HTMLElement).addEventListener("click", () => this.close());
    this.#aside.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      this.close();
    });
  }

  /** @param {string} name */
  open(name, query = "") {
    const title = part("panel-title", HTMLElement);
    this.#view = this.#views[name](query);
    title.textContent = this.#mark(name)?.textContent ?? "";
    fill(part("panel-body", HTMLElement), this.#view.element);
    this.refresh();
    (this.#aside.querySelector("input[type=search]") instanceof HTMLElement && matchMedia("(pointer: fine)").matches
      ? /** @type {HTMLElement} */ (this.#aside.querySelector("input")) : title).focus({ preventScroll: true });
  }

  close() {
    const hadFocus = this.#aside.contains(document.activeElement);
    this.#view = undefined;
    this.#mark("");
    if (hadFocus && matchMedia("(pointer: fine)").matches) part("input", HTMLElement).focus({ preventScroll: true });
  }

  /** Closes the panel if it hides the transcript, as it does on a narrow screen. */
  giveWay() {
    if (this.#aside.offsetWidth > 0.9 * innerWidth) this.close();
  }

  refresh() {
    void this.#view?.refresh?.();
  }

  /** Returns the button of the view that is now open. @param {string} name */
  #mark(name) {
    this.#name = name;
    this.#aside.hidden = !name;
    for (const opener of this.#buttons) opener.setAttribute("aria-expanded", String(opener.getAttribute("data-panel") === name));
    return this.#buttons.find((opener) => opener.getAttribute("data-panel") === name);
  }
}
