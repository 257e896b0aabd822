//! From records to a structure, refusing one that is malformed.

use rustc_hash::{FxHashMap, FxHashSet};
use slotmap::SecondaryMap;

use super::record::{Conclusion, Id, Malformed, Record};
use crate::net::Translation;
use crate::net::graph::{Kind, Level, LinkId, Structure, Wire};
use crate::net::translation::O;
use crate::term::Name;

/// The structure, and the id of each of its links.
pub(in crate::net) fn assemble(
    translation: Translation,
    records: &[Record],
    conclusions: Vec<Conclusion>,
) -> Result<(Structure, SecondaryMap<LinkId, Id>), Malformed> {
    let mut assembler = Assembler {
        graph: Structure::empty(translation),
        ids: SecondaryMap::new(),
        wires: FxHashMap::default(),
    };
    let links = assembler.place(records)?;
    for (record, &link) in records.iter().zip(&links) {
        assembler.declare_conclusions(record, link)?;
    }
    for (record, &link) in records.iter().zip(&links) {
        assembler.plug_premises(record, link)?;
    }
    assembler.conclude(conclusions)?;
    assembler.check_wires(records)?;
    assembler.check_borders()?;
    Ok((assembler.graph, assembler.ids))
}

fn malformed<T>(id: Id, problem: impl Into<String>) -> Result<T, Malformed> {
    Err(Malformed::Link { id, problem: problem.into() })
}

struct Assembler {
    graph: Structure,
    ids: SecondaryMap<LinkId, Id>,
    /// Each wire, and whether it has been used.
    wires: FxHashMap<Id, (Wire, bool)>,
}

impl Assembler {
    /// Adds each link in its box, outer boxes first. Returns the links in the order of `records`.
    fn place(&mut self, records: &[Record]) -> Result<Vec<LinkId>, Malformed> {
        let mut kinds = FxHashMap::default();
        let mut content: FxHashMap<Option<Id>, Vec<usize>> = FxHashMap::default();
        for (index, record) in records.iter().enumerate() {
            if kinds.insert(record.id, record.kind).is_some() {
                return malformed(record.id, "is listed twice");
            }
            content.entry(record.bang).or_default().push(index);
        }
        let mut links = vec![None; records.len()];
        let mut waiting: Vec<(Option<Id>, Level)> = vec![(None, None)];
        while let Some((bang, level)) = waiting.pop() {
            for index in content.remove(&bang).unwrap_or_default() {
                let record = &records[index];
                let name =
                    record.name.as_deref().map(|name| spelt(record.id, name, Name::of_binder));
                let name = name.transpose()?;
                let link = match record.kind {
                    Kind::WhyNot => self.graph.add_variable(name.as_ref(), level),
                    Kind::Bang => {
                        let (link, inner) = self.graph.add_box(level);
                        waiting.push((Some(record.id), Some(inner)));
                        link
                    }
                    kind => self.graph.add(kind, level),
                };
                self.ids.insert(link, record.id);
                links[index] = Some(link);
            }
        }
        for record in records {
            if let Some(bang) = record.bang.filter(|bang| kinds.get(bang) != Some(&Kind::Bang)) {
                return malformed(record.id, format!("is in box {bang}, but no bang has that id"));
            }
        }
        match records
            .iter()
            .zip(&links)
            .find(|(record, link)| link.is_none() && record.kind == Kind::Bang)
        {
            Some((record, _)) => malformed(record.id, "is among boxes that are nested in a circle"),
            None => Ok(links.into_iter().flatten().collect()),
        }
    }

    fn declare_conclusions(&mut self, record: &Record, link: LinkId) -> Result<(), Malformed> {
        arity(record, "conclusions", record.conclusions.len(), record.kind.conclusions().len())?;
        for (&id, wire) in record.conclusions.iter().zip(self.graph.conclusions(link)) {
            if let Some((other, _)) = self.wires.insert(id, (wire, false)) {
                let other = self.ids[other.link];
                return malformed(record.id, format!("concludes wire {id}, as link {other} does"));
            }
        }
        Ok(())
    }

    fn plug_premises(&mut self, record: &Record, link: LinkId) -> Result<(), Malformed> {
        let Record { id, kind, premises, .. } = record;
        let first = premises.first().and_then(|first| self.wires.get(first));
        let first = first.map(|(wire, _)| self.graph.formula(*wire));
        let formulas = match (kind, self.graph.translation.premises(*kind, first)) {
            (Kind::WhyNot, formula) => &formula.repeat(premises.len()),
            (_, formulas) => formulas,
        };
        arity(record, "premises", premises.len(), formulas.len())?;
        // A `?` lists its newest premise first.
        for (index, (&premise, &expected)) in premises.iter().zip(formulas).enumerate().rev() {
            let wire =
                self.take(premise).or_else(|why| malformed(*id, format!("has premise {why}")))?;
            let (found, source) = (self.graph.formula(wire), self.graph[wire.link].kind);
            if found != expected {
                let (found, expected) = (found.unicode, expected.unicode);
                let problem =
                    format!("has wire {premise} of type {found} where type {expected} belongs");
                return malformed(*id, problem);
            }
            match (kind, index, source == Kind::WhyNot) {
                (Kind::WhyNot, _, true) => return malformed(*id, "is a ? with a ? as a premise"),
                (Kind::Par, 0, false) => {
                    return malformed(*id, "is a par whose first premise is not a ?");
                }
                _ => self.graph.plug(wire, link),
            }
        }
        Ok(())
    }

    fn take(&mut self, id: Id) -> Result<Wire, String> {
        match self.wires.get_mut(&id) {
            None => Err(format!("wire {id}, which dangles: no link concludes it")),
            Some((wire, true)) => {
                Err(format!("wire {id} of link {}, which is used twice", self.ids[wire.link]))
            }
            Some((wire, used)) => {
                *used = true;
                Ok(*wire)
            }
        }
    }

    fn conclude(&mut self, conclusions: Vec<Conclusion>) -> Result<(), Malformed> {
        let (mut output, mut names) = (None, FxHashSet::default());
        for conclusion in conclusions {
            let wire = self.take(conclusion.wire);
            let wire =
                wire.map_err(|why| Malformed::Conclusions(format!("a conclusion is {why}")))?;
            let id = self.ids[wire.link];
            if let Some(name) = conclusion.name {
                let name = spelt(id, &name, Name::new)?;
                if self.graph[wire.link].kind != Kind::WhyNot {
                    return malformed(id, format!("concludes the variable {name}, but is not a ?"));
                }
                if !names.insert(name.clone()) {
                    return malformed(id, format!("is the second conclusion named {name}"));
                }
                self.graph.make_free(wire.link, &name);
            } else if self.graph.formula(wire) != O {
                let formula = self.graph.formula(wire).unicode;
                return malformed(
                    id,
                    format!("gives an output of type {formula}, not o; or it lacks a name"),
                );
            } else if let Some(first) = output.replace(id) {
                return malformed(id, format!("gives a second output, after link {first}"));
            } else {
                self.graph.deliver(wire, None);
            }
        }
        let unused =
            self.wires.values().filter(|(wire, used)| !used && self.graph.formula(*wire) == O);
        match (output, unused.map(|(wire, _)| self.ids[wire.link]).min()) {
            (Some(_), _) => Ok(()),
            (None, Some(id)) => malformed(id, "has a dangling o wire, and the net has no output"),
            (None, None) => Err(Malformed::Conclusions("there is no output".into())),
        }
    }

    fn check_wires(&self, records: &[Record]) -> Result<(), Malformed> {
        for record in records {
            if let Some(wire) = record.conclusions.iter().find(|wire| !self.wires[wire].1) {
                return malformed(
                    record.id,
                    format!("concludes wire {wire}, which dangles: nothing uses it"),
                );
            }
        }
        let graph = &self.graph;
        for link in graph.link_ids() {
            let closes_its_box = || {
                let inner = graph[graph.only_premise(link).link].level;
                inner.is_some_and(|inner| graph.bang_of(inner) == link)
            };
            if graph[link].kind == Kind::Bang && !closes_its_box() {
                let problem = "is a bang whose premise does not come from directly in its box";
                return malformed(self.ids[link], problem);
            }
            if graph[link].kind == Kind::Der
                && graph.translation.derelictions_are_occurrences()
                && graph.variable_of(link).is_none()
            {
                return malformed(self.ids[link], "is a der that is not a premise of a ?");
            }
        }
        Ok(())
    }

    fn check_borders(&self) -> Result<(), Malformed> {
        let (graph, mut result) = (&self.graph, Ok(()));
        graph.visit_levels(|level, nest| {
            for wire in graph.content(level).flat_map(|link| graph.conclusions(link)) {
                let consumer = graph.consumer(wire);
                let end = consumer.and_then(|link| graph[link].level);
                let may_leave = consumer
                    .is_some_and(|link| matches!(graph[link].kind, Kind::WhyNot | Kind::Bang));
                let problem = match (nest.includes(end), end == level || may_leave) {
                    (false, _) => "enters a box",
                    (_, false) => {
                        "leaves a box, which only a premise of a ? or of the box's bang may"
                    }
                    _ => continue,
                };
                if result.is_ok() {
                    let to = consumer.map_or("the conclusions".into(), |link| {
                        format!("link {}", self.ids[link])
                    });
                    result = malformed(
                        self.ids[wire.link],
                        format!("has a wire to {to} that {problem}"),
                    );
                }
            }
        });
        result
    }
}

fn arity(record: &Record, what: &str, found: usize, expected: usize) -> Result<(), Malformed> {
    if found == expected {
        return Ok(());
    }
    let kind = record.kind.key();
    malformed(
        record.id,
        format!("has the wrong number of {what}: {found}, where {kind} has {expected}"),
    )
}

fn spelt(id: Id, name: &str, spell: fn(&str) -> Option<Name>) -> Result<Name, Malformed> {
    match spell(name) {
        Some(name) => Ok(name),
        None => {
            malformed(id, format!("has the name {name:?}, which a source file could not spell"))
        }
    }
}
