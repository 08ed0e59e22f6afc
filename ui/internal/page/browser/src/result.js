// A value in the transcript, with the means to copy it, download it and see more of it.

import { explainCayley } from "./cayley.js";
import { button, make, speak, typeset } from "./dom.js";
import { Frame } from "./frame.js";
import { explainGraph } from "./graph.js";
import { faultOf } from "./log.js";
import { explainTable } from "./table.js";
import { copy, download, fromBase64 } from "./transfer.js";

/** @import {Work} from "./work.js" */

/**
 * What a result needs of the page.
 * @typedef {object} Owner
 * @property {Work} work
 * @property {(request: Ask) => Promise<Told>} bind runs a request that binds a name, and shows the binding
 * @property {(code: string) => void} edit puts code in the prompt
 */

/**
 * Shows a value.
 * @param {Told} event
 * @param {Owner} owner
 * @param {(element: HTMLElement) => void} place puts it in the document, where its figures can be measured
 */
export function showResult(event, owner, place) {
  const { work } = owner, life = work.life;
  /** @param {Ask} request */
  const aboutIt = (request) => ({ ...request, Result: life === work.life ? event.Result : 0 });
  const value = typeset(event.HTML ?? "");
  const isFormula = value.childElementCount === 1 && value.firstElementChild?.matches(".formula");
  const name = event.Name && make("span", "bound", make("var", {}, event.Name), " = ");
  const remark = event.Aside && typeset(event.Aside, make("span", "aside"));
  if (isFormula) value.firstElementChild?.prepend(name || "");
  else value.prepend(name || "");
  if (isFormula) value.firstElementChild?.append(" ", remark || "");
  else value.append(remark || "");
  const element = make("div", "result", value);

  /** Runs a job on the value, and shows why if it fails. @param {Ask} request */
  async function ask(request) {
    const done = await work.run(aboutIt(request));
    element.querySelector(":scope > .fault, :scope > .warning")?.remove();
    if (!done.Fault) return done;
    element.append(faultOf(done.Fault));
    return undefined;
  }

  async function more() {
    const longer = await ask({ Op: "more" });
    if (longer) showResult({ ...longer, Name: event.Name }, owner, (next) => element.replaceWith(next));
  }

  if (event.Shortened) element.append(make("p", "notice", "This is shortened. ", button("Show more", more)));
  const menu = element.appendChild(saving(event, ask));
  offerExamples(value, owner.edit);
  place(element);

  const frames = [...value.querySelectorAll("[data-figure]")].map((figure) => {
    const Figure = Number(figure.getAttribute("data-figure"));
    const frame = new Frame(figure, {
      about: (at) => work.run(aboutIt({ Op: "about", Figure, ...at })),
      bind: (at, Name) => owner.bind(aboutIt({ Op: "bind", Figure, Name, ...at })),
    });
    if (figure instanceof SVGSVGElement) explainGraph(figure, frame);
    else if (figure instanceof HTMLTableElement) (figure.matches(".cayley") ? explainCayley : explainTable)(figure, frame);
    return frame;
  });
  const isFigure = frames.length > 0 && !value.querySelector(".report");
  speak(isFigure ? frames.map((frame) => frame.title).join(". ") : [event.Name && `${event.Name} =`, event.Text ?? value.textContent, event.Remark].join(" "));
  if (isFigure && frames.length === 1) frames[0].addTools(menu);
  if (event.View && isFigure) frames[0].expand();
}

/** Makes the examples in a page of help into buttons. @param {Element} page @param {(code: string) => void} use */
export function offerExamples(page, use) {
  for (const code of page.querySelectorAll(".example > code")) {
    code.before(button("Try", () => use(code.textContent)));
  }
}

/**
 * Returns the menu that copies or downloads a value.
 * @param {Told} event
 * @param {(request: Ask) => Promise<Told | undefined>} ask
 */
function saving({ Name, Formats = [] }, ask) {
  const choices = make("div", "choices");
  const menu = make("details", "tools saving", make("summary", {}, "Export"), choices);

  /** @param {string} label @param {string} format */
  function copier(label, format) {
    const pressed = button(label, async () => {
      const done = await ask({ Op: "export", Text: format });
      if (done) await copy(new TextDecoder().decode(fromBase64(done.Data)).trimEnd(), pressed);
    });
    return pressed;
  }

  /** @param {string} ending */
  function downloader(ending) {
    const file = (Name || "result") + ending;
    return button(ending, async () => {
      const done = await ask({ Op: "export", Name: file });
      if (done) download(file, fromBase64(done.Data));
    }, `Download as ${ending}`);
  }

  menu.addEventListener("toggle", () => choices.append(
    make("p", {}, "Copy as ", copier("text", "text"), copier("LaTeX", "latex"), copier("Markdown", "markdown")),
    make("p", {}, "Download ", ...Formats.map(downloader))), { once: true });
  menu.addEventListener("keydown", (pressed) => {
    if (pressed.key !== "Escape" || !menu.open) return;
    pressed.preventDefault();
    menu.open = false;
  });
  menu.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !menu.contains(relatedTarget)) menu.open = false;
  });
  menu.addEventListener("mouseleave", () => (menu.open = false));
  return menu;
}
