//! One state of a net, as the page shows it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::film::Change;
use super::reached::{MAX_DRAWN_LINKS, Reached};
use super::state::Refusal;
use super::term::{self, Pieces};
use super::{tips, words};
use crate::answers::some_net::SomeNet;
use crate::net::Core;
use crate::{Design, Folding, LinkId, Notation, Picture, Placement, Rule, Steps};

/// What there is to show, and how.
pub struct Scene<'a> {
    /// The net at the end of the move that `change` is a part of.
    pub reached: &'a Reached,
    pub change: &'a Change,
    pub design: Design<'a>,
    pub folding: &'a Folding,
    /// The boxes that are, or hold, these links are not folded.
    pub opened: &'a [LinkId],
    pub strong: bool,
}

#[derive(Debug, Default, Serialize)]
pub struct View {
    pub svg: Option<String>,
    /// Why there is no picture.
    pub undrawn: Option<String>,
    pub size: usize,
    pub term: Pieces,
    /// The term with a redex for each substitution, if it has one.
    reduct: Option<String>,
    pub sentence: String,
    /// By the number of a link.
    tips: BTreeMap<u32, String>,
    changed: Vec<u32>,
    /// By the key of a link that has changed, where it may have been seen before.
    origins: BTreeMap<String, Vec<String>>,
    /// By the key of a wire, those of its two ends.
    ends: BTreeMap<String, [String; 2]>,
}

impl Scene<'_> {
    /// The picture of a state, with some cuts marked as about to fire.
    pub fn picture_of(&self, still: &SomeNet, cuts: &[LinkId]) -> Result<Picture, Refusal> {
        let design = self.design.with_folding(self.folding).with_opened(self.opened);
        Ok(still.draw(design, cuts)?)
    }

    /// `placement` is that of the picture before, and becomes that of this one.
    pub fn view(&self, sentence: &str, placement: &mut Placement) -> View {
        let still = &self.change.after;
        let reduct = self.reached.own_reduct(self.folding);
        let mut view = View {
            size: still.graph().size(),
            term: term::pieces(self.reached, self.folding, self.opened),
            reduct: reduct.map(|text| Notation::Unicode.elide(&text, 2000)),
            sentence: sentence.into(),
            ..View::default()
        };
        let drawn = self.picture_of(still, &[]).and_then(fitting).and_then(|picture| {
            view.svg = Some(picture.svg_after(placement)?);
            Ok(picture)
        });
        match drawn {
            Ok(picture) => self.annotate(&picture, &mut view),
            Err(why) => view.undrawn = Some(why.note().message),
        }
        view
    }

    fn annotate(&self, picture: &Picture, view: &mut View) {
        let key = |link: LinkId| link.identity().to_string();
        let links: Vec<LinkId> = picture.links().collect();
        view.tips = tips::of(&self.change.after, &links, self.strong);
        view.ends = picture.wire_ends().collect();
        for link in links.into_iter().filter(|&link| self.change.touches(link)) {
            view.changed.push(link.number());
            view.origins
                .insert(key(link), self.change.origins(link).into_iter().map(key).collect());
        }
    }
}

/// Refuses a picture that is too large for the page.
pub fn fitting(picture: Picture) -> Result<Picture, Refusal> {
    match picture.links().count() {
        ..=MAX_DRAWN_LINKS => Ok(picture),
        links => Err(Refusal::saying(format!(
            "This net has {links} links, and the page draws at most {MAX_DRAWN_LINKS}."
        ))),
    }
}

/// A picture that stands alone.
pub fn svg(picture: Picture) -> Result<String, Refusal> {
    Ok(fitting(picture)?.svg_after(&mut Placement::default())?)
}

/// A line of the history, with the steps of the net so far.
#[derive(Debug, Serialize)]
pub struct Line {
    rule: &'static str,
    mirror: String,
    /// What comes before a redex, the redex, and what comes after.
    text: [String; 3],
    m: u64,
    e: u64,
    counts: String,
}

impl Line {
    pub fn new(
        rule: &'static str,
        mirror: &str,
        text: [String; 3],
        steps: Steps,
        reached: &Reached,
    ) -> Line {
        let (m, e, counts) = (steps[Rule::M], steps[Rule::E], words::counts(steps, &reached.net));
        Line { rule, mirror: mirror.into(), text, m, e, counts }
    }
}
