//! The rules of the sequent calculus. Nothing here knows of nets.

use super::{Inference, Proof, Rule};
use crate::logic::formula::{Formula, Formulas, Shape};
use crate::term::Notation;

impl Proof {
    /// Says which rule is wrong, and why.
    pub(crate) fn check(&self) -> Result<(), String> {
        let print = |sequent: &[Formula]| {
            Notation::Unicode.elide(&self.formulas.print_sequent(sequent, Notation::Unicode), 80)
        };
        // The sequents that are yet to come, each with the inference that asks for it.
        let mut expected = vec![(self.inferences[0].sequent.clone(), &self.inferences[0])];
        for inference @ Inference { sequent, premises: count, .. } in &self.inferences {
            let wrong = |at: &Inference, why: String| {
                format!("the rule `{}` on `{}` {why}", at.rule.key(), print(&at.sequent))
            };
            let (wanted, below) = expected.pop().ok_or("the proof goes on after its last leaf")?;
            if *sequent != wanted {
                return Err(wrong(
                    below,
                    format!(
                        "has the premise `{}`, where `{}` belongs",
                        print(sequent),
                        print(&wanted)
                    ),
                ));
            }
            let premises = premises(inference, &self.formulas)
                .ok_or_else(|| wrong(inference, "does not apply".into()))?;
            if premises.len() != *count {
                return Err(wrong(
                    inference,
                    format!(
                        "has the wrong number of premises: {count}, and not {}",
                        premises.len()
                    ),
                ));
            }
            expected.extend(premises.into_iter().rev().map(|premise| (premise, inference)));
        }
        expected.is_empty().then_some(()).ok_or("the proof lacks a premise".into())
    }
}

/// The premises that a rule has on its conclusion; `None` if it does not apply.
fn premises(
    Inference { sequent, rule, premises }: &Inference,
    formulas: &Formulas,
) -> Option<Vec<Vec<Formula>>> {
    let shape = |at: usize| Some(formulas.shape(*sequent.get(at)?));
    let in_place =
        |at: usize, new: &[Formula]| vec![[&sequent[..at], new, &sequent[at + 1..]].concat()];
    let is_why_not = |at: usize| matches!(shape(at), Some(Shape::WhyNot(_)));
    Some(match *rule {
        Rule::Open(_) => Vec::new(),
        Rule::Axiom
            if let [a, b] = sequent[..]
                && a == b.dual() =>
        {
            Vec::new()
        }
        Rule::One if sequent.len() == 1 && shape(0)? == Shape::One => Vec::new(),
        Rule::Bottom(at) if shape(at)? == Shape::Bottom => in_place(at, &[]),
        Rule::Weakening(at) if is_why_not(at) => in_place(at, &[]),
        Rule::Contraction(at) if is_why_not(at) => in_place(at, &[sequent[at]; 2]),
        Rule::Dereliction(at) if let Shape::WhyNot(a) = shape(at)? => in_place(at, &[a]),
        Rule::Par(at) if let Shape::Par(a, b) = shape(at)? => in_place(at, &[a, b]),
        Rule::Tensor(at) if let Shape::Tensor(a, b) = shape(at)? => {
            vec![[&sequent[..at], &[a]].concat(), [&[b], &sequent[at + 1..]].concat()]
        }
        Rule::With(at) if let Shape::With(a, b) = shape(at)? => {
            [in_place(at, &[a]), in_place(at, &[b])].concat()
        }
        Rule::PlusLeft(at) if let Shape::Plus(a, _) = shape(at)? => in_place(at, &[a]),
        Rule::PlusRight(at) if let Shape::Plus(_, b) = shape(at)? => in_place(at, &[b]),
        Rule::Top(at) if shape(at)? == Shape::Top => Vec::new(),
        Rule::Promotion(at) if let Shape::OfCourse(a) = shape(at)? => (0..sequent.len())
            .all(|other| other == at || is_why_not(other))
            .then(|| in_place(at, &[a]))?,
        Rule::Unfold(at) => in_place(at, &[formulas.unfolded(*sequent.get(at)?)?]),
        Rule::Cut(at, c) => {
            let (head, tail) = sequent.split_at_checked(at)?;
            vec![[head, &[c]].concat(), [&[c.dual()], tail].concat()]
        }
        Rule::Mix(0) if sequent.is_empty() && *premises == 0 => Vec::new(),
        Rule::Mix(at) => {
            sequent.split_at_checked(at).map(|(head, tail)| vec![head.into(), tail.into()])?
        }
        Rule::Exchange(ref permutation) if permutation.len() == sequent.len() => {
            let mut premise = vec![None; sequent.len()];
            for (&formula, &place) in sequent.iter().zip(permutation) {
                *premise.get_mut(place)? = Some(formula);
            }
            vec![premise.into_iter().collect::<Option<_>>()?]
        }
        _ => return None,
    })
}

impl Rule {
    /// Its name in a document. That of an unfolding goes on with `_litt` or `_dual`.
    pub fn key(&self) -> &'static str {
        match self {
            Rule::Axiom => "axiom",
            Rule::One => "one",
            Rule::Bottom(_) => "bottom",
            Rule::Weakening(_) => "weakening",
            Rule::Tensor(_) => "tensor",
            Rule::Par(_) => "par",
            Rule::With(_) => "with",
            Rule::PlusLeft(_) => "plus_left",
            Rule::PlusRight(_) => "plus_right",
            Rule::Top(_) => "top",
            Rule::Contraction(_) => "contraction",
            Rule::Dereliction(_) => "dereliction",
            Rule::Promotion(_) => "promotion",
            Rule::Unfold(_) => "unfold",
            Rule::Cut(..) => "cut",
            Rule::Mix(_) => "mix",
            Rule::Exchange(_) => "exchange",
            Rule::Open(_) => "open",
        }
    }
}
