//! What is left of the type of each variable during a membership test, with a way back.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use rustc_hash::FxHashMap;

use super::Type;
use super::types::Arrow;
use super::variable::Variable;
use crate::net::LinkId;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Element {
    Arrow(Arrow),
    Variable(Variable),
}

/// How often each element is left. None is there 0 times.
type Supply = BTreeMap<Element, usize>;

enum Change {
    Took(LinkId, Element),
    Replaced(LinkId, Supply),
}

/// A supply for each link that holds one. Taking from it costs only what is taken.
#[derive(Default)]
pub(super) struct Supplies {
    held: FxHashMap<LinkId, Supply>,
    trail: Vec<Change>,
}

fn elements(ty: &Type) -> impl Iterator<Item = Element> {
    let arrows = ty.arrows().iter().cloned().map(Element::Arrow);
    arrows.chain(ty.variables().iter().cloned().map(Element::Variable))
}

impl Supplies {
    pub fn set(&mut self, holder: LinkId, ty: &Type) {
        let mut supply = Supply::new();
        for element in elements(ty) {
            *supply.entry(element).or_default() += 1;
        }
        let earlier = self.held.insert(holder, supply).unwrap_or_default();
        self.trail.push(Change::Replaced(holder, earlier));
    }

    /// False if some of `part` is lacking. The rest may then have been taken.
    pub fn take(&mut self, holder: LinkId, part: &Type) -> bool {
        let supply = self.held.entry(holder).or_default();
        for element in elements(part) {
            match supply.get_mut(&element) {
                None => return false,
                Some(1) => _ = supply.remove(&element),
                Some(count) => *count -= 1,
            }
            self.trail.push(Change::Took(holder, element));
        }
        true
    }

    pub fn is_spent(&self, holder: LinkId) -> bool {
        self.held.get(&holder).is_none_or(Supply::is_empty)
    }

    /// The least arrow that is left, above `tried`.
    pub fn next_arrow(&self, holder: LinkId, tried: Option<Arrow>) -> Option<Arrow> {
        let above = tried.map_or(Unbounded, |arrow| Excluded(Element::Arrow(arrow)));
        match self.held.get(&holder)?.range((above, Unbounded)).next()? {
            (Element::Arrow(arrow), _) => Some(arrow.clone()),
            (Element::Variable(_), _) => None,
        }
    }

    /// A moment to [go back](Self::go_back) to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn go_back(&mut self, mark: usize) {
        for change in self.trail.drain(mark..).rev() {
            match change {
                Change::Took(holder, element) => {
                    *self.held.entry(holder).or_default().entry(element).or_default() += 1;
                }
                Change::Replaced(holder, supply) => _ = self.held.insert(holder, supply),
            }
        }
    }
}
