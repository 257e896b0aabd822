//! Playing the moves of a state.

use std::rc::Rc;

use super::film::Film;
use super::last_move::LastMove;
use super::moves::{Made, Move};
use super::reached::Reached;
use super::request::Request;
use super::state::Refusal;
use super::words;
use crate::answers::job::KEEP_NODE;
use crate::net::{Core, Run};
use crate::{Budget, Limit, LinkId, Options, Strategy};

const MAX_MOVES: usize = 500;

pub struct Replay<'r> {
    pub request: &'r Request<'r>,
    pub played: Vec<Rc<Played>>,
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
        if replay.refusal.is_none() {
            replay.refusal = replay.run(state.ahead, &budget).err();
        }
        let is_as_asked = replay.refusal.is_none() && state.ahead == 0;
        replay.show_last(if is_as_asked { state.frame } else { 0 })?;
        Ok(Some(replay))
    }

    /// As it was after so many moves, of which the last is shown up to `frame`.
    pub fn earlier(&self, moves: usize, frame: usize) -> Result<Replay<'r>, Refusal> {
        let reached = self.played.get(moves).map_or(&self.reached, |next| &next.before).clone();
        let (played, last) = (self.played[..moves].to_vec(), LastMove::none(&reached, ""));
        let mut earlier = Replay { request: self.request, played, reached, last, refusal: None };
        earlier.show_last(frame)?;
        Ok(earlier)
    }

    fn show_last(&mut self, frame: usize) -> Result<(), Refusal> {
        let Some(played) = self.played.last() else { return Ok(()) };
        self.last = match played.chosen {
            Move::End { .. } => {
                let steps = played.net_steps();
                let sentence = format!("The net has gone to the end, in these steps: {steps}.");
                LastMove::none(&self.reached, &sentence)
            }
            _ => {
                let film =
                    Film::of(&played.before.net, &played.cuts(), &self.request.limits.usual())?;
                let is_redex = matches!(played.chosen, Move::Redex(_));
                LastMove::of(&film, is_redex, frame, self.request.state.small)
            }
        };
        Ok(())
    }

    fn play(&mut self, name: &str, budget: &Budget) -> Result<(), Refusal> {
        let chosen = Move::named(name, &self.reached, budget)?.ok_or_else(|| {
            Refusal::saying(format!(
                "The steps of this link do not fit its term from step {} on, so it stops before that.",
                self.played.len() + 1
            ))
        })?;
        self.make(chosen, budget)
    }

    /// Lets the strategy make so many moves, or fewer if it ends or comes back to a net.
    fn run(&mut self, moves: usize, budget: &Budget) -> Result<(), Refusal> {
        for _ in 0..moves {
            let Some(next) = self.next_move() else { break };
            if self.played.len() == MAX_MOVES {
                return Err(Limit::Steps(MAX_MOVES as u64).into());
            }
            self.make(next, budget)?;
            if self.repeated().is_some() {
                break;
            }
        }
        Ok(())
    }

    fn make(&mut self, chosen: Move, budget: &Budget) -> Result<(), Refusal> {
        budget.spend(KEEP_NODE * self.reached.net.graph().size() / 2)?;
        let (after, made) = chosen.make(&self.reached, budget, self.request.limits)?;
        let before = std::mem::replace(&mut self.reached, after);
        self.played.push(Rc::new(Played { before, chosen, made }));
        Ok(())
    }

    /// The one that the strategy makes.
    pub fn next_move(&self) -> Option<Move> {
        let (request, reached) = (self.request, &self.reached);
        let budget = request.limits.usual();
        if let Some(order) = request.settings.order {
            return reached.session()?.offer_in(order, &budget).map(Move::Redex);
        }
        let strategy = match request.settings.strategy {
            Strategy::Random(_) => Strategy::Random(self.played.len() as u64),
            strategy => strategy,
        };
        let options =
            Options::new(budget).with_strategy(strategy).with_strong(request.state.strong);
        let next = Run::of(reached.net.clone(), &options).next_cut()?;
        Some(Move::Cut(next, reached.net.rule_of(next)?))
    }

    /// After how many moves there was this net already.
    pub fn repeated(&self) -> Option<usize> {
        let budget = self.request.limits.usual();
        // A step of the term may take no step of the net.
        let last_step = self.played.iter().rposition(|played| played.made.steps.total() > 0)?;
        self.played[..=last_step]
            .iter()
            .rposition(|played| played.before.has_the_net_of(&self.reached, &budget))
    }

    /// The net at the start, and after each move.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = &Reached> {
        self.played.iter().map(|played| &played.before).chain([&self.reached])
    }
}
