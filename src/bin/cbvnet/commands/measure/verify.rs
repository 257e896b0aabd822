//! `measure --verify`.

use std::path::Path;
use std::rc::Rc;

use anyhow::{Result, bail};
use cbvnet::{Certificate, Confirmed, VerifyError};
use serde_json::json;

use crate::commands::Common;
use crate::limits::COPYING_STEPS;
use crate::output::Output;
use crate::progress;
use crate::report::{self, Hinted, Status};
use crate::source::Source;
use crate::wording::plural;

pub fn run(path: &Path, common: &Common) -> Result<Status> {
    let mut out = common.destination.open(common.destination.content())?;
    let Source { origin, text, handle } = Source::read_plain(path)?;
    out.spare(&handle.map(Rc::new))?;
    let hint = "--verify reads what `cbvnet measure --json` writes";
    let certificates = match Certificate::read(&text) {
        Ok(certificates) if certificates.is_empty() => {
            bail!(Hinted::new(format!("{origin} is empty"), hint))
        }
        Ok(certificates) => certificates,
        Err(error) => bail!(Hinted::new(format!("{origin}: {error}"), hint)),
    };
    let mut worst = Status::Answer;
    for (index, certificate) in certificates.iter().enumerate() {
        let budget = common.limits.budget(COPYING_STEPS);
        let verdict = progress::spending(&budget, || certificate.verify(&budget));
        if certificates.len() > 1 && !out.json {
            let gap = if index > 0 { "\n" } else { "" };
            out.line(format_args!("{gap}{} answer {}", out.notation.pick("▸", ">"), index + 1));
        }
        write(&verdict, &mut out);
        worst = worst.max(match verdict {
            Ok(_) => Status::Answer,
            Err(VerifyError::Limit(limit)) => report::reached(limit),
            Err(_) => Status::Negative,
        });
    }
    out.commit().map(|()| worst)
}

fn write(verdict: &Result<Confirmed, VerifyError>, out: &mut Output) {
    let key = match verdict {
        Ok(_) => "confirmed",
        Err(VerifyError::Limit(_)) => "unknown",
        Err(_) => "rejected",
    };
    let confirmed = verdict.as_ref().ok();
    match verdict {
        _ if out.json => out.line(json!({
            "verdict": key,
            "input": confirmed.map(|confirmed| out.term(&confirmed.term)),
            "total": confirmed.map(|confirmed| confirmed.total),
            "exact": confirmed.map(|confirmed| confirmed.is_exact),
            "reason": verdict.as_ref().err().map(VerifyError::to_string),
        })),
        Ok(Confirmed { term, total, is_exact, .. }) => {
            out.field("term", out.notation.elide(&out.term(term), 200));
            let steps = plural(*total, "m step");
            if *is_exact {
                out.field(key, format!("it takes exactly {steps}; no cut was fired to check that"));
            } else {
                out.field(key, format!("it takes at most {steps}; no cut was fired to check that"));
                out.field(
                    "upper bound",
                    "the term is open, so other points may compose at a lower cost",
                );
            }
        }
        Err(error) => {
            let reason = error.to_string().replace(char::is_control, " ");
            out.field(key, out.notation.elide(&reason, 400));
        }
    }
}
