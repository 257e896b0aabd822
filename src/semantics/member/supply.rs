//! What is left of the type of each variable during a membership test, with a way back.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::ops::Bound::{Excluded, Unbounded};

use rustc_hash::FxHashMap;

use crate::net::Translation;
use crate::semantics::Type;
use crate::semantics::types::Arrow;
use crate::semantics::variable::Variable;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Element {
    Arrow(Arrow),
    Variable(Variable),
    /// A type by name, after the variable that it ends in, so that those which fit are together.
    ByName(Variable, Type),
}

/// How often each element is left. None is there 0 times.
type Supply = BTreeMap<Element, usize>;

enum Change<H> {
    Took(H, Element),
    Replaced(H, Supply),
}

/// A supply for each holder. Taking from it costs only what is taken.
pub(super) struct Supplies<H> {
    held: FxHashMap<H, Supply>,
    trail: Vec<Change<H>>,
}

impl<H> Default for Supplies<H> {
    fn default() -> Self {
        Supplies { held: FxHashMap::default(), trail: Vec::new() }
    }
}

fn elements(ty: &Type) -> Vec<Element> {
    if ty.translation() == Translation::ByName {
        return ty.elements().map(|ty| Element::ByName(last_variable(&ty), ty)).collect();
    }
    let arrows = ty.arrows().iter().cloned().map(Element::Arrow);
    arrows.chain(ty.variables().iter().cloned().map(Element::Variable)).collect()
}

fn last_variable(by_name: &Type) -> Variable {
    by_name.codomains().last().expect("a type is its own first codomain").variables()[0].clone()
}

impl<H: Copy + Eq + Hash> Supplies<H> {
    pub fn set(&mut self, holder: H, ty: &Type) {
        let mut supply = Supply::new();
        for element in elements(ty) {
            *supply.entry(element).or_default() += 1;
        }
        let earlier = self.held.insert(holder, supply).unwrap_or_default();
        self.trail.push(Change::Replaced(holder, earlier));
    }

    /// False if some of `part` is lacking. The rest may then have been taken.
    pub fn take(&mut self, holder: H, part: &Type) -> bool {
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

    pub fn is_spent(&self, holder: H) -> bool {
        self.held.get(&holder).is_none_or(Supply::is_empty)
    }

    /// The least arrow by value that is left, above `tried`. Both are singletons.
    pub fn next_arrow(&self, holder: H, tried: Option<Type>) -> Option<Type> {
        let above = tried.map_or(Unbounded, |ty| Excluded(Element::Arrow(ty.arrows()[0].clone())));
        match self.held.get(&holder)?.range((above, Unbounded)).next()? {
            (Element::Arrow(arrow), _) => Some(Type::new(vec![arrow.clone()])),
            _ => None,
        }
    }

    /// The least element of a multiset of values that is left, above `tried`.
    pub fn next_value(&self, holder: H, tried: Option<&Type>) -> Option<Type> {
        let tried = tried.map(|value| Element::Arrow((value.clone(), Type::empty())));
        match self
            .held
            .get(&holder)?
            .range((tried.map_or(Unbounded, Excluded), Unbounded))
            .next()?
        {
            (Element::Arrow((value, _)), _) => Some(value.clone()),
            _ => None,
        }
    }

    /// The least type by name that is left, above `tried`, and ends in the same variable as `like`.
    pub fn next_ending_like(&self, holder: H, like: &Type, tried: Option<Type>) -> Option<Type> {
        let last = last_variable(like);
        // No type is below `[]`.
        let above = Excluded(Element::ByName(last.clone(), tried.unwrap_or_else(Type::empty)));
        match self.held.get(&holder)?.range((above, Unbounded)).next()? {
            (Element::ByName(variable, ty), _) if *variable == last => Some(ty.clone()),
            _ => None,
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
