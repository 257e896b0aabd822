// The net, its term and its steps.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { MARKUP, ONLY_ONCE, SHUFFLE, downloaded, folder, open, page, screenshot, shows, url } from "./harness.mjs";

const FIXPOINT = readFileSync(new URL("../../nets/fixpoint.lam", import.meta.url), "utf8");

test("type a term, click its cuts, undo, redo, reload and go back", async () => {
  await page.goto(url);
  await shows("#term", "(λx.x) y");
  assert.equal(await page.inputValue("#source"), "(λx.x) y");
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
  await shows("#term", "((λx.x) w)[y←z z]");
  await shows("#reduct", "own reduct, with no [x←u]: (λy.(λx.x) w) (z z)");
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
  await page.hover("#term > span:has-text('λx.')");
  assert.deepEqual((await page.locator("#net .node.lit text").allTextContents()).sort(), ["!", "&", "?x"]);
  await page.hover("#net .node.whynot tspan:text-is('y')");
  await shows("#tip", "?, the occurrences of y: from nothing to o⊥.");
  assert.equal((await page.locator("#term .lit").allTextContents()).join(""), "λy.λx.x");
});

test("the keyboard alone fires cuts, in small steps and inside boxes", async () => {
  await open("λy.(λx.x) y");
  assert.equal(await page.locator(".cut[role=button]").count(), 0);
  const frame = await page.locator("#net").boundingBox();
  await page.click(".cut");
  await shows("#tip", "inside an abstraction that is not yet applied");
  assert.deepEqual(await page.locator("#net").boundingBox(), frame, "the tip has moved the net");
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

test("the net pans and zooms, and keeps its scale through a step", async () => {
  await open(SHUFFLE);
  const area = async () => (await page.getAttribute("#net svg", "viewBox")).split(" ").map(Number);
  const start = await area();
  await page.mouse.move(500, 300);
  await page.mouse.down();
  await page.mouse.move(560, 300);
  await page.mouse.up();
  assert.ok((await area())[0] < start[0]);
  await page.click("#zoom-in");
  assert.ok((await area())[2] < start[2]);
  const held = await area();
  await page.click("#step");
  await shows("#counts", "1 m");
  assert.deepEqual((await area()).slice(2), held.slice(2));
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
  assert.ok(!(await page.textContent("#stage")).includes("diverges"));
  await page.click("#run");
  await shows("#status", "This is the net of the start again, so it diverges.");
  await shows("#run", "Run");
  await page.fill("#source", `${"λx.".repeat(4000)}x`);
  await page.waitForFunction(() => /too deeply|not drawn/.test(document.querySelector("main").textContent));
  await page.fill("#source", "1000000");
  await shows("#problems", "The command line");
  await page.fill("#source", "500");
  await shows("#net", "draws at most");
  await page.selectOption("#examples", { label: "Named terms" });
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
  await page.click("#step");
  await page.click("[data-opens=export]");
  const file = (extent, format) => downloaded(`#export [data-extent=${extent}][data-format=${format}]`);
  for (const [format, start] of [["svg", "<svg"], ["tikz", "% The preamble"], ["dot", "digraph"], ["json", '{"version"'], ["text", "⟨"]]) {
    assert.ok((await file("net", format)).startsWith(start), format);
  }
  assert.match(await file("figure", "svg"), />cut m</);
  assert.match(await file("slides", "svg"), /<animate/);
  await page.check("#export .paper");
  assert.doesNotMatch(await file("figure", "svg"), />cut m</);
});

test("both themes", async () => {
  await open("twice = λf x. f (f x)\n\n(λy. twice) (z z) g");
  await page.click("#offers button:has-text('σ1')");
  await shows("#status", "mirrored");
  await page.hover("#term .name");
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await screenshot("explorer");
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
  await page.click("#theme");
  assert.equal(await background(), light);
});

test("the exported page works from disk", ONLY_ONCE, async () => {
  const path = join(folder, "run.html");
  execFileSync(process.env.CBVNET, ["compare", "-e", `(λy.λx.x) /* ${MARKUP} */ (z z) w`, "-e", "I I", "--html", path], { stdio: "pipe" });
  await page.goto(pathToFileURL(path).href);
  await shows("#term", SHUFFLE);
  assert.ok((await page.title()).includes(MARKUP));
  await page.click("#step");
  await shows("#status", "σ1 on the term: m ✓");
  await page.hover("#term > span:has-text('λx.')");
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
  await page.click("#more summary");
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
  assert.ok((await page.evaluate(() => window.pushes)) <= 62 + (Date.now() - began) / 1000);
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

test("Ctrl+Z undoes a step, and not the typing", async () => {
  await page.goto(url);
  await shows("#term", "(λx.x) y");
  await page.click("#source");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("K a b");
  await shows("#term", "K a b");
  await page.click("#step");
  await shows("#counts", "1 m");
  for (const press of [1, 2]) {
    await page.keyboard.press("Control+z");
    await shows("#counts", "0 m");
    assert.equal(await page.inputValue("#source"), "K a b", press);
  }
  await page.keyboard.press("Control+Shift+z");
  await shows("#counts", "1 m");
});

test("inside a step, the one filled cut is the one that a click fires", async () => {
  await open(SHUFFLE, "&small");
  for (const part of [1, 2]) {
    await page.click(".cut.active");
    await shows("#status", `part ${part} of 3`);
  }
  await page.click(".cut.m");
  await shows("#tip", "waits until the step under way has ended");
  await shows("#status", "part 2 of 3");
  assert.deepEqual(await page.locator(".cut.active > text").allTextContents(), ["cut"]);
  await page.click(".cut.active");
  await shows("#sentence", "An axiom and its cut go");
  assert.deepEqual(await page.locator(".cut.active > text").allTextContents(), ["cut m"]);
});

test("a link with a bad move shows the last good state, and goes on from there", async () => {
  await open(SHUFFLE, "&moves=sigma1@0+c999+c1&format=3");
  await shows("#notice", "from step 2 on");
  await shows("#term", "((λx.x) w)[y←z z]");
  await page.keyboard.press("PageDown");
  await shows("#counts", "2 m");
  assert.equal(await page.textContent("#notice"), "");
});

test("To the end names the result, and offers Strong", async () => {
  await open("plus = λm n f x. m f (n f x)\nplus 1 2");
  await page.click("#end");
  await shows("#ending", "the numeral 3");
  await open("2 2");
  await page.keyboard.press("End");
  await page.click("#go-strong");
  await shows("#ending", "unfolds tothe numeral 4");
  await page.reload();
  await shows("#ending", "unfolds tothe numeral 4");
  await open(SHUFFLE);
  await page.click("#end");
  await shows("#ending", "normal formw[y←z z]unfolds tow");
  await open("(λy.z) Ω");
  await page.click("#end");
  await shows("#ending", "diverges");
  await shows("#principal", "There is none");
});

test("a run has a speed and a strategy", async () => {
  await open("3 3 I a");
  await page.selectOption("#speed", { label: "Fastest" });
  await page.click("#run");
  await page.waitForSelector("#ending dd", { timeout: 120_000 });
  assert.equal(await page.textContent("#term"), "a");
  await open("(λy.z) Ω");
  await page.selectOption("#strategy", "normal");
  await page.click("#step");
  await shows("#status", "β on the term");
  assert.equal(await page.inputValue("#translation"), "cbn");
});

test("a source can be LaTeX with macros, a structure, a link or a file", async () => {
  await open("I");
  await page.click("#more summary");
  await page.fill("#macros", "\\usepackage{tikz}\n\\newcommand{\\la}[1]{\\lambda #1.}");
  await page.fill("#source", "$(\\la{a}{a\\,a})\\,b$");
  await shows("#term", "(λa.a a) b");
  await page.click("#step");
  await page.click("#share");
  await page.waitForSelector("#sharing[open]");
  const link = await page.inputValue("#link");
  await page.keyboard.press("Escape");
  await page.click("[data-opens=export]");
  const stored = await downloaded("#export [data-format=json]");
  await page.keyboard.press("Escape");

  await page.fill("#source", "<cut(!(1), ?(d(a^), d(b^))), a * b>");
  await page.click(".cut.active:not(.e)");
  await shows("#sentence", "The box is copied");
  await page.click("#end");
  await shows("#ending", "⟨1 ⊗ 1⟩");
  await page.fill("#source", link);
  await shows("#term", "(a a)[a←b]");
  await page.fill("#source", "(A * B) | C |- A * (B | C)");
  await shows("#sentence", "This sequent is not provable: it has no net");
  assert.equal(await page.locator(".node.marked").count(), 6);
  await page.fill("#source", `<${link.replace("http://", "")}>.`.replace(/.{1,40}/g, "> $&\n"));
  await shows("#term", "(a a)[a←b]");
  await page.fill("#source", "<a^ * b^, a * b>");
  await shows("#sentence", "This is not a net");
  assert.equal(await page.locator(".node.marked").count(), 4);
  await page.setInputFiles("#file", { name: "net.json", mimeType: "application/json", buffer: Buffer.from(`\ufeff${stored}`, "utf16le") });
  await shows("#term", "(a a)[a←b]");
});

test("an example is shown as its text tells it, whatever was chosen before", async () => {
  await open("I", "&translation=cbn&strong&strategy=head");
  await page.selectOption("#examples", { label: "A stuck redex, and σ1" });
  await shows("#offers", "σ1");
  assert.ok(!(await page.isChecked("#strong")));
});
