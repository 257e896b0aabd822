//! Derivations and points, as `type`, `sem` and `equiv` write them.

use anyhow::Result;
use cbvnet::{Budget, Derivation, Notation, Point, TypeNames, TypingRule};

use crate::flags::Markup;
use crate::output::Output;
use crate::report;

/// A derivation with more inferences than this is summed up, unless it is asked for whole.
const MAX_INFERENCES: usize = 50;
/// The same, for one whose term is long, since each line repeats a part of it.
const MAX_TERM: usize = 400;
/// The most inferences and arrows that JSON is written for.
const MAX_JSON: u64 = 1_000_000;

pub fn point_text(point: &Point, notation: Notation) -> String {
    TypeNames::new(notation, u64::MAX).point(point)
}

/// In JSON, types and points are always ASCII.
pub fn point_json(point: &Point) -> String {
    point_text(point, Notation::Ascii)
}

pub fn write(
    derivation: &Derivation,
    whole: bool,
    markup: Markup,
    budget: &Budget,
    out: &mut Output,
) -> Result<()> {
    let inferences = derivation.inferences();
    if whole || inferences.len() <= MAX_INFERENCES && derivation.term().size() <= MAX_TERM {
        out.write(match markup {
            Markup::Text => format!("\n{}", derivation.to_text(out.notation, budget)?),
            Markup::Latex => derivation.to_latex(budget)?,
        });
        return Ok(());
    }
    let count = |rule| inferences.iter().filter(|it| it.rule == rule).count();
    let [ax, app, lam] = [TypingRule::Ax, TypingRule::App, TypingRule::Lam].map(count);
    let summary = |lambda| {
        format!(
            "{} rules: {ax} ax, {app} @ and {lam} {lambda}; --full prints them",
            inferences.len()
        )
    };
    match markup {
        Markup::Text => out.field("derivation", summary(out.notation.pick("λ", "lambda"))),
        Markup::Latex => {
            out.line(format_args!("% The derivation has {}.", summary("lambda")));
            report::note("the derivation is too large for a page; --full writes it all the same");
        }
    }
    Ok(())
}

/// Nested objects, written without recursion; `null` if the derivation is too large.
fn to_json(derivation: Option<&Derivation>) -> String {
    let weight = |it: &&Derivation| {
        it.inferences()
            .iter()
            .fold(0u64, |sum, it| sum.saturating_add(it.ty.size()).saturating_add(1))
    };
    let Some(derivation) = derivation.filter(|it| weight(it) <= MAX_JSON) else {
        return "null".into();
    };
    let (mut json, mut names, mut to_come) =
        (String::new(), TypeNames::new(Notation::Ascii, u64::MAX), Vec::new());
    for inference in derivation.inferences() {
        let rule = ["ax", "app", "lam"][inference.rule as usize];
        json +=
            &format!(r#"{{"rule":"{rule}","type":"{}","premises":["#, names.print(&inference.ty));
        to_come.push(inference.premises);
        while to_come.pop_if(|left| *left == 0).is_some() {
            json += "]}";
            if let Some(left) = to_come.last_mut() {
                *left -= 1;
                json += if *left > 0 { "," } else { "" };
            }
        }
    }
    json
}

/// `object`, with a `derivation` as its last key.
pub fn with_derivation(object: &serde_json::Value, derivation: Option<&Derivation>) -> String {
    let json = object.to_string();
    format!(r#"{},"derivation":{}}}"#, &json[..json.len() - 1], to_json(derivation))
}
