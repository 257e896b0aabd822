//! The verdict on a sequent that has no net to show: it fails, it has additives, or it is unknown.

use anyhow::Result;

use super::check::{Json, LEGEND, MIX_IS_NEEDED};
use super::drawing::write_picture;
use super::job::{Finding, Job};
use super::report::{Form, Report, Status};
use super::subject::Given;
use super::wording::{listed, plural};
use crate::logic::{NoNet, Proof, ProofError, Reason, Refutation, Sequent};
use crate::{Format, Limit, LinkId, Notation, Picture};

/// The links of the largest pairing that is written out.
const MAX_SHOWN: usize = 200;

#[derive(Clone, Copy)]
pub enum Verdict<'a> {
    Proved(&'a Sequent, &'a Result<Proof, ProofError>),
    Unproved(&'a Refutation),
    Unknown(&'a Sequent, Limit),
}

impl<'a> Verdict<'a> {
    /// For a subject that has been settled.
    pub fn of(given: &'a Given) -> Option<Verdict<'a>> {
        match given {
            Given::Proved(sequent, proof) => Some(Verdict::Proved(sequent, proof)),
            Given::Unproved(why) => Some(Verdict::Unproved(why)),
            _ => None,
        }
    }

    fn sequent(self) -> &'a Sequent {
        match self {
            Verdict::Proved(sequent, _) | Verdict::Unknown(sequent, _) => sequent,
            Verdict::Unproved(why) => &why.sequent,
        }
    }

    /// Why no pairing of its atoms is a net, if that is the reason.
    fn pairings(self) -> Option<&'a NoNet> {
        match self {
            Verdict::Unproved(Refutation { reason: Reason::Pairing(why), .. }) => Some(why),
            _ => None,
        }
    }

    /// Its label, and what follows that.
    pub fn words(self, notation: Notation) -> (&'static str, String) {
        match self {
            Verdict::Proved(_, Ok(proof)) if proof.open_leaves() > 0 => {
                let open = plural(proof.open_leaves(), "goal");
                (
                    "unfinished",
                    format!("each rule of the proof is right, and it leaves {open} open"),
                )
            }
            Verdict::Proved(_, Ok(proof)) if proof.uses_mix() => (
                "proved by mix",
                "each rule of the proof is right, but mix is no rule of linear logic".into(),
            ),
            Verdict::Proved(_, Ok(_)) => (
                "provable",
                "its proof has passed the checker; additives have no links, so it has no net"
                    .into(),
            ),
            Verdict::Proved(_, Err(why)) => {
                ("provable", format!("the search has found a proof, but {why}"))
            }
            Verdict::Unproved(why) => match self.pairings() {
                Some(NoNet::NeedsMix) | None => ("not provable", why.print(notation)),
                Some(why) => ("not provable", format!("it has no net, since {why}")),
            },
            Verdict::Unknown(..) => {
                ("unknown", "the search has found no proof, and has not met every goal".into())
            }
        }
    }

    /// One pairing, with its cycle or with the parts that nothing joins.
    fn show_a_pairing(self, job: &Job, out: &mut Report) -> Option<()> {
        let why = self.pairings().filter(|why| matches!(why, NoNet::Cyclic | NoNet::NeedsMix))?;
        let is_small = self
            .sequent()
            .list
            .iter()
            .all(|&it| self.sequent().formulas.size(it) <= MAX_SHOWN as u64);
        let pairing = is_small.then(|| self.sequent().failed_pairing(why, &job.budget))??;
        let net = Some(pairing.as_if_a_net().clone()).filter(|net| net.size() <= MAX_SHOWN)?;
        let notation = out.notation;
        match pairing.check(&job.budget).ok()? {
            Err(cycle) => {
                let links: Vec<LinkId> = cycle.circuit.iter().map(|&(link, _)| link).collect();
                let (text, mut names) = net.print_links(&links, notation);
                names.extend_from_within(..1);
                let names: Vec<String> = names.iter().map(|it| notation.elide(it, 40)).collect();
                out.field("one pairing", text);
                out.field("its cycle", names.join(&notation.symbols(" → ")));
            }
            Ok(_) => {
                let parts = net.parts_of_a_switching();
                let (text, names) = net.print_links(&parts.concat(), notation);
                let mut names = names.into_iter();
                let mut part = |size| {
                    format!("{{{}}}", names.by_ref().take(size).collect::<Vec<_>>().join(", "))
                };
                let mut parts: Vec<String> = parts.iter().map(|links| part(links.len())).collect();
                parts.sort();
                out.field("one pairing", text);
                if parts.len() > 1 {
                    out.field(
                        "its parts",
                        format!("in a switching, nothing joins {}", listed(&parts)),
                    );
                }
            }
        }
        Some(())
    }
}

impl Finding for Verdict<'_> {
    fn status(&self, _: &Job, out: &mut Report) -> Status {
        match *self {
            Verdict::Proved(..) => Status::Answer,
            Verdict::Unproved(_) => Status::Negative,
            Verdict::Unknown(_, limit) => out.reached(Some(limit)),
        }
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (label, words) = self.words(out.notation);
        out.field(label, words);
        out.field("sequent", self.sequent().print(out.notation));
        self.show_a_pairing(job, out);
        if self.pairings() == Some(&NoNet::NeedsMix) {
            out.field("mix", MIX_IS_NEEDED);
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let reason = match self {
            Verdict::Unproved(why) => Some(why.print(out.notation)),
            _ => None,
        };
        out.line(job.answer(Json {
            correct: reason.as_ref().map(|_| false),
            reason,
            mix: (self.pairings() == Some(&NoNet::NeedsMix)).then_some(true),
            sequent: Some(self.sequent().print(Notation::Ascii)),
            ..Json::default()
        }));
        Ok(())
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        match self.pairings() {
            Some(why) => {
                write_picture(failed_pairing(self.sequent(), why, job)?, format, job, out)?
            }
            None => {
                out.withhold("there is no net and no pairing to draw, so no picture is written")
            }
        }
        Ok(())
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

/// A verdict in the place of the answer to a question that needs a net, or a proof.
pub struct Instead<'a>(pub Verdict<'a>);

impl Finding for Instead<'_> {
    fn write(&self, _: Form, job: &Job, out: &mut Report) -> Result<Status> {
        let (title, (label, words)) =
            (job.subject().title(out.notation, 60), self.0.words(out.notation));
        match self.0 {
            Verdict::Unknown(..) => {
                out.note(format!("whether `{title}` is provable is unknown: {words}"))
            }
            Verdict::Unproved(_) => out.note(format!("`{title}` is {label}: {words}")),
            Verdict::Proved(..) => {
                out.withhold(format!("`{title}` is {label}, and has no net to show: {words}"))
            }
        }
        Ok(self.0.status(job, out))
    }
}
