//! What is shown of the last move.

use super::film::{Change, Film};
use super::reached::Reached;
use super::words;
use crate::LinkId;

pub struct LastMove {
    /// Its parts, by name: elementary rules, or the net steps that mirror a redex.
    pub parts: Vec<&'static str>,
    /// If it is shown in part, the cut that takes it further.
    pub next_cut: Option<LinkId>,
    pub change: Change,
    pub sentence: String,
}

impl LastMove {
    /// With no change to show.
    pub fn none(reached: &Reached, sentence: &str) -> LastMove {
        let (parts, next_cut) = Default::default();
        LastMove { parts, next_cut, change: Change::none(&reached.net), sentence: sentence.into() }
    }

    /// If `frame` is not 0, only so many parts are shown. In `small` steps, only the last of those is told.
    pub fn of(film: &Film, is_redex: bool, frame: usize, small: bool) -> LastMove {
        // Each part, with its sentence and the number of frames up to its end.
        let parts: Vec<(&'static str, &str, usize)> = match is_redex {
            true => {
                film.steps.iter().map(|step| (step.rule.key(), &*step.sentence, step.end)).collect()
            }
            false => film
                .frames
                .iter()
                .zip(1..)
                .map(|(frame, end)| (frame.rule, &*frame.sentence, end))
                .collect(),
        };
        let is_partway = (1..parts.len()).contains(&frame);
        let shown = if is_partway { frame } else { parts.len() };
        let (start, sentence, end) = match parts[..shown] {
            [] => (0, words::ALREADY_TAKEN, 0),
            [.., (_, _, end)] if !(is_partway || is_redex || small) => {
                (0, &*film.steps[0].sentence, end)
            }
            [(_, sentence, end)] => (0, sentence, end),
            [.., (_, _, start), (_, sentence, end)] => (start, sentence, end),
        };
        LastMove {
            parts: parts.iter().map(|(name, ..)| *name).collect(),
            next_cut: film.frames.get(end).map(|frame| frame.cut),
            change: film.change(start, end),
            sentence: sentence.into(),
        }
    }

    pub fn is_partway(&self) -> bool {
        self.next_cut.is_some()
    }
}
