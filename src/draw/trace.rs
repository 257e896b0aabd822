//! A lock-step run as a LaTeX table.

use super::escape::latex_math;
use crate::correspondence::Row;
use crate::term::{Notation, Term};

/// A `tabular` of the rows of a [`Comparison`](crate::Comparison), which started at `start` with
/// its first redex at `redex`. Each row has the next redex underlined.
pub fn latex_trace(start: &Term, redex: Option<usize>, rows: &[Row]) -> String {
    let mut latex =
        String::from("% The preamble needs \\usepackage{amssymb}.\n\\begin{tabular}{llll}\n");
    latex += &format!(
        "  & term & net & \\\\\n  \\hline\n  & ${}$ & & \\\\[2pt]\n",
        underlined(start, redex)
    );
    for row in rows {
        let rule = row.rule.map_or("open".into(), |rule| format!("$\\to_{{{}}}$", rule.latex()));
        let (term, steps) = (underlined(&row.term, row.next_redex), row.net_steps());
        let verdict = if row.agrees { "$\\checkmark$" } else { "mismatch" };
        latex += &format!("  {rule} & ${term}$ & \\textsf{{{steps}}} & {verdict} \\\\[2pt]\n");
    }
    latex + "\\end{tabular}\n"
}

fn underlined(term: &Term, redex: Option<usize>) -> String {
    let printed = term.print(Notation::Unicode);
    let Some(span) = redex.map(|position| printed.spans[position].clone()) else {
        return latex_math(&printed.text);
    };
    let (before, after) = (&printed.text[..span.start], &printed.text[span.end..]);
    format!(
        "{}\\underline{{{}}}{}",
        latex_math(before),
        latex_math(&printed.text[span]),
        latex_math(after)
    )
}
