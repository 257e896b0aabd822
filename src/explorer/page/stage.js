// The net of the live page, and all that moves it: its cuts, the redexes and the buttons.

import { button, byId, element, widen } from "./dom.js";
import { Typeset } from "./typeset.js";
import { Viewer } from "./viewer.js";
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
    const { trail } = live;
    const turn = (/** @type {"previous" | "next"} */ way) => live.view?.among?.[way] && live.load({ ...live.view.among[way], exercise: false });
    /** @type {Record<string, () => unknown>} The nets of a sequent have no cut, so the keys turn those. */
    const actions = {
      step: () => (live.view?.among ? turn("next") : trail.step()),
      undo: () => (live.view?.among ? turn("previous") : trail.undo()),
      redo: () => trail.redo(),
      restart: () => trail.backTo(0),
      end: () => trail.toTheEnd(),
      "next-net": () => turn("next"),
      "previous-net": () => turn("previous"),
    };
    const buttons = Object.entries(actions).map(([id, action]) => [id, () => intercept(id) || live.act(action)]);
    const run = () => intercept("run") || live.act(trail.playing === "run" ? () => {} : () => trail.play("run"));
    this.viewer = new Viewer({ ...Object.fromEntries(buttons), run });
    this.viewer.listenTo(byId("sheet-body"), "[data-rule-of]");
    live.watchers.push(() => this.show());
    live.onRest = () => this.showControls();
    for (const id of ["net", "term"]) byId(id).addEventListener("click", (event) => this.press(/** @type {Element} */ (event.target)));
    byId("net").addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      this.press(/** @type {Element} */ (event.target));
    });
  }

  show() {
    const { view, refusal, follows } = this.live;
    byId("notice").replaceChildren(...(refusal && view ? [Typeset.problem(refusal, true)] : []));
    const isNew = view !== this.shown;
    this.shown = view;
    if (!view) return this.viewer.retract();
    if (!isNew) return;
    const focused = document.activeElement?.closest("#net [data-key]")?.getAttribute("data-key");
    this.showEnding(view);
    this.viewer.show(view, { tied: !view.partway, follows, byRedex: Boolean(view.history.at(-1)?.mirror) });
    this.viewer.showHistory(view.history, view.history.length - 1, (index) => this.live.act(() => this.live.trail.backTo(index)));
    const [point, cost] = view.principal_parts ?? [view.principal ?? ""];
    byId("principal").replaceChildren(...(cost ? [Typeset.words([point]), " ", Typeset.words(cost)] : [point]));
    byId("stepping").hidden = byId("pacing").hidden = !view.is_net || Boolean(view.among);
    [byId("among").hidden, byId("among-label").textContent] = [!view.among, view.among?.label ?? ""];
    byId("open-export").hidden = !view.is_net && (!view.svg || view.exercise !== null);
    byId("reveal").hidden = view.exercise?.is_solved !== false;
    this.showButtons(view);
    this.showOffers(view);
    if (focused) Stage.refocus(focused);
  }

  /** @param {LiveView} view */
  showEnding({ ending, among }) {
    // The net of a sequent is its own result.
    const parts = Typeset.blocks((!among && ending?.blocks) || []);
    if (ending?.strong) {
      const { live } = this;
      const goOn = button("Turn Strong on, and go to the end", () => live.act(async () => (await live.go({ strong: true }, "replace")) && live.trail.toTheEnd()), "Strong");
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
      if (usable) widen(node);
      else node.removeAttribute("tabindex");
    }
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
    else if (pressed?.matches(".cut")) live.act(() => live.view === shown && (shown?.partway ? live.trail.step() : cut && live.trail.make(cut.move, live.state.small)));
  }

  /** @param {LiveView} view */
  showOffers(view) {
    const [{ live, viewer }, hadFocus] = [this, byId("offers").contains(document.activeElement)];
    const rows = (view.partway ? [] : view.offers).map((offer) => {
      const take = () => {
        byId("net").scrollIntoView({ block: "nearest" });
        live.act(async () => live.view === view && (await live.trail.make(offer.move, true)) && live.trail.play("move"));
      };
      const row = Typeset.row(offer.rule, [offer.text], "Take this step of the term.", take);
      for (const name of ["pointerenter", "focus"]) row.addEventListener(name, () => viewer.light(offer.position));
      for (const name of ["pointerleave", "blur"]) row.addEventListener(name, () => viewer.light(-1));
      return row;
    });
    const none = view.partway ? "A step is under way." : view.is_normal ? "None: the term is normal." : "None outside the boxes.";
    byId("offers").replaceChildren(...(rows.length ? rows : [element("p", "hint", none)]));
    if (hadFocus) (rows[0] ?? byId("net")).focus({ preventScroll: true });
  }

  /** @param {LiveView} view */
  describe({ history, frames, partway, cuts, next, ending, repeat, size, unlabelled }) {
    const [{ rule, mirror }, { frame }] = [history[history.length - 1], this.live.state];
    if (partway) return `${rule} step, part ${frame} of ${frames.length}: ${frames[frame - 1]}.`;
    const last = mirror ? `${rule} on the term, mirrored by ${mirror}.` : frames.length ? `${rule} step: ${[...new Set(frames)].join(", ")}.` : "";
    const stopsShort = ending?.blocks.some((block) => block.kind === "field" && block.topic === "not_normal");
    const normal = stopsShort ? "no cut outside its boxes" : ending?.strong ? "normal outside its boxes" : "normal";
    const left = cuts.length ? `${cuts.length} ${cuts.length === 1 ? "cut" : "cuts"} to fire` : normal;
    const untaken = cuts.length && !next ? "This order takes none of them." : "";
    return [repeat, last, `${size} ${size === 1 ? "link" : "links"}, ${left}.`, untaken, unlabelled].filter(Boolean).join(" ");
  }

  showControls() {
    const { view, state, refusal, trail } = this.live;
    const [ahead, behind] = [Boolean(view?.partway || view?.next), Boolean(view && state.moves.length)];
    const usable = {
      step: ahead || Boolean(refusal?.can_retry), run: ahead, end: ahead,
      undo: behind || trail.past.length > 0, restart: behind, redo: trail.undone.length > 0,
      "next-net": Boolean(view?.among?.next), "previous-net": Boolean(view?.among?.previous),
    };
    const status = view?.is_net ? this.describe(view) : view ? "" : "There is no net to show for this source.";
    this.viewer.showControls(status, usable, trail.playing === "run");
  }
}
