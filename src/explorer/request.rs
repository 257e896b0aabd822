//! One request, with its source read.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::choice::{Choice, MAX_TITLES};
use super::state::{Readers, Refusal, State};
use crate::answers::{Note, Settings, Source, Subject, sequent};
use crate::{Budget, Entry, Folding, Look, Translation};

pub struct Request<'s> {
    pub state: &'s State,
    pub limits: Limits<'s>,
    /// Their reader has the definitions of the source.
    pub settings: Settings,
    pub folding: Folding,
    pub choice: Choice,
    pub notes: Vec<Note>,
}

/// Makes a fresh budget for each thing that the page shows.
#[derive(Clone, Copy)]
pub struct Limits<'s> {
    pub is_abandoned: &'s Arc<AtomicBool>,
}

impl Limits<'_> {
    pub fn usual(self) -> Budget {
        self.long().with_steps(5000).with_size(20_000).with_work(60_000_000)
    }

    /// For what is worked out at each step without being asked for.
    pub fn quick(self) -> Budget {
        self.usual().with_work(400_000)
    }

    /// For a run of which only the end is shown.
    pub fn long(self) -> Budget {
        Budget::default().with_size(1_000_000).with_interrupt(self.is_abandoned.clone())
    }
}

impl<'s> Request<'s> {
    pub fn read(
        readers: &Readers,
        nets: Option<usize>,
        state: &'s State,
        limits: Limits<'s>,
    ) -> Result<Request<'s>, Refusal> {
        let (mut reader, mut notes) = (state.reader(readers)?, Vec::new());
        if !state.macros.trim().is_empty() {
            let macros = Source::of_text("LaTeX macros", &state.macros);
            macros.macros(&mut reader, |note| notes.push(note))?;
        }
        // An index counts the nets of all the sequents above, so no list may end before it.
        let (source, budget) = (Source::of_text("the source", &state.source), limits.usual());
        let source = match nets {
            Some(nets) => source.with_nets(nets),
            None => source.with_at_most_nets(MAX_TITLES.max(state.index.saturating_add(1))),
        };
        let subjects =
            source.subjects(&mut reader, state.translation()?, &budget, |note| notes.push(note))?;
        let choice = Choice::new(subjects, state, &limits.usual())?;
        let subject = choice.subject();
        notes.extend(subject.admit().ok().flatten());
        // The page has buttons for the other nets of a sequent.
        if subject.listed.is_none() && choice.exercise.is_none() {
            notes.extend(sequent::note(subject, &limits.quick()));
        }
        let (strategy, order) = state.strategy()?;
        // An order belongs to one translation.
        let order = order.filter(|it| subject.translation() == Some(it.calculus().translation()));
        let written_out = |entry: &Entry| {
            let text = state.source.get(choice.span()).unwrap_or(&entry.text);
            reader.folding(Some(entry)).written_out(&entry.term, text)
        };
        let settings = Settings {
            unfolded: subject.entry().filter(|_| state.fold).map(written_out).unwrap_or_default(),
            reader,
            strategy,
            order,
            // An order stops where it does, so its graph has the redexes that it leaves too.
            strong: state.strong || state.view == "graph" && order.is_some(),
            substitutions: (state.view == "comparison" && state.calculus == "vsub")
                && (subject.translation() == Some(Translation::ByValue) && order.is_none()),
            fold: state.fold,
            look: if state.paper { Look::Paper } else { Look::Screen },
            ..Settings::default()
        };
        let folding = settings.folding(subject);
        Ok(Request { state, limits, settings, folding, choice, notes })
    }

    pub fn subject(&self) -> &Subject {
        self.choice.subject()
    }

    /// Refuses whatever would give an exercise away.
    pub fn keep_the_secret(&self) -> Result<(), Refusal> {
        match self.choice.unsolved() {
            Some(_) => Err(Refusal::saying("This is shown once the atoms are paired into a net.")),
            None => Ok(()),
        }
    }

    /// The subject's term in another translation.
    pub fn subject_by(&self, translation: Translation) -> Result<Subject, Note> {
        self.subject().admit_term("this view")?;
        self.subject().admit()?;
        Ok(self.subject().with_term(self.subject().term(), translation))
    }

    /// Whether cuts inside boxes can fire.
    pub fn is_strong(&self) -> bool {
        self.state.strong || self.settings.order.is_some_and(|order| order.is_strong())
    }
}
