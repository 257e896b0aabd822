//! What the page shows once the moves are played: the net, and what lies behind and ahead of it.

use serde::Serialize;
use serde_json::{Value, json};

use super::ending::Ending;
use super::moves::Move;
use super::problem::Problem;
use super::reached::Reached;
use super::replay::{Played, Replay};
use super::state::Refusal;
use super::view::{Line, Scene, View};
use super::words;
use crate::answers::some_net::SomeNet;
use crate::answers::subject::semantics_of;
use crate::net::graph::Kind;
use crate::net::{Core, Run};
use crate::{
    Design, Experiment, GenericPoint, Labels, Limit, LinkId, Notation, Options, Outcome, Placement,
    Rule, Steps, logic,
};

const MAX_OFFERS: usize = 40;

#[derive(Default, Serialize)]
pub struct Outlook {
    #[serde(flatten)]
    pub view: View,
    placement: Placement,
    cuts: Vec<Value>,
    offers: Vec<Value>,
    /// Whether the term has no redex at all, not even in a box.
    is_normal: bool,
    /// Those that were made.
    moves: Vec<String>,
    /// The moves that the strategy makes next, and to go to its end.
    next: Option<String>,
    end: Option<String>,
    ending: Option<Ending>,
    history: Vec<Line>,
    frames: Vec<&'static str>,
    partway: bool,
    /// The number of the cut that takes a move further.
    next_cut: Option<u32>,
    diverges: bool,
    repeat: Option<String>,
    principal: Option<String>,
    /// The point and the cost in that, if it has them.
    principal_parts: Option<[String; 2]>,
    unlabelled: Option<&'static str>,
    /// Why the moves stop before their end.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
}

impl Replay<'_> {
    pub fn outlook(&self) -> Result<Outlook, Refusal> {
        let (request, reached, next) = (self.request, &self.reached, self.next_move());
        let mut placement = request.state.placement.clone();
        let (view, unlabelled) =
            self.with_scene(|scene| scene.view(&self.last.sentence, &mut placement));
        let end = Move::End { strong: request.state.strong, order: request.settings.order };
        let has_ended = next.is_none() && !self.last.is_partway();
        let was_asked = request.state.moves.get(self.played.len()) == Some(&end.name(reached));
        let principal = self.principal();
        let offers = self.offers()?;
        let is_normal =
            offers.is_empty() && Move::redexes(reached, true, &request.limits.usual())?.is_empty();
        Ok(Outlook {
            view,
            placement,
            cuts: self.cuts(),
            offers,
            is_normal,
            moves: self.played.iter().map(|played| played.chosen.name(&played.before)).collect(),
            end: next.as_ref().map(|_| end.name(reached)),
            next: next.map(|next| next.name(reached)),
            ending: (has_ended || was_asked).then(|| Ending::of(request, &self.reached, has_ended)),
            history: self.history(),
            frames: self.last.parts.clone(),
            partway: self.last.is_partway(),
            next_cut: self.last.next_cut.map(LinkId::number),
            diverges: self.diverges(),
            repeat: self.repeat(),
            principal: principal
                .as_ref()
                .map(|it| it.as_ref().map_or_else(|&why| why.into(), |it| it.join("   "))),
            principal_parts: principal.and_then(Result::ok),
            unlabelled,
            error: self.refusal.as_ref().map(|refusal| Problem::of(&refusal.note())),
        })
    }

    /// Outer cuts first, and among them e before m.
    fn cuts(&self) -> Vec<Value> {
        let (net, strong) = (&self.reached.net, self.request.is_strong());
        let (mut cuts, graph) = (Vec::from_iter(net.cuts(strong)), net.graph());
        cuts.sort_by_key(|&(cut, rule)| (graph[cut].level.is_some(), rule == Rule::M));
        let entry = |(cut, rule): (LinkId, Rule)| json!({"link": cut.number(), "rule": rule.key(), "move": Move::Cut(cut, rule).name(&self.reached)});
        cuts.into_iter().map(entry).collect()
    }

    fn offers(&self) -> Result<Vec<Value>, Limit> {
        let (request, notation) = (self.request, Notation::Unicode);
        let Some(session) = self.reached.session() else { return Ok(Vec::new()) };
        let offers = session.offers(request.is_strong(), &request.limits.usual())?;
        let entries = offers.into_iter().take(MAX_OFFERS).map(|offer| {
            let (position, rule) = (offer.position, offer.rule.symbol(notation));
            let (text, redex) = request.folding.print(session.term(), notation, Some(position));
            let text = notation.elide(&text[redex.unwrap_or_default()], 50);
            json!({"rule": rule, "position": position, "text": text, "move": Move::Redex(offer).name(&self.reached)})
        });
        Ok(entries.collect())
    }

    /// What is not to be folded: each box that was clicked, and the one that the next cut is in.
    fn opened(&self) -> Vec<LinkId> {
        let (graph, clicked) = (self.last.change.after.graph(), &self.request.state.opened);
        let mut opened = Vec::new();
        for link in graph.link_ids().filter(|link| clicked.contains(&link.identity().to_string())) {
            // By name, a box belongs to no subterm, but what it holds does.
            opened.push(link);
            opened.extend((graph[link].kind == Kind::Bang).then(|| graph.only_premise(link).link));
        }
        let next = self.last.next_cut.or_else(|| match self.next_move() {
            Some(Move::Cut(cut, _)) => Some(cut),
            _ => None,
        });
        opened.extend(next.filter(|&cut| graph.contains(cut) && graph[cut].level.is_some()));
        opened
    }

    /// Runs `show` on the scene, and says why if the labels asked for are missing.
    pub fn with_scene<T>(&self, show: impl FnOnce(Scene) -> T) -> (T, Option<&'static str>) {
        let request = self.request;
        let least = (request.state.labels == "experiment").then(|| self.experiment()).transpose();
        let labels = match &least {
            Ok(Some(least)) => Labels::Experiment(least),
            _ if request.state.labels == "types" => Labels::Formulas,
            _ => Labels::None,
        };
        let scene = Scene {
            reached: &self.reached,
            change: &self.last.change,
            design: Design::new(Notation::Unicode).with_labels(labels),
            folding: &request.folding,
            opened: &self.opened(),
            strong: request.is_strong(),
        };
        (show(scene), least.as_ref().err().copied())
    }

    /// The least one.
    fn experiment(&self) -> Result<Experiment, &'static str> {
        let budget = self.request.limits.usual();
        let least = match &self.reached.net {
            _ if self.last.is_partway() => return Err("The experiment is shown between steps."),
            SomeNet::OfTerm(net) => Experiment::least(&net.0, &budget),
            SomeNet::Plain(net) => {
                let net =
                    semantics_of(net).map_err(|_| "A net with a subnet has no experiment.")?;
                net.least(&budget).map(|least| least.map(|least| least.experiment))
            }
        };
        let least = least.map_err(|_| "No experiment was found for this net within the limits.")?;
        least.ok_or("This net has no experiment, since it diverges.")
    }

    /// After a redex it has the term's own reduct, and after a cut the read-back.
    fn history(&self) -> Vec<Line> {
        let (folding, mut steps) = (&self.request.folding, Steps::default());
        let moves = [None].into_iter().chain(self.played.iter().map(|it| Some(&**it)));
        let line = |(played, after): (Option<&Played>, &Reached)| {
            for &rule in [Rule::M].iter().chain(logic::Net::RULES) {
                steps[rule] += played.map_or(0, |played| played.made.steps[rule]);
            }
            let redex = played.filter(|played| matches!(played.chosen, Move::Redex(_)));
            let text = redex.and_then(|_| after.own_reduct(folding));
            let text = Notation::Unicode
                .elide(&text.unwrap_or_else(|| after.text(folding).to_string()), 60);
            let mirror = redex.map(|played| match played.net_steps() {
                none if none.is_empty() => words::NO_NET_STEP.into(),
                some => some,
            });
            let rule = played.map_or("", |played| played.chosen.symbol());
            let text = [text, String::new(), String::new()];
            Line::new(rule, &mirror.unwrap_or_default(), text, steps, after)
        };
        moves.zip(self.states()).map(line).collect()
    }

    /// Whether a quick run proves it. The page waits for the [`repeat`](Self::repeat) instead.
    fn diverges(&self) -> bool {
        let options =
            Options::new(self.request.limits.quick()).with_strong(self.request.state.strong);
        Run::of(self.reached.net.clone(), &options).finish() == Outcome::Diverges
    }

    /// What it means if the moves have come back to a net.
    fn repeat(&self) -> Option<String> {
        let index = self.repeated()?;
        let when = if index == 0 { "the start".into() } else { format!("move {index}") };
        Some(match self.played[index..].iter().all(|played| played.is_weak()) {
            true if self.reached.session().is_some() => {
                format!("This is the net of {when} again, so it diverges.")
            }
            true => format!("This is the net of {when} again: these steps can go on for ever."),
            false => format!(
                "This is the net of {when} again: these steps inside a box can go on for ever."
            ),
        })
    }

    fn principal(&self) -> Option<Result<[String; 2], &'static str>> {
        let net = self.reached.session()?.net();
        Some(match GenericPoint::principal(net, &self.request.limits.quick()) {
            Ok(Some(point)) => {
                let text = Notation::Unicode.elide(&point.to_string(), 300);
                Ok([text, format!("(cost {})", point.cost())])
            }
            Ok(None) => Err("There is none, since the reduction never ends."),
            Err(_) => Err("A quick look does not tell. The Points view looks further."),
        })
    }
}
