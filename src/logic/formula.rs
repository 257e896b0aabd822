//! Formulas and sequents. Equal formulas are one, and a negation costs nothing.

use std::fmt;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::stack::deep;
use crate::term::symbol::DUAL;
use crate::term::{Name, Notation, Phrase};

/// A formula of some [`Formulas`]: the number of a positive one, and whether this is its dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Formula(u32);

impl Formula {
    pub fn new(index: usize) -> Formula {
        Formula(u32::try_from(2 * index).expect("there are under 2³¹ formulas"))
    }

    pub fn index(self) -> usize {
        self.0 as usize / 2
    }

    /// Its place in a table that has each formula and its dual.
    pub fn number(self) -> usize {
        self.0 as usize
    }

    pub fn is_negative(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn dual(self) -> Formula {
        self.dual_if(true)
    }

    pub fn dual_if(self, negate: bool) -> Formula {
        Formula(self.0 ^ u32::from(negate))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Positive {
    Atom(Name),
    Tensor(Formula, Formula),
    Plus(Formula, Formula),
    OfCourse(Formula),
    One,
    Zero,
}

/// The main connective of a formula. An atom may be a notation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape<'a> {
    Atom(&'a Name),
    Dual(&'a Name),
    Tensor(Formula, Formula),
    Par(Formula, Formula),
    Plus(Formula, Formula),
    With(Formula, Formula),
    OfCourse(Formula),
    WhyNot(Formula),
    One,
    Bottom,
    Zero,
    Top,
}

impl Shape<'_> {
    /// The operands of its connective.
    pub fn parts(self) -> impl Iterator<Item = Formula> {
        use Shape::*;
        let parts = match self {
            Tensor(a, b) | Par(a, b) | Plus(a, b) | With(a, b) => [Some(a), Some(b)],
            OfCourse(a) | WhyNot(a) => [Some(a), None],
            Atom(_) | Dual(_) | One | Bottom | Zero | Top => [None, None],
        };
        parts.into_iter().flatten()
    }

    /// The same connective, with other operands.
    pub fn try_map<E>(self, other: impl Fn(Formula) -> Result<Formula, E>) -> Result<Self, E> {
        use Shape::*;
        Ok(match self {
            Tensor(a, b) => Tensor(other(a)?, other(b)?),
            Par(a, b) => Par(other(a)?, other(b)?),
            Plus(a, b) => Plus(other(a)?, other(b)?),
            With(a, b) => With(other(a)?, other(b)?),
            OfCourse(a) => OfCourse(other(a)?),
            WhyNot(a) => WhyNot(other(a)?),
            Atom(_) | Dual(_) | One | Bottom | Zero | Top => self,
        })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Formulas {
    /// Each after its parts.
    pub positives: IndexSet<Positive, FxBuildHasher>,
    /// The nodes of each as a tree, where a notation is one.
    sizes: Vec<u64>,
    /// The atoms that stand for a formula, which may hold them in turn.
    pub notations: IndexMap<Name, Formula, FxBuildHasher>,
}

impl Formulas {
    pub fn add(&mut self, positive: Positive) -> Formula {
        let size = match positive {
            Positive::Tensor(a, b) | Positive::Plus(a, b) => {
                self.size(a).saturating_add(self.size(b))
            }
            Positive::OfCourse(a) => self.size(a),
            Positive::Atom(_) | Positive::One | Positive::Zero => 0,
        };
        let (index, is_new) = self.positives.insert_full(positive);
        self.sizes.extend(is_new.then_some(size.saturating_add(1)));
        Formula::new(index)
    }

    pub fn par(&mut self, a: Formula, b: Formula) -> Formula {
        self.add(Positive::Tensor(a.dual(), b.dual())).dual()
    }

    pub fn with(&mut self, a: Formula, b: Formula) -> Formula {
        self.add(Positive::Plus(a.dual(), b.dual())).dual()
    }

    pub fn why_not(&mut self, a: Formula) -> Formula {
        self.add(Positive::OfCourse(a.dual())).dual()
    }

    pub fn size(&self, formula: Formula) -> u64 {
        self.sizes[formula.index()]
    }

    pub fn shape(&self, formula: Formula) -> Shape<'_> {
        match (&self.positives[formula.index()], formula.is_negative()) {
            (Positive::Atom(name), false) => Shape::Atom(name),
            (Positive::Atom(name), true) => Shape::Dual(name),
            (&Positive::Tensor(a, b), false) => Shape::Tensor(a, b),
            (&Positive::Tensor(a, b), true) => Shape::Par(a.dual(), b.dual()),
            (&Positive::Plus(a, b), false) => Shape::Plus(a, b),
            (&Positive::Plus(a, b), true) => Shape::With(a.dual(), b.dual()),
            (&Positive::OfCourse(a), false) => Shape::OfCourse(a),
            (&Positive::OfCourse(a), true) => Shape::WhyNot(a.dual()),
            (Positive::One, false) => Shape::One,
            (Positive::One, true) => Shape::Bottom,
            (Positive::Zero, false) => Shape::Zero,
            (Positive::Zero, true) => Shape::Top,
        }
    }

    pub fn name_of(&self, literal: Formula) -> &Name {
        match &self.positives[literal.index()] {
            Positive::Atom(name) => name,
            _ => unreachable!("a literal is an atom or its dual"),
        }
    }

    /// What a notation, or the dual of one, stands for.
    pub fn unfolded(&self, formula: Formula) -> Option<Formula> {
        let Positive::Atom(name) = &self.positives[formula.index()] else { return None };
        Some(self.notations.get(name)?.dual_if(formula.is_negative()))
    }

    /// The formula, past the notations that it is written by.
    pub fn meaning(&self, formula: Formula) -> Formula {
        std::iter::successors(Some(formula), |&it| self.unfolded(it)).last().unwrap_or(formula)
    }

    /// The positive formulas that these hold, also through notations, each once.
    pub fn parts(&self, formulas: &[Formula]) -> Vec<&Positive> {
        let (mut seen, mut parts) = (FxHashSet::default(), Vec::new());
        let mut waiting: Vec<Formula> = formulas.iter().rev().copied().collect();
        while let Some(formula) = waiting.pop() {
            if seen.insert(formula.index()) {
                match *parts.push_mut(&self.positives[formula.index()]) {
                    &Positive::Tensor(a, b) | &Positive::Plus(a, b) => waiting.extend([b, a]),
                    &Positive::OfCourse(a) => waiting.push(a),
                    Positive::Atom(_) => waiting.extend(self.unfolded(formula)),
                    Positive::One | Positive::Zero => {}
                }
            }
        }
        parts
    }

    /// Whether these hold a `&`, a `⊕`, a `⊤` or a `0`.
    pub fn have_additives(&self, formulas: &[Formula]) -> bool {
        self.parts(formulas).iter().any(|part| matches!(part, Positive::Plus(..) | Positive::Zero))
    }

    /// The notations that these use, with what each stands for.
    pub fn used_notations(&self, formulas: &[Formula]) -> Vec<(&Name, Formula)> {
        let defined = |part: &Positive| match part {
            Positive::Atom(name) => {
                self.notations.get_key_value(name).map(|(name, &it)| (name, it))
            }
            _ => None,
        };
        self.parts(formulas).into_iter().filter_map(defined).collect()
    }

    pub fn print(&self, formula: Formula, notation: Notation) -> Phrase {
        notation.phrase(|out| self.write(formula, false, false, out))
    }

    pub fn print_sequent(&self, formulas: &[Formula], notation: Notation) -> Phrase {
        notation.phrase(|out| self.write_sequent(formulas, false, out))
    }

    /// `⊢ A, B`. If it `unfolds`, each notation is written out, and none may be recursive.
    pub fn write_sequent(&self, formulas: &[Formula], unfolds: bool, out: &mut Phrase) {
        out.symbol('⊢');
        for (index, &formula) in formulas.iter().enumerate() {
            out.symbols(if index == 0 { " " } else { ", " });
            self.write(formula, false, unfolds, out);
        }
    }

    /// The notations that these use, each with its meaning.
    pub fn print_notations(
        &self,
        formulas: &[Formula],
        notation: Notation,
    ) -> Vec<(String, Phrase)> {
        let used = self.used_notations(formulas).into_iter();
        used.map(|(name, it)| (name.to_string(), self.print(it, notation))).collect()
    }

    /// An operand with a binary connective is in parentheses, as tools disagree on how those group.
    pub fn write(&self, formula: Formula, is_operand: bool, unfolds: bool, out: &mut Phrase) {
        let part = |formula, is_operand, out: &mut Phrase| {
            deep(|| self.write(formula, is_operand, unfolds, out))
        };
        let binary = |a, connective, b, out: &mut Phrase| {
            part(a, true, out.symbols(if is_operand { "(" } else { "" }));
            part(b, true, out.symbols(connective));
            out.symbols(if is_operand { ")" } else { "" });
        };
        match self.shape(formula) {
            _ if unfolds && let Some(meaning) = self.unfolded(formula) => {
                part(meaning, is_operand, out)
            }
            Shape::Atom(name) => _ = out.name(name.as_str()),
            Shape::Dual(name) => _ = out.name(name.as_str()).symbol(DUAL),
            Shape::One => _ = out.symbol('1'),
            Shape::Bottom => _ = out.symbol('⊥'),
            Shape::Zero => _ = out.symbol('0'),
            Shape::Top => _ = out.symbol('⊤'),
            Shape::OfCourse(a) => part(a, true, out.symbol('!')),
            Shape::WhyNot(a) => part(a, true, out.symbol('?')),
            Shape::Tensor(a, b) => binary(a, " ⊗ ", b, out),
            Shape::Par(a, b) => binary(a, " ⅋ ", b, out),
            Shape::Plus(a, b) => binary(a, " ⊕ ", b, out),
            Shape::With(a, b) => binary(a, " & ", b, out),
        }
    }
}

/// A one-sided sequent `⊢ A, B, …`. Large and recursive formulas have names, which follow `where`.
///
/// ```
/// let sequent: cbvnet::logic::Sequent = "A * B |- B * A".parse()?;
/// assert_eq!(sequent.to_string(), "⊢ A⊥ ⅋ B⊥, B ⊗ A");
/// # Ok::<(), cbvnet::Diagnostic>(())
/// ```
#[derive(Clone)]
pub struct Sequent {
    pub(crate) formulas: Arc<Formulas>,
    pub(crate) list: Vec<Formula>,
}

impl Sequent {
    /// Whether it has a `&`, a `⊕`, a `⊤` or a `0`. Those have no links, so it then has no net.
    pub fn has_additives(&self) -> bool {
        self.formulas.have_additives(&self.list)
    }

    /// Whether it has no additive and no exponential.
    pub(crate) fn is_multiplicative(&self) -> bool {
        use Positive::*;
        self.formulas
            .parts(&self.list)
            .iter()
            .all(|part| matches!(part, Atom(_) | Tensor(..) | One))
    }

    /// Its text, which parses back.
    pub fn print(&self, notation: Notation) -> String {
        notation.text(|out| {
            self.formulas.write_sequent(&self.list, false, out);
            let notations = self.formulas.print_notations(&self.list, notation);
            for (index, (name, it)) in notations.iter().enumerate() {
                out.symbols(if index == 0 { " where " } else { ", " })
                    .name(name)
                    .symbols(" = ")
                    .all(it);
            }
        })
    }
}

impl fmt::Display for Sequent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.print(Notation::Unicode))
    }
}

impl fmt::Debug for Sequent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
