//! What is shown of the last move.

use crate::AnyNet;

use super::film::{Change, Film};
use super::state::State;
use super::words;

pub struct LastMove {
    /// Its parts, by name: elementary rules, or the net steps that mirror a redex.
    pub parts: Vec<&'static str>,
    pub is_partway: bool,
    pub change: Change,
    pub sentence: String,
}

impl LastMove {
    /// Before the first move.
    pub fn none(net: &AnyNet) -> LastMove {
        let (parts, sentence) = Default::default();
        LastMove { parts, is_partway: false, change: Change::none(net), sentence }
    }

    pub fn of(film: &Film, is_offer: bool, state: &State) -> LastMove {
        // Each part, with its sentence and the number of frames up to its end.
        let parts: Vec<(&'static str, &str, usize)> = match is_offer {
            true => {
                film.steps.iter().map(|step| (step.rule.key(), &*step.sentence, step.end)).collect()
            }
            false => film
                .frames
                .iter()
                .zip(1..)
                .map(|(frame, end)| (frame.rule.key(), &*frame.sentence, end))
                .collect(),
        };
        let is_partway = (1..parts.len()).contains(&state.frame);
        let shown = if is_partway { state.frame } else { parts.len() };
        let (start, sentence, end) = match parts[..shown] {
            [] => (0, words::ALREADY_TAKEN, 0),
            [.., (_, _, end)] if !(is_partway || is_offer || state.small) => {
                (0, &*film.steps[0].sentence, end)
            }
            [(_, sentence, end)] => (0, sentence, end),
            [.., (_, _, start), (_, sentence, end)] => (start, sentence, end),
        };
        let names = parts.iter().map(|(name, ..)| *name).collect();
        LastMove {
            parts: names,
            is_partway,
            change: film.change(start, end),
            sentence: sentence.into(),
        }
    }
}
