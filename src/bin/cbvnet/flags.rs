//! The options that several commands share.

use std::path::Path;

use anyhow::Result;
use cbvnet::{Budget, Calculus, Format, Options, Order, Strategy, Translation};
use clap::{Args, ValueEnum};

use crate::{help, misuse};

/// Reads a length in points: `229`, `229pt`, `8.5cm`, `85mm` or `3.3in`.
pub fn length(text: &str) -> Result<f64, String> {
    let units = [("pt", 1.0), ("cm", 72.0 / 2.54), ("mm", 72.0 / 25.4), ("in", 72.0), ("", 1.0)];
    let in_points = |(unit, points): (&str, f64)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * points)
    };
    let length =
        units.into_iter().find_map(in_points).filter(|length| (100.0..=1e6).contains(length));
    length
        .ok_or_else(|| "expected a length from 100pt up, such as 229, 229pt, 8.5cm or 3.3in".into())
}

#[derive(Args)]
#[command(next_help_heading = "Reduction")]
pub struct Reduction {
    #[arg(long, help = help::STRONG)]
    pub strong: bool,
    /// Which redex to take next. The last six are the orders of textbooks
    #[arg(long, value_enum, default_value_t = Choice::BetaFirst)]
    strategy: Choice,
    /// The seed of --strategy random [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Choice {
    /// βv or e from left to right, and σ or m only when there is none; by name, the head step
    BetaFirst,
    /// The outermost σ or m, whenever there is one
    SigmaFirst,
    /// Any redex
    Random,
    /// β at the head, not under λ
    CallByName,
    /// β at the head, under λ too
    Head,
    /// The leftmost outermost β
    Normal,
    /// The leftmost innermost β, under λ too
    Applicative,
    /// βv, the function before the argument, not under λ
    CallByValue,
    /// βv, the argument before the function, not under λ
    RightToLeft,
}

impl Reduction {
    /// For a run that has no [`order`](Self::order).
    pub fn options(&self, budget: &Budget) -> Options {
        let strategy = match self.strategy {
            Choice::SigmaFirst => Strategy::SigmaFirst,
            Choice::Random => Strategy::Random(self.seed.unwrap_or(0)),
            _ => Strategy::BetaFirst,
        };
        Options::new(budget.clone()).with_strategy(strategy).with_strong(self.strong)
    }

    pub fn order(&self) -> Option<Order> {
        match self.strategy {
            Choice::BetaFirst | Choice::SigmaFirst | Choice::Random => None,
            Choice::CallByName => Some(Order::CallByName),
            Choice::Head => Some(Order::Head),
            Choice::Normal => Some(Order::Normal),
            Choice::Applicative => Some(Order::Applicative),
            Choice::CallByValue => Some(Order::CallByValue),
            Choice::RightToLeft => Some(Order::RightToLeft),
        }
    }

    /// Whether it is another than the default.
    pub fn has_strategy(&self) -> bool {
        self.strategy != Choice::BetaFirst
    }

    /// Refuses `--strong` beside an order that is not, and notes a seed that has no effect.
    pub fn admit(&self) -> Result<()> {
        if let Some(order) = self.order().filter(|order| self.strong && !order.is_strong()) {
            let reason = match order.calculus() {
                Calculus::Beta => {
                    "that order enters no argument; --strategy normal goes everywhere"
                }
                _ => "that order does not go under λ; --strategy applicative goes everywhere",
            };
            return Err(misuse::clash("--strong", &flag_of(order), reason));
        }
        if self.seed.is_some() && self.strategy != Choice::Random {
            misuse::note_unused("--seed", "it is for --strategy random");
        }
        Ok(())
    }
}

pub fn flag_of(order: Order) -> String {
    format!("--strategy {}", order.key())
}

/// The values of `--calculus`.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum System {
    /// The net, by m and e steps
    Net,
    /// The term, by βv, σ1 and σ3
    Shuffling,
    /// The term, by βv alone
    Plotkin,
    /// The term with explicit substitutions, by m and e steps
    Vsub,
    /// The term, by β on values and on inert terms
    Fireball,
    /// The term, by plain β at the head, under λ too; this is by name
    Beta,
}

impl System {
    /// The flag that chooses it.
    pub fn flag(self) -> String {
        let value = self.to_possible_value().expect("no value is skipped");
        format!("--calculus {}", value.get_name())
    }

    pub fn of(order: Order) -> System {
        let has_it = |system: &&System| system.calculus() == Some(order.calculus());
        *System::value_variants().iter().find(has_it).expect("each calculus has a value")
    }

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
    /// Call by name: a box is an argument, so reduction also goes under abstractions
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
