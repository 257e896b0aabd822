//! The structures of a source: those that are asked about, and those that are given names.

use super::subject::{Given, Subject};
use crate::logic::source::only_draws;
use crate::logic::text::{Composed, composed};
use crate::logic::{Net, Structure};
use crate::term::Name;
use crate::{Budget, Diagnostic, Entry, Limit, Notation, Reader};

pub enum Read {
    Defined(Name),
    Bare(Box<Given>),
}

/// Reads a structure, or takes in the definition of one.
pub fn read(text: &str, reader: &mut Reader, budget: &Budget) -> Result<Read, Diagnostic> {
    let Composed { name, structure } = {
        let defined = reader.structures();
        reader.expanded(text, only_draws, |text| composed(text, &defined, budget))?
    };
    let Some(name) = name else { return Ok(Read::Bare(given(structure, budget).into())) };
    let net = checked(structure, budget).map_err(|problem| {
        let start = text.len() - text.trim_start().len();
        Diagnostic::at(text, start..text.trim_end().len(), format!("`{name}` {problem}"))
    })?;
    reader.define_structure(name.clone(), &net.print_as_given());
    Ok(Read::Defined(name))
}

fn given(structure: Result<Structure, Limit>, budget: &Budget) -> Given {
    structure.map_or_else(Given::Stopped, |structure| Given::checked(structure, budget))
}

fn checked(structure: Result<Structure, Limit>, budget: &Budget) -> Result<Net, String> {
    match structure.and_then(|structure| structure.check(budget)) {
        Ok(Ok(net)) => Ok(net),
        Ok(Err(cycle)) => {
            let links = Notation::Unicode.elide(&cycle.names(Notation::Unicode).join(", "), 120);
            Err(format!("is not a net: {cycle}: {links}"))
        }
        Err(limit) => Err(format!("passes {limit}")),
    }
}

/// The structure that has this name, if one does.
pub fn named(name: &Name, reader: &Reader, budget: &Budget) -> Option<Subject> {
    let defined = reader.structures();
    let read = composed(defined.get(name)?, &Default::default(), budget);
    let structure = read.expect("the text of a net parses back").structure;
    Some(Subject::new(given(structure, budget), name.as_str()))
}

/// The structure that an entry of `text` is the name of. Such a name is no part of a term.
pub fn behind(
    entry: &Entry,
    text: &str,
    reader: &Reader,
    budget: &Budget,
) -> Result<Option<Subject>, Diagnostic> {
    let defined = reader.structures();
    if defined.is_empty() {
        return Ok(None);
    }
    if let Some(found) = Name::new(entry.text.trim()).and_then(|it| named(&it, reader, budget)) {
        return Ok(Some(found));
    }
    let free = entry.term.free_variables();
    let Some(name) = free.iter().find(|name| defined.contains_key(name)) else { return Ok(None) };
    let span = text.find(&entry.text).map_or(0..text.len(), |at| at..at + entry.text.len());
    let hint =
        format!("nets are composed in a structure, as in `<{name}.1, cut({name}.2, a), a^>`");
    Err(Diagnostic::at(text, span, format!("`{name}` names a structure, so no term can use it"))
        .with_hint(hint))
}
