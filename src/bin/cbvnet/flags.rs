//! The options that several commands share.

use std::path::Path;

use cbvnet::{Budget, Calculus, Format, Options, Strategy, Translation};
use clap::{Args, ValueEnum};

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Stop after N steps of every kind [default: 100000 to 200000000, by command]
    #[arg(long, value_name = "N", value_parser = count)]
    max_steps: Option<u64>,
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

/// The work of keeping one node of a term for a table, and of printing one for a trace.
pub const KEEP_NODE: usize = 20;
pub const PRINT_NODE: usize = 30;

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

/// Reads a length in points: `249`, `249pt`, `8.5cm`, `85mm` or `3.3in`.
pub fn length(text: &str) -> Result<f64, String> {
    let units = [("pt", 1.0), ("cm", 72.0 / 2.54), ("mm", 72.0 / 25.4), ("in", 72.0), ("", 1.0)];
    let in_points = |(unit, points): (&str, f64)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * points)
    };
    let length =
        units.into_iter().find_map(in_points).filter(|length| (100.0..=1e6).contains(length));
    length
        .ok_or_else(|| "expected a length from 100pt up, such as 249, 249pt, 8.5cm or 3.3in".into())
}

#[derive(Args)]
#[command(next_help_heading = "Reduction")]
pub struct Reduction {
    /// Also reduce inside boxes, level by level: under abstractions, or by name in arguments
    #[arg(long)]
    pub strong: bool,
    /// Which redex to take next
    #[arg(long, value_enum, default_value_t = Order::BetaFirst)]
    strategy: Order,
    /// The seed of the random strategy
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    BetaFirst,
    SigmaFirst,
    Random,
}

impl Reduction {
    pub fn options(&self, budget: &Budget) -> Options {
        let strategy = match self.strategy {
            Order::BetaFirst => Strategy::BetaFirst,
            Order::SigmaFirst => Strategy::SigmaFirst,
            Order::Random => Strategy::Random(self.seed),
        };
        Options::new(budget.clone()).with_strategy(strategy).with_strong(self.strong)
    }
}

/// The values of `--calculus`.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum System {
    Net,
    Shuffling,
    Plotkin,
    Vsub,
    Fireball,
    Beta,
}

impl System {
    /// `None` for nets.
    pub fn calculus(self) -> Option<Calculus> {
        match self {
            System::Net => None,
            System::Shuffling => Some(Calculus::Shuffling),
            System::Plotkin => Some(Calculus::Plotkin),
            System::Vsub => Some(Calculus::Vsub),
            System::Fireball => Some(Calculus::Fireball),
            System::Beta => Some(Calculus::Beta),
        }
    }
}

/// The values of `--translation`.
#[derive(Clone, Copy, ValueEnum)]
pub enum Passing {
    /// Call by value: a box is an abstraction
    Cbv,
    /// Call by name: a box is an argument
    Cbn,
}

impl From<Passing> for Translation {
    fn from(passing: Passing) -> Translation {
        match passing {
            Passing::Cbv => Translation::ByValue,
            Passing::Cbn => Translation::ByName,
        }
    }
}

/// The values of `--format` for a table or a derivation.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Markup {
    Text,
    Latex,
}

/// The values of `--format` for a net or a graph.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum FileFormat {
    Dot,
    Svg,
    Png,
    Pdf,
    #[value(alias = "tex")]
    Tikz,
    Json,
}

impl FileFormat {
    pub fn of_path(path: &Path) -> Option<FileFormat> {
        let extension = path.extension()?.to_str()?;
        FileFormat::from_str(
            if extension.eq_ignore_ascii_case("gv") { "dot" } else { extension },
            true,
        )
        .ok()
    }

    /// `None` for JSON.
    pub fn picture(self) -> Option<Format> {
        match self {
            FileFormat::Dot => Some(Format::Dot),
            FileFormat::Svg => Some(Format::Svg),
            FileFormat::Png => Some(Format::Png),
            FileFormat::Pdf => Some(Format::Pdf),
            FileFormat::Tikz => Some(Format::Tikz),
            FileFormat::Json => None,
        }
    }
}
