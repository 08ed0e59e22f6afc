// A script that is presented one step at a time. The code of a step waits, so that the class can guess its answer.

import { button, coloured, fill, make } from "./dom.js";

/** @import {Room} from "./room.js" */

/** @typedef {{Text?: string, Name?: string}} Script a text, or the name of a file */

export class Lesson {
  element = make("div", { class: "lesson", role: "group", "aria-label": "The next step" });
  /** For each step that is done, the journal before it and the entry that it began. @type {{journal: string, entry: Element}[]} */
  #done = [];
  #moving = Promise.resolve();
  #code = make("pre");
  #count = make("span", "count");
  #back = button("Back", () => this.back());
  #vary = button("Edit", () => this.#room.edit(this.#next.Code), "Edit a copy of this step");
  #run = button("Run step", () => this.on());
  #room;
  #script;
  #steps;

  /** @param {Room} room @param {Script} script @param {Step[]} steps of which the last has no code */
  constructor(room, script, steps) {
    this.#room = room;
    this.#script = script;
    this.#steps = steps;
    this.#run.className = "primary";
    const end = script.Name && button("End", () => { // a link's presentation is left by leaving its session
      room.lesson = undefined;
      room.changed();
    });
    this.element.append(this.#code, make("div", "controls", this.#count, end, this.#back, this.#vary, this.#run));
    room.log.follow(room.log.caption(this.#next));
    this.#update();
  }

  get #next() {
    return this.#steps[this.#done.length];
  }

  #update() {
    const { Code, Spans } = this.#next, done = this.#done.length;
    fill(this.#code, Code ? coloured(Spans) : make("span", "advice", "That was the last step. Type below to go on exploring."));
    this.#count.textContent = Code && `${done + 1} of ${this.#steps.length - 1}`;
    this.#back.disabled = done === 0;
    this.#vary.disabled = this.#run.disabled = !Code;
  }

  /** Runs the next step. One that fails counts as done, since a lesson may show a mistake on purpose. */
  on() {
    this.#moving = this.#moving.then(async () => {
      const { log, work, keeper } = this.#room, { Code, Spans } = this.#next, Step = this.#done.length;
      if (!Code) return;
      const entry = log.entry(Code, Spans);
      log.follow(entry.element);
      if (work.busy) await work.run({ Op: "save" }); // the journal is to hold what was typed before
      const journal = keeper.journal;
      const { Fault } = await this.#room.show({ Op: "step", Step, ...this.#script }, entry);
      if (Fault?.Interrupted) return;
      this.#done.push({ journal, entry: entry.element });
      log.caption(this.#next);
      this.#update();
    });
  }

  /** Undoes the last step, and whatever was typed since. */
  back() {
    this.#moving = this.#moving.then(async () => {
      const last = this.#done.pop();
      if (!last) return;
      this.#room.work.stop();
      while (last.entry.nextSibling) last.entry.nextSibling.remove();
      last.entry.remove();
      this.#update();
      await this.#room.work.restore(last.journal);
    });
  }
}

/** Begins to present a script in a room. @param {Room} room @param {Script} script */
export async function present(room, script) {
  const { Steps, Fault } = await room.work.question({ Op: "steps", ...script });
  if (Steps) room.lesson = new Lesson(room, script, Steps);
  else room.log.entry("").end(Fault);
  room.changed();
}
