//! A type derivation as a tree of text, and for `bussproofs`.

use super::bussproofs;
use super::tex::LINE_WIDTH;
use super::tree::{Line, Tree};
use crate::budget::{Budget, Limit};
use crate::semantics::{
    Derivation, GenericDerivation, Inference, Judgement, TypeNames, TypingRule,
};
use crate::term::fold::Folded;
use crate::term::{Folding, Notation};
use crate::work;

/// Larger types get names.
const INLINE_TYPE: u64 = 4;

impl Derivation {
    /// An indented tree, the root first, and then the types that it gave names to.
    pub fn to_text(&self, notation: Notation, budget: &Budget) -> Result<String, Limit> {
        Ok(self.tree(notation, Folding::none(), budget)?.to_text(notation))
    }

    /// A proof for the `bussproofs` package, and then the types that it gave names to. One that
    /// does not fit the line of `article` is split into named parts.
    pub fn to_latex(&self, budget: &Budget) -> Result<String, Limit> {
        Ok(bussproofs::write(&self.tree(Notation::Unicode, Folding::none(), budget)?, LINE_WIDTH))
    }

    /// The environments come from the checker, so what is shown has been checked.
    pub(crate) fn tree(
        &self,
        notation: Notation,
        folding: &Folding,
        budget: &Budget,
    ) -> Result<Tree, Limit> {
        let mut names = TypeNames::new(notation, INLINE_TYPE);
        let folded = Folded::new(folding, self.term(), notation);
        let text = |position: usize| folded.written(position);
        let mut judgements = Vec::new();
        let checked = self.verify(Some(&mut |judgement| {
            // About four bytes for an arrow, and sixteen for the rest of a variable's entry.
            let entries = judgement.environment.iter().map(|(_, ty)| 16 + 4 * ty.width());
            let bytes = text(judgement.subject).len() + entries.sum::<usize>();
            let affordable = budget.spend(work::WRITE_BYTE * bytes).is_ok();
            judgements.push(judgement);
            affordable
        }));
        checked.expect("a derivation that was read off an experiment is valid");
        budget.check()?;
        judgements.sort_by_key(|judgement| judgement.inference);
        let line = |(judgement, inference): (Judgement, &Inference)| {
            let environment =
                judgement.environment.iter().map(|(occurrence, ty)| (text(*occurrence), ty));
            let (subject, _) = folded.phrase(judgement.subject, None);
            let shown = notation.phrase(|out| {
                names.write_judgement(environment, Some(&subject), &inference.ty, out)
            });
            let (plain, math) = match inference.rule {
                TypingRule::Ax => ("ax", "\\mathsf{ax}"),
                TypingRule::App => ("@", "@"),
                TypingRule::Lam => (notation.pick("λ", "\\"), "\\lambda"),
            };
            Line {
                rule: (plain.into(), math.into()),
                premises: inference.premises,
                depth: judgement.depth,
                link: None,
                judgement: shown,
            }
        };
        let lines = judgements.into_iter().zip(self.inferences()).map(line).collect();
        Ok(Tree::new(lines, &names.equations))
    }
}

impl GenericDerivation {
    /// As [`Derivation::to_text`], with folded terms.
    pub fn to_text(
        &self,
        notation: Notation,
        folding: &Folding,
        budget: &Budget,
    ) -> Result<String, Limit> {
        Ok(self.0.tree(notation, folding, budget)?.to_text(notation))
    }

    /// As [`Derivation::to_latex`], with folded terms, for a line of `width` points at 10 pt.
    pub fn to_latex(
        &self,
        width: f64,
        folding: &Folding,
        budget: &Budget,
    ) -> Result<String, Limit> {
        Ok(bussproofs::write(&self.0.tree(Notation::Unicode, folding, budget)?, width))
    }
}
