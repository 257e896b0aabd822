//! How a reduction has ended, in words.

use super::job::Job;
use super::report::Report;
use crate::calculus::Order;
use crate::term::FlatTerm;
use crate::{Budget, LatexTable, Outcome, Reader, Term, TermNode, TermRun, Translation};

/// The lines that say how a reduction ended, and at which term.
pub fn write(out: &mut Report, outcome: Outcome, term: Option<&Term>, job: &Job) {
    let shown = term.map(|term| job.show(term));
    let short = shown.as_deref().map(|text| out.notation.elide(text, 200));
    match outcome {
        Outcome::Normal => {
            let stops_short = job.settings.order.filter(|_| term.is_some_and(has_a_redex));
            let label = if stops_short.is_some() { "result" } else { "normal form" };
            out.formula(label, shown.unwrap_or_default());
            if let Some(term) = term {
                recognize(out, term, &job.settings.reader);
            }
            if let Some(order) = stops_short {
                let order = order.key();
                let text =
                    format!("{order} takes none of the redexes left; --strategy normal goes on");
                out.field("not normal", text);
            }
        }
        Outcome::Diverges => {
            let meaning = match job.settings.order {
                None => "no path reaches a normal form",
                Some(_) => "this order never ends",
            };
            out.field("diverges", format!("the reduction repeats, so {meaning}"));
            if let Some(text) = short {
                out.formula("repeated", text);
            }
        }
        Outcome::Limit(limit) => {
            out.field("stopped", format!("at {limit}; a normal form may or may not exist"));
            match short {
                Some(text) => out.formula("last term", text),
                None => out.field("last term", "too large to show"),
            }
        }
    }
}

/// The same for a normal form with no substitution, which is no definition.
pub fn write_flat(out: &mut Report, term: &FlatTerm) {
    out.formula("normal form", term.print(out.notation));
    if let Some(n) = term.as_numeral() {
        out.field("which is", format!("the numeral {n}"));
    }
}

fn has_a_redex(term: &Term) -> bool {
    TermRun::in_order(term, Order::Normal, &Budget::unlimited()).next_redex().is_some()
}

/// What a repeat proves.
pub fn it_diverges(order: Option<Order>) -> &'static str {
    if order.is_some() { "it diverges in this order" } else { "it diverges" }
}

/// For a weak normal form with a redex inside what a box stands for.
pub fn strong_goes_on(out: &mut Report, translation: Translation) {
    let boxes = match translation {
        Translation::ByValue => "abstractions",
        Translation::ByName => "arguments",
    };
    out.field("weak", format!("there are redexes left inside {boxes}; --strong goes on"));
}

/// Writes a reduction in LaTeX. One that found no normal form must not print as if it had.
pub fn latex_run(out: &mut Report, mut table: LatexTable, outcome: Option<Outcome>, job: &Job) {
    let (note, comment) = match outcome {
        None | Some(Outcome::Normal) => return out.text += &table.to_latex(job.line_width()),
        Some(Outcome::Diverges) => {
            ("diverges", format!("repeats from here: {}", it_diverges(job.settings.order)))
        }
        Some(Outcome::Limit(limit)) => ("goes on", format!("goes on: it stopped at {limit}")),
    };
    table.add("", "…", None, note);
    out.text += &table.to_latex(job.line_width());
    out.line(format_args!("% The reduction {comment}."));
}

/// Says if a result is a numeral or one of the user's definitions, as it is or once unfolded.
fn recognize(out: &mut Report, term: &Term, reader: &Reader) {
    let meanings = |term: &Term| {
        let numeral = term.as_numeral().map(|n| format!("the numeral {n}"));
        numeral
            .into_iter()
            .chain(reader.names_of(term).iter().map(ToString::to_string))
            .collect::<Vec<_>>()
    };
    let room = Budget::default().with_size(term.size().max(100_000));
    let (label, meanings) = match meanings(term) {
        none if none.is_empty() && term.nodes().any(|node| matches!(node, TermNode::Sub(_))) => {
            ("unfolds to", term.unfold(&room).map_or(none, |unfolded| meanings(&unfolded)))
        }
        some => ("which is", some),
    };
    if !meanings.is_empty() {
        out.field(label, meanings.join(", and "));
    }
}
