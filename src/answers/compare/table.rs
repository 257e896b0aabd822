//! The table of a lock-step run.

use crate::advice::{Advice, sentence};
use crate::{Notation, Row};
use anstyle::AnsiColor;
use unicode_width::UnicodeWidthStr;

use crate::answers::marked::Marked;
use crate::answers::report::Report;
use crate::answers::sheet::{Block, Text};

pub enum Line<'r> {
    /// The first term, and a word on its net.
    Start(Marked, &'r str),
    Step(Marked, &'r Row),
    /// This many rows are left out.
    Gap(u64),
}

pub fn print(out: &mut Report, lines: &[Line]) {
    if let Some(sheet) = &mut out.sheet {
        let head = &["step", "term", "net", "checked"];
        return sheet.push(Block::table(head, lines.iter().map(cells).collect()));
    }
    let notation = out.notation;
    let terms = lines.iter().filter_map(|line| match line {
        Line::Start(term, _) | Line::Step(term, _) => Some(term.width()),
        Line::Gap(_) => None,
    });
    let steps = lines.iter().filter_map(|line| {
        if let Line::Step(_, row) = line { Some(row.net_steps().len()) } else { None }
    });
    // One very long term does not push the other rows' last columns out of sight.
    let (term_width, steps_width) =
        (terms.max().unwrap_or(0).clamp(4, 100) + 4, steps.max().unwrap_or(0).max(3) + 3);
    let rule_width = if notation == Notation::Ascii { 8 } else { 6 };
    out.heading(&format!("{:rule_width$}{:term_width$}net", "", "term"));
    for line in lines {
        let (rule, term, net) = match line {
            Line::Start(term, net) => ("", term, net.to_string()),
            Line::Step(term, row) => {
                let verdict = match row.agrees {
                    true => out.paint(AnsiColor::Green.on_default(), notation.pick("✓", "ok")),
                    false => out.paint(
                        AnsiColor::Red.on_default().bold(),
                        notation.pick("✗ mismatch", "MISMATCH"),
                    ),
                };
                let steps = Some(row.net_steps())
                    .filter(|steps| !steps.is_empty())
                    .unwrap_or(notation.pick("–", "-").into());
                (
                    row.rule.map_or("open", |rule| rule.symbol(notation)),
                    term,
                    format!("{steps:steps_width$}{verdict}"),
                )
            }
            Line::Gap(rows) => {
                let gap =
                    sentence![rows, " more steps, each checked"; Advice::AllSteps, " shows them"];
                let dots = notation.pick("⋮", ":");
                out.line(format_args!("{dots:rule_width$}{}", gap.worded(out.wording)));
                continue;
            }
        };
        let [before, redex, after] = &term.0;
        let (lit, gap) = (
            out.paint(AnsiColor::Cyan.on_default().underline(), redex),
            " ".repeat(term_width.saturating_sub(term.width()).max(2)),
        );
        out.line(format_args!("{rule:rule_width$}{before}{lit}{after}{gap}{net}"));
        if !out.colour && !redex.is_empty() {
            out.line(
                " ".repeat(rule_width + before.width())
                    + &notation.pick("‾", "~").repeat(redex.width()),
            );
        }
    }
}

fn cells(line: &Line) -> Vec<Text> {
    let (rule, term, net, verdict) = match line {
        Line::Start(term, net) => ("", term, net.to_string(), ""),
        Line::Step(term, row) => (
            row.rule.map_or("open", |rule| rule.symbol(Notation::Unicode)),
            term,
            Some(row.net_steps()).filter(|steps| !steps.is_empty()).unwrap_or("none".into()),
            if row.agrees { "✓" } else { "✗ mismatch" },
        ),
        Line::Gap(rows) => return vec![Text::words(format_args!("{rows} more steps"))],
    };
    vec![Text::words(rule), Text::Formula(term.0.clone()), Text::words(net), Text::words(verdict)]
}
