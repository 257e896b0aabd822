//! The answer to a request for the net: how the source was read, and what has become of it.

use serde::Serialize;

use super::choice::{Among, Item, Place};
use super::exercise::Exercise;
use super::outlook::Outlook;
use super::problem::Problem;
use super::replay::Replay;
use super::request::Request;
use super::state::Refusal;
use super::term::Pieces;
use super::view;
use crate::answers::provability::Verdict;
use crate::answers::subject::Given;
use crate::answers::{Form, Question, Subject};
use crate::logic::linking::Linking;
use crate::syntax::needed_macros;
use crate::{Format, Notation, Translation};

#[derive(Serialize)]
pub struct Overview {
    #[serde(flatten)]
    outlook: Outlook,
    is_net: bool,
    /// `None` for what is not a term.
    translation: Option<&'static str>,
    /// Whether that is a stored net's own, and so no choice.
    is_stored: bool,
    is_sequent: bool,
    has_pairings: bool,
    /// With additives there is a proof, and no net.
    has_proof: bool,
    titles: Vec<String>,
    menu: Vec<Item>,
    #[serde(flatten)]
    place: Place,
    among: Option<Among>,
    exercise: Option<Paired>,
    notes: Vec<Problem>,
    #[serde(flatten)]
    reading: Reading,
    /// The part of the preamble that a link has to hold.
    macros: String,
}

#[derive(Serialize)]
struct Paired {
    is_solved: bool,
    pairs: Vec<usize>,
    refused: Option<String>,
}

/// What may surprise in the way that a term was read.
#[derive(Default, Serialize)]
pub struct Reading {
    read_as: Option<String>,
    /// The free variables that look like words.
    free: Vec<String>,
}

impl Reading {
    pub fn of(subject: &Subject) -> Reading {
        let Some(entry) = subject.entry() else { return Reading::default() };
        let text = || Notation::Unicode.elide(&entry.term.to_string(), 300);
        Reading {
            read_as: entry.reading_was_chosen.then(text),
            free: entry.free_words().iter().take(8).map(ToString::to_string).collect(),
        }
    }
}

impl Request<'_> {
    pub fn overview(&self) -> Result<Overview, Refusal> {
        let (state, choice, subject) = (self.state, &self.choice, self.subject());
        let (mut outlook, is_net) = match choice.unsolved() {
            Some(exercise) => (self.so_far(exercise)?, false),
            None => match Replay::new(self)? {
                Some(replay) => (replay.outlook()?, true),
                None => (self.why_no_net(), false),
            },
        };
        let among = choice.among();
        if let Some(exercise) = choice.exercise.as_ref().filter(|_| is_net) {
            outlook.view.sentence = exercise.sentence.clone();
        } else if among.is_some() {
            outlook.view.sentence = "This sequent is provable, since it has this net.".into();
        }
        let linking = subject.sequent().and_then(|it| Linking::of(it, &self.limits.usual()));
        let menu = choice.menu();
        let paired = |exercise: &Exercise| Paired {
            is_solved: exercise.net().is_some(),
            pairs: exercise.pairs.clone(),
            refused: exercise.refused.clone(),
        };
        Ok(Overview {
            outlook,
            is_net,
            translation: subject.translation().map(Translation::key),
            is_stored: subject.is_stored(),
            is_sequent: subject.is_of_a_sequent(),
            has_pairings: linking.is_some_and(|linking| !linking.atoms.is_empty()),
            // That a view is missing would give an exercise away too.
            has_proof: is_net
                || choice.exercise.is_some()
                || matches!(subject.given, Given::Proved(..)),
            titles: menu.iter().map(|item| item.title.clone()).collect(),
            menu,
            place: choice.place,
            among,
            exercise: choice.exercise.as_ref().map(paired),
            notes: self.notes.iter().map(Problem::of).collect(),
            reading: Reading::of(subject),
            macros: needed_macros(&state.macros, &[&state.source, &state.other]),
        })
    }

    /// The student's own structure, with no word on the sequent.
    fn so_far(&self, exercise: &Exercise) -> Result<Outlook, Refusal> {
        let mut outlook = Outlook::default();
        let sequent = self.subject().sequent().map(ToString::to_string).unwrap_or_default();
        outlook.view.term = Pieces::untied(&sequent);
        outlook.view.svg = Some(view::svg(exercise.picture()?)?);
        outlook.view.sentence = format!("This is an exercise. {}", exercise.sentence);
        Ok(outlook)
    }

    /// The verdict of the criterion, and the cycle if there is one.
    fn why_no_net(&self) -> Outlook {
        let given = &self.subject().given;
        let sentence = match given {
            _ if let Some(verdict) = Verdict::of(given) => {
                let (label, words) = verdict.words(Notation::Unicode);
                format!("This sequent is {label}: {}.", words.replace('`', ""))
            }
            Given::Cyclic(cycle) => format!("This is not a net: {cycle}."),
            Given::Pending(_) => "Whether this sequent is provable is unknown: the search has reached the explorer's limits.".into(),
            _ => "The explorer's limits were reached before a net was found.".into(),
        };
        // A question would search again for what is unknown.
        let answer = (!matches!(given, Given::Pending(_)))
            .then(|| Question::Check(self.subject()).ask(&self.settings, &self.limits.usual()));
        let drawing = answer.and_then(|answer| answer.report(Form::Picture(Format::Svg)).drawing);
        let svg = drawing.and_then(|it| String::from_utf8(it.render().ok()?).ok());
        let mut outlook = Outlook::default();
        let title = self.subject().title(Notation::Unicode, 2000);
        let is_sequent = self.subject().is_of_a_sequent();
        let sequent = self.subject().sequent().filter(|_| is_sequent || svg.is_none());
        outlook.view.term = Pieces::untied(&sequent.map_or(title, ToString::to_string));
        outlook.view.undrawn = svg.is_none().then(|| "There is no net to draw.".into());
        (outlook.view.svg, outlook.view.sentence) = (svg, sentence);
        outlook
    }
}
