//! A likely cause of a run that does not end: a fixed point that only works by name.

use std::collections::VecDeque;

use super::note::Note;
use super::subject::Subject;
use crate::advice::{Advice, sentence};
use crate::{Notation, Term, TermNode, Translation};

/// Says so if the term holds one.
pub fn note(subject: &Subject, notation: Notation) -> Option<Note> {
    let name = match subject.translation? {
        Translation::ByValue => fixed_point_by_name(&subject.entry()?.term)?,
        Translation::ByName => return None,
    };
    let fixed_point = notation.symbols("λf.(λx.f (λv.x x v)) (λx.f (λv.x x v))");
    Some(Note::advising(
        format!("the term holds {name}, which diverges by value, whatever it is applied to"),
        sentence![Advice::ByName, ", or this fixed point, which works by value: Z = ", fixed_point],
    ))
}

/// Looks for the half that each of them applies to itself.
fn fixed_point_by_name(term: &Term) -> Option<&'static str> {
    use TermNode::{App, Bound, Free, Lam};
    const LONGEST: usize = 14;
    let mut recent = VecDeque::with_capacity(LONGEST + 1);
    for node in term.nodes() {
        recent.push_back(node);
        if recent.len() > LONGEST {
            recent.pop_front();
        }
        if !matches!(node, Bound(0)) {
            continue;
        }
        match recent.make_contiguous() {
            // (λx.f (x x)) (λx.f (x x))
            [
                ..,
                App,
                Lam(_),
                App,
                f @ (Bound(1..) | Free(_)),
                App,
                Bound(0),
                Bound(0),
                Lam(_),
                App,
                g,
                App,
                Bound(0),
                Bound(0),
            ] if f == g => return Some("Curry's Y"),
            // (λx.x x) (λx.f (x x))
            [
                ..,
                App,
                Lam(_),
                App,
                Bound(0),
                Bound(0),
                Lam(_),
                App,
                Bound(1..) | Free(_),
                App,
                Bound(0),
                Bound(0),
            ] => return Some("Curry's Y"),
            // λx.λy.y (x x y)
            [.., Lam(_), Lam(_), App, Bound(0), App, App, Bound(1), Bound(1), Bound(0)] => {
                return Some("Turing's fixed point");
            }
            _ => {}
        }
    }
    None
}
