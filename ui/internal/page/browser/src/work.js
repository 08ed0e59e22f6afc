// Runs the jobs of a session one at a time. If one cannot be stopped, or crashes the engine, another engine takes over
// and resumes from the journal.

import { Engine } from "./engine.js";
import { fromBase64, toBase64 } from "./transfer.js";

/** @import {Listener} from "./engine.js" */
/** @import {Keeper} from "./keeper.js" */
/** @import {Kept, KeptFile} from "./store.js" */

/** @typedef {{request: Ask, listen?: Listener, finish: Listener}} Job */

/**
 * @typedef {object} Watcher
 * @property {() => void} changed the work began, went on or ended
 * @property {(text: string) => void} warned of something amiss while restoring
 * @property {(left: Kept, why: Fault) => void} setAside a session could not be restored
 */

const graceToStop = 1000; // milliseconds
const graceToRestore = 3000; // so that a second press of Esc does not stop the restoring that the first brought about

/** @param {Fault} Fault @returns {Told} */
const failure = (Fault) => ({ Kind: "done", Fault });
const interrupted = failure({ Message: "interrupted", Interrupted: true });

export class Work {
  /** Counts the engines. The number of a result means nothing to a later one. */
  life = 0;
  /** @type {State | undefined} */
  state;
  /** @type {Progress | undefined} */
  progress;
  /** When the running job began. */
  since = 0;
  /** @type {Job[]} */
  #queue = [];
  /** @type {Job | undefined} */
  #running;
  /** @type {Told | undefined} The answer to every request, once no engine will start. */
  #broken;
  #ending = interrupted; // why the last engine ended
  #keeper;
  #watcher;
  #engine;

  /** @param {Keeper} keeper @param {Watcher} watcher */
  constructor(keeper, watcher) {
    this.#keeper = keeper;
    this.#watcher = watcher;
    this.#engine = this.#start();
  }

  get busy() {
    return this.#running !== undefined;
  }

  get restoring() {
    return this.#running?.request.Op === "open";
  }

  #start() {
    this.life++;
    const engine = new Engine((event) => this.#keep(event), (reason) => this.#crashed(reason));
    for (const [Name, data] of this.#keeper.files) void engine.ask({ Op: "put", Name, Data: toBase64(data) });
    return engine;
  }

  /** @param {Told} event */
  #keep({ Kind, Name = "", Data, Text = "", Fresh }) {
    if (Kind === "file") void this.#keeper.setFile({ name: Name, data: fromBase64(Data) });
    else if (Text) this.#keeper.setJournal(Fresh ? Text : this.#keeper.journal + Text);
  }

  /** @param {string} reason */
  #crashed(reason) {
    if (this.restoring && !this.#running?.request.Text) {
      this.#broken = failure({ Message: `permrepl cannot start in this browser: ${reason}`, Hint: "try a recent Firefox or Chrome" });
      this.#engine.end();
    } else {
      this.#restart(failure({ Message: `the computation crashed: ${reason}`, Hint: "it changed nothing, and your names are kept" }));
    }
  }

  /** @param {Told} ending */
  #restart(ending) {
    this.#ending = ending;
    this.#engine.end();
    this.#engine = this.#start();
    if (!this.restoring) void this.restore(this.#keeper.journal);
  }

  /**
   * Makes the session what a journal says, before any job that is waiting. If that fails, the session is set aside.
   * @param {string} journal
   * @returns {Promise<boolean>}
   */
  restore(journal) {
    return new Promise((resolve) => {
      /** @type {Listener} */
      const finish = ({ Fault }) => {
        if (Fault && !this.#broken && journal) {
          this.#watcher.setAside(this.#keeper.setAside(), Fault);
          void this.restore("");
        } else if (Fault) {
          this.#watcher.warned(Fault.Message);
        } else if (!journal) {
          this.#keeper.setJournal("");
        }
        resolve(!Fault);
      };
      this.#queue.unshift({ request: { Op: "open", Text: journal }, listen: ({ Text = "" }) => this.#watcher.warned(Text), finish });
      void this.#drain();
    });
  }

  /**
   * Queues a job, and returns its last event.
   * @param {Ask} request
   * @param {Listener} [listen] takes its outputs
   * @returns {Promise<Told>}
   */
  run(request, listen) {
    return new Promise((finish) => {
      this.#queue.push({ request, listen, finish });
      void this.#drain();
    });
  }

  async #drain() {
    if (this.#running) return;
    while ((this.#running = this.#queue.shift() ?? this.#saving())) {
      const job = this.#running;
      this.since = performance.now();
      this.progress = undefined;
      this.#watcher.changed();
      const done = await this.#engine.ask(job.request, (event) => {
        if (event.Kind === "progress") this.progress = event.Progress;
        else job.listen?.(event);
      });
      this.state = done?.State ?? this.state;
      job.finish(done ?? this.#broken ?? this.#ending);
    }
    this.#watcher.changed();
  }

  /** Returns the job that brings the saved script up to date, if that is due. @returns {Job | undefined} */
  #saving() {
    if (!this.#keeper.stale) return undefined;
    const keeper = this.#keeper, { journal } = keeper; // it may adopt another session meanwhile
    keeper.stale = false;
    return { request: { Op: "save" }, finish: ({ Text }) => Text && journal === keeper.journal && keeper.setScript(Text, this.state?.Names ?? 0) };
  }

  /** Asks something that needs no turn at the session. @param {Ask} request */
  async question(request) {
    return (await this.#engine.ask(request)) ?? (await this.#engine.ask(request)) ?? this.#broken ?? this.#ending;
  }

  /** Stops the running job, and drops those behind it. */
  stop() {
    const dropped = this.#queue.filter((job) => job.request.Op !== "open"), job = this.#running;
    this.#queue = this.#queue.filter((other) => !dropped.includes(other));
    for (const other of dropped) other.finish(interrupted);
    if (this.restoring && (!job?.request.Text || performance.now() - this.since < graceToRestore)) return;
    let heard = false; // even with no job, work that was abandoned may be holding up the engine
    void this.#engine.ask({ Op: "stop" }).then(() => (heard = true));
    setTimeout(() => (!heard || (job && this.#running === job)) && this.#restart(interrupted), graceToStop);
  }

  /** @param {KeptFile} file */
  addFile(file) {
    void this.#keeper.setFile(file);
    return this.question({ Op: "put", Name: file.name, Data: toBase64(file.data) });
  }

  /** @param {string} name */
  removeFile(name) {
    this.#keeper.removeFile(name);
    return this.question({ Op: "remove", Name: name });
  }

  /** Ends the engine for good. */
  close() {
    this.#broken = interrupted;
    this.#engine.end();
  }
}
