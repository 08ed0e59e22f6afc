import assert from "node:assert/strict";
import { test } from "node:test";
import { Visit } from "./visit.js";

test("the prompt completes, recalls, indents and explains", async (t) => {
  const visit = await Visit.begin(t);
  await visit.ask("|<(1 2), (1 2 3 4)>| * 1001", /24024/);
  await visit.ask("1 + orbts(S3)", /did you mean orbits/);
  assert.equal(await visit.text(".fault mark"), "orbts");

  await visit.type("for i in 1..2 {\n");
  await visit.shows(/\{\n {2}$/, "#input");
  await visit.ask("print(i * 111)\n}", /111\n222/);

  await visit.type("is_primi");
  await visit.press("Tab");
  await visit.shows(/^is_primitive/, "#input");
  await visit.page.$eval("#input", (area) => area instanceof HTMLTextAreaElement && area.select());
  await visit.type("stabilizer(S4, ");
  await visit.shows(/^stabilizer\(G, /, "#status");
  await visit.press("F1");
  await visit.shows(/stabilizer\(/, "#panel");
  await visit.press("Escape");

  await visit.page.$eval("#input", (area) => area instanceof HTMLTextAreaElement && area.select());
  await visit.type("orbi");
  await visit.press("Tab");
  await visit.shows(/orbits/, "#menu:not([hidden])");
  await visit.press("Tab", "Enter");
  assert.equal(await visit.count(".entry"), 3);

  await visit.page.$eval("#input", (area) => area instanceof HTMLTextAreaElement && area.select());
  await visit.type("|");
  await visit.press("ArrowUp");
  await visit.shows(/1001$/, "#input");
});

test("Tab leaves an empty prompt, and a phone has its keys and no sideways scroll", async (t) => {
  const visit = await Visit.begin(t);
  await visit.press("Tab");
  assert.equal(await visit.text(":focus"), "Run");
  await visit.page.setViewport({ width: 360, height: 740 });
  await visit.click("⟨");
  await visit.type("(1 2 3)");
  await visit.click("⟩");
  await visit.ask("; cayley(S4); lattice(S4); explain(order(M11)); 2^999", /order 3/);
  assert.ok(await visit.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});
