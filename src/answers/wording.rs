//! The words and JSON values that several answers use for the same things.

use serde_json::{Map, Value};

use crate::{Notation, Outcome, Rule, Steps};

/// A term that is not a normal form is only written up to this size.
pub const MAX_UNFINISHED_TERM: usize = 1_000_000;

pub fn plural(count: impl TryInto<u64> + Copy + std::fmt::Display, noun: &str) -> String {
    format!(
        "{count} {noun}{}",
        if count.try_into().is_ok_and(|count| count == 1) { "" } else { "s" }
    )
}

/// `a, b and c`
pub fn listed(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// `2 βv and 1 σ3`, leaving out the rules that were not used.
pub fn counted(steps: Steps, rules: &[Rule], notation: Notation) -> String {
    let used = rules.iter().filter(|&&rule| steps[rule] > 0);
    let counts: Vec<_> =
        used.map(|&rule| format!("{} {}", steps[rule], rule.symbol(notation))).collect();
    if counts.is_empty() { "none".into() } else { listed(&counts) }
}

pub fn steps_json(steps: Steps, rules: &[Rule]) -> Value {
    Map::from_iter(rules.iter().map(|&rule| (rule.key().to_owned(), steps[rule].into()))).into()
}

pub fn status_key(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Normal => "normal",
        Outcome::Diverges => "diverges",
        Outcome::Limit(_) => "limit",
    }
}
