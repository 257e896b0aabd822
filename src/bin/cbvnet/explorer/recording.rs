//! Comparisons, recorded for a page that needs no server.

use std::time::{Duration, Instant};

use cbvnet::{AnyNet, Comparison, Folding, Labels, Notation, Outcome, Row, Term};
use serde_json::{Value, json};

use super::view::Drawing;
use super::{VIEWER_SCRIPT, html, view};
use crate::marked::Marked;
use crate::report;

/// Each state has a picture of its own, so these bound the size of the page and the wait for it.
const MAX_STATES: usize = 200;
const MAX_TIME: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Recording {
    runs: Vec<Run>,
}

struct Run {
    title: String,
    views: Vec<Value>,
    history: Vec<Value>,
    ending: String,
    spent: Duration,
    left_out: u64,
}

impl Recording {
    pub fn start(&mut self, title: &str, comparison: &mut Comparison<AnyNet>) {
        let (views, history, ending, spent, left_out) = Default::default();
        self.runs.push(Run { title: title.to_owned(), views, history, ending, spent, left_out });
        let redex = comparison.next_redex();
        self.record("", "", (&comparison.term(), redex), comparison);
    }

    pub fn step(&mut self, row: &Row, comparison: &Comparison<AnyNet>) {
        let steps =
            Some(row.net_steps()).filter(|steps| !steps.is_empty()).unwrap_or("no net step".into());
        let mirror = format!("{steps} {}", if row.agrees { "✓" } else { "✗" });
        let rule = row.rule.map_or("open", |rule| rule.symbol(Notation::Unicode));
        self.record(rule, &mirror, (&row.term, row.next_redex), comparison);
    }

    fn record(
        &mut self,
        rule: &str,
        mirror: &str,
        (term, redex): (&Term, Option<usize>),
        comparison: &Comparison<AnyNet>,
    ) {
        let run = self.runs.last_mut().expect("a run was started");
        if run.views.len() >= MAX_STATES || run.spent > MAX_TIME {
            run.left_out += 1;
            return;
        }
        let (began, session) = (Instant::now(), comparison.session());
        run.views.push(view::view(&session, &Drawing::of(session.net(), Labels::None)));
        run.history.push(view::line(
            rule,
            mirror,
            Marked::new(term, redex, Notation::Unicode, &Folding::default(), Some(120)).0,
            session.steps(),
        ));
        run.spent += began.elapsed();
    }

    /// `None` is a mismatch.
    pub fn end(&mut self, outcome: Option<Outcome>) {
        let run = self.runs.last_mut().expect("a run was started");
        run.ending = match outcome {
            Some(Outcome::Normal) => "Term and net end in normal forms.".into(),
            Some(Outcome::Diverges) => "The term repeats, so it diverges.".into(),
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
        let run = |run: &Run| json!({"title": run.title, "views": run.views, "history": run.history, "ending": run.ending});
        let script =
            format!("<script>\n{VIEWER_SCRIPT}{}</script>", include_str!("page/recorded.js"));
        html("recorded", &self.runs.iter().map(run).collect(), &script)
    }
}
