// The state of the live page, and its place in the URL.

/* exported Address */

/**
 * @typedef {object} State
 * @property {string} source
 * @property {number} index Which of the source's terms.
 * @property {string[]} moves
 * @property {number} frame If not 0, the last move is shown only this far.
 * @property {boolean} strong
 * @property {boolean} small
 * @property {string} labels
 * @property {string} translation `cbn`, or empty for by value.
 * @property {string} names `long` or `letters`, or empty for the default.
 * @property {boolean} fold
 * @property {string[]} opened The folded boxes that have been clicked.
 * @property {number} format Of the link, which decides how its source is read.
 *
 * @typedef {object} Start What the page shows when its URL holds no term.
 * @property {string} source
 * @property {boolean} strong
 * @property {string} translation
 * @property {string} names
 * @property {string | null} worker
 * @property {string[][]} examples
 */

class Address {
  static FORMAT = 3;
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

  /** @returns {State} */
  read() {
    this.forget();
    const query = new URLSearchParams(location.hash.slice(1));
    const count = (/** @type {string} */ key) => Math.max(0, Math.min(1e6, parseInt(query.get(key) ?? "") || 0));
    const list = (/** @type {string} */ key) => query.get(key)?.split(" ").filter(Boolean) ?? [];
    const given = query.has("term") ? { strong: false, translation: "", names: "" } : this.start;
    return {
      source: query.get("term") ?? this.start.source,
      index: count("index"),
      moves: list("moves"),
      frame: count("frame"),
      strong: query.has("strong") || given.strong,
      small: query.has("small"),
      labels: query.get("labels") ?? "",
      translation: query.get("translation") ?? given.translation,
      names: query.get("names") ?? given.names,
      fold: !query.has("unfold"),
      opened: list("opened"),
      // Format 1 was not written down. Its moves are those of the term as it was read then.
      format: count("format") || (list("moves").length ? 1 : Address.FORMAT),
    };
  }

  /**
   * @param {State} state
   * @param {boolean} pushes Whether it makes an entry in the browser's history.
   */
  write({ source, moves, opened, fold, format, ...rest }, pushes) {
    const query = new URLSearchParams({ term: source });
    for (const [key, value] of Object.entries({ moves: moves.join(" "), ...rest, unfold: !fold, opened: opened.join(" ") })) {
      if (value) query.set(key, String(value));
    }
    if (moves.length || format !== Address.FORMAT) query.set("format", String(format));
    const write = () => {
      if (`#${query}` !== location.hash) history[this.pushes ? "pushState" : "replaceState"](null, "", `#${query}`);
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
