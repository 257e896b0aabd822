//! Why a term that never repeats diverges, in one line.

use super::job::Job;
use super::report::Report;
use super::sheet::Topic;
use super::subject::Subject;
use crate::rewrite::growth::{Goal, Growth};
use crate::{Calculus, work};

/// A proof, as it is shown.
pub struct Because(Growth);

impl Because {
    /// For the run of a job, in this calculus or else on the net.
    pub fn of_run(calculus: Option<Calculus>, job: &Job) -> Option<Because> {
        let (strong, subject) = (job.settings.strong, job.subject());
        let goal = match (job.settings.order, calculus) {
            (Some(order), _) => order.table().goal(order.is_strong()),
            (None, Some(calculus)) => calculus.table().goal(strong),
            (None, None) => subject.translation()?.goal(strong),
        };
        // A run looks from a later state, so this needs more work than it had.
        Because::of(subject, goal, 4 * work::LAST_LOOK_FOR_GROWTH, job)
    }

    /// For a subject that has no point.
    pub fn of_semantics(subject: &Subject, job: &Job) -> Option<Because> {
        let goal = subject.translation()?.goal(false);
        Because::of(subject, goal, 4 * work::LAST_LOOK_FOR_GROWTH, job)
    }

    /// The same, for a subject that may well end.
    pub fn at_a_glance(subject: &Subject, job: &Job) -> Option<Because> {
        Because::of(subject, subject.translation()?.goal(false), work::GLANCE_AT_GROWTH, job)
    }

    fn of(subject: &Subject, goal: Goal, work: u64, job: &Job) -> Option<Because> {
        let budget = job.budget.with_own_meter().with_work(work);
        Growth::of(&subject.term(), goal, &budget).ok().map(Because)
    }

    pub fn line(&self, job: &Job) -> String {
        let Growth { subterm, reduct, hole, is_renamed } = &self.0;
        let show = |term| job.settings.notation.elide(&job.show(term), 120);
        let renamed = if *is_renamed { ", with other free variables" } else { "" };
        let (subterm, reduct) = (show(subterm), show(reduct));
        format!("{hole} = {subterm} reduces to {reduct}, which needs {hole} again{renamed}")
    }

    pub fn write(&self, job: &Job, out: &mut Report) {
        out.field_on(Topic::Diverges, "because", self.line(job));
    }
}
