//! What the page shows once the moves are played: the net, and what lies ahead of it.

use crate::{
    Budget, Experiment, Format, GenericPoint, Kind, Labels, Limit, LinkId, LinkView, Notation,
    Offer, Options, Outcome, Rule, Walk,
};
use serde_json::{Value, json};

use super::replay::{Replay, cut_move, offer_move};
use super::state::{Refusal, diagnostic_json};
use super::view::{Scene, undrawn};

const MAX_OFFERS: usize = 40;

impl Replay<'_> {
    /// For what is worked out at each step without being asked for.
    fn quick_budget(&self) -> Budget {
        self.budget().with_work(400_000)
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
        let least = match &self.session.net().0 {
            _ if self.state.labels != "experiment" => Ok(None),
            _ if self.last.is_partway => Err("The experiment is shown between steps."),
            net => match Experiment::least(net, &self.budget()) {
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
        view["history"] = json!(self.history);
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
            .offers(self.state.strong, &self.budget())?
            .iter()
            .take(MAX_OFFERS)
            .map(offer)
            .collect())
    }

    /// Whether a quick run proves it. The page waits for the [`repeat`](Self::repeat) instead.
    fn diverges(&self) -> bool {
        let options = Options::new(self.quick_budget()).with_strong(self.state.strong);
        self.session.net().clone().run(&options).finish() == Outcome::Diverges
    }

    /// What it means if the moves have come back to a net.
    fn repeat(&self) -> Option<String> {
        let (net, budget) = (self.session.net(), self.budget());
        // A step of the term may take no step of the net.
        let counts = |index: usize| (self.history[index].m, self.history[index].e);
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
        match GenericPoint::principal(self.session.net(), &self.quick_budget()) {
            Ok(Some(point)) => {
                format!(
                    "{}   (cost {})",
                    Notation::Unicode.elide(&point.to_string(), 300),
                    point.cost()
                )
            }
            Ok(None) => "There is none, since the reduction repeats.".into(),
            Err(_) => "None was found within the limits.".into(),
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
