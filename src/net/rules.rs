//! The elementary rules of cut elimination.
//!
//! In the diagrams `─╳─` is a cut, `[…]` a box, and `?(…)` a `?` over its premises.

use super::graph::{BoxId, Graph, Kind, LinkId, Wire};
use crate::budget::Budget;
use crate::rewrite::Rule;
use crate::work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutRule {
    Axiom,
    Dereliction,
    TensorPar,
    Unit,
    Weakening,
    Contraction,
    Commutative,
    Unary,
}

impl CutRule {
    pub const ALL: [CutRule; 8] = {
        use CutRule::*;
        [Axiom, Dereliction, TensorPar, Unit, Weakening, Contraction, Commutative, Unary]
    };

    pub fn key(self) -> &'static str {
        match self {
            CutRule::Axiom => "axiom",
            CutRule::Dereliction => "dereliction",
            CutRule::TensorPar => "tensor-par",
            CutRule::Unit => "unit",
            CutRule::Weakening => "weakening",
            CutRule::Contraction => "contraction",
            CutRule::Commutative => "commutative",
            CutRule::Unary => "unary",
        }
    }
}

/// Elementary rules that go together. The first two are those of a term's net.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    M,
    /// A whole substitution: the copies, and the axioms or derelictions that they meet.
    E,
    /// The copies alone, each with a cut in the box of its premise.
    Copy,
    Axiom,
    TensorPar,
    Dereliction,
    Unit,
}

/// The API has one name for a substitution and for its copying.
impl From<Step> for Rule {
    fn from(step: Step) -> Rule {
        match step {
            Step::M => Rule::M,
            Step::E | Step::Copy => Rule::E,
            Step::Axiom => Rule::Axiom,
            Step::TensorPar => Rule::TensorPar,
            Step::Dereliction => Rule::Dereliction,
            Step::Unit => Rule::Unit,
        }
    }
}

/// What happens where two links meet at a cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Meeting {
    Rule(Match),
    /// One is a subnet, whose last link is not known.
    Waits,
    /// No dual formulas fit the two, so the structure is malformed.
    Clash,
}

/// A cut, matched with the rule that removes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Match {
    pub rule: CutRule,
    pub cut: LinkId,
    /// The conclusion of the `!`, the `⅋` or the `1`. In the axiom rule, the cut's first premise.
    pub giver: Wire,
    /// Its other premise.
    pub taker: Wire,
}

/// How far the commutative rule moves a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    OneBorder,
    AllBorders,
}

/// The cuts that a rule leaves in place of its own.
type Residuals = [Option<LinkId>; 2];

impl Graph {
    #[inline]
    pub(crate) fn match_cut(&self, cut: LinkId) -> Meeting {
        use Kind::{Ax, Bang, Bottom, Cut, Der, One, Par, Subnet, Tensor, WhyNot};
        let (a, b) = (self.premise(cut, 0), self.premise(cut, 1));
        let (rule, giver, taker) = match (self[a.link].kind, self[b.link].kind) {
            (Cut, _) | (_, Cut) => unreachable!("a cut has no conclusion"),
            (Ax, _) | (_, Ax) => (CutRule::Axiom, a, b),
            (Subnet, _) | (_, Subnet) => return Meeting::Waits,
            (Par, Tensor) => (CutRule::TensorPar, a, b),
            (Tensor, Par) => (CutRule::TensorPar, b, a),
            (One, Bottom) => (CutRule::Unit, a, b),
            (Bottom, One) => (CutRule::Unit, b, a),
            (Bang, Der) => (CutRule::Dereliction, a, b),
            (Der, Bang) => (CutRule::Dereliction, b, a),
            (Bang, WhyNot) => (self.rule_for_a_box(b.link), a, b),
            (WhyNot, Bang) => (self.rule_for_a_box(a.link), b, a),
            (Tensor, Tensor | One | Bottom | Bang | Der | WhyNot)
            | (Par, Par | One | Bottom | Bang | Der | WhyNot)
            | (One, Tensor | Par | One | Bang | Der | WhyNot)
            | (Bottom, Tensor | Par | Bottom | Bang | Der | WhyNot)
            | (Bang, Tensor | Par | One | Bottom | Bang)
            | (Der | WhyNot, Tensor | Par | One | Bottom | Der | WhyNot) => return Meeting::Clash,
        };
        Meeting::Rule(Match { rule, cut, giver, taker })
    }

    /// The rule of a cut that starts a step, or is a part of one.
    #[inline]
    pub(crate) fn rule_at(&self, cut: LinkId) -> Match {
        match self.match_cut(cut) {
            Meeting::Rule(matched) => matched,
            Meeting::Waits | Meeting::Clash => unreachable!("each cut of a step has a rule"),
        }
    }

    /// The rule for a box that is cut against `whynot`.
    fn rule_for_a_box(&self, whynot: LinkId) -> CutRule {
        let mut premises = self.occurrences(whynot);
        match (premises.next(), premises.next()) {
            (None, _) => CutRule::Weakening,
            (Some(_), Some(_)) => CutRule::Contraction,
            (Some(only), None) if self[only.link].level == self[whynot].level => CutRule::Unary,
            (Some(_), None) => CutRule::Commutative,
        }
    }

    /// Applies the rule. Cuts that come out of an opened box are added to `uncovered`.
    pub(crate) fn rewrite(
        &mut self,
        matched: Match,
        pace: Pace,
        uncovered: &mut Vec<LinkId>,
        budget: &Budget,
    ) -> Residuals {
        let size = self.size();
        let residuals = match matched.rule {
            CutRule::Axiom => self.axiom(matched, budget),
            CutRule::Dereliction => self.dereliction(matched, uncovered, budget),
            CutRule::TensorPar => self.tensor_par(matched),
            CutRule::Unit => self.unit(matched),
            CutRule::Weakening => self.weakening(matched),
            CutRule::Contraction => self.contraction(matched),
            CutRule::Commutative => self.commutative(matched, pace, budget),
            CutRule::Unary => self.unary(matched),
        };
        budget.record(work::REWRITE_LINK * (1 + size.abs_diff(self.size())));
        residuals
    }

    /// ```text
    /// a ─╳─ ax ── b             →   a ── b
    /// ?(…, ax) , ax ─╳─ ?(a, b)  →   ?(…, a, b)
    /// ```
    fn axiom(&mut self, Match { cut, giver, taker, .. }: Match, budget: &Budget) -> Residuals {
        let (ax, other) =
            if self[taker.link].kind == Kind::Ax { (taker, giver) } else { (giver, taker) };
        match self.whynot_below(ax.other_end()) {
            Some(whynot) if self[other.link].kind == Kind::WhyNot => {
                while let Some(premise) = self.first_occurrence(other.link) {
                    self.unplug(premise);
                    self.add_occurrence(premise, whynot);
                    budget.record(work::VISIT);
                }
                self.remove(other.link);
            }
            _ => self.replace(ax.other_end(), other),
        }
        self.remove(ax.link);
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
        let (a, b) = (self.only_premise(bang.link), self.only_premise(der.link));
        self.open_box(bang.link, |link, kind| {
            budget.record(work::VISIT);
            if kind == Kind::Cut {
                uncovered.push(link);
            }
        });
        self.remove(der.link);
        self.plug(a, cut, 0);
        self.plug(b, cut, 1);
        [Some(cut), None]
    }

    /// ```text
    /// (a ⅋ b) ─╳─ (c ⊗ d)   →   c ─╳─ a ,  b ─╳─ d
    /// ```
    /// In the net of a term, the argument `c` meets the variable `a`, and the body `b` meets the
    /// continuation `d`. So each new cut has its value first.
    fn tensor_par(&mut self, Match { cut, giver: par, taker: tensor, .. }: Match) -> Residuals {
        let [a, b] = [0, 1].map(|place| self.premise(par.link, place));
        let [c, d] = [0, 1].map(|place| self.premise(tensor.link, place));
        let level = self[cut].level;
        for link in [par.link, tensor.link, cut] {
            self.remove(link);
        }
        [[c, a], [b, d]].map(|wires| Some(self.join(Kind::Cut, level, &wires)))
    }

    /// ```text
    /// 1 ─╳─ ⊥   →   nothing
    /// ```
    fn unit(&mut self, Match { cut, giver: one, taker: bottom, .. }: Match) -> Residuals {
        for link in [one.link, bottom.link, cut] {
            self.remove(link);
        }
        [None, None]
    }

    /// ```text
    /// [ B ]! ─╳─ ?()   →   nothing
    /// ```
    fn weakening(&mut self, Match { cut, giver: bang, taker: whynot, .. }: Match) -> Residuals {
        self.erase_box(bang.link);
        self.remove(whynot.link);
        self.remove(cut);
        [None, None]
    }

    /// ```text
    /// [ B ]! ─╳─ ?(a, b, …)   →   [ B ]! ─╳─ ?(a) ,  [ B ]! ─╳─ ?(b, …)
    /// ```
    fn contraction(&mut self, Match { cut, giver: bang, taker: whynot, .. }: Match) -> Residuals {
        let a = self.first_occurrence(whynot.link).expect("the ? has several premises");
        let level = self[cut].level;
        let (copy, own) = (self.copy_box(bang.link), self.add_twin(whynot.link, level));
        self.unplug(a);
        self.add_occurrence(a, own);
        [Some(cut), Some(self.join(Kind::Cut, level, &[copy.conclusion(), own.conclusion()]))]
    }

    /// ```text
    /// [ B ]! ─╳─ ?(a) , [ … a … ]   →   [ … [ B ]! ─╳─ ?(a) … ]
    /// ```
    fn commutative(&mut self, matched: Match, pace: Pace, budget: &Budget) -> Residuals {
        let destination = self.destination(matched.taker.link, pace, budget);
        for link in [matched.giver.link, matched.cut, matched.taker.link] {
            self.relocate(link, Some(destination));
        }
        [Some(matched.cut), None]
    }

    /// ```text
    /// [ B ]! ─╳─ ?(a)   →   [ B ]! ─╳─ a
    /// ```
    fn unary(&mut self, Match { cut, taker: whynot, .. }: Match) -> Residuals {
        let a = self.first_occurrence(whynot.link).expect("the ? has one premise");
        self.unplug(a);
        self.replace(whynot, a);
        self.remove(whynot.link);
        [Some(cut), None]
    }

    /// The box that the commutative rule enters, on the way to the one premise of `whynot`.
    fn destination(&self, whynot: LinkId, pace: Pace, budget: &Budget) -> BoxId {
        let premise = self.first_occurrence(whynot).expect("the ? has one premise");
        let visit = |_: &BoxId| budget.record(work::VISIT);
        let destination = match pace {
            Pace::OneBorder => self.boxes_left(premise).inspect(visit).last(),
            Pace::AllBorders => self[premise.link].level.inspect(visit),
        };
        destination.expect("the premise is in a box")
    }
}
