use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::Context;
use cbvnet::{Budget, Name, Sample};

use super::*;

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
    #[arg(long, value_parser = one_of(flags::TRANSLATIONS), default_value = "cbv")]
    translation: Translation,
    #[command(flatten)]
    destination: Destination,
}

impl Laws {
    pub fn run(self) -> Result<Status> {
        let form = self.destination.plain_form();
        let (mut out, mut settings) = (self.destination.open(form)?, Settings::default());
        (settings.notation, settings.colour) = (out.notation, out.colour);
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
        let done = &AtomicU64::new(0);
        let question = Question::Laws { sample: &sample, translation: self.translation, done };
        let answer = progress::watch(
            "{wide_bar} {human_pos}/{human_len} terms, {eta} left",
            sample.count(),
            || done.load(Relaxed),
            || question.ask(&settings, &Budget::unlimited()),
        );
        let status = out.show(answer.report(form), (0, 1))?;
        out.commit().map(|()| status)
    }
}
