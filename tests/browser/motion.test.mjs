// How a step is animated.
import assert from "node:assert/strict";
import { test } from "node:test";
import { open, page, screenshot, shows } from "./harness.mjs";

/** Takes a step with the clock stopped, and returns what the picture holds at each of these times. */
async function film(times) {
  await page.evaluate(() => {
    const [now, began] = [performance.now.bind(performance), performance.now()];
    window.elapsed = 0;
    performance.now = () => began + window.elapsed;
    window.resume = () => (performance.now = () => now() + 2000);
  });
  await page.click("#step");
  await page.waitForSelector("svg.moving", { state: "attached" });
  const frames = [];
  for (const time of times) {
    frames.push(await page.evaluate(async (time) => {
      window.elapsed = time;
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      const seen = (selector) => [...document.querySelectorAll(`#net ${selector}`)].filter((part) => !part.closest("[opacity='0.00']"));
      const area = (part, [right, down] = [0, 0]) => {
        const { x, y, width, height } = part.getBBox();
        return { left: x + right, top: y + down, right: x + right + width, bottom: y + down + height };
      };
      const nodes = seen(".node").map((node) => {
        const centre = node.getAttribute("transform").match(/-?[\d.]+/g).map(Number);
        return { key: node.dataset.key, kind: node.classList[1], text: node.querySelector("text")?.textContent, centre, ...area(node, centre) };
      });
      const ends = seen(".wire").flatMap((wire) => [0, wire.getTotalLength()].map((length) => wire.getPointAtLength(length))).map(({ x, y }) => [x, y]);
      return { nodes, ends, boxes: seen(".box").map((box) => area(box)), ghosts: seen(".ghosts .box").length };
    }, time));
    await screenshot(`motion-${time}`);
  }
  await page.evaluate(() => window.resume());
  return frames;
}

const within = ({ left, top, right, bottom }, [x, y], margin) => left - margin <= x && x <= right + margin && top - margin <= y && y <= bottom + margin;
const TIMES = [0, 400, 549, 650, 740, 825, 910, 1000, 1099];

test("a step marks, then rewires, then moves; no wire dangles, and no ⊗ crosses a box", async () => {
  await open("(\\f. f (f a)) (\\y. g y y)");
  for (let step = 1; step <= 3; step++) {
    const texts = await page.locator("#net .node > text").allTextContents();
    const frames = await film(TIMES);
    assert.deepEqual(frames[0].nodes.flatMap(({ text }) => text ?? []).sort(), texts.sort());
    const [first, , rewired] = frames;
    for (const { key, centre } of first.nodes.filter(({ key }) => key)) {
      assert.deepEqual(rewired.nodes.find((node) => node.key === key).centre, centre, `link ${key} has moved early`);
    }
    const isBoxed = ({ nodes, boxes }, key) => nodes.some((node) => node.key === key && boxes.some((box) => within(box, node.centre, 0)));
    const free = frames.at(-1).nodes.filter(({ kind, key }) => kind === "tensor" && !isBoxed(rewired, key) && !isBoxed(frames.at(-1), key));
    assert.ok(free.length > 0);
    for (const [index, frame] of frames.entries()) {
      for (const end of frame.ends) assert.ok(frame.nodes.some((node) => within(node, end, 6)), `step ${step}, ${TIMES[index]} ms: a wire ends at ${end}`);
      for (const { key } of index > 1 ? free : []) assert.ok(!isBoxed(frame, key), `step ${step}, ${TIMES[index]} ms: a ⊗ is in a box`);
    }
    await shows("#counts", "m");
  }
});

for (const [name, source, sentence] of [
  ["opening", "(λx.f x x) (λy.y)", "The box of λx is opened"],
  ["copying", "(f (f a))[f←λy.g y]", "The box is copied for the 2 occurrences of f."],
  ["erasing", "(g a)[f←λy.y y]", "The box is erased, since f has no occurrence."],
]) {
  test(`${name} a box is animated, told and marked`, async () => {
    await open(source);
    const [first, rewiring] = await film([0, 400]);
    await shows("#sentence", sentence);
    assert.equal(rewiring.ghosts, name === "copying" ? 0 : 1);
    // The copy comes out of its original.
    if (name === "copying") assert.deepEqual(rewiring.boxes, [...first.boxes, ...first.boxes]);
    assert.equal(await page.locator(".ghosts, [opacity]").count(), 0);
    assert.equal((await page.locator(".node.changed").count()) > 0, name !== "erasing");
  });
}

test("a view that is zoomed in follows the step", async () => {
  await open("f ((λx.x x) a) (g (h (k b))) ((λy.c y) d)");
  for (let zoom = 0; zoom < 6; zoom++) await page.click("#zoom-in");
  for (let pan = 0; pan < 25; pan++) await page.keyboard.press("Shift+ArrowUp");
  const isInView = () => page.$$eval(".node.changed, .cut", (nodes) => nodes.some((node) => {
    const [frame, { x, y }] = [document.getElementById("net").getBoundingClientRect(), node.getBoundingClientRect()];
    return frame.left < x && x < frame.right && frame.top < y && y < frame.bottom;
  }));
  assert.ok(!(await isInView()));
  await page.click("#step");
  await shows("#counts", "1 m");
  assert.ok(await isInView());
});
