// One short run in Firefox. Playwright drives only its own build of that, so this uses Puppeteer.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { onThePath, serve } from "./serve.mjs";

test("in Firefox a term takes its steps, and a sequent has its nets and its proof", async (context) => {
  const [url, stop] = await serve();
  context.after(stop);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? onThePath("firefox-esr") });
  context.after(() => browser.close());
  const [page, complaints] = [await browser.newPage(), []];
  page.on("pageerror", (error) => complaints.push(String(error)));
  const has = (selector, text) => !document.querySelector("[aria-busy=true], svg.moving") && document.querySelector(selector)?.textContent.includes(text);
  const shows = (selector, text) => page.waitForFunction(has, { polling: 50 }, selector, text);

  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(`${url}#term=(%5Cf.f+a)+(%5Cx.x)`);
  await shows("#term", "(λf.f a) (λx.x)");
  await page.click(".cut.active");
  await shows("#term", "(f a)[f←λx.x]");
  await page.keyboard.press("End");
  await shows("#ending", "normal forma");
  await page.evaluate(() => history.back());
  await shows("#counts", "1 m · 0 e");
  await page.click("#status .word");
  assert.ok(await page.$eval("#meaning", (note) => note.matches(":popover-open")));

  await page.$eval("#source", (source) => source.select());
  await page.type("#source", "!(A -o A) |- A -o A");
  await shows("#among", "Net 1");
  await page.click("#next-net");
  await shows("#sheet-body", "?d");
  await page.hover("#net .tensor");
  await shows(".by.lit", "⊗");
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, "firefox.png") });
  assert.deepEqual(complaints, []);
});
