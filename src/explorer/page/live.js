// The one state of the live page, and the library's answer to it. Each part of the page is a watcher,
// which draws itself from those two whenever they change.

import { Address } from "./address.js";
import { Asker } from "./ask.js";
import { Trail } from "./trail.js";
/** @import { Start, State } from "./address.js" */
/** @import { Block, Problem } from "./typeset.js" */
/** @import { Line, View } from "./viewer.js" */

/**
 * @typedef {{ index: number, further: number }} Place A term or a net of the source.
 * @typedef {{ read_as: string | null, free: string[] }} Reading With the free variables that look like words.
 *
 * @typedef {object} Choices
 * @property {string[]} moves Those that were made.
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
 * @property {boolean} is_normal Whether the term has no redex, not even in a box.
 * @property {object} placement Where the picture has put things, for the next to stay close to.
 * @property {string | null} unlabelled
 * @property {boolean} is_net
 * @property {string | null} translation Null for what is not a term.
 * @property {boolean} is_stored
 * @property {boolean} has_pairings
 * @property {boolean} has_proof
 * @property {boolean} is_sequent
 * @property {{ index: number, title: string, is_answer: boolean }[]} menu
 * @property {{ label: string, previous: Place | null, next: Place | null } | null} among The nets of its sequent.
 * @property {{ is_solved: boolean, pairs: number[], refused: string | null } | null} exercise
 * @property {string} macros The part of the preamble that the source needs.
 * @property {Problem[]} notes
 * @property {Problem} [error] Why the moves stop before their end.
 *
 * @typedef {View & Choices & Place & Reading} LiveView
 * @typedef {"push" | "replace" | "keep"} Entry What becomes of the URL in the browser's history.
 */

export class Live {
  /** @type {LiveView | null} The view of `state`, or null while its source has an error. */
  view = null;
  /** @type {Problem | null} Why the last change was refused. */
  refusal = null;
  /** Whether the view has come of the one before by one move. */
  follows = false;
  trail = new Trail(this);
  /** Actions wait their turn here, so that each sees the view left by the one before. */
  queue = Promise.resolve();
  waiting = 0;
  /** @type {(() => unknown) | null} What takes in a field that is being typed in, after a pause. */
  typing = null;
  timer = 0;
  /** @type {(() => void)[]} Told of each new state. */
  watchers = [];
  /** Told when an action has ended. */
  onRest = () => {};

  /** @param {Start} start */
  constructor(start) {
    this.address = new Address(start);
    this.asker = new Asker(start.worker);
    this.state = this.address.read(location.hash.slice(1), history.state);
  }

  /**
   * Does something that the user asked for, which stops whatever was playing.
   * @param {() => unknown} action
   */
  act(action) {
    this.enqueue(() => {
      this.trail.stop();
      return action();
    });
  }

  /** @param {() => unknown} action It comes after what has been typed. */
  enqueue(action) {
    this.takeTyping();
    document.body.ariaBusy = String(++this.waiting > 0);
    this.queue = this.queue
      .then(action)
      .then(() => this.onRest(), reportError)
      .finally(() => (document.body.ariaBusy = String(--this.waiting > 0)));
  }

  /** @param {() => unknown} action It takes in a field, once the typing pauses or anything else is done. */
  afterTyping(action) {
    if (this.typing !== action) this.takeTyping();
    clearTimeout(this.timer);
    this.typing = action;
    this.timer = setTimeout(() => this.takeTyping(), 200);
  }

  takeTyping() {
    const { typing } = this;
    this.typing = null;
    typing?.();
  }

  /**
   * Moves to another state. A change that is refused is dropped, unless it has a source or there is
   * no view to keep.
   * @param {Partial<State>} change
   * @param {Entry} entry
   * @param {{ caret?: number, ahead?: number }} once What only this question says.
   */
  async go(change, entry = "push", once = {}) {
    const [old, next] = [this.state, { ...this.state, ...change }];
    const keys = /** @type {const} */ (["source", "macros", "index", "further", "translation", "names", "exercise", "pairs"]);
    const isSameRun = keys.every((key) => next[key] === old[key]) && this.view !== null;
    /** @type {LiveView | { error: Problem }} */
    const answer = JSON.parse((await this.asker.ask({ ...this.question(next, isSameRun), ...once })).body);
    this.refusal = answer.error ?? null;
    if (answer.error) this.trail.stop();
    if ("history" in answer) {
      const { moves, index, further, exercise } = (this.view = answer);
      Object.assign(next, { moves, index, further, pairs: exercise?.pairs ?? next.pairs, frame: answer.partway ? next.frame : 0 });
    } else if ("source" in change) this.view = null;
    else if (this.view) Object.assign(next, old);
    const [fewer, more] = [old.moves, next.moves].sort((a, b) => a.length - b.length);
    const isOneMove = more.length - fewer.length < 2 && fewer.every((move, index) => move === more[index]);
    this.follows = isSameRun && isOneMove && !more[fewer.length]?.startsWith("end");
    // One step is mostly followed by another, which is worked out while this one is drawn.
    const following = "frame" in change && this.follows && this.view && Trail.after(next, this.view);
    if (following) this.asker.foresee(this.question({ ...next, ...following }, true));
    this.enter(next, entry);
    return !answer.error;
  }

  /**
   * @param {State} state
   * @param {boolean} isSameRun Whether its picture is to stay close to this one.
   */
  question(state, isSameRun) {
    return { ...state, view: "", placement: isSameRun ? this.view?.placement : undefined };
  }

  /**
   * Changes what the net does not depend on.
   * @param {Partial<State>} change
   * @param {Entry} entry
   */
  set(change, entry) {
    if (this.view) this.refusal = null;
    this.enter({ ...this.state, ...change }, entry);
  }

  /**
   * @param {State} state
   * @param {Entry} entry
   */
  enter(state, entry) {
    this.state = state;
    if (entry !== "keep" && !Asker.isTooLong(state)) this.address.write(state, this.view?.macros ?? "", entry === "push");
    for (const watcher of this.watchers) watcher();
  }

  /**
   * Starts afresh.
   * @param {Partial<State>} change
   * @param {Entry} entry
   * @param {number} [caret] The byte of the source that is being edited.
   */
  load(change, entry = "push", caret) {
    const afresh = { moves: [], frame: 0, opened: [], pairs: [], further: 0, beside: 0, beside_by_name: 0, format: Address.FORMAT };
    return this.open({ ...this.state, ...this.repairs(), ...afresh, ...change }, entry, caret);
  }

  /** What replaces the choices of a link that no menu of the page has. */
  repairs() {
    /** @type {Partial<State>} */
    const repairs = {};
    for (const key of /** @type {const} */ (["translation", "strategy", "names"])) {
      const known = ["", "cbv", "beta-first", ...[...document.querySelectorAll(`#${key} option`)].map((it) => it.getAttribute("value"))];
      if (!known.includes(this.state[key])) repairs[key] = "";
    }
    if (this.state.format > Address.FORMAT) repairs.format = Address.FORMAT;
    return repairs;
  }

  /**
   * @param {State} state If its source is a link, the state of that.
   * @param {Entry} entry
   * @param {number} [caret]
   */
  open(state, entry, caret) {
    const link = Address.pasted(state.source);
    this.trail.forget();
    return link ? this.go(this.address.read(link), "push") : this.go(state, entry, { caret });
  }
}
