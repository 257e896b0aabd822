// The tour. The reader does each thing, and is then told what it has shown.

import { byId, makeButton } from "./dom.js";
import { Glossary } from "./glossary.js";
/** @import { Start } from "./address.js" */
/** @import { Live, LiveView } from "./live.js" */

/**
 * @typedef {object} Stop
 * @property {string} title
 * @property {string} source
 * @property {string} task
 * @property {string} lesson
 * @property {string} where The id of the place to look at.
 * @property {(view: LiveView) => boolean} [isDone] Without it, the task is to point at a `!`.
 * @property {(view: LiveView) => boolean} [isPast] Whether other steps have left no way to do it.
 */

export class Tour {
  /** @type {Stop[]} */
  static STOPS = [
    {
      title: "A λ", source: "x", where: "editor",
      task: "Make a function: in Source, write \\x. x in the place of what is there. The backslash is a λ.",
      lesson: "The λ is the link ⅋, which joins its variable ?x to its body.",
      isDone: ({ term }) => term.pieces[0][0].startsWith("λ"),
    },
    {
      title: "A box", source: "f (\\x. x)", where: "stage",
      task: "The frame is a box. Click the ! on its edge, or reach it with Tab and press Enter, and watch the term above the net.",
      lesson: "That box is λx.x. By value each abstraction has a box, because it may be copied or thrown away.",
    },
    {
      title: "A cut", source: "(\\x. x) y", where: "stage",
      task: "A function that is applied makes a cut. Click “cut m”, and then the “cut e” that it leaves.",
      lesson: "The m step opened the box, and the e step put y in the place of x. Together they are one βv step of the term.",
      isDone: ({ history }) => history.some(({ m, e }) => m > 0 && e > 0),
    },
    {
      title: "Copying", source: "(\\f. f (f a)) (\\y. g y)", where: "stage",
      task: "Here f is used twice, so two wires go into ?f. Press Step twice, and watch the box of λy.",
      lesson: "The e step made one copy of the box for each wire. Nothing but a box is ever copied.",
      isDone: ({ history }) => history.some(({ e }) => e > 0),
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
      isPast: ({ offers, partway }) => !partway && !offers.some(({ rule }) => rule === "σ1"),
    },
  ];
  /** The stop at which a `!` has been pointed at. */
  pointedAt = 0;
  said = "";

  /**
   * @param {Live} live
   * @param {Start} start
   */
  constructor(live, start) {
    this.live = live;
    this.start = start;
    /** @type {Record<string, () => number>} The stop that each button leads to. */
    const targets = { "start-tour": () => 1, "tour-next": () => live.state.tour + 1, "tour-again": () => live.state.tour, "tour-leave": () => 0 };
    for (const [id, target] of Object.entries(targets)) byId(id).addEventListener("click", () => live.act(() => this.visit(target())));
    byId("net").addEventListener("click", (event) => /** @type {Element} */ (event.target).closest(".box") && this.point());
    live.watchers.push(() => this.show());
  }

  /** @param {number} tour Any number that is no stop ends the tour. */
  async visit(tour) {
    const [{ live }, stop] = [this, Tour.STOPS[tour - 1]];
    const work = live.state.tour ? live.state.work : live.state;
    const read = (/** @type {string} */ term) => live.address.read(String(new URLSearchParams({ term })));
    this.pointedAt = 0;
    await live.open(stop ? { ...read(stop.source), tour, work } : (work ?? { ...live.state, tour: 0 }), "push");
    if (stop) byId(stop.where).scrollIntoView({ block: "nearest" });
    else byId("start-tour").focus();
  }

  point() {
    if (!this.isAway()) this.pointedAt = this.live.state.tour;
    this.show();
  }

  /** Whether the net of the stop is not on the page. The first one asks for a source of the reader's own. */
  isAway() {
    const { tour, source, translation, view } = this.live.state;
    if (translation === "cbn" || view === "beside") return true;
    return tour === 1 ? this.start.examples.some((it) => it.source === source) : source !== Tour.STOPS[tour - 1]?.source;
  }

  show() {
    const { state: { tour }, view } = this.live;
    const stop = Tour.STOPS[tour - 1];
    byId("tour").hidden = !stop;
    document.querySelector(".pointed")?.classList.remove("pointed");
    if (!stop) return;
    const isAway = this.isAway();
    const isDone = !isAway && view !== null && (stop.isDone?.(view) ?? this.pointedAt === tour);
    const isPast = !isAway && !isDone && view !== null && Boolean(stop.isPast?.(view));
    const lost = isAway ? "This part of the tour is about another term, or another view of it." : isPast && "The net has gone past the step that this part is about.";
    const text = isDone ? `✓ ${stop.lesson}` : lost ? `${lost} Press Start again.` : stop.task;
    if (text !== this.said) byId("tour-text").replaceChildren(...Glossary.explain((this.said = text)));
    byId("tour-title").textContent = `${tour} of ${Tour.STOPS.length}: ${stop.title}`;
    byId("tour-next").textContent = !isDone ? "Skip" : tour < Tour.STOPS.length ? "Next" : "Finish";
    byId("tour-next").classList.toggle("primary", isDone);
    byId("tour-again").hidden = !lost;
    if (!isDone && !lost) byId(stop.where).classList.add("pointed");
    if (isAway || stop.isDone) return;
    for (const door of byId("net").querySelectorAll(".bang:not([role])")) makeButton(door, "The door of the box", () => this.point());
  }
}
