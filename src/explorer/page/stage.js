// The net of the live page, and all that moves it: its cuts, the redexes, the buttons and the options.

import { button, byId, control, element } from "./dom.js";
import { Glossary } from "./glossary.js";
import { Typeset } from "./typeset.js";
import { Viewer } from "./viewer.js";
/** @import { State } from "./address.js" */
/** @import { Live, LiveView } from "./live.js" */

export class Stage {
  /** @type {LiveView | null} The view that is on the page. */
  shown = null;

  /**
   * @param {Live} live
   * @param {(action: string) => boolean} intercept Lets a view that hides the net take a key for itself.
   */
  constructor(live, intercept) {
    this.live = live;
    /** @type {Record<string, () => unknown>} */
    const actions = {
      step: () => live.step(),
      undo: () => live.undo(),
      redo: () => live.redo(),
      restart: () => live.backTo(0),
      end: () => live.toTheEnd(),
    };
    const buttons = Object.entries(actions).map(([id, action]) => [id, () => intercept(id) || live.act(action)]);
    const run = () => intercept("run") || live.act(live.playing === "run" ? () => {} : () => live.play("run"));
    this.viewer = new Viewer({ ...Object.fromEntries(buttons), run });
    live.watchers.push(() => this.show());
    live.onRest = () => this.showControls();
    this.listenToOptions();
    for (const id of ["net", "term"]) byId(id).addEventListener("click", (event) => this.press(/** @type {Element} */ (event.target)));
    byId("net").addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      this.press(/** @type {Element} */ (event.target));
    });
  }

  listenToOptions() {
    const { live } = this;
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
      const [strategy, needs] = [control("strategy").value, Stage.translationOf(control("strategy").value)];
      // A textbook order brings its translation with it.
      const translation = needs === "cbn" ? needs : "";
      live.act(() => (needs && needs !== live.view?.translation ? live.load({ strategy, translation }) : live.go({ strategy }, "replace")));
    });
    byId("translation").addEventListener("change", () => {
      const translation = control("translation").value;
      live.act(() => live.load({ translation, strategy: Stage.translationOf(live.state.strategy) ? "" : live.state.strategy }));
    });
  }

  /** @param {string} strategy */
  static translationOf(strategy) {
    return [...byId("strategy").querySelectorAll("option")].find(({ value }) => value === strategy)?.dataset.translation;
  }

  show() {
    const { state, view, refusal, follows } = this.live;
    this.showOptions();
    for (const id of ["net", "offers", "history", "principal", "ending"]) byId(id).classList.toggle("faded", !view);
    byId("notice").replaceChildren(...(refusal && view ? [Typeset.problem(refusal, true)] : []));
    const isNew = view !== this.shown;
    this.shown = view;
    if (!view && !this.viewer.svg) byId("net").replaceChildren();
    if (!view) return byId("heading").classList.add("faded");
    if (!isNew) return;
    const focused = document.activeElement?.closest("#net [data-key]")?.getAttribute("data-key");
    this.showEnding(view);
    this.viewer.show(view, { tied: !view.partway, follows, byRedex: Boolean(view.history.at(-1)?.mirror) });
    this.viewer.showTerms(view.titles, state.index);
    this.viewer.showHistory(view.history, view.history.length - 1, (index) => this.live.act(() => this.live.backTo(index)));
    const [point, cost] = view.principal_parts ?? [view.principal ?? ""];
    byId("principal").replaceChildren(...(cost ? [Typeset.words([point]), " ", Typeset.words(cost)] : [point]));
    this.showButtons(view);
    this.showOffers(view);
    if (focused) Stage.refocus(focused);
  }

  showOptions() {
    const { state, view } = this.live;
    for (const id of /** @type {const} */ (["strong", "small", "fold"])) control(id).checked = state[id];
    for (const id of ["types", "experiment"]) control(id).checked = state.labels === id;
    const translation = view?.translation ?? state.translation;
    control("translation").value = translation === "cbn" ? "cbn" : "";
    control("translation").disabled = Boolean(view?.is_stored);
    const needs = Stage.translationOf(state.strategy);
    control("strategy").value = view && needs && needs !== view.translation ? "" : state.strategy.replace("beta-first", "");
    if (!view) return;
    document.body.classList.toggle("no-term", !view.translation);
    for (const option of byId("strategy").querySelectorAll("option")) {
      const own = option.dataset.translation;
      option.disabled = Boolean(own) && (!view.translation || (view.is_stored && own !== view.translation));
    }
    /** @type {Record<string, string | undefined>} */
    const keys = { types: "Each wire carries o, its dual, or a part of one of them.", experiment: "An experiment: a type on each wire, and ×n copies of each box." };
    byId("key").replaceChildren(...Glossary.explain((view.translation && keys[state.labels]) || ""));
  }

  /** @param {LiveView} view */
  showEnding({ ending }) {
    const parts = Typeset.blocks(ending?.blocks ?? []);
    if (ending?.strong) {
      const { live } = this;
      const goOn = button("Turn Strong on, and go to the end", () => live.act(async () => (await live.go({ strong: true }, "replace")) && live.toTheEnd()), "Strong");
      goOn.id = "go-strong";
      const [first] = ending.strong;
      /** @type {Record<string, string | undefined>} */
      const leads = { unfolded: ", to a term that unfolds to ", diverges: ", but " };
      const where = first?.kind === "field" ? [leads[first.topic ?? ""] ?? ", to ", Typeset.words(first.value), "."] : ["."];
      parts.push(element("p", "", "Cuts are left inside boxes. ", goOn, " goes on", ...where));
    }
    byId("ending").replaceChildren(...parts);
  }

  /** @param {LiveView} view The cuts that can fire, and no others, are filled. They and the folded boxes are buttons. */
  showButtons(view) {
    const firing = new Set(view.partway ? [view.next_cut] : view.cuts.map(({ link }) => link));
    for (const node of byId("net").querySelectorAll(view.translation ? ".cut[data-key], .folded[data-key]" : ".cut[data-key]")) {
      const [isCut, link] = [node.matches(".cut"), Number(node.getAttribute("data-link"))];
      const usable = !isCut || firing.has(link);
      if (isCut) node.classList.toggle("active", usable);
      if (isCut && !usable && view.partway) view.tips[link] = "This cut waits until the step under way has ended. The filled cut takes that further.";
      node.role = usable ? "button" : null;
      node.ariaLabel = usable ? `${isCut ? "Fire" : "Open"} ${node.querySelector("text")?.textContent}` : null;
      if (usable) Stage.widen(node);
      else node.removeAttribute("tabindex");
    }
  }

  /** @param {Element} node It gets the focus, and an unseen margin that does not shrink with the picture. */
  static widen(node) {
    node.setAttribute("tabindex", "0");
    if (node.querySelector(".reach")) return;
    const reach = node.appendChild(document.createElementNS(node.namespaceURI, "path"));
    reach.setAttribute("class", "reach");
    reach.setAttribute("d", "M-6,0H6");
  }

  /** @param {string} key The focus stays on its link, or else goes to a cut that the step has made. */
  static refocus(key) {
    const choices = [`[data-key="${key}"]`, ".cut.changed", ".cut"];
    const found = choices.map((choice) => byId("net").querySelector(`${choice}[role=button]`)).find(Boolean);
    if (found instanceof SVGElement) found.focus({ preventScroll: true });
  }

  /** @param {Element} target A part of the picture, or a piece of the term. */
  press(target) {
    const [{ live, shown }, pressed] = [this, target.closest("[role=button]")];
    const opens = pressed?.matches(".folded") ? pressed.getAttribute("data-key") : shown?.term.folded[Viewer.positionOf(target)];
    const cut = shown?.cuts.find(({ link }) => String(link) === pressed?.getAttribute("data-link"));
    // A second click may land on a picture that is about to be replaced.
    if (opens) live.act(() => live.view === shown && live.go({ opened: [...live.state.opened, opens] }, "replace"));
    else if (pressed) live.act(() => live.view === shown && (shown?.partway ? live.step() : cut && live.make(cut.move, live.state.small)));
  }

  /** @param {LiveView} view */
  showOffers(view) {
    const [{ live, viewer }, hadFocus] = [this, byId("offers").contains(document.activeElement)];
    const rows = (view.partway ? [] : view.offers).map((offer) => {
      const take = () => live.act(async () => live.view === view && (await live.make(offer.move, true)) && live.play("move"));
      const row = Typeset.row(offer.rule, [offer.text], "Take this step of the term.", take);
      for (const name of ["pointerenter", "focus"]) row.addEventListener(name, () => viewer.light(offer.position));
      for (const name of ["pointerleave", "blur"]) row.addEventListener(name, () => viewer.light(-1));
      return row;
    });
    const none = view.partway ? "A step is under way." : "None: the term is normal.";
    byId("offers").replaceChildren(...(rows.length ? rows : [element("p", "hint", none)]));
    if (hadFocus) (rows[0] ?? byId("net")).focus({ preventScroll: true });
  }

  /** @param {LiveView} view */
  describe({ history, frames, partway, cuts, next, ending, repeat, size, unlabelled }) {
    const [{ rule, mirror }, { frame }] = [history[history.length - 1], this.live.state];
    if (partway) return `${rule} step, part ${frame} of ${frames.length}: ${frames[frame - 1]}.`;
    const last = mirror ? `${rule} on the term, mirrored by ${mirror}.` : frames.length ? `${rule} step: ${[...new Set(frames)].join(", ")}.` : "";
    const hasCutsInside = ending?.strong || ending?.blocks.some((block) => block.kind === "field" && block.topic === "not_normal");
    const normal = hasCutsInside ? "normal outside its boxes" : "normal";
    const left = cuts.length ? `${cuts.length} ${cuts.length === 1 ? "cut" : "cuts"} to fire` : normal;
    const stopsShort = cuts.length && !next ? "This order takes none of them." : "";
    return [repeat, last, `${size} ${size === 1 ? "link" : "links"}, ${left}.`, stopsShort, unlabelled].filter(Boolean).join(" ");
  }

  showControls() {
    const { view, state, undone, playing } = this.live;
    const [ahead, behind] = [Boolean(view?.partway || view?.next), state.moves.length > 0];
    const usable = { step: ahead, run: ahead, end: ahead, undo: behind, restart: behind, redo: undone.length > 0 };
    const status = view?.is_net ? this.describe(view) : view ? "" : "There is no net to show for this source.";
    this.viewer.showControls(status, usable, playing === "run");
  }
}
