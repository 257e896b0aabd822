// What the live page and the recorded page share: the net, the term, the history and the keys.

import { Camera } from "./camera.js";
import { byId, control, element, parseSvg } from "./dom.js";
import { Glossary } from "./glossary.js";
import { Motion } from "./motion.js";
import { Typeset } from "./typeset.js";
/** @import { Ends, Origins } from "./motion.js" */

/**
 * @typedef {object} TermView
 * @property {[string, number][]} pieces Text, and the position of the subterm that it is part of.
 * @property {number[]} ends By position, the first position after the subterm.
 * @property {number[][]} links By position, the numbers of the subterm's own links.
 * @property {Record<number, string | undefined>} folded By position, the link that opens a name.
 *
 * @typedef {object} View
 * @property {string | null} svg
 * @property {string | null} undrawn Why there is no picture.
 * @property {number} size
 * @property {TermView} term
 * @property {string | null} reduct The term with a redex for each substitution, if it has one.
 * @property {string} sentence What the last step did.
 * @property {Record<string, string | undefined>} tips By the number of a link.
 * @property {number[]} changed The links that the last step made or rewired.
 * @property {Origins} origins
 * @property {Ends} ends
 *
 * @typedef {object} Line
 * @property {string} rule
 * @property {string} mirror The steps of the net, if `rule` is a step of the term.
 * @property {string[]} text Before the redex, the redex, and after it.
 * @property {number} m
 * @property {number} e
 * @property {string} counts The steps of the net so far.
 */

export class Viewer {
  camera = new Camera(byId("net"), 2.2);
  /** @type {TermView} */
  term = { pieces: [], ends: [], links: [], folded: {} };
  /** @type {View["tips"]} */
  tips = {};
  /** @type {Motion | null} */
  motion = null;
  /** @type {string | null} */
  svg = null;
  /** @type {Ends} */
  ends = {};
  /** Whether the picture is the net of the term, so that one can light the other. */
  tied = true;
  /** @type {string[]} The lines of the history that are on the page, so that a step adds only its own. */
  lines = [];
  /** @type {(index: number) => void} */
  chooseLine = () => {};

  /** @param {Record<string, () => void>} actions What each button does, by its id. */
  constructor(actions) {
    const camera = this.camera;
    /** @type {Record<string, () => void>} */
    const all = {
      ...actions,
      "zoom-in": () => camera.zoom(1.3),
      "zoom-out": () => camera.zoom(1 / 1.3),
      fit: () => camera.fit(),
      theme: Viewer.switchTheme,
    };
    for (const [id, action] of Object.entries(all)) byId(id).addEventListener("click", () => action());
    for (const words of document.querySelectorAll(".explain")) words.replaceChildren(...Glossary.explain(words.textContent ?? ""));
    document.addEventListener("keydown", (event) => this.press(event));
    for (const panel of [byId("term"), byId("net")]) this.listenTo(panel, "*");
    Viewer.remembered(() => (document.documentElement.style.colorScheme = localStorage.getItem("cbvnet-theme") ?? ""));
  }

  /**
   * @param {HTMLElement} panel
   * @param {string} parts Those of it that stand for a link or a subterm.
   */
  listenTo(panel, parts) {
    const point = (/** @type {Event} */ event) => {
      const target = /** @type {Element} */ (event.target);
      if (target.closest(parts)) this.point(target);
      else this.light(-1);
    };
    panel.addEventListener("pointerover", point);
    // A click on a link that is no button gives the focus to the whole panel.
    panel.addEventListener("focusin", (event) => event.target === panel || point(event));
    // A finger leaves as soon as it has tapped.
    panel.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.light(-1));
  }

  static switchTheme() {
    const style = document.documentElement.style;
    const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
    Viewer.remembered(() => localStorage.setItem("cbvnet-theme", style.colorScheme));
  }

  /** @param {() => unknown} use Of the browser's storage. */
  static remembered(use) {
    try {
      use();
    } catch {
      // A browser may refuse its storage, and the theme then lasts until a reload.
    }
  }

  static speed() {
    return Number(control("speed").value);
  }

  /** Between two steps of a run, in milliseconds. */
  static pause() {
    return (1.2 * Motion.MILLISECONDS) / Viewer.speed();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const target = /** @type {Element} */ (event.target);
    // A clicker sends these wherever the focus is.
    const typing = target.matches("textarea, select, input:not([type=checkbox])") && !event.key.startsWith("Page");
    if (typing && event.key === "Escape") byId("net").focus();
    if (typing || target.closest("dialog") || event.altKey || event.ctrlKey || event.metaKey) return;
    /** @type {Record<string, [number, number] | undefined>} */
    const pans = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };
    /** @type {Record<string, string | undefined>} */
    const buttons = {
      arrowright: "step", pagedown: "step", arrowleft: "undo", pageup: "undo", z: "undo", y: "redo",
      r: "run", home: "restart", end: "end", "+": "zoom-in", "=": "zoom-in", "-": "zoom-out", 0: "fit",
    };
    const [pan, button] = [event.shiftKey && pans[event.key], buttons[event.key.toLowerCase()]];
    if (pan) this.camera.pan(...pan);
    else if (!button) return;
    // A key that is held down does not pile up steps.
    else if (!(event.repeat && document.body.ariaBusy === "true")) byId(button).click();
    event.preventDefault();
  }

  /**
   * @param {View} view
   * @param {object} how
   * @param {boolean} how.tied
   * @param {boolean} how.follows Whether it comes of the view before by a step.
   * @param {boolean} how.byRedex Whether the term has taken that step by a rule of its own.
   */
  show(view, { tied, follows, byRedex }) {
    [this.term, this.tips, this.tied] = [view.term, view.tips, tied];
    if (view.svg === null || view.svg !== this.svg) this.replacePicture(view, follows);
    const changed = new Set(view.changed.map(String));
    for (const node of byId("net").querySelectorAll(".node[data-link]:not(.door)")) {
      const link = node.getAttribute("data-link") ?? "";
      const title = node.querySelector("title") ?? node.appendChild(document.createElementNS(node.namespaceURI, "title"));
      title.textContent = view.tips[link] ?? "";
      node.classList.toggle("changed", changed.has(link));
    }
    byId("sentence").replaceChildren(...Glossary.explain(view.sentence));
    byId("heading").classList.toggle("faded", !tied);
    byId("term").replaceChildren(...view.term.pieces.map(([text, position]) => {
      const piece = element("span", position in view.term.folded ? "name" : "", ...Typeset.math(text));
      piece.dataset.position = String(position);
      return piece;
    }));
    const label = Typeset.words(byRedex ? "The term's own reduct, with no [x←u]: " : "With a redex for each [x←u]: ");
    label.className = "hint";
    byId("reduct").replaceChildren(...(view.reduct ? [label, Typeset.words([view.reduct])] : []));
    byId("tip").replaceChildren();
    for (const part of document.querySelectorAll(".lit")) part.classList.remove("lit");
  }

  /** Takes back what was said of a net whose source has gone. */
  retract() {
    for (const id of ["sentence", "tip", "ending", "counts"]) byId(id).replaceChildren();
    if (!this.svg) byId("net").replaceChildren();
  }

  /**
   * @param {View} view
   * @param {boolean} follows
   */
  replacePicture(view, follows) {
    const [net, camera] = [byId("net"), this.camera];
    this.motion?.finish();
    if (net.contains(document.activeElement)) net.focus({ preventScroll: true });
    const old = camera.svg && { svg: camera.svg, ends: this.ends };
    const svg = view.svg ? parseSvg(view.svg) : null;
    net.replaceChildren(svg ?? element("p", "", view.undrawn ?? ""));
    camera.watch(svg);
    [this.svg, this.ends] = [view.svg, view.ends];
    if (!follows || !old || !svg) return camera.fit();
    const motion = (this.motion = new Motion(old, { svg, ends: view.ends }, view.origins));
    const [first, wasHeld] = [camera.area, camera.held];
    const atCut = Camera.including(first, motion.sites.old);
    const last = Camera.including(atCut, motion.sites.now);
    motion.tweens.push(({ mark, move }) => {
      if (!camera.held) camera.look(Camera.between(first, camera.fitting(), move));
      // Unless the user has zoomed again since.
      else if (wasHeld && camera.area.width === first.width) camera.look(Camera.between(Camera.between(first, atCut, mark), last, move));
    });
    if (Viewer.speed() === Infinity || matchMedia("(prefers-reduced-motion: reduce)").matches) motion.finish();
    else motion.play(Viewer.speed());
  }

  /** @param {Element} target A piece of the term, a part of the picture, or a rule of a proof. */
  point(target) {
    const rule = target.closest("[data-rule-of]")?.getAttribute("data-rule-of");
    const link = rule ?? target.closest("[data-link]")?.getAttribute("data-link");
    if (!link) return this.light(Viewer.positionOf(target));
    // It stays, so that its words can be reached.
    byId("tip").replaceChildren(...Glossary.explain(this.tips[link] ?? ""));
    // A link can serve a subterm and its head; the outer one comes first.
    const owner = this.term.links.findIndex((own) => own.includes(Number(link)));
    this.light(owner, rule || owner < 0 || document.querySelector("[data-rule-of]") ? link : undefined);
    const [shown, tree] = [document.querySelector(".by.lit"), document.querySelector(".scrolling")];
    if (rule || !shown || !tree) return;
    const [{ x }, { left, right }] = [shown.getBoundingClientRect(), tree.getBoundingClientRect()];
    if (x < left || x > right) tree.scrollLeft += x - (left + right) / 2;
  }

  /** @param {Element} target */
  static positionOf(target) {
    return Number(target.closest("[data-position]")?.getAttribute("data-position") ?? -1);
  }

  /**
   * @param {number} position The subterm to light; -1 for none.
   * @param {string} [only] The link to light, in the place of the subterm's own.
   */
  light(position, only) {
    const end = position >= 0 && this.tied ? this.term.ends[position] : position;
    const links = new Set(only ? [only] : position < end ? this.term.links[position].map(String) : []);
    for (const piece of byId("term").children) {
      const at = Number(piece.getAttribute("data-position"));
      piece.classList.toggle("lit", position <= at && at < end);
    }
    for (const part of document.querySelectorAll("#net [data-link], #net [data-from], [data-rule-of]")) {
      const { link, from, ruleOf } = /** @type {HTMLElement} */ (part).dataset;
      part.classList.toggle("lit", links.has(link ?? from ?? ruleOf ?? ""));
    }
  }

  /**
   * @param {Line[]} lines
   * @param {number} current
   * @param {(index: number) => void} choose
   */
  showHistory(lines, current, choose) {
    const [list, keys] = [byId("history"), lines.map((line) => JSON.stringify(line))];
    const hadFocus = list.contains(document.activeElement);
    const differs = this.lines.findIndex((key, index) => key !== keys[index]);
    const kept = differs < 0 ? this.lines.length : differs;
    [this.lines, this.chooseLine] = [keys, choose];
    for (const gone of [...list.children].slice(kept)) gone.remove();
    list.append(...lines.slice(kept).map((line, index) => {
      const row = Typeset.row(line.rule, line.text, `Go to this state (${line.counts}).`, () => this.chooseLine(kept + index));
      row.classList.add("past");
      row.append(element("span", "hint", line.mirror));
      return element("li", "", row);
    }));
    byId("counts").replaceChildren(...Glossary.explain(lines[current]?.counts ?? ""));
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const row = list.children[current]?.querySelector("button");
    row?.setAttribute("aria-current", "step");
    if (hadFocus) row?.focus();
    // Before the frame is painted, when the page has to be laid out anyway.
    requestAnimationFrame(() => row && (list.scrollTop = row.offsetTop - list.offsetTop - list.clientHeight / 2));
  }

  /**
   * @param {{ index: number, title: string }[]} items
   * @param {number} chosen
   * @param {string} noun
   * @param {boolean} [isShown] Even with one item.
   */
  static showMenu(items, chosen, noun, isShown) {
    byId("choosing").hidden = items.length < 2 && !isShown;
    byId("chosen").textContent = `${noun} ${items.findIndex(({ index }) => index === chosen) + 1} of ${items.length}`;
    byId("terms").replaceChildren(...items.map(({ index, title }) => new Option(title, String(index), false, index === chosen)));
  }

  /**
   * Buttons are dimmed rather than disabled, so that they keep the keyboard's focus.
   * @param {string} status
   * @param {Record<string, boolean>} usable
   * @param {boolean} running
   */
  showControls(status, usable, running) {
    if (byId("status").textContent !== status) byId("status").replaceChildren(...Glossary.explain(status));
    byId("run").textContent = running ? "Stop" : "Run";
    for (const [id, can] of Object.entries(usable)) byId(id).setAttribute("aria-disabled", String(!can));
  }
}
