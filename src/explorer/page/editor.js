// The source of the live page: typing it, choosing it, and what is said about it.

import { button, byId, control, element } from "./dom.js";
import { Typeset } from "./typeset.js";
/** @import { Start } from "./address.js" */
/** @import { Live } from "./live.js" */

export class Editor {
  /** What the fields were last known to hold, so that an older state does not overwrite newer typing. */
  known = { source: "", macros: "" };

  /**
   * @param {Live} live
   * @param {Start} start
   */
  constructor(live, start) {
    this.live = live;
    this.start = start;
    live.watchers.push(() => this.show());
    const take = () => this.takeTyping();
    for (const id of ["source", "macros"]) {
      byId(id).addEventListener("input", () => live.afterTyping(take));
      // The browser's Undo reaches into the last field that was edited, wherever the focus is.
      byId(id).addEventListener("beforeinput", (event) => document.activeElement === event.target || event.preventDefault());
    }
    document.addEventListener("keydown", (event) => Editor.undoSteps(event));
    byId("names").addEventListener("change", () => {
      const names = control("names").value;
      live.act(() => live.load({ names }));
    });
    byId("open-file").addEventListener("click", () => byId("file").click());
    byId("file").addEventListener("change", () => this.openFile());
    this.listExamples();
    // Before the first answer, which may be long in coming.
    this.show();
  }

  /** @param {KeyboardEvent} event Outside a text field, the keys of Undo and Redo are for the steps. */
  static undoSteps(event) {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    if (/** @type {Element} */ (event.target).matches("textarea, input:not([type=checkbox])")) return;
    event.preventDefault();
    byId(key === "z" && !event.shiftKey ? "undo" : "redo").click();
  }

  listExamples() {
    const [{ live }, { examples }, menu] = [this, this.start, control("examples")];
    for (const label of new Set(examples.map(({ group }) => group))) {
      const options = examples.flatMap(({ group, title }, index) => (group === label ? [new Option(title, String(index))] : []));
      menu.append(Object.assign(element("optgroup", "", ...options), { label }));
    }
    menu.addEventListener("change", () => {
      if (!menu.value) return;
      const { source, view, other } = examples[Number(menu.value)];
      live.act(() => {
        // A view that the reader has chosen stays.
        const brought = ["net", "pairing", examples.find((it) => it.source === live.state.source)?.view];
        const views = view ? { view, other } : { view: brought.includes(live.state.view) ? "" : live.state.view };
        // What is said about an example holds by value, for weak steps.
        return live.load({ source, index: 0, translation: "", strong: false, strategy: "", exercise: view === "pairing", ...views });
      });
    });
  }

  takeTyping() {
    const [{ live }, source] = [this, control("source")];
    const typed = { source: source.value, macros: control("macros").value };
    const caret = new TextEncoder().encode(source.value.slice(0, source.selectionStart ?? 0)).length;
    live.asker.outdate();
    live.act(() => {
      const { state } = live;
      this.known = typed;
      // A space at the end changes no term, so its steps and its pairs stay.
      if (live.view && typed.source.trimEnd() === state.source.trimEnd() && typed.macros === state.macros) return live.go(typed, "replace");
      const exercise = state.view === "pairing" || (state.exercise && live.view?.exercise !== null);
      // Typing makes one entry of the browser's history, unless it leaves steps behind.
      const entry = state.moves.length || state.pairs.length ? "push" : "replace";
      return live.load({ ...typed, exercise }, entry, typed.source === state.source ? undefined : caret);
    });
  }

  async openFile() {
    const [{ live }, file] = [this, control("file").files?.[0]];
    if (!file) return;
    const bytes = new Uint8Array(await file.arrayBuffer());
    control("file").value = "";
    live.act(() => live.load({ source: Editor.decode(bytes), index: 0, exercise: live.state.view === "pairing" }));
  }

  /** @param {Uint8Array} bytes In the encodings that the command reads. */
  static decode(bytes) {
    const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
    if (isBigEndian || bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder(isBigEndian ? "utf-16be" : "utf-16le").decode(bytes);
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      return new TextDecoder("windows-1252").decode(bytes);
    }
  }

  show() {
    const { state, view, refusal } = this.live;
    for (const id of /** @type {const} */ (["source", "macros"])) {
      const isTyping = this.live.typing !== null || this.live.waiting > 1;
      if (state[id] === this.known[id] && (isTyping || control(id).value === state[id].replace(/\r\n?/g, "\n"))) continue;
      control(id).value = this.known[id] = state[id];
      // The term comes last in a source, so that is the end to show.
      byId(id).scrollTop = byId(id).scrollHeight;
    }
    control("names").value = state.names || this.start.names || "auto";
    const example = this.start.examples.findIndex(({ source }) => source === state.source);
    control("examples").value = example > 0 ? String(example) : "";
    const told = this.start.examples[example];
    const about = told && (told.view !== "pairing" || state.exercise) ? told.about : "";
    if (byId("about").textContent !== about) byId("about").replaceChildren(Typeset.words(about));
    byId("about").hidden = !about;
    byId("reading").replaceChildren(...Typeset.reading(view));
    const error = view ? null : refusal;
    byId("source").ariaInvalid = String(error?.place?.origin === "the source");
    const notes = (view?.notes ?? []).map((note) => Typeset.problem(note, false));
    byId("problems").replaceChildren(...(error ? [Typeset.problem(error, true, ...this.waysOut())] : notes));
  }

  /** From an error that is not in the source. */
  waysOut() {
    const { live } = this;
    if (live.refusal?.can_retry) return [button("Ask for this source again", () => live.act(() => live.go({}, "replace")), "Try again")];
    const isBadLink = Object.keys(live.repairs()).length > 0;
    return isBadLink ? [button("Leave out the steps of the link, and what is unknown in it", () => live.act(() => live.load({})), "Open its source")] : [];
  }
}
