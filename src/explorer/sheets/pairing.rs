//! The view in which the atoms of a sequent are paired.

use serde::Serialize;

use crate::LinkId;
use crate::explorer::exercise::{Exercise, Progress};
use crate::explorer::request::Request;
use crate::explorer::state::Refusal;
use crate::explorer::view;

#[derive(Serialize)]
pub struct Pairing {
    pieces: Vec<(String, Option<usize>)>,
    /// For each atom that is still free, the number of its link in the picture.
    leaves: Vec<Option<u32>>,
    pairs: Vec<usize>,
    refused: Option<String>,
    svg: String,
    verdict: Progress,
    sentence: String,
    /// The net as a source, once there is one.
    net: Option<String>,
}

pub fn of(request: &Request) -> Result<Pairing, Refusal> {
    let (pairs, budget) = (&request.state.pairs, request.limits.usual());
    let exercise = request.subject().sequent().map(|sequent| Exercise::of(sequent, pairs, &budget));
    let exercise = exercise.transpose()?.flatten().ok_or(Refusal::saying(
        "Atoms are paired in a sequent with no exponential and no additive, such as A * B |- B * A.",
    ))?;
    Ok(Pairing {
        svg: view::svg(exercise.picture()?)?,
        net: exercise.net().map(|net| format!("{net} : {}", net.sequent())),
        leaves: exercise.linking.atoms.iter().map(|atom| atom.leaf().map(LinkId::number)).collect(),
        pieces: exercise.linking.pieces(),
        pairs: exercise.pairs,
        refused: exercise.refused,
        verdict: exercise.progress,
        sentence: exercise.sentence,
    })
}
