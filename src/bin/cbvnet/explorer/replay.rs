//! Answering the live page: its moves are played again from the source.
//!
//! This file and `view.rs` use the library alone, and nothing of the command.

use cbvnet::{
    AnyNet, Budget, Diagnostic, Experiment, FireError, Format, Labels, Limit, LinkId, Notation,
    Offer, Options, Outcome, Reader, Rule, Session, Translation,
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::view::{self, Drawing};

const MAX_MOVES: usize = 500;
const MAX_OFFERS: usize = 40;
/// The work of printing one node of a term for the history.
const PRINT_NODE: usize = 20;

fn budget() -> Budget {
    Budget::unlimited().with_steps(5000).with_size(20_000).with_work(60_000_000)
}

/// Everything that the page's URL holds.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct State {
    source: String,
    /// Which of the source's terms.
    index: usize,
    /// `c12` fires the cut numbered 12; `beta_v@3` contracts that redex at position 3.
    moves: Vec<String>,
    /// If not 0, the last move is shown only this far.
    frame: usize,
    strong: bool,
    labels: String,
    /// `cbn`, or else by value.
    translation: String,
    /// The format of the link. That of 1 was not written down, and only matters with moves.
    format: Option<u32>,
}

/// With the definitions that the page's source can use.
pub struct Readers {
    pub current: Reader,
    /// For links of format 1, whose moves are those of the term as it was read then.
    pub first: Reader,
}

impl State {
    fn translation(&self) -> Result<Translation, Refusal> {
        match self.translation.as_str() {
            "" => Ok(Translation::ByValue),
            key => Translation::from_key(key)
                .ok_or(Refusal::Other("This link names an unknown translation.".into())),
        }
    }

    /// The labels that any state can have.
    fn formulas(&self) -> Labels<'static> {
        if self.labels == "types" { Labels::Formulas } else { Labels::None }
    }

    fn reader(&self, readers: &Readers) -> Result<Reader, Refusal> {
        match self.format {
            None if self.moves.is_empty() => Ok(readers.current.clone()),
            None | Some(1) => Ok(readers.first.clone()),
            Some(2) => Ok(readers.current.clone()),
            Some(format) => Err(Refusal::Other(format!(
                "This link is in format {format}, and needs a later release of cbvnet."
            ))),
        }
    }
}

/// Why there is nothing to show.
pub enum Refusal {
    Source(Diagnostic),
    Other(String),
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Refusal {
        Refusal::Other(format!(
            "This passes {limit} that the explorer has. The command line goes further."
        ))
    }
}

impl From<FireError> for Refusal {
    fn from(error: FireError) -> Refusal {
        match error {
            FireError::Limit(limit) => limit.into(),
            _ => Refusal::Other(format!("This step failed: {error}.")),
        }
    }
}

impl Refusal {
    pub fn to_json(&self) -> Value {
        match self {
            Refusal::Source(diagnostic) => json!({"error": diagnostic_json(diagnostic)}),
            Refusal::Other(message) => json!({"error": {"message": message}}),
        }
    }
}

fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    let place = diagnostic.place().map(|place| {
        let text = [
            &place.excerpt[..place.span.start],
            &place.excerpt[place.span.clone()],
            &place.excerpt[place.span.end..],
        ];
        json!({"line": place.line, "column": place.column, "text": text})
    });
    json!({"message": diagnostic.message(), "hint": diagnostic.hint(), "place": place})
}

pub struct Replay<'s> {
    state: &'s State,
    titles: Vec<String>,
    notes: Vec<Diagnostic>,
    session: Session<AnyNet>,
    history: Vec<Value>,
    /// The parts of the last move, by name: elementary rules, or the net steps that mirror a redex.
    frames: Vec<&'static str>,
    /// The state after `state.frame` of them, unless that is all of them.
    partway: Option<Drawing>,
}

impl<'s> Replay<'s> {
    pub fn new(readers: &Readers, state: &'s State) -> Result<Replay<'s>, Refusal> {
        if state.moves.len() > MAX_MOVES {
            return Err(Limit::Steps(MAX_MOVES as u64).into());
        }
        let mut reader = state.reader(readers)?;
        let entries = reader.read(&state.source).map_err(Refusal::Source)?;
        let entry = entries.get(state.index).or(entries.first());
        let entry = entry.ok_or(Refusal::Other(
            "There is no term here yet. Write one on a line of its own.".into(),
        ))?;
        let (budget, notes) = (budget(), reader.take_notes());
        let titles = entries
            .iter()
            .take(100)
            .map(|entry| Notation::Unicode.elide(&entry.text, 40))
            .collect();
        let session = Session::by(state.translation()?, &entry.term, &budget)?;
        let mut replay = Replay {
            state,
            titles,
            notes,
            session,
            history: Vec::new(),
            frames: Vec::new(),
            partway: None,
        };
        replay.record("", "", &budget)?;
        for (index, name) in state.moves.iter().enumerate() {
            let wanted = if index + 1 == state.moves.len() { state.frame } else { 0 };
            replay.play(name, wanted, &budget)?;
        }
        Ok(replay)
    }

    fn play(&mut self, name: &str, wanted_frame: usize, budget: &Budget) -> Result<(), Refusal> {
        let (mut frames, mut partway) = (Vec::new(), None);
        let labels = self.state.formulas();
        let cut = self.session.net().cuts(true).find(|&(cut, _)| cut_move(cut) == name);
        if let Some((cut, _)) = cut {
            let rule = self.session.try_fire(cut, budget, |rule, state| {
                frames.push(rule.key());
                if frames.len() == wanted_frame {
                    partway = state.map(|state| Drawing::of(&state, labels));
                }
            })?;
            self.record(rule.key(), "", budget)?;
        } else {
            let offer = self
                .session
                .offers(true, budget)?
                .into_iter()
                .find(|offer| offer_move(offer) == name);
            let offer =
                offer.ok_or(Refusal::Other("The steps in this URL do not fit its term.".into()))?;
            let fired = self.session.accept(&offer, budget, |rule, net| {
                frames.push(rule.key());
                if frames.len() == wanted_frame {
                    partway = Some(Drawing::of(net, labels));
                }
            })?;
            if !fired {
                return Err(Refusal::Other(
                    "The net did not follow this step. Please report it.".into(),
                ));
            }
            let mirror = if frames.is_empty() { "no net step".into() } else { frames.join(" ") };
            self.record(offer.rule.symbol(Notation::Unicode), &mirror, budget)?;
        }
        self.partway = partway.filter(|_| wanted_frame < frames.len());
        self.frames = frames;
        Ok(())
    }

    fn record(&mut self, rule: &str, mirror: &str, budget: &Budget) -> Result<(), Limit> {
        budget.spend(PRINT_NODE * self.session.term().size())?;
        let text = [
            Notation::Unicode.elide(&self.session.term().to_string(), 60),
            String::new(),
            String::new(),
        ];
        self.history.push(view::line(rule, mirror, text, self.session.steps()));
        Ok(())
    }

    /// Runs `draw` on what is shown, and says why if the labels asked for are missing.
    fn with_drawing<T>(&self, draw: impl FnOnce(&Drawing) -> T) -> (T, Option<&'static str>) {
        let (net, has_experiment) = (self.session.net(), self.state.labels == "experiment");
        if let Some(partway) = &self.partway {
            return (
                draw(partway),
                has_experiment.then_some("The experiment is shown between steps."),
            );
        }
        if !has_experiment {
            return (draw(&Drawing::of(net, self.state.formulas())), None);
        }
        let unlabelled = match net.by_value().map(|net| Experiment::least(net, &budget())) {
            Some(Ok(Some(least))) => {
                return (draw(&Drawing::of(net, Labels::Experiment(&least))), None);
            }
            Some(Ok(None)) => "This net diverges, so it has no experiment.",
            Some(Err(_)) => "No experiment was found within the explorer's limits.",
            None => "Experiments are by value only.",
        };
        (draw(&Drawing::of(net, Labels::None)), Some(unlabelled))
    }

    pub fn view(&self) -> Result<Value, Refusal> {
        let (session, strong) = (&self.session, self.state.strong);
        let (mut view, unlabelled) = self.with_drawing(|drawing| view::view(session, drawing));
        // Outer cuts first, and among them e before m, as the default strategy has it.
        let outer: Vec<_> = session.net().cuts(false).collect();
        let mut cuts: Vec<_> = session.net().cuts(strong).collect();
        cuts.sort_by_key(|cut| {
            (
                outer.binary_search_by_key(&cut.0.number(), |(link, _)| link.number()).is_err(),
                cut.1 == Rule::M,
            )
        });
        let cut = |&(cut, rule): &(LinkId, Rule)| json!({"link": cut.number(), "rule": rule.key(), "move": cut_move(cut)});
        let printed = session.term().print(Notation::Unicode);
        let offer = |offer: &Offer| {
            let text =
                Notation::Unicode.elide(&printed.text[printed.spans[offer.position].clone()], 50);
            json!({"rule": offer.rule.symbol(Notation::Unicode), "position": offer.position, "text": text, "move": offer_move(offer)})
        };
        view["cuts"] = cuts.iter().map(cut).collect();
        view["offers"] =
            session.offers(strong, &budget())?.iter().take(MAX_OFFERS).map(offer).collect();
        view["history"] = self.history.clone().into();
        view["frames"] = self.frames.clone().into();
        view["partway"] = self.partway.is_some().into();
        view["diverges"] = diverges(session.net(), strong).into();
        view["unlabelled"] = unlabelled.into();
        view["titles"] = self.titles.clone().into();
        view["notes"] = self.notes.iter().map(diagnostic_json).collect();
        Ok(view)
    }

    pub fn export(&self, format: &str) -> Result<Vec<u8>, Refusal> {
        let format = match format {
            "dot" => Format::Dot,
            "svg" => Format::Svg,
            "tikz" | "tex" => Format::Tikz,
            "json" if self.partway.is_some() => {
                let message = "Finish the step first: a state inside one cannot be stored.";
                return Err(Refusal::Other(message.into()));
            }
            "json" => return Ok(self.session.net().to_json().into_bytes()),
            _ => return Err(Refusal::Other("There is no such format.".into())),
        };
        let (drawn, _) = self.with_drawing(|drawing| drawing.render(format));
        drawn.map_err(Refusal::Other)
    }
}

fn cut_move(cut: LinkId) -> String {
    format!("c{}", cut.number())
}

fn offer_move(offer: &Offer) -> String {
    format!("{}@{}", offer.rule.key(), offer.position)
}

/// Whether a quick run proves it.
fn diverges(net: &AnyNet, strong: bool) -> bool {
    net.clone().run(&Options::new(budget().with_work(200_000)).with_strong(strong)).finish()
        == Outcome::Diverges
}
