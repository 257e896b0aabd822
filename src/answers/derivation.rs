//! Derivations and points, as `type`, `sem` and `equiv` write them.

use anyhow::Result;
use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};
use serde_json::{Value, json};

use super::job::Job;
use super::report::Report;
use super::sheet::MAX_LINES;
use crate::advice::{Advice, Sentence, sentence};
use crate::term::Phrase;
use crate::{GenericDerivation, Notation, Point, TypeNames, TypingRule};

/// A derivation with more inferences than this is summed up, unless it is asked for whole.
const MAX_INFERENCES: usize = 50;
/// The same, for one whose term is long, since each line repeats a part of it.
const MAX_TERM: usize = 400;
/// The most inferences and arrows that JSON is written for.
const MAX_JSON: u64 = 1_000_000;

pub fn point_text(point: &Point, notation: Notation) -> String {
    TypeNames::new(notation, u64::MAX).point(point)
}

pub fn point_phrase(point: &Point, notation: Notation) -> Phrase {
    notation.phrase(|out| TypeNames::new(notation, u64::MAX).write_point(point, out))
}

/// In JSON, types and points are always ASCII.
pub fn point_json(point: &Point) -> String {
    point_text(point, Notation::Ascii)
}

pub fn text(derivation: &GenericDerivation, job: &Job, out: &mut Report) -> Result<()> {
    // A page can scroll.
    let fits_a_sheet = out.sheet.is_some() && derivation.inferences().count() <= MAX_LINES;
    match summary(derivation, "", out.notation.pick("λ", "lambda"), job).filter(|_| !fits_a_sheet)
    {
        Some(summary) => out.field("derivation", summary),
        None => {
            let tree = derivation.0.tree(out.notation, &job.folding, &job.budget)?;
            out.line("");
            out.tree(tree);
        }
    }
    Ok(())
}

pub fn latex(derivation: &GenericDerivation, job: &Job, out: &mut Report) -> Result<()> {
    let lead = "the derivation is too large for a page, so nothing is written; it has ";
    match summary(derivation, lead, "lambda", job) {
        Some(summary) => out.withhold(summary),
        None => {
            out.text +=
                &derivation.to_latex(job.settings.line_width(), &job.folding, &job.budget)?
        }
    }
    Ok(())
}

/// What stands for a derivation that is not written whole.
fn summary(
    derivation: &GenericDerivation,
    lead: &str,
    lambda: &str,
    job: &Job,
) -> Option<Sentence> {
    let rules: Vec<TypingRule> = derivation.inferences().map(|inference| inference.rule).collect();
    if job.settings.full || rules.len() <= MAX_INFERENCES && derivation.term().size() <= MAX_TERM {
        return None;
    }
    let count = |rule| rules.iter().filter(|&&used| used == rule).count();
    let [ax, app, lam] = [TypingRule::Ax, TypingRule::App, TypingRule::Lam].map(count);
    let counts = format!("{} rules: {ax} ax, {app} @ and {lam} {lambda}", rules.len());
    Some(sentence![lead, counts; Advice::Full, " them"])
}

/// The answer with `result`, and a `derivation` as its last key: `null` if there is none, or it is
/// too large.
pub fn json(
    result: impl Serialize,
    derivation: Option<&GenericDerivation>,
    job: &Job,
    out: &mut Report,
) -> Result<()> {
    #[derive(Serialize)]
    struct Json<T> {
        #[serde(flatten)]
        result: T,
        /// It can nest too deep for a `Value`.
        derivation: Option<Box<RawValue>>,
    }
    let derivation = match derivation.filter(|derivation| weight(derivation) <= MAX_JSON) {
        None => None,
        Some(derivation) if job.settings.flat => Some(to_raw_value(&flat(derivation))?),
        Some(derivation) => Some(RawValue::from_string(nested(derivation, out))?),
    };
    out.line(job.answer(Json { result, derivation }));
    Ok(())
}

/// Its inferences and their arrows.
fn weight(derivation: &GenericDerivation) -> u64 {
    let weights = derivation.inferences().map(|inference| inference.ty.size().saturating_add(1));
    weights.fold(0, u64::saturating_add)
}

fn key(rule: TypingRule) -> &'static str {
    match rule {
        TypingRule::Ax => "ax",
        TypingRule::App => "app",
        TypingRule::Lam => "lam",
    }
}

/// Nested objects, written without recursion.
fn nested(derivation: &GenericDerivation, out: &mut Report) -> String {
    /// An inference takes three of the 256 levels that `jq` 1.6 reads.
    const READABLE_DEPTH: usize = 84;
    let mut names = TypeNames::new(Notation::Ascii, u64::MAX);
    let (mut json, mut to_come, mut depth) = (String::new(), Vec::new(), 0);
    for inference in derivation.inferences() {
        let (rule, ty) = (key(inference.rule), names.print_generic(&inference.ty));
        json += &format!(r#"{{"rule":"{rule}","type":"{ty}","premises":["#);
        to_come.push(inference.premises);
        depth = depth.max(to_come.len());
        while to_come.pop_if(|left| *left == 0).is_some() {
            json += "]}";
            if let Some(left) = to_come.last_mut() {
                *left -= 1;
                json += if *left > 0 { "," } else { "" };
            }
        }
    }
    if depth > READABLE_DEPTH {
        out.note(sentence!["the derivation nests deeper than some parsers of JSON read"; Advice::Flat, " lists it"]);
    }
    json
}

/// The inferences, the root first, each with the indices of its premises.
fn flat(derivation: &GenericDerivation) -> Value {
    let inferences: Vec<_> = derivation.inferences().collect();
    let mut names = TypeNames::new(Notation::Ascii, u64::MAX);
    let mut premises: Vec<Vec<usize>> = vec![Vec::new(); inferences.len()];
    let mut unfinished: Vec<usize> = Vec::new();
    for index in 0..inferences.len() {
        while unfinished
            .pop_if(|below| premises[*below].len() == inferences[*below].premises)
            .is_some()
        {}
        if let Some(&below) = unfinished.last() {
            premises[below].push(index);
        }
        unfinished.push(index);
    }
    let entries = inferences.iter().zip(premises).map(|(inference, premises)| {
        json!({"rule": key(inference.rule), "type": names.print_generic(&inference.ty), "premises": premises})
    });
    entries.collect()
}
