// The source of the live page: typing it, choosing it, and what is said about it.

import { Address } from "./address.js";
import { byId, control, element } from "./dom.js";
import { Typeset } from "./typeset.js";
/** @import { Start } from "./address.js" */
/** @import { Live } from "./live.js" */

export class Editor {
  timer = 0;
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
    for (const id of ["source", "macros"]) {
      byId(id).addEventListener("input", () => this.type());
      // The browser's Undo reaches into the last field that was edited, wherever the focus is.
      byId(id).addEventListener("beforeinput", (event) => document.activeElement === event.target || event.preventDefault());
    }
    document.addEventListener("keydown", (event) => Editor.undoSteps(event));
    for (const id of /** @type {const} */ (["names", "terms"])) {
      byId(id).addEventListener("change", () => {
        const { value } = control(id);
        live.act(() => live.load(id === "names" ? { names: value } : { index: Number(value) }));
      });
    }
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
      const { source, view } = examples[Number(menu.value)];
      // What is said about an example holds by value, for weak steps.
      const asTold = { index: 0, translation: "", strong: false, strategy: "" };
      live.act(() => live.load({ source, ...asTold, view: view || live.state.view.replace("pairing", "") }));
    });
  }

  type() {
    const { live } = this;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const typed = { source: control("source").value, macros: control("macros").value };
      const link = Address.pasted(typed.source);
      live.asker.outdate();
      live.act(() => {
        this.known = typed;
        // Typing makes one entry of the browser's history, unless it leaves steps behind.
        return link ? live.open(live.address.read(link), "push") : live.load(typed, live.state.moves.length ? "push" : "replace");
      });
    }, 200);
  }

  async openFile() {
    const [{ live }, file] = [this, control("file").files?.[0]];
    if (!file) return;
    const bytes = new Uint8Array(await file.arrayBuffer());
    control("file").value = "";
    live.act(() => live.load({ source: Editor.decode(bytes), index: 0 }));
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
      if (state[id] === this.known[id]) continue;
      control(id).value = this.known[id] = state[id];
      // The term comes last in a source, so that is the end to show.
      byId(id).scrollTop = byId(id).scrollHeight;
    }
    control("names").value = state.names || this.start.names || "auto";
    const example = this.start.examples.findIndex(({ source }) => source === state.source);
    control("examples").value = example > 0 ? String(example) : "";
    const about = this.start.examples[example]?.about ?? "";
    if (byId("about").textContent !== about) byId("about").replaceChildren(Typeset.words(about));
    byId("about").hidden = !about;
    const lines = [["read as", view?.read_as], ["free", view?.free.length && `${view.free.join(", ")}: not defined, so read as variables`]];
    byId("reading").replaceChildren(...lines.filter(([, text]) => text).map(([label, text]) => element("p", "", element("span", "hint", `${label} `), String(text))));
    const error = view ? null : refusal;
    byId("source").ariaInvalid = String(error?.place?.origin === "the source");
    byId("problems").replaceChildren(...(error ? [Typeset.problem(error, true)] : (view?.notes ?? []).map((note) => Typeset.problem(note, false))));
  }
}
