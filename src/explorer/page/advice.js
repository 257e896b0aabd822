// The library's advice, as buttons that follow it.

import { button, byId, control } from "./dom.js";
import { Typeset } from "./typeset.js";
/** @import { State } from "./address.js" */
/** @import { Live } from "./live.js" */

export class Advice {
  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    const show = (/** @type {string} */ view) => () => live.set({ view }, "push");
    /** @type {Record<string, [string, string, () => unknown]>} A label, a tooltip and an action. */
    const buttons = {
      strong: ["Turn Strong on", "Also fire the cuts inside boxes", () => this.goOn({ strong: true })],
      normal_order: ["Go on in normal order, by name", "Reduce the source in normal order", () => this.inNormalOrder()],
      by_name: ["Use By name", "Translate the source by name", () => live.load({ translation: "cbn", strategy: "" })],
      full: ["Download the LaTeX", "It has the whole answer", () => Advice.download("latex")],
      macros: ["Give the macros", "Open the field for a LaTeX preamble", () => Advice.openMacros()],
      long_names: ["Read xy as one name", "Read each word as one name", () => live.load({ names: "long" })],
      letters: ["Read xy as letters", "Read each word as its letters", () => live.load({ names: "letters" })],
      compare: ["Open Comparison", "It shows the steps, once the source is a term", show("comparison")],
      equiv: ["Open Equivalence", "It compares the source with a second term", show("equivalence")],
      prove: ["Open Proof", "It shows a proof, and the type of a term", show("proof")],
      any_net: ["Open Proof", "It takes any net", show("proof")],
      normalize: ["Put the normal forms in", "Add the term with normal parts to the source", () => this.normalizeParts()],
      normalize_by_name: ["Put the normal forms in", "Add the term with normal parts to the source", () => this.normalizeParts()],
    };
    Typeset.buttonFor = (advice) => {
      const [label, tooltip, action] = buttons[advice];
      const made = button(tooltip, () => live.act(action), label);
      made.dataset.advice = advice;
      return made;
    };
  }

  /**
   * A net that was at its end goes to its new end.
   * @param {Partial<State>} change
   * @param {"go" | "load"} how
   */
  async goOn(change, how = "go") {
    const { live } = this;
    const hadEnded = live.view?.ending;
    if (!(await live[how](change)) || !hadEnded || !live.view?.end) return;
    // The state between the two was never seen.
    await live.trail.advance({ moves: [...live.state.moves, live.view.end], frame: 0 }, false);
  }

  /** A stored net keeps its translation, so by value it goes on by strong steps. */
  inNormalOrder() {
    const { view } = this.live;
    if (view?.translation === "cbn") return this.goOn({ strategy: "normal" });
    return view?.is_stored ? this.goOn({ strategy: "", strong: true }) : this.goOn({ strategy: "normal", translation: "cbn" }, "load");
  }

  /** @param {string} format */
  static download(format) {
    /** @type {HTMLElement | null} */ (byId("sheet-exports").querySelector(`[data-format=${format}]`))?.click();
  }

  static openMacros() {
    byId("more").setAttribute("open", "");
    control("macros").focus();
  }

  async normalizeParts() {
    const { live } = this;
    const { isJson, body } = await live.asker.ask(live.state, "normal-parts");
    if (isJson) return byId("sheet-problems").replaceChildren(Typeset.problem(JSON.parse(body).error, true));
    const source = live.view?.is_stored ? body : `${live.state.source.trimEnd()}\n${body}`;
    await live.load({ source }, "push", new TextEncoder().encode(source).length);
  }
}
