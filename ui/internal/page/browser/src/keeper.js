// The part of a session that outlives its engine, and the tab: its journal and its files.

import { dropFile, keepFile, keepSession } from "./store.js";

/** @import {Kept, KeptFile} from "./store.js" */

const newID = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

export class Keeper {
  /** @type {Map<string, Uint8Array<ArrayBuffer>>} */
  files = new Map();
  id = newID();
  journal = "";
  /** Whether the saved script is yet to be made from the journal. */
  stale = false;
  /** @type {Kept | undefined} */
  parent;
  /** The sessions that were left, and that the browser has not stored. @type {Set<Kept>} */
  unstored = new Set();
  #script = "";
  #time = 0;
  #refused = false; // the last write
  #names = 0;
  #title;
  #wanted;
  #writing = false;
  #again = false;
  #failed;

  /**
   * @param {string} title of a link or a lesson, whose session has files of its own and is stored only once it is `wanted`
   * @param {() => void} failed is told the first time that the browser does not keep something
   */
  constructor(title, failed) {
    this.#title = title;
    this.#wanted = !title;
    this.#failed = () => {
      this.#failed = () => {};
      failed();
    };
  }

  /** Goes on from a stored session. @param {Kept} parent */
  adopt(parent) {
    this.parent = parent;
    this.journal = parent.journal;
    this.#script = parent.script;
    this.#names = parent.names;
    this.stale = Boolean(parent.journal) && !parent.script;
    this.unstored.delete(parent);
  }

  /** Whether closing the tab would lose work. */
  get atRisk() {
    return this.unstored.size > 0 || (this.#refused && this.journal !== "");
  }

  /** Says that the visitor has done work of their own here. */
  want() {
    this.#wanted = true;
  }

  /** @param {string} journal */
  setJournal(journal) {
    if (journal === this.journal) return;
    this.journal = journal;
    this.#script = "";
    this.stale = true;
    void this.store();
  }

  /** @param {string} script @param {number} names */
  setScript(script, names) {
    this.#script = script;
    this.#names = names;
    this.stale = false;
    void this.store();
  }

  /** Stores the session, goes on with an empty one, and returns the one that was left. */
  setAside() {
    const left = this.#record();
    this.unstored.add(left);
    void keepSession(left, this.parent).then((stored) => stored && this.unstored.delete(left));
    this.id = newID();
    this.parent = undefined;
    this.journal = "";
    this.setScript("", 0);
    return left;
  }

  /** @returns {Kept} */
  #record() {
    this.#time = Math.max(Date.now(), this.#time + 1); // a session that was left is older than the next
    return { id: this.id, time: this.#time, title: this.#title, journal: this.journal, script: this.#script, names: this.#names };
  }

  /** Writes the session, and again if it changes meanwhile. */
  async store() {
    this.#again = this.#wanted;
    if (this.#writing) return;
    this.#writing = true;
    while (this.#again) {
      const parent = this.parent;
      this.parent = undefined;
      this.#again = false;
      this.#refused = !(await keepSession(this.#record(), parent));
      if (this.#refused) this.#failed();
    }
    this.#writing = false;
  }

  /** @param {KeptFile} file */
  async setFile(file) {
    this.files.set(file.name, file.data);
    if (!this.#title && !(await keepFile(file))) this.#failed();
  }

  /** @param {string} name */
  removeFile(name) {
    this.files.delete(name);
    if (!this.#title) void dropFile(name);
  }
}
