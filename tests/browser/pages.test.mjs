// Drives both pages in Chromium. CBVNET is the binary; SCREENSHOTS, if set, is a folder for pictures.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const SHUFFLE = "(λy.λx.x) (z z) w";
const MARKUP = "</script><img src=x onerror=alert(1)><!--";
const folder = mkdtempSync(join(tmpdir(), "cbvnet-"));
let server, url, browser, page, complaints;

before(async () => {
  server = spawn(process.env.CBVNET, ["explore", "--no-open", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  url = String((await once(server.stdout, "data"))[0]).trim();
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter).map((it) => join(it, "chromium")).find(existsSync);
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  server.kill();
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
  const has = ([selector, text]) => document.body.ariaBusy !== "true" && document.querySelector(selector).textContent.includes(text);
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
  await page.waitForURL(/format=2/);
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
  await shows("#status", "diverges");
  await page.check("#by-name");
  await page.waitForURL(/translation=cbn/);
  await page.click("#offers button:has-text('β')");
  await shows("#status", "β on the term, mirrored by m e.");
  await page.check("#experiment");
  await shows("#status", "by value only");
  await page.reload();
  await shows("#status", "mirrored by m e");
  assert.equal(await page.textContent("#term"), "z");
});

test("hovering lights the links of a subterm, and the subterm of a link", async () => {
  await open(SHUFFLE);
  await page.hover("#term span:text-is('λx.')");
  assert.deepEqual((await page.locator("#net .node.lit").allTextContents()).sort(), ["!", "&", "?x", "ax"]);
  await page.hover("#net .node.whynot:has-text('y')");
  assert.equal((await page.locator("#term .lit").allTextContents()).join(""), "λy.λx.x");
});

test("the keyboard alone fires cuts, in small steps and inside boxes", async () => {
  await open("λy.(λx.x) y");
  assert.equal(await page.locator(".cut[role=button]").count(), 0);
  for (const id of ["#strong", "#small"]) await page.press(id, "Space");
  await page.waitForURL(/small/);
  await page.press(".cut[role=button]", "Enter");
  await shows("#status", "part 1 of 3: dereliction");
  await page.keyboard.press("ArrowRight");
  await shows("#status", "part 2 of 3: tensor-par");
  await page.keyboard.press("ArrowLeft");
  await shows("#status", "part 1 of 3");
  await page.keyboard.press("r");
  await shows("#status", "normal");
  await page.keyboard.press("Home");
  await shows("#counts", "0 m · 0 e");
});

test("the net pans and zooms", async () => {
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
  await page.click("#fit");
  assert.deepEqual(await area(), start);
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
  await open("Ω");
  await shows("#status", "diverges");
  await page.fill("#source", "1000000");
  await shows("#problems", "size limit");
  await page.fill("#source", "500");
  await shows("#net", "draws at most");
  await page.selectOption("#examples", { label: "identity" });
  await shows("#term", "(λx.x) (λx.x)");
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
  await page.hover("#term span:text-is('λx.')");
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

test("the exported page works from disk", async () => {
  const path = join(folder, "run.html");
  execFileSync(process.env.CBVNET, ["compare", "-e", `(λy.λx.x) /* ${MARKUP} */ (z z) w`, "-e", "I I", "--html", path], { stdio: "pipe" });
  await page.goto(pathToFileURL(path).href);
  await shows("#term", SHUFFLE);
  assert.ok((await page.title()).includes(MARKUP));
  await page.click("#step");
  await shows("#status", "σ1 on the term: m ✓");
  await page.hover("#term span:text-is('λx.')");
  assert.equal(await page.locator("#net .node.lit").count(), 4);
  await screenshot("recorded");
  await page.keyboard.press("ArrowRight");
  await shows("#status", "normal forms");
  await page.selectOption("#terms", "1");
  await shows("#term", "(λx.x) (λx.x)");
  assert.equal(await page.locator("img, #source:visible").count(), 0);
});
