//! Comparisons, recorded for a page that needs no server.

use std::time::Duration;

use serde_json::{Value, json};

use super::film::{Change, Film};
use super::page::{VIEWER_SCRIPT, html};
use super::view::{Line, Scene};
use super::words;
use crate::answers::ending::it_diverges;
use crate::answers::job::Job;
use crate::answers::marked::Marked;
use crate::calculus::Order;
use crate::{
    AnyNet, Budget, Comparison, Folding, Labels, Notation, Outcome, Placement, Row, Session, Term,
};

/// Each state has a picture of its own, so these bound the size of the page and the wait for it.
const MAX_STATES: usize = 200;
const MAX_SMALL_STEPS: usize = 600;
const MAX_TIME: Duration = Duration::from_secs(10);

/// Comparisons, for a page that steps through them and needs no server.
#[derive(Debug)]
pub struct Recording {
    clock: Clock,
    runs: Vec<Run>,
}

type Clock = fn() -> Duration;

#[derive(Debug)]
pub struct Run {
    clock: Clock,
    title: String,
    folding: Folding,
    strong: bool,
    /// The last net, and where its picture has put things.
    net: AnyNet,
    placement: Placement,
    /// After each step of the term; and for each, after each elementary rule on the way.
    views: Vec<Value>,
    parts: Vec<Vec<Value>>,
    history: Vec<Line>,
    ending: String,
    spent: Duration,
    left_out: u64,
}

impl Recording {
    /// `clock` gives the time since any one moment. A run is recorded for ten seconds at most.
    pub fn new(clock: fn() -> Duration) -> Recording {
        Recording { clock, runs: Vec::new() }
    }

    /// The page; `None` if no comparison has started.
    pub fn to_html(&self) -> Option<String> {
        let run = |run: &Run| json!({"title": run.title, "views": run.views, "parts": run.parts, "history": run.history, "ending": run.ending});
        let script =
            format!("<script>\n{VIEWER_SCRIPT}{}</script>", include_str!("page/recorded.js"));
        (!self.runs.is_empty())
            .then(|| html("recorded", &self.runs.iter().map(run).collect(), &script))
    }

    pub(in crate::answers) fn start(
        &mut self,
        comparison: &mut Comparison<AnyNet>,
        job: &Job,
    ) -> &mut Run {
        let mut run = Run {
            clock: self.clock,
            title: job.subject().title(job.settings.notation, 80),
            folding: job.folding.clone(),
            strong: job.settings.strong || job.settings.order.is_some_and(Order::is_strong),
            net: comparison.net().clone(),
            placement: Placement::default(),
            views: Vec::new(),
            parts: Vec::new(),
            history: Vec::new(),
            ending: String::new(),
            spent: Duration::ZERO,
            left_out: 0,
        };
        let (redex, session) = (comparison.next_redex(), comparison.session());
        run.add(&session, &Change::none(session.net()), "", Vec::new());
        run.note("", "", (&comparison.term(), redex), &session);
        self.runs.push_mut(run)
    }
}

impl Run {
    pub fn step(&mut self, row: &Row, comparison: &Comparison<AnyNet>) {
        let (clock, began) = (self.clock, (self.clock)());
        let has_room =
            self.left_out == 0 && self.views.len() < MAX_STATES && self.spent <= MAX_TIME;
        let Some(Ok(film)) = has_room.then(|| Film::of(&self.net, &row.cuts, &Budget::unlimited()))
        else {
            self.left_out += 1;
            return;
        };
        let (session, mut parts, mut placement) =
            (comparison.session(), Vec::new(), self.placement.clone());
        if self.parts.iter().map(Vec::len).sum::<usize>() + film.frames.len() <= MAX_SMALL_STEPS {
            for (index, frame) in
                film.frames.iter().enumerate().take_while(|_| clock() - began < MAX_TIME)
            {
                let mut part = self
                    .scene(&session, &film.change(index, index + 1))
                    .view(&frame.sentence, &mut placement);
                part["rule"] = frame.rule.key().into();
                parts.push(part);
            }
        }
        let sentences: Vec<&str> = film.steps.iter().map(|step| &*step.sentence).collect();
        let sentence =
            if sentences.is_empty() { words::ALREADY_TAKEN.into() } else { sentences.join(" ") };
        if parts.len() < film.frames.len() {
            parts.clear();
        }
        self.add(&session, &film.change(0, film.frames.len()), &sentence, parts);

        let steps = Some(row.net_steps())
            .filter(|steps| !steps.is_empty())
            .unwrap_or(words::NO_NET_STEP.into());
        let mirror = format!("{steps} {}", if row.agrees { "✓" } else { "✗" });
        let rule = row.rule.map_or("open", |rule| rule.symbol(Notation::Unicode));
        self.note(rule, &mirror, (&row.term, row.next_redex), &session);
        self.spent += clock() - began;
    }

    /// `None` is a mismatch.
    pub fn end(&mut self, outcome: Option<Outcome>, job: &Job) {
        let order = job.settings.order;
        self.ending = match outcome {
            Some(Outcome::Normal) if order.is_some() => "This order has no step left.".into(),
            Some(Outcome::Normal) => "Term and net end in normal forms.".into(),
            Some(Outcome::Diverges) => format!("The term repeats, so {}.", it_diverges(order)),
            Some(Outcome::Limit(limit)) => format!("The run stopped at {limit}."),
            None => "The net is not that of the term: a mismatch.".into(),
        };
        if self.left_out > 0 {
            self.ending =
                format!("{} more steps are not on this page. {}", self.left_out, self.ending);
            job.note(format!(
                "the page holds the first {} states of a longer run",
                self.views.len()
            ));
        }
    }

    fn scene<'a>(&'a self, session: &'a Session<AnyNet>, change: &'a Change) -> Scene<'a> {
        Scene {
            session,
            change,
            labels: Labels::None,
            folding: &self.folding,
            opened: &[],
            strong: self.strong,
        }
    }

    fn add(
        &mut self,
        session: &Session<AnyNet>,
        change: &Change,
        sentence: &str,
        parts: Vec<Value>,
    ) {
        let mut placement = std::mem::take(&mut self.placement);
        let view = self.scene(session, change).view(sentence, &mut placement);
        (self.placement, self.net) = (placement, session.net().clone());
        self.views.push(view);
        self.parts.push(parts);
    }

    fn note(
        &mut self,
        rule: &'static str,
        mirror: &str,
        (term, redex): (&Term, Option<usize>),
        session: &Session<AnyNet>,
    ) {
        let text = Marked::new(term, redex, Notation::Unicode, &self.folding, Some(120)).0;
        self.history.push(Line::new(rule, mirror, text, session.steps()));
    }
}
