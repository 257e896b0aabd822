// One term by value and by name. The two sides step together, or each alone.

import { Camera } from "./camera.js";
import { button, byId, element, parseSvg } from "./dom.js";
import { Typeset } from "./typeset.js";
/** @import { Live } from "./live.js" */
/** @import { Sheet } from "./views.js" */

/**
 * @typedef {object} Side
 * @property {string} translation
 * @property {string | null} order
 * @property {string | null} svg
 * @property {string | null} undrawn
 * @property {number} taken
 * @property {boolean} goes_on
 * @property {Sheet} comparison
 *
 * @typedef {"restart" | "back" | "step"} Action
 */

export class Sides {
  /** Where the state has the steps of each side. */
  static KEYS = /** @type {const} */ (["beside", "beside_by_name"]);
  /** @type {[Action, string, string][]} */
  static ACTIONS = [["restart", "Restart", "Go back to the first net"], ["back", "Back", "Go back a step"], ["step", "Step", "Take a step"]];
  /** @type {Side[]} */
  sides = [];
  cameras = Sides.KEYS.map(() => new Camera(element("div", "picture"), 2));

  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    for (const [action] of Sides.ACTIONS) byId(`both-${action}`).addEventListener("click", () => this.take(action, [0, 1]));
  }

  /**
   * @param {Action} action
   * @param {number[]} which The sides.
   */
  take(action, which) {
    const { live } = this;
    live.act(() => {
      const changes = which.map((index) => {
        // Steps can be asked for faster than they are shown, but none goes past an end.
        const [side, key] = [this.sides[index], Sides.KEYS[index]];
        const last = side && !side.goes_on ? side.taken : Infinity;
        const taken = Math.min(live.state[key], last);
        // A side that has ended first waits for the other to come back.
        const waits = taken === last && which.some((other) => live.state[Sides.KEYS[other]] > taken && other !== index);
        return [key, { restart: 0, back: waits ? taken : Math.max(0, taken - 1), step: Math.min(last, taken + 1) }[action]];
      });
      live.set(Object.fromEntries(changes), "push");
    });
  }

  /**
   * @param {Action} action
   * @param {Side} side
   */
  static can(action, side) {
    return action === "step" ? side.goes_on : side.taken > 0;
  }

  /** @param {Side[]} sides */
  show(sides) {
    this.sides = sides;
    if (!sides.length) return;
    const focused = document.activeElement?.id;
    for (const [action] of Sides.ACTIONS) byId(`both-${action}`).ariaDisabled = String(!sides.some((side) => Sides.can(action, side)));
    byId("sheet-body").replaceChildren(element("div", "columns", ...sides.map((side, index) => this.column(side, index))));
    for (const row of byId("sheet-body").querySelectorAll("tr[aria-current]")) {
      const rows = /** @type {Element} */ (row.closest(".rows"));
      rows.scrollTop = row.getBoundingClientRect().top - rows.getBoundingClientRect().top - rows.clientHeight / 3;
    }
    for (const camera of this.cameras) camera.resize();
    if (focused?.startsWith("side-")) byId(focused).focus({ preventScroll: true });
  }

  /**
   * @param {Side} side
   * @param {number} index
   */
  column(side, index) {
    const { translation, order, svg, undrawn, taken, comparison } = side;
    const buttons = Sides.ACTIONS.map(([action, label, tooltip]) => {
      const made = button(`${tooltip} ${translation} alone`, () => this.take(action, [index]), label);
      return Object.assign(made, { id: `side-${index}-${action}`, ariaDisabled: String(!Sides.can(action, side)) });
    });
    const title = element("h3", "", `Call ${translation}`, element("span", "hint", order ? ` in the order ${order}` : ""));
    const camera = this.cameras[index];
    const drawn = svg ? parseSvg(svg) : null;
    Object.assign(camera.frame, { role: "group", ariaLabel: `The net ${translation}` }).replaceChildren(drawn ?? element("p", "", undrawn ?? ""));
    camera.watch(drawn);
    const zoom = [button("Zoom out", () => camera.zoom(1 / 1.3), "−"), button("Zoom in", () => camera.zoom(1.3), "+"), button("Show the whole net", () => camera.fit(), "Fit")];
    const picture = element("div", "frame", camera.frame, element("div", "group zoom", ...zoom));
    const rows = element("div", "rows", ...Typeset.answer(comparison));
    Object.assign(rows, { id: `side-${index}-rows`, tabIndex: 0, role: "group", ariaLabel: `The steps ${translation}` });
    rows.querySelectorAll("tbody tr")[taken]?.setAttribute("aria-current", "step");
    return element("div", "side", element("div", "caption", title, element("div", "group", ...buttons)), picture, rows);
  }
}
