// The earlier inputs, which Up and Down go through.

import { prefer, preference } from "./store.js";

const mostKept = 500, longestKept = 4000;

/** @returns {string[]} */
function stored() {
  try {
    const lines = JSON.parse(preference("history") ?? "[]");
    return Array.isArray(lines) ? lines.map(String) : [];
  } catch {
    return [];
  }
}

export class Recall {
  #lines = stored();
  #at = this.#lines.length;
  /** What was typed before the first Up. Only the lines that start with it are recalled. */
  #typed = "";

  /** @param {string} line */
  add(line) {
    if (line !== this.#lines.at(-1)) {
      this.#lines.push(line);
      if (line.length <= longestKept) prefer("history", JSON.stringify([...stored(), line].slice(-mostKept)));
    }
    this.#at = this.#lines.length;
  }

  /** Whether the text is one that was recalled, and has not been edited. @param {string} text */
  holds(text) {
    return this.#lines[this.#at] === text;
  }

  /** Returns the text that follows on the present one, if any does. @param {string} text @param {1 | -1} step */
  move(text, step) {
    if (!this.holds(text)) [this.#typed, this.#at] = [text, this.#lines.length];
    for (let at = this.#at + step; at >= 0 && at <= this.#lines.length; at += step) {
      const line = this.#lines[at] ?? this.#typed;
      if (line.startsWith(this.#typed) && line !== text) {
        this.#at = at;
        return line;
      }
    }
    return undefined;
  }
}
