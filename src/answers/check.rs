//! Whether a structure is a net.

use std::borrow::Cow;

use anyhow::Result;
use serde::Serialize;
use serde_json::value::RawValue;

use super::drawing::write_picture;
use super::job::{Finding, Job};
use super::logic::{Logic, verdict_on};
use super::reading;
use super::report::{Report, Status};
use super::subject::{Given, Subject, axiom_cuts_removed};
use crate::logic::{self, NoNet, Sequent};
use crate::net::json::IdList;
use crate::{AnyCycle, AnyNet, Budget, Format, Limit, Notation, Picture, Walk};

/// The net of a term that has more links goes without its sequent, which would take a second copy.
const MAX_TYPED: usize = 1_000_000;

enum Verdict<'a> {
    Correct { net: Cow<'a, AnyNet>, axiom_cuts: usize },
    Cyclic { cycle: &'a AnyCycle, ids: &'a [i128] },
}

/// The same for a structure that is not a term's, or a sequent.
enum AnyVerdict<'a> {
    Correct { net: &'a logic::Net, needs_mix: Option<bool> },
    Cyclic(&'a logic::Cycle),
    Unproved(&'a Sequent, &'a NoNet),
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
    translation: Option<&'static str>,
    mix: Option<bool>,
    sequent: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    net_number: Option<usize>,
}

impl Json {
    fn about(job: &Job, out: &Report) -> Json {
        let translation = job.subject().translation().map(|translation| translation.key());
        let input = reading::input(job.subject(), out.notation);
        Json { input, translation, net_number: job.net_number(), ..Json::default() }
    }
}

const LEGEND: &str = "bold: a cycle of a switching";
const MIX_IS_NEEDED: &str = "needed: each proof has the rule mix";

fn sequent_of(net: &AnyNet, notation: Notation) -> Option<String> {
    (net.size() <= MAX_TYPED).then(|| logic::Net::from(net).sequent().print(notation))
}

pub fn verdict<'a>(subject: &'a Subject, budget: &Budget) -> Result<Box<dyn Finding + 'a>> {
    // A stored net was put to the criterion when it was read. A term's is not taken on trust.
    Ok(Box::new(match &subject.given {
        Given::Logic { logic, .. } => {
            return Ok(Box::new(match logic {
                Logic::Net(net) => AnyVerdict::Correct { net, needs_mix: net.needs_mix(budget) },
                Logic::Cyclic(cycle) => AnyVerdict::Cyclic(cycle),
                Logic::Unproved(sequent, why) => AnyVerdict::Unproved(sequent, why),
                Logic::Stopped(limit) => return Err((*limit).into()),
            }));
        }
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
                if let Some(sequent) = sequent_of(net, out.notation) {
                    out.field("sequent", out.notation.elide(&sequent, 300));
                }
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
        let blank = Json::about(job, out);
        out.line(serde_json::to_string(&match self {
            Verdict::Correct { net, axiom_cuts } => {
                let term = Some(job.show(&net.read_back()));
                // The net of a term never needs mix: that is law P4.
                let (mix, sequent) = (Some(false), sequent_of(net, Notation::Ascii));
                Json { correct: true, term, axiom_cuts: Some(*axiom_cuts), mix, sequent, ..blank }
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
            Verdict::Cyclic { cycle, .. } => job.design().draw_cycle(cycle)?.with_caption(LEGEND),
        };
        write_picture(picture, format, job, out)
    }
}

impl Finding for AnyVerdict<'_> {
    fn status(&self, _: &Job, _: &mut Report) -> Status {
        match self {
            AnyVerdict::Correct { .. } => Status::Answer,
            AnyVerdict::Cyclic(_) | AnyVerdict::Unproved(..) => Status::Negative,
        }
    }

    fn text(&self, _: &Job, out: &mut Report) -> Result<()> {
        match self {
            AnyVerdict::Correct { net, needs_mix } => {
                let but = if *needs_mix == Some(true) { ", but it needs mix" } else { "" };
                out.field("correct", format!("no switching has a cycle, so this is a net{but}"));
                out.field("net", out.notation.elide(&net.print(out.notation), 300));
                out.field("sequent", net.sequent().print(out.notation));
                out.field("mix", match needs_mix {
                    Some(false) => "not needed",
                    Some(true) => MIX_IS_NEEDED,
                    None => "unknown: the search for a proof without it ran out of budget; --max-work raises it",
                });
            }
            AnyVerdict::Cyclic(cycle) => {
                let mut names = cycle.names(out.notation);
                names.extend_from_within(..1);
                out.field("not a net", cycle);
                out.field("cycle", names.join(out.notation.pick(" → ", " -> ")));
            }
            AnyVerdict::Unproved(sequent, why) => {
                out.field(verdict_on(why).0, why);
                out.field("sequent", sequent.print(out.notation));
                if **why == NoNet::NeedsMix {
                    out.field("mix", MIX_IS_NEEDED);
                }
            }
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (blank, ascii) =
            (Json::about(job, out), |it: &Sequent| Some(it.print(Notation::Ascii)));
        out.line(serde_json::to_string(&match self {
            AnyVerdict::Correct { net, needs_mix } => {
                Json { correct: true, mix: *needs_mix, sequent: ascii(net.sequent()), ..blank }
            }
            AnyVerdict::Cyclic(cycle) => Json {
                reason: Some(cycle.to_string()),
                cycle: Some(RawValue::from_string(IdList(&cycle.ids()).to_string())?),
                sequent: ascii(cycle.structure.sequent()),
                ..blank
            },
            AnyVerdict::Unproved(sequent, why) => {
                let mix = (**why == NoNet::NeedsMix).then_some(true);
                Json { reason: Some(why.to_string()), mix, sequent: ascii(sequent), ..blank }
            }
        })?);
        Ok(())
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        let picture = match self {
            AnyVerdict::Correct { net, .. } => job.design().draw_any(net)?,
            AnyVerdict::Cyclic(cycle) => job.design().draw_any_cycle(cycle)?.with_caption(LEGEND),
            AnyVerdict::Unproved(sequent, why) => failed_pairing(sequent, why, job)?,
        };
        write_picture(picture, format, job, out)
    }
}

/// One pairing of the atoms, which shows why the sequent fails.
fn failed_pairing(sequent: &Sequent, why: &NoNet, job: &Job) -> Result<Picture> {
    let (budget, design) = (&job.budget, job.design());
    let pairing = sequent.failed_pairing(why, budget).ok_or(Limit::Work(budget.max_work()))?;
    if let NoNet::Unbalanced { .. } = why {
        let legend = "one pairing of the atoms; those that have no dual are left open";
        return Ok(design.draw_any(pairing.as_if_a_net())?.with_caption(legend));
    }
    Ok(match pairing.check(budget)? {
        Ok(net) => design.draw_any(&net)?.with_caption("one pairing of the atoms; it needs mix"),
        Err(cycle) => {
            let legend = format!("one pairing of the atoms; {LEGEND}");
            design.draw_any_cycle(&cycle)?.with_caption(&legend)
        }
    })
}
