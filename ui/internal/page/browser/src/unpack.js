// Compiles the engine, which tools/web has gzipped and written into the page in base 85.

import { part } from "./dom.js";

/** The digits run from "(" to "|", but that "~" stands for "<". @param {Uint8Array} digits */
function decode(digits) {
  const zero = 40, tilde = 126, less = 60;
  const words = new DataView(new ArrayBuffer((digits.length / 5) * 4));
  for (let from = 0, to = 0; from < digits.length; to += 4) {
    let word = 0;
    for (const end = from + 5; from < end; from++) word = word * 85 + (digits[from] === tilde ? less : digits[from]) - zero;
    words.setUint32(to, word);
  }
  return new Uint8Array(words.buffer, 4, words.getUint32(0)); // the first word is the length
}

export async function compileEngine() {
  const holder = part("engine", HTMLScriptElement);
  const packed = decode(new TextEncoder().encode(holder.text));
  holder.remove();
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}
