//! Playing the moves of a state.

use super::film::Film;
use super::last_move::LastMove;
use super::moves::{Made, Move};
use super::reached::Reached;
use super::request::Request;
use super::state::Refusal;
use super::words;
use crate::answers::job::KEEP_NODE;
use crate::net::Core;
use crate::{Budget, Limit, LinkId};

const MAX_MOVES: usize = 500;

pub struct Replay<'r> {
    pub request: &'r Request<'r>,
    pub played: Vec<Played>,
    pub reached: Reached,
    pub last: LastMove,
    /// Why the next move was not made, nor any after it.
    pub refusal: Option<Refusal>,
}

pub struct Played {
    pub before: Reached,
    pub chosen: Move,
    pub made: Made,
}

impl Played {
    pub fn cuts(&self) -> Vec<LinkId> {
        self.made.cuts.iter().map(|&(cut, _)| cut).collect()
    }

    /// The steps of the net: `m e`, or for a jump their numbers.
    pub fn net_steps(&self) -> String {
        match self.chosen {
            Move::End { .. } => words::counts(self.made.steps, &self.before.net),
            _ => self.made.cuts.iter().map(|(_, rule)| rule.key()).collect::<Vec<_>>().join(" "),
        }
    }

    /// Whether it stayed outside all boxes.
    pub fn is_weak(&self) -> bool {
        let graph = self.before.net.graph();
        match self.chosen {
            Move::End { strong, order } => !strong && order.is_none(),
            _ => self.cuts().iter().all(|&cut| !graph.contains(cut) || graph[cut].level.is_none()),
        }
    }
}

impl<'r> Replay<'r> {
    /// `None` if the subject has no net.
    pub fn new(request: &'r Request) -> Result<Option<Replay<'r>>, Refusal> {
        let (state, budget) = (request.state, request.limits.usual());
        let Some(reached) = Reached::start(request.subject(), &budget)? else { return Ok(None) };
        let last = LastMove::none(&reached, "");
        let mut replay = Replay { request, played: Vec::new(), reached, last, refusal: None };
        let mut moves = state.moves.iter().take(MAX_MOVES);
        replay.refusal = moves.try_for_each(|name| replay.play(name, &budget)).err();
        if state.moves.len() > MAX_MOVES {
            replay.refusal = Some(Limit::Steps(MAX_MOVES as u64).into());
        }
        if let Some(played) = replay.played.last() {
            let frame = if replay.refusal.is_some() { 0 } else { state.frame };
            replay.last = match played.chosen {
                Move::End { .. } => {
                    let steps = played.net_steps();
                    let sentence = format!("The net has gone to the end, in these steps: {steps}.");
                    LastMove::none(&replay.reached, &sentence)
                }
                _ => {
                    let film =
                        Film::of(&played.before.net, &played.cuts(), &request.limits.usual())?;
                    LastMove::of(&film, matches!(played.chosen, Move::Redex(_)), frame, state.small)
                }
            };
        }
        Ok(Some(replay))
    }

    fn play(&mut self, name: &str, budget: &Budget) -> Result<(), Refusal> {
        budget.spend(KEEP_NODE * self.reached.net.graph().size() / 2)?;
        let chosen = Move::named(name, &self.reached, budget)?.ok_or_else(|| {
            Refusal::saying(format!(
                "The steps of this link do not fit its term from step {} on, so it stops before that.",
                self.played.len() + 1
            ))
        })?;
        let (after, made) = chosen.make(&self.reached, budget, self.request.limits)?;
        let before = std::mem::replace(&mut self.reached, after);
        self.played.push(Played { before, chosen, made });
        Ok(())
    }

    /// The net at the start, and after each move.
    pub fn states(&self) -> impl Iterator<Item = &Reached> {
        self.played.iter().map(|played| &played.before).chain([&self.reached])
    }
}
