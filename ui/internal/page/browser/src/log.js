// The transcript: each input with what it showed.

import { button, coloured, fill, make, speak } from "./dom.js";

/** @import {Child} from "./dom.js" */

/** Older entries than these are taken off the page, which would else grow slow. */
const mostEntries = 1000;

export class Log {
  element = make("div", { role: "log", "aria-live": "off", "aria-label": "Results" }); // speak() says less than a whole table
  /** @type {HTMLElement | undefined} What the window keeps in sight, until the user scrolls. */
  #followed;
  #edit;

  /** @param {(code: string) => void} edit puts code in the prompt */
  constructor(edit) {
    this.#edit = edit;
    new ResizeObserver(() => this.#scroll()).observe(document.body);
    for (const kind of ["wheel", "touchmove", "pointerdown", "keydown"]) {
      addEventListener(kind, ({ target }) => {
        if (kind !== "keydown" || !(target instanceof HTMLTextAreaElement)) this.#followed = undefined;
      }, { passive: true, capture: true });
    }
  }

  /** Scrolls to the end, but no further than keeps the start of the followed entry in sight, unless its end matters more. */
  #scroll() {
    if (!this.#followed?.isConnected) return;
    const header = document.querySelector("header")?.offsetHeight ?? 0, margin = 8;
    const start = this.#followed.getBoundingClientRect().top + scrollY - header - margin;
    scrollTo({ top: this.#followed.querySelector(".printed, .fault") ? document.body.scrollHeight : start });
  }

  /** @param {HTMLElement | undefined} element */
  follow(element) {
    this.#followed = element;
    this.#scroll();
  }

  /** @template {HTMLElement} T @param {T} element */
  add(element) {
    this.element.append(element);
    if (this.element.childElementCount > mostEntries) this.element.firstElementChild?.remove();
    return element;
  }

  /** Adds a remark of the page's own. @param {"notice" | "warning"} kind @param {Child[]} children */
  say(kind, ...children) {
    const remark = this.add(make("p", `remark ${kind}`, ...children));
    speak(remark.textContent);
    this.follow(remark);
  }

  /** Adds the caption of a step, if it has one. @param {Step} step */
  caption({ Caption }) {
    if (!Caption) return undefined;
    const tags = /** @type {const} */ ({ prose: "p", heading: "h2", item: "p", verbatim: "pre" });
    const blocks = Caption.map(({ Kind, Pieces }) =>
      make(tags[Kind], Kind, ...Pieces.map((piece, i) => (i % 2 ? make("code", {}, piece) : piece))));
    speak(blocks.map((block) => block.textContent).join(" "));
    return this.add(make("div", "words", ...blocks));
  }

  /** Adds an input. Without code, there is only a place for outputs. @param {string} code @param {Span[] | null} [spans] */
  entry(code, spans) {
    const entry = new Entry(code, () => this.#edit(code));
    if (spans) entry.colour(spans);
    this.add(entry.element);
    return entry;
  }
}

export class Entry {
  element = make("section", { class: "entry", "aria-busy": "true" });
  #code = make("code");
  /** @type {HTMLElement | undefined} Where the next printed lines go. */
  #printed;

  /** @param {string} code @param {() => void} edit */
  constructor(code, edit) {
    this.#code.textContent = code;
    if (code) this.element.append(make("div", "asked", make("pre", {}, this.#code), make("div", "tools", button("Edit", edit))));
  }

  /** @param {Span[] | null} spans */
  colour(spans) {
    fill(this.#code, coloured(spans));
  }

  /** @param {HTMLElement} output */
  add(output) {
    this.#printed = undefined;
    this.element.append(output);
  }

  /** Shows an output that is only text. @param {Told} event */
  write({ Kind, Text = "" }) {
    speak(Text);
    if (Kind !== "printed") return this.add(make("p", Kind, Text));
    this.#printed ??= this.element.appendChild(make("pre", "printed"));
    return this.#printed.append(`${Text}\n`);
  }

  /** @param {Fault} [fault] */
  end(fault) {
    this.element.removeAttribute("aria-busy");
    if (!fault) return;
    this.add(faultOf(fault));
    speak(fault.Interrupted ? "interrupted" : `error: ${fault.Message}. ${fault.Hint ?? ""}`);
  }
}

/** @param {Fault} fault */
export function faultOf({ Message, Place, Typed, Line, Underline = "", Callers, Hint, Interrupted }) {
  if (Interrupted) return make("p", "warning", "interrupted");
  return make("div", "fault",
    make("p", {}, make("strong", {}, Place && !Typed ? `${Place}: ` : "error: "), Message),
    Line && excerpt(Line, Underline),
    ...(Callers ?? []).map((call) => make("p", "hint", call)),
    Hint && make("p", "hint", `hint: ${Hint}`));
}

/** Marks the characters under which a terminal would have carets. @param {string} line @param {string} carets */
function excerpt(line, carets) {
  const characters = [...line], from = carets.indexOf("^");
  /** @param {number} start @param {number} [end] */
  const piece = (start, end) => characters.slice(start, end).join("");
  return make("pre", {}, piece(0, from), make("mark", {}, piece(from, carets.length) || " "), piece(carets.length));
}
