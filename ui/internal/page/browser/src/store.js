// What the browser keeps between visits: sessions and files in IndexedDB, and a few preferences in localStorage.

/**
 * A session. Each visit writes one of its own, so that two tabs never overwrite each other.
 * @typedef {object} Kept
 * @property {string} id
 * @property {number} time of the last change
 * @property {string} title of a link or a lesson; empty for the visitor's own session
 * @property {string} journal up to date after each statement
 * @property {string} script as :save writes it; empty from a statement to the end of its input
 * @property {number} names how many are bound
 */

/** @typedef {{name: string, data: Uint8Array<ArrayBuffer>}} KeptFile */

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });
}

async function openDatabase() {
  const request = indexedDB.open("permrepl", 1);
  request.addEventListener("upgradeneeded", () => {
    request.result.createObjectStore("sessions", { keyPath: "id" });
    request.result.createObjectStore("files", { keyPath: "name" });
  });
  return outcome(request);
}

/** It is null where the browser keeps nothing, as in a sandboxed frame. */
const database = openDatabase().catch(() => null);

/** @template T @param {"sessions" | "files"} name @returns {Promise<T[]>} */
async function all(name) {
  const db = await database;
  return db ? outcome(db.transaction(name).objectStore(name).getAll()).catch(() => []) : [];
}

/**
 * Makes a change in one transaction, and returns whether it was kept.
 * @param {"sessions" | "files"} name
 * @param {(store: IDBObjectStore) => void} act
 * @returns {Promise<boolean>}
 */
async function change(name, act) {
  try {
    const transaction = (await database)?.transaction(name, "readwrite");
    if (!transaction) return false;
    act(transaction.objectStore(name));
    return await new Promise((resolve) => {
      transaction.addEventListener("complete", () => resolve(true));
      transaction.addEventListener("abort", () => resolve(false));
    });
  } catch {
    return false;
  }
}

/** Returns the sessions, newest first. @returns {Promise<Kept[]>} */
export async function keptSessions() {
  /** @type {Kept[]} */
  const sessions = await all("sessions");
  return sessions.toSorted((a, b) => b.time - a.time);
}

/**
 * Keeps a session, in place of the one from which it was restored unless another tab has gone on with that.
 * @param {Kept} session
 * @param {Kept} [parent]
 */
export function keepSession(session, parent) {
  return change("sessions", (store) => {
    store.put(session);
    if (!parent) return store.transaction.commit(); // at once, in case the tab is closing
    const found = store.get(parent.id);
    return found.addEventListener("success", () => found.result?.journal === parent.journal && store.delete(parent.id));
  });
}

/** @param {string} id */
export const dropSession = (id) => change("sessions", (store) => store.delete(id));

/** @returns {Promise<KeptFile[]>} */
export const keptFiles = () => all("files");

/** @param {KeptFile} file */
export const keepFile = (file) => change("files", (store) => store.put(file));

/** @param {string} name */
export const dropFile = (name) => change("files", (store) => store.delete(name));

/** @param {string} name */
export function preference(name) {
  try {
    return localStorage.getItem(`permrepl-${name}`);
  } catch {
    return null;
  }
}

/** @param {string} name @param {string} value */
export function prefer(name, value) {
  try {
    localStorage.setItem(`permrepl-${name}`, value);
  } catch { /* it then holds for this visit only */ }
}
