//! Formulas and sequents. Equal formulas are one, and a negation costs nothing.

use std::fmt;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::stack::deep;
use crate::term::{Name, Notation};

/// A formula of some [`Formulas`]: the number of a positive one, and whether this is its dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Formula(u32);

impl Formula {
    pub fn new(index: usize) -> Formula {
        Formula(u32::try_from(2 * index).expect("there are under 2³¹ formulas"))
    }

    pub fn index(self) -> usize {
        self.0 as usize / 2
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
    OfCourse(Formula),
    One,
}

/// The main connective of a formula. An atom may be a notation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape<'a> {
    Atom(&'a Name),
    Dual(&'a Name),
    Tensor(Formula, Formula),
    Par(Formula, Formula),
    OfCourse(Formula),
    WhyNot(Formula),
    One,
    Bottom,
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
            Positive::Tensor(a, b) => self.size(a).saturating_add(self.size(b)),
            Positive::OfCourse(a) => self.size(a),
            Positive::Atom(_) | Positive::One => 0,
        };
        let (index, is_new) = self.positives.insert_full(positive);
        self.sizes.extend(is_new.then_some(size.saturating_add(1)));
        Formula::new(index)
    }

    pub fn par(&mut self, a: Formula, b: Formula) -> Formula {
        self.add(Positive::Tensor(a.dual(), b.dual())).dual()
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
            (&Positive::OfCourse(a), false) => Shape::OfCourse(a),
            (&Positive::OfCourse(a), true) => Shape::WhyNot(a.dual()),
            (Positive::One, false) => Shape::One,
            (Positive::One, true) => Shape::Bottom,
        }
    }

    /// What a notation, or the dual of one, stands for.
    pub fn unfolded(&self, formula: Formula) -> Option<Formula> {
        let Positive::Atom(name) = &self.positives[formula.index()] else { return None };
        Some(self.notations.get(name)?.dual_if(formula.is_negative()))
    }

    /// The positive formulas that these hold, also through notations, each once.
    pub fn parts(&self, formulas: &[Formula]) -> Vec<&Positive> {
        let (mut seen, mut parts) = (FxHashSet::default(), Vec::new());
        let mut waiting: Vec<Formula> = formulas.iter().rev().copied().collect();
        while let Some(formula) = waiting.pop() {
            if seen.insert(formula.index()) {
                match *parts.push_mut(&self.positives[formula.index()]) {
                    &Positive::Tensor(a, b) => waiting.extend([b, a]),
                    &Positive::OfCourse(a) => waiting.push(a),
                    Positive::Atom(_) | Positive::One => waiting.extend(self.unfolded(formula)),
                }
            }
        }
        parts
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

    pub fn print(&self, formula: Formula, notation: Notation) -> String {
        let mut text = String::new();
        self.write(formula, false, notation, &mut text);
        text
    }

    /// `⊢ A, B`
    pub fn print_sequent(&self, formulas: &[Formula], notation: Notation) -> String {
        let list: Vec<String> = formulas.iter().map(|&it| self.print(it, notation)).collect();
        format!("{} {}", notation.pick("⊢", "|-"), list.join(", ")).trim_end().to_owned()
    }

    /// The notations that these use, each with its meaning.
    pub fn print_notations(
        &self,
        formulas: &[Formula],
        notation: Notation,
    ) -> Vec<(String, String)> {
        let used = self.used_notations(formulas).into_iter();
        used.map(|(name, meaning)| (name.to_string(), self.print(meaning, notation))).collect()
    }

    /// An operand that is a `⊗` or a `⅋` is in parentheses, as tools disagree on how they group.
    fn write(&self, formula: Formula, is_operand: bool, notation: Notation, text: &mut String) {
        let (a, connective, b) = match self.shape(formula) {
            Shape::Atom(name) => return *text += name.as_str(),
            Shape::Dual(name) => return *text += &format!("{name}{}", notation.pick("⊥", "^")),
            Shape::One => return *text += "1",
            Shape::Bottom => return *text += notation.pick("⊥", "bot"),
            Shape::OfCourse(a) | Shape::WhyNot(a) => {
                *text += if formula.is_negative() { "?" } else { "!" };
                return deep(|| self.write(a, true, notation, text));
            }
            Shape::Tensor(a, b) => (a, notation.pick(" ⊗ ", " * "), b),
            Shape::Par(a, b) => (a, notation.pick(" ⅋ ", " | "), b),
        };
        *text += if is_operand { "(" } else { "" };
        deep(|| self.write(a, true, notation, text));
        *text += connective;
        deep(|| self.write(b, true, notation, text));
        *text += if is_operand { ")" } else { "" };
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
    /// Its text, which parses back.
    pub fn print(&self, notation: Notation) -> String {
        let notations = self.formulas.print_notations(&self.list, notation).into_iter();
        let notations: Vec<String> = notations.map(|(name, it)| format!("{name} = {it}")).collect();
        let ending = if notations.is_empty() { "" } else { " where " };
        self.formulas.print_sequent(&self.list, notation) + ending + &notations.join(", ")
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
