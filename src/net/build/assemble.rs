//! From records to a structure, refusing one that is malformed.

use rustc_hash::FxHashSet;
use slotmap::SecondaryMap;

use super::listing::{Entry, Listing};
use super::record::{Conclusion, Fault, Id};
use crate::net::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::net::structure::polarity;
use crate::net::translation::{O, Written};
use crate::net::{Structure, Translation};
use crate::term::{Name, Notation};

/// The structure, and the id of each of its links.
pub(crate) fn assemble(
    translation: Translation,
    listing: &Listing,
    conclusions: Vec<Conclusion>,
) -> Result<(Structure, SecondaryMap<LinkId, Id>), Fault> {
    let mut assembler = Assembler::wired(listing, Some(translation))?;
    let (free, output) = assembler.conclude(conclusions, translation)?;
    let (graph, ids) = assembler.finish()?;
    Ok((Structure::of(graph, translation, free, output), ids))
}

/// The same for any graph, whose formulas are yet to be checked.
pub(crate) fn assemble_any(
    listing: &Listing,
    conclusions: impl IntoIterator<Item = Id>,
) -> Result<(Graph, SecondaryMap<LinkId, Id>), Fault> {
    let mut assembler = Assembler::wired(listing, None)?;
    assembler.graph.ends = conclusions
        .into_iter()
        .map(|id| assembler.take_conclusion(id))
        .collect::<Result<_, _>>()?;
    assembler.finish()
}

fn malformed<T>(id: Id, problem: impl Into<String>) -> Result<T, Fault> {
    Err(Fault::new(Some(id), problem))
}

struct Assembler<'l> {
    listing: &'l Listing,
    /// That of a term, whose formulas are checked here.
    translation: Option<Translation>,
    graph: Graph,
    ids: SecondaryMap<LinkId, Id>,
    /// By number, each wire that a link concludes, and whether it has been used.
    wires: Vec<Option<(Wire, bool)>>,
}

impl<'l> Assembler<'l> {
    /// With every link in its place, and every premise plugged.
    fn wired(listing: &'l Listing, translation: Option<Translation>) -> Result<Self, Fault> {
        let (graph, ids, wires) = (
            Graph::with_capacity(listing.len()),
            SecondaryMap::with_capacity(listing.len()),
            vec![None; listing.wires.len()],
        );
        let mut assembler = Assembler { listing, translation, graph, ids, wires };
        let links = assembler.place()?;
        for (entry, &link) in listing.entries.iter().zip(&links) {
            assembler.declare_conclusions(entry, link)?;
        }
        for (entry, &link) in listing.entries.iter().zip(&links) {
            assembler.plug_premises(entry, link)?;
        }
        Ok(assembler)
    }

    fn finish(self) -> Result<(Graph, SecondaryMap<LinkId, Id>), Fault> {
        self.check_wires()?;
        self.check_borders()?;
        Ok((self.graph, self.ids))
    }

    /// Adds each link in its box, outer boxes first. Returns the links in the order of the listing.
    fn place(&mut self) -> Result<Vec<LinkId>, Fault> {
        let (listing, entries) = (self.listing, &self.listing.entries);
        let mut kinds = vec![None; listing.links.len()];
        for entry in entries {
            if kinds[entry.link as usize].replace(entry.kind).is_some() {
                return malformed(listing.id(entry), "is listed twice");
            }
        }
        let mut by_box: Vec<(Option<u32>, u32)> =
            entries.iter().map(|entry| entry.bang).zip(0..).collect();
        by_box.sort_unstable();
        let mut links = vec![None; entries.len()];
        let mut waiting: Vec<(Option<u32>, Level)> = vec![(None, None)];
        while let Some((bang, level)) = waiting.pop() {
            let from_here = &by_box[by_box.partition_point(|&(other, _)| other < bang)..];
            for &(_, index) in from_here.iter().take_while(|&&(other, _)| other == bang) {
                let entry = &entries[index as usize];
                let id = listing.id(entry);
                let name = listing.name(entry).map(|name| spelt(id, name, Name::of_binder));
                let name = name.transpose()?;
                let link = match entry.kind {
                    kind @ (Kind::One | Kind::Bottom | Kind::Subnet)
                        if self.translation.is_some() =>
                    {
                        return malformed(
                            id,
                            format!("is of the kind \"{}\", which needs version 3", kind.key()),
                        );
                    }
                    Kind::Subnet => match u16::try_from(listing.conclusions(entry).len()) {
                        Ok(count @ 1..) => self.graph.add_subnet(count, level),
                        _ => {
                            return malformed(
                                id,
                                format!("must have from 1 to {} conclusions", u16::MAX),
                            );
                        }
                    },
                    Kind::Bang => {
                        let (link, inner) = self.graph.add_box(level);
                        waiting.push((Some(entry.link), Some(inner)));
                        link
                    }
                    kind => self.graph.add(kind, level),
                };
                if let Some(name) =
                    name.filter(|_| entry.kind == Kind::WhyNot || self.translation.is_none())
                {
                    self.graph.set_name(link, &name);
                }
                self.ids.insert(link, id);
                links[index as usize] = Some(link);
            }
        }
        for entry in entries {
            if let Some(bang) = entry.bang.filter(|&bang| kinds[bang as usize] != Some(Kind::Bang))
            {
                let problem =
                    format!("is in box {}, but no bang has that id", listing.links.id(bang));
                return malformed(listing.id(entry), problem);
            }
        }
        let is_left_out =
            |(entry, link): &(&Entry, &Option<LinkId>)| link.is_none() && entry.kind == Kind::Bang;
        match entries.iter().zip(&links).find(is_left_out) {
            Some((entry, _)) => {
                malformed(listing.id(entry), "is among boxes that are nested in a circle")
            }
            None => Ok(links.into_iter().flatten().collect()),
        }
    }

    fn declare_conclusions(&mut self, entry: &Entry, link: LinkId) -> Result<(), Fault> {
        let (id, numbers) = (self.ids[link], self.listing.conclusions(entry));
        arity(id, entry.kind, "conclusions", numbers.len(), self.graph.conclusions(link).len())?;
        for (&number, wire) in numbers.iter().zip(self.graph.conclusions(link)) {
            if let Some((other, _)) = self.wires[number as usize].replace((wire, false)) {
                let (wire, other) = (self.listing.wires.id(number), self.ids[other.link]);
                return malformed(id, format!("concludes wire {wire}, as link {other} does"));
            }
        }
        Ok(())
    }

    fn plug_premises(&mut self, entry: &Entry, link: LinkId) -> Result<(), Fault> {
        let (id, kind, premises) = (self.ids[link], entry.kind, self.listing.premises(entry));
        if kind != Kind::WhyNot {
            arity(id, kind, "premises", premises.len(), kind.arity())?;
        }
        let first =
            premises.first().and_then(|&first| self.wires[first as usize]).map(|(wire, _)| wire);
        // A `?` lists its newest premise first.
        for (index, &number) in premises.iter().enumerate().rev() {
            let wire =
                self.take(number).or_else(|why| malformed(id, format!("has premise {why}")))?;
            let (source, premise) = (self.graph[wire.link].kind, self.listing.wires.id(number));
            if let Some(translation) = self.translation {
                let formulas =
                    translation.premises(kind, first.map(|wire| self.formula(wire, translation)));
                // A `?` has one formula for all.
                let (found, expected) =
                    (self.formula(wire, translation), formulas[index % formulas.len()]);
                if found != expected {
                    let [found, expected] =
                        [found, expected].map(|it| it.phrase(Notation::Unicode));
                    return malformed(
                        id,
                        format!("has wire {premise} of type {found} where type {expected} belongs"),
                    );
                }
                match (kind, index, source == Kind::WhyNot) {
                    (Kind::WhyNot, _, true) => {
                        return malformed(id, "is a ? with a ? as a premise");
                    }
                    (Kind::Par, 0, false) => {
                        return malformed(id, "is a par whose first premise is not a ?");
                    }
                    _ => {}
                }
            }
            if (kind, source) == (Kind::WhyNot, Kind::Ax)
                && self.graph.whynot_below(wire.other_end()).is_some()
            {
                return malformed(
                    id,
                    "has a premise of formula `!A⊥`, where `?B` belongs: the other end of that axiom is `?A`",
                );
            }
            self.graph.plug(wire, link, index);
        }
        Ok(())
    }

    fn take_conclusion(&mut self, id: Id) -> Result<Wire, Fault> {
        let wire =
            self.listing.wires.find(id).map_or(Err(dangling(id)), |number| self.take(number));
        wire.map_err(|why| Fault::new(None, format!("a conclusion is {why}")))
    }

    fn take(&mut self, number: u32) -> Result<Wire, String> {
        let id = || self.listing.wires.id(number);
        match &mut self.wires[number as usize] {
            None => Err(dangling(id())),
            Some((wire, true)) => {
                Err(format!("wire {} of link {}, which is used twice", id(), self.ids[wire.link]))
            }
            Some((wire, used)) => {
                *used = true;
                Ok(*wire)
            }
        }
    }

    fn formula(&self, wire: Wire, translation: Translation) -> Written {
        let kind = self.graph[wire.link].kind;
        translation.formula(kind, polarity(kind, wire.port))
    }

    /// The `?` of each free variable, and the output.
    fn conclude(
        &mut self,
        conclusions: Vec<Conclusion>,
        translation: Translation,
    ) -> Result<(Vec<LinkId>, Wire), Fault> {
        let (mut free, mut output, mut names) = (Vec::new(), None, FxHashSet::default());
        for conclusion in conclusions {
            let wire = self.take_conclusion(conclusion.wire)?;
            let id = self.ids[wire.link];
            if let Some(name) = conclusion.name {
                let name = spelt(id, &name, Name::new)?;
                if self.graph[wire.link].kind != Kind::WhyNot {
                    return malformed(id, format!("concludes the variable {name}, but is not a ?"));
                }
                if !names.insert(name.clone()) {
                    return malformed(id, format!("is the second conclusion named {name}"));
                }
                self.graph.set_name(wire.link, &name);
                free.push(wire.link);
            } else if self.formula(wire, translation) != O {
                let formula = self.formula(wire, translation).phrase(Notation::Unicode);
                return malformed(
                    id,
                    format!("gives an output of type {formula}, not o; or it lacks a name"),
                );
            } else if let Some(first) = output.replace(wire) {
                let first = self.ids[first.link];
                return malformed(id, format!("gives a second output, after link {first}"));
            }
        }
        let unused = self
            .wires
            .iter()
            .flatten()
            .filter(|(wire, used)| !used && self.formula(*wire, translation) == O);
        match (output, unused.map(|(wire, _)| self.ids[wire.link]).min()) {
            (Some(output), _) => Ok((free, output)),
            (None, Some(id)) => malformed(id, "has a dangling o wire, and the net has no output"),
            (None, None) => Err(Fault::new(None, "there is no output")),
        }
    }

    fn check_wires(&self) -> Result<(), Fault> {
        let is_unused = |&&number: &&u32| matches!(self.wires[number as usize], Some((_, false)));
        for entry in &self.listing.entries {
            if let Some(&number) = self.listing.conclusions(entry).iter().find(is_unused) {
                let wire = self.listing.wires.id(number);
                return malformed(
                    self.listing.id(entry),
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
                && self.translation == Some(Translation::ByName)
                && graph.whynot_below(link.conclusion()).is_none()
            {
                return malformed(self.ids[link], "is a der that is not a premise of a ?");
            }
        }
        Ok(())
    }

    fn check_borders(&self) -> Result<(), Fault> {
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

fn dangling(wire: Id) -> String {
    format!("wire {wire}, which dangles: no link concludes it")
}

fn arity(id: Id, kind: Kind, what: &str, found: usize, expected: usize) -> Result<(), Fault> {
    if found == expected {
        return Ok(());
    }
    let kind = kind.key();
    malformed(id, format!("has the wrong number of {what}: {found}, where {kind} has {expected}"))
}

fn spelt(id: Id, name: &str, spell: fn(&str) -> Option<Name>) -> Result<Name, Fault> {
    let problem = || format!("has the name {name:?}, which a source file could not spell");
    spell(name).ok_or_else(|| Fault::new(Some(id), problem()))
}
