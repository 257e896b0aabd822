// The tour. The reader does each thing, and is then told what it has shown.

import { byId } from "./dom.js";
import { Glossary } from "./glossary.js";
/** @import { State } from "./address.js" */
/** @import { Live, LiveView } from "./live.js" */

/**
 * @typedef {object} Stop
 * @property {string} title
 * @property {string} source
 * @property {string} task
 * @property {string} lesson
 * @property {string} where The id of the place to look at.
 * @property {(view: LiveView) => boolean} [isDone] Without it, the task is to point at a `!`.
 */

export class Tour {
  /** @type {Stop[]} */
  static STOPS = [
    {
      title: "A λ", source: "x", where: "editor",
      task: "This net is the variable x. Make it a function: in Source, write \\x. x in its place. The backslash is a λ.",
      lesson: "The λ is the link ⅋, which joins its variable ?x to its body.",
      isDone: ({ term }) => term.pieces[0][0].startsWith("λ"),
    },
    {
      title: "A box", source: "f (\\x. x)", where: "stage",
      task: "The frame is a box. Click the ! on its edge, and watch the term above the net.",
      lesson: "That box is λx.x. By value each abstraction has a box, because it may be copied or thrown away.",
    },
    {
      title: "A cut", source: "(\\x. x) y", where: "stage",
      task: "A function that is applied makes a cut. Click “cut m”, and then the “cut e” that it leaves.",
      lesson: "The m step opened the box, and the e step put y in the place of x. Together they are one βv step of the term.",
      isDone: ({ history }) => history.some(({ m, e }) => m === 1 && e === 1),
    },
    {
      title: "Copying", source: "(\\f. f (f a)) (\\y. g y)", where: "stage",
      task: "Here f is used twice, so two wires go into ?f. Press Step twice, and watch the box of λy.",
      lesson: "The e step made one copy of the box for each wire. Nothing but a box is ever copied.",
      isDone: ({ history }) => history.some(({ e }) => e === 1),
    },
    {
      title: "A stuck redex", source: "(\\y. \\x. x) (z z)", where: "stage",
      task: "The argument z z is not a value, so this redex is stuck: the term has no step. Click “cut m” all the same.",
      lesson: "The net could open the box, and has set λx.x free. No e step follows, since z z has no box to erase: it stays, as [x←u] does.",
      isDone: ({ history }) => history.length > 1,
    },
    {
      title: "σ", source: "(\\y. \\x. x) (z z) w", where: "redexes",
      task: "Now the stuck redex keeps λx.x away from its argument w. Under Redexes, choose σ1.",
      lesson: "In the term's own reduct, σ1 has moved w inside, next to λx.x. The net only had to open a box: σ lets a term catch up with its net.",
      isDone: ({ history }) => history.some(({ rule }) => rule === "σ1"),
    },
  ];
  /** The stop that is shown, or -1. */
  index = -1;
  isDone = false;
  /** @type {State | null} What the reader had before. */
  work = null;

  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    byId("start-tour").addEventListener("click", () => live.act(() => this.visit(0)));
    byId("tour-next").addEventListener("click", () => live.act(() => this.visit(this.index + 1)));
    byId("tour-leave").addEventListener("click", () => live.act(() => this.visit(-1)));
    byId("net").addEventListener("click", (event) => {
      if (/** @type {Element} */ (event.target).closest(".bang, .box") && !Tour.STOPS[this.index]?.isDone) this.succeed();
    });
    live.watchers.push(() => live.view && !live.view.partway && Tour.STOPS[this.index]?.isDone?.(live.view) && this.succeed());
  }

  /** @param {number} index Any that is no stop ends the tour. */
  async visit(index) {
    const [{ live }, stop] = [this, Tour.STOPS[index]];
    const work = this.work ?? live.state;
    [this.index, this.isDone, this.work] = [-1, false, stop ? work : null];
    byId("tour").hidden = !stop;
    document.querySelector(".pointed")?.classList.remove("pointed");
    await live.open(stop ? live.address.read(String(new URLSearchParams({ term: stop.source }))) : work, "push");
    if (!stop) return byId("start-tour").focus();
    this.index = index;
    byId(stop.where).classList.add("pointed");
    byId("tour-title").textContent = `${index + 1} of ${Tour.STOPS.length}: ${stop.title}`;
    this.say(stop.task, "Skip");
    byId(stop.where).scrollIntoView({ block: "nearest" });
  }

  succeed() {
    const stop = Tour.STOPS[this.index];
    if (!stop || this.isDone) return;
    this.isDone = true;
    byId(stop.where).classList.remove("pointed");
    this.say(`✓ ${stop.lesson}`, this.index + 1 < Tour.STOPS.length ? "Next" : "Finish");
    byId("stage").scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {string} text
   * @param {string} onward
   */
  say(text, onward) {
    byId("tour-text").replaceChildren(...Glossary.explain(text));
    byId("tour-next").textContent = onward;
    byId("tour-next").classList.toggle("primary", this.isDone);
  }
}
