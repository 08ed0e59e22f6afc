// Small helpers for the document. A string given to any of them is text, and never markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, string>} attributes or just the class
 * @param {Child[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === "string" ? { class: attributes } : attributes)) {
    element.setAttribute(name, value);
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces what an element holds.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  const all = new DocumentFragment();
  for (const child of children) if (child) all.append(child);
  element.replaceChildren(all);
}

/**
 * Returns an element of page.html.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function part(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @param {Child} label
 * @param {() => unknown} act
 * @param {string} [meaning] for a label that does not say enough
 */
export function button(label, act, meaning) {
  const made = make("button", meaning ? { type: "button", title: meaning, "aria-label": meaning } : { type: "button" }, label);
  made.addEventListener("click", () => act());
  return made;
}

/**
 * Holds the markup of a value. This is the only place where a string is read as HTML: packages export and typeset
 * wrote it, and have escaped every text in it.
 * @param {string} html
 * @param {HTMLElement} [holder]
 */
export function typeset(html, holder = make("div", "permrepl")) {
  holder.innerHTML = html;
  return holder;
}

/** Returns code in its colours. @param {Span[] | null} spans */
export function coloured(spans) {
  const all = new DocumentFragment();
  for (const { Text, Class } of spans ?? []) all.append(Class ? make("span", `code-${Class}`, Text) : Text);
  return all;
}

/** Has a screen reader say something. @param {string} text */
export function speak(text) {
  const longest = 400, mostWaiting = 10;
  const spoken = part("spoken", HTMLElement);
  spoken.append(make("p", {}, text.length > longest ? `${text.slice(0, longest)}, and more` : text));
  while (spoken.childElementCount > mostWaiting) spoken.firstElementChild?.remove();
}

/** Holds classes that are put on elements together, and taken off together. */
export class Lights {
  /** @type {[Element, string][]} */
  #lit = [];

  /** @param {string} name @param {Iterable<Element | null | undefined>} elements */
  on(name, elements) {
    for (const element of elements) {
      if (!element) continue;
      element.classList.add(name);
      this.#lit.push([element, name]);
    }
  }

  off() {
    for (const [element, name] of this.#lit.splice(0)) element.classList.remove(name);
  }
}

/** @param {number} n @param {string} noun */
export const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

/** Whether the page is inside another. */
export const embedded = window.self !== window.top;
