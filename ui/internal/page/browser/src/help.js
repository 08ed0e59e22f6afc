// The views of help, of the lessons and of the names, and the greeting.

import { button, fill, make, typeset } from "./dom.js";
import { faultOf } from "./log.js";
import { offerExamples } from "./result.js";

/** @import {View} from "./panel.js" */
/** @import {Room} from "./room.js" */

const keys = [
  ["Enter", "run the input, once it is complete"], ["Shift-Enter", "begin another line"], ["Tab", "complete a name"],
  ["↑ ↓", "recall an earlier input"], ["Esc", "stop the work"], ["F1", "help on the function at the cursor"],
  ["F2", "list the names"], ["Page Down, Page Up", "go on or back in a lesson"],
  ["arrows, Enter", "in a table or a graph: move, and pick"], ["+ − 0", "zoom"], ["1 to 9", "follow a generator in a Cayley graph"],
];

/** @param {Room} room @param {string} query @returns {View} */
export function helpView(room, query) {
  const search = make("input", { type: "search", "aria-label": "Search the help", placeholder: "a function, a topic or a word", autocapitalize: "none" });
  const page = make("div");

  /** @param {string} wanted */
  async function look(wanted) {
    search.value = wanted;
    const { HTML = "", Fault } = await room.work.question({ Op: "help", Text: wanted });
    if (wanted !== search.value) return;
    const found = Fault ? faultOf(Fault) : typeset(HTML);
    offerExamples(found, room.edit);
    for (const head of found.querySelectorAll(".facts th")) { // of a list of topics or of functions
      const name = /^[a-z_0-9]+(?=\(|$)/i.exec(head.textContent)?.[0];
      if (name && (!wanted || head.textContent.includes("("))) fill(head, button(head.textContent, () => look(name).then(() => search.focus())));
    }
    fill(page, found, !wanted && make("h3", {}, "Keys"),
      !wanted && make("dl", {}, ...keys.flatMap(([key, action]) => [make("dt", {}, key), make("dd", {}, action)])));
  }

  search.addEventListener("input", () => void look(search.value));
  void look(query);
  return { element: make("div", "help", search, page) };
}

/** @param {Room} room */
async function lessonLinks(room) {
  const { Lessons = [] } = await room.work.question({ Op: "lessons" });
  return Lessons.map(({ Name, Title }) => make("li", {}, make("a", { href: `#lesson=${Name}` }, Title)));
}

/** @param {Room} room @returns {View} */
export function lessonsView(room) {
  const list = make("ul", "rows");
  void lessonLinks(room).then((links) => fill(list, ...links));
  return { element: make("div", {}, make("p", "advice", "A lesson goes a step at a time, and leaves your own session alone."), list) };
}

/** @param {Room} room @param {(code: string) => void} run @returns {View} */
export function namesView(room, run) {
  const list = make("ul", "rows");
  /** @type {string | undefined} */
  let listed;
  async function refresh() {
    if (listed === room.keeper.journal) return;
    listed = room.keeper.journal;
    const { Names = [], Fault } = await room.work.run({ Op: "names" });
    if (Fault) listed = undefined; // it is asked for again once the work has stopped
    else fill(list, ...Names.map(({ Name, Summary }) => make("li", {}, button(make("code", {}, Name), () => run(Name)), make("span", "summary", Summary))),
      Names.length === 0 && make("li", "advice", "No names are bound yet. G = S4 binds one."));
  }
  return { element: list, refresh };
}

/** Returns some first things to try. @param {Room} room @param {(code: string) => void} run */
export function greeting(room, run) {
  const tips = make("ul", "tips");
  void room.work.question({ Op: "lessons" }).then(({ Tips = [] }) =>
    fill(tips, ...Tips.map(({ Code, Purpose }) => make("li", {}, button(make("code", {}, Code), () => run(Code)), make("span", {}, Purpose)))));
  return make("div", "greeting",
    make("h2", {}, "Finite groups, in the notation of your textbook"),
    make("p", {}, "Type below, try one of these, or take ", make("a", { href: "#lesson=tour" }, "the tour"), ". Everything runs in this page."),
    tips);
}
