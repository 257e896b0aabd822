// Drives the pages in Chromium. CBVNET is the binary. SITE, if set, is a static site that takes the
// place of its server. SCREENSHOTS, if set, is a folder for pictures.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, delimiter, extname, join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const SHUFFLE = "(λy.λx.x) (z z) w";
const MARKUP = "</script><img src=x onerror=alert(1)><!--";
const folder = mkdtempSync(join(tmpdir(), "cbvnet-"));
const FIXPOINT = readFileSync(new URL("../../nets/fixpoint.lam", import.meta.url), "utf8");
const ONLY_ONCE = { skip: Boolean(process.env.SITE) };
let stop, url, browser, page, complaints;

/** A plain host, with the site in a subfolder. */
async function host(site) {
  const types = { ".html": "text/html", ".js": "text/javascript" };
  const server = createServer((request, response) => {
    const path = join(site, request.url.endsWith("/") ? "index.html" : basename(request.url));
    if (!request.url.startsWith("/course/nets/") || !existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": types[extname(path)] ?? "application/octet-stream" }).end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return [`http://127.0.0.1:${server.address().port}/course/nets/`, () => server.close().closeAllConnections()];
}

async function explore() {
  const server = spawn(process.env.CBVNET, ["explore", "--no-open", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  return [String((await once(server.stdout, "data"))[0]).trim(), () => server.kill()];
}

before(async () => {
  [url, stop] = await (process.env.SITE ? host(process.env.SITE) : explore());
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter).map((it) => join(it, "chromium")).find(existsSync);
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  stop();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(20_000);
  complaints = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("dialog", (dialog) => complaints.push(dialog.message()));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || request.url().startsWith(url) || complaints.push(request.url()));
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(complaints, []);
});

async function shows(selector, text) {
  const has = ([selector, text]) => document.body.ariaBusy !== "true" && !document.querySelector("svg.moving") && document.querySelector(selector).textContent.includes(text);
  await page.waitForFunction(has, [selector, text]).catch(async () => assert.fail(`${selector} has no "${text}": ${await page.textContent(selector)}`));
}

async function open(source, more = "") {
  await page.goto(`${url}#${new URLSearchParams({ term: source })}${more}`);
  await shows("#status", "links");
}

async function screenshot(name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
}

test("type a term, click its cuts, undo, redo, reload and go back", async () => {
  await page.goto(url);
  await shows("#term", SHUFFLE);
  await page.fill("#source", "(\\f. f a) (\\x. x)");
  await shows("#term", "(λf.f a) (λx.x)");
  await page.click(".cut.m.active");
  await shows("#term", "(f a)[f←λx.x]");
  await shows("#status", "m step: dereliction, tensor-par, axiom");
  await page.click(".cut.e.active");
  await shows("#counts", "1 m · 1 e");
  await page.click("#undo");
  await shows("#counts", "1 m · 0 e");
  await page.click("#redo");
  await shows("#term", "(λx.x) a");
  await page.reload();
  await shows("#counts", "1 m · 1 e");
  assert.equal(await page.inputValue("#source"), "(\\f. f a) (\\x. x)");
  await page.goBack();
  await shows("#counts", "1 m · 0 e");
  await page.click("#run");
  await shows("#status", "normal");
  assert.equal(await page.textContent("#term"), "a");
});

test("a link of format 1 keeps its reading, and a new one says its format", async () => {
  await open("(λy.λx.x)(zz)w", "&moves=sigma1@0");
  await shows("#term", "[y←zz]");
  await page.click("#undo");
  await shows("#term", "(λy.λx.x) zz w");
  await page.fill("#source", "(λy.λx.x)(zz)v");
  await shows("#term", "(λy.λx.x) (z z) v");
  await page.click("#step");
  await page.waitForURL(/format=3/);
  await page.reload();
  await shows("#term", "[y←z z]");
});

test("a σ redex and then a βv redex play the steps that mirror them", async () => {
  await open(SHUFFLE);
  await page.click("#offers button:has-text('σ1')");
  await shows("#status", "σ1 on the term, mirrored by m.");
  await page.click("#offers button:has-text('βv')");
  await shows("#status", "βv on the term, mirrored by m e.");
  await shows("#term", "w[y←z z]");
  await shows("#offers", "normal");
});

test("by name, an argument is erased unread, and the link says so", async () => {
  await open("(λy.z) Ω");
  await page.selectOption("#translation", "cbn");
  await page.waitForURL(/translation=cbn/);
  await page.click("#offers button:has-text('β')");
  await shows("#status", "β on the term, mirrored by m e.");
  await page.check("#experiment");
  await shows("#principal", "z: [a] ⊢ a");
  await page.reload();
  await shows("#status", "mirrored by m e");
  assert.equal(await page.textContent("#term"), "z");
});

test("hovering lights the links of a subterm, and the subterm of a link", async () => {
  await open(SHUFFLE);
  await page.hover("#term span:text-is('λx.')");
  assert.deepEqual((await page.locator("#net .node.lit text").allTextContents()).sort(), ["!", "&", "?x"]);
  await page.hover("#net .node.whynot tspan:text-is('y')");
  await shows("#tip", "?, the occurrences of y: from nothing to o⊥.");
  assert.equal((await page.locator("#term .lit").allTextContents()).join(""), "λy.λx.x");
});

test("the keyboard alone fires cuts, in small steps and inside boxes", async () => {
  await open("λy.(λx.x) y");
  assert.equal(await page.locator(".cut[role=button]").count(), 0);
  await page.click(".cut");
  await shows("#tip", "inside an abstraction that is not yet applied");
  for (const id of ["#strong", "#small"]) await page.press(id, "Space");
  await page.waitForURL(/small/);
  await page.press(".cut[role=button]", "Enter");
  await shows("#status", "part 1 of 3: dereliction");
  await shows("#sentence", "The box of λx opens");
  assert.ok(await page.evaluate(() => document.activeElement.matches(".cut")));
  await page.keyboard.press("ArrowRight");
  await shows("#status", "part 2 of 3: tensor-par");
  await page.keyboard.press("ArrowLeft");
  await shows("#status", "part 1 of 3");
  await page.keyboard.press("r");
  await shows("#status", "normal");
  await page.keyboard.press("Home");
  await shows("#counts", "0 m · 0 e");
});

test("the net pans and zooms, and stays so through a step", async () => {
  await open(SHUFFLE);
  const area = async () => (await page.getAttribute("#net svg", "viewBox")).split(" ").map(Number);
  const start = await area();
  await page.mouse.move(500, 200);
  await page.mouse.down();
  await page.mouse.move(560, 200);
  await page.mouse.up();
  assert.ok((await area())[0] < start[0]);
  await page.click("#zoom-in");
  assert.ok((await area())[2] < start[2]);
  const held = await area();
  await page.click("#step");
  await shows("#counts", "1 m");
  assert.deepEqual(await area(), held);
  await page.click("#undo");
  await shows("#counts", "0 m");
  await page.click("#fit");
  assert.ok((await area())[2] > held[2]);
});

test("errors show in place, and markup stays text", async () => {
  await open(SHUFFLE);
  await page.fill("#source", "f (x");
  await shows("#problems", "Line 1, column 3: this parenthesis is never closed");
  await screenshot("error");
  await page.fill("#source", `\\a${MARKUP}. a`);
  await shows("#problems", MARKUP);
  await page.fill("#source", `-- ${MARKUP}\nscript img`);
  await shows("#term", "script img");
  await page.reload();
  await shows("#term", "script img");
  assert.equal(await page.locator("img").count(), 0);
});

test("a loop and a huge term give messages, and the page lives on", async () => {
  await open("Ω", "&unfold");
  await page.click("#step");
  await shows("#counts", "1 m");
  assert.ok(!(await page.textContent("main")).includes("diverges"));
  await page.click("#run");
  await shows("#status", "This is the net of the start again, so it diverges.");
  await shows("#run", "Run");
  await page.fill("#source", `${"λx.".repeat(4000)}x`);
  await page.waitForFunction(() => /too deeply|not drawn/.test(document.querySelector("main").textContent));
  await page.fill("#source", "1000000");
  await shows("#problems", "The command line");
  await page.fill("#source", "500");
  await shows("#net", "draws at most");
  await page.selectOption("#examples", { label: "identity" });
  await shows("#term", "(λx.x) (λx.x)");
});

test("a link can be written by hand, and the editor shows the term below its comments", async () => {
  await open("(\\y.z) Omega", "&translation=cbn");
  await page.click("#run");
  await shows("#status", "normal");
  await open(`${"-- a comment\n".repeat(40)}I I`);
  await shows("#status", "1 cut");
  assert.ok(await page.$eval("#source", (box) => box.scrollTop > 0 && box.scrollTop + box.clientHeight >= box.scrollHeight - 1));
});

test("labels and downloads", async () => {
  await open("(λx.x) (y y)");
  await page.check("#types");
  await shows("#net", "⅋");
  await page.check("#experiment");
  await shows("#net", "×1");
  for (const [format, start] of [["svg", "<svg"], ["tikz", "% The preamble"], ["dot", "digraph"], ["json", '{"version"']]) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(`[data-format=${format}]`)]);
    assert.ok(readFileSync(await download.path(), "utf8").startsWith(start), format);
  }
});

test("both themes, and a narrow window", async () => {
  await open("twice = λf x. f (f x)\n\n(λy. twice) (z z) g");
  await page.click("#offers button:has-text('σ1')");
  await shows("#status", "mirrored");
  await page.hover("#term .name");
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await screenshot("light");
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await screenshot("dark");
  await page.click("#theme");
  assert.equal(await background(), light);
  await page.setViewportSize({ width: 375, height: 700 });
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await screenshot("narrow");
});

test("the exported page works from disk", ONLY_ONCE, async () => {
  const path = join(folder, "run.html");
  execFileSync(process.env.CBVNET, ["compare", "-e", `(λy.λx.x) /* ${MARKUP} */ (z z) w`, "-e", "I I", "--html", path], { stdio: "pipe" });
  await page.goto(pathToFileURL(path).href);
  await shows("#term", SHUFFLE);
  assert.ok((await page.title()).includes(MARKUP));
  await page.click("#step");
  await shows("#status", "σ1 on the term: m ✓");
  await page.hover("#term span:text-is('λx.')");
  assert.equal(await page.locator("#net .node.lit").count(), 3);
  await screenshot("recorded");
  await page.check("#small");
  await page.keyboard.press("ArrowRight");
  await page.waitForSelector("svg.moving", { state: "attached" });
  await shows("#status", "Rule 1 of 4: dereliction");
  await page.keyboard.press("ArrowLeft");
  await shows("#status", "Step 1 of 2");
  await page.uncheck("#small");
  await page.keyboard.press("ArrowRight");
  await shows("#status", "normal forms");
  await shows("#sentence", "The occurrence of x becomes one of w.");
  await page.selectOption("#terms", "1");
  await shows("#term", "(λx.x) (λx.x)");
  assert.equal(await page.locator("img, #source:visible").count(), 0);
});

/** Takes a step, and stops the clock in the middle of its animation. */
async function halfway() {
  await page.evaluate(() => {
    const [now, began] = [performance.now.bind(performance), performance.now()];
    performance.now = () => (document.querySelector("svg.moving") && window.started ? began + 325 : ((window.started = Boolean(document.querySelector("svg.moving"))), began));
    window.resume = () => (performance.now = () => now() + 1000);
  });
  await page.click("#step");
  await page.waitForFunction(() => document.querySelector("svg.moving .ghosts")?.getAttribute("opacity") === "0.50");
}

const places = (selector) => page.$$eval(selector, (nodes) => nodes.map((node) => node.getAttribute("transform").match(/[\d.]+/g).map(Number)));

for (const [name, source, sentence] of [
  ["opening", "(λx.f x x) (λy.y)", "The box of λx is opened"],
  ["copying", "(f (f a))[f←λy.g y]", "The box is copied for the 2 occurrences of f."],
  ["erasing", "(g a)[f←λy.y y]", "The box is erased, since f has no occurrence."],
]) {
  test(`${name} a box is animated, told and marked`, async () => {
    await open(source);
    const before = await places(".bang[data-key]");
    await halfway();
    const [middle, ghosts] = [await places(".bang[data-key]"), await page.locator(".ghosts .box").count()];
    for (const [theme, width] of [["light", 1280], ["dark", 1280], ["light", 390], ["dark", 390]]) {
      if (!process.env.SCREENSHOTS) break;
      await page.emulateMedia({ colorScheme: theme });
      await page.setViewportSize({ width, height: 800 });
      await screenshot(`${name}-${theme}-${width}`);
    }
    await page.evaluate(() => window.resume());
    await shows("#sentence", sentence);
    const after = await places(".bang[data-key]");
    assert.equal(ghosts, name === "copying" ? 0 : 1);
    if (name === "copying") {
      // Both boxes are halfway from where the original stood.
      for (const [index, place] of middle.entries()) {
        assert.ok(place.every((length, axis) => Math.abs(length - (before[0][axis] + after[index][axis]) / 2) < 0.2));
      }
    }
    assert.equal(await page.locator(".ghosts, [opacity]").count(), 0);
    assert.equal((await page.locator(".node.changed").count()) > 0, name !== "erasing");
  });
}

test("with reduced motion nothing moves", async () => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(SHUFFLE);
  await page.click("#step");
  await page.waitForSelector(".node.changed");
  assert.equal(await page.locator(".moving, .ghosts").count(), 0);
});

test("definitions are folded, and a click opens one", async () => {
  await open("twice = λf x. f (f x)\n\ntwice Δ");
  assert.deepEqual((await page.locator(".folded text").allTextContents()).sort(), ["twice", "Δ"]);
  await page.click(".folded:has(text:text-is('Δ'))");
  await shows("#term", "twice (λx.x x)");
  await page.reload();
  await shows("#term", "twice (λx.x x)");
  await page.click("#term .name");
  await shows("#term", "(λf.λx.f (f x)) (λx.x x)");
  assert.equal(await page.locator(".folded").count(), 0);
});

test("the reading of names is shown and can be chosen, and so is the principal point", async () => {
  await open("λxy.xy");
  await shows("#reading", "read as λx.λy.x y");
  await shows("#principal", "⊢ [[a ⊸ b] ⊸ [a ⊸ b]]");
  await page.selectOption("#names", "long");
  await shows("#principal", "⊢ [a ⊸ a]");
  await page.reload();
  await shows("#term", "λxy.xy");
});

test("the fixed point can be followed to its end", async () => {
  await open(FIXPOINT);
  const steps = await page.evaluate(async () => {
    let steps = 0;
    while (document.getElementById("step").ariaDisabled !== "true") {
      if (!document.querySelector("#net svg")) throw new Error("a net is not drawn");
      document.getElementById("step").click();
      while (document.body.ariaBusy === "true") await new Promise((done) => setTimeout(done, 1));
      steps++;
    }
    return steps;
  });
  await shows("#term", "true");
  assert.equal(steps, 34);
});

test("a key that is held down does not flood the browser's history", async () => {
  await open("Ω");
  await page.evaluate(() => {
    const push = history.pushState.bind(history);
    window.pushes = 0;
    history.pushState = (...entry) => (window.pushes++, push(...entry));
  });
  const began = Date.now();
  for (let press = 0; press < 80; press++) await page.keyboard.press("ArrowRight");
  await shows("#counts", "40 m · 40 e");
  await page.waitForFunction(() => new URLSearchParams(location.hash.slice(1)).get("moves").split(" ").length === 80);
  assert.ok((await page.evaluate(() => window.pushes)) <= 17 + (Date.now() - began) / 500);
});

test("the links of each release open the state that they did", async () => {
  const lines = (release) => readFileSync(new URL(`../cases/released/${release}/links.jsonl`, import.meta.url), "utf8").trim().split("\n");
  const records = ["f2050fd", "11bb5bf"].flatMap(lines).map((line) => JSON.parse(line));
  await open("I");
  for (const { link, term, size } of records) {
    const query = new URLSearchParams({ term: link.source, moves: (link.moves ?? []).join(" "), index: link.index ?? 0, frame: link.frame ?? 0, format: link.format ?? 1, translation: link.translation ?? "cbv", unfold: 1 });
    await page.evaluate((hash) => (location.hash = hash), String(query));
    await page.waitForFunction(([term, size]) => document.getElementById("term").textContent === term && document.querySelectorAll("#net .node[data-link]:not(.door)").length === size, [term, size]);
  }
});
