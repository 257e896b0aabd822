//! Whether a structure is a net.

use std::borrow::Cow;

use anyhow::Result;
use serde::Serialize;
use serde_json::value::RawValue;

use super::drawing::write_picture;
use super::job::{Finding, Job};
use super::reading;
use super::report::{Report, Status};
use super::subject::{Given, Subject, axiom_cuts_removed};
use crate::net::json::IdList;
use crate::{AnyCycle, AnyNet, Budget, Format, Walk};

enum Verdict<'a> {
    Correct { net: Cow<'a, AnyNet>, axiom_cuts: usize },
    Cyclic { cycle: &'a AnyCycle, ids: &'a [i128] },
}

#[derive(Default, Serialize)]
struct Json {
    input: Option<String>,
    correct: bool,
    term: Option<String>,
    reason: Option<String>,
    /// Ids can be larger than the numbers of a `Value`.
    cycle: Option<Box<RawValue>>,
    axiom_cuts: Option<usize>,
    translation: &'static str,
}

pub fn verdict<'a>(subject: &'a Subject, budget: &Budget) -> Result<Box<dyn Finding + 'a>> {
    // A stored net was put to the criterion when it was read. A term's is not taken on trust.
    Ok(Box::new(match &subject.given {
        Given::Cyclic { cycle, ids, .. } => Verdict::Cyclic { cycle, ids },
        Given::Stored { net, axiom_cuts, .. } => {
            Verdict::Correct { net: Cow::Borrowed(net), axiom_cuts: *axiom_cuts }
        }
        Given::Source(_) => {
            Verdict::Correct { net: Cow::Owned(subject.net(budget)?.check()?), axiom_cuts: 0 }
        }
    }))
}

impl Finding for Verdict<'_> {
    fn status(&self, _: &Job, _: &mut Report) -> Status {
        match self {
            Verdict::Correct { .. } => Status::Answer,
            Verdict::Cyclic { .. } => Status::Negative,
        }
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        match self {
            Verdict::Correct { net, axiom_cuts } => {
                out.field(
                    "correct",
                    format!("no switching has a cycle, so this is a net {}", net.translation()),
                );
                if *axiom_cuts > 0 {
                    out.field("axiom cuts", axiom_cuts_removed(*axiom_cuts));
                }
                out.field("reads back as", job.show(&net.read_back()));
            }
            Verdict::Cyclic { cycle, ids } => {
                let links = ids.iter().zip(cycle.links()).cycle().take(ids.len() + 1);
                let structure = cycle.structure();
                let kind = |link| structure.link(link).map_or("", |link| link.kind().key());
                let links: Vec<_> =
                    links.map(|(id, &link)| format!("{id} ({})", kind(link))).collect();
                out.field("not a net", cycle);
                out.field("cycle", links.join(out.notation.pick(" → ", " -> ")));
            }
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (input, translation) =
            (reading::input(job.subject(), out.notation), job.subject().translation().key());
        let blank = Json { input, translation, ..Json::default() };
        out.line(serde_json::to_string(&match self {
            Verdict::Correct { net, axiom_cuts } => {
                let term = Some(job.show(&net.read_back()));
                Json { correct: true, term, axiom_cuts: Some(*axiom_cuts), ..blank }
            }
            Verdict::Cyclic { cycle, ids } => Json {
                reason: Some(cycle.to_string()),
                cycle: Some(RawValue::from_string(IdList(ids).to_string())?),
                ..blank
            },
        })?);
        Ok(())
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        let picture = match self {
            Verdict::Correct { net, .. } => job.design().draw(&**net)?,
            Verdict::Cyclic { cycle, .. } => {
                job.design().draw_cycle(cycle)?.with_caption("bold: a cycle of a switching")
            }
        };
        write_picture(picture, format, job, out)
    }
}
