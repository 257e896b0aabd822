// Gives each test a page in Chromium. SCREENSHOTS, if set, is a folder for pictures.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, beforeEach } from "node:test";
import { chromium } from "playwright-core";
import { onThePath, serve } from "./serve.mjs";

export const SHUFFLE = "(λy.λx.x) (z z) w";
export const MARKUP = "</script><img src=x onerror=alert(1)><!--";
export const folder = mkdtempSync(join(tmpdir(), "cbvnet-"));
export const ONLY_ONCE = { skip: Boolean(process.env.SITE) };
export let url, page;
let stop, browser, complaints, excused;

before(async () => {
  [url, stop] = await serve();
  const executablePath = process.env.CHROMIUM ?? onThePath("chromium");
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
  [complaints, excused] = [[], []];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("dialog", (dialog) => complaints.push(dialog.message()));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || request.url().startsWith(url) || complaints.push(request.url()));
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(complaints.filter((complaint) => !excused.some((words) => complaint.includes(words))), []);
});

/** Lets the console complain in these words. */
export function excuse(words) {
  excused.push(words);
}

/** Waits until the page has shown all that it was asked for. */
export async function rest() {
  await shows("#term", "");
}

export async function shows(selector, text) {
  const has = ([selector, text]) => !document.querySelector("[aria-busy=true], svg.moving") && document.querySelector(selector)?.textContent.includes(text);
  await page.waitForFunction(has, [selector, text]).catch(async () => assert.fail(`${selector} has no "${text}": ${await page.textContent(selector)}`));
}

export async function open(source, more = "") {
  await page.goto(`${url}#${new URLSearchParams({ term: source })}${more}`);
  await page.waitForFunction((source) => document.getElementById("source").value === source, source);
  await shows("#term", "");
}

export async function screenshot(name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

/** What a button downloads. */
export async function downloaded(selector) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFileSync(await download.path(), "utf8");
}
