// The worker in which the engine runs. Its first message is the compiled module, and the others are requests in JSON. It
// posts events in JSON, and throws if the engine ends.

const turns = new MessageChannel(); // unlike a timer, a message has no least delay

/** What the engine is given, and to which it adds `ask`. */
const host = {
  /** @type {(request: string) => void} */
  ask: (request) => void early.push(request),
  /** @param {string} event */
  tell: (event) => postMessage(event),
  /** Calls back once the messages that are waiting have been dealt with. @param {() => void} resume */
  pause(resume) {
    turns.port1.addEventListener("message", resume, { once: true });
    turns.port2.postMessage(null);
  },
};

/** @type {string[]} */
const early = [];

/** @param {WebAssembly.Module} module */
async function start(module) {
  Object.assign(globalThis, { host });
  turns.port1.start();
  const go = new Go();
  const running = go.run(await WebAssembly.instantiate(module, go.importObject));
  for (const request of early.splice(0)) host.ask(request);
  await running;
  throw new Error("it has probably run out of memory");
}

addEventListener("message", ({ data }) => {
  if (typeof data === "string") host.ask(data);
  else start(data).catch(reportError);
});
