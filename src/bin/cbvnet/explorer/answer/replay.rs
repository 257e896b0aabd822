//! Playing the moves of a state, and what then lies ahead.

use cbvnet::{
    AnyNet, Budget, Diagnostic, Entry, Experiment, Folding, Format, Kind, Labels, Limit, LinkId,
    LinkView, Notation, Offer, Options, Outcome, Principal, Rule, Session, Walk,
};
use serde_json::{Value, json};

use super::film::{Change, Film};
use super::state::{Readers, Refusal, State, diagnostic_json};
use super::view::{self, Scene, undrawn};

const MAX_MOVES: usize = 500;
const MAX_OFFERS: usize = 40;
/// The work of printing one node of a term for the history.
const PRINT_NODE: usize = 20;

fn budget() -> Budget {
    Budget::unlimited().with_steps(5000).with_size(20_000).with_work(60_000_000)
}

/// For what is worked out at each step without being asked for.
fn quick_budget() -> Budget {
    budget().with_work(400_000)
}

pub struct Replay<'s> {
    state: &'s State,
    entry: Entry,
    folding: Folding,
    titles: Vec<String>,
    notes: Vec<Diagnostic>,
    session: Session<AnyNet>,
    history: Vec<Value>,
    /// The net before each move, and whether that move stayed outside all boxes.
    earlier: Vec<(AnyNet, bool)>,
    last: LastMove,
}

/// What is shown of the last move.
struct LastMove {
    /// Its parts, by name: elementary rules, or the net steps that mirror a redex.
    parts: Vec<&'static str>,
    is_partway: bool,
    change: Change,
    sentence: String,
}

impl<'s> Replay<'s> {
    pub fn new(readers: &Readers, state: &'s State) -> Result<Replay<'s>, Refusal> {
        if state.moves.len() > MAX_MOVES {
            return Err(Limit::Steps(MAX_MOVES as u64).into());
        }
        let mut reader = state.reader(readers)?;
        let entries = reader.read(&state.source).map_err(Refusal::Source)?;
        let entry = entries.get(state.index).or(entries.first()).cloned();
        let entry = entry.ok_or(Refusal::Other(
            "There is no term here yet. Write one on a line of its own.".into(),
        ))?;
        let (budget, titles) = (budget(), entries.iter().take(100));
        let session = Session::by(state.translation()?, &entry.term, &budget)?;
        let change = Change::none(session.net());
        let mut replay = Replay {
            state,
            folding: if state.fold { reader.folding(Some(&entry)) } else { Folding::default() },
            entry,
            titles: titles.map(|entry| Notation::Unicode.elide(&entry.text, 40)).collect(),
            notes: reader.take_notes(),
            session,
            history: Vec::new(),
            earlier: Vec::new(),
            last: LastMove {
                parts: Vec::new(),
                is_partway: false,
                change,
                sentence: String::new(),
            },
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
        let mirror = if steps.is_empty() { "no net step".into() } else { steps.join(" ") };
        self.record(offer.rule.symbol(Notation::Unicode), &mirror, budget)?;
        Ok((cuts, true))
    }

    fn record(&mut self, rule: &str, mirror: &str, budget: &Budget) -> Result<(), Limit> {
        budget.spend(PRINT_NODE * self.session.term().size())?;
        let (text, _) = self.folding.print(self.session.term(), Notation::Unicode, None);
        let text = [Notation::Unicode.elide(&text, 60), String::new(), String::new()];
        self.history.push(view::line(rule, mirror, text, self.session.steps()));
        Ok(())
    }

    /// Outer cuts first, and among them e before m, as the default strategy has it.
    fn cuts(&self) -> Vec<(LinkId, Rule)> {
        let net = self.session.net();
        let mut cuts: Vec<_> = net.cuts(self.state.strong).collect();
        let is_inside = |cut| net.link(cut).is_some_and(|cut| cut.enclosing_box().is_some());
        cuts.sort_by_key(|&(cut, rule)| (is_inside(cut), rule == Rule::M));
        cuts
    }

    /// What is not to be folded: each box that was clicked, and the one that the next cut is in.
    fn opened(&self) -> Vec<LinkId> {
        let state = &self.last.change.after;
        let is_clicked =
            |link: &LinkView| self.state.opened.contains(&link.id().identity().to_string());
        let mut opened = Vec::new();
        for link in state.links().filter(is_clicked) {
            // By name, a box belongs to no subterm, but what it holds does.
            opened.push(link.id());
            opened.extend(
                link.premises().filter(|_| link.kind() == Kind::Bang).map(|wire| wire.link),
            );
        }
        let is_inside =
            |cut: &LinkId| state.link(*cut).is_some_and(|cut| cut.enclosing_box().is_some());
        opened.extend(self.cuts().first().map(|&(cut, _)| cut).filter(is_inside));
        opened
    }

    /// Runs `show` on the scene, and says why if the labels asked for are missing.
    fn with_scene<T>(&self, show: impl FnOnce(&Scene) -> T) -> (T, Option<&'static str>) {
        let least = match self.session.net().by_value() {
            _ if self.state.labels != "experiment" => Ok(None),
            None => Err("Experiments are by value only."),
            Some(_) if self.last.is_partway => Err("The experiment is shown between steps."),
            Some(net) => match Experiment::least(net, &budget()) {
                Ok(Some(least)) => Ok(Some(least)),
                _ => Err("No experiment was found for this net."),
            },
        };
        let labels = match &least {
            Ok(Some(least)) => Labels::Experiment(least),
            _ if self.state.labels == "types" => Labels::Formulas,
            _ => Labels::None,
        };
        let (session, change, opened) = (&self.session, &self.last.change, &self.opened());
        let scene = Scene {
            session,
            change,
            labels,
            folding: &self.folding,
            opened,
            strong: self.state.strong,
        };
        (show(&scene), least.as_ref().err().copied())
    }

    pub fn view(&self) -> Result<Value, Refusal> {
        let mut placement = self.state.placement.clone();
        let (mut view, unlabelled) =
            self.with_scene(|scene| scene.view(&self.last.sentence, &mut placement));
        let cut = |(cut, rule): (LinkId, Rule)| json!({"link": cut.number(), "rule": rule.key(), "move": cut_move(cut)});
        view["placement"] = json!(placement);
        view["cuts"] = self.cuts().into_iter().map(cut).collect();
        view["offers"] = self.offers()?.into();
        view["history"] = self.history.clone().into();
        view["frames"] = self.last.parts.clone().into();
        view["partway"] = self.last.is_partway.into();
        view["diverges"] = self.diverges().into();
        view["repeat"] = self.repeat().into();
        view["principal"] = self.principal().into();
        view["unlabelled"] = unlabelled.into();
        view["titles"] = self.titles.clone().into();
        view["notes"] = self.notes.iter().map(diagnostic_json).collect();
        let read_as = self.entry.reading_was_chosen.then(|| self.entry.term.to_string());
        view["read_as"] = read_as.map(|text| Notation::Unicode.elide(&text, 300)).into();
        view["free"] = self.entry.free_words().iter().take(8).map(ToString::to_string).collect();
        Ok(view)
    }

    fn offers(&self) -> Result<Vec<Value>, Limit> {
        let offer = |offer: &Offer| {
            let (text, redex) =
                self.folding.print(self.session.term(), Notation::Unicode, Some(offer.position));
            let text = Notation::Unicode.elide(&text[redex.unwrap_or_default()], 50);
            json!({"rule": offer.rule.symbol(Notation::Unicode), "position": offer.position, "text": text, "move": offer_move(offer)})
        };
        Ok(self
            .session
            .offers(self.state.strong, &budget())?
            .iter()
            .take(MAX_OFFERS)
            .map(offer)
            .collect())
    }

    /// Whether a quick run proves it. The page waits for the [`repeat`](Self::repeat) instead.
    fn diverges(&self) -> bool {
        let options = Options::new(quick_budget()).with_strong(self.state.strong);
        self.session.net().clone().run(&options).finish() == Outcome::Diverges
    }

    /// What it means if the moves have come back to a net.
    fn repeat(&self) -> Option<String> {
        let (net, budget) = (self.session.net(), budget());
        // A step of the term may take no step of the net.
        let counts = |index: usize| [&self.history[index]["m"], &self.history[index]["e"]];
        let is_same = |&index: &usize| {
            let (old, _) = &self.earlier[index];
            counts(index) != counts(self.earlier.len())
                && old.size() == net.size()
                && old.try_is_isomorphic(net, &budget) == Ok(true)
        };
        let index = (0..self.earlier.len()).rev().find(is_same)?;
        let when = if index == 0 { "the start".into() } else { format!("move {index}") };
        Some(match self.earlier[index..].iter().all(|(_, is_weak)| *is_weak) {
            true => format!("This is the net of {when} again, so it diverges."),
            false => format!(
                "This is the net of {when} again: these steps inside a box can go on for ever."
            ),
        })
    }

    fn principal(&self) -> String {
        let Some(net) = self.session.net().by_value() else {
            return "Points are by value only.".into();
        };
        match Principal::of(net, &quick_budget()) {
            Ok(Some(principal)) => {
                let point = principal.point();
                format!(
                    "{}   (cost {})",
                    Notation::Unicode.elide(&point.to_string(), 300),
                    point.cost()
                )
            }
            _ => "None was found.".into(),
        }
    }

    pub fn export(&self, format: &str) -> Result<String, Refusal> {
        let format = match format {
            "dot" => Format::Dot,
            "svg" => Format::Svg,
            "tikz" | "tex" => Format::Tikz,
            "json" if self.last.is_partway => {
                return Err(Refusal::Other(
                    "Finish the step first: a state inside one cannot be stored.".into(),
                ));
            }
            "json" => return Ok(self.session.net().to_json()),
            _ => return Err(Refusal::Other("There is no such format.".into())),
        };
        let (bytes, _) = self.with_scene(|scene| {
            scene.picture(format == Format::Dot)?.render(format).map_err(undrawn)
        });
        Ok(String::from_utf8_lossy(&bytes.map_err(Refusal::Other)?).into_owned())
    }
}

impl LastMove {
    fn of(film: &Film, is_offer: bool, state: &State) -> LastMove {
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
            [] => (0, "The net has already taken this step.", 0),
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

fn cut_move(cut: LinkId) -> String {
    format!("c{}", cut.number())
}

fn offer_move(offer: &Offer) -> String {
    format!("{}@{}", offer.rule.key(), offer.position)
}
