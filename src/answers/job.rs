//! What every question is worked on with, and what it must be able to say of its finding.

use std::cell::RefCell;

use anyhow::{Result, bail};
use serde::Serialize;

use super::note::Note;
use super::report::{Form, Report, Status};
use super::subject::Subject;
use crate::calculus::Order;
use crate::draw::Background;
use crate::term::{Name, Phrase};
use crate::{
    Budget, Folding, Format, Look, Names, Notation, Options, Reader, Strategy, Term, Translation,
};

/// The work of keeping one node of a term for a table, and of printing one for a trace.
pub const KEEP_NODE: usize = 20;
pub const PRINT_NODE: usize = 30;

/// The choices that several questions share. A question passes over those that it has no use for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Its definitions give results their names. By default it has the prelude.
    pub reader: Reader,
    /// Which redex to take next.
    pub strategy: Strategy,
    /// A textbook order, which takes the place of `strategy`, `strong` and the calculus.
    pub order: Option<Order>,
    /// Whether to reduce inside boxes too.
    pub strong: bool,
    /// Whether to count and show elementary rules, and not only steps.
    pub small_steps: bool,
    /// Whether to show the term after each step.
    pub trace: bool,
    /// Whether to perform the substitutions of a normal form.
    pub unfold: bool,
    /// Whether to expand the axioms of a net: before its steps, or else those of its normal form.
    pub expand: bool,
    /// Whether a comparison runs the value substitution calculus, in place of the shuffling one.
    pub substitutions: bool,
    /// Whether to show definitions and numerals by their names.
    pub fold: bool,
    /// Whether to write the whole answer, however large.
    pub full: bool,
    /// Whether JSON has a derivation as a list.
    pub flat: bool,
    /// The symbols.
    pub notation: Notation,
    /// Whether text has a terminal's codes for colour.
    pub colour: bool,
    /// The points that LaTeX or a picture must fit in.
    pub width: Option<f64>,
    /// The look of a net.
    pub look: Look,
    /// The text below a picture.
    pub title: String,
    /// Whether a figure is slides.
    pub slides: bool,
    /// The [names](crate::Picture::names) of what to mark in a picture; `next` is the next cut.
    pub highlight: Vec<String>,
    /// What is behind an SVG. By default nothing is, and slides follow a dark page.
    pub background: Option<Background>,
    /// The names that are not shown, even with `fold`.
    pub(crate) unfolded: Vec<Name>,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            reader: Reader::new(Names::Auto).with_prelude(),
            strategy: Strategy::BetaFirst,
            order: None,
            strong: false,
            small_steps: false,
            trace: false,
            unfold: false,
            expand: false,
            substitutions: false,
            fold: false,
            full: false,
            flat: false,
            notation: Notation::Unicode,
            colour: false,
            width: None,
            look: Look::Screen,
            title: String::new(),
            slides: false,
            highlight: Vec::new(),
            background: None,
            unfolded: Vec::new(),
        }
    }
}

impl Settings {
    /// The width for LaTeX: by default the line of `article`.
    pub(crate) fn line_width(&self) -> f64 {
        self.width.unwrap_or(345.0)
    }

    pub(crate) fn folding(&self, subject: &Subject) -> Folding {
        match self.fold {
            true => self.reader.folding(subject.entry()).without(&self.unfolded),
            false => Folding::default(),
        }
    }
}

pub struct Job<'a> {
    pub subjects: Vec<&'a Subject>,
    pub settings: &'a Settings,
    pub budget: Budget,
    pub folding: Folding,
    /// What the work has met on its way.
    notes: RefCell<Vec<Note>>,
}

impl<'a> Job<'a> {
    pub fn new(subjects: Vec<&'a Subject>, settings: &'a Settings, budget: &Budget) -> Job<'a> {
        let folding = subjects.first().map(|it| settings.folding(it)).unwrap_or_default();
        Job { subjects, settings, budget: budget.clone(), folding, notes: RefCell::default() }
    }

    /// For a question that has one.
    pub fn subject(&self) -> &'a Subject {
        self.subjects[0]
    }

    /// For a question whose subject has a term.
    pub fn translation(&self) -> Translation {
        self.subject().translation.unwrap_or_default()
    }

    /// For a run that has no order.
    pub fn options(&self) -> Options {
        let Settings { strategy, strong, .. } = *self.settings;
        Options::new(self.budget.clone()).with_strategy(strategy).with_strong(strong)
    }

    pub fn note(&self, message: String) {
        self.tell(Note::new(message));
    }

    pub fn tell(&self, note: Note) {
        self.notes.borrow_mut().push(note);
    }

    pub fn notes(&self) -> Vec<Note> {
        self.notes.borrow().clone()
    }

    /// A term as it is shown: folded, if that was asked for.
    pub fn show(&self, term: &Term) -> String {
        self.folding.print(term, self.settings.notation, None).0
    }

    /// The same, for a picture or for LaTeX.
    pub fn phrase(&self, term: &Term) -> Phrase {
        self.folding.phrase(term, self.settings.notation, None).0
    }

    /// A JSON answer: the `input`, and then the keys of `result`.
    pub fn answer(&self, result: impl Serialize) -> String {
        #[derive(Serialize)]
        struct WithInput<T> {
            input: Option<String>,
            #[serde(flatten)]
            result: T,
        }
        self.numbered(WithInput { input: self.subject().input(self.settings.notation), result })
    }

    /// The keys of `object`, and for a sequent whether it is provable, and which of its nets this is.
    pub fn numbered(&self, object: impl Serialize) -> String {
        #[derive(Serialize)]
        struct Numbered<T> {
            #[serde(flatten)]
            object: T,
            #[serde(skip_serializing_if = "Option::is_none")]
            provable: Option<Option<bool>>,
            #[serde(skip_serializing_if = "Option::is_none")]
            net_number: Option<usize>,
        }
        let numbered =
            Numbered { object, provable: self.subject().provable(), net_number: self.net_number() };
        serde_json::to_string(&numbered).expect("an answer is an object with text for keys")
    }

    pub fn net_number(&self) -> Option<usize> {
        self.subject().listed.map(|listed| listed.number)
    }
}

/// The typed result of a question, and each form that it has.
pub trait Finding {
    /// How it ended, with a note on each limit that it reached.
    fn status(&self, _: &Job, _: &mut Report) -> Status {
        Status::Answer
    }

    fn text(&self, _: &Job, _: &mut Report) -> Result<()> {
        bail!("this answer has no text")
    }

    fn json(&self, _: &Job, _: &mut Report) -> Result<()> {
        bail!("this answer has no JSON")
    }

    fn latex(&self, _: &Job, _: &mut Report) -> Result<()> {
        bail!("this answer has no LaTeX")
    }

    fn net(&self, _: &Job, _: &mut Report) -> Result<()> {
        bail!("this answer is no net")
    }

    fn picture(&self, _: Format, _: &Job, _: &mut Report) -> Result<()> {
        bail!("this answer has no picture")
    }

    fn write(&self, form: Form, job: &Job, out: &mut Report) -> Result<Status> {
        match form {
            Form::Text => self.text(job, out)?,
            Form::Json => self.json(job, out)?,
            Form::Latex => self.latex(job, out)?,
            Form::Net => self.net(job, out)?,
            Form::Link => bail!("this answer has no link"),
            Form::Picture(format) => self.picture(format, job, out)?,
        }
        Ok(self.status(job, out))
    }
}
