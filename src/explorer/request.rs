//! One request, with its source read.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::state::{Readers, Refusal, State};
use crate::answers::{Note, Settings, Source, Subject, sequent};
use crate::{Budget, Folding, Look, Translation};

/// The terms and nets that the page offers to choose from.
pub const MAX_TITLES: usize = 100;

pub struct Request<'s> {
    pub state: &'s State,
    pub limits: Limits<'s>,
    /// Their reader has the definitions of the source.
    pub settings: Settings,
    pub folding: Folding,
    /// There is at least one.
    pub subjects: Vec<Subject>,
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
        let subject = subjects
            .get(state.index)
            .or(subjects.first())
            .ok_or(Refusal::saying("There is no term here yet. Write one on a line of its own."))?;
        let subject = subject.settle(&limits.usual()).unwrap_or(subject);
        notes.extend(subject.admit().ok().flatten());
        notes.extend(sequent::note(subject, &limits.quick()));
        let folding = if state.fold { reader.folding(subject.entry()) } else { Folding::default() };
        let (strategy, order) = state.strategy()?;
        let settings = Settings {
            reader,
            strategy,
            // An order belongs to one translation.
            order: order.filter(|it| subject.translation() == Some(it.calculus().translation())),
            strong: state.strong,
            fold: state.fold,
            look: if state.paper { Look::Paper } else { Look::Screen },
            ..Settings::default()
        };
        Ok(Request { state, limits, settings, folding, subjects, notes })
    }

    pub fn subject(&self) -> &Subject {
        self.subjects.get(self.state.index).unwrap_or(&self.subjects[0]).as_settled()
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
