//! Playing the moves of a state.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::{
    AnyNet, Budget, Diagnostic, Entry, Folding, Limit, LinkId, Notation, Offer, Session, Walk,
};

use super::film::Film;
use super::last_move::LastMove;
use super::state::{Readers, Refusal, State};
use super::view::Line;
use super::words;
use crate::answers::job::KEEP_NODE;

const MAX_MOVES: usize = 500;

fn budget(is_abandoned: &Arc<AtomicBool>) -> Budget {
    let limits = Budget::unlimited().with_steps(5000).with_size(20_000).with_work(60_000_000);
    limits.with_interrupt(is_abandoned.clone())
}

pub struct Replay<'s> {
    pub state: &'s State,
    is_abandoned: &'s Arc<AtomicBool>,
    pub entry: Entry,
    pub folding: Folding,
    pub titles: Vec<String>,
    pub notes: Vec<Diagnostic>,
    pub session: Session<AnyNet>,
    pub history: Vec<Line>,
    /// The net before each move, and whether that move stayed outside all boxes.
    pub earlier: Vec<(AnyNet, bool)>,
    pub last: LastMove,
}

impl<'s> Replay<'s> {
    pub fn new(
        readers: &Readers,
        state: &'s State,
        is_abandoned: &'s Arc<AtomicBool>,
    ) -> Result<Replay<'s>, Refusal> {
        if state.moves.len() > MAX_MOVES {
            return Err(Limit::Steps(MAX_MOVES as u64).into());
        }
        let mut reader = state.reader(readers)?;
        let entries = reader.read(&state.source).map_err(Refusal::Source)?;
        let entry = entries.get(state.index).or(entries.first()).cloned();
        let entry = entry.ok_or(Refusal::Other(
            "There is no term here yet. Write one on a line of its own.".into(),
        ))?;
        let (budget, titles) = (budget(is_abandoned), entries.iter().take(100));
        let session = Session::by(state.translation()?, &entry.term, &budget)?;
        let last = LastMove::none(session.net());
        let mut replay = Replay {
            state,
            is_abandoned,
            folding: if state.fold { reader.folding(Some(&entry)) } else { Folding::default() },
            entry,
            titles: titles.map(|entry| Notation::Unicode.elide(&entry.text, 40)).collect(),
            notes: reader.take_notes(),
            session,
            history: Vec::new(),
            earlier: Vec::new(),
            last,
        };
        replay.record("", "", &budget)?;
        for (index, name) in state.moves.iter().enumerate() {
            let before = replay.session.net().clone();
            let (cuts, is_offer) = replay.play(name, &budget)?;
            if index + 1 == state.moves.len() {
                replay.last = LastMove::of(&Film::of(&before, &cuts, &budget)?, is_offer, state);
            }
            let is_weak =
                cuts.iter().all(|&cut| before.link(cut).is_none_or(|cut| cut.depth() == 0));
            replay.earlier.push((before, is_weak));
        }
        Ok(replay)
    }

    /// A fresh budget, for one thing that the page shows.
    pub fn budget(&self) -> Budget {
        budget(self.is_abandoned)
    }

    /// Makes a move. Returns the cuts that it fired, and whether it was a step of the term.
    fn play(&mut self, name: &str, budget: &Budget) -> Result<(Vec<LinkId>, bool), Refusal> {
        let cut = self.session.net().cuts(true).find(|&(cut, _)| cut_move(cut) == name);
        if let Some((cut, _)) = cut {
            let rule = self.session.try_fire(cut, budget, |_, _| {})?;
            self.record(rule.key(), "", budget)?;
            return Ok((vec![cut], false));
        }
        let offer =
            self.session.offers(true, budget)?.into_iter().find(|offer| offer_move(offer) == name);
        let offer =
            offer.ok_or(Refusal::Other("The steps in this URL do not fit its term.".into()))?;
        let fired = self.session.take(&offer, budget)?;
        let fired = fired
            .ok_or(Refusal::Other("The net did not follow this step. Please report it.".into()))?;
        let (cuts, steps): (Vec<_>, Vec<_>) =
            fired.into_iter().map(|(cut, rule)| (cut, rule.key())).unzip();
        let mirror = if steps.is_empty() { words::NO_NET_STEP.into() } else { steps.join(" ") };
        self.record(offer.rule.symbol(Notation::Unicode), &mirror, budget)?;
        Ok((cuts, true))
    }

    fn record(&mut self, rule: &'static str, mirror: &str, budget: &Budget) -> Result<(), Limit> {
        budget.spend(KEEP_NODE * self.session.term().size())?;
        let (text, _) = self.folding.print(self.session.term(), Notation::Unicode, None);
        let text = [Notation::Unicode.elide(&text, 60), String::new(), String::new()];
        self.history.push(Line::new(rule, mirror, text, self.session.steps()));
        Ok(())
    }
}

pub(super) fn cut_move(cut: LinkId) -> String {
    format!("c{}", cut.number())
}

pub(super) fn offer_move(offer: &Offer) -> String {
    format!("{}@{}", offer.rule.key(), offer.position)
}
