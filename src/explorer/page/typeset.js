// Terms and formulas as mathematics, and the blocks of an answer as lists, tables and trees.

import { button, element } from "./dom.js";
import { Glossary } from "./glossary.js";

/**
 * @typedef {string | string[]} Words Words, or a formula in three parts, of which the second is a redex.
 * @typedef {{ rule: string, premises: number, judgement: Words, link: number | null }} Inference
 * @typedef {{ kind: "field", label: string, topic: string | null, value: Words, advice: string[] }
 *   | { kind: "table", head: string[], rows: Words[][] }
 *   | { kind: "tree", inferences: Inference[] }} Block
 *
 * @typedef {object} Problem
 * @property {string} message
 * @property {string | null} [hint]
 * @property {string[]} [advice]
 * @property {boolean} [can_retry] Whether the work was stopped, or never done, and may be asked for again.
 * @property {{ origin: string, line: number, column: number, text: string[] } | null} [place]
 */

export class Typeset {
  /** A letter that stands alone, the `⊥` of a dual, and `⅋`, which many fonts lack. */
  static SYMBOLS = /((?<![A-Za-z])[A-Za-z](?![A-Za-z(]))|((?<=[\p{L}\d)'])⊥)|⅋/gu;

  /** @type {(advice: string) => HTMLElement} The live page has these. */
  static buttonFor;

  /** @param {string} text */
  static math(text) {
    /** @type {(string | Node)[]} */
    const pieces = [];
    let written = 0;
    for (const { 0: symbol, 1: letter, 2: dual, index } of text.matchAll(Typeset.SYMBOLS)) {
      pieces.push(text.slice(written, index), letter ? element("i", "", symbol) : element("span", dual ? "dual" : "par", symbol));
      written = index + symbol.length;
    }
    return [...pieces, text.slice(written)].filter(Boolean);
  }

  /** @param {Words} words */
  static words(words) {
    if (typeof words === "string") return element("span", "", ...Glossary.explain(words));
    const [before, redex, after] = words.map(Typeset.math);
    return element("span", "math", ...before, ...(redex?.length ? [element("mark", "", ...redex)] : []), ...(after ?? []));
  }

  /**
   * A button with a rule and a term.
   * @param {string} rule
   * @param {string[]} term
   * @param {string} tooltip
   * @param {() => void} action
   */
  static row(rule, term, tooltip, action) {
    const name = element("span", "rule", rule);
    name.dataset.rule = rule;
    const row = button(`${tooltip} ${Glossary.meaning(rule)}`.trim(), action, name, Typeset.words(term));
    row.className = "row";
    return row;
  }

  /** @param {Block[]} blocks Fields that follow each other make one list. */
  static blocks(blocks) {
    /** @type {HTMLElement[]} */
    const parts = [];
    for (const block of blocks) {
      if (block.kind === "table") parts.push(Typeset.table(block.head, block.rows));
      else if (block.kind === "tree") parts.push(Typeset.scrolling(Typeset.tree([...block.inferences].reverse())));
      else {
        if (!parts.at(-1)?.matches("dl")) parts.push(element("dl", "fields"));
        const term = block.label ? [element("dt", "", Typeset.words(block.label))] : [];
        parts.at(-1)?.append(...term, element("dd", "", Typeset.words(block.value), ...Typeset.offers(block.advice)));
      }
    }
    return parts;
  }

  /**
   * @param {string[]} head
   * @param {Words[][]} rows One with a single cell spans the table.
   */
  static table(head, rows) {
    const line = (/** @type {string} */ tag, /** @type {Words[]} */ cells) => {
      const made = cells.map((cell) => element(tag, typeof cell === "string" ? "" : "wide", Typeset.words(cell)));
      if (made.length === 1) made[0].setAttribute("colspan", String(head.length));
      return element("tr", "", ...made);
    };
    return element("table", "", element("thead", "", line("th", head)), element("tbody", "", ...rows.map((row) => line("td", row))));
  }

  /**
   * @param {Inference[]} stack The next inference is the last. Those that are used are taken off.
   * @returns {HTMLElement}
   */
  static tree(stack) {
    const { rule, premises, judgement, link } = /** @type {Inference} */ (stack.pop());
    const above = Array.from({ length: premises }, () => Typeset.tree(stack));
    const name = element("span", "by", ...(rule.includes("⅋") ? Typeset.math(rule) : [rule]));
    name.title = Typeset.RULES[rule] ?? rule;
    const conclusion = element("div", "conclusion", Typeset.words(judgement));
    for (const part of link === null ? [] : [name, conclusion]) part.dataset.ruleOf = String(link);
    return element("div", "inference", element("div", "premises", ...above), conclusion, name);
  }

  /** @type {Record<string, string | undefined>} */
  static RULES = {
    ax: "An axiom: it needs no premise",
    "@": "The rule of an application",
    λ: "The rule of an abstraction, with a premise for each time that it is called",
    "⊗": "Tensor: it joins two proofs",
    "&": "With: both sides are proved, from the same context",
    "⊕₁": "Plus: the left side is proved",
    "⊕₂": "Plus: the right side is proved",
    "⊤": "Top: it holds in any context",
    "⅋": "Par: it joins two formulas of one proof",
    "!": "Promotion: it closes a box",
    "?d": "Dereliction: one use of a formula",
    "?c": "Contraction: two uses become one",
    "?w": "Weakening: a formula that is not used",
    def: "A name is replaced by the formula that it stands for",
    cut: "A formula of one proof meets its dual in another",
    mix: "Two unrelated proofs, side by side",
  };

  /** @param {Element} frame Its tree shrinks to fit, as far as it stays legible. */
  static fitTree(frame) {
    const { style } = /** @type {HTMLElement} */ (frame.firstElementChild);
    style.zoom = "1";
    style.zoom = String(Math.max(0.65, Math.min(1, (frame.clientWidth - 4) / frame.scrollWidth)));
    const isWide = frame.scrollWidth > frame.clientWidth;
    if (frame.previousElementSibling?.matches(".too-wide")) frame.previousElementSibling.remove();
    if (isWide) frame.before(element("p", "hint too-wide", "↔ This tree is wider than its place. Scroll it sideways to see the rest."));
    frame.scrollTo((frame.scrollWidth - frame.clientWidth) / 2, 0);
  }

  /** @param {HTMLElement} content It may be wider than its place. */
  static scrolling(content) {
    const frame = element("div", "scrolling", content);
    Object.assign(frame, { tabIndex: 0, role: "group", ariaLabel: "The tree of rules, with its conclusion at the bottom" });
    return frame;
  }

  /**
   * @param {Problem} problem
   * @param {boolean} isError
   * @param {...HTMLElement} buttons Beyond those of its advice.
   */
  static problem({ message, hint, place, advice }, isError, ...buttons) {
    const where = place?.origin === "the source" ? "Line" : `In ${place?.origin}, line`;
    const shown = element("div", isError ? "problem error" : "problem", place ? `${where} ${place.line}, column ${place.column}: ` : "", ...Typeset.quoting(message));
    if (place) shown.append(element("pre", "", place.text[0], element("mark", "", place.text[1]), place.text[2]));
    for (const line of hint?.split("\n") ?? []) shown.append(element("p", "hint", ...Typeset.linked(line)));
    shown.append(...Typeset.offers(advice ?? [], ...buttons));
    return shown;
  }

  /**
   * @param {string[]} advice
   * @param {...HTMLElement} others
   */
  static offers(advice, ...others) {
    const buttons = [...new Set(advice)].map(Typeset.buttonFor).concat(others);
    return buttons.length ? [element("span", "group offered", ...buttons)] : [];
  }

  /** @param {{ read_as: string | null, free: string[] } | null} reading */
  static reading(reading) {
    const lines = [["read as", reading?.read_as], ["free", reading?.free.length && `${reading.free.join(", ")}: not defined, so read as ${reading.free.length > 1 ? "variables" : "a variable"}`]];
    return lines.filter(([, text]) => text).map(([label, text]) => element("p", "reading", element("span", "hint", `${label} `), String(text)));
  }

  /** @param {{ blocks: Block[], notes: Problem[] }} answer */
  static answer({ blocks, notes }) {
    const parts = Typeset.blocks(blocks);
    // A door of a net in text has spaces around its arrow.
    const hasSubstitution = parts.some((part) => /\S←/.test(part.textContent ?? ""));
    const key = hasSubstitution ? [element("p", "hint", ...Glossary.explain("[x←u] is a substitution that is still to be done."))] : [];
    return [...parts, ...key, ...notes.map((note) => Typeset.problem(note, false))];
  }

  /** @param {string} line Only the address of the editor of proofs becomes a link. */
  static linked(line) {
    if (!line.startsWith("https://click-and-collect.linear-logic.org/")) return Typeset.quoting(line);
    return [Object.assign(element("a", "", "Open it in Click & coLLecT"), { href: line, target: "_blank", rel: "noreferrer" })];
  }

  /** @param {string} text What it has between backticks is code. */
  static quoting(text) {
    return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
  }
}
