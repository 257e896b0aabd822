//! One state of a session, as the page shows it.

use std::collections::{BTreeMap, HashSet};

use crate::{
    AnyNet, Design, Folding, Labels, LinkId, LinkView, Notation, Picture, Placement, Rule, Session,
    Steps, Walk,
};
use serde::Serialize;
use serde_json::{Value, json};

use super::film::Change;
use super::{term, words};

/// A larger net is neither quick to lay out nor readable.
const MAX_DRAWN_LINKS: usize = 400;

/// What there is to show, and how.
pub struct Scene<'a> {
    /// The session at the end of the move that `change` is a part of.
    pub session: &'a Session<AnyNet>,
    pub change: &'a Change,
    pub labels: Labels<'a>,
    pub folding: &'a Folding,
    /// The boxes that are, or hold, these links are not folded.
    pub opened: &'a [LinkId],
    pub strong: bool,
}

impl Scene<'_> {
    /// The picture, or why there is none. `any_size` is for a format that needs no layout.
    pub fn picture(&self, any_size: bool) -> Result<Picture, String> {
        let design =
            Design::new(Notation::Unicode).with_labels(self.labels).with_folding(self.folding);
        let picture = design.with_opened(self.opened).draw(&self.change.after).map_err(undrawn)?;
        match picture.links().count() {
            links if links <= MAX_DRAWN_LINKS || any_size => Ok(picture),
            links => Err(format!(
                "This net has {links} links, and the page draws at most {MAX_DRAWN_LINKS}."
            )),
        }
    }

    /// The view. `placement` is that of the picture before, and becomes that of this one.
    pub fn view(&self, sentence: &str, placement: &mut Placement) -> Value {
        let (state, picture) = (&self.change.after, self.picture(false));
        let drawn: Vec<LinkView> =
            picture.iter().flat_map(Picture::links).filter_map(|link| state.link(link)).collect();
        let svg = picture.and_then(|picture| picture.svg_after(placement).map_err(undrawn));
        let (mut tips, mut origins, mut changed) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
        for link in drawn {
            let (id, translation) = (link.id(), self.session.net().translation());
            tips.insert(id.number(), words::tip(state, link, translation, self.strong));
            if self.change.touches(link) {
                changed.push(id.number());
                let keys: Vec<_> = self
                    .change
                    .origins(id)
                    .iter()
                    .map(|origin| origin.identity().to_string())
                    .collect();
                origins.insert(id.identity().to_string(), keys);
            }
        }
        json!({
            "svg": svg.as_ref().ok(),
            "undrawn": svg.as_ref().err(),
            "size": state.links().count(),
            "term": term::pieces(self.session, self.folding, &self.opened.iter().copied().collect::<HashSet<_>>()),
            "sentence": sentence,
            "tips": tips,
            "changed": changed,
            "origins": origins,
        })
    }
}

pub fn undrawn(error: crate::DrawError) -> String {
    format!("This net is not drawn: {error}.")
}

/// A line of the history, with the steps of the net so far.
#[derive(Debug, Serialize)]
pub struct Line {
    rule: &'static str,
    mirror: String,
    /// What comes before a redex, the redex, and what comes after.
    text: [String; 3],
    pub m: u64,
    pub e: u64,
}

impl Line {
    pub fn new(rule: &'static str, mirror: &str, text: [String; 3], steps: Steps) -> Line {
        Line { rule, mirror: mirror.into(), text, m: steps[Rule::M], e: steps[Rule::E] }
    }
}
