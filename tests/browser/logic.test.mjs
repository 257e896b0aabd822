// Sequents, proofs and nets with no term.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, page, rest, shows } from "./harness.mjs";

const EXERCISE = "A -o A, A -o A |- A -o A";
const choose = (view) => page.click(`nav [data-view="${view}"]`);
const rules = async () => (await rest(), (await page.locator(".by").allTextContents()).sort());
const pair = async (...atoms) => {
  for (const atom of atoms) {
    await page.click(`button[data-atom="${atom}"]`);
    await rest();
  }
};

test("a sequent that is typed gets its verdict, its proof, and its nets one by one", async () => {
  await open("I");
  await page.fill("#source", "!(A -o A) |- A -o A");
  await shows("#sentence", "This sequent is provable");
  assert.deepEqual(await rules(), ["?w", "ax", "⅋"]);
  for (const derelictions of [1, 2, 3]) {
    await page.click("#next-net");
    await shows("#among", `Net ${derelictions + 1}; there are more`);
    assert.equal((await rules()).filter((rule) => rule === "?d").length, derelictions);
  }
  await page.reload();
  await shows("#among", "Net 4");
  await page.keyboard.press("ArrowLeft");
  await shows("#among", "Net 3");
  await page.fill("#source", EXERCISE);
  await shows("#among", "Net 1 of 2");
  await page.click("#next-net");
  await shows("#among", "Net 2 of 2");
  assert.equal(await page.getAttribute("#next-net", "aria-disabled"), "true");
  await choose("");
  await page.waitForSelector("#sheet", { state: "hidden" });
  await open("A & B |- B + C");
  await shows("#sentence", "provable");
  assert.deepEqual(await rules(), ["ax", "⊕₁", "⊕₂"]);
  await page.fill("#source", "A & B |- A * B");
  await shows("#sentence", "not provable");
});

test("a rule and its link light each other, and a cut that is fired leaves the proof", async () => {
  await open("<cut(a * b, c^ | e^), a^, b^, c * e>", "&view=proof");
  await page.hover(".by:text-is('cut')");
  assert.deepEqual(await page.$$eval("#net .node.lit", (nodes) => nodes.map((node) => node.matches(".cut"))), [true]);
  await page.hover("#net .node.par");
  assert.deepEqual(await page.locator(".by.lit").allTextContents(), ["⅋"]);
  await page.click(".cut.active");
  await shows("#counts", "1");
  assert.deepEqual((await rules()).filter((rule) => rule !== "ax"), ["cut", "cut", "⊗"]);
  await open("(λx.x) y", "&view=proof&small");
  await page.click("#step");
  await page.waitForSelector("#sheet-ahead");
  await open("λx.f x", "&view=proof");
  await page.hover(".by:text-is('⊗')");
  assert.equal(await page.locator("#net .node.tensor.lit").count(), 1);
});

test("points, equality and experiments take any net, and a comparison can keep its substitutions", async () => {
  await open("<cut(!(1), ?(d(a^), d(b^))), a * b>", "&view=points&labels=experiment");
  await shows("#sheet", "1 generic point");
  await shows("#net", "×2");
  await choose("equivalence");
  await page.fill("#other", "<1 * 1>");
  await shows("#sheet-body", "equal");
  await open("(x x)[x←λz.z]", "&view=comparison");
  await page.check("#vsub");
  await shows("#sheet-body", "2 e and 1 m on the term");
  await page.reload();
  await shows("#sheet-body tbody tr", "(x x)[x←λz.z]");
});

test("no view gives an exercise away, and Proof is that of the student's pairing", async () => {
  for (const source of [EXERCISE, "A | B |- A * B"]) {
    await open(source, "&view=pairing");
    await shows("#verdict", "to pair");
    assert.deepEqual(await page.locator("nav button:visible").allTextContents(), ["Net", "Proof", "Pair the atoms"]);
    assert.equal(await page.locator("#terms:visible option").count(), 1);
    for (const view of ["", "proof"]) {
      await choose(view);
      await page.fill("#source", `${source} -- ${view}`);
      await page.waitForURL(new RegExp(`--\\+${view}&`));
      await shows("#sentence", "This is an exercise");
      assert.equal(await page.locator("#net .axiom, .inference").count(), 0);
      assert.doesNotMatch(await page.innerText("main"), /provable|[Nn]et \d/);
    }
  }
  await page.click("#reveal");
  await shows("#sentence", "not provable");
  const shown = [];
  for (const pairs of [[1, 2, 0, 4, 3, 5], [3, 0, 2, 4, 1, 5]]) {
    await open(EXERCISE, "&view=pairing");
    await pair(...pairs);
    assert.equal(await page.locator("#terms:visible option").count(), 2);
    await choose("proof");
    await shows("#sheet-body", "⊢");
    shown.push(await page.textContent("#sheet .about"));
  }
  assert.notEqual(shown[0], shown[1]);
});

test("a refused pair changes nothing but the message", async () => {
  await open(EXERCISE, "&view=pairing");
  await pair(1, 2);
  const [link, entries] = [page.url(), await page.evaluate(() => history.length)];
  await pair(0, 5);
  await shows("#verdict", "does not pair");
  assert.deepEqual([page.url(), await page.evaluate(() => history.length)], [link, entries]);
  await page.click("#unpair");
  await shows("#verdict", "6 atoms to pair");
  assert.doesNotMatch(await page.textContent("#verdict"), /does not pair/);
});

test("each example of logic shows what it says", async () => {
  await open("I");
  for (const [label, selector, text] of [
    ["The numerals, as the nets of a sequent", "#among", "there are more"],
    ["A sequent that fails", "#sentence", "cycle"],
    ["An isomorphism", "#sheet-body", "equal"],
    ["Additives: ! turns & into ⊗", "#sheet-body", "⊕₂"],
  ]) {
    await page.selectOption("#examples", { label });
    await shows(selector, text);
  }
});
