// The state of the live page, and its place in the URL.

/**
 * @typedef {object} State
 * @property {string} source
 * @property {string} macros A LaTeX preamble.
 * @property {number} index Which of the source's terms.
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
 * @property {string} view The view beside the net, or empty for none.
 * @property {boolean} of_net Whether the reduction graph is that of the net.
 * @property {number} size Of the points that are listed.
 * @property {boolean} generic
 * @property {string} other The second term of an equivalence.
 * @property {number} beside The steps taken where both translations are shown.
 * @property {number[]} pairs The atoms that have been paired, two by two.
 *
 * @typedef {{ group: string, title: string, source: string, about: string, view: string }} Example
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
  /** Browsers refuse more than about 100 writes in 30 seconds. These allow 75. */
  static BURST = 15;
  static MILLISECONDS = 500;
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
   * @returns {State}
   */
  read(hash) {
    this.forget();
    const query = new URLSearchParams(hash);
    const count = (/** @type {string} */ key) => Math.max(0, Math.min(1e6, parseInt(query.get(key) ?? "") || 0));
    const list = (/** @type {string} */ key) => query.get(key)?.split(" ").filter(Boolean) ?? [];
    const given = query.has("term") ? { strong: false, translation: "", names: "" } : this.start;
    return {
      source: query.get("term") ?? this.start.source,
      macros: query.get("macros") ?? "",
      index: count("index"),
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
      beside: count("beside"),
      pairs: list("pairs").filter((atom) => /^\d{1,6}$/.test(atom)).map(Number),
    };
  }

  /**
   * What follows the `#`, if a text is a link to this page. Mail may have wrapped it, quoted it, put it
   * in `< >`, left out its scheme or added a full stop.
   * @param {string} text
   * @returns {string | undefined}
   */
  static pasted(text) {
    const joined = text.split("\n").map((line) => line.replace(/^[\s>]+/, "").trimEnd()).join("");
    return joined.match(/^<?(?:https?:\/\/|[\w-]+[.:])[^\s#]*#((?:\S*&)?term=\S*?)>?\.?$/)?.[1];
  }

  /** @param {State} state */
  static hash({ source, moves, opened, pairs, fold, format, size, ...rest }) {
    const query = new URLSearchParams({ term: source });
    for (const [key, value] of Object.entries({ moves: moves.join(" "), ...rest, unfold: !fold, opened: opened.join(" "), pairs: pairs.join(" ") })) {
      if (value) query.set(key, String(value));
    }
    if (size !== Address.SIZE) query.set("size", String(size));
    if (moves.length || format !== Address.FORMAT) query.set("format", String(format));
    return `#${query}`;
  }

  /**
   * @param {State} state
   * @param {boolean} pushes Whether it makes an entry in the browser's history.
   */
  write(state, pushes) {
    const hash = Address.hash(state);
    const write = () => {
      if (hash !== location.hash) history[this.pushes ? "pushState" : "replaceState"](null, "", hash);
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
