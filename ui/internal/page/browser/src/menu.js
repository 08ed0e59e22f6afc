// The list of completions. The chosen one stands in the text.

import { fill, make, part, speak } from "./dom.js";

/** @import {Editor} from "./editor.js" */

export class Menu {
  #list = part("menu", HTMLElement);
  /** @type {Candidate[]} */
  #candidates = [];
  #chosen = -1;
  #standing = ""; // what the menu has put before the cursor
  #editor;

  /** @param {Editor} editor */
  constructor(editor) {
    this.#editor = editor;
    editor.area.addEventListener("input", () => this.close());
    editor.area.addEventListener("blur", () => this.close());
    editor.area.addEventListener("pointerdown", () => this.close());
    this.#list.addEventListener("mousedown", (event) => event.preventDefault()); // the textarea keeps the focus
    this.#list.addEventListener("click", ({ target }) => {
      const i = [...this.#list.children].findIndex((item) => target instanceof Node && item.contains(target));
      if (i >= 0) editor.type(this.#candidates[i].Text, this.#standing.length);
    });
  }

  /** Adds as much as all the candidates share, and lists them if there are several. @param {Offer} offer */
  offer({ Typed, Shared, Candidates }) {
    if (!Candidates) return speak("nothing completes this");
    if (Candidates.length === 1) return this.#editor.type(Candidates[0].Text, Typed.length);
    this.#candidates = Candidates;
    this.#standing = Typed;
    fill(this.#list, ...Candidates.map(({ Label, Summary }, i) =>
      make("li", { role: "option", id: `completion-${i}` }, make("code", {}, Label), make("span", {}, Summary))));
    this.#put(Shared, -1);
    return speak(`${Candidates.length} completions`);
  }

  /** @param {string} text @param {number} chosen */
  #put(text, chosen) {
    if (text !== this.#standing) this.#editor.type(text, this.#standing.length);
    this.#standing = text;
    this.#list.children[this.#chosen]?.removeAttribute("aria-selected");
    this.#list.hidden = false;
    const item = this.#list.children[(this.#chosen = chosen)];
    if (!(item instanceof HTMLElement)) return;
    item.setAttribute("aria-selected", "true");
    this.#list.scrollTop = item.offsetTop - (this.#list.clientHeight - item.offsetHeight) / 2;
    this.#editor.area.setAttribute("aria-activedescendant", item.id);
  }

  close() {
    this.#list.hidden = true;
    this.#editor.area.removeAttribute("aria-activedescendant");
  }

  /** Returns whether the menu took a key. One that it does not take closes it. @param {{key: string, shiftKey?: boolean}} event */
  key({ key, shiftKey }) {
    if (this.#list.hidden || key === "Shift") return false;
    const step = { Tab: shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[key], count = this.#candidates.length;
    if (!step) {
      this.close();
      return key === "Escape" || (key === "Enter" && this.#chosen >= 0);
    }
    const next = (Math.max(this.#chosen, step < 0 ? 0 : -1) + step + count) % count;
    this.#put(this.#candidates[next].Text, next);
    return true;
  }
}
