// One life of the engine, in a worker.

import { part } from "./dom.js";
import { compileEngine } from "./unpack.js";

const compiled = compileEngine();
const workerURL = URL.createObjectURL(new Blob([part("worker", HTMLScriptElement).text], { type: "text/javascript" }));

/** @typedef {(event: Told) => void} Listener */

export class Engine {
  #worker = new Worker(workerURL);
  /** @type {Map<number, Listener>} */
  #waiting = new Map();
  #lastID = 0;
  #ended = false;
  #started;

  /**
   * @param {Listener} keep takes the lines of the journal and the files that are written
   * @param {(reason: string) => void} crashed
   */
  constructor(keep, crashed) {
    /** @param {string} reason */
    const crash = (reason) => this.#ended || crashed(reason);
    this.#started = compiled.then((module) => this.#worker.postMessage(module, [])).catch((error) => crash(String(error)));
    this.#worker.addEventListener("message", ({ data }) => {
      /** @type {Told} */
      const event = JSON.parse(data);
      if (!this.#ended) (event.ID ? this.#waiting.get(event.ID) : keep)?.(event);
    });
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      crash((event.message ?? "the browser would not run it").replace(/^(Uncaught )?\w*Error: /, ""));
    });
  }

  /**
   * Returns the last event of a request, or nothing if the engine ends first.
   * @param {Ask} request
   * @param {Listener} [listen] takes the events before that
   * @returns {Promise<Told | undefined>}
   */
  ask(request, listen) {
    const ID = ++this.#lastID;
    return new Promise((resolve) => {
      if (this.#ended) return resolve(undefined);
      this.#waiting.set(ID, (event) => {
        if (event.Kind !== "done") return listen?.(event);
        this.#waiting.delete(ID);
        return resolve(event.ID ? event : undefined);
      });
      return void this.#started.then(() => this.#worker.postMessage(JSON.stringify({ ...request, ID }), []));
    });
  }

  end() {
    this.#ended = true;
    this.#worker.terminate();
    for (const listen of this.#waiting.values()) listen({ Kind: "done" });
  }
}
