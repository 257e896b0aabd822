//! Which of the subjects of a source is shown, and which others can be.

use std::ops::Range;

use serde::Serialize;

use super::exercise::Exercise;
use super::state::{Refusal, State};
use crate::answers::Subject;
use crate::answers::sequent::{self, Nets};
use crate::answers::some_net::SomeNet;
use crate::answers::subject::{Given, Listed};
use crate::logic::More;
use crate::{Budget, Notation};

/// The terms and nets that the page offers to choose from.
pub const MAX_TITLES: usize = 100;

pub struct Choice {
    /// There is at least one.
    subjects: Vec<Subject>,
    pub place: Place,
    /// One that the source does not list: a further net of its sequent, or the net of a pairing.
    unlisted: Option<Subject>,
    pub exercise: Option<Exercise>,
    /// If it is a net of a sequent, whether that has more than those up to it and those listed.
    more: More,
}

/// As in the [`State`].
#[derive(Clone, Copy, Serialize)]
pub struct Place {
    index: usize,
    further: usize,
}

/// A line of the menu.
#[derive(Serialize)]
pub struct Item {
    index: usize,
    pub title: String,
    /// Whether it is a net of the exercise that has been solved.
    is_answer: bool,
}

/// A net among those of its sequent.
#[derive(Serialize)]
pub struct Among {
    label: String,
    previous: Option<Place>,
    next: Option<Place>,
}

impl Choice {
    pub fn new(subjects: Vec<Subject>, state: &State, budget: &Budget) -> Result<Choice, Refusal> {
        if subjects.is_empty() {
            return Err(Refusal::saying(
                "There is no term here yet. Write one on a line of its own.",
            ));
        }
        let index = if state.index < subjects.len() { state.index } else { 0 };
        let index = at_caret(&subjects, index, state).unwrap_or(index);
        let (place, more) = (Place { index, further: 0 }, More::No);
        let mut choice = Choice { subjects, place, unlisted: None, exercise: None, more };
        if let Some(sequent) = choice.subject().sequent().filter(|_| state.exercise) {
            choice.exercise = Exercise::of(sequent, &state.pairs, budget)?;
        }
        if choice.exercise.is_some() {
            choice.follow_the_exercise(budget);
        } else if choice.subjects[index].settle(&budget.with_own_meter()).is_ok() {
            choice.go_further(state.further, budget);
        }
        Ok(choice)
    }

    pub fn subject(&self) -> &Subject {
        self.unlisted.as_ref().unwrap_or(self.subjects[self.place.index].as_settled())
    }

    /// Its statement in the source.
    pub fn span(&self) -> Range<usize> {
        self.subjects[self.place.index].span.clone()
    }

    /// The exercise, while any answer would give it away.
    pub fn unsolved(&self) -> Option<&Exercise> {
        self.exercise.as_ref().filter(|exercise| exercise.net().is_none())
    }

    /// The indices of the nets that are listed for the chosen sequent.
    fn siblings(&self) -> Range<usize> {
        let index = self.place.index;
        let first = index + 1 - number(&self.subjects[index]).unwrap_or(1);
        let is_next = |&at: &usize| number(&self.subjects[at]) == Some(at + 1 - first);
        first..index + 1 + (index + 1..self.subjects.len()).take_while(is_next).count()
    }

    /// Goes to the net that the pairs make, or else to the sequent's first line of the menu.
    fn follow_the_exercise(&mut self, budget: &Budget) {
        let mut siblings = self.siblings();
        self.place.index = siblings.start;
        let Some(net) = self.exercise.as_ref().and_then(Exercise::net) else { return };
        let is_it = |&at: &usize| match &self.subjects[at].given {
            Given::Net(SomeNet::Plain(listed)) => listed.is_isomorphic(net, budget) == Ok(true),
            _ => false,
        };
        match siblings.find(is_it) {
            Some(index) => self.place.index = index,
            None => {
                let given = Given::Net(SomeNet::Plain(net.clone()));
                self.unlisted = Some(Subject::new(given, &net.to_string()));
            }
        }
    }

    /// Lists the nets of the sequent again, if it may have more than the source has listed.
    fn go_further(&mut self, further: usize, budget: &Budget) {
        let last = self.siblings().end - 1;
        let (subject, was_searched) = (
            self.subjects[last].as_settled(),
            matches!(self.subjects[last].given, Given::Pending(_)),
        );
        let (Some(Listed { number, more }), Some(sequent)) = (subject.listed, subject.sequent())
        else {
            return;
        };
        let is_cut_short = self.subjects.get(last + 1).is_some_and(is_the_end_of_a_list);
        self.more = if was_searched || is_cut_short { More::Perhaps } else { more };
        if self.more == More::No || last != self.place.index {
            return;
        }
        // Nobody has asked for another net yet, so it is only worth a short look.
        let budget = if further == 0 { budget.share(20) } else { budget.clone() };
        let (title, wanted) = (sequent.to_string(), Nets::First(number.saturating_add(further)));
        let mut listed =
            sequent::subjects(sequent.clone(), &title, wanted, &budget).unwrap_or_default();
        let is_cut_short = listed.pop_if(|last| is_the_end_of_a_list(last)).is_some();
        let Some(found) = listed.pop() else { return };
        let Some(own) = found.listed.filter(|own| own.number >= number) else { return };
        self.more = if is_cut_short { More::Perhaps } else { own.more };
        self.place.further = own.number - number;
        self.unlisted = (own.number > number).then_some(found);
    }

    pub fn among(&self) -> Option<Among> {
        let number = number(self.subject()).filter(|_| self.unsolved().is_none())?;
        let (Place { index, further }, siblings) = (self.place, self.siblings());
        let count = siblings.len() + further;
        let label = match self.more {
            More::No if count == 1 => "Its only net".into(),
            More::No => format!("Net {number} of {count}"),
            More::Yes => format!("Net {number}; there are more"),
            More::Perhaps => format!("Net {number}; there may be more"),
        };
        let previous = match further {
            0 => (number > 1).then(|| Place { index: index - 1, further }),
            _ => Some(Place { index, further: further - 1 }),
        };
        let next = match siblings.contains(&(index + 1)) {
            true => Some(Place { index: index + 1, further }),
            false => (self.more != More::No).then_some(Place { index, further: further + 1 }),
        };
        Some(Among { label, previous, next })
    }

    /// In an exercise, a sequent has one line until it is solved.
    pub fn menu(&self) -> Vec<Item> {
        let is_solved = self.exercise.is_some() && self.unsolved().is_none();
        let (solved, notation) =
            (if is_solved { self.siblings() } else { 0..0 }, Notation::Unicode);
        let item = |(index, subject): (usize, &Subject)| {
            let is_answer = solved.contains(&index);
            let is_secret = self.exercise.is_some() && !is_answer && subject.is_of_a_sequent();
            let title = match subject.sequent() {
                _ if !is_secret => subject.title(notation, 60),
                Some(sequent) if number(subject).unwrap_or(1) == 1 => {
                    notation.elide(&sequent.to_string(), 60)
                }
                _ => return None,
            };
            Some(Item { index, title, is_answer })
        };
        let shown = MAX_TITLES.max(self.place.index + 1);
        self.subjects.iter().enumerate().take(shown).filter_map(item).collect()
    }
}

/// Which net of its sequent it is, from 1.
fn number(subject: &Subject) -> Option<usize> {
    let subject = subject.as_settled();
    subject.listed.filter(|_| !is_the_end_of_a_list(subject)).map(|listed| listed.number)
}

/// Whether it stands for the nets that a limit has kept from a list.
fn is_the_end_of_a_list(subject: &Subject) -> bool {
    subject.listed.is_some() && matches!(subject.given, Given::Stopped(_))
}

/// The first subject of the statement that is being edited, unless `index` is one of them.
fn at_caret(subjects: &[Subject], index: usize, state: &State) -> Option<usize> {
    let caret = state.caret?;
    let span = &subjects.iter().rfind(|it| !it.span.is_empty() && it.span.start <= caret)?.span;
    let after = state.source.get(span.end..caret).unwrap_or_default();
    if after.contains('\n') || subjects[index].span == *span {
        return None;
    }
    subjects.iter().position(|subject| subject.span == *span)
}
