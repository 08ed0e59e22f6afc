// A Cayley table. A cell reads as a product, and the heads that are picked light up the subgroup that they generate.

import { Lights, button, counted, make } from "./dom.js";
import { Grid } from "./table.js";

/** @import {Frame} from "./frame.js" */

/** A larger table begins with colours alone, in which its pattern can be seen whole. */
const mostWithLabels = 32;

/**
 * Returns the closure of some elements under a product, or nothing if it leaves the table. In a finite group that is the
 * subgroup which they generate.
 * @param {number[]} generators
 * @param {(a: number, b: number) => number | undefined} product
 */
function generated(generators, product) {
  const found = new Set(generators);
  for (const x of found) { // a Set also visits what is added meanwhile
    for (const s of generators) {
      const y = product(x, s);
      if (y === undefined) return undefined;
      found.add(y);
    }
  }
  return found;
}

/** @param {HTMLTableElement} table @param {Frame} frame */
export function explainCayley(table, frame) {
  const grid = new Grid(table, frame), subgroupLights = new Lights();
  const sign = grid.cell(-1, -1)?.textContent.trim().replace("*", "·") || "·";
  /** @type {Set<number>} */
  const generators = new Set();
  /** @type {Set<number> | undefined} */
  let subgroup;

  /** @param {Element | undefined} cell */
  const label = (cell) => make("span", "term", ...[...(cell?.childNodes ?? [])].map((node) => node.cloneNode(true)));
  /** @param {number} element */
  const name = (element) => label(grid.cell(-1, element) ?? grid.cell(element, -1));
  /** @param {number} a @param {number} b */
  function product(a, b) {
    const element = grid.cell(a, b)?.dataset.e;
    return element === undefined ? undefined : Number(element);
  }

  function readSubgroup() {
    if (generators.size === 0) return frame.read();
    const names = [...generators].flatMap((x, i) => [i > 0 && ", ", name(x)]);
    return frame.read("⟨", ...names, "⟩ ", subgroup ? `has ${counted(subgroup.size, "element")}` : "goes beyond this table");
  }

  grid.pointed = (at) => {
    if (!at) return readSubgroup();
    const { row, column } = at, cell = grid.cell(row, column), element = cell?.dataset.e;
    if (element) grid.lights.on("alike", table.querySelectorAll(`td[data-e="${element}"]`));
    if (row >= 0 && column >= 0) return frame.read(name(row), ` ${sign} `, name(column), " = ", make("strong", {}, label(cell)));
    if (generators.has(Number(element))) return readSubgroup();
    const powers = generated([Number(element)], product);
    return frame.read(label(cell), powers && ` has order ${powers.size}`);
  };

  grid.pickedHead = ({ row, column }) => {
    const element = Math.max(row, column);
    if (!generators.delete(element)) generators.add(element);
    subgroup = generated([...generators], product);
    subgroupLights.off();
    const members = [...(subgroup ?? [])];
    if (members.length > 0) subgroupLights.on("narrowed", [table]);
    for (const x of members) subgroupLights.on("member", [grid.cell(-1, x), grid.cell(x, -1), ...members.map((y) => grid.cell(x, y))]);
    for (const x of generators) subgroupLights.on("generator", [grid.cell(-1, x), grid.cell(x, -1)]);
    readSubgroup();
  };

  /** @param {boolean} shown */
  function showLabels(shown) {
    if (!shown && !table.querySelector(".rule-above")) { // the usual hues set neighbours apart, which would hide the pattern
      for (const cell of table.querySelectorAll("[data-e]")) {
        if (cell instanceof HTMLElement) cell.style.setProperty("--shade", String((300 * Number(cell.dataset.e)) / grid.width));
      }
    }
    table.classList.toggle("mosaic", !shown);
    table.style.setProperty("--side", String(Math.max(grid.width, grid.height) + 1));
    labels.setAttribute("aria-pressed", String(shown));
    grid.fit();
  }
  const labels = button("Labels", () => showLabels(table.matches(".mosaic")));
  frame.addTools(labels, ...grid.zoomTools());
  frame.describe("table", `a Cayley table of ${counted(grid.height, "element")}`, "Point at a cell for its product. Pick heads to generate a subgroup.");
  showLabels(grid.width <= mostWithLabels);
}
