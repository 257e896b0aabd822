//! How a reduction has ended, in words.

use super::growth::Because;
use super::job::Job;
use super::report::Report;
use super::sheet::Topic;
use super::some_net::SomeNet;
use crate::advice::{Advice, sentence};
use crate::calculus::Order;
use crate::term::{FlatTerm, Phrase};
use crate::{
    Budget, Calculus, LatexTable, Notation, Outcome, Reader, Term, TermNode, TermRun, Translation,
    logic,
};

/// What a reduction has come to, as it is written.
pub enum Reduct {
    Term(Term),
    /// An unfolded normal form that only has to be printed. It is no definition.
    Flat(FlatTerm),
    /// A net that has no term.
    Net(Box<logic::Net>),
}

impl Reduct {
    pub fn of(net: &SomeNet) -> Reduct {
        match net {
            SomeNet::OfTerm(net) => Reduct::Term(net.read_back()),
            SomeNet::Plain(net) => Reduct::Net(net.clone().into()),
        }
    }

    pub fn term(&self) -> Option<&Term> {
        if let Reduct::Term(term) = self { Some(term) } else { None }
    }

    pub fn size(&self) -> usize {
        match self {
            Reduct::Term(term) => term.size(),
            Reduct::Flat(flat) => flat.size(),
            Reduct::Net(net) => net.size(),
        }
    }

    /// Folded, if that was asked for.
    pub fn phrase(&self, job: &Job) -> Phrase {
        match self {
            Reduct::Term(term) => job.phrase(term),
            _ => job.settings.notation.phrase(|out| self.write(out)),
        }
    }

    /// The text of that.
    pub fn shown(&self, job: &Job) -> String {
        match self {
            Reduct::Term(term) => job.show(term),
            _ => job.settings.notation.text(|out| self.write(out)),
        }
    }

    /// In JSON a term is never folded, and a net is always ASCII.
    pub fn in_json(&self, notation: Notation) -> String {
        let notation = if let Reduct::Net(_) = self { Notation::Ascii } else { notation };
        notation.text(|out| self.write(out))
    }

    fn write(&self, out: &mut Phrase) {
        match self {
            Reduct::Term(term) => term.write(out),
            Reduct::Flat(flat) => flat.write(out),
            Reduct::Net(net) => net.write(out),
        }
    }
}

/// The lines that say how a reduction ended, and where, unless that is too large. It was in a
/// `calculus`, or else on the net.
pub fn write(
    out: &mut Report,
    outcome: Outcome,
    last: Option<&Reduct>,
    calculus: Option<Calculus>,
    job: &Job,
) {
    let shown = last.map(|last| last.shown(job));
    let short = shown.as_deref().map(|text| out.notation.elide(text, 200));
    let has_a_term = job.subject().translation.is_some();
    match outcome {
        Outcome::Normal => {
            let term = last.and_then(Reduct::term);
            let stops_short = job.settings.order.filter(|_| term.is_some_and(has_a_redex));
            let label = if stops_short.is_some() { "result" } else { "normal form" };
            out.formula(label, shown.unwrap_or_default());
            match last {
                Some(Reduct::Term(term)) => recognize(out, term, &job.settings.reader),
                Some(Reduct::Flat(flat)) if let Some(n) = flat.as_numeral() => {
                    out.field_on(Topic::Name, "which is", format!("the numeral {n}"))
                }
                _ => {}
            }
            if let Some(order) = stops_short {
                let order = order.key();
                let text = sentence![order, " takes none of the redexes left"; Advice::NormalOrder, " goes on"];
                out.field_on(Topic::NotNormal, "not normal", text);
            }
        }
        Outcome::Diverges => {
            // Only on the net of a term do all strategies end alike.
            let meaning = match job.settings.order {
                None if has_a_term => "no path reaches a normal form",
                None => "this strategy never ends",
                Some(_) => "this order never ends",
            };
            if let Some(because) = Because::of_run(calculus, job) {
                out.field_on(Topic::Diverges, "diverges", format!("the term grows, so {meaning}"));
                return because.write(job, out);
            }
            out.field_on(
                Topic::Diverges,
                "diverges",
                format!("the reduction repeats, so {meaning}"),
            );
            if let Some(text) = short {
                out.formula("repeated", text);
            }
        }
        Outcome::Limit(limit) => {
            out.field_on(
                Topic::Limit,
                "stopped",
                format!("at {limit}; a normal form may or may not exist"),
            );
            let label = if has_a_term { "last term" } else { "last net" };
            match short {
                Some(text) => out.formula(label, text),
                None => out.field(label, "too large to show"),
            }
        }
    }
}

fn has_a_redex(term: &Term) -> bool {
    TermRun::in_order(term, Order::Normal, &Budget::unlimited()).next_redex().is_some()
}

/// What a repeat, or a growth, proves.
pub fn it_diverges(order: Option<Order>) -> &'static str {
    if order.is_some() { "it diverges in this order" } else { "it diverges" }
}

/// How a run diverges.
pub fn how(calculus: Option<Calculus>, job: &Job) -> &'static str {
    if Because::of_run(calculus, job).is_some() { "grows for ever" } else { "repeats" }
}

/// For a weak normal form with a cut inside a box.
pub fn strong_goes_on(out: &mut Report, job: &Job) {
    let left = match job.subject().translation {
        Some(Translation::ByValue) => "redexes left inside abstractions",
        Some(Translation::ByName) => "redexes left inside arguments",
        None => "cuts left inside boxes",
    };
    out.field_on(Topic::Weak, "weak", sentence!["there are ", left; Advice::Strong, " goes on"]);
}

/// Writes a reduction in LaTeX. One that found no normal form must not print as if it had.
pub fn latex_run(
    out: &mut Report,
    mut table: LatexTable,
    outcome: Option<Outcome>,
    calculus: Option<Calculus>,
    job: &Job,
) {
    let (note, comment) = match outcome {
        None | Some(Outcome::Normal) => {
            return out.text += &table.to_latex(job.settings.line_width());
        }
        Some(Outcome::Diverges) => (
            "diverges",
            format!("{} from here: {}", how(calculus, job), it_diverges(job.settings.order)),
        ),
        Some(Outcome::Limit(limit)) => ("goes on", format!("goes on: it stopped at {limit}")),
    };
    table.row("", Notation::Unicode.symbols("…"), note);
    out.text += &table.to_latex(job.settings.line_width());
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
    let (topic, label, meanings) = match meanings(term) {
        none if none.is_empty() && term.nodes().any(|node| matches!(node, TermNode::Sub(_))) => (
            Topic::Unfolded,
            "unfolds to",
            term.unfold(&room).map_or(none, |unfolded| meanings(&unfolded)),
        ),
        some => (Topic::Name, "which is", some),
    };
    if !meanings.is_empty() {
        out.field_on(topic, label, meanings.join(", and "));
    }
}
