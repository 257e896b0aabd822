//! A sequent proof of a net or of a sequent. For a term, its simple type comes first.

use std::borrow::Cow;

use anyhow::{Result, bail};

use super::job::{Finding, Job};
use super::note::Note;
use super::report::{Form, Report, Status};
use crate::advice::{Advice, sentence};
use crate::logic::{Net, Proof, ProofError};
use crate::{Limit, Notation};

const LONG_LINK: usize = 8000;
const UNTYPED: &str = "none, so every term in it has the recursive formula o";

pub struct Proved<'a> {
    /// For a term, its net and the names of its free variables.
    of_term: Option<(Cow<'a, Net>, Vec<String>)>,
    proof: Result<Proof, ProofError>,
}

pub fn find<'a>(job: &Job<'a>) -> Result<Proved<'a>, Limit> {
    if let Some(found) = &job.subject().found {
        return given(&Ok(Proof::clone(found)));
    }
    let net = job.subject().net(&job.budget)?;
    let free = net.of_term().map(|net| net.0.free().map(|(name, _)| name.to_string()).collect());
    let net = match net {
        Cow::Borrowed(net) => net.typed(&job.budget)?,
        Cow::Owned(net) => Cow::Owned(net.typed(&job.budget)?.into_owned()),
    };
    match net.proof(&job.budget) {
        Err(ProofError::Limit(limit)) => Err(limit),
        proof => Ok(Proved { of_term: free.map(|free| (net, free)), proof }),
    }
}

/// One that has not come from a net.
pub fn given<'a>(proof: &Result<Proof, ProofError>) -> Result<Proved<'a>, Limit> {
    match proof {
        Err(ProofError::Limit(limit)) => Err(*limit),
        proof => {
            Ok(Proved { of_term: None, proof: proof.clone().and_then(Proof::if_it_can_be_written) })
        }
    }
}

impl Proved<'_> {
    /// The lines about a term's type, each with its label. A term may have no type.
    fn typing(&self, job: &Job, notation: Notation) -> Vec<(String, Option<String>)> {
        let Some((net, free)) = &self.of_term else { return Vec::new() };
        let simple = net.simple_types(notation).map(|(mut types, named)| {
            let result = types.pop().unwrap_or_default();
            let context = free.iter().zip(types).map(|(name, ty)| format!("{name} : {ty}"));
            let named = named.iter().map(|(name, ty)| format!("{name} = {ty}"));
            let clauses = [("given", context.collect::<Vec<_>>()), ("where", named.collect())];
            let clauses = clauses.iter().filter(|(_, list)| !list.is_empty());
            clauses
                .fold(result, |text, (word, list)| format!("{text}   {word} {}", list.join(", ")))
        });
        let sequent = Some(net.sequent().print(notation));
        vec![("simple type".into(), simple), (job.translation().to_string(), sequent)]
    }

    /// Lets `write` write the proof. One that is too large is a limit, and no fault.
    fn write_with(
        &self,
        out: &mut Report,
        write: impl FnOnce(&Proof, &mut Report) -> Result<(), ProofError>,
    ) -> Result<Status> {
        if self.proof.as_ref().is_ok_and(Proof::gave_up) {
            out.note(sentence!["the search for a proof without mix ran out of budget, so this one uses it"; Advice::MoreWork, " raises it"]);
        }
        match self.proof.as_ref().map_err(Clone::clone).and_then(|proof| write(proof, out)) {
            Ok(()) => Ok(Status::Answer),
            Err(error @ (ProofError::TooLarge | ProofError::TooLongALink)) => {
                out.note(error.to_string());
                Ok(Status::Unknown)
            }
            Err(error) => Err(error.into()),
        }
    }
}

impl Finding for Proved<'_> {
    fn write(&self, form: Form, job: &Job, out: &mut Report) -> Result<Status> {
        let notation = out.notation;
        match form {
            Form::Text => {
                let typing = self.typing(job, notation);
                let gap = if typing.is_empty() { "" } else { "\n" };
                for (label, text) in typing {
                    match text {
                        Some(text) => out.formula(&label, notation.elide(&text, 2000)),
                        None => out.field(&label, UNTYPED),
                    }
                }
                self.write_with(out, |proof, out| {
                    out.text += gap;
                    out.tree(proof.tree(notation));
                    Ok(())
                })
            }
            Form::Latex => self.write_with(out, |proof, out| {
                let typing = self.typing(job, Notation::Ascii).into_iter();
                let comment = |(label, text): (_, Option<String>)| {
                    format!("% {label}: {}\n", Notation::Ascii.elide(text.as_deref().unwrap_or(UNTYPED), 2000))
                };
                out.text += &proof.to_latex(job.settings.line_width());
                out.text.extend(typing.map(comment));
                Ok(())
            }),
            Form::Json => self.write_with(out, |proof, out| {
                out.line(job.numbered(proof.document()));
                Ok(())
            }),
            Form::Link => self.write_with(out, |proof, out| {
                let link = proof.to_link()?;
                if link.len() > LONG_LINK {
                    out.notes.push(Note::advising(
                        format!("the link has {} characters, and web servers usually refuse more than 8,000", link.len()),
                        sentence!["cbvnet reads it all the same"; Advice::Json, " gives the proof as a file"],
                    ));
                }
                out.line(link);
                Ok(())
            }),
            Form::Net | Form::Picture(_) => {
                bail!("a proof is written as text, LaTeX, JSON or a link")
            }
        }
    }
}
