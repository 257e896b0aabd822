//! A measure as text and as LaTeX.

use indexmap::IndexMap;
use unicode_width::UnicodeWidthStr;

use crate::answers::derivation::point_text;
use crate::answers::job::Job;
use crate::answers::report::Report;
use crate::answers::sheet::{Block, Text};
use crate::answers::wording::plural;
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
    substitution: Vec<(String, String)>,
    /// What to call the variables of type `[]`, if there are any.
    others: Option<&'static str>,
    definitions: Vec<(String, String)>,
    is_abridged: bool,
}

/// A part with one of its points, or with none if it is not used.
struct Row {
    term: String,
    point: Option<String>,
    cost: u64,
    size: u64,
}

impl Shown {
    fn of(measure: &Measure<GenericType>, job: &Job, notation: Notation) -> Shown {
        let full = job.settings.full;
        let (lines, mut is_abridged) = (if full { usize::MAX } else { LINES }, false);
        let mut fit = |text: String, width: usize| {
            let fitted = if full { text.clone() } else { notation.elide(&text, width) };
            is_abridged |= fitted != text;
            fitted
        };
        let used = measure.parts.iter().map(|part| (part.index, &part.term, Some(&part.point)));
        let unused = measure.unused.iter().map(|(index, term)| (*index, term, None));
        let mut points: Vec<_> = used.chain(unused).collect();
        points.sort_by_key(|(index, ..)| *index);
        let mut rows = Vec::new();
        for &(_, term, point) in points.iter().take(lines) {
            rows.push(Row {
                term: fit(called(term, job, notation), PART_WIDTH),
                point: point.map(|point| fit(point_text(point, notation), POINT_WIDTH)),
                cost: point.map_or(0, |point| point.cost()),
                size: point.map_or(0, |point| point.size()),
            });
        }
        let (groups, mut names) = (by_type(measure), TypeNames::new(notation, INLINE_TYPE));
        let mut substitution = Vec::new();
        for (ty, variables) in groups.iter().take(lines) {
            let variables: Vec<_> = variables.iter().map(|variable| variable.as_str()).collect();
            substitution.push((fit(variables.join(", "), PART_WIDTH), names.print(ty)));
        }
        let named = names.definitions().iter().take(lines);
        let definitions =
            named.map(|(name, ty)| (name.clone(), fit(ty.clone(), POINT_WIDTH))).collect();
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
fn called(part: &Term, job: &Job, notation: Notation) -> String {
    let (text, _) = job.folding.print(part, notation, None);
    let name = job.settings.reader.names_of(part).first().map(Name::to_string);
    let name = name.or_else(|| part.as_numeral().map(|n| n.to_string()));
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
    let others = shown.others.map(|others| (others.to_owned(), "[]".to_owned()));
    for (index, (variables, ty)) in shown.substitution.iter().chain(&others).enumerate() {
        out.formula(if index == 0 { "substitution" } else { "" }, format!("{variables} := {ty}"));
    }
    for (index, (name, ty)) in shown.definitions.iter().enumerate() {
        out.formula(if index == 0 { "where" } else { "" }, format!("{name} = {ty}"));
    }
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
        let minus = out.notation.pick("−", "-");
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
        out.field("abridged", "--full prints all");
    }
}

pub fn latex(measure: &Measure<GenericType>, job: &Job, out: &mut Report) {
    let shown = Shown::of(measure, job, Notation::Unicode);
    let mut table = LatexTable::new(["", "part and point", "cost"]);
    for Row { term, point, cost, .. } in &shown.rows {
        let (label, judgement) = match point {
            Some(point) => ("", point.replacen('⊢', &format!("⊢ {term} :"), 1)),
            None => ("not used", term.clone()),
        };
        table.add(label, &judgement, None, &cost.to_string());
    }
    if shown.rows_left_out > 0 {
        table.add("", "…", None, "");
    }
    for (variables, ty) in &shown.substitution {
        table.add("with", &format!("{variables} := {ty}"), None, "");
    }
    if shown.others.is_some() {
        table.add(if shown.substitution.is_empty() { "all" } else { "others" }, ":= []", None, "");
    }
    for (name, ty) in &shown.definitions {
        table.add("where", &format!("{name} = {ty}"), None, "");
    }
    let (total, applications) = (measure.total(), measure.applications);
    let left = if measure.tensors_left > 0 {
        format!(" − {}", measure.tensors_left)
    } else {
        String::new()
    };
    table.add(
        "steps",
        &format!("{applications} + {}{left} = {}", total - applications, measure.m),
        None,
        "",
    );
    out.text += &table.to_latex(job.line_width());
    if shown.is_abridged {
        out.note("the measure is too large for a page; --full writes it all the same");
    }
}
