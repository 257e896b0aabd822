//! What the page says of a step and of a rule.

use crate::answers::some_net::SomeNet;
use crate::answers::wording::counted;
use crate::net::{Core, CutRule};
use crate::{Kind, LinkId, LinkView, Notation, Polarity, Rule, Steps, Translation, Walk, logic};

/// For a step of the term that no step of the net goes with: the sentence, and the history's entry.
pub const ALREADY_TAKEN: &str = "The net has already taken this step.";
pub const NO_NET_STEP: &str = "no net step";

/// In the net of a term, the names at a cut that is about to fire.
struct Cut {
    /// The variable of the `?` that takes, or else of the abstraction that gives.
    variable: String,
    occurrences: usize,
    /// The variable that gives, if one gives to a `?`.
    renamed_to: Option<String>,
    is_abstraction: bool,
}

pub fn name(link: LinkView) -> String {
    link.name().map_or("the variable".into(), |name| Notation::Unicode.elide(name.as_str(), 30))
}

impl Cut {
    fn at(state: &impl Walk, cut: LinkId) -> Cut {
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

    fn step(&self, rule: Rule, translation: Translation) -> String {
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

    /// `None` where names add nothing.
    fn rule(&self, rule: CutRule) -> Option<String> {
        let (x, count) = (&self.variable, self.occurrences);
        Some(match rule {
            CutRule::Axiom => {
                let y = self.renamed_to.as_ref()?;
                format!("The axiom goes, and the ? of {x} merges with that of {y}.")
            }
            CutRule::Dereliction if self.is_abstraction => {
                format!("The box of λ{x} opens against the dereliction.")
            }
            CutRule::Dereliction => "The box of the argument opens against the dereliction.".into(),
            CutRule::TensorPar => format!(
                "One cut becomes two: the argument meets {x}, and the body meets what waits for the result."
            ),
            CutRule::Weakening => format!("The box is erased, since {x} has no occurrence."),
            CutRule::Contraction => {
                format!("The box is copied for one of the {count} occurrences of {x}.")
            }
            CutRule::Commutative => {
                format!("The box moves into the box around the occurrence of {x}.")
            }
            CutRule::Unary => format!("The ? of {x} goes, and the box meets its one occurrence."),
            CutRule::Unit => return None,
        })
    }
}

/// For the elementary rule that `cut` is about to fire.
pub fn rule(net: &SomeNet, cut: LinkId) -> String {
    let rule = net.graph().rule_at(cut).rule;
    let nameless = match rule {
        CutRule::Axiom => "An axiom and its cut go, and their two wires join.",
        CutRule::TensorPar => "A ⊗ meets a ⅋. Both go, and their premises are cut in pairs.",
        CutRule::Unit => "A 1 meets a ⊥, and both go.",
        CutRule::Dereliction => "The box opens against the dereliction.",
        CutRule::Weakening => "The box is erased, since its ? has no premise.",
        CutRule::Contraction => "The box is copied for one premise of its ?.",
        CutRule::Commutative => "The box moves into the box that the premise of its ? is in.",
        CutRule::Unary => "The ? goes, and the box meets its one premise.",
    };
    net.of_term().and_then(|net| Cut::at(net, cut).rule(rule)).unwrap_or(nameless.into())
}

/// For the step that `cut` is about to start.
pub fn step(net: &SomeNet, cut: LinkId, step: Rule) -> String {
    match net.of_term() {
        Some(net) => Cut::at(net, cut).step(step, net.translation()),
        None if net.graph().rule_at(cut).rule == CutRule::Contraction => {
            "The box is copied, once for each premise of its ?.".into()
        }
        None => rule(net, cut),
    }
}

/// The steps of a net of this kind.
pub fn counts(steps: Steps, net: &SomeNet) -> String {
    match net.of_term() {
        Some(_) => format!("{} m · {} e", steps[Rule::M], steps[Rule::E]),
        None => counted(steps, logic::Net::RULES, Notation::Unicode),
    }
}
