// What a newcomer meets: the tour, the words, the sizes of screens, and accessibility.
import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { SHUFFLE, open, page, screenshot, shows } from "./harness.mjs";

const SIZES = [[390, 844], [1024, 768], [1440, 900]];

for (const [width, height] of SIZES.slice(0, 2)) {
  test(`the tour can be done at ${width} px, and gives the work back`, async () => {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ reducedMotion: "reduce" });
    await open("K a");
    await page.click("#start-tour");
    const clicks = (...selectors) => async () => {
      for (const selector of selectors) await page.click(selector);
    };
    const tasks = [() => page.fill("#source", "\\x. x"), clicks(".bang"), clicks(".cut.m", ".cut.e"), clicks("#step", "#step"), clicks(".cut.m"), clicks("#offers button")];
    for (const [index, task] of tasks.entries()) {
      await shows("#tour", `${index + 1} of 6`);
      assert.equal(await page.textContent("#tour-next"), "Skip");
      await task();
      await shows("#tour-text", "✓");
      await screenshot(`tour-${width}-${index + 1}`);
      await page.click("#tour-next");
    }
    await shows("#term", "K a");
    assert.ok(await page.isHidden("#tour"));
  });
}

test("a term of art is explained where it stands", async () => {
  await open(SHUFFLE, "&moves=sigma1@0&format=3&labels=types");
  for (const [place, word, meaning] of [
    ["#status", "σ1", "moves an argument under a λ"],
    ["#key", "o", "The one formula"],
    ["aside", "Principal point", "most general"],
    ["#principal", "cost", "number of arrows"],
    ["#reduct", "[x←u]", "explicit substitution"],
  ]) {
    await page.click(`${place} .word:text-is("${word}")`);
    await shows("#meaning", meaning);
    await page.keyboard.press("Escape");
  }
  await page.click("[data-opens=syntax]");
  assert.ok(await page.isVisible("#syntax table"));
});

for (const [width, height] of SIZES) {
  test(`at ${width}×${height} the term, the net and Step are on one screen, and a cut can be hit`, async () => {
    await page.setViewportSize({ width, height });
    for (const [source, leastText] of [[SHUFFLE, 11], ["(\\f. f (f a)) (\\y. g y y)", 11], [`K (${"f (".repeat(12)}a${")".repeat(12)})`, 0]]) {
      await open(source);
      for (const part of ["#term", "#net", "#step"]) {
        const box = await page.locator(part).boundingBox();
        assert.ok(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height, part);
      }
      const [text, isHit] = await page.$eval(".cut.active", (cut) => {
        const { a: scale, e: x, f: y } = cut.getScreenCTM();
        const corners = [-12, 12].flatMap((right) => [-12, 12].map((down) => document.elementFromPoint(x + right, y + down)));
        return [scale * Number(cut.querySelector("text").getAttribute("font-size")), corners.every((part) => cut.contains(part))];
      });
      assert.ok(text >= leastText && isHit, `${source}: the text has ${text} px`);
    }
  });
}

const VIEWS = ["", "comparison", "graph", "derivation", "points", "measure", "equivalence", "proof", "beside", "pairing"];

async function audit(name) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ rules: { "target-size": { enabled: true } } }));
  assert.deepEqual(violations.map(({ id, nodes }) => `${name}: ${id}: ${nodes.map((node) => node.html.slice(0, 120)).join(" ")}`), []);
  const untold = await page.$$eval("button, select, textarea, summary, input:not([hidden])", (controls) => controls.filter((it) => !it.closest("[title]")).map((it) => it.outerHTML));
  assert.deepEqual(untold, []);
  assert.doesNotMatch(await page.innerText("body"), /--[a-z]|`cbvnet/);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name);
}

for (const [width, height] of SIZES) {
  test(`each view passes axe at ${width} px, light and dark, and each control has a tooltip`, async () => {
    await page.setViewportSize({ width, height });
    for (const view of VIEWS) {
      const steps = view === "pairing" ? "&pairs=0+3" : "&moves=sigma1@0&format=3&other=w&beside=1";
      await open(view === "pairing" ? "A * B |- B * A" : SHUFFLE, `${steps}&view=${view}`);
      await page.waitForSelector(`nav [data-view="${view}"][aria-current]`);
      await shows("#sheet-problems", "");
      assert.equal(await page.textContent("#sheet-problems"), "");
      for (const colorScheme of ["light", "dark"]) {
        await page.emulateMedia({ colorScheme });
        await audit(`${view}, ${colorScheme}`);
        await screenshot(`${view || "net"}-${width}-${colorScheme}`);
      }
    }
  });
}

test("so do the dialogs and the tour", async () => {
  await open(SHUFFLE);
  for (const opener of ["[data-opens=syntax]", "[data-opens=glossary]", "[data-opens=export]", "#share", "#start-tour"]) {
    await page.click(opener);
    await shows("#term", "");
    await audit(opener);
    await page.keyboard.press("Escape");
  }
});
