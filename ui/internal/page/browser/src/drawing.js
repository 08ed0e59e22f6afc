// Reads a graph back from its drawing.

import { make } from "./dom.js";

/** @typedef {{element: Element, kind: number, to: Vertex}} Arc */

/**
 * @typedef {object} Vertex
 * @property {number} index in the graph
 * @property {Element} element
 * @property {string} note
 * @property {string | null} conjugacyClass in a lattice
 * @property {Arc[]} out in a lattice these lead up
 * @property {Arc[]} back
 */

/** @param {SVGSVGElement} svg */
export function verticesOf(svg) {
  /** @type {Vertex[]} */
  const vertices = [];
  for (const element of svg.querySelectorAll(".node")) {
    const index = Number(element.getAttribute("data-node")), title = element.querySelector("title");
    vertices[index] = { index, element, note: title?.textContent ?? "", conjugacyClass: element.getAttribute("data-class"), out: [], back: [] };
    title?.remove(); // its tooltip would hide the neighbours
  }
  for (const element of svg.querySelectorAll(".edge")) {
    const [from, to, kind] = ["from", "to", "kind"].map((name) => Number(element.getAttribute(`data-${name}`)));
    vertices[from].out.push({ element, kind, to: vertices[to] });
    vertices[to][element.hasAttribute("data-both") ? "out" : "back"].push({ element, kind, to: vertices[from] });
  }
  for (const vertex of vertices) vertex.out.sort((a, b) => a.kind - b.kind);
  return vertices;
}

/** Returns the text within a part of the drawing as HTML, with its exponents. @param {Element | null | undefined} element */
export function labelOf(element) {
  const text = element?.querySelector("text") ?? element;
  return make("span", "term", ...[...(text?.childNodes ?? [])].map((node) => {
    if (!(node instanceof Element)) return node.textContent;
    const shift = Number.parseFloat(node.getAttribute("dy") ?? "0"), small = node.hasAttribute("font-size");
    return make(small ? (shift > 0 ? "sub" : "sup") : node.hasAttribute("font-style") ? "i" : "span", {}, node.textContent);
  }));
}

/** @param {Vertex} vertex */
function centreOf({ element }) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}

/**
 * Returns the nearest vertex in a direction. A step aside counts for more than one ahead.
 * @param {Vertex[]} vertices
 * @param {Vertex} from
 * @param {{x: number, y: number}} direction
 */
export function towards(vertices, from, direction) {
  const here = centreOf(from), asideCounts = direction.x ? 8 : 0.5;
  let nearest = from, least = Infinity;
  for (const vertex of vertices) {
    const there = centreOf(vertex), x = there.x - here.x, y = there.y - here.y;
    const ahead = x * direction.x + y * direction.y, distance = ahead + asideCounts * Math.abs(x * direction.y - y * direction.x);
    if (ahead > 1 && distance < least) [nearest, least] = [vertex, distance];
  }
  return nearest;
}

/** Returns a vertex with all that it reaches one way, and the edges that lead there. @param {Vertex} from @param {"out" | "back"} way */
export function reached(from, way) {
  const found = new Set([from]);
  for (const vertex of found) for (const arc of vertex[way]) found.add(arc.to);
  return [...found].flatMap((vertex) => [vertex.element, ...vertex[way].map((arc) => arc.element)]);
}
