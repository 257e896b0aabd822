// The terms of art. Each is explained where it appears, and all of them in one list.

import { button, byId, element } from "./dom.js";

export class Glossary {
  /**
   * A headword, the pattern of its spellings, and its meaning. Of two that overlap, the longer comes first.
   * @type {[string, string, string][]}
   */
  static WORDS = [
    ["proof net", "proof nets?", "A graph that draws a proof of linear logic. Every λ-term translates to one."],
    ["link", "links?", "A node of a net, such as ⊗ or ?."],
    ["box", "box(?:es)?", "A framed part of a net. Only a box can be copied or erased. By value it is an abstraction, and by name an argument."],
    ["door", "doors?", "A place where a wire leaves a box. The ! is its main door, and each small circle is one for a variable of the outside."],
    ["cut", "cuts?", "A link at which two parts of a net meet. To fire a cut is to take one step of the computation."],
    ["m", "m", "A multiplicative step of the net. A function meets its argument, and nothing is copied yet: (λx.t) u becomes t[x←u]."],
    ["e", "e", "An exponential step of the net. It carries out a substitution: a box is copied, moved or erased."],
    ["[x←u]", "\\[x←u\\]", "An explicit substitution. t[x←u] is t, in which x stands for u but has not been replaced yet. It is what (λx.t) u becomes by an m step."],
    ["own reduct", "own reduct", "What the term becomes by its own rule, with no net. The line above is the same term as the net has it."],
    ["redex", "[Rr]edex(?:es)?", "A part of a term to which a rule applies, such as a λ that is applied to a value."],
    ["value", "(?<![Bb]y )values?", "A variable or an abstraction. An application, such as z z, is not a value."],
    ["βv", "βv", "The step of call by value: (λx.t) v becomes t with v in the place of x. The argument v must be a value."],
    ["β", "β", "The step of call by name: (λx.t) u becomes t with u in the place of x, whatever u is."],
    ["σ1", "σ1", "A step that moves an argument under a λ that is in its way: (λx.t) u s becomes (λx.t s) u. Then t can meet s."],
    ["σ3", "σ3", "A step that moves a function under a λ that is in its way: v ((λx.s) u) becomes (λx.v s) u. Then v can meet s."],
    ["stuck", "stuck", "A redex (λx.t) u is stuck if u will never be a value, as in (λx.t) (z z)."],
    ["open", "^open$", "The term has no step left, but its net goes on to take an m step at each stuck redex."],
    ["normal form", "normal(?: form| net)?", "A term or a net with no step left: the result."],
    ["unfolds to", "unfolds to", "The term with each [x←u] carried out, which is easier to read. By value it may not mean the same, since a stuck u can be dropped or copied."],
    ["Strong", "[Ss]trong", "Reduction usually leaves the inside of a box alone, and is then called weak. Strong reduction goes there too."],
    ["diverges", "diverges?", "The reduction never ends. The page says so only when it has proved it, by a term or a net that comes back, as it was or inside a larger one."],
    ["numeral", "(?<!Scott )numeral", "Church's numeral n is the function that applies its first argument n times: 2 is λf.λx.f (f x)."],
    ["o", "o⊥?", "The one formula that every term has. By value o = !(o ⊸ o): a term is a function on terms that can be copied. By name o = !o ⊸ o. Its dual o⊥ is on a wire that takes a term."],
    ["axiom", "axioms?", "A wire that turns round, and so has a formula at one end and its dual at the other. A cut against it just goes."],
    ["dereliction", "dereliction", "The link d, which asks for one use of a box. Against a box it removes the frame."],
    ["tensor-par", "tensor-par", "The rule for a cut between a ⊗ and a ⅋. Both go, and their premises are cut in pairs."],
    ["contraction", "contraction", "The rule that copies a box, for a ? with several premises."],
    ["weakening", "weakening", "The rule that erases a box, for a ? with no premise."],
    ["commutative", "commutative", "The rule that moves a box into another, in which it is used."],
    ["unary", "unary", "The rule for a ? with one premise: the ? goes, and the box takes its place."],
    ["premise", "premises?", "A wire that comes into a link from above."],
    ["type", "(?:head's )?types?", "A type says how a term is used. P ⊸ Q is one call of a function, from P to Q. Brackets hold one entry for each use, so [] is no use at all."],
    ["derivation", "derivations?", "A tree of typing rules. It has an @ rule for each application that a run of the term meets."],
    ["|π|", "\\|π\\|", "The size of the derivation π: its number of @ rules."],
    ["balanced size", "balanced size", "The number of applications in a term, leaving out those inside a λ that is not applied."],
    ["valuable", "valuable", "A term is valuable if it reduces to a value."],
    ["principal point", "[Pp]rincipal(?: point)?", "The point that uses each box of the normal net once, with a variable for each axiom. It is the most general description of one use of the term."],
    ["point", "(?<!fixed )points?", "What a derivation concludes: a type for each free variable and, after ⊢, one for the term. The set of all its points is the meaning of a term."],
    ["cost", "cost", "The number of arrows of a point that the term calls itself. Each is a ⊗ of its normal net, and takes one m step when it meets a function."],
    ["size", "size", "The size of a point is its number of arrows. By name, its variables count too."],
    ["part", "^part$", "A piece of the term that is already normal. The measure counts the steps of the whole from the points of its parts."],
    ["substitution", "^substitution$", "The types to put in the place of the variables, so that the points of the parts fit together."],
    ["bound", "^bound$", "The type of the function at the head limits how many steps the whole term can take."],
    ["experiment", "experiments?", "A derivation, written on a net. Each wire gets a type, and each box says how many copies of it are used."],
    ["Krivine", "Krivine", "Krivine's machine evaluates a term by name, with closures and a stack."],
    ["witness", "witness", "A point that one term has and the other lacks, which proves that they differ."],
    ["η", "η", "The rule that takes λx.f x to f."],
    ["simple type", "simple type", "The most general type of the term that is made of variables and arrows →, as in ML."],
    ["sequent", "sequents?", "A list of formulas after ⊢, which a proof concludes. A ⊢ B is short for ⊢ A⊥, B."],
    ["atom", "atoms?", "A formula with no parts, such as A, or its dual A⊥."],
    ["dual", "duals?", "The linear negation of a formula. The dual of A is A⊥, and that of a ⊗ is a ⅋."],
    ["switching", "switchings?", "What is left when each ⅋ and each ? keeps just one premise. A structure is a net if no switching has a cycle."],
    ["additive", "[Aa]dditives?", "One of &, ⊕, ⊤ and 0. They have rules in a proof, and no links in a net."],
    ["mix", "mix", "A rule that puts two unrelated proofs side by side. A net needs it if it falls into pieces."],
  ];

  static PATTERN = new RegExp(`(?<![\\p{L}\\d_'λ.-])(?:${Glossary.WORDS.map(([, pattern]) => `(${pattern})`).join("|")})(?![\\p{L}\\d_'-])`, "gu");

  /** @param {string} headword */
  static meaning(headword) {
    return Glossary.WORDS.find(([word]) => word === headword)?.[2] ?? "";
  }

  /**
   * The text, in which the first use of each term of art can be asked about.
   * @param {string} text
   */
  static explain(text) {
    /** @type {(string | Node)[]} */
    const pieces = [];
    const seen = new Set();
    let written = 0;
    for (const match of text.matchAll(Glossary.PATTERN)) {
      const [word, , meaning] = Glossary.WORDS[match.slice(1).findIndex(Boolean)];
      if (seen.has(word)) continue;
      seen.add(word);
      const asked = button(meaning, () => Glossary.tell(word, meaning, asked), match[0]);
      asked.className = "word";
      pieces.push(text.slice(written, match.index), asked);
      written = match.index + match[0].length;
    }
    return [...pieces, text.slice(written)];
  }

  /**
   * For a finger, which gets no tooltip.
   * @param {string} word
   * @param {string} meaning
   * @param {Element} beside
   */
  static tell(word, meaning, beside) {
    const [note, { left, top, bottom }] = [byId("meaning"), beside.getBoundingClientRect()];
    note.replaceChildren(element("b", "", word), " ", meaning);
    note.showPopover();
    const { offsetWidth, offsetHeight } = note;
    note.style.left = `${Math.max(8, Math.min(left, innerWidth - offsetWidth - 8))}px`;
    note.style.top = `${bottom + offsetHeight + 12 < innerHeight ? bottom + 6 : top - offsetHeight - 6}px`;
  }

  static list() {
    const sorted = [...Glossary.WORDS].sort(([a], [b]) => a.localeCompare(b, "en"));
    return sorted.flatMap(([word, , meaning]) => [element("dt", "", word), element("dd", "", meaning)]);
  }
}
