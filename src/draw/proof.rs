//! A sequent proof as a tree of text, and for `bussproofs`. Both hide the exchanges.

use super::bussproofs;
use super::escape::math;
use super::tree::{Line, Tree};
use crate::logic::Proof;
use crate::logic::proof::Rule;
use crate::term::Notation;

impl Proof {
    /// An indented tree, the root first, and then the formulas that have names.
    pub fn to_text(&self, notation: Notation) -> String {
        self.tree(notation).to_text(notation)
    }

    /// For the `bussproofs` package, in parts that each fit a line of `width` points at 10 pt.
    pub fn to_latex(&self, width: f64) -> String {
        bussproofs::write(&self.tree(Notation::Unicode), width)
    }

    /// The rule above an exchange is shown with the sequent below it.
    pub(crate) fn tree(&self, notation: Notation) -> Tree {
        let (mut lines, mut depths, mut below) = (Vec::new(), vec![0], None);
        for (index, inference) in self.inferences.iter().enumerate() {
            let sequent = below.take().unwrap_or(&inference.sequent);
            let Some(rule) = name(&inference.rule, notation) else {
                below = Some(sequent);
                continue;
            };
            let (depth, premises) = (depths.pop().unwrap_or(0), inference.premises);
            depths.extend(std::iter::repeat_n(depth + 1, premises));
            lines.push(Line {
                rule,
                premises,
                depth,
                link: self.links.get(index).copied().flatten(),
                judgement: self.formulas.print_sequent(sequent, notation),
            });
        }
        Tree::new(lines, &self.formulas.print_notations(&self.main_formulas(), notation))
    }
}

/// In plain text, and for math mode. An exchange has none.
fn name(rule: &Rule, notation: Notation) -> Option<(String, String)> {
    let word = |word: &str| (word.into(), format!("\\mathsf{{{word}}}"));
    let symbol =
        |symbols| (notation.symbols(symbols).to_string(), math(&notation.symbols(symbols)));
    Some(match rule {
        Rule::Axiom => word("ax"),
        Rule::One => symbol("1"),
        Rule::Bottom(_) => symbol("⊥"),
        Rule::Weakening(_) => symbol("?w"),
        Rule::Contraction(_) => symbol("?c"),
        Rule::Dereliction(_) => symbol("?d"),
        Rule::Promotion(_) => symbol("!"),
        Rule::Tensor(_) => symbol("⊗"),
        Rule::Par(_) => (notation.pick("⅋", "par").into(), symbol("⅋").1),
        Rule::With(_) => symbol("&"),
        Rule::PlusLeft(_) => (notation.pick("⊕₁", "+1").into(), r"\oplus_1".into()),
        Rule::PlusRight(_) => (notation.pick("⊕₂", "+2").into(), r"\oplus_2".into()),
        Rule::Top(_) => symbol("⊤"),
        Rule::Unfold(_) => word("def"),
        Rule::Cut(..) => word("cut"),
        Rule::Mix(_) => word("mix"),
        Rule::Open(None) => word("open"),
        Rule::Open(Some(subnet)) => {
            (format!("open {subnet}"), format!("({})", math(&notation.name(subnet))))
        }
        Rule::Exchange(_) => return None,
    })
}
