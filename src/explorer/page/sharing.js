// What leaves the page: files, and links.

import { Address } from "./address.js";
import { Asker } from "./ask.js";
import { button, byId, control, element } from "./dom.js";
import { Typeset } from "./typeset.js";
/** @import { Start } from "./address.js" */
/** @import { Live } from "./live.js" */

export class Sharing {
  /** @type {Record<string, [string, string, string]>} By format: its label, its extension, and what it is for. */
  static FORMATS = {
    svg: ["SVG", "svg", "a picture for the web"],
    tikz: ["TikZ", "tikz", "a picture for LaTeX"],
    dot: ["DOT", "dot", "a graph for Graphviz"],
    json: ["JSON", "json", "data"],
    text: ["Text", "net", "the net in the notation of the source"],
    latex: ["LaTeX", "tex", "a table or a tree for LaTeX"],
  };
  paper = false;
  /** Downloads wait their turn. */
  queue = Promise.resolve();

  /**
   * @param {Live} live
   * @param {Start} start
   */
  constructor(live, start) {
    this.live = live;
    this.asker = new Asker(start.worker);
    this.isServed = !start.worker;
    byId("share").addEventListener("click", () => live.enqueue(() => this.shareState()));
    live.watchers.push(() => byId("export-problems").replaceChildren());
    /** @type {[string, string, string[]][]} */
    const lines = [
      ["This net", "net", ["svg", "tikz", "dot", "json", "text"]],
      ["The run so far, as one figure", "figure", ["svg", "tikz", "dot"]],
      ["The run so far, as slides", "slides", ["svg", "tikz"]],
    ];
    for (const [label, extent, formats] of lines) {
      const buttons = formats.map((format) => this.button({ view: "", extent }, format, "export-problems"));
      byId("net-exports").append(element("dt", "", label), element("dd", "group", ...buttons));
    }
    byId("net-exports").append(element("dt", "", "The look"), element("dd", "", this.paperStyle()));
  }

  /** A checkbox. All of them show one choice. */
  paperStyle() {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", className: "paper", checked: this.paper });
    box.addEventListener("change", () => {
      this.paper = box.checked;
      for (const other of document.querySelectorAll("input")) other.checked = other.matches(".paper") ? this.paper : other.checked;
    });
    return Object.assign(element("label", "", box, " Paper style"), { title: "Export pictures small, and in black and white" });
  }

  /**
   * @param {{ view: string, extent: string }} what
   * @param {string} format
   * @param {string} problems The id of the place for a refusal.
   */
  button(what, format, problems) {
    const [label, , purpose] = Sharing.FORMATS[format] ?? ["Link", "", ""];
    const tooltip = format === "link" ? "A link that opens this proof in Click & coLLecT" : `Download ${purpose}`;
    const made = button(tooltip, () => (this.queue = this.queue.then(() => this.download(what, format, problems))), label);
    Object.assign(made.dataset, { format, extent: what.extent });
    return made;
  }

  /**
   * @param {{ view: string, extent: string }} what
   * @param {string} format
   * @param {string} problems
   */
  async download(what, format, problems) {
    this.live.takeTyping();
    await this.live.queue;
    const asked = { ...this.live.state, ...what, paper: this.paper };
    const { isJson, body } = await this.asker.ask(asked, format);
    byId(problems).replaceChildren(...(isJson ? [Typeset.problem(JSON.parse(body).error, true)] : []));
    if (isJson) return;
    if (format === "link") return Sharing.offer(body.trim(), "It opens this proof in Click & coLLecT, and can be pasted back here as a source.");
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([body]));
    link.download = `${what.extent === "net" ? what.view || "net" : what.extent}.${Sharing.FORMATS[format][1]}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  shareState() {
    const reach = this.isServed ? " It works on this computer alone, while the explorer runs. What follows its # works on any copy of this page." : "";
    const { state, view } = this.live;
    // What its sender cannot see, a link does not hold.
    const shared = { ...state, tour: 0, other: state.view === "equivalence" ? state.other : "" };
    Sharing.offer(location.href.split("#")[0] + Address.hash(shared, view?.macros ?? ""), `It opens this source, with your steps and this view.${reach}`);
  }

  /**
   * @param {string} link
   * @param {string} what
   */
  static async offer(link, what) {
    control("link").value = link;
    /** @type {HTMLDialogElement} */ (byId("sharing")).showModal();
    control("link").select();
    // A page on plain HTTP has no clipboard, and a browser can refuse it.
    const isCopied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    byId("sharing-note").textContent = `${isCopied ? "The link is copied." : "Copy this link."} ${what}`;
  }
}
