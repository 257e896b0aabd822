//! A type derivation as a tree of text, and for `bussproofs`.

use super::escape::latex_math;
use crate::budget::{Budget, Limit};
use crate::semantics::{
    Derivation, GenericDerivation, Inference, Judgement, TypeNames, TypingRule,
};
use crate::term::Notation;
use crate::work;

/// Larger types get names.
const INLINE_TYPE: u64 = 4;

struct Line {
    rule: TypingRule,
    premises: usize,
    depth: usize,
    judgement: String,
}

impl Derivation {
    /// An indented tree, the root first, and then the types that it gave names to.
    pub fn to_text(&self, notation: Notation, budget: &Budget) -> Result<String, Limit> {
        /// Below this depth the tree shows a number, instead of more indentation.
        const MAX_INDENT: usize = 40;
        let mut names = TypeNames::new(notation, INLINE_TYPE);
        // For each ancestor, how many of its premises are still to come.
        let (mut text, mut to_come) = (String::new(), Vec::<usize>::new());
        for line in self.lines(&mut names, notation, budget)? {
            to_come.truncate(line.depth);
            if let Some((left, ancestors)) = to_come.split_last_mut() {
                *left -= 1;
                let rails = ancestors.iter().take(MAX_INDENT);
                text.extend(
                    rails.map(|&left| if left > 0 { notation.pick("│  ", "|  ") } else { "   " }),
                );
                if line.depth > MAX_INDENT {
                    text += &format!("(depth {}) ", line.depth);
                }
                text += if *left > 0 {
                    notation.pick("├─ ", "+- ")
                } else {
                    notation.pick("└─ ", "`- ")
                };
            }
            to_come.push(line.premises);
            let rule = match line.rule {
                TypingRule::Ax => "ax",
                TypingRule::App => "@ ",
                TypingRule::Lam => notation.pick("λ ", "\\ "),
            };
            text += &format!("{rule}  {}\n", line.judgement);
        }
        if !names.definitions().is_empty() {
            text += "\nwhere\n";
        }
        text.extend(names.definitions().iter().map(|(name, ty)| format!("  {name} = {ty}\n")));
        Ok(text)
    }

    /// A `prooftree` of the `bussproofs` package, and then the types that it gave names to.
    pub fn to_latex(&self, budget: &Budget) -> Result<String, Limit> {
        let mut names = TypeNames::new(Notation::Unicode, INLINE_TYPE);
        let mut latex = String::from(
            "% The preamble needs \\usepackage{bussproofs} and \\usepackage{amssymb}.\n\\begin{prooftree}\n",
        );
        // Inferences that wait for premises: how many are to come, and how many stand ready.
        let mut waiting: Vec<(Line, usize)> = Vec::new();
        for line in self.lines(&mut names, Notation::Unicode, budget)? {
            if line.premises == 0 {
                latex += "  \\AxiomC{}\n";
            }
            waiting.push((line, 0));
            while let Some((line, ready)) = waiting.pop_if(|(line, _)| line.premises == 0) {
                let rule = match line.rule {
                    TypingRule::Ax => "\\mathsf{ax}",
                    TypingRule::App => "@",
                    TypingRule::Lam => "\\lambda",
                };
                let inference =
                    ["Unary", "Unary", "Binary", "Trinary", "Quaternary", "Quinary"][ready];
                latex += &format!(
                    "  \\RightLabel{{\\footnotesize${rule}$}}\\{inference}InfC{{${}$}}\n",
                    latex_math(&line.judgement)
                );
                let Some((parent, ready)) = waiting.last_mut() else { break };
                (parent.premises, *ready) = (parent.premises - 1, *ready + 1);
                // The package stops at five premises, so five become one, under no line.
                if *ready == 5 && parent.premises > 0 {
                    latex += "  \\noLine\\QuinaryInfC{}\n";
                    *ready = 1;
                }
            }
        }
        latex += "\\end{prooftree}\n";
        latex.extend(
            names
                .definitions()
                .iter()
                .map(|(name, ty)| format!("\\[ {} = {} \\]\n", latex_math(name), latex_math(ty))),
        );
        Ok(latex)
    }

    /// The environments come from the checker, so what is shown has been checked.
    fn lines(
        &self,
        names: &mut TypeNames,
        notation: Notation,
        budget: &Budget,
    ) -> Result<Vec<Line>, Limit> {
        let printed = self.term().print(notation);
        let text = |position: usize| &printed.text[printed.spans[position].clone()];
        let mut judgements = Vec::new();
        let checked = self.judgements(&mut |judgement| {
            // About four bytes for an arrow, and sixteen for the rest of a variable's entry.
            let entries = judgement.environment.iter().map(|(_, ty)| 16 + 4 * ty.width());
            let bytes = text(judgement.subject).len() + entries.sum::<usize>();
            let affordable = budget.spend(work::WRITE_BYTE * bytes).is_ok();
            judgements.push(judgement);
            affordable
        });
        checked.expect("a derivation that was read off an experiment is valid");
        budget.check()?;
        judgements.sort_by_key(|judgement| judgement.inference);
        let line = |(judgement, inference): (Judgement, &Inference)| {
            let environment =
                judgement.environment.iter().map(|(occurrence, ty)| (text(*occurrence), ty));
            let shown = names.judgement(environment, Some(text(judgement.subject)), &inference.ty);
            Line {
                rule: inference.rule,
                premises: inference.premises,
                depth: judgement.depth,
                judgement: shown,
            }
        };
        Ok(judgements.into_iter().zip(self.inferences()).map(line).collect())
    }
}

impl GenericDerivation {
    /// As [`Derivation::to_text`].
    pub fn to_text(&self, notation: Notation, budget: &Budget) -> Result<String, Limit> {
        self.0.to_text(notation, budget)
    }

    /// As [`Derivation::to_latex`].
    pub fn to_latex(&self, budget: &Budget) -> Result<String, Limit> {
        self.0.to_latex(budget)
    }
}
