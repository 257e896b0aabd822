// Gives each test a page in Chromium. CBVNET is the binary. SITE, if set, is a static site that takes the
// place of its server. SCREENSHOTS, if set, is a folder for pictures.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, delimiter, extname, join } from "node:path";
import { after, afterEach, before, beforeEach } from "node:test";
import { chromium } from "playwright-core";

export const SHUFFLE = "(λy.λx.x) (z z) w";
export const MARKUP = "</script><img src=x onerror=alert(1)><!--";
export const folder = mkdtempSync(join(tmpdir(), "cbvnet-"));
export const ONLY_ONCE = { skip: Boolean(process.env.SITE) };
export let url, page;
let stop, browser, complaints, excused;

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
