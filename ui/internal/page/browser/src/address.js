// What the page opens with: the visitor's own session, or what follows the # in its address.

import { make } from "./dom.js";
import { greeting } from "./help.js";
import { present } from "./lesson.js";
import { dropSession, keptFiles, keptSessions } from "./store.js";
import { toBase64 } from "./transfer.js";

/** @import {Room} from "./room.js" */

/** So many sessions of links and lessons are kept. The visitor's own are never dropped. */
const mostScratch = 20;

/** @typedef {{way: string, text: string}} Link */

/** A % that begins no escape stands for itself, as in a link that was typed. @param {string} hash @returns {Link | undefined} */
export function linkIn(hash) {
  const [, way, text] = /^#(code|demo|try|lesson)=(.*)$/s.exec(hash) ?? [];
  /** @param {string} escapes */
  const decoded = (escapes) => new TextDecoder().decode(Uint8Array.from(escapes.split("%").slice(1), (hex) => Number.parseInt(hex, 16)));
  return way ? { way, text: text.replace(/(%[0-9a-f]{2})+/gi, decoded) } : undefined;
}

/** @param {Room} room @param {Link} link */
export async function openLink(room, { way, text }) {
  void room.work.restore("");
  if (way === "code") return void room.play({ Text: text });
  if (way === "demo") return present(room, { Text: text });
  if (way === "try") return undefined;
  const { Lessons = [] } = await room.work.question({ Op: "lessons" });
  const lesson = Lessons.find(({ Name }) => Name === text);
  if (lesson) return present(room, { Text: lesson.Text });
  return room.log.say("warning", `There is no lesson "${text}". There are `,
    ...Lessons.flatMap(({ Name }, i) => [i > 0 && ", ", make("a", { href: `#lesson=${Name}` }, Name)]), ".");
}

/** Returns the visitor's latest session and their files. */
export async function ownWork() {
  const [sessions, files] = await Promise.all([keptSessions(), keptFiles()]);
  const latest = sessions.find(({ title }) => !title);
  const spent = [...sessions.filter(({ title }) => title).slice(mostScratch), ...sessions.filter((kept) => !kept.journal && kept !== latest)];
  for (const { id } of spent) void dropSession(id);
  return { latest, files };
}

/** @param {Room} room @param {Awaited<ReturnType<typeof ownWork>>} own @param {(code: string) => void} run */
export function openOwn(room, { latest, files }, run) {
  for (const { name, data } of files) {
    room.keeper.files.set(name, data);
    void room.work.question({ Op: "put", Name: name, Data: toBase64(data) });
  }
  if (latest) room.keeper.adopt(latest);
  room.log.add(greeting(room, run));
  void room.restore();
}
