// `node timing.mjs URL…` times a click on Step, up to the next painted frame, on each page. With RUN
// set, it times Run at its fastest instead.
import { chromium } from "playwright-core";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args: ["--disable-gpu"] });
for (const url of process.argv.slice(2)) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForSelector("#net svg");
  if (process.env.RUN) {
    await page.selectOption("#speed", { label: "Fastest" });
    const began = performance.now();
    await page.click("#run");
    await page.waitForSelector("#ending dd");
    console.log(`${url.split("#")[0]}: ${await page.textContent("#counts")} in ${Math.round(performance.now() - began)} ms`);
    await page.close();
    continue;
  }
  const times = await page.evaluate(async () => {
    const [step, times] = [document.getElementById("step"), []];
    while (step.ariaDisabled !== "true") {
      const began = performance.now();
      step.click();
      while (document.body.ariaBusy === "true") await new Promise((done) => setTimeout(done, 1));
      await new Promise(requestAnimationFrame);
      times.push(Math.round(performance.now() - began));
    }
    return times.sort((a, b) => a - b);
  });
  console.log(`${url.split("#")[0]}: ${times.length} steps, median ${times[times.length >> 1]} ms, slowest ${times.at(-1)} ms`);
  await page.close();
}
await browser.close();
