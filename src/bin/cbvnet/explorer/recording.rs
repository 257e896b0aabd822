//! Comparisons, recorded for a page that needs no server.

use std::time::{Duration, Instant};

use cbvnet::{
    AnyNet, Budget, Comparison, Folding, Labels, Notation, Order, Outcome, Placement, Row, Session,
    Term,
};
use serde_json::{Value, json};

use super::answer::film::{Change, Film};
use super::answer::view::{self, Scene};
use super::answer::words;
use super::page::{VIEWER_SCRIPT, html};
use crate::marked::Marked;
use crate::report;
use crate::wording::it_diverges;

/// Each state has a picture of its own, so these bound the size of the page and the wait for it.
const MAX_STATES: usize = 200;
const MAX_SMALL_STEPS: usize = 600;
const MAX_TIME: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Recording {
    runs: Vec<Run>,
}

struct Run {
    title: String,
    folding: Folding,
    strong: bool,
    /// The last net, and where its picture has put things.
    net: AnyNet,
    placement: Placement,
    /// After each step of the term; and for each, after each elementary rule on the way.
    views: Vec<Value>,
    parts: Vec<Vec<Value>>,
    history: Vec<Value>,
    ending: String,
    spent: Duration,
    left_out: u64,
}

impl Recording {
    pub fn start(
        &mut self,
        title: &str,
        folding: &Folding,
        strong: bool,
        comparison: &mut Comparison<AnyNet>,
    ) {
        let (placement, views, parts, history, ending, spent, left_out) = Default::default();
        let (title, folding, net) = (title.to_owned(), folding.clone(), comparison.net().clone());
        let mut run = Run {
            title,
            folding,
            strong,
            net,
            placement,
            views,
            parts,
            history,
            ending,
            spent,
            left_out,
        };
        let (redex, session) = (comparison.next_redex(), comparison.session());
        run.add(&session, &Change::none(session.net()), "", Vec::new());
        run.note("", "", (&comparison.term(), redex), &session);
        self.runs.push(run);
    }

    pub fn step(&mut self, row: &Row, comparison: &Comparison<AnyNet>) {
        let (run, began) = (self.runs.last_mut().expect("a run was started"), Instant::now());
        let has_room = run.left_out == 0 && run.views.len() < MAX_STATES && run.spent <= MAX_TIME;
        let Some(Ok(film)) = has_room.then(|| Film::of(&run.net, &row.cuts, &Budget::unlimited()))
        else {
            run.left_out += 1;
            return;
        };
        let (session, mut parts, mut placement) =
            (comparison.session(), Vec::new(), run.placement.clone());
        if run.parts.iter().map(Vec::len).sum::<usize>() + film.frames.len() <= MAX_SMALL_STEPS {
            for (index, frame) in
                film.frames.iter().enumerate().take_while(|_| began.elapsed() < MAX_TIME)
            {
                let mut part = run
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
        run.add(&session, &film.change(0, film.frames.len()), &sentence, parts);

        let steps = Some(row.net_steps())
            .filter(|steps| !steps.is_empty())
            .unwrap_or(words::NO_NET_STEP.into());
        let mirror = format!("{steps} {}", if row.agrees { "✓" } else { "✗" });
        let rule = row.rule.map_or("open", |rule| rule.symbol(Notation::Unicode));
        run.note(rule, &mirror, (&row.term, row.next_redex), &session);
        run.spent += began.elapsed();
    }

    /// `None` is a mismatch.
    pub fn end(&mut self, outcome: Option<Outcome>, order: Option<Order>) {
        let run = self.runs.last_mut().expect("a run was started");
        run.ending = match outcome {
            Some(Outcome::Normal) if order.is_some() => "This order has no step left.".into(),
            Some(Outcome::Normal) => "Term and net end in normal forms.".into(),
            Some(Outcome::Diverges) => format!("The term repeats, so {}.", it_diverges(order)),
            Some(Outcome::Limit(limit)) => format!("The run stopped at {limit}."),
            None => "The net is not that of the term: a mismatch.".into(),
        };
        if run.left_out > 0 {
            run.ending =
                format!("{} more steps are not on this page. {}", run.left_out, run.ending);
            report::note(format!(
                "the page holds the first {} states of a longer run",
                run.views.len()
            ));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn to_html(&self) -> String {
        let run = |run: &Run| json!({"title": run.title, "views": run.views, "parts": run.parts, "history": run.history, "ending": run.ending});
        let script =
            format!("<script>\n{VIEWER_SCRIPT}{}</script>", include_str!("page/recorded.js"));
        html("recorded", &self.runs.iter().map(run).collect(), &script)
    }
}

impl Run {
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
        rule: &str,
        mirror: &str,
        (term, redex): (&Term, Option<usize>),
        session: &Session<AnyNet>,
    ) {
        let text = Marked::new(term, redex, Notation::Unicode, &self.folding, Some(120)).0;
        self.history.push(view::line(rule, mirror, text, session.steps()));
    }
}
