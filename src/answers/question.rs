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
    check, compare, equiv, fixed_point, graph, laws, least, measure, net, proof, reading, reduce,
    sem, sequent, typing,
};
use crate::advice::Wording;
use crate::logic::ProofError;
use crate::semantics::NetPoint;
use crate::{
    Budget, Calculus, Certificate, Diagnostic, Engine, GenericPoint, Limit, Sample, Translation,
};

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
    /// The least derivation; for a net with no term, the least experiment.
    Type(&'a Subject),
    /// The points up to a size, or the generic ones. For a net with no term they are generic, and
    /// the size counts copies of boxes.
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
    /// Whether a net with no term has this point.
    NetMember(&'a Subject, NetPoint),
}

/// What was found, before it is worded.
pub struct Answer<'a> {
    job: Job<'a>,
    found: Result<Box<dyn Finding + 'a>>,
    is_stored_net: bool,
}

impl<'a> Question<'a> {
    /// Whether the subject has a point, which is read in its translation, or against its sequent.
    pub fn member(subject: &'a Subject, point: &str) -> Result<Question<'a>, Diagnostic> {
        Ok(match (subject.sequent(), subject.translation()) {
            (Some(sequent), _) => Question::NetMember(subject, NetPoint::read(point, sequent)?),
            (None, Some(by)) => Question::Member(subject, GenericPoint::read(point, by)?),
            // A limit has stopped its reading, and that is the answer to any question.
            (None, None) => Question::Principal(subject),
        })
    }

    /// Does the work.
    pub fn ask(self, settings: &'a Settings, budget: &Budget) -> Answer<'a> {
        let mut job = Job::new(self.subjects(), settings, budget);
        let is_stored_net = matches!(self, Question::Store { .. });
        let found = self.admit(settings).and_then(|()| {
            // Two sequents have no one verdict.
            let verdict = if job.subjects.len() == 1 { verdict(&mut job) } else { None };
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
            Equiv { .. } => return None,
            Compare { .. } | Diagram { .. } => !job.settings.substitutions,
            Type(_) | Member(..) => true,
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
            | NetMember(subject, _)
            | Member(subject, _) => vec![subject],
            Equiv { subjects, .. } => subjects.into(),
            Verify(_) | Laws { .. } => Vec::new(),
        }
    }

    /// Refuses a subject that the question does not apply to.
    fn admit(&self, settings: &Settings) -> Result<()> {
        use Question::*;
        let needs_a_term = match self {
            Check(_) | Verify(_) | Laws { .. } => return Ok(()),
            Compare { .. } | Diagram { .. } => Some("a comparison"),
            Measure { .. } => Some("a measure"),
            Member(..) => Some("a point with types"),
            Type(_) | Points { .. } | Principal(_) | NetMember(..) | Equiv { .. } => None,
            _ if settings.order.is_some() => Some("a textbook order"),
            Reduce { calculus: Some(_), .. } | Graph { calculus: Some(_), .. } => {
                Some("a calculus")
            }
            Reduce { engine: Engine::Shared, .. } => Some("the shared engine"),
            Reduce { .. } if settings.unfold => Some("unfolding"),
            _ => None,
        };
        for subject in self.subjects() {
            if let Some(Err(refusal)) = needs_a_term.map(|what| subject.admit_term(what)) {
                bail!(match self {
                    Compare { .. } | Diagram { .. } | Measure { .. } | Member(..) => refusal,
                    // The question takes any net, and only one of its choices does not.
                    _ => Note::hinted(refusal.message, "leave that choice out"),
                });
            }
            subject.admit()?;
            if !matches!(self, Prove(_)) {
                subject.admit_links()?;
            }
        }
        let by = |subject: &Subject| subject.translation.unwrap_or_default();
        match self {
            Equiv { subjects, .. }
                if let [Some(a), Some(b)] = subjects.map(Subject::translation)
                    && a != b =>
            {
                bail!(
                    "the first is a net {a} and the second {b}, so their points cannot be compared"
                )
            }
            NetMember(subject, _) if subject.translation().is_some() => {
                bail!("the point has the values of a net, and a term has types")
            }
            Compare { subject, .. } | Diagram { subject, .. }
                if settings.substitutions
                    && (by(subject) != Translation::ByValue || settings.order.is_some()) =>
            {
                bail!("the value substitution calculus is by value, and has no textbook order")
            }
            Draw { .. } | Store { .. } | Print { .. }
                if settings.expand && settings.order.is_some() =>
            {
                bail!("an expanded net is no term's, so it has no textbook order")
            }
            Member(subject, point) if by(subject) != point.translation() => {
                bail!("the point is {}, and the net {}", point.translation(), by(subject))
            }
            _ => Ok(()),
        }
    }

    fn find(self, job: &Job<'a>) -> Result<Box<dyn Finding + 'a>> {
        if let [Subject { given: Given::Stopped(limit), .. }] = job.subjects[..] {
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
            Question::Type(_) => match job.subject().without_a_term() {
                Some(net) => Box::new(least::find(net, job)?),
                None => Box::new(typing::least(job)?),
            },
            Question::Points { up_to, generic, .. } => Box::new(sem::list(job, up_to, generic)?),
            Question::Principal(_) => Box::new(sem::principal(job)?),
            Question::Member(_, point) => Box::new(sem::membership(job, point)?),
            Question::NetMember(_, point) => Box::new(sem::membership_in_net(job, point)?),
            Question::Measure { search, .. } => Box::new(measure::find(job, search)?),
            Question::Verify(certificate) => Box::new(certificate.verify(&job.budget)),
            Question::Equiv { up_to, .. } => equiv::decide(job, up_to)?,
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
        if let [subject] = &self.job.subjects[..]
            && (status == Status::Unknown || out.has_diverged)
        {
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
