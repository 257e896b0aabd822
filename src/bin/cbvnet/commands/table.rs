//! The table of a lock-step run, as text.

use std::ops::Range;

use anstyle::{AnsiColor, Style};
use cbvnet::{Notation, Row, Term};
use unicode_width::UnicodeWidthStr;

use crate::output::Output;

/// A term in three parts: what comes before its next redex, the redex, and what comes after.
pub struct Marked(pub [String; 3]);

impl Marked {
    /// With a `width`, a long term is cut down to about that, around its redex.
    pub fn new(
        term: &Term,
        redex: Option<usize>,
        notation: Notation,
        width: Option<usize>,
    ) -> Marked {
        let printed = term.print(notation);
        let (text, Range { start, end }) =
            (&printed.text, redex.map_or(0..0, |at| printed.spans[at].clone()));
        let parts = [&text[..start], &text[start..end], &text[end..]];
        let Some(width) = width.filter(|&width| text.chars().nth(width).is_some()) else {
            return Marked(parts.map(str::to_owned));
        };
        let redex = notation.elide(
            parts[1],
            (width / 2)
                .max(width.saturating_sub(parts[0].chars().count() + parts[2].chars().count())),
        );
        let room = width - redex.chars().count();
        let before =
            notation.elide(parts[0], (room / 2).max(room.saturating_sub(parts[2].chars().count())));
        let after = notation.elide(parts[2], room.saturating_sub(before.chars().count()).max(8));
        Marked([before, redex, after])
    }

    fn width(&self) -> usize {
        self.0.iter().map(|part| part.width()).sum()
    }
}

pub enum Line {
    /// The first term, and a word on its net.
    Start(Marked, String),
    Step(Marked, Row),
    /// This many rows are left out.
    Gap(u64),
}

pub fn print(out: &mut Output, lines: &[Line]) {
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
    out.line(
        out.paint(Style::new().dimmed(), &format!("{:rule_width$}{:term_width$}net", "", "term")),
    );
    for line in lines {
        let (rule, term, net) = match line {
            Line::Start(term, net) => ("", term, net.clone()),
            Line::Step(term, row) => {
                let verdict = match row.agrees {
                    true => out.paint(AnsiColor::Green.on_default(), notation.pick("✓", "ok")),
                    false => out.paint(
                        AnsiColor::Red.on_default().bold(),
                        notation.pick("✗ mismatch", "MISMATCH"),
                    ),
                };
                let steps = Some(row.net_steps())
                    .filter(|it| !it.is_empty())
                    .unwrap_or(notation.pick("–", "-").into());
                (
                    row.rule.map_or("open", |rule| rule.symbol(notation)),
                    term,
                    format!("{steps:steps_width$}{verdict}"),
                )
            }
            Line::Gap(rows) => {
                out.line(format_args!(
                    "{:rule_width$}{rows} more steps, each checked; --all shows them",
                    notation.pick("⋮", ":")
                ));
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
