// The views beside the net.
import assert from "node:assert/strict";
import { test } from "node:test";
import { SHUFFLE, downloaded, open, page, shows } from "./harness.mjs";

const choose = (view) => page.click(`nav [data-view=${view}]`);
const cells = (selector) => page.$$eval(`${selector} tbody tr`, (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

test("the comparison is a table, and exports its LaTeX, its diagram and its slides", async () => {
  await open(SHUFFLE);
  await choose("comparison");
  await shows("#sheet", "1 βv and 1 σ1 on the term");
  assert.deepEqual((await cells("#sheet")).slice(1), [["σ1", "(λy.(λx.x) w) (z z)", "m", "✓"], ["βv", "(λy.w) (z z)", "m e", "✓"]]);
  assert.match(await downloaded("#sheet [data-format=latex]"), /\\sigma_1/);
  assert.match(await downloaded("#sheet [data-format=svg]"), /^<svg/);
  assert.match(await downloaded("#sheet [data-extent=slides]"), /\\(only|visible|uncover)</);
  await page.reload();
  await shows("#sheet", "normal net");
});

test("a click on a node of the graph goes there", async () => {
  await open("(λy.y') (Δ (x I)) I", "&view=graph");
  await page.click("#graph .normal");
  await shows("#offers", "normal");
  await shows("#graph [aria-current]", "(λx.(λy.y' I) (x x)) (x I)");
  await page.check("#of_net");
  await page.press("#graph .normal:has-text('←')", "Enter");
  await shows("#status", "normal");
});

test("the derivation is a tree that shrinks with a βv step, and the points are listed", async () => {
  await open("Δ I", "&view=derivation");
  const applications = () => page.locator(".by:text-is('@')").count();
  await shows("#sheet", "2 − 0 = 2");
  assert.equal(await applications(), 2);
  const [root, premise] = await Promise.all([".scrolling > .inference > .conclusion", ".premises .conclusion"].map((part) => page.locator(part).first().boundingBox()));
  assert.ok(premise.y < root.y);
  for (const key of ["PageDown", "PageDown"]) await page.keyboard.press(key);
  await shows("#sheet", "1 − 0 = 1");
  assert.equal(await applications(), 1);
  assert.match(await downloaded("#sheet [data-format=latex]"), /prooftree|DisplayProof/);
  await choose("points");
  await page.fill("#size", "1");
  await shows("#sheet", "2 points of size at most 1");
  assert.deepEqual(await cells("#sheet"), [["0", "⊢ []"], ["1", "⊢ [[] ⊸ []]"]]);
});

test("the measure, and equivalence with a second term", async () => {
  await open("2 I I", "&view=measure");
  await shows("#sheet", "2 applications + cost 2 = 4");
  await choose("equivalence");
  await page.fill("#other", "I");
  await shows("#sheet", "the same normal net");
  await page.fill("#other", "K");
  await shows("#sheet", "witness");
  await page.fill("#other", "(K");
  await shows("#sheet-problems", "In the second term, line 1, column 1");
});

test("a sequent with additives has its proof, and one that fails has its reason", async () => {
  await open("!(A & B) |- !A * !B", "&view=proof");
  await shows("#sheet", "⊕₂");
  assert.equal(await page.locator(".inference").count(), 10);
  await page.reload();
  await shows("#sheet", "⊕₂");
  await page.fill("#source", "A |- !A");
  await shows("body", "needs a context of ? formulas");
});

test("a proof goes to its link, and that link back to a net", async () => {
  await open("λf.λy.f y", "&view=proof");
  await shows("#sheet", "(A → B) → A → B");
  assert.equal(await page.locator(".inference").count(), 8);
  await page.click("#sheet [data-format=link]");
  await shows("#sharing-note", "Click & coLLecT");
  const link = await page.inputValue("#link");
  await page.keyboard.press("Escape");
  await page.fill("#source", link);
  await shows("#term", "⟨!(");
  await shows("#sheet .about", "⟨!(");
  assert.equal(await page.locator(".inference").count(), 8);
});

test("by value and by name step side by side", async () => {
  await open("(λy.z) (I I)", "&view=beside");
  await shows("#sheet", "Call by name");
  for (const [key, terms] of [["PageDown", ["(λy.z) I", "z"]], ["PageDown", ["z", "z"]], ["PageUp", ["(λy.z) I", "z"]]]) {
    await page.keyboard.press(key);
    await page.waitForFunction((terms) => String([...document.querySelectorAll("tr[aria-current] .math")].map((cell) => cell.textContent)) === String(terms), terms);
  }
  assert.equal(await page.locator(".columns svg").count(), 2);
});

test("atoms are paired by clicking, with a verdict after each pair", async () => {
  await open("A -o A, A -o A |- A -o A");
  await choose("pairing");
  const pair = async (first, second, verdict, part = "button") => {
    for (const atom of [first, second]) await page.click(`${part}[data-atom="${atom}"]`);
    await shows("#verdict", verdict);
  };
  await pair(0, 2, "A does not pair with A");
  await pair(0, 1, "has a cycle through 2 links");
  assert.equal(await page.locator("#sheet .node.marked").count(), 2);
  await page.click("#unpair");
  await shows("#verdict", "6 atoms to pair");
  await pair(1, 2, "4 atoms to pair", ".node");
  await pair(0, 4, "2 atoms to pair");
  await page.reload();
  await pair(3, 5, "This is a proof net");
  await page.click("#verdict > button:not(.word)");
  await shows("#sheet .scrolling", "⊢ A ⊗ A⊥, A ⊗ A⊥, A⊥ ⅋ A");
});

test("long work leaves the page alive, and can be stopped", async () => {
  await open("5 5 5 I I", "&translation=cbn");
  await page.click("#end");
  await page.click("#stop");
  await shows("#notice", "stopped");
  await page.click("#step");
  await shows("#counts", "1 m");
  assert.ok(await page.isHidden("#working"));
});

test("a large graph opens legibly, and a wide tree shrinks or says that it scrolls", async () => {
  await open("3 3 I a", "&view=graph");
  await shows("#sheet-problems", "cut short at 60 nodes");
  const [frame, node] = await Promise.all(["#graph", "#graph [aria-current]"].map((part) => page.locator(part).boundingBox()));
  assert.ok(node.height > 15 && node.y > frame.y && node.y < frame.y + frame.height);
  await open(SHUFFLE, "&view=derivation");
  await shows("#sheet", "3 − 2 = 1");
  await page.check("#widen");
  assert.ok(await page.$eval(".scrolling", (tree) => tree.scrollWidth <= tree.clientWidth));
  await open("3 3 I a", "&view=derivation");
  await shows("#sheet", "Scroll it sideways");
});
