// The exercise of pairing the atoms of a sequent.

import { button, byId, element, makeButton, still } from "./dom.js";
import { Glossary } from "./glossary.js";
import { Typeset } from "./typeset.js";
/** @import { State } from "./address.js" */
/** @import { Live } from "./live.js" */

/**
 * @typedef {object} PairingView
 * @property {[string, number | null][]} pieces Of the sequent. An atom has its number.
 * @property {(number | null)[]} leaves For each free atom, its link in the picture.
 * @property {number[]} pairs
 * @property {string} svg
 * @property {string} verdict
 * @property {string} sentence
 * @property {string | null} net As a source.
 */

export class Pairing {
  /** @type {PairingView | null} */
  shown = null;
  /** @type {number | null} The atom that waits for its partner. */
  chosen = null;

  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    byId("unpair").addEventListener("click", () => this.change(({ pairs }) => ({ pairs: pairs.slice(0, -2) })));
    byId("unpair-all").addEventListener("click", () => this.change(() => ({ pairs: [] })));
    for (const id of ["give-up", "reveal"]) byId(id).addEventListener("click", () => this.change(() => ({ exercise: false, view: "" })));
    live.watchers.push(() => this.tell());
  }

  /** @param {(state: State) => Partial<State>} changeOf The library drops a pair that it refuses. */
  change(changeOf) {
    const { live } = this;
    live.act(() => live.go({ exercise: true, moves: [], frame: 0, ...changeOf(live.state) }));
  }

  /** @param {PairingView | null} pairing */
  show(pairing) {
    [this.shown, this.chosen] = [pairing, null];
    if (!pairing) return;
    const { pieces, leaves, pairs, svg, verdict } = pairing;
    const focused = document.activeElement?.getAttribute("data-atom");
    for (const id of ["unpair", "unpair-all"]) byId(id).ariaDisabled = String(pairs.length === 0);
    const picture = still(svg, "The structure so far");
    const written = pieces.flatMap(([text, atom]) => {
      if (atom === null) return Typeset.math(text);
      const [pair, leaf] = [Math.floor(pairs.indexOf(atom) / 2) + 1, picture.querySelector(`.folded[data-link="${leaves[atom]}"]`)];
      const made = button(pair ? `Take pair ${pair} apart` : `Pair this ${text}`, () => this.choose(atom), ...Typeset.math(text));
      if (pair) made.append(element("sub", "", String(pair)));
      made.className = pair ? "atom paired" : "atom";
      if (leaf) makeButton(leaf, made.title, () => this.choose(atom));
      for (const part of [made, leaf]) part?.setAttribute("data-atom", String(atom));
      return [made];
    });
    const told = Object.assign(element("p", `verdict ${verdict}`), { id: "verdict", role: "status" });
    byId("sheet-body").replaceChildren(element("p", "sequent math", ...written), told, picture);
    this.tell();
    if (focused) /** @type {HTMLElement | null} */ (byId("sheet-body").querySelector(`button[data-atom="${focused}"]`))?.focus();
  }

  tell() {
    if (!this.shown) return;
    const { sentence, net } = this.shown;
    const prove = button("Show the proof whose net this is", () => this.change(() => ({ view: "proof" })), "See its proof");
    const words = [this.live.view?.exercise?.refused, sentence].filter(Boolean).join(" ");
    byId("verdict").replaceChildren(...Glossary.explain(words), ...(net ? [" ", prove] : []));
  }

  /** @param {number} atom One that is paired comes apart. */
  choose(atom) {
    const { chosen } = this;
    if (this.live.state.pairs.includes(atom)) {
      return this.change(({ pairs }) => ({ pairs: pairs.filter((_, index) => index >> 1 !== pairs.indexOf(atom) >> 1) }));
    }
    this.chosen = chosen === null ? atom : null;
    for (const part of byId("sheet-body").querySelectorAll("[data-atom]")) part.ariaPressed = String(part.getAttribute("data-atom") === String(this.chosen));
    if (chosen !== null && chosen !== atom) this.change(({ pairs }) => ({ pairs: [...pairs, chosen, atom] }));
  }
}
