// The choices of the live page: which term or net of the source, and how it is reduced and drawn.

import { byId, control } from "./dom.js";
import { Glossary } from "./glossary.js";
import { Viewer } from "./viewer.js";
/** @import { State } from "./address.js" */
/** @import { Live } from "./live.js" */

export class Options {
  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    live.watchers.push(() => this.show());
    /** @type {Record<string, (control: HTMLInputElement) => Partial<State>>} */
    const changes = {
      strong: ({ checked }) => ({ strong: checked }),
      small: ({ checked }) => ({ small: checked }),
      fold: ({ checked }) => ({ fold: checked, opened: [] }),
      types: ({ checked }) => ({ labels: checked ? "types" : "" }),
      experiment: ({ checked }) => ({ labels: checked ? "experiment" : "" }),
    };
    for (const [id, changeOf] of Object.entries(changes)) {
      byId(id).addEventListener("change", () => {
        const change = changeOf(control(id));
        live.act(() => live.go(change, "replace"));
      });
    }
    byId("strategy").addEventListener("change", () => {
      const [strategy, needs] = [control("strategy").value, Options.translationOf(control("strategy").value)];
      // A textbook order brings its translation with it.
      const translation = needs === "cbn" ? needs : "";
      live.act(() => (needs && needs !== live.view?.translation ? live.load({ strategy, translation }) : live.go({ strategy }, "replace")));
    });
    byId("translation").addEventListener("change", () => {
      const translation = control("translation").value;
      live.act(() => live.load({ translation, strategy: Options.translationOf(live.state.strategy) ? "" : live.state.strategy }));
    });
    byId("terms").addEventListener("change", () => {
      const index = Number(control("terms").value);
      live.act(() => live.load(live.view?.menu.find((item) => item.index === index)?.is_answer ? { index, exercise: false, view: "" } : { index }));
    });
  }

  /** @param {string} strategy */
  static translationOf(strategy) {
    return [...byId("strategy").querySelectorAll("option")].find(({ value }) => value === strategy)?.dataset.translation;
  }

  show() {
    const { state, view } = this.live;
    for (const id of /** @type {const} */ (["strong", "small", "fold"])) control(id).checked = state[id];
    for (const id of ["types", "experiment"]) control(id).checked = state.labels === id;
    const translation = view?.translation ?? state.translation;
    control("translation").value = translation === "cbn" ? "cbn" : "";
    control("translation").disabled = Boolean(view?.is_stored);
    const needs = Options.translationOf(state.strategy);
    control("strategy").value = view && needs && needs !== view.translation ? "" : state.strategy.replace("beta-first", "");
    if (!view) return byId("key").replaceChildren();
    document.body.classList.toggle("no-term", !view.translation);
    for (const option of byId("strategy").querySelectorAll("option")) {
      const own = option.dataset.translation;
      option.disabled = Boolean(own) && (!view.translation || (view.is_stored && own !== view.translation));
    }
    const noun = view.is_sequent && !view.is_net ? "Sequent" : view.translation ? "Term" : "Net";
    Viewer.showMenu(view.menu, state.index, noun, Boolean(view.exercise));
    /** @type {Record<string, string | undefined>} */
    const keys = view.translation
      ? { types: "Each wire carries o, its dual, or a part of one of them.", experiment: "An experiment: a type on each wire, and ×n copies of each box." }
      : { experiment: "An experiment: a value on each wire, and ×n copies of each box." };
    byId("key").replaceChildren(...Glossary.explain((view.is_net && keys[state.labels]) || ""));
  }
}
