//! The verdict on a certificate.

use anyhow::Result;
use serde_json::json;

use crate::answers::job::{Finding, Job};
use crate::answers::report::{Report, Status};
use crate::answers::wording::plural;
use crate::{Confirmed, Translation, VerifyError};

type Verified = Result<Confirmed, VerifyError>;

fn key(verdict: &Verified) -> &'static str {
    match verdict {
        Ok(_) => "confirmed",
        Err(VerifyError::Limit(_)) => "unknown",
        Err(_) => "rejected",
    }
}

impl Finding for Verified {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        match self {
            Ok(_) => Status::Answer,
            Err(VerifyError::Limit(limit)) => out.reached(Some(*limit)),
            Err(_) => Status::Negative,
        }
    }

    fn text(&self, _: &Job, out: &mut Report) -> Result<()> {
        match self {
            Ok(Confirmed { term, total, is_exact, m, translation }) => {
                out.field("term", out.notation.elide(&out.term(term), 200));
                let (bound, steps) = (
                    if *is_exact { "exactly" } else { "at most" },
                    plural(m.unwrap_or(*total), "m step"),
                );
                let (by_name, doubt) = match translation {
                    Translation::ByValue => ("", "the term is open"),
                    Translation::ByName => (" by name", "these are not the least points"),
                };
                out.field(
                    key(self),
                    format!("it takes {bound} {steps}{by_name}; no cut was fired to check that"),
                );
                if !is_exact {
                    out.field(
                        "upper bound",
                        format!("{doubt}, so other points may compose at a lower cost"),
                    );
                }
            }
            Err(error) => {
                let reason = error.to_string().replace(char::is_control, " ");
                out.field(key(self), out.notation.elide(&reason, 400));
            }
        }
        Ok(())
    }

    fn json(&self, _: &Job, out: &mut Report) -> Result<()> {
        let confirmed = self.as_ref().ok();
        out.line(json!({
            "verdict": key(self),
            "input": confirmed.map(|confirmed| out.term(&confirmed.term)),
            "total": confirmed.map(|confirmed| confirmed.total),
            "exact": confirmed.map(|confirmed| confirmed.is_exact),
            "reason": self.as_ref().err().map(VerifyError::to_string),
        }));
        Ok(())
    }
}
