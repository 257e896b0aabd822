//! Girard's translation of a term's principal type, on the wires of its net.
//!
//! | | Atom | Arrow |
//! |---|---|---|
//! | By value | `!X` | `!(A ⊸ B)` |
//! | By name | `X` | `!A ⊸ B` |
//!
//! The links of the net ask of their formulas what the term asks of its simple types. So the most
//! general formulas are the translation of the principal type, if none of them is recursive.

use super::formula::{Formula, Positive};
use super::typing::Typing;
use crate::net::Translation;
use crate::net::graph::Kind;
use crate::term::Name;

#[derive(Clone, Copy)]
pub(super) struct Girard {
    pub translation: Translation,
    /// Otherwise every term has the recursive formula `o`.
    pub is_simple: bool,
}

impl Girard {
    /// Gives each axiom, each `?` and the output the form that the translation has for it.
    pub(super) fn pin(self, typing: &mut Typing) -> bool {
        let (graph, o) = (typing.graph, (!self.is_simple).then(|| self.recursive_formula(typing)));
        if let (Some(o), Some(&output)) = (o, graph.ends.last())
            && !typing.unifier.unify(typing.on(output), o)
        {
            return false;
        }
        graph.link_ids().filter(|&link| matches!(graph[link].kind, Kind::Ax | Kind::WhyNot)).all(
            |link| {
                let (found, unifier) = (typing.on(link.conclusion()).dual(), &mut typing.unifier);
                let atom = unifier.fresh();
                unifier.atoms.push(atom);
                let term = match (o, self.translation) {
                    (Some(o), _) => o,
                    (None, Translation::ByValue) => unifier.known(Positive::OfCourse(atom)),
                    (None, Translation::ByName) => atom,
                };
                let expected = match (graph[link].kind, self.translation) {
                    (Kind::WhyNot, Translation::ByName) => unifier.known(Positive::OfCourse(term)),
                    _ => term,
                };
                unifier.unify(found, expected)
            },
        )
    }

    /// `o = !(o ⊸ o)`, or `o = !o ⊸ o`. A sequent that has been fixed has it already.
    fn recursive_formula(self, typing: &mut Typing) -> Formula {
        let (unifier, name) = (&mut typing.unifier, Name::known("o"));
        if let Some(&(_, o)) = unifier.notations.iter().find(|(other, _)| *other == name) {
            return o;
        }
        let o = unifier.fresh();
        let meaning = match self.translation {
            Translation::ByValue => {
                let arrow = unifier.known(Positive::Tensor(o, o.dual())).dual();
                unifier.known(Positive::OfCourse(arrow))
            }
            Translation::ByName => {
                let argument = unifier.known(Positive::OfCourse(o));
                unifier.known(Positive::Tensor(argument, o.dual())).dual()
            }
        };
        assert!(unifier.unify(o, meaning));
        unifier.notations.push((name, o));
        o
    }
}
