// A graph that follows the pointer and the keys. In a lattice a subgroup lights up its conjugates, and all that is above
// and below it. In any other graph a node lights up its edges, and the legend those of one kind.

import { Lights, button, counted, make } from "./dom.js";
import { labelOf, reached, towards, verticesOf } from "./drawing.js";
import { arrows } from "./frame.js";
import { Zoom } from "./zoom.js";

/** @import {Vertex} from "./drawing.js" */
/** @import {Frame} from "./frame.js" */

const zoomStep = 1.4, panStep = 60;

/** @param {SVGSVGElement} svg @param {Frame} frame */
export function explainGraph(svg, frame) {
  const vertices = verticesOf(svg), lights = new Lights(), zoom = new Zoom(svg, () => frame.expanded);
  const isLattice = vertices.some((vertex) => vertex.conjugacyClass);
  const samples = [...svg.querySelectorAll(".legend[data-kind]")];
  const all = [...svg.querySelectorAll("text.key")], keys = all.slice(all.length - samples.length);
  /** @type {Vertex | undefined} */
  let cursor;
  /** @type {Vertex | undefined} */
  let picked;

  /** @param {Vertex} [vertex] */
  function point(vertex) {
    cursor = vertex;
    lights.off();
    if (!vertex) return frame.read();
    lights.on("narrowed", [svg]);
    lights.on("cursor", [vertex.element]);
    const said = [make("strong", {}, labelOf(vertex.element)), vertex.note && make("span", "aside", ` ${vertex.note}`)];
    if (isLattice) {
      lights.on("near", [...reached(vertex, "out"), ...reached(vertex, "back")]);
      lights.on("alike", vertices.filter((other) => other.conjugacyClass === vertex.conjugacyClass).map((other) => other.element));
      said.push(make("span", "unseen", `; ${counted(vertex.back.length, "line")} down and ${vertex.out.length} up`));
    } else {
      lights.on("near", vertex.out.flatMap((arc) => [arc.element, arc.to.element]));
      said.push(...vertex.out.slice(0, 6).map((arc) => make("span", "arc", labelOf(keys[arc.kind]), make("span", "advice", " leads to "), labelOf(arc.to.element))));
    }
    return frame.read(...said);
  }

  /** @param {Vertex | undefined} vertex @param {boolean} byKey */
  function pick(vertex, byKey) {
    picked = vertex === picked && !byKey ? undefined : vertex;
    point(vertex);
    void frame.pick(picked && { Row: picked.index }, byKey);
  }

  /** @param {Vertex | undefined} vertex */
  function visit(vertex) {
    if (!vertex) return;
    point(vertex);
    zoom.reveal(vertex.element);
  }

  /** @param {EventTarget | null} target */
  function vertexAt(target) {
    const index = target instanceof Element && target.closest(".node")?.getAttribute("data-node");
    return index ? vertices[Number(index)] : undefined;
  }

  svg.addEventListener("pointerover", ({ target }) => {
    const kind = samples.findIndex((sample, i) => target instanceof Node && (sample.contains(target) || keys[i]?.contains(target)));
    point(kind < 0 ? (vertexAt(target) ?? picked) : undefined);
    if (kind < 0) return;
    lights.on("narrowed", [svg]);
    lights.on("near", svg.querySelectorAll(`.node, .edge[data-kind="${samples[kind].getAttribute("data-kind")}"]`));
  });
  svg.addEventListener("pointerleave", () => point(picked));
  svg.addEventListener("click", ({ target }) => zoom.dragged || pick(vertexAt(target), false));
  frame.viewport.addEventListener("blur", () => point(picked));
  frame.viewport.addEventListener("keydown", (event) => {
    const { key } = event, step = arrows[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step && event.shiftKey) zoom.pan(-panStep * step.x, -panStep * step.y);
    else if (step) visit(cursor ? towards(vertices, cursor, step) : vertices.at(isLattice ? -1 : 0));
    else if (/^[1-9]$/.test(key)) visit((cursor ?? vertices[0])?.out.find((arc) => arc.kind === Number(key) - 1)?.to);
    else if (key === "Enter" || key === " ") pick(cursor, true);
    else if (key === "Escape" && picked) pick(undefined, true);
    else if (key === "+" || key === "=" || key === "-") zoom.by(key === "-" ? 1 / zoomStep : zoomStep);
    else if (key === "0") zoom.fit();
    else return;
    event.preventDefault();
  });

  svg.querySelector(":scope > title")?.remove(); // the caption says the same
  svg.setAttribute("aria-hidden", "true");
  frame.resized = () => zoom.fit();
  frame.addTools(button("−", () => zoom.by(1 / zoomStep), "Zoom out"), button("+", () => zoom.by(zoomStep), "Zoom in"), button("Fit", () => zoom.fit()));
  frame.describe("graph", `a graph of ${counted(vertices.length, "node")}`,
    isLattice ? "A subgroup lights up its conjugates. Pick one to name it." : "A node shows where its edges lead. Pick one to name it.");
}
