//! Structures that are named, and structures that use those names.
//!
//! A definition is kept as its text, with the subnets that it could define already in place. So no
//! definition leads back to itself, and a later one does not change an earlier one.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::parser::{Parsed, Parser};
use crate::budget::{Budget, Limit};
use crate::logic::lex::Grammar;
use crate::logic::structure::Structure;
use crate::logic::well_formed::WellFormed;
use crate::syntax::Structures;
use crate::term::Name;
use crate::work;

/// `name = <…>`, or a structure alone.
pub(crate) struct Composed {
    pub name: Option<Name>,
    /// An error if it is too large, once its subnets are in place.
    pub structure: Result<Structure, Limit>,
}

/// For a text that is known to be within the limits.
pub(crate) fn composed(text: &str, defined: &Structures, budget: &Budget) -> Parsed<Composed> {
    let (mut parsed, mut size, mut limit) = (FxHashMap::default(), 0, None);
    let mut definition = |name: &Name| {
        let text = defined.get(name).filter(|_| limit.is_none())?;
        let definition: &Rc<WellFormed> = parsed.entry(name.clone()).or_insert_with(|| {
            let structure = Parser::whole(text, Grammar::Usual, Parser::structure);
            Rc::new(structure.expect("the text of a net parses back").into())
        });
        size += definition.graph.size();
        let work = work::COMPOSE_LINK * definition.graph.size();
        limit = budget.fits(size).and_then(|()| budget.spend(work)).err();
        limit.is_none().then(|| definition.clone())
    };
    let (name, structure) = Parser::whole(text, Grammar::Usual, |parser| {
        Ok((parser.defined_name()?, parser.composed(&mut definition)?))
    })?;
    Ok(Composed { name, structure: limit.map_or(Ok(structure), Err) })
}
