//! Why there is no measure, or why one is not confirmed.

use crate::budget::Limit;
use crate::term::Term;

/// Why a term has not been measured.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MeasureError {
    /// The net of this part has a cut, so its points say nothing of its steps.
    #[error("the net of a part has a cut")]
    PartWithCut(Term),
    /// The run or the search reached a limit.
    #[error("measuring passes {0}")]
    Limit(#[from] Limit),
}

/// Why a certificate was not confirmed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// The text is not JSON.
    #[error("this is not JSON: {0}")]
    NotJson(String),
    /// It is JSON, but something in it is missing or false.
    #[error("{0}")]
    Rejected(String),
    /// The check reached a limit.
    #[error("the check passes {0}")]
    Limit(#[from] Limit),
}

impl VerifyError {
    pub(super) fn rejected(reason: impl ToString) -> VerifyError {
        VerifyError::Rejected(reason.to_string())
    }

    pub(super) fn about(self, subject: &str) -> VerifyError {
        match self {
            VerifyError::Rejected(reason) => VerifyError::Rejected(format!("{subject}: {reason}")),
            other => other,
        }
    }
}
