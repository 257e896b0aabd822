//! An answer in words, or as a picture.

use std::fmt::{Display, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::note::Note;
use super::sheet::{Block, Inference, MAX_LINES, Text, Topic};
use crate::advice::{Advice, Sentence, Wording};
use crate::draw::Tree;
use crate::term::Phrase;
use crate::{DrawError, Figure, Format, Limit, LinkId, Notation, Outcome, Picture, Term};

/// What an answer is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Lines for a terminal.
    Text,
    /// One line.
    Json,
    /// A table or a derivation.
    Latex,
    /// A net in its notation, with nothing around it.
    Net,
    /// A share link of Click & coLLecT.
    Link,
    /// A [`Drawing`].
    Picture(Format),
}

/// How a question ended. With several, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// It has an answer, which may be that the term diverges.
    Answer,
    /// A limit was reached, or the answer is unknown.
    Unknown,
    /// The verdict is no.
    Negative,
    /// There is an error.
    Failure,
}

/// An answer in one [`Form`]. Its parts are in the order to show them in.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// How it ended.
    pub status: Status,
    /// What is worth knowing about the answer.
    pub notes: Vec<Note>,
    /// The text, the JSON or the LaTeX. After an error, as far as it came.
    pub text: String,
    /// The picture.
    pub drawing: Option<Drawing>,
    /// Why it failed.
    pub error: Option<Note>,
    /// What to try after a limit.
    pub advice: Vec<Note>,
    /// Whether a run was proved to diverge.
    pub(super) has_diverged: bool,
    pub(super) notation: Notation,
    pub(super) colour: bool,
    pub(super) wording: Wording,
    /// If there is one, it takes what would go into `text`.
    pub(crate) sheet: Option<Vec<Block>>,
}

/// A picture that is ready to be rendered. That is for the caller, as it may run Graphviz.
#[derive(Debug)]
pub struct Drawing {
    pub(super) drawn: Drawn,
    /// The format that was asked for.
    pub format: Format,
}

#[derive(Debug)]
pub(super) enum Drawn {
    Picture(Picture),
    Figure(Figure),
    Slides(Figure),
}

impl Drawing {
    /// The content of its file.
    pub fn render(&self) -> Result<Vec<u8>, DrawError> {
        match &self.drawn {
            Drawn::Picture(picture) => picture.render(self.format),
            Drawn::Figure(figure) => figure.render(self.format),
            Drawn::Slides(figure) => figure.render_slides(self.format),
        }
    }
}

impl Report {
    pub(crate) fn new(notation: Notation, colour: bool, notes: Vec<Note>) -> Report {
        let (status, (text, drawing, error, advice, sheet)) = (Status::Answer, Default::default());
        let wording = Advice::as_flag;
        Report {
            has_diverged: false,
            status,
            notes,
            text,
            drawing,
            error,
            advice,
            notation,
            colour,
            wording,
            sheet,
        }
    }

    pub(super) fn line(&mut self, text: impl Display) {
        let _ = writeln!(self.text, "{text}");
    }

    /// A line of a summary: a dim label, and its value in a second column.
    pub(super) fn field(&mut self, label: &str, value: impl Into<Sentence>) {
        let (sentence, wording) = (value.into(), self.wording);
        let value = sentence.worded(wording);
        if let Some(sheet) = &mut self.sheet {
            let advice = sentence.advice().filter(|&advice| wording(advice).is_some()).collect();
            let (label, value) = (label.into(), Text::Words(value));
            return sheet.push(Block::Field { label, value, topic: None, advice });
        }
        let padding = " ".repeat(14usize.saturating_sub(label.width()).max(1));
        self.line(format_args!("{}{padding}{value}", self.paint(Style::new().dimmed(), label)));
    }

    /// A [`field`](Self::field) that a page can know by its topic.
    pub(super) fn field_on(&mut self, topic: Topic, label: &str, value: impl Into<Sentence>) {
        self.field(label, value);
        if let Some(Block::Field { topic: own, .. }) = self.sheet.iter_mut().flatten().next_back() {
            *own = Some(topic);
        }
    }

    /// A [`field`](Self::field) whose value is a term, a type or a formula.
    pub(super) fn formula(&mut self, label: &str, value: impl AsRef<str>) {
        match &mut self.sheet {
            Some(sheet) => sheet.push(Block::field(label, Text::formula(value.as_ref()))),
            None => self.field(label, value.as_ref()),
        }
    }

    /// Several under one label.
    pub(super) fn formulas<'p>(
        &mut self,
        label: &str,
        values: impl IntoIterator<Item = &'p Phrase>,
    ) {
        for (index, value) in values.into_iter().enumerate() {
            self.formula(if index == 0 { label } else { "" }, &**value);
        }
    }

    /// A derivation or a proof, and then what its names stand for.
    pub(super) fn tree(&mut self, tree: Tree) {
        let Some(sheet) = &mut self.sheet else {
            return self.text += &tree.to_text(self.notation);
        };
        if tree.lines.len() > MAX_LINES {
            let rules = tree.lines.len();
            return self.field("too large", format!("{rules} rules; LaTeX has them all"));
        }
        let inferences = tree.lines.into_iter().map(|line| Inference {
            rule: line.rule.0,
            premises: line.premises,
            judgement: Text::formula(&line.judgement),
            link: line.link.map(LinkId::number),
        });
        sheet.push(Block::Tree { inferences: inferences.collect() });
        self.formulas("where", tree.named.iter().take(MAX_LINES));
    }

    /// The first line of a table.
    pub(super) fn heading(&mut self, text: &str) {
        self.line(self.paint(Style::new().dimmed(), text));
    }

    pub(super) fn paint(&self, style: Style, text: &str) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    pub(super) fn term(&self, term: &Term) -> String {
        term.text(self.notation)
    }

    pub(super) fn note(&mut self, message: impl Into<Sentence>) {
        self.notes.push(Note::saying(message, None));
    }

    /// Says why nothing is written, where only a placeholder could be. That counts as a limit.
    pub(super) fn withhold(&mut self, why: impl Into<Sentence>) {
        self.note(why);
        self.status = Status::Unknown;
    }

    /// The status of a run that may have reached a limit, with a note on how to raise it.
    pub(super) fn reached(&mut self, limit: Option<Limit>) -> Status {
        self.notes.extend(limit.map(Note::reached));
        limit.map_or(Status::Answer, |_| Status::Unknown)
    }

    pub(super) fn status_of(&mut self, outcome: Outcome) -> Status {
        self.has_diverged |= outcome == Outcome::Diverges;
        self.reached(if let Outcome::Limit(limit) = outcome { Some(limit) } else { None })
    }
}
