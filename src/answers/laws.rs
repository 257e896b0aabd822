//! The laws, on many terms.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::Result;
use serde_json::{Map, json};

use super::job::{Finding, Job};
use super::report::{Report, Status};
use super::wording::plural;
use crate::{Census, Law, Sample, Tally, Term, Translation};

pub struct Checked {
    census: Census,
    translation: Translation,
}

pub fn check(sample: &Sample, translation: Translation, done: &AtomicU64) -> Checked {
    let census = Census::take_by(translation, sample, || _ = done.fetch_add(1, Relaxed));
    Checked { census, translation }
}

impl Checked {
    fn tallies(&self) -> impl Iterator<Item = (Law, &Tally)> {
        let laws = Law::EVERY.iter().filter(|law| law.applies_to(self.translation));
        laws.map(|&law| (law, self.census.tally(law)))
    }

    fn violations(&self) -> impl Iterator<Item = (Law, &Term)> {
        self.tallies().filter_map(|(law, tally)| Some((law, tally.counterexample.as_ref()?)))
    }
}

impl Finding for Checked {
    fn status(&self, _: &Job, _: &mut Report) -> Status {
        self.violations().next().map_or(Status::Answer, |_| Status::Negative)
    }

    fn text(&self, _: &Job, out: &mut Report) -> Result<()> {
        out.heading("law    checked  nontrivial  undecided  violated");
        for (law, Tally { checked, nontrivial, undecided, violated, .. }) in self.tallies() {
            let summary = law.summary();
            out.line(format_args!(
                "{law} {checked:>11}{nontrivial:>12}{undecided:>11}{violated:>10}   {summary}"
            ));
        }
        out.line("");
        out.field("checked", plural(self.census.terms(), "term"));
        if self.violations().next().is_none() {
            out.field("violations", "none");
        }
        for (law, term) in self.violations() {
            out.field(&format!("{law} fails on"), out.term(term));
        }
        Ok(())
    }

    fn json(&self, _: &Job, out: &mut Report) -> Result<()> {
        let tallies = self.tallies().map(|(law, tally)| {
            let Tally { checked, nontrivial, undecided, violated, .. } = tally;
            (law.to_string(), json!({"checked": checked, "nontrivial": nontrivial, "undecided": undecided, "violated": violated}))
        });
        let violations = self
            .violations()
            .map(|(law, term)| json!({"law": law.to_string(), "term": out.term(term)}));
        out.line(json!({"terms": self.census.terms(), "violations": violations.collect::<Vec<_>>(), "laws": Map::from_iter(tallies)}));
        Ok(())
    }
}
