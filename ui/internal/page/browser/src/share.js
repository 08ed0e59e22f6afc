// The view that makes a link, or a cell for another page, out of some code.

import { button, make } from "./dom.js";
import { copy } from "./transfer.js";

/** @import {View} from "./panel.js" */
/** @import {Room} from "./room.js" */

const ways = [["code", "runs it"], ["demo", "presents it a step at a time"], ["try", "leaves it waiting at the prompt"]];

/** Also escapes what a mail or Markdown would take for the end of the link. @param {string} code */
function escaped(code) {
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(code));
  return encodeURIComponent(wellFormed).replace(/[!'()*]|\.$/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** @param {Room} room @returns {View} */
export function shareView(room) {
  const code = make("textarea", { rows: "8", spellcheck: "false", "aria-label": "The code to share" });
  const way = make("select", {}, ...ways.map(([value, meaning]) => make("option", { value }, meaning)));
  const link = make("a", { class: "link", target: "_blank", rel: "noopener" });
  const update = () => (link.textContent = link.href = `${location.href.split("#")[0]}#${way.value}=${escaped(code.value)}`);
  const cell = () => make("iframe", { src: link.href, title: "permrepl", width: "100%", height: "600", style: "border: 1px solid #8886" }).outerHTML;
  const copyLink = button("Copy the link", () => copy(link.href, copyLink));
  const copyCell = button("Copy a cell for a web page", () => copy(cell(), copyCell));
  copyLink.className = "primary";
  for (const field of [code, way]) field.addEventListener("input", update);
  void room.work.run({ Op: "share" }).then(({ Text = "" }) => {
    code.value ||= Text;
    update();
  });
  return {
    element: make("div", "share",
      make("p", "advice", "The link holds this code, which begins as that of your session. Comments become captions."),
      code, make("label", {}, "Opening the link ", way), link, make("div", "actions", copyLink, copyCell),
      location.protocol === "file:" && make("p", "advice", "This page is a file on your disk. For others to open its links, put it on any web server.")),
  };
}
