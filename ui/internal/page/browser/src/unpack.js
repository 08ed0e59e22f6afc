// Compiles the engine, which tools/web has gzipped and written into the page in base 116.

import { part } from "./dom.js";

/** Undoes base116 of tools/web/engine.go. @param {Uint8Array} digits */
function decode(digits) {
  const base = 116, zero = 14, values = Uint8Array.from({ length: 128 }, (_, character) => character - zero);
  values.set([base - 2, base - 1, "<".charCodeAt(0) - zero], 1);
  const data = new DataView(new ArrayBuffer((digits.length / 7) * 6));
  for (let from = 0, to = 0; from < digits.length; from += 7, to += 6) {
    let number = 0;
    for (let i = from + 6; i >= from; i--) number = number * base + values[digits[i]];
    data.setUint16(to, number / 2 ** 32);
    data.setUint32(to + 2, number);
  }
  return new Uint8Array(data.buffer, 4, data.getUint32(0)); // the length comes first
}

export async function compileEngine() {
  const holder = part("engine", HTMLScriptElement);
  const packed = decode(new TextEncoder().encode(holder.text));
  holder.remove();
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
}
