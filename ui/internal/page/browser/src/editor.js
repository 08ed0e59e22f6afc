// The textarea. Its own text is transparent, and a copy in colours lies under it and gives it its height.

import { coloured, fill, part } from "./dom.js";

export class Editor {
  area = part("input", HTMLTextAreaElement);
  #mirror = part("mirror", HTMLElement);
  /** @type {Span[]} */
  #spans = [];

  constructor() {
    this.area.addEventListener("input", () => this.paint());
    this.area.addEventListener("scroll", () => (this.#mirror.scrollTop = this.area.scrollTop));
  }

  get text() {
    return this.area.value;
  }

  get before() {
    return this.text.slice(0, this.area.selectionStart);
  }

  get after() {
    return this.text.slice(this.area.selectionStart);
  }

  /** Replaces the whole text, and leaves the cursor at its end. @param {string} text */
  set(text) {
    this.area.value = text;
    this.area.dispatchEvent(new Event("input"));
  }

  /** Types a text in place of the selection, and of so many characters before it. @param {string} text */
  type(text, replaced = 0) {
    this.area.focus({ preventScroll: true });
    this.area.selectionStart -= replaced;
    if (document.execCommand("insertText", false, text)) return; // the only way that can be undone
    this.area.setRangeText(text, this.area.selectionStart, this.area.selectionEnd, "end");
    this.area.dispatchEvent(new Event("input"));
  }

  /** Colours the text. Until the spans for it arrive, the last ones serve as far as they agree. @param {Span[]} [spans] */
  paint(spans = this.#spans) {
    const { text } = this, agreeing = [];
    let at = 0;
    for (const span of (this.#spans = spans)) {
      if (!text.startsWith(span.Text, at)) break;
      agreeing.push(span);
      at += span.Text.length;
    }
    fill(this.#mirror, coloured(agreeing), `${text.slice(at)}\n`);
    this.#mirror.scrollTop = this.area.scrollTop;
  }
}
