// The views beside the net: choosing one, asking for it, and its choices.

import { Asker } from "./ask.js";
import { button, byId, control, element } from "./dom.js";
import { Glossary } from "./glossary.js";
import { Graph } from "./graph.js";
import { Options } from "./options.js";
import { Pairing } from "./pairing.js";
import { Sides } from "./sides.js";
import { Typeset } from "./typeset.js";
/** @import { Start, State } from "./address.js" */
/** @import { GraphView } from "./graph.js" */
/** @import { Live, Reading } from "./live.js" */
/** @import { PairingView } from "./pairing.js" */
/** @import { Sharing } from "./sharing.js" */
/** @import { Side } from "./sides.js" */
/** @import { Block, Problem } from "./typeset.js" */

/**
 * @typedef {object} Kind
 * @property {string} title
 * @property {string} intro
 * @property {"term" | "net" | "proof" | "pairings"} needs
 * @property {string[]} [formats] Those that it is exported in.
 * @property {boolean} [follows] Whether it is about the net that is shown, and not the first.
 * @property {boolean} [isWide] Whether it takes the place of the net.
 *
 * @typedef {object} Sheet
 * @property {string[]} about
 * @property {Reading | null} reading Of the second term.
 * @property {Problem[]} doubts What is to be known before the answer.
 * @property {Block[]} blocks
 * @property {Problem[]} notes
 * @property {GraphView | null} graph
 * @property {Side[]} sides
 * @property {PairingView | null} pairing
 */

export class Views {
  /** @type {Record<string, Kind | undefined>} */
  static KINDS = {
    comparison: {
      title: "Comparison", needs: "term", formats: ["latex", "json", "svg", "tikz"],
      intro: "The term and its net each reduce by their own rules. After each step, the net is checked against the term. The next redex is underlined.",
    },
    graph: {
      title: "Graph", needs: "net", formats: ["svg", "tikz", "dot", "json"], follows: true,
      intro: "Every way to reduce the source. Click a node, and the net goes there.",
    },
    derivation: {
      title: "Derivation", needs: "term", formats: ["latex", "json"], follows: true,
      intro: "The smallest derivation of the term that is shown. It counts the steps that the term has left, so it shrinks with each e step outside the boxes.",
    },
    points: {
      title: "Points", needs: "net", formats: ["latex", "json"], follows: true,
      intro: "The meaning of a term or a net is its set of points. No step changes it.",
    },
    measure: {
      title: "Measure", needs: "term", formats: ["latex", "json"],
      intro: "The m steps of the source, counted from the points of its parts.",
    },
    equivalence: {
      title: "Equivalence", needs: "net", formats: ["json"],
      intro: "Two terms or nets are equal here if they have the same points.",
    },
    proof: {
      title: "Proof", needs: "proof", formats: ["latex", "json", "link"], follows: true,
      intro: "A proof of the sequent, whose net is the one that is shown. Read it from the bottom up, and hover over a rule to see its link. With additives there is no net.",
    },
    beside: {
      title: "Value and name", needs: "term", isWide: true,
      intro: "By value, a box is an abstraction, and an argument is reduced first. By name, the argument is the box.",
    },
    pairing: {
      title: "Pair the atoms", needs: "pairings", isWide: true,
      intro: "Click an atom and then its dual, to join them by an axiom. It is a proof net if all are paired, and no switching has a cycle.",
    },
  };
  /** The question whose answer is shown, or on its way. */
  asked = "";
  isAsking = false;
  open = "";

  /**
   * @param {Live} live
   * @param {Start} start
   * @param {Sharing} sharing
   */
  constructor(live, start, sharing) {
    this.live = live;
    this.sharing = sharing;
    this.asker = new Asker(start.worker);
    this.graph = new Graph(live);
    this.sides = new Sides(live);
    this.pairing = new Pairing(live);
    const tabs = [["", "Net", "The net alone, with its redexes and its history"], ...Object.entries(Views.KINDS).map(([view, kind]) => [view, kind?.title, kind?.intro])];
    for (const [view = "", title = "", tooltip = ""] of tabs) {
      byId("views").appendChild(button(tooltip, () => live.enqueue(() => this.choose(view)), title)).dataset.view = view;
    }
    for (const id of ["of_net", "generic"]) byId(id).addEventListener("change", () => this.change({ [id]: control(id).checked }));
    byId("vsub").addEventListener("change", () => this.change({ calculus: control("vsub").checked ? "vsub" : "" }));
    byId("size").addEventListener("input", () => control("size").value && this.change({ size: Math.max(0, Math.min(1e6, Math.floor(Number(control("size").value)))) }));
    // The library says which macros the second term needs.
    const takeOther = () => live.enqueue(() => live.go({ other: control("other").value }, "replace"));
    byId("other").addEventListener("input", () => live.afterTyping(takeOther));
    byId("widen").addEventListener("change", () => this.arrange());
    live.watchers.push(() => this.show());
  }

  /** @param {Partial<State>} change */
  change(change) {
    this.live.enqueue(() => this.live.set(change, "replace"));
  }

  /** @param {string} view */
  choose(view) {
    const { live } = this;
    if (view === "pairing" && !live.state.exercise) return live.load({ view, exercise: true, pairs: live.state.pairs });
    live.set({ view: view || (this.usual() && "net") }, "push");
  }

  /** The view that is open if none has been chosen: a sequent has its proof. */
  usual() {
    const { view } = this.live;
    if (!view) return this.open === "proof" ? "proof" : "";
    return view.is_sequent && view.has_proof && view.exercise?.is_solved !== false ? "proof" : "";
  }

  /** @param {string} action A view that hides the net takes the keys that step, and drops the others. */
  intercept(action) {
    /** @type {Record<string, string | undefined>} */
    const own = { "beside step": "both-step", "beside undo": "both-back", "beside restart": "both-restart", "pairing undo": "unpair", "pairing restart": "unpair-all" };
    const id = own[`${this.open} ${action}`];
    if (id) byId(id).click();
    return Boolean(Views.KINDS[this.open]?.isWide);
  }

  /** @param {string} view */
  applies(view) {
    const [shown, needs] = [this.live.view, Object.hasOwn(Views.KINDS, view) && Views.KINDS[view]?.needs];
    if (!needs) return false;
    // While the source has an error, the views stay as they were.
    if (!shown) return view === this.open || !this.tab(view).hidden;
    return { term: shown.is_net && shown.translation !== null, net: shown.is_net, proof: shown.has_proof, pairings: shown.has_pairings }[needs];
  }

  /** @param {string} view */
  tab(view) {
    return /** @type {HTMLElement} */ (byId("views").querySelector(`[data-view="${view}"]`));
  }

  show() {
    const { state, view: shown } = this.live;
    const open = this.applies(state.view) ? state.view : state.view === "net" ? "" : this.usual();
    for (const view of ["", ...Object.keys(Views.KINDS)]) {
      this.tab(view).hidden = view !== "" && !this.applies(view);
      this.tab(view).ariaCurrent = view === open ? "page" : null;
    }
    if (open !== this.open) this.switchTo(open);
    for (const id of /** @type {const} */ (["of_net", "generic"])) control(id).checked = state[id];
    for (const id of /** @type {const} */ (["size", "other"])) {
      if (document.activeElement !== byId(id)) control(id).value = String(state[id]);
    }
    // That calculus is by value, and has no textbook order.
    const hasOrder = Options.translationOf(state.strategy) === "cbv";
    control("vsub").disabled = shown?.translation === "cbn" || hasOrder;
    control("vsub").checked = state.calculus === "vsub" && !control("vsub").disabled;
    const isAhead = Boolean(shown?.partway && Views.KINDS[open]?.follows) && open !== "graph";
    byId("sheet-ahead").hidden = !isAhead;
    byId("sheet-body").classList.toggle("faded", isAhead);
    // A net that is hidden does not run on.
    if (Views.KINDS[open]?.isWide) this.live.trail.stop();
    this.arrange();
    this.refresh();
  }

  /** @param {string} view */
  switchTo(view) {
    const kind = Views.KINDS[view];
    [this.open, this.asked, byId("sheet").hidden] = [view, "", !kind];
    this.tab(view).scrollIntoView({ block: "nearest", inline: "nearest" });
    byId("sheet-title").textContent = kind?.title ?? "View";
    byId("sheet-intro").replaceChildren(...Glossary.explain(kind?.intro ?? ""));
    for (const choice of byId("sheet-choices").children) choice.toggleAttribute("hidden", choice.getAttribute("data-for") !== view);
    const exported = (/** @type {string} */ format, extent = "net") => this.sharing.button({ view, extent }, format, "sheet-problems");
    const slides = view === "comparison" ? [Object.assign(exported("tikz", "slides"), { textContent: "Slides", title: "Download the run as slides for beamer" })] : [];
    const style = kind?.formats?.includes("tikz") ? [this.sharing.paperStyle()] : [];
    byId("sheet-exports").replaceChildren(...(kind?.formats ?? []).map((format) => exported(format)), ...slides, ...style);
    this.display(null, null);
  }

  arrange() {
    const kind = Views.KINDS[this.open];
    const [main, { view }] = [document.querySelector("main"), this.live];
    const hasNoPicture = view !== null && !view.is_net && !view.svg;
    const layout = !kind ? "net" : kind.isWide ? "alone" : control("widen").checked || hasNoPicture ? "wide" : "both";
    // A slip in the source moves nothing.
    if (layout === main?.dataset.layout || (!view && layout === "both" && byId("widening").hidden)) return;
    main?.setAttribute("data-layout", layout);
    byId("widening").hidden = Boolean(kind?.isWide) || hasNoPicture;
    Views.fitTrees();
  }

  /** What the open view depends on; empty if there is nothing to ask. */
  question() {
    const [kind, { state, view }] = [Views.KINDS[this.open], this.live];
    const asked = { ...state, moves: kind?.follows ? state.moves : [], frame: 0, opened: [], labels: "", small: false, view: this.open };
    return kind && view ? JSON.stringify(asked) : "";
  }

  /** Only the latest question is answered, and the net never waits for it. */
  async refresh() {
    if (this.isAsking) return this.question() === this.asked || this.asker.outdate();
    this.isAsking = true;
    while (this.question() !== this.asked && (this.asked = this.question())) {
      byId("sheet").ariaBusy = "true";
      const isBlank = this.open === "equivalence" && !this.live.state.other.trim();
      const answer = isBlank ? null : JSON.parse((await this.asker.ask(JSON.parse(this.asked))).body);
      if (this.question() === this.asked) this.display(answer?.error ? null : answer, answer?.error);
    }
    [this.isAsking, byId("sheet").ariaBusy] = [false, "false"];
  }

  /**
   * @param {Sheet | null} sheet
   * @param {Problem | null} error
   */
  display(sheet, error) {
    const again = button("Ask for this view again", () => ((this.asked = ""), this.refresh()), "Try again");
    const notes = [...(sheet?.doubts ?? []), ...Graph.notes(sheet?.graph ?? null)].map((note) => Typeset.problem(note, false));
    const isError = this.live.view?.exercise?.is_solved !== false;
    const refused = error ? [Typeset.problem(error, isError, ...(error.can_retry ? [again] : []))] : [];
    byId("sheet-problems").replaceChildren(...refused, ...Typeset.reading(sheet?.reading ?? null), ...notes);
    byId("sheet-body").hidden = Boolean(sheet?.graph);
    this.graph.show(sheet?.graph ?? null);
    this.pairing.show(sheet?.pairing ?? null);
    this.sides.show(sheet?.sides ?? []);
    if (sheet?.pairing || sheet?.sides.length) return;
    const about = (sheet?.about ?? []).map((text) => element("p", "about", Typeset.words([text])));
    byId("sheet-body").replaceChildren(...about, ...(sheet ? Typeset.answer(sheet) : []));
    Views.fitTrees();
  }

  static fitTrees() {
    for (const tree of byId("sheet-body").querySelectorAll(".scrolling")) Typeset.fitTree(tree);
  }
}
