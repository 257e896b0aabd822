// The state of the live page, and its moves. All of it is in the URL, and the library says what it
// looks like: nothing is rewritten here.

import { Address } from "./address.js";
import { Asker } from "./ask.js";
import { Viewer } from "./viewer.js";
/** @import { Start, State } from "./address.js" */
/** @import { Block, Problem } from "./typeset.js" */
/** @import { Line, View } from "./viewer.js" */

/**
 * @typedef {object} Choices
 * @property {{ link: number, rule: string, move: string }[]} cuts
 * @property {{ rule: string, position: number, text: string, move: string }[]} offers
 * @property {string | null} next The move that the strategy makes.
 * @property {string | null} end The move that goes to its end.
 * @property {{ blocks: Block[], strong: Block[] | null } | null} ending
 * @property {Line[]} history
 * @property {string[]} frames The parts of the last move.
 * @property {boolean} partway
 * @property {number | null} next_cut The cut that takes the last move further.
 * @property {string | null} repeat What it means that the moves have come back to a net.
 * @property {string | null} principal
 * @property {string[] | null} principal_parts Its point and its cost.
 * @property {string | null} read_as
 * @property {string[]} free The free variables that look like words.
 * @property {object} placement Where the picture has put things, for the next to stay close to.
 * @property {string | null} unlabelled
 * @property {boolean} is_net
 * @property {string | null} translation Null for what is not a term.
 * @property {boolean} is_stored
 * @property {boolean} has_pairings
 * @property {boolean} has_proof
 * @property {string[]} titles
 * @property {Problem[]} notes
 * @property {Problem} [error] Why the moves stop before their end.
 *
 * @typedef {View & Choices} LiveView
 * @typedef {"push" | "replace" | "keep"} Entry What becomes of the URL in the browser's history.
 */

export class Live {
  /** @type {LiveView | null} The view of `state`, or null while its source has an error. */
  view = null;
  /** @type {Problem | null} Why the last change was refused. */
  refusal = null;
  /** Whether the view has come of the one before by one move. */
  follows = false;
  /** @type {{ moves: string[], frame: number }[]} */
  undone = [];
  /** Actions wait their turn here, so that each sees the view left by the one before. */
  queue = Promise.resolve();
  waiting = 0;
  /** @type {"run" | "move" | null} What goes on by itself: a run, or the net steps of one move. */
  playing = null;
  timer = 0;
  /** @type {(() => void)[]} Told of each new state. */
  watchers = [];
  /** Told when an action has ended. */
  onRest = () => {};

  /** @param {Start} start */
  constructor(start) {
    this.address = new Address(start);
    this.asker = new Asker(start.worker);
    this.state = this.address.read(location.hash.slice(1));
  }

  /**
   * Does something that the user asked for, which stops whatever was playing.
   * @param {() => unknown} action
   */
  act(action) {
    this.enqueue(() => {
      clearTimeout(this.timer);
      this.playing = null;
      return action();
    });
  }

  /** @param {() => unknown} action */
  enqueue(action) {
    document.body.ariaBusy = String(++this.waiting > 0);
    this.queue = this.queue
      .then(action)
      .then(() => this.onRest(), reportError)
      .finally(() => (document.body.ariaBusy = String(--this.waiting > 0)));
  }

  /**
   * Moves to another state. A move that is refused changes nothing, but a source always stands.
   * @param {Partial<State>} change
   * @param {Entry} entry
   */
  async go(change, entry = "push") {
    const [old, next] = [this.state, { ...this.state, ...change }];
    const isSameRun = /** @type {const} */ (["source", "macros", "index", "translation", "names"]).every((key) => next[key] === old[key]) && this.view !== null;
    const asked = { ...next, view: "", placement: isSameRun ? this.view?.placement : undefined };
    /** @type {LiveView | { error: Problem }} */
    const answer = JSON.parse((await this.asker.ask(asked)).body);
    this.refusal = answer.error ?? null;
    if (answer.error) this.playing = null;
    if ("history" in answer) {
      this.view = answer;
      next.moves = next.moves.slice(0, Math.max(0, answer.history.length - 1));
    } else if ("source" in change) this.view = null;
    else Object.assign(next, old);
    if (!this.view?.partway) next.frame = 0;
    const [fewer, more] = [old.moves, next.moves].sort((a, b) => a.length - b.length);
    const isOneMove = more.length - fewer.length < 2 && fewer.every((move, index) => move === more[index]);
    this.follows = isSameRun && isOneMove && !more[fewer.length]?.startsWith("end");
    this.set(next, entry);
    return !answer.error;
  }

  /**
   * Changes what the net does not depend on.
   * @param {Partial<State>} change
   * @param {Entry} entry
   */
  set(change, entry) {
    this.state = { ...this.state, ...change };
    if (entry !== "keep" && !Asker.isTooLong(this.state)) this.address.write(this.state, entry === "push");
    for (const watcher of this.watchers) watcher();
  }

  /**
   * Starts afresh.
   * @param {Partial<State>} change
   * @param {Entry} entry
   */
  load(change, entry = "push") {
    const afresh = { moves: [], frame: 0, opened: [], pairs: [], beside: 0, format: Address.FORMAT };
    return this.open({ ...this.state, ...change, ...afresh }, entry);
  }

  /**
   * @param {State} state
   * @param {Entry} entry
   */
  open(state, entry) {
    this.undone = [];
    return this.go(state, entry);
  }

  /**
   * @param {string} move
   * @param {boolean} inParts
   */
  make(move, inParts) {
    this.undone = [];
    return this.go({ moves: [...this.state.moves, move], frame: inParts ? 1 : 0 });
  }

  async step() {
    if (this.view?.partway) return this.go({ frame: this.state.frame + 1 }, "replace");
    return this.view?.next ? this.make(this.view.next, this.state.small) : false;
  }

  async toTheEnd() {
    if (this.view?.end) return this.make(this.view.end, false);
    return this.view?.partway ? this.go({ frame: 0 }, "replace") : false;
  }

  async undo() {
    const { moves, frame } = this.state;
    if (frame < 2) return this.backTo(moves.length - 1);
    this.undone.push({ moves, frame });
    return this.go({ frame: frame - 1 }, "replace");
  }

  async redo() {
    const next = this.undone.pop();
    return next && this.go(next);
  }

  /** @param {number} length How many moves to keep. */
  async backTo(length) {
    const { moves, frame } = this.state;
    if (length < 0 || length >= moves.length) return false;
    for (let kept = moves.length; kept > length; kept--) {
      this.undone.push({ moves: moves.slice(0, kept), frame: kept === moves.length ? frame : 0 });
    }
    return this.go({ moves: moves.slice(0, length), frame: 0 });
  }

  /** @param {"run" | "move"} what */
  async play(what) {
    this.playing = what;
    if (what === "run") await this.step();
    this.playOn();
  }

  playOn() {
    const { view } = this;
    if (!(view?.partway || (this.playing === "run" && view?.next && !view.repeat))) this.playing = null;
    if (!this.playing) return;
    this.timer = setTimeout(() => this.enqueue(async () => this.playing && (await this.step()) && this.playOn()), Viewer.pause());
  }
}
