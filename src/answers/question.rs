//! The questions, and the way from each to its report.

use std::fmt;
use std::sync::atomic::AtomicU64;

use anyhow::{Result, bail};

use super::compare::Recording;
use super::job::{Finding, Job, Settings};
use super::net::{OnWires, Stage};
use super::note::Note;
use super::provability::{Instead, Verdict};
use super::report::{Form, Report, Status};
use super::subject::{Given, Subject};
use super::{
    check, compare, equiv, fixed_point, graph, laws, measure, net, proof, reading, reduce, sem,
    sequent, typing,
};
use crate::advice::Wording;
use crate::logic::ProofError;
use crate::{Budget, Calculus, Certificate, Engine, GenericPoint, Limit, Sample, Translation};

/// What a command asks. A `calculus` of `None` is the net, and a `page` records the run.
#[derive(Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Question<'a> {
    /// The lock-step run, as a table. One that is `abridged` keeps its ends alone, and has only text.
    Compare { subject: &'a Subject, abridged: bool, page: Option<&'a mut Recording> },
    /// The lock-step run, as a commuting diagram.
    Diagram { subject: &'a Subject, page: Option<&'a mut Recording> },
    /// The normal form, and the steps to it.
    Reduce { subject: &'a Subject, calculus: Option<Calculus>, engine: Engine },
    /// A picture of the net, or a figure of its next `steps`.
    Draw { subject: &'a Subject, stage: Stage, steps: Option<u64>, labels: Option<OnWires> },
    /// The stored net, as JSON.
    Store { subject: &'a Subject, stage: Stage, on_one_line: bool },
    /// The net in its notation.
    Print { subject: &'a Subject, stage: Stage },
    /// A sequent proof of the net.
    Prove(&'a Subject),
    /// Whether it is a net.
    Check(&'a Subject),
    /// All reduction paths, as JSON or as a picture.
    Graph { subject: &'a Subject, calculus: Option<Calculus>, max_nodes: usize },
    /// The least derivation.
    Type(&'a Subject),
    /// The points up to a size, or the generic ones.
    Points { subject: &'a Subject, up_to: usize, generic: bool },
    /// The principal point.
    Principal(&'a Subject),
    /// Whether it has this point.
    Member(&'a Subject, GenericPoint),
    /// Its steps, from the points of its parts. With `search`, those are found without a run.
    Measure { subject: &'a Subject, search: bool },
    /// Whether a measure is right.
    Verify(&'a Certificate<'a>),
    /// Whether two have the same points. A witness is searched for up to a size.
    Equiv { subjects: [&'a Subject; 2], up_to: usize },
    /// The laws, on each term of a sample. `done` counts the terms.
    Laws { sample: &'a Sample, translation: Translation, done: &'a AtomicU64 },
}

/// What was found, before it is worded.
pub struct Answer<'a> {
    job: Job<'a>,
    found: Result<Box<dyn Finding + 'a>>,
    is_stored_net: bool,
}

impl<'a> Question<'a> {
    /// Does the work.
    pub fn ask(self, settings: &'a Settings, budget: &Budget) -> Answer<'a> {
        let mut job = Job::new(self.subjects(), settings, budget);
        let is_stored_net = matches!(self, Question::Store { .. });
        let found = self.admit(settings).and_then(|()| {
            let verdict = verdict(&mut job);
            self.note(&job).into_iter().for_each(|note| job.tell(note));
            Ok(match (verdict, self) {
                (Some(Verdict::Proved(_, Err(wrong @ ProofError::Wrong(_)))), _) => {
                    bail!(wrong.clone())
                }
                (None, question) => question.find(&job)?,
                (Some(verdict), Question::Check(_)) => Box::new(verdict),
                (Some(Verdict::Proved(_, proof)), Question::Prove(_)) => {
                    Box::new(proof::given(proof)?)
                }
                (Some(verdict), _) => Box::new(Instead(verdict)),
            })
        });
        Answer { found, job, is_stored_net }
    }

    /// What is worth knowing about its subject.
    fn note(&self, job: &Job) -> Option<Note> {
        use Question::*;
        let (subject, has_order) = (job.subjects.first()?, job.settings.order.is_some());
        let needs_redexes = match self {
            Compare { .. } | Diagram { .. } | Type(_) | Member(..) => true,
            Reduce { calculus, .. } | Graph { calculus, .. } => {
                has_order || calculus.is_some_and(|calculus| calculus != Calculus::Vsub)
            }
            Draw { stage, steps, .. } => {
                has_order && (*stage != Stage::After(0) || steps.is_some())
            }
            Store { stage, .. } | Print { stage, .. } => has_order && *stage != Stage::After(0),
            _ => false,
        };
        match subject.translation() {
            Some(_) => needs_redexes.then(|| reading::with_redexes(job)).flatten(),
            None => sequent::note(subject, &job.budget),
        }
    }

    fn subjects(&self) -> Vec<&'a Subject> {
        use Question::*;
        match *self {
            Compare { subject, .. }
            | Diagram { subject, .. }
            | Reduce { subject, .. }
            | Draw { subject, .. }
            | Store { subject, .. }
            | Graph { subject, .. }
            | Points { subject, .. }
            | Measure { subject, .. }
            | Print { subject, .. }
            | Prove(subject)
            | Check(subject)
            | Type(subject)
            | Principal(subject)
            | Member(subject, _) => vec![subject],
            Equiv { subjects, .. } => subjects.into(),
            Verify(_) | Laws { .. } => Vec::new(),
        }
    }

    /// Refuses a subject that the question does not apply to.
    fn admit(&self, settings: &Settings) -> Result<()> {
        use Question::*;
        let is_semantic = match self {
            Check(_) | Verify(_) | Laws { .. } => return Ok(()),
            Type(_) | Points { .. } | Principal(_) | Member(..) | Measure { .. } | Equiv { .. } => {
                true
            }
            Draw { labels, .. } => labels.is_some_and(OnWires::is_experiment),
            Compare { .. } | Diagram { .. } | Reduce { .. } | Store { .. } | Graph { .. } => false,
            Print { .. } | Prove(_) => false,
        };
        let needs_a_term = match self {
            Compare { .. } | Diagram { .. } => Some("a comparison"),
            _ if is_semantic => Some("the semantics"),
            _ if settings.order.is_some() => Some("a textbook order"),
            Reduce { calculus: Some(_), .. } | Graph { calculus: Some(_), .. } => {
                Some("a calculus")
            }
            Reduce { engine: Engine::Shared, .. } => Some("the shared engine"),
            Reduce { .. } if settings.unfold => Some("unfolding"),
            _ => None,
        };
        for subject in self.subjects() {
            needs_a_term.map_or(Ok(()), |what| subject.admit_term(what))?;
            subject.admit()?;
            if !matches!(self, Prove(_)) {
                subject.admit_links()?;
            }
        }
        let by = |subject: &Subject| subject.translation.unwrap_or_default();
        match self {
            Equiv { subjects: [a, b], .. } if by(a) != by(b) => bail!(
                "the first is a net {} and the second {}, so their points cannot be compared",
                by(a),
                by(b)
            ),
            Member(subject, point) if by(subject) != point.translation() => {
                bail!("the point is {}, and the net {}", point.translation(), by(subject))
            }
            _ => Ok(()),
        }
    }

    fn find(self, job: &Job<'a>) -> Result<Box<dyn Finding + 'a>> {
        if let Some(Given::Stopped(limit)) = job.subjects.first().map(|subject| &subject.given) {
            bail!(*limit);
        }
        Ok(match self {
            Question::Compare { abridged, page, .. } => compare::table(job, abridged, page),
            Question::Diagram { page, .. } => compare::diagram(job, page),
            Question::Reduce { calculus, engine, .. } => {
                Box::new(reduce::run(job, calculus, engine))
            }
            Question::Draw { stage, steps, labels, .. } => net::draw(job, stage, steps, labels)?,
            Question::Store { stage, on_one_line, .. } => net::store(job, stage, on_one_line)?,
            Question::Print { stage, .. } => net::print(job, stage)?,
            Question::Prove(_) => Box::new(proof::find(job)?),
            Question::Check(_) => Box::new(check::verdict(job.subject(), &job.budget)?),
            Question::Graph { calculus, max_nodes, .. } => {
                Box::new(graph::paths(job, calculus, max_nodes)?)
            }
            Question::Type(_) => Box::new(typing::least(job)?),
            Question::Points { up_to, generic, .. } => Box::new(sem::list(job, up_to, generic)),
            Question::Principal(_) => Box::new(sem::principal(job)),
            Question::Member(_, point) => Box::new(sem::membership(job, point)?),
            Question::Measure { search, .. } => Box::new(measure::find(job, search)?),
            Question::Verify(certificate) => Box::new(certificate.verify(&job.budget)),
            Question::Equiv { up_to, .. } => Box::new(equiv::decide(job, up_to)),
            Question::Laws { sample, translation, done } => {
                Box::new(laws::check(sample, translation, done))
            }
        })
    }
}

/// Puts what a sequent turns out to be in its place. The verdict is `None` if that is a net.
fn verdict<'a>(job: &mut Job<'a>) -> Option<Verdict<'a>> {
    let subject = *job.subjects.first()?;
    match subject.settle(&job.budget) {
        Ok(settled) => job.subjects[0] = settled,
        Err(limit) => return Some(Verdict::Unknown(subject.sequent()?, limit)),
    }
    Verdict::of(&job.subject().given)
}

impl Answer<'_> {
    /// Words it. Writing a large derivation spends from the budget too.
    pub fn report(&self, form: Form) -> Report {
        self.write(form, None)
    }

    /// Its text as a sheet, with nothing on how the input was read.
    pub(crate) fn sheet(&self, wording: Wording) -> Report {
        self.write(Form::Text, Some(wording))
    }

    fn write(&self, form: Form, on_a_sheet: Option<Wording>) -> Report {
        let Settings { notation, colour, .. } = *self.job.settings;
        let mut out = Report::new(notation, colour, self.job.notes());
        if let Some(wording) = on_a_sheet {
            (out.sheet, out.wording) = (Some(Vec::new()), wording);
        }
        let written = self.found.as_ref().map(|found| found.write(form, &self.job, &mut out));
        let status = match &written {
            Ok(result) => result.as_ref().copied(),
            Err(error) => Err(*error),
        };
        match form {
            _ if out.sheet.is_some() => {}
            Form::Text if status.is_ok() => reading::write(&self.job.subjects, &mut out),
            Form::Json if !self.is_stored_net => {}
            _ => reading::note(&self.job.subjects, &mut out),
        }
        let status = status.unwrap_or_else(|error| match error.downcast_ref::<Limit>() {
            Some(&limit) => {
                out.advice.push(Note::reached(limit));
                Status::Unknown
            }
            None => {
                out.error = Some(Note::of_error(error.as_ref()));
                Status::Failure
            }
        });
        if let (Status::Unknown, [subject]) = (status, &self.job.subjects[..]) {
            out.advice.extend(fixed_point::note(subject, notation));
        }
        out.status = out.status.max(status);
        out
    }
}

impl fmt::Debug for Answer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer").field("subjects", &self.job.subjects).finish_non_exhaustive()
    }
}
