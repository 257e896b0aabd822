// What is on the screen follows from one state: steps come back, and nothing is left behind.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ONLY_ONCE, SHUFFLE, downloaded, excuse, open, page, rest, shows, url } from "./harness.mjs";

const place = async () => (await rest(), page.evaluate(() => ["status", "term", "counts"].map((id) => document.getElementById(id).textContent).join(" | ")));
const isOff = async (selector) => (await rest(), (await page.getAttribute(selector, "aria-disabled")) === "true");
const shared = async () => {
  await page.click("#share");
  await page.waitForSelector("#sharing[open]");
  const link = await page.inputValue("#link");
  await page.keyboard.press("Escape");
  return link;
};

test("in small steps, Undo, ← and the back button each return to the state last seen", async () => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("2 2", "&strong&small");
  const seen = [await place()];
  while (!(await isOff("#step"))) {
    await page.click("#step");
    seen.push(await place());
  }
  assert.equal(seen.length, 29);
  const end = page.url();
  const returns = async (back) => {
    for (const expected of seen.toReversed().slice(1)) {
      await back();
      assert.equal(await place(), expected);
    }
  };
  await returns(() => page.goBack());
  // A link has no past, so its states are worked out.
  await page.goto(end);
  await page.reload();
  await shows("#status", "normal");
  await returns(() => page.keyboard.press("ArrowLeft"));
  assert.ok(await isOff("#undo"));
});

test("a step ends what Redo could do, and Undo comes back from a jump into the step that it left", async () => {
  await open("2 2", "&strong&small");
  for (const id of [..."ssssssuusss"].map((key) => (key === "s" ? "#step" : "#undo"))) await page.click(id);
  assert.ok(await isOff("#redo"));
  await page.click("#undo");
  const inside = await place();
  assert.match(inside, /part \d of/);
  await page.click("#end");
  await shows("#ending", "the numeral 4");
  await page.click("#undo");
  assert.equal(await place(), inside);
});

test("while the source has an error nothing of the last answer stands, and options can be set", async () => {
  await open("I I\nK a");
  await page.click("#step");
  await page.hover("#net .tensor, #net .whynot");
  await page.fill("#source", "I I\nK (a");
  await shows("#problems", "never closed");
  for (const id of ["#sentence", "#tip", "#counts", "#ending"]) assert.equal(await page.textContent(id), "", id);
  for (const id of ["#choosing", "#heading", "#stage .frame", "#past"]) assert.equal(await page.$eval(id, (it) => getComputedStyle(it).opacity), "0.4", id);
  await page.check("#strong");
  await page.waitForURL(/strong/);
  assert.ok(await page.isChecked("#strong"));
  await page.fill("#source", "A |- !A");
  await shows("#sentence", "not provable");
  await page.fill("#source", "A |- !(A");
  await shows("#problems", "Line 1");
  assert.doesNotMatch(await page.innerText("main"), /provable/);
});

test("an erased variable stays in the net, after a jump and in a stored net", async () => {
  const variables = async () => (await rest(), (await page.locator("#net .whynot tspan").allTextContents()).sort());
  await open("(\\x. y) z");
  await page.click("#end");
  assert.deepEqual(await variables(), ["y", "z"]);
  await page.click("[data-opens=export]");
  const stored = await downloaded("#export [data-format=json]");
  await page.keyboard.press("Escape");
  await open("I");
  await page.setInputFiles("#file", { name: "net.json", mimeType: "application/json", buffer: Buffer.from(stored) });
  await shows("#term", "y");
  assert.deepEqual(await variables(), ["y", "z"]);
});

test("a link holds only the macros that its source uses, and a reload keeps them all", async () => {
  const preamble = "% referee 2 is wrong\n\\newcommand{\\la}[1]{\\lambda #1.} % private\n\\newcommand{\\secret}{s}";
  await open("I");
  await page.click("#more summary");
  await page.fill("#macros", preamble);
  await page.fill("#source", "$(\\la{a}{a})\\,b$");
  await shows("#term", "(λa.a) b");
  const macros = (link) => new URLSearchParams(link.split("#")[1]).get("macros");
  assert.deepEqual([await shared(), page.url()].map(macros), Array(2).fill("\\newcommand{\\la}[1]{\\lambda #1.}"));
  await page.fill("#source", "K a");
  assert.deepEqual([await shared(), page.url()].map(macros), [null, null]);
  await page.reload();
  await shows("#term", "K a");
  assert.equal(await page.inputValue("#macros"), preamble);
});

test("an equivalence says how its second term was read", async () => {
  await open("2", "&view=equivalence");
  await page.fill("#other", "succ 1");
  await shows("#sheet-problems", "succ: not defined");
  await page.fill("#other", "\\xyz. xyz");
  await shows("#sheet-problems", "In the second term");
  await page.click("#sheet [data-advice=letters]");
  await shows("#sheet-body", "λx.λy.λz.x y z");
});

test("the graph and both translations follow a textbook order, and the graph keeps its mark", async () => {
  await open("x (I y) (I z)", "&view=graph&translation=cbn&strategy=normal");
  await shows("#graph .normal", "x y z");
  assert.equal(await page.locator("#graph .term").count(), 4);
  assert.equal(await page.locator("#graph .on-path").count(), 3);
  await page.click("nav [data-view=beside]");
  await shows(".side + .side", "normal formx y z");
  await open("(λx.x x) (I y) (I z)", "&view=graph&translation=cbn&small&strong&strategy=sigma-first");
  while (!(await isOff("#step"))) {
    await page.click("#step");
    await rest();
    assert.equal(await page.locator("#graph [aria-current]").count(), 1);
  }
});

test("an order that stops short says one thing, and each advice is a button", async () => {
  await open("plus = λm n f x. m f (n f x)\nplus 2 3", "&strategy=call-by-value");
  await page.click("#end");
  await shows("#ending", "not normal");
  assert.equal(await page.textContent("#offers"), "None outside the boxes.");
  await page.click("#ending [data-advice=normal_order]");
  await shows("#ending", "the numeral 5");
  await shows("#offers", "the term is normal");
  await page.goBack();
  await shows("#ending", "not normal");
  await open("(λx.I x) I", "&view=measure");
  await page.click("#sheet [data-advice=normalize]");
  await shows("#sheet-body", "1 application + cost 0");
  await open("2 2", "&view=comparison");
  await page.click("#sheet [data-advice=strong]");
  await shows("#sheet-body", "4 βv on the term");
  await open("(λf.(λx.f (x x)) (λx.f (x x))) (K a)", "&view=derivation");
  await page.click("#sheet [data-advice=by_name]");
  await page.waitForURL(/translation=cbn/);
});

test("the tour ticks off its own terms alone, and outlasts a reload", async () => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("λa.K a a");
  await page.click("#start-tour");
  await shows("#tour", "1 of 6");
  await page.goBack();
  await shows("#term", "λa.K a a");
  assert.ok(await page.isHidden("#tour"));
  await page.goForward();
  await page.click("#tour-next");
  await shows("#tour", "2 of 6");
  await page.focus("#net");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows("#tour-text", "✓");
  await page.click("#tour-next");
  await shows("#tour", "3 of 6");
  await page.selectOption("#examples", { label: "Copying a box" });
  await page.click("#end");
  await shows("#tour-text", "about another term");
  for (const stop of [4, 5, 6]) {
    await page.click("#tour-next");
    await shows("#tour", `${stop} of 6`);
  }
  await page.click(".cut.m");
  await shows("#tour-text", "gone past");
  await page.reload();
  await page.click("#tour-again");
  await page.click("#offers button:has-text('σ1')");
  await shows("#tour-text", "✓");
  await page.click("#tour-next");
  await shows("#term", "λa.K a a");
});

test("the page follows the term that is being edited, and names its menu", async () => {
  await open("id = λx.x\nid a");
  await page.click("#source");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\nK b");
  await shows("#term", "K b");
  assert.equal(await page.textContent("label[for=terms]"), "Term 2 of 2");
  await page.keyboard.press("Control+Home");
  await page.keyboard.type("-- λ\n");
  await page.waitForURL(/term=--/);
  await shows("#term", "K b");
  for (const key of ["ArrowDown", "End"]) await page.keyboard.press(key);
  await page.keyboard.type(" c");
  await shows("#term", "id a c");
});

test("an export of a run has what was shown, and points and folding keep no secret", async () => {
  await open("twice = λf x. f (f x)\nK twice a", "&small");
  await page.click(".folded:has(text:text-is('twice'))");
  await page.click("#step");
  await shows("#status", "part 1 of");
  await page.click("[data-opens=export]");
  const slides = await downloaded("#export [data-extent=slides][data-format=svg]");
  assert.equal(slides.match(/class="slide"/g).length, 2);
  assert.doesNotMatch(slides, />twice</);
  await page.mouse.click(5, 5);
  assert.ok(await page.isHidden("#export"));
  await open("I", "&view=points");
  await page.fill("#size", "13");
  await shows("#sheet-problems", "lists points up to 12");
  await open("(\\f. \\x. f (f x)) 3");
  await shows("#term", "(λf.λx.f (f x)) 3");
});

test("the end of a link, or a file with a link, is a source; and a bad link can be mended", async () => {
  await open(SHUFFLE, "&moves=sigma1@0&format=3");
  const link = await shared();
  await open("I");
  await page.fill("#source", link.slice(link.indexOf("#")));
  await shows("#term", "((λx.x) w)[y←z z]");
  await open("I");
  await page.setInputFiles("#file", { name: "link.txt", mimeType: "text/plain", buffer: Buffer.from(`${link}\r\n`) });
  await shows("#term", "((λx.x) w)[y←z z]");
  await open("K a", "&translation=cbx&strategy=lazy");
  await shows("#problems", "unknown translation");
  await page.fill("#source", "K b");
  await shows("#term", "K b");
  assert.equal(await page.textContent("#problems"), "");
  await open("K c", "&format=9");
  await page.click("#problems button");
  await shows("#term", "K c");
  await open("K d", "&moves=c999&format=3");
  await shows("#notice", "do not fit");
  await page.click("nav [data-view=proof]");
  await shows("#sheet", "simple type");
  assert.equal(await page.textContent("#notice"), "");
});

test("a server that has failed can be asked again", ONLY_ONCE, async () => {
  await open("I");
  excuse("ERR_FAILED");
  await page.route(`${url}view`, (route) => route.abort());
  await page.fill("#source", "K a");
  await shows("#problems", "does not answer");
  assert.ok(!(await isOff("#step")));
  await page.unroute(`${url}view`);
  await page.click("#problems button");
  await shows("#term", "K a");
  await page.click("#step");
  await shows("#counts", "1 m");
});

test("a button that is pressed just after typing acts on what was typed", async () => {
  await open("I a");
  await page.evaluate(() => {
    const source = document.getElementById("source");
    source.value = "K b c";
    source.dispatchEvent(new Event("input"));
    document.getElementById("end").click();
  });
  await shows("#ending", "normal formb");
  assert.equal(await page.inputValue("#source"), "K b c");
});

test("a space at the end of the source keeps the steps, and a run stops when its net is hidden", async () => {
  await open("3 3 I a");
  await page.click("#step");
  await page.fill("#source", "3 3 I a ");
  await page.waitForURL(/a\+&/);
  await shows("#counts", "1 m");
  await page.click("#run");
  await shows("#run", "Stop");
  await page.click("nav [data-view=beside]");
  await shows("#run", "Run");
});

test("To the end says why a growing term has none", async () => {
  await open("(λx.x x x) (λx.x x x)");
  await page.click("#end");
  await shows("#ending", "again");
  await shows("#notice", "diverges");
});
