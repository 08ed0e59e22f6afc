// Puts the page together.

import { linkIn, openLink, openOwn, ownWork } from "./address.js";
import { setUpAppearance } from "./appearance.js";
import { setUpDock, showProgress, showStatus } from "./dock.js";
import { embedded, fill, part } from "./dom.js";
import { acceptDrops, filesView } from "./files.js";
import { helpView, lessonsView, namesView } from "./help.js";
import { Panel } from "./panel.js";
import { Prompt } from "./prompt.js";
import { Room } from "./room.js";
import { shareView } from "./share.js";

setUpAppearance();
document.documentElement.dataset.embedded = String(embedded);

/** @type {Room | undefined} The visitor's own, which waits while they are in another. */
let own;
/** @type {Room} The one in use. */
let room;
/** What was at the prompt when they left their own. */
let draft = "";

const prompt = new Prompt(() => room, () => showStatus(prompt.reading, room.work.state));
const panel = new Panel({
  lessons: () => lessonsView(room),
  help: (query) => helpView(room, query),
  names: () => namesView(room, run),
  files: () => filesView(room, () => panel.giveWay()),
  share: () => shareView(room),
});

/** @param {string} code */
function run(code) {
  panel.giveWay();
  prompt.run(code);
}

/** @param {string} code */
function edit(code) {
  panel.giveWay();
  prompt.edit(code);
}

function changed() {
  const { work, lesson } = room, holder = part("lesson", HTMLElement);
  showStatus(prompt.reading, work.state);
  showProgress(work);
  if ((holder.firstChild ?? undefined) !== lesson?.element) fill(holder, lesson?.element);
  if (!work.busy) panel.refresh();
}

/** Goes to the room that the address asks for. */
async function arrive() {
  const link = linkIn(location.hash), stored = link || own ? undefined : await ownWork();
  if (room === own) draft = prompt.editor.text;
  else room.work.close();
  panel.close();
  room = link ? new Room(link.way === "lesson" ? `lesson ${link.text}` : "a link", { edit, changed }) : (own ??= new Room("", { edit, changed }));
  fill(part("logs", HTMLElement), room.log.element);
  part("where", HTMLElement).hidden = !link || embedded;
  part("where-name", HTMLElement).textContent = link?.way === "lesson" ? "Lesson" : "Scratch session";
  Object.assign(part("own-tab", HTMLAnchorElement), { hidden: !embedded, href: location.href });
  if (link) void openLink(room, link);
  else if (stored) openOwn(room, stored, run);
  prompt.editor.set(link?.way === "try" ? link.text : link ? "" : draft);
  changed();
}

/** The keys that work wherever the focus is. Returns whether one was taken. @param {KeyboardEvent} event */
function anywhere({ key, target }) {
  const { lesson, work } = room;
  if (document.querySelector("dialog")) return false;
  if (key === "Escape" && (work.busy || target === prompt.editor.area)) prompt.stop();
  else if (key === "Escape") prompt.editor.area.focus();
  else if (key === "F1") panel.open("help", prompt.reading?.Call.Name);
  else if (key === "F2") panel.open("names");
  else if (key === "PageDown" && lesson) lesson.on(); // as a presenter's remote control sends
  else if (key === "PageUp" && lesson) lesson.back();
  else return false;
  return true;
}

await arrive();
addEventListener("hashchange", () => void arrive().then(focusPrompt));
addEventListener("keydown", (event) => !event.defaultPrevented && anywhere(event) && event.preventDefault());
addEventListener("beforeunload", (event) => !embedded && (own?.keeper.atRisk || room.keeper.atRisk) && event.preventDefault());
setUpDock(prompt);
acceptDrops(() => room);
prompt.editor.area.disabled = false;
focusPrompt();

/** Not within another page, which would scroll, nor on a phone, whose keyboard would hide half the screen. */
function focusPrompt() {
  if (!embedded && !matchMedia("(pointer: coarse)").matches) prompt.editor.area.focus({ preventScroll: true });
}
