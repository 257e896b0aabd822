//! Why a question about points has no result.

use super::growth::Because;
use super::job::Job;
use super::report::{Report, Status};
use super::sheet::Topic;
use crate::Limit;

/// The term diverges, or else a limit came first.
pub struct Lack {
    pub limit: Option<Limit>,
    label: &'static str,
    reason: String,
}

impl Lack {
    /// `none` is the label and the reason if it diverges, and `perhaps` what a limit leaves open.
    pub fn or<T>(
        found: Result<Option<T>, Limit>,
        none: (&'static str, &str),
        perhaps: &str,
    ) -> Result<T, Lack> {
        let (limit, label, reason) = match found {
            Ok(Some(found)) => return Ok(found),
            Ok(None) => (None, none.0, none.1.into()),
            Err(limit) => (Some(limit), "stopped", format!("at {limit}; {perhaps}")),
        };
        Err(Lack { limit, label, reason })
    }

    pub fn status<T>(found: &Result<T, Lack>, out: &mut Report) -> Status {
        out.has_diverged |= found.as_ref().is_err_and(|lack| lack.limit.is_none());
        out.reached(found.as_ref().err().and_then(|lack| lack.limit))
    }

    /// The `status` of JSON.
    pub fn key(&self) -> &'static str {
        self.limit.map_or(self.label, |_| "limit")
    }

    pub fn text(&self, job: &Job, out: &mut Report) {
        if self.limit.is_some() {
            return out.field_on(Topic::Limit, self.label, &self.reason);
        }
        out.field_on(Topic::Diverges, self.label, &self.reason);
        if let Some(because) = Because::of_semantics(job.subject(), job) {
            because.write(job, out);
        }
    }

    /// For LaTeX, which then has nothing to write.
    pub fn note(&self, out: &mut Report) {
        out.note(format!("{}: {}", self.label, self.reason));
    }
}
