// What stands round a table or a graph: its tools, a line that reads what is pointed at, and the means to name that.

import { button, fill, make, typeset } from "./dom.js";

/** @import {Child} from "./dom.js" */

/** @typedef {{Row: number, Column?: number}} Place of a cell or, in Row, of a node */

/**
 * @typedef {object} Source
 * @property {(at: Place) => Promise<Told>} about
 * @property {(at: Place, name: string) => Promise<Told>} bind
 */

export class Frame {
  /** Holds the figure, and takes the keys. */
  viewport;
  title;
  /** Is called when the room for the figure changes. */
  resized = () => {};
  #element = make("div", "frame");
  #readout = make("p", "readout");
  #picked = make("div", "picked");
  #tools = make("div", "tools");
  #expander = button("Full screen", () => (this.#dialog ? this.#dialog.close() : this.expand()));
  /** @type {HTMLDialogElement | undefined} */
  #dialog;
  #caption;
  #advice = "";
  #source;

  /** @param {Element} figure @param {Source} source */
  constructor(figure, source) {
    this.#source = source;
    this.viewport = /** @type {HTMLElement} */ (figure.parentElement);
    const before = this.viewport.previousElementSibling;
    this.#caption = before?.matches(".caption") ? before : undefined;
    this.title = this.#caption?.textContent ?? "";
    this.viewport.tabIndex = 0;
    this.viewport.replaceWith(this.#element);
    this.#tools.append(this.#expander);
    this.#element.append(this.viewport, make("div", "under", this.#readout, this.#tools), this.#picked);
    this.viewport.addEventListener("focus", () => this.#readout.setAttribute("aria-live", "polite"));
    this.viewport.addEventListener("blur", () => this.#readout.removeAttribute("aria-live"));
  }

  get expanded() {
    return this.#dialog !== undefined;
  }

  /**
   * @param {"table" | "graph"} kind
   * @param {string} summary for a screen reader
   * @param {string} advice is shown while nothing is pointed at; without any, the frame stays out of sight
   */
  describe(kind, summary, advice) {
    this.title = this.title ? `${this.title}: ${summary}` : summary;
    this.viewport.setAttribute("role", kind === "graph" ? "application" : "group");
    this.viewport.setAttribute("aria-label", `${this.title}. The arrow keys move, and Enter picks.`);
    this.#element.classList.add(`of-${kind}`, advice ? "rich" : "plain");
    this.#advice = advice;
    this.read();
  }

  /** @param {HTMLElement[]} tools */
  addTools(...tools) {
    this.#expander.before(...tools);
  }

  /** Says what is pointed at, or else gives the advice. @param {Child[]} children */
  read(...children) {
    if (children.length > 0) this.#readout.style.minHeight = `${this.#readout.offsetHeight}px`; // what is below stays still
    fill(this.#readout, ...(children.length > 0 ? children : [make("span", "advice", this.#advice)]));
  }

  /**
   * Shows the value at a place, and offers to name it.
   * @param {Place} [at]
   * @param {boolean} [byKey] the name is to be typed next
   */
  async pick(at, byKey = false) {
    if (!at) return fill(this.#picked);
    const value = make("div", "value"), outcome = make("span", { class: "hint", role: "status" });
    const name = make("input", { size: "6", "aria-label": "A name for it", placeholder: "name", autocapitalize: "none", spellcheck: "false" });
    const bind = async () => {
      const wanted = name.value.trim();
      if (!wanted) return name.focus();
      const { Fault } = await this.#source.bind(at, wanted);
      outcome.textContent = Fault?.Message ?? `${wanted} is bound`;
      return Fault ? undefined : this.viewport.focus({ preventScroll: true });
    };
    name.addEventListener("keydown", (event) => {
      if (event.key === "Enter") void bind();
      if (event.key !== "Escape") return;
      event.preventDefault();
      this.viewport.focus();
    });
    fill(this.#picked, value, make("div", "naming", name, button("Name it", bind), outcome));
    if (byKey) name.focus();
    const { HTML = "", Aside = "", Fault } = await this.#source.about(at);
    fill(value, typeset(HTML), Fault ? make("span", "aside", Fault.Message) : typeset(Aside, make("span", "aside")));
    return this.#picked.scrollIntoView({ block: "nearest" });
  }

  /** Moves the frame to a dialog that fills the window, until that is closed. */
  expand() {
    if (document.querySelector("dialog")) return;
    const gap = make("div"), dialog = make("dialog", { class: "permrepl", "aria-label": this.title }, this.#caption?.cloneNode(true));
    gap.style.height = `${this.#element.offsetHeight}px`;
    this.#element.replaceWith(gap);
    dialog.append(this.#element);
    /** @param {HTMLDialogElement | undefined} now */
    const moved = (now) => {
      this.#dialog = now;
      this.#readout.style.minHeight = "";
      this.#expander.textContent = now ? "Close" : "Full screen";
      this.resized();
      this.viewport.focus({ preventScroll: true });
    };
    dialog.addEventListener("close", () => {
      gap.replaceWith(this.#element);
      dialog.remove();
      moved(undefined);
    });
    document.body.appendChild(dialog).showModal();
    moved(dialog);
  }
}

/** The step that each arrow key takes. @type {Record<string, {x: number, y: number} | undefined>} */
export const arrows = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };
