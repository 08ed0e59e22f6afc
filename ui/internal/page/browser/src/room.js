// A session with its transcript. The visitor has one of their own, and a link or a lesson gets another.

import { choose } from "./appearance.js";
import { button, counted, embedded, make } from "./dom.js";
import { Keeper } from "./keeper.js";
import { Log } from "./log.js";
import { showResult } from "./result.js";
import { Work } from "./work.js";

/** @import {Lesson} from "./lesson.js" */
/** @import {Entry} from "./log.js" */
/** @import {Kept} from "./store.js" */

/**
 * What a room needs of the page.
 * @typedef {object} House
 * @property {(code: string) => void} edit puts code in the prompt
 * @property {() => void} changed
 */

export class Room {
  /** @type {Lesson | undefined} */
  lesson;

  /** @param {string} title is empty for the visitor's own @param {House} house */
  constructor(title, house) {
    this.title = title;
    this.edit = house.edit;
    this.changed = house.changed;
    this.log = new Log(house.edit);
    this.keeper = new Keeper(title, () => (title && embedded) ||
      this.log.say("warning", "This browser is not keeping your work, so download it under Files before you leave."));
    this.work = new Work(this.keeper, {
      changed: house.changed,
      warned: (text) => this.log.say("warning", text),
      setAside: (left, why) => this.log.say("warning",
        `Your session was not restored (${why.Message}). It is kept under Files, and this one is empty. `,
        button("Try again", () => this.resume(left))),
    });
  }

  /** Goes on with a stored session. The present one is left in the store. @param {Kept} kept */
  async resume(kept) {
    this.lesson = undefined;
    this.work.stop();
    await this.work.run({ Op: "names", Text: "only" }); // waits for whatever is stopping
    if (this.keeper.journal) this.keeper.setAside();
    this.keeper.adopt(kept);
    if (await this.restore()) await this.keeper.store();
  }

  /** Brings back what the keeper holds, and says which names are back. */
  async restore() {
    const mostNamed = 12, place = this.log.add(make("p", "remark notice"));
    if (!(await this.work.restore(this.keeper.journal))) return false;
    const { Names = [] } = await this.work.run({ Op: "names", Text: "only" });
    const names = Names.slice(0, mostNamed).map(({ Name }) => Name).join(", "), others = Names.length - mostNamed;
    if (names) place.append("Your session is back, with ", make("code", {}, names), others > 0 ? ` and ${counted(others, "more name")}.` : ".");
    return true;
  }

  /**
   * Runs a request, and shows what comes of it in an entry. Each step of a script begins another.
   * @param {Ask} request
   * @param {Entry} [entry]
   */
  async show(request, entry) {
    const current = () => (entry ??= this.log.entry(""));
    const done = await this.work.run(request, (event) => {
      if (event.Kind === "value") return showResult(event, this, (element) => current().add(element));
      const [step] = event.Steps ?? [];
      if (!step) return current().write(event);
      entry?.end();
      this.log.caption(step);
      return void (entry = step.Code ? this.log.entry(step.Code, step.Spans) : undefined);
    });
    if (entry || (done.Fault && request.Op !== "bind")) current().end(done.Fault);
    return done;
  }

  /** Runs what the visitor typed. @param {string} code @param {Entry} entry */
  async enter(code, entry) {
    this.keeper.want();
    this.log.follow(entry.element);
    const { State, Fault } = await this.show({ Op: "enter", Text: code }, entry);
    if (!Fault && /^\s*:set\s+theme\s+\S/.test(code)) choose("dark", State?.Theme === "dark");
  }

  /** @param {Ask} request */
  bind(request) {
    this.keeper.want();
    return this.show(request);
  }

  /** Runs a script, which is a Text or the Name of a file. @param {{Text?: string, Name?: string}} script */
  play(script) {
    this.log.follow(this.log.add(make("div")));
    return this.show({ Op: "play", ...script });
  }
}
