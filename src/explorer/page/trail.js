// The steps of the live page: forwards, back to the state last seen, and one after another.

import { Viewer } from "./viewer.js";
/** @import { State } from "./address.js" */
/** @import { Live, LiveView } from "./live.js" */

/** @typedef {{ moves: string[], frame: number }} Moment */

export class Trail {
  /** The moves between two pictures of a run at its fastest. */
  static STRIDE = 8;
  /** @type {Moment[]} Those that were seen on the way here. A link brings none. */
  past = [];
  /** @type {Moment[]} */
  undone = [];
  /** @type {"run" | "move" | null} What goes on by itself: a run, or the net steps of one move. */
  playing = null;
  timer = 0;

  /** @param {Live} live */
  constructor(live) {
    this.live = live;
  }

  forget() {
    [this.past, this.undone] = [[], []];
  }

  /** @returns {Moment} */
  now() {
    const { moves, frame } = this.live.state;
    return { moves, frame };
  }

  /**
   * @param {Partial<Moment>} next
   * @param {boolean} wasSeen Whether the state that it leaves is one to come back to.
   */
  async advance(next, wasSeen = true) {
    const left = this.now();
    if (!(await this.live.go(next, wasSeen ? "push" : "replace"))) return false;
    if (wasSeen) this.past.push(left);
    this.undone = [];
    return true;
  }

  /**
   * @param {string} move
   * @param {boolean} inParts
   */
  make(move, inParts) {
    return this.advance({ moves: [...this.live.state.moves, move], frame: inParts ? 1 : 0 });
  }

  async step() {
    const { view, state, refusal } = this.live;
    if (!view) return Boolean(refusal?.can_retry) && this.live.go({}, "replace");
    const next = Trail.after(state, view);
    return next !== null && this.advance(next, state.small || this.playing !== "move");
  }

  /**
   * @param {State} state
   * @param {LiveView} view
   * @returns {Moment | null} Where Step leads.
   */
  static after({ moves, frame, small }, { partway, next }) {
    if (partway) return { moves, frame: frame + 1 };
    return next ? { moves: [...moves, next], frame: Number(small) } : null;
  }

  async toTheEnd() {
    const { view } = this.live;
    if (view?.end) return this.make(view.end, false);
    return view?.partway ? this.advance({ frame: 0 }) : false;
  }

  /** @returns {Moment | undefined} The one that Step would have come from. */
  before() {
    const { view, state: { moves, frame, small } } = this.live;
    const parts = frame || (small && view ? view.frames.length : 0);
    if (parts > 1) return { moves, frame: parts - 1 };
    return moves.length ? { moves: moves.slice(0, -1), frame: 0 } : undefined;
  }

  async undo() {
    const [left, previous] = [this.now(), this.past.at(-1) ?? this.before()];
    if (!this.live.view || !previous || !(await this.live.go(previous))) return;
    this.past.pop();
    this.undone.push(left);
  }

  async redo() {
    const [left, next] = [this.now(), this.undone.at(-1)];
    if (!next || !(await this.live.go(next))) return;
    this.undone.pop();
    this.past.push(left);
  }

  /** @param {number} length How many moves to keep. Redo makes the others again, one by one. */
  async backTo(length) {
    const { moves, frame } = this.now();
    if (!this.live.view || length >= moves.length || !(await this.live.go({ moves: moves.slice(0, length), frame: 0 }))) return;
    for (let kept = moves.length; kept > length; kept--) {
      this.undone.push({ moves: moves.slice(0, kept), frame: kept === moves.length ? frame : 0 });
    }
    const isEarlier = (/** @type {Moment} */ moment) => moment.moves.length < length + Number(moment.frame > 0);
    this.past = this.past.filter((moment) => isEarlier(moment) && moment.moves.every((move, index) => move === moves[index]));
  }

  /** @param {"run" | "move"} what */
  async play(what) {
    this.playing = what;
    if (what === "run") await this.stride();
    this.playOn();
  }

  stop() {
    clearTimeout(this.timer);
    this.playing = null;
  }

  /** One step, or at the fastest several with no picture between them. */
  stride() {
    if (this.playing !== "run" || Viewer.speed() < Infinity || !this.live.view?.next) return this.step();
    this.forget();
    return this.live.go({ frame: 0 }, "push", { ahead: Trail.STRIDE });
  }

  playOn() {
    const { view } = this.live;
    if (!(view?.partway || (this.playing === "run" && view?.next && !view.repeat))) this.playing = null;
    if (!this.playing) return;
    const next = async () => this.playing && (await this.stride()) && this.playOn();
    this.timer = setTimeout(() => this.live.enqueue(next), Viewer.pause());
  }
}
