// The keys of the prompt, and the way from Enter to a running input.

import { part } from "./dom.js";
import { Editor } from "./editor.js";
import { Recall } from "./history.js";
import { Menu } from "./menu.js";

/** @import {Room} from "./room.js" */

export class Prompt {
  editor = new Editor();
  /** What the engine has said of the text as it is now. @type {Reading | undefined} */
  reading;
  #menu = new Menu(this.editor);
  #recall = new Recall();
  #read = { Text: "", After: "" }; // what that reading is of
  #asking = false;
  // Lines that were entered before the engine had read them wait their turn, as lines typed ahead at a terminal do.
  #turn = Promise.resolve();
  #waiting = 0;
  #carried = ""; // the unfinished lines before them
  #stops = 0;
  #room;
  #changed;

  /** @param {() => Room} room gives the one in use @param {() => void} changed is told of a new reading */
  constructor(room, changed) {
    this.#room = room;
    this.#changed = changed;
    const { area } = this.editor;
    area.addEventListener("keydown", (event) => !event.isComposing && this.key(event) && event.preventDefault());
    for (const kind of ["input", "keyup", "pointerup"]) area.addEventListener(kind, () => void this.#look());
    part("run", HTMLElement).addEventListener("click", () => {
      this.#enter(true);
      area.focus({ preventScroll: true });
    });
  }

  /** Puts code in the prompt, to be changed or run. @param {string} code */
  edit(code) {
    this.editor.area.select();
    this.editor.type(code);
  }

  /** Runs code as if it had been typed, and leaves the prompt as it is. @param {string} code */
  run(code) {
    this.#submit(code, true);
  }

  stop() {
    this.#stops++;
    this.#room().work.stop();
  }

  get #isRead() {
    return this.#read.Text === this.editor.before && this.#read.After === this.editor.after;
  }

  /** Has the engine read the text, with one question under way at a time. */
  async #look() {
    if (this.#asking) return;
    for (this.#asking = true; !this.#isRead; ) {
      const read = { Text: this.editor.before, After: this.editor.after };
      this.reading = (await this.#room().work.question({ Op: "read", ...read })).Reading;
      this.#read = read;
      this.editor.paint(this.reading?.Spans ?? []);
      this.#changed();
    }
    this.#asking = false;
  }

  /**
   * Returns whether a key was taken.
   * @param {{key: string, shiftKey?: boolean, ctrlKey?: boolean, metaKey?: boolean, altKey?: boolean}} event
   */
  key(event) {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event, { text, before, after } = this.editor;
    const plain = !(shiftKey || ctrlKey || metaKey || altKey), { lesson } = this.#room();
    if (this.#menu.key(event)) return true;
    if (key === "Enter" && (shiftKey || altKey)) this.#breakLine();
    else if (key === "Enter") this.#enter(!plain);
    else if (!plain) return false;
    else if (key === "Tab" && /[\p{L}\p{N}_:"./?-]$|\\\S*$|^[:?]\S* +$/u.test(before)) void this.#complete(); // else Tab leaves
    else if (key === "ArrowUp" && (!before.includes("\n") || (!after && this.#recall.holds(text)))) return this.#recalled(-1);
    else if (key === "ArrowDown" && !after.includes("\n")) return this.#recalled(1);
    else if (key === "ArrowRight" && lesson && !text) lesson.on();
    else if (key === "ArrowLeft" && lesson && !text) lesson.back();
    else if (key === "}" && /\n +$/.test(before) && before.endsWith("  ")) this.editor.type("}", 2);
    else return false;
    return true;
  }

  /** @param {1 | -1} step */
  #recalled(step) {
    const line = this.#recall.move(this.editor.text, step);
    if (line !== undefined) this.editor.set(line);
    return line !== undefined;
  }

  async #complete() {
    const { before } = this.editor;
    const { Offer } = await this.#room().work.question({ Op: "complete", Text: before });
    if (Offer && before === this.editor.before) this.#menu.offer(Offer);
  }

  #breakLine() {
    this.editor.type(`\n${(this.#isRead && this.reading?.Indent) || ""}`);
  }

  /** @param {boolean} asItIs even if it is unfinished */
  #enter(asItIs) {
    const { text } = this.editor;
    if (!text.trim() && this.#waiting === 0) return this.#room().lesson?.on();
    if (!asItIs && this.#waiting === 0 && this.#isRead && this.reading?.Unfinished) return this.#breakLine();
    this.editor.set("");
    return this.#submit(text, asItIs);
  }

  /** @param {string} line @param {boolean} asItIs */
  #submit(line, asItIs) {
    const room = this.#room(), stops = this.#stops;
    let entry = room.log.entry(line);
    room.log.follow(entry.element);
    this.#waiting++;
    this.#turn = this.#turn.then(async () => {
      const code = this.#carried + line, { Reading } = await room.work.question({ Op: "read", Text: code });
      this.#waiting--;
      this.#carried = "";
      if (!code.trim()) return entry.element.remove();
      if (Reading?.Unfinished && !asItIs) {
        entry.element.remove();
        if (this.#waiting > 0) return void (this.#carried = `${code}\n`);
        return this.editor.set(`${code}\n${Reading.Indent}${this.editor.text}`);
      }
      if (code !== line) entry.element.replaceWith((entry = room.log.entry(code)).element);
      if (Reading) entry.colour(Reading.Spans);
      this.#recall.add(code);
      return stops === this.#stops ? void room.enter(code, entry) : entry.end({ Message: "", Interrupted: true });
    });
  }
}
