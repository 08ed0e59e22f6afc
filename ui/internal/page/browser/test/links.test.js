import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { test } from "node:test";
import { Visit, address } from "./visit.js";

test("a shared link runs in a session of its own", async (t) => {
  const visit = await Visit.begin(t);
  await visit.ask("kept = 6 * 7; |⟨(1 2), (1 2 3)⟩| * 1001");
  await visit.click("Share");
  await visit.shows(/#code=kept/, ".link");
  const hash = new URL(await visit.text(".link")).hash;
  await visit.ask("kept = 7");
  await visit.stored("kept = 7");
  await visit.open(hash);
  await visit.shows(/6006/);
  await visit.ask("kept = kept * 1001", /42042/);
  await visit.click("Back to my session");
  await visit.shows(/Your session is back/);
  await visit.ask("kept * 1001", /7007/);
});

test("what waits at the prompt stays with its session", async (t) => {
  const visit = await Visit.begin(t);
  await visit.type("mine");
  await visit.page.evaluate(() => (location.hash = "#try=theirs"));
  await visit.shows(/^theirs$/, "#input");
  await visit.click("Back to my session");
  await visit.shows(/^mine$/, "#input");
});

test("a link's code and a user's text stay text", async (t) => {
  const text = '"<img src=x onerror=alert(1)></script>"';
  const code = `# # ${text}\n# \`${text}\`\nprint(${text}); table([[${text}]]); {${text}}\nG = group([${text}], (a, b) -> a)\n` +
    `cayley(G); cayley_graph(G); lattice(G)\nexport(1, "<img src=x>.txt")\nassert false, ${text}`;
  const visit = await Visit.begin(t, `#code=${encodeURIComponent(code)}`);
  await visit.shows(/<img/, ".fault");
  await visit.page.hover(".cayley td");
  await visit.click("Files");
  await visit.shows(/<img src=x>.txt/, "#panel");
  assert.equal(await visit.count("img"), 0);
  await visit.open("#code=100%25%E0 %");
  await visit.shows(/error/);
  await visit.open("#lesson=<b>");
  await visit.shows(/no lesson "<b>".*cosets/);
});

test("a lesson goes on and back", async (t) => {
  const visit = await Visit.begin(t, "#lesson=cosets");
  await visit.shows(/^1 of/, ".count");
  await visit.press("Enter", "PageDown");
  await visit.shows(/^3 of/, ".count");
  await visit.ask("K = 0");
  await visit.press("PageUp");
  await visit.shows(/^2 of/, ".count");
  await visit.ask("|K| * 1001", /3003/);
  assert.equal(await visit.count(".entry"), 2);
});

test("it works from a host, in a sandboxed frame, and asks for nothing more", async (t) => {
  /** @type {(string | undefined)[]} */
  const asked = [];
  const page = await readFile(new URL(address));
  const course = '<link rel="icon" href="data:,"><iframe sandbox="allow-scripts" src="/permrepl.html#code=lattice(S3)" width="700" height="480"></iframe>';
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "text/html").end(request.url === "/" ? course : page);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  t.after(() => server.close().closeAllConnections());
  const visit = await Visit.begin(t), { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await visit.page.goto(`http://127.0.0.1:${port}/`);
  const frame = await (await visit.page.$("iframe"))?.contentFrame();
  await frame?.waitForSelector("[role=log] .node", { timeout: 120_000 });
  assert.ok(await frame?.$("#own-tab:not([hidden])"));
  assert.deepEqual(asked, ["/", "/permrepl.html"]);
});
