//! Tables of formulas in LaTeX.

use std::ops::Range;

use super::escape::{prose, step_label};
use super::tex::{self, LINE_WIDTH, preamble};
use crate::correspondence::Row;
use crate::rewrite::Rule;
use crate::term::{Folding, Notation, Phrase, Term};

/// Rows of printed terms or points, each between two short notes. A table that fits is a `tabular`.
/// A longer or wider one is paragraphs, which break across lines and pages.
///
/// ```
/// let mut table = cbvnet::LatexTable::new(["size", "point", ""]);
/// table.add("1", "⊢ [a ⊸ a]", None, "");
/// assert!(table.to_latex(200.0).contains(r"1 & $\vdash [a\multimap a]$"));
/// ```
#[derive(Clone, Debug)]
pub struct LatexTable {
    heading: [String; 3],
    rows: Vec<TableRow>,
}

#[derive(Clone, Debug)]
pub(crate) struct TableRow {
    before: String,
    formula: Phrase,
    underlined: Option<Range<usize>>,
    after: String,
}

impl LatexTable {
    /// No rows yet. The heading is LaTeX, and is left out if it is empty.
    pub fn new(heading: [&str; 3]) -> LatexTable {
        LatexTable { heading: heading.map(str::to_owned), rows: Vec::new() }
    }

    /// Adds a row. The formula is printed text, with a line under some of its bytes. `before` is a
    /// rule such as `βv`, which gets an arrow, or else a plain word or number, as `after` is.
    pub fn add(
        &mut self,
        before: &str,
        formula: &str,
        underlined: Option<Range<usize>>,
        after: &str,
    ) {
        self.row(before, Phrase::of_text(formula), after).underlined = underlined;
    }

    pub(crate) fn row(&mut self, before: &str, formula: Phrase, after: &str) -> &mut TableRow {
        let (before, formula, after) = (before.into(), formula.in_unicode(), after.into());
        self.rows.push_mut(TableRow { before, formula, underlined: None, after })
    }

    /// The table, for a line of `width` points in a document at 10 pt.
    pub fn to_latex(&self, width: f64) -> String {
        /// Half a page.
        const MAX_ROWS: usize = 20;
        const BETWEEN_COLUMNS: f64 = 12.0;
        let widest = |column: usize, text: fn(&TableRow) -> &str| {
            let texts = self.rows.iter().map(text).chain([&*self.heading[column]]);
            texts.map(tex::width).fold(0.0, f64::max)
        };
        // An arrow is wider than the rule that it carries.
        let before = widest(0, |row| &row.before) + 8.0;
        let all = before + widest(1, |row| &row.formula) + widest(2, |row| &row.after);
        let fits = self.rows.len() <= MAX_ROWS && all + 2.0 * BETWEEN_COLUMNS <= width;
        let body = if fits { self.tabular() } else { self.paragraphs(before.ceil() + 4.0) };
        format!("{}\n{body}", preamble(body.contains("\\rotatebox").then_some("graphicx")))
    }

    fn has_heading(&self) -> bool {
        self.heading.iter().any(|text| !text.is_empty())
    }

    fn tabular(&self) -> String {
        let mut latex = String::from("\\noindent\\begin{tabular}{@{}lll@{}}\n");
        if self.has_heading() {
            latex += &format!("  {} \\\\\n  \\hline\n", self.heading.join(" & "));
        }
        for row in &self.rows {
            let formula = tex::unbroken(&row.formula, row.underlined.clone());
            latex +=
                &format!("  {} & {formula} & {} \\\\[2pt]\n", rule(&row.before), prose(&row.after));
        }
        latex + "\\end{tabular}\n"
    }

    fn paragraphs(&self, indent: f64) -> String {
        let paragraph = |before: &str, middle: &str, after: &str| {
            // The note goes to the end of the last line, or else of one more.
            let after = if after.is_empty() {
                String::new()
            } else {
                format!("\\hfill\\penalty50\\hbox{{}}\\nobreak\\hfill\\quad\\mbox{{{after}}}")
            };
            format!(
                "  \\hangindent={indent}pt\\makebox[{indent}pt][l]{{{before}}}{middle}{after}\\par\n"
            )
        };
        let mut latex = String::new();
        if self.has_heading() {
            latex += &paragraph(&self.heading[0], &self.heading[1], &self.heading[2]);
            latex += "  \\nobreak\\kern2pt\\hrule\\nobreak\\kern2pt\n";
        }
        for row in &self.rows {
            let formula = tex::breakable(&row.formula, row.underlined.clone());
            latex += &paragraph(&rule(&row.before), &formula, &prose(&row.after));
        }
        tex::paragraphs(&latex)
    }
}

fn rule(text: &str) -> String {
    match text.strip_prefix("→∗") {
        Some(rest) => format!("$\\to^*${}", prose(rest)),
        None if Rule::named(text).is_some() => format!("$\\to_{{{}}}$", step_label(text)),
        None => prose(text),
    }
}

impl LatexTable {
    /// The rows of a [`Comparison`](crate::Comparison), which started at `start` with its first
    /// redex at `redex`. Each row has the next redex underlined.
    pub fn of_trace(
        start: &Term,
        redex: Option<usize>,
        rows: &[Row],
        folding: &Folding,
    ) -> LatexTable {
        let mut table = LatexTable::new(["", "term", "net"]);
        let (text, underlined) = folding.phrase(start, Notation::Unicode, redex);
        table.row("", text, "").underlined = underlined;
        for row in rows {
            let (text, underlined) = folding.phrase(&row.term, Notation::Unicode, row.next_redex);
            let rule = row.rule.map_or("open", |rule| rule.symbol(Notation::Unicode));
            let verdict = if row.agrees { "✓" } else { "mismatch" };
            let after = format!("{} {verdict}", row.net_steps());
            table.row(rule, text, after.trim_start()).underlined = underlined;
        }
        table
    }
}

/// [`LatexTable::of_trace`], with nothing folded, for the line of `article`.
pub fn latex_trace(start: &Term, redex: Option<usize>, rows: &[Row]) -> String {
    LatexTable::of_trace(start, redex, rows, Folding::none()).to_latex(LINE_WIDTH)
}
