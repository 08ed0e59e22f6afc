// Opens the page in a real browser. PERMREPL_PAGE names the built page, and PERMREPL_BROWSER a program other than the
// chromium on the path, which may be Firefox.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";

/** @import {TestContext} from "node:test" */
/** @import {BrowserContext, KeyInput, Page} from "puppeteer-core" */

assert(process.env.PERMREPL_PAGE, "set PERMREPL_PAGE to the file that tools/web wrote");
export const address = pathToFileURL(process.env.PERMREPL_PAGE).href;

const program = process.env.PERMREPL_BROWSER ?? "chromium";
const executablePath = [program, ...(process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, program))].find(existsSync);
export const isFirefox = program.includes("firefox");
const quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
const browser = await launch(isFirefox
  ? { browser: "firefox", executablePath }
  : { executablePath, args: [...quiet, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])] });
after(() => browser.close());

const patience = { timeout: 60_000, polling: 50 };

export class Visit {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * Opens the page as a new visitor, or in another tab of the same one. The test fails on any uncaught error.
   * @param {TestContext} t
   * @param {string} hash
   * @param {BrowserContext} [context]
   */
  static async begin(t, hash = "", context = undefined) {
    const own = context ?? (await browser.createBrowserContext()), visit = new Visit(await own.newPage());
    /** @type {unknown[]} */
    const errors = [];
    visit.page.on("pageerror", (error) => errors.push(error));
    t.after(async () => {
      if (!context) await own.close();
      assert.deepEqual(errors, []);
    });
    await visit.page.setViewport({ width: 1280, height: 800 });
    await visit.open(hash);
    return visit;
  }

  async open(hash = "") {
    await this.page.goto("about:blank");
    await this.page.goto(address + hash);
    await this.shows(/acts first/, "#status");
  }

  /** Waits until the text of an element matches. @param {RegExp} pattern */
  async shows(pattern, selector = "[role=log]") {
    await this.page.waitForFunction((source, where) => {
      const element = [...document.querySelectorAll(where)].at(-1);
      return new RegExp(source).test(element instanceof HTMLTextAreaElement ? element.value : (element?.textContent ?? ""));
    }, patience, pattern.source, selector).catch(async () => assert.fail(`${selector} never shows ${pattern}: ${await this.text(selector)}`));
  }

  /** @param {string} selector */
  text(selector) {
    return this.page.$$eval(selector, (all) => all.map((element) => element.textContent).join(" "));
  }

  /** @param {string} selector */
  count(selector) {
    return this.page.$$eval(selector, (all) => all.length);
  }

  /** @param {KeyInput[]} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types at the prompt, where a line break is Enter. @param {string} text */
  type(text) {
    return this.page.type("#input", text);
  }

  /** Enters an input, and waits until it is done. @param {string} code @param {RegExp} [answer] */
  async ask(code, answer = /./) {
    await this.type(`${code}\n`);
    await this.page.waitForFunction(() => !document.querySelector("[aria-busy]"), patience);
    await this.shows(answer, ".entry");
  }

  /** Presses the last button or link with a label. @param {string} label */
  async click(label) {
    const found = await this.page.waitForFunction((wanted) =>
      [...document.querySelectorAll("button, a, summary")].findLast((e) => e.textContent === wanted && e.checkVisibility()), patience, label);
    await /** @type {import("puppeteer-core").ElementHandle} */ (found).click();
  }

  /** Waits until the browser's storage holds a saved script with a line. @param {string} line */
  async stored(line) {
    await this.page.waitForFunction((wanted) => new Promise((resolve) => {
      const opening = indexedDB.open("permrepl");
      opening.addEventListener("success", () => {
        const all = opening.result.transaction("sessions").objectStore("sessions").getAll();
        all.addEventListener("success", () => resolve(all.result.some(({ script }) => script.startsWith("# permrepl session") && script.includes(wanted))));
      });
    }), patience, `\n${line}\n`);
  }
}
