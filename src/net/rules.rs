//! The seven elementary rules of cut elimination.
//!
//! In the diagrams `─╳─` is a cut, `[…]` a box, and `?(…)` a `?` over its premises.

use super::graph::{Abstraction, Application, BoxId, Cut, Kind, LinkId, Structure};
use crate::budget::Budget;
use crate::work;

/// An elementary rule of cut elimination. Several make up one m or e step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Elementary {
    /// An axiom and its cut go, and the wires join.
    Axiom,
    /// A box opens against a dereliction.
    Dereliction,
    /// The cut of `⅋` with `⊗` becomes two.
    TensorPar,
    /// A box is erased by a `?` with no premise.
    Weakening,
    /// A box is copied for one premise of a `?`.
    Contraction,
    /// A box enters the box that holds the only premise of a `?`.
    Commutative,
    /// A `?` with one premise at its own depth goes.
    Unary,
}

impl Elementary {
    /// All seven.
    pub const ALL: [Elementary; 7] = {
        use Elementary::*;
        [Axiom, Dereliction, TensorPar, Weakening, Contraction, Commutative, Unary]
    };

    /// Its name, such as `tensor-par`.
    pub fn key(self) -> &'static str {
        match self {
            Elementary::Axiom => "axiom",
            Elementary::Dereliction => "dereliction",
            Elementary::TensorPar => "tensor-par",
            Elementary::Weakening => "weakening",
            Elementary::Contraction => "contraction",
            Elementary::Commutative => "commutative",
            Elementary::Unary => "unary",
        }
    }
}

/// A cut, matched with the rule that removes it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Match {
    pub rule: Elementary,
    pub cut: LinkId,
    /// The link on the `o` side of the cut: an `ax`, a `bang` or a `par`.
    pub giver: LinkId,
    /// The link on the `o⊥` side: an `ax`, a `der`, a `tensor` or a `?`.
    pub taker: LinkId,
}

/// How far the commutative rule moves a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    OneBorder,
    AllBorders,
}

/// The cuts that a rule leaves in place of its own.
type Residuals = [Option<LinkId>; 2];

impl Structure {
    pub(crate) fn match_cut(&self, cut: LinkId) -> Match {
        let Cut { giver, taker } = self.cut(cut);
        let rule = match (self[giver].kind, self[taker].kind) {
            (Kind::Ax, _) | (_, Kind::Ax) => Elementary::Axiom,
            (_, Kind::Der) => Elementary::Dereliction,
            (_, Kind::Tensor) => Elementary::TensorPar,
            _ => {
                let mut premises = self.occurrences(taker);
                match (premises.next(), premises.next()) {
                    (None, _) => Elementary::Weakening,
                    (_, Some(_)) => Elementary::Contraction,
                    (Some(only), _) if self[only].level != self[cut].level => {
                        Elementary::Commutative
                    }
                    _ => Elementary::Unary,
                }
            }
        };
        Match { rule, cut, giver, taker }
    }

    /// Applies the rule. Cuts that come out of an opened box are added to `uncovered`.
    pub(super) fn rewrite(
        &mut self,
        matched: Match,
        pace: Pace,
        uncovered: &mut Vec<LinkId>,
        budget: &Budget,
    ) -> Residuals {
        let size = self.size();
        let residuals = match matched.rule {
            Elementary::Axiom => self.axiom(matched, budget),
            Elementary::Dereliction => self.dereliction(matched, uncovered, budget),
            Elementary::TensorPar => self.tensor_par(matched),
            Elementary::Weakening => self.weakening(matched),
            Elementary::Contraction => self.contraction(matched),
            Elementary::Commutative => self.commutative(matched, pace, budget),
            Elementary::Unary => self.unary(matched),
        };
        budget.record(work::REWRITE_LINK * (1 + size.abs_diff(self.size())));
        residuals
    }

    /// ```text
    /// a ─╳─ ax ── b             →   a ── b
    /// ?(…, ax) , ax ─╳─ ?(a, b)  →   ?(…, a, b)
    /// ```
    fn axiom(&mut self, Match { cut, giver, taker, .. }: Match, budget: &Budget) -> Residuals {
        if self[taker].kind == Kind::Ax {
            self.deliver(giver.output(), self.consumer(taker.output()));
            self.remove(taker);
        } else {
            let consumer = self.consumer(giver.input()).expect("only a ? concludes o⊥");
            if self[taker].kind == Kind::WhyNot && self[consumer].kind == Kind::WhyNot {
                while let Some(premise) = self.first_occurrence(taker) {
                    self.unplug(premise);
                    self.plug(premise.input(), consumer);
                    budget.record(work::VISIT);
                }
                self.remove(taker);
            } else {
                self.plug(taker.input(), consumer);
            }
            self.remove(giver);
        }
        self.remove(cut);
        [None, None]
    }

    /// ```text
    /// [ a ]! ─╳─ der(b)   →   a ─╳─ b
    /// ```
    fn dereliction(
        &mut self,
        Match { cut, giver: bang, taker: der, .. }: Match,
        uncovered: &mut Vec<LinkId>,
        budget: &Budget,
    ) -> Residuals {
        let (giver, taker) = (self.only_premise(bang), self.only_premise(der));
        self.open_box(bang, |link, kind| {
            budget.record(work::VISIT);
            if kind == Kind::Cut {
                uncovered.push(link);
            }
        });
        self.remove(der);
        self.plug(giver, cut);
        self.plug(taker, cut);
        [Some(cut), None]
    }

    /// ```text
    /// (variable ⅋ body) ─╳─ (argument ⊗ continuation)
    ///     →   argument ─╳─ variable ,  body ─╳─ continuation
    /// ```
    fn tensor_par(&mut self, Match { cut, giver: par, taker: tensor, .. }: Match) -> Residuals {
        let Abstraction { variable, body } = self.abstraction(par);
        let Application { argument, continuation, .. } = self.application(tensor);
        let level = self[cut].level;
        for link in [par, tensor, cut] {
            self.remove(link);
        }
        [[argument, variable.input()], [body, continuation]]
            .map(|wires| Some(self.join(Kind::Cut, level, &wires)))
    }

    /// ```text
    /// [ B ]! ─╳─ ?()   →   nothing
    /// ```
    fn weakening(&mut self, Match { cut, giver: bang, taker: whynot, .. }: Match) -> Residuals {
        self.erase_box(bang);
        self.remove(whynot);
        self.remove(cut);
        [None, None]
    }

    /// ```text
    /// [ B ]! ─╳─ ?(a, b, …)   →   [ B ]! ─╳─ ?(a) ,  [ B ]! ─╳─ ?(b, …)
    /// ```
    fn contraction(&mut self, Match { cut, giver: bang, taker: whynot, .. }: Match) -> Residuals {
        let premise = self.first_occurrence(whynot).expect("the ? has several premises");
        let (copy, own) = (self.copy_box(bang), self.add_twin(whynot));
        self.unplug(premise);
        self.plug(premise.input(), own);
        [Some(cut), Some(self.join(Kind::Cut, self[cut].level, &[copy.output(), own.input()]))]
    }

    /// ```text
    /// [ B ]! ─╳─ ?(a) , [ … a … ]   →   [ … [ B ]! ─╳─ ?(a) … ]
    /// ```
    fn commutative(&mut self, matched: Match, pace: Pace, budget: &Budget) -> Residuals {
        let destination = self.destination(matched.taker, pace, budget);
        for link in [matched.giver, matched.cut, matched.taker] {
            self.relocate(link, Some(destination));
        }
        [Some(matched.cut), None]
    }

    /// ```text
    /// [ B ]! ─╳─ ?(a)   →   [ B ]! ─╳─ a
    /// ```
    fn unary(&mut self, Match { cut, taker: whynot, .. }: Match) -> Residuals {
        let premise = self.first_occurrence(whynot).expect("the ? has one premise");
        self.unplug(premise);
        self.plug(premise.input(), cut);
        self.remove(whynot);
        [Some(cut), None]
    }

    fn first_occurrence(&self, whynot: LinkId) -> Option<LinkId> {
        self.occurrences(whynot).next()
    }

    /// The box that the commutative rule enters, on the way to the one premise of `whynot`.
    fn destination(&self, whynot: LinkId, pace: Pace, budget: &Budget) -> BoxId {
        let premise = self.first_occurrence(whynot).expect("the ? has one premise");
        let mut boxes = self.boxes_left(premise.input()).inspect(|_| budget.record(work::VISIT));
        let destination = if pace == Pace::OneBorder { boxes.last() } else { boxes.next() };
        destination.expect("the premise is in a box")
    }
}
