// The views that have pictures: the reduction graph, both translations, and the pairing of atoms.

import { Camera } from "./camera.js";
import { button, byId, element, parseSvg } from "./dom.js";
import { Glossary } from "./glossary.js";
import { Shape } from "./shape.js";
import { Stage } from "./stage.js";
import { Typeset } from "./typeset.js";
/** @import { State } from "./address.js" */
/** @import { Live } from "./live.js" */
/** @import { Sheet } from "./views.js" */

/**
 * @typedef {{ svg: string, moves: string[][], current: number | null, is_complete: boolean }} GraphView
 *
 * @typedef {object} Side
 * @property {string} translation
 * @property {string | null} svg
 * @property {string | null} undrawn
 * @property {number} taken
 * @property {boolean} goes_on
 * @property {Sheet} comparison
 *
 * @typedef {object} Pairing
 * @property {[string, number | null][]} pieces Of the sequent. An atom has its number.
 * @property {(number | null)[]} leaves For each free atom, its link in the picture.
 * @property {number[]} pairs
 * @property {string | null} refused
 * @property {string} svg
 * @property {string} verdict
 * @property {string} sentence
 * @property {string | null} net As a source.
 */

export class Figures {
  camera = new Camera(byId("graph"), 1.4);
  graph = "";
  /** @type {number[]} The pairs that are shown. */
  pairs = [];
  /** @type {number | null} The atom that waits for its partner. */
  chosen = null;
  /** Whether one of the two translations has a step left. */
  goesOn = false;

  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    /** @type {Record<string, () => void>} */
    const actions = {
      "graph-in": () => this.camera.zoom(1.3),
      "graph-out": () => this.camera.zoom(1 / 1.3),
      "graph-fit": () => this.camera.fit(),
      "both-step": () => this.goesOn && this.change(({ beside }) => ({ beside: beside + 1 })),
      "both-back": () => this.change(({ beside }) => ({ beside: Math.max(0, beside - 1) })),
      unpair: () => this.change(() => ({ pairs: this.pairs.slice(0, -2) })),
      "unpair-all": () => this.change(() => ({ pairs: [] })),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  }

  /** @param {(state: State) => Partial<State>} changeOf */
  change(changeOf) {
    this.live.act(() => this.live.set(changeOf(this.live.state), "replace"));
  }

  /** @param {Element} frame Its tree shrinks to fit, as far as it stays legible. */
  static fitTree(frame) {
    const { style } = /** @type {HTMLElement} */ (frame.firstElementChild);
    style.zoom = "1";
    style.zoom = String(Math.max(0.65, Math.min(1, (frame.clientWidth - 4) / frame.scrollWidth)));
    const isWide = frame.scrollWidth > frame.clientWidth;
    if (frame.previousElementSibling?.matches(".too-wide")) frame.previousElementSibling.remove();
    if (isWide) frame.before(element("p", "hint too-wide", "↔ This tree is wider than its place. Scroll it sideways to see the rest."));
    frame.scrollTo((frame.scrollWidth - frame.clientWidth) / 2, 0);
  }

  /** @param {Sheet} sheet */
  static answer({ blocks, notes }) {
    const parts = Typeset.blocks(blocks);
    // A door of a net in text has spaces around its arrow.
    const hasSubstitution = parts.some((part) => /\S←/.test(part.textContent ?? ""));
    const key = hasSubstitution ? [element("p", "hint", ...Glossary.explain("[x←u] is a substitution that is still to be done."))] : [];
    return [...parts, ...key, ...notes.map((note) => Typeset.problem(note, false))];
  }

  /**
   * @param {Element} node
   * @param {string} label
   * @param {() => void} action
   */
  static makeButton(node, label, action) {
    [node.role, node.ariaLabel] = ["button", label];
    node.appendChild(document.createElementNS(node.namespaceURI, "title")).textContent = label;
    Stage.widen(node);
    node.addEventListener("click", action);
    node.addEventListener("keydown", (event) => {
      if (!["Enter", " "].includes(/** @type {KeyboardEvent} */ (event).key)) return;
      event.preventDefault();
      action();
    });
  }

  /** @param {GraphView | null} graph */
  showGraph(graph) {
    const { live, camera } = this;
    byId("graph-frame").hidden = !graph;
    if (!graph) return void (this.graph = "");
    const drawn = JSON.stringify([graph.svg, graph.moves]);
    if (drawn !== this.graph) {
      this.graph = drawn;
      const svg = parseSvg(graph.svg);
      byId("graph").replaceChildren(svg);
      camera.watch(svg);
      camera.fit();
      for (const [index, node] of svg.querySelectorAll(".term").entries()) {
        Figures.makeButton(node, `Go to ${node.textContent}`, () => live.act(() => live.open({ ...live.state, moves: graph.moves[index], frame: 0, opened: [] }, "push")));
      }
    }
    for (const [index, node] of byId("graph").querySelectorAll(".term").entries()) node.ariaCurrent = index === graph.current ? "step" : null;
    camera.showLegibly(Shape.of(byId("graph").querySelectorAll(".term")[graph.current ?? 0]));
    const cutShort = `The graph is cut short at ${graph.moves.length} nodes. A dashed node has more steps than are shown.`;
    if (!graph.is_complete) byId("sheet-problems").append(Typeset.problem({ message: cutShort }, false));
  }

  /** @param {Side[]} sides */
  showSides(sides) {
    this.goesOn = sides.some((side) => side.goes_on);
    const furthest = Math.max(...sides.map((side) => side.taken));
    if (this.live.state.beside > furthest) this.change(() => ({ beside: furthest }));
    byId("both-step").ariaDisabled = String(!this.goesOn);
    byId("both-back").ariaDisabled = String(furthest === 0);
    const columns = sides.map(({ translation, svg, undrawn, taken, comparison }) => {
      const picture = svg ? Figures.still(svg, `The net ${translation}`) : element("p", "hint", undrawn ?? "");
      const column = element("div", "", element("h3", "", `Call ${translation}`), picture, ...Figures.answer(comparison));
      column.querySelectorAll("tbody tr")[taken]?.setAttribute("aria-current", "step");
      return column;
    });
    byId("sheet-body").replaceChildren(element("div", "columns", ...columns));
  }

  /**
   * A picture that fills its place, up to twice its size.
   * @param {string} text
   * @param {string} label
   */
  static still(text, label) {
    const svg = parseSvg(text);
    const { width, height } = svg.viewBox.baseVal;
    Object.assign(svg.style, { maxWidth: `${2 * width}px`, maxHeight: `${2 * height}px` });
    return Object.assign(element("div", "still", svg), { role: "group", ariaLabel: label });
  }

  /** @param {Pairing} pairing */
  showPairing({ pieces, leaves, pairs, refused, svg, verdict, sentence, net }) {
    const { live } = this;
    const focused = document.activeElement?.getAttribute("data-atom");
    [this.pairs, this.chosen] = [pairs, null];
    for (const id of ["unpair", "unpair-all"]) byId(id).ariaDisabled = String(pairs.length === 0);
    const picture = Figures.still(svg, "The structure so far");
    const written = pieces.flatMap(([text, atom]) => {
      if (atom === null) return Typeset.math(text);
      const [pair, leaf] = [Math.floor(pairs.indexOf(atom) / 2) + 1, picture.querySelector(`.folded[data-link="${leaves[atom]}"]`)];
      const made = button(pair ? `Take pair ${pair} apart` : `Pair this ${text}`, () => this.choose(atom), ...Typeset.math(text));
      if (pair) made.append(element("sub", "", String(pair)));
      made.className = pair ? "atom paired" : "atom";
      if (leaf) Figures.makeButton(leaf, made.title, () => this.choose(atom));
      for (const part of [made, leaf]) part?.setAttribute("data-atom", String(atom));
      return [made];
    });
    const told = element("p", `verdict ${verdict}`, ...Glossary.explain([refused, sentence].filter(Boolean).join(" ")));
    Object.assign(told, { id: "verdict", role: "status" });
    if (net) told.append(" ", button("Make this net the source, and show its proof", () => live.act(() => live.load({ source: net, index: 0, view: "proof" })), "See its proof"));
    byId("sheet-body").replaceChildren(element("p", "sequent math", ...written), told, picture);
    if (focused) /** @type {HTMLElement | null} */ (byId("sheet-body").querySelector(`button[data-atom="${focused}"]`))?.focus();
  }

  /** @param {number} atom One that is paired comes apart. */
  choose(atom) {
    const { pairs, chosen } = this;
    const pair = Math.floor(pairs.indexOf(atom) / 2);
    if (pair >= 0) return this.change(() => ({ pairs: pairs.filter((_, index) => Math.floor(index / 2) !== pair) }));
    this.chosen = chosen === null ? atom : null;
    for (const part of byId("sheet-body").querySelectorAll("[data-atom]")) part.ariaPressed = String(part.getAttribute("data-atom") === String(this.chosen));
    if (chosen !== null && chosen !== atom) this.change(() => ({ pairs: [...pairs, chosen, atom] }));
  }
}
