// The state of the live page, and its place in the URL.

/**
 * @typedef {object} State
 * @property {string} source
 * @property {string} macros A LaTeX preamble. A link holds only the part that its source needs.
 * @property {number} index Which of the source's terms.
 * @property {number} further How many nets of its sequent to go on from that one.
 * @property {string[]} moves
 * @property {number} frame If not 0, the last move is shown only this far.
 * @property {boolean} strong
 * @property {string} strategy
 * @property {boolean} small
 * @property {string} labels
 * @property {string} translation `cbn`, or empty for by value.
 * @property {string} names `long` or `letters`, or empty for the default.
 * @property {boolean} fold
 * @property {string[]} opened The folded boxes that have been clicked.
 * @property {number} format Of the link, which decides how its source is read.
 * @property {string} view The view beside the net; `net` for none; or empty for the usual one.
 * @property {boolean} of_net Whether the reduction graph is that of the net.
 * @property {number} size Of the points that are listed.
 * @property {boolean} generic
 * @property {string} other The second term of an equivalence.
 * @property {string} calculus `vsub`, if a comparison has substitutions.
 * @property {number} beside The steps taken by value, where both translations are shown.
 * @property {number} beside_by_name
 * @property {boolean} exercise Whether the nets of a sequent are secret until `pairs` make one.
 * @property {number[]} pairs The atoms that have been paired, two by two.
 * @property {number} tour Its stop, from 1; or else 0.
 * @property {State | null} work What the reader had before the tour. No link holds it.
 *
 * @typedef {Pick<State, "macros" | "work">} Private What only the browser's history holds.
 * @typedef {{ group: string, title: string, source: string, about: string, view: string, other: string }} Example
 *
 * @typedef {object} Start What the page shows when its URL holds no term.
 * @property {string} source
 * @property {boolean} strong
 * @property {string} translation
 * @property {string} names
 * @property {string | null} worker
 * @property {Example[]} examples
 */

export class Address {
  static FORMAT = 3;
  static SIZE = 4;
  /** Browsers refuse more than about 100 writes in 30 seconds. These allow 90. */
  static BURST = 60;
  static MILLISECONDS = 1000;
  /** When all the writes so far are paid for. */
  paidAt = 0;
  timer = 0;
  /** Whether a write that is held back is to make an entry in the browser's history. */
  pushes = false;

  /** @param {Start} start */
  constructor(start) {
    this.start = start;
  }

  /**
   * @param {string} hash What follows the `#` of a link.
   * @param {Private | null} [kept]
   * @returns {State}
   */
  read(hash, kept) {
    this.forget();
    const query = new URLSearchParams(hash);
    const count = (/** @type {string} */ key) => Math.max(0, Math.min(1e6, parseInt(query.get(key) ?? "") || 0));
    const list = (/** @type {string} */ key) => query.get(key)?.split(" ").filter(Boolean) ?? [];
    const given = query.has("term") ? { strong: false, translation: "", names: "" } : this.start;
    return {
      source: query.get("term") ?? this.start.source,
      macros: kept?.macros ?? query.get("macros") ?? "",
      index: count("index"),
      further: count("further"),
      moves: list("moves"),
      frame: count("frame"),
      strong: query.has("strong") || given.strong,
      strategy: query.get("strategy") ?? "",
      small: query.has("small"),
      labels: query.get("labels") ?? "",
      translation: query.get("translation") ?? given.translation,
      names: query.get("names") ?? given.names,
      fold: !query.has("unfold"),
      opened: list("opened"),
      // Format 1 was not written down. Its moves are those of the term as it was read then.
      format: count("format") || (list("moves").length ? 1 : Address.FORMAT),
      view: query.get("view") ?? "",
      of_net: query.has("of_net"),
      size: query.has("size") ? count("size") : Address.SIZE,
      generic: query.has("generic"),
      other: query.get("other") ?? "",
      calculus: query.get("calculus") ?? "",
      beside: count("beside"),
      beside_by_name: count(query.has("beside_by_name") ? "beside_by_name" : "beside"),
      exercise: query.has("exercise") || (query.get("view") === "pairing" && !query.has("moves")),
      pairs: list("pairs").filter((atom) => /^\d{1,6}$/.test(atom)).map(Number),
      tour: count("tour"),
      work: kept?.work ?? null,
    };
  }

  /**
   * What follows the `#`, if a text is a link to this page, or its part from the `#` on. Mail may have
   * wrapped it, quoted it, put it in `< >`, left out its scheme or added a full stop.
   * @param {string} text
   * @returns {string | undefined}
   */
  static pasted(text) {
    const joined = text.split("\n").map((line) => line.replace(/^[\s>]+/, "").trimEnd()).join("");
    return joined.match(/^<?(?:(?:https?:\/\/|[\w-]+[.:])[^\s#]*)?#((?:\S*&)?term=\S*?)>?\.?$/)?.[1];
  }

  /**
   * @param {State} state
   * @param {string} macros Those that its source needs.
   */
  static hash({ source, moves, opened, pairs, fold, format, size, beside_by_name, ...rest }, macros) {
    const query = new URLSearchParams({ term: source });
    const keys = { moves: moves.join(" "), ...rest, macros, work: null, unfold: !fold, opened: opened.join(" "), pairs: pairs.join(" ") };
    for (const [key, value] of Object.entries(keys)) {
      if (value) query.set(key, String(value));
    }
    if (beside_by_name !== rest.beside) query.set("beside_by_name", String(beside_by_name));
    if (size !== Address.SIZE) query.set("size", String(size));
    if (moves.length || format !== Address.FORMAT) query.set("format", String(format));
    return `#${query}`;
  }

  /**
   * @param {State} state
   * @param {string} macros Those that its source needs.
   * @param {boolean} pushes Whether it makes an entry in the browser's history, if its link is new.
   */
  write(state, macros, pushes) {
    const [hash, kept] = [Address.hash(state, macros), { macros: state.macros, work: state.work }];
    const write = () => {
      history[this.pushes && hash !== location.hash ? "pushState" : "replaceState"](kept, "", hash);
      this.paidAt = Math.max(this.paidAt, performance.now()) + Address.MILLISECONDS;
      this.pushes = false;
    };
    const wait = this.paidAt - performance.now() - Address.BURST * Address.MILLISECONDS;
    clearTimeout(this.timer);
    this.pushes ||= pushes;
    if (wait > 0) this.timer = setTimeout(write, wait);
    else write();
  }

  /** Drops a write that is held back. */
  forget() {
    clearTimeout(this.timer);
    this.pushes = false;
  }
}
