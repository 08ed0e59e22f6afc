// Bytes on their way between the engine, the user's disk and the clipboard.

import { make, speak } from "./dom.js";

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  const chunk = 1 << 14;
  let binary = "";
  for (let i = 0; i < bytes.length; i += chunk) binary += String.fromCharCode(...bytes.subarray(i, i + chunk));
  return btoa(binary);
}

export function fromBase64(text = "") {
  const binary = atob(text), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const patience = 60_000;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), patience);
}

/** Puts a text on the clipboard, and has a button say how that went. @param {string} text @param {HTMLElement} pressed */
export async function copy(text, pressed) {
  const moment = 1200;
  let outcome = "Copied";
  try {
    await navigator.clipboard.writeText(text);
  } catch { // there is no such interface on a plain http: host, and a frame may be denied it
    /** @param {ClipboardEvent} event */
    const supply = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    if (!document.execCommand("copy")) outcome = "The browser refuses";
    document.removeEventListener("copy", supply);
  }
  pressed.dataset.label ??= pressed.textContent;
  speak((pressed.textContent = outcome));
  setTimeout(() => (pressed.textContent = pressed.dataset.label ?? ""), moment);
}
