import assert from "node:assert/strict";
import { test } from "node:test";
import { Visit } from "./visit.js";

test("a Cayley table reads out products and generates subgroups", async (t) => {
  const visit = await Visit.begin(t);
  await visit.ask("cayley(Z12)");
  await visit.page.hover("tbody tr:nth-child(8) td:nth-of-type(9)");
  assert.equal(await visit.text(".readout"), "7 + 8 = 3");
  assert.equal(await visit.count("td.alike"), 12);
  await visit.page.click('thead [data-e="4"]');
  await visit.page.click('thead [data-e="6"]');
  assert.equal(await visit.text(".readout"), "⟨4, 6⟩ has 6 elements");
  assert.equal(await visit.count("td.member"), 36);
});

test("a lattice lights up conjugates, and a subgroup gets a name that is kept", async (t) => {
  const visit = await Visit.begin(t);
  await visit.ask("lattice(A4)");
  await visit.page.click('[data-node="4"]');
  assert.equal(await visit.count(".node.alike"), 4);
  await visit.shows(/order 3/, ".picked");
  await visit.page.type(".naming input", "2x\n");
  await visit.shows(/is not a name/, ".picked");
  await visit.page.click(".naming input", { count: 3 });
  await visit.page.type(".naming input", "P\n");
  await visit.stored("#: picked");
  await visit.open();
  await visit.ask("[|P|, P <= A4]", /\[3,\strue\]/);
});

test("a graph can be walked, zoomed and named by the keyboard alone", async (t) => {
  const visit = await Visit.begin(t);
  await visit.ask("view(cayley_graph(Z6))");
  assert.equal(await visit.count("dialog[open] :focus svg"), 1);
  const box = () => visit.page.$eval("dialog svg", (svg) => svg.viewBox.baseVal.width);
  const whole = await box();
  await visit.press("-", "ArrowRight", "1", "1", "+");
  assert.ok((await box()) < whole);
  await visit.press("0", "Enter", "x", "Enter");
  assert.equal(await box(), whole);
  await visit.shows(/x is bound/, ".picked");
  await visit.press("Escape", "Escape");
  await visit.page.waitForSelector("[role=log] svg");
  await visit.ask("x == Z6(2)", /true/);
});

test("a long result grows on request, and a flood of output is cut", async (t) => {
  const visit = await Visit.begin(t);
  await visit.ask("[2 * i for i in 1..3000]", /shortened/);
  await visit.click("Show more");
  await visit.shows(/5998,\s6000/);
  await visit.ask("for i in 1..50000 { print(i) }", /left out[^]*50000/);
});

test("a tall drawing is seen whole in large type", async (t) => {
  const visit = await Visit.begin(t);
  await visit.page.setViewport({ width: 1920, height: 1080 });
  await visit.click("Aa");
  await visit.ask("lattice(Z(2^12))");
  await visit.page.waitForFunction(() => {
    const [header, svg, under] = ["header", ".frame svg", ".under"].map((part) => document.querySelector(part)?.getBoundingClientRect());
    return header && svg && under && header.bottom <= svg.top && svg.bottom <= under.top;
  }, { timeout: 10_000 });
});
