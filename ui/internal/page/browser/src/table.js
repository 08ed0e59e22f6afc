// A table that follows the pointer and the arrow keys.

import { Lights, button, counted } from "./dom.js";
import { arrows } from "./frame.js";

/** @import {Frame} from "./frame.js" */

/** @typedef {{row: number, column: number}} Cell counted without the heads, which are at -1 */

/** The cells of a table, and the cursor among them. */
export class Grid {
  /** Is called when the cursor moves, or leaves. @type {(at?: Cell) => void} */
  pointed = () => {};
  /** Is called when a head is picked. Without it, the cursor keeps off the heads. @type {((at: Cell) => void) | undefined} */
  pickedHead;
  lights = new Lights();
  /** @type {Cell | undefined} */
  #cursor;
  /** @type {Cell | undefined} The cursor returns to it. */
  #picked;
  #scale = 1;
  #table;
  #frame;
  #left;

  /** @param {HTMLTableElement} table @param {Frame} frame */
  constructor(table, frame) {
    this.#table = table;
    this.#frame = frame;
    this.rows = [...table.tBodies[0].rows];
    this.#left = this.rows[0]?.cells[0]?.matches("th") ? 1 : 0;
    this.height = this.rows.length;
    this.width = (this.rows[0]?.cells.length ?? 0) - this.#left;
    table.addEventListener("pointerover", ({ target }) => this.#point(this.#find(target) ?? this.#picked));
    table.addEventListener("pointerleave", () => this.#point(this.#picked));
    table.addEventListener("click", ({ target }) => getSelection()?.isCollapsed !== false && this.#pick(this.#find(target), false));
    frame.viewport.addEventListener("keydown", (event) => this.#key(event) && event.preventDefault());
    frame.viewport.addEventListener("blur", () => this.#point(this.#picked));
    frame.resized = () => this.fit();
  }

  /** @param {number} row @param {number} column @returns {HTMLTableCellElement | undefined} */
  cell(row, column) {
    return (row < 0 ? this.#table.tHead?.rows[0] : this.rows[row])?.cells[column + this.#left];
  }

  /** @param {EventTarget | null} target @returns {Cell | undefined} */
  #find(target) {
    const cell = target instanceof Element ? target.closest("td, th") : null;
    if (!(cell instanceof HTMLTableCellElement && cell.parentElement instanceof HTMLTableRowElement)) return undefined;
    const at = { row: this.rows.indexOf(cell.parentElement), column: cell.cellIndex - this.#left };
    return (this.pickedHead ? Math.max : Math.min)(at.row, at.column) >= 0 ? at : undefined;
  }

  /** @param {Cell} [at] */
  #point(at) {
    this.#cursor = at;
    this.lights.off();
    if (at) {
      this.lights.on("cursor", [this.cell(at.row, at.column)]);
      this.lights.on("heading", [at.row >= 0 ? this.cell(at.row, -1) : null, at.column >= 0 ? this.cell(-1, at.column) : null]);
    }
    this.pointed(at);
  }

  /** @param {Cell | undefined} at @param {boolean} byKey */
  #pick(at, byKey) {
    if (at && Math.min(at.row, at.column) < 0) return this.pickedHead?.(at);
    const again = !byKey && at?.row === this.#picked?.row && at?.column === this.#picked?.column;
    this.#picked = again ? undefined : at;
    this.#point(at);
    return void this.#frame.pick(this.#picked && { Row: this.#picked.row, Column: this.#picked.column }, byKey);
  }

  /** Returns whether the key was taken. @param {KeyboardEvent} event */
  #key({ key, ctrlKey, metaKey, altKey }) {
    const step = arrows[key], least = this.pickedHead ? -1 : 0;
    if (ctrlKey || metaKey || altKey || this.width < 1) return false;
    if (step) {
      const from = this.#cursor ?? { row: -step.y, column: -step.x };
      const row = Math.min(Math.max(from.row + step.y, least), this.height - 1);
      const column = Math.min(Math.max(from.column + step.x, least), this.width - 1);
      if (Math.max(row, column) >= 0) this.#point({ row, column });
      this.cell(row, column)?.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (key === "Enter" || key === " ") this.#pick(this.#cursor, true);
    else if (key === "Escape" && this.#picked) this.#pick(undefined, true);
    else if (key === "+" || key === "=" || key === "-") this.zoom(key === "-" ? -1 : 1);
    else return false;
    return true;
  }

  /** @param {number} steps */
  zoom(steps) {
    this.#setScale(this.#scale * 1.2 ** steps);
  }

  /** @param {number} scale */
  #setScale(scale) {
    this.#scale = Math.min(Math.max(scale, 0.2), 4);
    this.#table.style.setProperty("--scale", String(this.#scale));
  }

  /** Makes the table fit its room, as far as it stays legible. */
  fit() {
    const { viewport, expanded } = this.#frame, most = expanded ? 2.4 : 1, slack = 0.97, legible = 12; // pixels
    this.#setScale(1);
    const least = expanded ? legible / Number.parseFloat(getComputedStyle(this.#table).fontSize) : 0.75;
    const across = viewport.clientWidth / this.#table.offsetWidth, down = viewport.clientHeight / this.#table.offsetHeight;
    const room = Math.min(across, expanded ? down : Infinity);
    if (room < 1 || expanded) this.#setScale(Math.min(Math.max(slack * room, least), most));
  }

  zoomTools() {
    return [button("−", () => this.zoom(-1), "Smaller"), button("+", () => this.zoom(1), "Larger")];
  }
}

/** @param {HTMLTableElement} table @param {Frame} frame */
export function explainTable(table, frame) {
  const grid = new Grid(table, frame);
  frame.describe("table", `a table of ${counted(grid.height, "row")} and ${counted(grid.width, "column")}`, "");
  grid.pointed = (at) => {
    if (!at) return frame.read();
    grid.lights.on("crossing", [grid.rows[at.row]]);
    const cells = [grid.cell(at.row, -1), grid.cell(-1, at.column), grid.cell(at.row, at.column)];
    return frame.read(cells.filter(Boolean).map((cell) => cell?.textContent).join(", "));
  };
  grid.fit();
}
