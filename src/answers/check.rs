//! Whether a structure is a net.

use std::borrow::Cow;

use anyhow::Result;
use serde::Serialize;
use serde_json::value::RawValue;

use super::drawing::write_picture;
use super::ending::Reduct;
use super::job::{Finding, Job};
use super::report::{Report, Status};
use super::some_net::{SomeCycle, SomeNet};
use super::subject::{Given, Subject};
use crate::advice::{Advice, sentence};
use crate::logic::{self, Sequent};
use crate::{Budget, Format, Notation, Translation};

/// The net of a term that has more links goes without its sequent, which would take a second copy.
const MAX_TYPED: usize = 1_000_000;

pub enum Correctness<'a> {
    Correct(Box<Cow<'a, SomeNet>>),
    Cyclic(&'a SomeCycle),
}

#[derive(Default, Serialize)]
pub struct Json {
    pub correct: Option<bool>,
    pub term: Option<String>,
    pub reason: Option<String>,
    /// Ids can be larger than the numbers of a `Value`.
    pub cycle: Option<Box<RawValue>>,
    pub axiom_cuts: Option<usize>,
    pub translation: Option<&'static str>,
    pub mix: Option<bool>,
    pub sequent: Option<String>,
}

pub const LEGEND: &str = "bold: a cycle of a switching";
pub const MIX_IS_NEEDED: &str = "needed: each proof has the rule mix";

fn typed<'n>(net: &'n SomeNet, job: &Job) -> Option<Cow<'n, logic::Net>> {
    net.of_term().is_none_or(|net| net.size() <= MAX_TYPED).then(|| net.typed(&job.budget).ok())?
}

/// A net of a sequent has come from a proof without it.
fn needs_mix(net: &logic::Net, job: &Job) -> Option<bool> {
    if job.subject().listed.is_some() { Some(false) } else { net.needs_mix(&job.budget) }
}

pub fn verdict<'a>(subject: &'a Subject, budget: &Budget) -> Result<Correctness<'a>> {
    // A net was put to the criterion when it was read. A term's is not taken on trust.
    Ok(match &subject.given {
        Given::Term(_) => {
            let net = subject.net_of_term(budget)?.check()?;
            Correctness::Correct(Box::new(Cow::Owned(SomeNet::OfTerm(net))))
        }
        Given::Net(net) => Correctness::Correct(Box::new(Cow::Borrowed(net))),
        Given::Cyclic(cycle) => Correctness::Cyclic(cycle),
        _ => unreachable!("the question has answered for what has no links"),
    })
}

/// A term's net says which term. Any other says whether it needs mix.
fn describe(net: &SomeNet, job: &Job, out: &mut Report) {
    const IS_A_NET: &str = "no switching has a cycle, so this is a net";
    let (typed, text) = (typed(net, job), Reduct::of(net).shown(job));
    let sequent = typed.as_ref().map(|net| net.sequent().print(out.notation));
    if let Some(translation) = job.subject().translation {
        out.field("correct", format!("{IS_A_NET} {translation}"));
        job.subject().axiom_cuts_removed().into_iter().for_each(|it| out.field("axiom cuts", it));
        out.field("reads back as", text);
        return sequent
            .into_iter()
            .for_each(|it| out.field("sequent", out.notation.elide(&it, 300)));
    }
    if job.subject().listed.is_some() {
        out.field("provable", "it has this net");
    }
    let needs_mix = typed.and_then(|net| needs_mix(&net, job));
    let but = if needs_mix == Some(true) { ", but it needs mix" } else { "" };
    out.field("correct", format!("{IS_A_NET}{but}"));
    out.field("net", out.notation.elide(&text, 300));
    out.field("sequent", sequent.unwrap_or_default());
    out.field(
        "mix",
        match needs_mix {
            Some(false) => "not needed".into(),
        Some(true) => MIX_IS_NEEDED.into(),
        None => sentence!["unknown: the search for a proof without it ran out of budget"; Advice::MoreWork, " raises it"],
        },
    );
}

impl Finding for Correctness<'_> {
    fn status(&self, _: &Job, _: &mut Report) -> Status {
        if let Correctness::Correct(_) = self { Status::Answer } else { Status::Negative }
    }

    fn text(&self, job: &Job, out: &mut Report) -> Result<()> {
        match self {
            Correctness::Correct(net) => describe(net, job, out),
            Correctness::Cyclic(cycle) => {
                let mut names = cycle.names(out.notation);
                names.extend_from_within(..1);
                out.field("not a net", cycle);
                out.field("cycle", names.join(&out.notation.symbols(" → ")));
            }
        }
        Ok(())
    }

    fn json(&self, job: &Job, out: &mut Report) -> Result<()> {
        let (subject, ascii) = (job.subject(), |it: &Sequent| it.print(Notation::Ascii));
        let translation = subject.translation.map(Translation::key);
        let known = Json { translation, ..Json::default() };
        out.line(job.answer(match self {
            Correctness::Correct(net) => {
                let typed = typed(net, job);
                Json {
                    correct: Some(true),
                    term: net.of_term().map(|net| job.show(&net.read_back())),
                    axiom_cuts: translation.map(|_| subject.axiom_cuts),
                    mix: typed.as_ref().and_then(|net| needs_mix(net, job)),
                    sequent: typed.map(|net| ascii(net.sequent())),
                    ..known
                }
            }
            Correctness::Cyclic(cycle) => Json {
                correct: Some(false),
                reason: Some(cycle.to_string()),
                cycle: Some(RawValue::from_string(format!("{:?}", cycle.ids()))?),
                sequent: subject.sequent().map(ascii),
                ..known
            },
        }));
        Ok(())
    }

    fn picture(&self, format: Format, job: &Job, out: &mut Report) -> Result<()> {
        let picture = match self {
            Correctness::Correct(net) => net.draw(job.design(), &[])?,
            Correctness::Cyclic(cycle) => cycle.draw(job.design())?.with_caption(LEGEND),
        };
        write_picture(picture, format, job, out)
    }
}
