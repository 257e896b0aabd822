//! The options that end a run, and their defaults.

use cbvnet::answers::Subject;
use cbvnet::{Budget, Translation};
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    // Each command gives this its help, through `help::max_steps`.
    #[arg(long, value_name = "N", value_parser = count)]
    pub max_steps: Option<u64>,
    /// Stop at N links or term nodes
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Budget::default().max_size() as u64)]
    max_size: u64,
    /// Stop after N units of work, each about one link visited
    #[arg(long, value_name = "N", value_parser = count, default_value_t = Budget::default().max_work())]
    max_work: u64,
}

/// The default `--max-steps` where each step is shown, checked or searched around.
pub const FEW_STEPS: u64 = 100_000;
/// The default for a plain reduction that copies boxes or terms.
pub const COPYING_STEPS: u64 = 10_000_000;
/// The default for the shared engine.
pub const SHARING_STEPS: u64 = 200_000_000;

/// By name the shared engine counts far more steps than it runs, so its work alone is limited.
pub fn default_steps(steps: u64, subject: &Subject) -> u64 {
    match (steps, subject.translation()) {
        (SHARING_STEPS, Some(Translation::ByName)) => u64::MAX,
        _ => steps,
    }
}

impl Limits {
    /// A fresh budget, for one term.
    pub fn budget(&self, default_steps: u64) -> Budget {
        Budget::unlimited()
            .with_steps(self.max_steps.unwrap_or(default_steps))
            .with_size(usize::try_from(self.max_size).unwrap_or(usize::MAX))
            .with_work(self.max_work)
    }
}

/// Reads `2000000`, `2_000_000` or `2e6`.
fn count(text: &str) -> Result<u64, String> {
    let digits = text.replace('_', "");
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((&digits, "0"));
    let value =
        || mantissa.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(exponent.parse().ok()?)?);
    value().ok_or_else(|| "expected a whole number below 2^64, such as 5000 or 2e9".into())
}
