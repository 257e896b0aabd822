//! The options that several commands share, and the values that they take.

use anyhow::Result;
use cbvnet::answers::{Form, Settings};
use cbvnet::calculus::Order;
use cbvnet::{Calculus, Format, Strategy, Translation};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::{help, misuse};

/// The values of an option: each name, perhaps with an alias after `|`, its meaning and its help.
pub type Values<T> = &'static [(&'static str, T, &'static str)];

pub fn one_of<T: Copy + Send + Sync>(values: Values<T>) -> impl TypedValueParser<Value = T> {
    let possible = values.iter().map(|&(names, _, help)| {
        let mut names = names.split('|');
        let value = PossibleValue::new(names.next().unwrap_or_default()).aliases(names);
        if help.is_empty() { value } else { value.help(help) }
    });
    PossibleValuesParser::new(possible).map(|name| named(values, &name).expect("it is one of them"))
}

pub fn named<T: Copy>(values: Values<T>, name: &str) -> Option<T> {
    values
        .iter()
        .find(|(names, ..)| names.split('|').any(|it| it == name))
        .map(|&(_, value, _)| value)
}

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
    #[arg(long, value_parser = one_of(STRATEGIES), default_value = "beta-first")]
    strategy: Choice,
    /// The seed of --strategy random [default: 0]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Own(Strategy),
    Textbook(Order),
}

use Choice::{Own, Textbook};

const STRATEGIES: Values<Choice> = &[
    (
        "beta-first",
        Own(Strategy::BetaFirst),
        "βv or e from left to right, and σ or m only when there is none; by name, the head step",
    ),
    ("sigma-first", Own(Strategy::SigmaFirst), "The outermost σ or m, whenever there is one"),
    ("random", Own(Strategy::Random(0)), "Any redex"),
    ("call-by-name", Textbook(Order::CallByName), "β at the head, not under λ"),
    ("head", Textbook(Order::Head), "β at the head, under λ too"),
    ("normal", Textbook(Order::Normal), "The leftmost outermost β"),
    ("applicative", Textbook(Order::Applicative), "The leftmost innermost β, under λ too"),
    (
        "call-by-value",
        Textbook(Order::CallByValue),
        "βv, the function before the argument, not under λ",
    ),
    (
        "right-to-left",
        Textbook(Order::RightToLeft),
        "βv, the argument before the function, not under λ",
    ),
];

impl Reduction {
    /// Whether it is another than the default.
    pub fn has_strategy(&self) -> bool {
        self.strategy != Own(Strategy::BetaFirst)
    }

    /// Refuses `--strong` beside an order that is not, and notes a seed that has no effect.
    pub fn apply(&self, settings: &mut Settings) -> Result<()> {
        settings.strong = self.strong;
        match self.strategy {
            Own(Strategy::Random(default)) => {
                settings.strategy = Strategy::Random(self.seed.unwrap_or(default))
            }
            Own(strategy) => settings.strategy = strategy,
            Textbook(order) if self.strong && !order.is_strong() => {
                let reason = match order.calculus().translation() {
                    Translation::ByName => {
                        "that order enters no argument; --strategy normal goes everywhere"
                    }
                    Translation::ByValue => {
                        "that order does not go under λ; --strategy applicative goes everywhere"
                    }
                };
                return Err(misuse::clash("--strong", &flag_of(order), reason));
            }
            Textbook(order) => settings.order = Some(order),
        }
        if self.seed.is_some() && !matches!(settings.strategy, Strategy::Random(_)) {
            misuse::note_unused("--seed", "it is for --strategy random");
        }
        Ok(())
    }
}

pub fn flag_of(order: Order) -> String {
    format!("--strategy {}", order.key())
}

/// What is reduced: a term in this calculus, or else the net.
pub type System = Option<Calculus>;

pub const SYSTEMS: Values<System> = &[
    ("net", None, "The net, by m and e steps"),
    ("shuffling", Some(Calculus::Shuffling), "The term, by βv, σ1 and σ3"),
    ("plotkin", Some(Calculus::Plotkin), "The term, by βv alone"),
    ("vsub", Some(Calculus::Vsub), "The term with explicit substitutions, by m and e steps"),
    ("fireball", Some(Calculus::Fireball), "The term, by β on values and on inert terms"),
    (
        "beta",
        Some(Calculus::Beta),
        "The term, by plain β at the head, under λ too; this is by name",
    ),
];

pub fn flag_for(system: System) -> String {
    let found = SYSTEMS.iter().find(|(_, value, _)| *value == system);
    format!("--calculus {}", found.expect("each calculus has a name").0)
}

pub const TRANSLATIONS: Values<Translation> = &[
    ("cbv", Translation::ByValue, "Call by value: a box is an abstraction"),
    (
        "cbn",
        Translation::ByName,
        "Call by name: a box is an argument, so reduction also goes under abstractions",
    ),
];

/// The values of `--format` for a table or a derivation.
pub const MARKUPS: Values<Form> = &[("text", Form::Text, ""), ("latex", Form::Latex, "")];

/// The values of `--format` for a graph, and the extensions of files: all but the last for a net.
pub const FILE_FORMATS: Values<Form> = NET_FORMATS.split_last().unwrap().1;

pub const NET_FORMATS: Values<Form> = &[
    ("dot", Form::Picture(Format::Dot), ""),
    ("svg", Form::Picture(Format::Svg), ""),
    ("png", Form::Picture(Format::Png), ""),
    ("pdf", Form::Picture(Format::Pdf), ""),
    ("tikz|tex", Form::Picture(Format::Tikz), ""),
    ("json", Form::Json, ""),
    ("text", Form::Net, ""),
];
