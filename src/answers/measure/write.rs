//! A measure as text and as LaTeX.

use std::ops::Range;

use indexmap::IndexMap;
use unicode_width::UnicodeWidthStr;

use crate::advice::{Advice, sentence};
use crate::answers::derivation::point_phrase;
use crate::answers::job::Job;
use crate::answers::report::Report;
use crate::answers::sheet::{Block, Text};
use crate::answers::wording::plural;
use crate::term::Phrase;
use crate::{GenericType, LatexTable, Measure, Name, Notation, Term, Type, TypeNames};

/// Larger types of the substitution get names.
const INLINE_TYPE: u64 = 4;
/// Unless all is asked for: the widths of a part and of a point, and the lines of a list.
const PART_WIDTH: usize = 28;
const POINT_WIDTH: usize = 72;
const LINES: usize = 20;

/// What both forms show.
struct Shown {
    rows: Vec<Row>,
    rows_left_out: usize,
    /// Variables with their type, unless it is `[]`.
    substitution: Vec<Phrase>,
    /// What to call the variables of type `[]`, if there are any.
    others: Option<&'static str>,
    definitions: Vec<Phrase>,
    is_abridged: bool,
}

/// A part with one of its points, or with none if it is not used.
struct Row {
    term: Phrase,
    point: Option<Phrase>,
    cost: u64,
    size: u64,
}

impl Shown {
    fn of(measure: &Measure<GenericType>, job: &Job, notation: Notation) -> Shown {
        let full = job.settings.full;
        let (lines, mut is_abridged) = (if full { usize::MAX } else { LINES }, false);
        let mut fit = |text: Phrase, width: usize| {
            is_abridged |= !full && text.chars().count() > width;
            if full { text } else { text.elide(width) }
        };
        let used = measure.parts.iter().map(|part| (part.index, &part.term, Some(&part.point)));
        let unused = measure.unused.iter().map(|(index, term)| (*index, term, None));
        let mut points: Vec<_> = used.chain(unused).collect();
        points.sort_by_key(|(index, ..)| *index);
        let mut rows = Vec::new();
        for &(_, term, point) in points.iter().take(lines) {
            rows.push(Row {
                term: fit(called(term, job, notation), PART_WIDTH),
                point: point.map(|point| fit(point_phrase(&point.0, notation), POINT_WIDTH)),
                cost: point.map_or(0, |point| point.cost()),
                size: point.map_or(0, |point| point.size()),
            });
        }
        let (groups, mut names) = (by_type(measure), TypeNames::new(notation, INLINE_TYPE));
        let mut substitution = Vec::new();
        for (ty, variables) in groups.iter().take(lines) {
            let variables = variables.iter().map(|variable| notation.name(variable));
            let variables =
                variables.reduce(|list, next| list.join(", ", &next)).unwrap_or_default();
            substitution.push(fit(variables, PART_WIDTH).join(" := ", &names.phrase(ty)));
        }
        let named = names
            .equations
            .iter()
            .take(lines)
            .map(|(name, ty)| (name, fit(ty.clone(), POINT_WIDTH)));
        let definitions = named.map(|(name, ty)| notation.name(name).join(" = ", &ty)).collect();
        is_abridged |= points.len().max(groups.len()).max(names.definitions().len()) > lines;
        let has_empty = measure.substitution.iter().any(|(_, ty)| ty.0.is_empty());
        let others = match groups.len() {
            0 => Some("all variables"),
            count if count <= lines => Some("the others"),
            _ => None,
        };
        Shown {
            rows_left_out: points.len() - rows.len(),
            rows,
            substitution,
            others: others.filter(|_| has_empty),
            definitions,
            is_abridged,
        }
    }
}

/// A short part as it is, and a long one by its name if it has one.
fn called(part: &Term, job: &Job, notation: Notation) -> Phrase {
    let (text, _) = job.folding.phrase(part, notation, None);
    let name = job.settings.reader.names_of(part).first().map(|name| notation.name(name));
    let name = name.or_else(|| part.as_numeral().map(|n| notation.name(n)));
    name.filter(|_| text.width() > PART_WIDTH).unwrap_or(text)
}

/// The types other than `[]`, smallest first, each with the variables that have it.
fn by_type(measure: &Measure<GenericType>) -> Vec<(&Type, Vec<&Name>)> {
    let mut groups = IndexMap::<&Type, Vec<&Name>>::new();
    for (variable, ty) in measure.substitution.iter().filter(|(_, ty)| !ty.0.is_empty()) {
        groups.entry(&ty.0).or_default().push(variable);
    }
    // Types too large to count stay as they come, since comparing two takes their depth.
    let (mut counted, too_large): (Vec<_>, Vec<_>) =
        groups.into_iter().partition(|(ty, _)| ty.size() < u64::MAX);
    counted.sort();
    [counted, too_large].concat()
}

fn print_parts(shown: &Shown, has_sizes: bool, out: &mut Report) {
    let column = |widths: &mut dyn Iterator<Item = usize>, least: usize| {
        widths.max().unwrap_or(0).clamp(least, POINT_WIDTH)
    };
    let points: Vec<&str> =
        shown.rows.iter().map(|row| row.point.as_deref().unwrap_or("not used")).collect();
    let part_width = column(&mut shown.rows.iter().map(|row| row.term.width()), 11);
    let point_width = column(&mut points.iter().map(|point| point.width()), 5);
    let line = |term: &str, point: &str, cost: &str, size: &str| {
        let gap = |text: &str, width: usize| " ".repeat(width.saturating_sub(text.width()) + 3);
        let size = if has_sizes { format!("{size:>7}") } else { String::new() };
        format!("{term}{}{point}{}{cost:>4}{size}", gap(term, part_width), gap(point, point_width))
    };
    out.heading(&line("part", "point", "cost", "size"));
    for (row, point) in shown.rows.iter().zip(&points) {
        out.line(line(&row.term, point, &row.cost.to_string(), &row.size.to_string()));
    }
    if shown.rows_left_out > 0 {
        out.line(format_args!("and {} more", shown.rows_left_out));
    }
    out.line("");
}

fn typeset_parts(shown: &Shown, has_sizes: bool) -> Block {
    let head = &["part", "point", "cost", "size"][..3 + usize::from(has_sizes)];
    let cells = |row: &Row| {
        let point = row.point.as_deref().map_or(Text::words("not used"), Text::formula);
        let all = [Text::formula(&row.term), point, Text::words(row.cost), Text::words(row.size)];
        all.into_iter().take(head.len()).collect()
    };
    let more = (shown.rows_left_out > 0)
        .then(|| vec![Text::words(format_args!("and {} more", shown.rows_left_out))]);
    let rows = shown.rows.iter().map(cells).chain(more);
    Block::table(head, rows.collect())
}

pub fn text(measure: &Measure<GenericType>, job: &Job, out: &mut Report) {
    let shown = Shown::of(measure, job, out.notation);
    let has_sizes = measure.krivine().is_some();
    match &mut out.sheet {
        Some(sheet) => sheet.push(typeset_parts(&shown, has_sizes)),
        None => print_parts(&shown, has_sizes, out),
    }
    if measure.counted != measure.term {
        let term = out.notation.elide(&out.term(&measure.counted), 200);
        out.field(
            "counted as",
            format!("{term}, with redexes for the substitutions outside the parts"),
        );
    }
    let others = shown.others.map(|others| out.notation.symbols(&format!("{others} := []")));
    out.formulas("substitution", shown.substitution.iter().chain(&others));
    out.formulas("where", &shown.definitions);
    let (total, applications) = (measure.total(), measure.applications);
    let sum = format!(
        "{} + cost {} = {total}",
        plural(applications, "application"),
        total - applications
    );
    if measure.tensors_left == 0 {
        out.field("m steps", sum);
    } else {
        let (left, tensor) = (measure.tensors_left, out.notation.pick("⊗", "tensors"));
        out.field("total", sum);
        let minus = out.notation.symbols("−");
        out.field(
            "m steps",
            format!("{total} {minus} {left} {tensor} left in the normal net = {}", measure.m),
        );
    }
    if let Some(krivine) = measure.krivine() {
        let sum =
            format!("{} + size {}", plural(applications, "application"), krivine - applications);
        out.field("Krivine", format!("{sum} = {krivine} steps of that machine"));
    }
    if shown.is_abridged {
        out.field("abridged", sentence![Advice::Full, " all"]);
    }
}

pub fn latex(measure: &Measure<GenericType>, job: &Job, out: &mut Report) {
    let shown = Shown::of(measure, job, Notation::Unicode);
    let mut table = LatexTable::new(["", "part and point", "cost"]);
    let symbols = |symbols: &str| Notation::Unicode.symbols(symbols);
    for Row { term, point, cost, .. } in shown.rows {
        let (label, judgement) = match point {
            Some(point) if let Some(Range { end, .. }) = point.place_of('⊢') => (
                "",
                point.slice(0..end).join(" ", &term).join(" :", &point.slice(end..point.len())),
            ),
            Some(point) => ("", point),
            None => ("not used", term),
        };
        table.row(label, judgement, &cost.to_string());
    }
    if shown.rows_left_out > 0 {
        table.row("", symbols("…"), "");
    }
    shown.substitution.iter().for_each(|it| _ = table.row("with", it.clone(), ""));
    if shown.others.is_some() {
        table.row(
            if shown.substitution.is_empty() { "all" } else { "others" },
            symbols(":= []"),
            "",
        );
    }
    shown.definitions.into_iter().for_each(|it| _ = table.row("where", it, ""));
    let (total, applications) = (measure.total(), measure.applications);
    let number = |number: u64| Notation::Unicode.name(number);
    let mut sum = number(applications).join(" + ", &number(total - applications));
    if measure.tensors_left > 0 {
        sum = sum.join(" − ", &number(measure.tensors_left));
    }
    table.row("steps", sum.join(" = ", &number(measure.m)), "");
    out.text += &table.to_latex(job.settings.line_width());
    if shown.is_abridged {
        out.note(
            sentence!["the measure is too large for a page"; Advice::Full, " it all the same"],
        );
    }
}
