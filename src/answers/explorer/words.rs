//! What the page says of a step, of a rule and of a link.

use crate::{
    Elementary, Kind, LinkId, LinkView, Notation, Polarity, Rule, Translation, Walk, Wire,
};

/// For a step of the term that no step of the net goes with: the sentence, and the history's entry.
pub const ALREADY_TAKEN: &str = "The net has already taken this step.";
pub const NO_NET_STEP: &str = "no net step";

/// The names at a cut that is about to fire.
pub struct Cut {
    /// The variable of the `?` that takes, or else of the abstraction that gives.
    variable: String,
    occurrences: usize,
    /// The variable that gives, if one gives to a `?`.
    renamed_to: Option<String>,
    is_abstraction: bool,
}

fn name(link: LinkView) -> String {
    link.name().map_or("the variable".into(), |name| Notation::Unicode.elide(name.as_str(), 30))
}

impl Cut {
    pub fn at(state: &impl Walk, cut: LinkId) -> Cut {
        let link = |id| state.link(id).expect("a cut and its premises are there");
        let sides = link(cut).cut().expect("it is a cut");
        let (giver, taker) = (link(sides.giver), link(sides.taker));
        let inside = giver.premises().next().filter(|_| giver.kind() == Kind::Bang);
        let abstraction = inside.map_or(giver, |wire| link(wire.link)).abstraction();
        let is_variable = |link: &LinkView| link.kind() == Kind::WhyNot;
        let variable =
            Some(taker).filter(is_variable).or(abstraction.map(|lambda| link(lambda.variable)));
        Cut {
            variable: variable.map_or(String::new(), name),
            occurrences: taker.premises().count(),
            renamed_to: giver
                .consumer(Polarity::In)
                .filter(|other| is_variable(other) && is_variable(&taker))
                .map(name),
            is_abstraction: abstraction.is_some(),
        }
    }

    pub fn step(&self, rule: Rule, translation: Translation) -> String {
        let x = &self.variable;
        let opened = |words: &'static str| match translation {
            Translation::ByValue => "",
            Translation::ByName => words,
        };
        match (rule, &self.renamed_to, self.occurrences) {
            (Rule::M, ..) => match translation {
                Translation::ByValue => {
                    format!("The box of λ{x} is opened, and its argument goes to {x}.")
                }
                Translation::ByName => {
                    format!("λ{x} meets its argument, whose box is now cut against {x}.")
                }
            },
            (_, Some(y), 0) => {
                format!("{x} has no occurrence, so nothing is left of its substitution by {y}.")
            }
            (_, Some(y), 1) => format!("The occurrence of {x} becomes one of {y}."),
            (_, Some(y), count) => {
                format!("The {count} occurrences of {x} become occurrences of {y}.")
            }
            (_, None, 0) => format!("The box is erased, since {x} has no occurrence."),
            (_, None, 1) => {
                format!("The box moves to the one occurrence of {x}{}.", opened(", and is opened"))
            }
            (_, None, count) => {
                format!(
                    "The box is copied for the {count} occurrences of {x}{}.",
                    opened(", and each copy is opened")
                )
            }
        }
    }

    pub fn rule(&self, rule: Elementary) -> String {
        let (x, count) = (&self.variable, self.occurrences);
        match (rule, &self.renamed_to) {
            (Elementary::Axiom, Some(y)) => {
                format!("The axiom goes, and the ? of {x} merges with that of {y}.")
            }
            (Elementary::Axiom, None) => {
                "An axiom and its cut go, and their two wires join.".into()
            }
            (Elementary::Dereliction, _) if self.is_abstraction => {
                format!("The box of λ{x} opens against the dereliction.")
            }
            (Elementary::Dereliction, _) => {
                "The box of the argument opens against the dereliction.".into()
            }
            (Elementary::TensorPar, _) => {
                format!(
                    "One cut becomes two: the argument meets {x}, and the body meets what waits for the result."
                )
            }
            (Elementary::Weakening, _) => {
                format!("The box is erased, since {x} has no occurrence.")
            }
            (Elementary::Contraction, _) => {
                format!("The box is copied for one of the {count} occurrences of {x}.")
            }
            (Elementary::Commutative, _) => {
                format!("The box moves into the box around the occurrence of {x}.")
            }
            (Elementary::Unary, _) => {
                format!("The ? of {x} goes, and the box meets its one occurrence.")
            }
        }
    }
}

/// What a link is, and the formulas of its wires.
pub fn tip(state: &impl Walk, link: LinkView, translation: Translation, strong: bool) -> String {
    let (boxed, waits_for) = match translation {
        Translation::ByValue => ("an abstraction", "applied"),
        Translation::ByName => ("an argument", "needed"),
    };
    let what = match link.kind() {
        Kind::Ax => "An axiom".into(),
        Kind::Cut => "A cut".into(),
        Kind::Tensor => "⊗, an application".into(),
        Kind::Der => "A dereliction, which opens a box".into(),
        Kind::Par => "⅋, a λ".into(),
        Kind::Bang => format!("!, the box of {boxed}"),
        Kind::WhyNot => format!("?, the occurrences of {}", name(link)),
    };
    let formulas = |wires: &mut dyn Iterator<Item = Wire>| {
        let formulas: Vec<_> =
            wires.filter_map(|wire| state.formula(wire, Notation::Unicode)).collect();
        match &formulas[..] {
            [] => "nothing".into(),
            [first, _, _, ..] => format!("{} times {first}", formulas.len()),
            _ => formulas.join(" and "),
        }
    };
    let mut tip = format!(
        "{what}: from {} to {}.",
        formulas(&mut link.premises()),
        formulas(&mut link.conclusions())
    );
    if link.kind() == Kind::Cut && link.enclosing_box().is_some() && !strong {
        tip += &format!(
            " It does not fire, because it is inside {boxed} that is not yet {waits_for}. Strong reduction goes there too."
        );
    }
    tip
}
