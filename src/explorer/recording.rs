//! Comparisons, recorded for a page that needs no server.

use std::time::Duration;

use serde::Serialize;
use serde_json::json;

use super::film::{Change, Film};
use super::page;
use super::reached::Reached;
use super::view::{Line, Scene, View};
use super::words;
use crate::answers::compare::{Recorder, Recording};
use crate::answers::ending::{how, it_diverges};
use crate::answers::job::Job;
use crate::answers::marked::Marked;
use crate::calculus::Order;
use crate::{
    AnyNet, Budget, Comparison, Design, Folding, Notation, Outcome, Placement, Row, Steps, Term,
};

/// Each state has a picture of its own, so these bound the size of the page and the wait for it.
const MAX_STATES: usize = 200;
const MAX_SMALL_STEPS: usize = 600;
/// The bytes of all the pictures, so that the page can be sent by mail. Small steps get a part.
const MAX_BYTES: usize = 8_500_000;
const MAX_BYTES_OF_SMALL_STEPS: usize = 3_000_000;
const MAX_TIME: Duration = Duration::from_secs(10);

#[derive(Debug)]
struct Runs {
    clock: Clock,
    runs: Vec<Run>,
    room: Room,
}

/// The bytes that are left, for all the runs of a page.
#[derive(Debug)]
struct Room {
    in_all: usize,
    for_small_steps: usize,
}

impl Room {
    /// Takes the room for a state, if there is that much.
    fn take(&mut self, view: &View) -> bool {
        let left = self.in_all.checked_sub(page::bytes_of(view));
        self.in_all = left.unwrap_or(0);
        left.is_some()
    }

    fn take_for_small_step(&mut self, view: &View) -> bool {
        let bytes = page::bytes_of(view);
        let fits = bytes <= self.for_small_steps.min(self.in_all);
        self.for_small_steps = if fits { self.for_small_steps - bytes } else { 0 };
        self.in_all -= if fits { bytes } else { 0 };
        fits
    }
}

type Clock = fn() -> Duration;

#[derive(Debug)]
struct Run {
    title: String,
    folding: Folding,
    strong: bool,
    /// The last net, and where its picture has put things.
    last: Reached,
    placement: Placement,
    /// After each step of the term; and for each, after each elementary rule on the way.
    views: Vec<View>,
    parts: Vec<Vec<Part>>,
    history: Vec<Line>,
    ending: String,
    spent: Duration,
    left_out: u64,
    /// The first step whose small steps are left out, from 1.
    coarse_from: Option<usize>,
}

#[derive(Debug, Serialize)]
struct Part {
    #[serde(flatten)]
    view: View,
    rule: &'static str,
}

impl Recording {
    /// `clock` gives the time since any one moment. A run is recorded for ten seconds at most.
    pub fn new(clock: fn() -> Duration) -> Recording {
        let room = Room { in_all: MAX_BYTES, for_small_steps: MAX_BYTES_OF_SMALL_STEPS };
        Recording(Box::new(Runs { clock, runs: Vec::new(), room }))
    }

    /// The page; `None` if no comparison has started.
    pub fn to_html(&self) -> Option<String> {
        self.0.to_html()
    }
}

impl Recorder for Runs {
    fn to_html(&self) -> Option<String> {
        let run = |run: &Run| json!({"title": run.title, "views": run.views, "parts": run.parts, "history": run.history, "ending": run.ending});
        let runs = Vec::from_iter(self.runs.iter().filter(|run| !run.views.is_empty()).map(run));
        (!runs.is_empty()).then(|| page::recorded(&runs.into()))
    }

    fn start(&mut self, comparison: &mut Comparison<AnyNet>, job: &Job) {
        let mut run = Run {
            title: job.subject().title(job.settings.notation, 80),
            folding: job.folding.clone(),
            strong: job.settings.strong || job.settings.order.is_some_and(Order::is_strong),
            last: comparison.session().into(),
            placement: Placement::default(),
            views: Vec::new(),
            parts: Vec::new(),
            history: Vec::new(),
            ending: String::new(),
            spent: Duration::ZERO,
            left_out: 0,
            coarse_from: None,
        };
        let (redex, reached) = (comparison.next_redex(), run.last.clone());
        if run.add(&reached, &Change::none(&reached.net), "", Vec::new(), &mut self.room) {
            run.note("", "", (&comparison.term(), redex), comparison.steps());
        }
        self.runs.push(run);
    }

    fn step(&mut self, row: &Row, comparison: &Comparison<AnyNet>) {
        self.runs.last_mut().expect("a run has started").step(
            row,
            comparison,
            self.clock,
            &mut self.room,
        );
    }

    fn end(&mut self, outcome: Option<Outcome>, job: &Job) {
        self.runs.last_mut().expect("a run has started").end(outcome, job);
    }
}

impl Run {
    fn step(&mut self, row: &Row, comparison: &Comparison<AnyNet>, clock: Clock, room: &mut Room) {
        let began = clock();
        let has_room = self.left_out == 0
            && (1..MAX_STATES).contains(&self.views.len())
            && self.spent <= MAX_TIME;
        let Some(Ok(film)) =
            has_room.then(|| Film::of(&self.last.net, &row.cuts, &Budget::unlimited()))
        else {
            self.left_out += 1;
            return;
        };
        let (reached, mut parts, mut placement) =
            (Reached::from(comparison.session()), Vec::new(), self.placement.clone());
        let small_steps = self.parts.iter().map(Vec::len).sum::<usize>() + film.frames.len();
        if self.coarse_from.is_none() && small_steps <= MAX_SMALL_STEPS {
            for (index, frame) in
                film.frames.iter().enumerate().take_while(|_| clock() - began < MAX_TIME)
            {
                let change = film.change(index, index + 1);
                let view = self.scene(&reached, &change).view(&frame.sentence, &mut placement);
                if !room.take_for_small_step(&view) {
                    break;
                }
                parts.push(Part { view, rule: frame.rule });
            }
        }
        let sentences: Vec<&str> = film.steps.iter().map(|step| &*step.sentence).collect();
        let sentence =
            if sentences.is_empty() { words::ALREADY_TAKEN.into() } else { sentences.join(" ") };
        if parts.len() < film.frames.len() {
            parts.clear();
            self.coarse_from.get_or_insert(self.views.len());
        }
        if !self.add(&reached, &film.change(0, film.frames.len()), &sentence, parts, room) {
            self.left_out += 1;
            return;
        }

        let steps = Some(row.net_steps())
            .filter(|steps| !steps.is_empty())
            .unwrap_or(words::NO_NET_STEP.into());
        let mirror = format!("{steps} {}", if row.agrees { "✓" } else { "✗" });
        let rule = row.rule.map_or("open", |rule| rule.symbol(Notation::Unicode));
        self.note(rule, &mirror, (&row.term, row.next_redex), comparison.steps());
        self.spent += clock() - began;
    }

    fn end(&mut self, outcome: Option<Outcome>, job: &Job) {
        let order = job.settings.order;
        self.ending = match outcome {
            Some(Outcome::Normal) if order.is_some() => "This order has no step left.".into(),
            Some(Outcome::Normal) => "Term and net end in normal forms.".into(),
            Some(Outcome::Diverges) => {
                format!("The term {}, so {}.", how(None, job), it_diverges(order))
            }
            Some(Outcome::Limit(limit)) => format!("The run stopped at {limit}."),
            None => "The net is not that of the term: a mismatch.".into(),
        };
        if self.views.is_empty() {
            return job.note("the page has no room for this run, which is left out".into());
        }
        if let Some(step) = self.coarse_from.filter(|&step| step < self.views.len()) {
            self.ending =
                format!("Small steps are on this page up to step {}. {}", step - 1, self.ending);
            job.note(format!("the page has the small steps of the first {} steps only", step - 1));
        }
        if self.left_out > 0 {
            self.ending =
                format!("{} more steps are not on this page. {}", self.left_out, self.ending);
            job.note(format!(
                "the page holds the first {} states of a longer run",
                self.views.len()
            ));
        }
    }

    fn scene<'a>(&'a self, reached: &'a Reached, change: &'a Change) -> Scene<'a> {
        Scene {
            reached,
            change,
            design: Design::new(Notation::Unicode),
            folding: &self.folding,
            opened: &[],
            strong: self.strong,
        }
    }

    /// False if there is no room for it.
    fn add(
        &mut self,
        reached: &Reached,
        change: &Change,
        sentence: &str,
        parts: Vec<Part>,
        room: &mut Room,
    ) -> bool {
        let mut placement = std::mem::take(&mut self.placement);
        let view = self.scene(reached, change).view(sentence, &mut placement);
        if !room.take(&view) {
            return false;
        }
        (self.placement, self.last) = (placement, reached.clone());
        self.views.push(view);
        self.parts.push(parts);
        true
    }

    fn note(
        &mut self,
        rule: &'static str,
        mirror: &str,
        (term, redex): (&Term, Option<usize>),
        steps: Steps,
    ) {
        let text = Marked::new(term, redex, Notation::Unicode, &self.folding, Some(120)).0;
        self.history.push(Line::new(rule, mirror, text, steps, &self.last));
    }
}
