//! The answer to a request for the net: how the source was read, and what has become of it.

use serde::Serialize;

use super::outlook::Outlook;
use super::problem::Problem;
use super::replay::Replay;
use super::request::{MAX_TITLES, Request};
use super::state::Refusal;
use super::term::Pieces;
use crate::answers::provability::Verdict;
use crate::answers::subject::Given;
use crate::answers::{Form, Question};
use crate::logic::linking::Linking;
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
    has_pairings: bool,
    /// With additives there is a proof, and no net.
    has_proof: bool,
    titles: Vec<String>,
    notes: Vec<Problem>,
    read_as: Option<String>,
    /// The free variables that look like words.
    free: Vec<String>,
}

impl Request<'_> {
    pub fn overview(&self) -> Result<Overview, Refusal> {
        let (replay, subject) = (Replay::new(self)?, self.subject());
        let chosen = subject.entry().filter(|entry| entry.reading_was_chosen);
        let free = subject.entry().map(|entry| entry.free_words()).unwrap_or_default();
        let linking = subject.sequent().and_then(|it| Linking::of(it, &self.limits.usual()));
        Ok(Overview {
            is_net: replay.is_some(),
            has_proof: replay.is_some() || matches!(subject.given, Given::Proved(..)),
            outlook: replay.map_or_else(|| Ok(self.why_no_net()), |replay| replay.outlook())?,
            translation: subject.translation().map(Translation::key),
            is_stored: subject.is_stored(),
            has_pairings: linking.is_some_and(|linking| !linking.atoms.is_empty()),
            titles: self
                .subjects
                .iter()
                .take(MAX_TITLES)
                .map(|it| it.title(Notation::Unicode, 40))
                .collect(),
            notes: self.notes.iter().map(Problem::of).collect(),
            read_as: chosen.map(|entry| Notation::Unicode.elide(&entry.term.to_string(), 300)),
            free: free.iter().take(8).map(ToString::to_string).collect(),
        })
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
