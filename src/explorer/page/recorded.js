// The page that `compare --html` writes: it steps through views that are already there.

import { byId, control, pageData } from "./dom.js";
import { Viewer } from "./viewer.js";
/** @import { Line, View } from "./viewer.js" */

/**
 * @typedef {object} Run
 * @property {string} title
 * @property {View[]} views After each step of the term.
 * @property {(View & { rule: string })[][]} parts For each step, after each of its elementary rules.
 * @property {Line[]} history
 * @property {string} ending
 */

const runs = /** @type {Run[]} */ (pageData());
/** The run, its step, and if that is shown in part, how many of its rules. */
let [chosen, current, part] = [0, 0, 0];
let timer = 0;

const viewer = new Viewer({
  step: () => stopAt(next()),
  undo: () => stopAt(previous()),
  restart: () => stopAt([0, 0], current < 2),
  end: () => stopAt([runs[chosen].views.length - 1, 0], false),
  run() {
    if (timer) return stopAt([current, part]);
    runOn();
  },
});

function runOn() {
  timer = setTimeout(runOn, Viewer.pause());
  show(next());
}

/** @param {number} index */
function rulesOf(index) {
  return control("small").checked ? (runs[chosen].parts[index]?.length ?? 0) : 0;
}

function next() {
  const [index, rules] = part ? [current, part + 1] : [current + 1, 1];
  return [index, rules < rulesOf(index) ? rules : 0];
}

function previous() {
  const rules = (part || rulesOf(current)) - 1;
  return rules > 0 && control("small").checked ? [current, rules] : [current - 1, 0];
}

/**
 * @param {number[]} place
 * @param {boolean} [follows]
 */
function stopAt(place, follows) {
  clearTimeout(timer);
  timer = 0;
  show(place, follows);
}

/** @param {number[]} place A step, and a part of it or 0. */
function show([index, rules], follows = true) {
  const run = runs[chosen];
  const last = run.views.length - 1;
  [current, part] = [Math.max(0, Math.min(last, index)), rules];
  const [ahead, behind] = [current < last || part > 0, current > 0];
  if (!ahead && timer) return stopAt([last, 0]);
  const { rule, mirror } = run.history[current];
  const small = run.parts[current][(part || rulesOf(current)) - 1];
  const step = rule === "open" ? "The stuck redexes are opened" : `${rule} on the term`;
  const inside = small ? ` Rule ${part || rulesOf(current)} of ${run.parts[current].length}: ${small.rule}.` : "";
  const status = current ? `Step ${current} of ${last}. ${step}: ${mirror}${inside}` : `The net has ${run.views[0].size} links.`;
  document.title = `${run.title} · cbvnet`;
  viewer.show(small ?? run.views[current], { tied: part === 0, follows, byRedex: current > 0 });
  viewer.showHistory(run.history, current, (line) => stopAt([line, 0], Math.abs(line - current) < 2));
  viewer.showControls(ahead ? status : `${status} ${run.ending}`, { step: ahead, run: ahead, end: ahead, undo: behind, restart: behind }, timer > 0);
}

const showMenu = () => Viewer.showMenu(runs.map(({ title }, index) => ({ index, title })), chosen, "Term");
showMenu();
byId("terms").addEventListener("change", () => {
  chosen = Number(control("terms").value);
  showMenu();
  stopAt([0, 0], false);
});
byId("small").addEventListener("change", () => stopAt([current, 0]));
show([0, 0], false);
