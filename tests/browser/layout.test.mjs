// Where things are, on small screens and in the wide views.
import assert from "node:assert/strict";
import { test } from "node:test";
import { SHUFFLE, open, page, rest, shows } from "./harness.mjs";

async function isOnScreen(selector) {
  const [box, { width, height }] = [await page.locator(selector).first().boundingBox(), page.viewportSize()];
  return box !== null && box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
}

test("at 390×720 the source, the net and a redex are on one screen", async () => {
  await page.setViewportSize({ width: 390, height: 720 });
  await open(SHUFFLE);
  for (const part of ["#source", "#net", "#step", "#offers button"]) assert.ok(await isOnScreen(part), part);
  await page.click("#offers button");
  await shows("#status", "σ1");
  assert.ok(await isOnScreen("#net"));
});

test("at 320×568 the net has room, and nothing sticks out", async () => {
  await page.setViewportSize({ width: 320, height: 568 });
  await open(SHUFFLE);
  assert.ok((await page.locator("#net").boundingBox()).height >= 190);
  const [stage, last] = await Promise.all(["#stage", "#open-export"].map((part) => page.locator(part).boundingBox()));
  assert.ok(last.x + last.width <= stage.x + stage.width);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.click("#offers button");
  await shows("#status", "σ1");
  assert.ok(await isOnScreen("#net"));
});

test("Wide keeps the translation and Step, and a comparison has its terms whole", async () => {
  await open("Δ I", "&view=derivation");
  await page.check("#widen");
  for (const part of ["#translation", "#step"]) assert.ok(await isOnScreen(part), part);
  await page.click("#end");
  await shows("#sheet", "0 − 0 = 0");
  await open("3 3 (λx.f x x)", "&view=comparison&unfold");
  await shows("#sheet", "steps");
  assert.doesNotMatch(await page.textContent("#sheet tbody"), /…/);
});

test("in Value and name a side steps, scrolls and restarts alone", async () => {
  const rows = async () => (await rest(), page.$$eval("tr[aria-current]", (rows) => rows.map((row) => row.rowIndex - 1)));
  await open("3 3 I a", "&view=beside");
  for (const id of ["#both-step", "#side-1-step", "#side-1-step"]) await page.click(id);
  assert.deepEqual(await rows(), [1, 3]);
  await page.reload();
  await shows("#sheet", "Call by name");
  await page.click("#side-0-restart");
  assert.deepEqual(await rows(), [0, 3]);
  await page.hover("#side-0-rows");
  await page.mouse.wheel(0, 400);
  await page.waitForFunction(() => document.getElementById("side-0-rows").scrollTop > 300);
  assert.ok(await isOnScreen(".side + .side tr[aria-current]"));
  await page.click("#both-restart");
  assert.deepEqual(await rows(), [0, 0]);
});

test("the glossary is in order and keeps its Close, a click outside closes it, and the theme lasts", async () => {
  await open("I");
  await page.click("[data-opens=glossary]");
  const words = await page.locator("#words dt").allTextContents();
  assert.ok(words.indexOf("atom") < words.indexOf("box") && words.indexOf("stuck") < words.indexOf("witness"));
  await page.locator("#words dt").last().scrollIntoViewIfNeeded();
  assert.ok(await isOnScreen("#glossary button"));
  await page.mouse.click(5, 5);
  assert.ok(await page.isHidden("#glossary"));
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.click("#theme");
  await page.reload();
  await shows("#term", "I");
  assert.notEqual(await background(), light);
});
