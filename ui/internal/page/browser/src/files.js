// The view of files and of stored sessions, and the ways to add a file.

import { button, counted, fill, make } from "./dom.js";
import { present } from "./lesson.js";
import { dropSession, keptSessions } from "./store.js";
import { download } from "./transfer.js";

/** @import {View} from "./panel.js" */
/** @import {Room} from "./room.js" */
/** @import {Kept} from "./store.js" */

/** As limit.PageFile. */
const largestFile = 50_000_000;

/** @param {string} name */
const isScript = (name) => /\.(permrepl|journal)$/i.test(name);

/** The code that uses a file. @param {string} name */
const usage = (name) => (isScript(name) ? `:load ${JSON.stringify(name)}` : `read(${JSON.stringify(name)})`);

/** @param {Room} room @param {File[]} files */
export async function upload(room, files) {
  for (const file of files) {
    const content = file.size <= largestFile && (await file.arrayBuffer().catch(() => undefined));
    if (!content) {
      room.log.say("warning", `${file.name} ${content === false ? "is too large for the page" : "cannot be read"}.`);
      continue;
    }
    await room.work.addFile({ name: file.name, data: new Uint8Array(content) });
    room.log.say("notice", `${file.name} is here now: `, button(make("code", {}, usage(file.name)), () => room.edit(usage(file.name))));
  }
  room.changed();
}

/** @param {() => Room} room gives the one in use */
export function acceptDrops(room) {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void upload(room(), [...event.dataTransfer.files]);
  });
}

/** Downloads a session as its script or, for want of one, as its journal. :load takes either. @param {string} script @param {string} journal */
const downloadSession = (script, journal) => (script ? download("session.permrepl", script) : download("session.journal", journal));

/** A button that deletes only when it is pressed twice. @param {() => unknown} act */
function deleter(act) {
  const made = button("Delete", () => (made.matches(".danger") ? act() : Object.assign(made, { className: "danger", textContent: "Delete for good" })));
  return made;
}

/** @param {Room} room @param {() => void} giveWay is called before something is shown in the transcript @returns {View} */
export function filesView(room, giveWay) {
  const files = make("ul", "rows"), sessions = make("div");
  const chooser = make("input", { type: "file", multiple: "", hidden: "" });
  chooser.addEventListener("change", () => void upload(room, [...(chooser.files ?? [])]).then(() => (chooser.value = "")));

  /** @param {string} label @param {() => unknown} act */
  const action = (label, act) => button(label, () => (giveWay(), act()));

  /** @param {[string, Uint8Array<ArrayBuffer>]} file */
  const fileRow = ([Name, data]) => make("li", {},
    make("code", {}, Name), make("span", "summary", counted(data.length, "byte")),
    make("div", "actions",
      action(isScript(Name) ? "Load" : "Read", () => room.edit(usage(Name))),
      Name.endsWith(".permrepl") && action("Run", () => room.play({ Name })),
      Name.endsWith(".permrepl") && action("Present", () => present(room, { Name })),
      button("Download", () => download(Name, data)),
      deleter(() => room.work.removeFile(Name).then(refresh))));

  /** @param {Kept} kept */
  const sessionRow = (kept) => make("li", {},
    new Date(kept.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }),
    make("span", "summary", [kept.title, counted(kept.names, "name")].filter(Boolean).join(", ")),
    make("div", "actions",
      action("Open", () => room.resume(kept).then(refresh)),
      button("Download", () => downloadSession(kept.script, kept.journal)),
      deleter(() => (room.keeper.unstored.delete(kept) ? refresh() : dropSession(kept.id).then(refresh)))));

  async function save() {
    const { Text = "" } = room.work.busy ? {} : await room.work.run({ Op: "save" });
    downloadSession(Text, room.keeper.journal);
  }

  async function begin() {
    await room.resume({ id: "", time: 0, title: "", journal: "", script: "", names: 0 });
    room.log.say("notice", "This is a new session. The last one is under Files.");
    await refresh();
  }

  async function refresh() {
    fill(files, ...[...room.keeper.files].map(fileRow));
    const { keeper } = room, stored = room.title ? [] : await keptSessions();
    const others = [...keeper.unstored, ...stored.filter(({ id, journal }) => journal && id !== keeper.id && id !== keeper.parent?.id)];
    fill(sessions, others.length > 0 && make("div", {}, make("h3", {}, "Earlier sessions"), make("ul", "rows", ...others.map(sessionRow))));
  }

  const element = make("div", {},
    make("p", "advice", "Files stay in this browser. Add one to read it, or drop it on the page. What you export or save appears here."),
    make("div", "actions", button("Add files…", () => chooser.click()), chooser), files,
    make("h3", {}, "This session"),
    make("p", "advice", "It downloads as a script, which :load brings back here or in the terminal."),
    make("div", "actions", button("Download", save), !room.title && action("Begin a new one", begin)),
    sessions);
  return { element, refresh };
}
