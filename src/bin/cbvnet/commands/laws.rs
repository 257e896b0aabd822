use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::{Context, Result};
use cbvnet::{Census, Law, Name, Sample, Translation};
use clap::Args;
use serde_json::{Map, json};

use crate::flags::Passing;
use crate::output::{Destination, Output};
use crate::report::Status;
use crate::wording::plural;
use crate::{misuse, progress};

/// Check the laws of the correspondence and of the semantics on many terms
#[derive(Args)]
#[command(next_help_heading = "Input")]
#[command(after_help = "Example:\n  cbvnet laws --up-to 5 --free a --random 1000")]
pub struct Laws {
    /// Check every term with at most N abstractions and applications [default: 5; none with --random]
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,
    /// The free variables, parted by commas or spaces
    #[arg(long, value_name = "NAMES")]
    free: Vec<String>,
    /// Check COUNT larger terms at random
    #[arg(long, value_name = "COUNT")]
    random: Option<u32>,
    /// The seed of --random [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How terms become nets
    #[arg(long, value_enum, default_value_t = Passing::Cbv)]
    translation: Passing,
    #[command(flatten)]
    destination: Destination,
}

impl Laws {
    pub fn run(self) -> Result<Status> {
        let mut out = self.destination.open(self.destination.content())?;
        if self.seed.is_some() && self.random.is_none() {
            misuse::note_unused("--seed", "it is for --random");
        }
        let words = self
            .free
            .iter()
            .flat_map(|word| word.split([',', ' ']))
            .filter(|word| !word.is_empty());
        let free = words
            .map(|word| Name::new(word).with_context(|| format!("--free: `{word}` is not a name")));
        let mut sample = Sample::over(&free.collect::<Result<Vec<_>>>()?)
            .with_random(self.random.unwrap_or(0), self.seed.unwrap_or(0));
        if let Some(weight) = self.up_to.or(self.random.is_none().then_some(5)) {
            sample = sample.with_all_up_to(weight).with_context(|| {
                format!("--up-to {weight} passes the limit of terms that can be counted")
            })?;
        }
        let translation = Translation::from(self.translation);
        let laws: Vec<Law> =
            Law::EVERY.iter().copied().filter(|law| law.translation() == translation).collect();
        let done = AtomicU64::new(0);
        let census = progress::watch(
            "{wide_bar} {human_pos}/{human_len} terms, {eta} left",
            sample.count(),
            || done.load(Relaxed),
            || Census::take_by(translation, &sample, || _ = done.fetch_add(1, Relaxed)),
        );
        let violation =
            |law| Some((format!("{law:?}"), out.term(census.tally(law).counterexample.as_ref()?)));
        let violations: Vec<_> = laws.iter().copied().filter_map(violation).collect();
        if out.json {
            write_json(&census, &laws, &violations, &mut out)
        } else {
            write_text(&census, &laws, &violations, &mut out)
        }
        out.commit()?;
        Ok(if violations.is_empty() { Status::Answer } else { Status::Negative })
    }
}

fn write_json(census: &Census, laws: &[Law], violations: &[(String, String)], out: &mut Output) {
    let tally = |law| {
        let tally = census.tally(law);
        (
            format!("{law:?}"),
            json!({"checked": tally.checked, "nontrivial": tally.nontrivial, "undecided": tally.undecided, "violated": tally.violated}),
        )
    };
    let violations: Vec<_> =
        violations.iter().map(|(law, term)| json!({"law": law, "term": term})).collect();
    out.line(json!({"terms": census.terms(), "violations": violations, "laws": Map::from_iter(laws.iter().copied().map(tally))}));
}

fn write_text(census: &Census, laws: &[Law], violations: &[(String, String)], out: &mut Output) {
    out.line(
        out.paint(
            anstyle::Style::new().dimmed(),
            "law    checked  nontrivial  undecided  violated",
        ),
    );
    for &law in laws {
        let tally = census.tally(law);
        out.line(format_args!(
            "{law:?} {:>11}{:>12}{:>11}{:>10}   {}",
            tally.checked,
            tally.nontrivial,
            tally.undecided,
            tally.violated,
            law.summary()
        ));
    }
    out.line("");
    out.field("checked", plural(census.terms(), "term"));
    if violations.is_empty() {
        out.field("violations", "none");
    }
    for (law, term) in violations {
        out.field(&format!("{law} fails on"), term);
    }
}
