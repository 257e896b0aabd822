//! Carrying an experiment back through cut elimination, one elementary rule at a time.
//!
//! A link's labels are kept with the link, for all copies at once. So undoing a rule touches only
//! the links that the rule touched, and needs no record of the nets in between. Only axioms, `⊗`
//! and `⅋` are carried: every other label is a sum of theirs.

use rustc_hash::FxHashMap;

use super::experiment::{Copies, CopyId};
use super::{Experiment, Type};
use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Kind, Level};
use crate::net::{CutRule, LinkId, Match, Net, Observer, Structure};
use crate::work;

/// What it takes to undo each rule of a cut elimination. Weakening and the unary rule need nothing.
pub(crate) struct Journal {
    entries: Vec<Entry>,
    budget: Budget,
}

/// The carried links whose labels add up to the label of a wire.
type Summands = Vec<LinkId>;

enum Entry {
    Axiom {
        ax: LinkId,
        level: Level,
        label: Summands,
    },
    Dereliction {
        opened: BoxId,
        level: Level,
        links: Vec<LinkId>,
        boxes: Vec<BoxId>,
    },
    TensorPar {
        links: [LinkId; 2],
        level: Level,
        from: Summands,
        to: Summands,
    },
    /// Originals with their copies.
    Contraction {
        links: Vec<(LinkId, LinkId)>,
        boxes: Vec<(BoxId, BoxId)>,
    },
    Commutative {
        moved: BoxId,
        level: Level,
    },
}

fn is_carried(kind: Kind) -> bool {
    matches!(kind, Kind::Ax | Kind::Tensor | Kind::Par)
}

fn summands(graph: &Structure, link: LinkId) -> Summands {
    let carried = |link: LinkId| {
        if is_carried(graph[link].kind) { link } else { graph.only_premise(link).link }
    };
    match graph[link].kind {
        Kind::WhyNot => graph.occurrences(link).map(|wire| carried(wire.link)).collect(),
        _ => vec![carried(link)],
    }
}

impl Observer<Net> for Journal {
    fn before(&mut self, graph: &Net, Match { rule, cut, giver, taker }: Match) {
        let (level, giver, taker) = (graph[cut].level, giver.link, taker.link);
        self.write(match rule {
            CutRule::Axiom => {
                let (ax, other) =
                    if graph[taker].kind == Kind::Ax { (taker, giver) } else { (giver, taker) };
                Entry::Axiom { ax, level, label: summands(graph, other) }
            }
            CutRule::Dereliction => {
                let opened = graph.box_of(giver);
                let links =
                    graph.content(Some(opened)).filter(|&link| is_carried(graph[link].kind));
                let (links, boxes) = (links.collect(), graph.boxes_in(Some(opened)).collect());
                Entry::Dereliction { opened, level, links, boxes }
            }
            CutRule::TensorPar => {
                let from = summands(graph, graph.application(taker).argument.link);
                let to = summands(graph, graph.abstraction(giver).body.link);
                Entry::TensorPar { links: [giver, taker], level, from, to }
            }
            CutRule::Commutative => Entry::Commutative { moved: graph.box_of(giver), level },
            CutRule::Weakening | CutRule::Contraction | CutRule::Unary | CutRule::Unit => return,
        });
    }

    fn after(&mut self, graph: &Net, matched: Match, _: Option<LinkId>) {
        if matched.rule == CutRule::Contraction {
            let pairs = |wanted: fn(Kind) -> bool| {
                graph.last_copy().iter().copied().filter(move |&(link, _)| wanted(graph[link].kind))
            };
            let boxes =
                pairs(|kind| kind == Kind::Bang).map(|(a, b)| (graph.box_of(a), graph.box_of(b)));
            self.budget.record(work::JOURNAL_COPY * graph.last_copy().len());
            self.write(Entry::Contraction {
                links: pairs(is_carried).collect(),
                boxes: boxes.collect(),
            });
        }
    }
}

impl Journal {
    pub fn new(budget: &Budget) -> Journal {
        Journal { entries: Vec::new(), budget: budget.clone() }
    }

    fn write(&mut self, entry: Entry) {
        self.budget.record(work::JOURNAL_ENTRY);
        self.entries.push(entry);
    }

    /// From an experiment of the net at the `end`, the one of the `start` with the same result.
    pub fn carry_back(
        &self,
        experiment: Experiment,
        end: &Structure,
        start: &Structure,
    ) -> Result<Experiment, Limit> {
        let Experiment { copies, labels } = experiment;
        let mut carrier = Carrier {
            copies,
            labels: FxHashMap::default(),
            of_level: FxHashMap::default(),
            budget: &self.budget,
        };
        for ((link, copy), label) in
            labels.into_iter().filter(|((link, _), _)| is_carried(end[*link].kind))
        {
            carrier.labels.entry(link).or_default().push((copy, label));
        }
        for (copy, (level, _)) in carrier.copies.0.iter().enumerate() {
            carrier.of_level.entry(*level).or_default().push(copy);
        }
        for entry in self.entries.iter().rev() {
            carrier.undo(entry);
            self.budget.spend(work::UNDO)?;
        }
        let axioms = carrier.labels.into_iter().filter(|(link, _)| start[*link].kind == Kind::Ax);
        let axioms = axioms.flat_map(|(ax, labels)| {
            labels.into_iter().map(move |(copy, label)| ((ax, copy), label))
        });
        Experiment::complete(start, carrier.copies, axioms.collect(), &self.budget)
    }
}

struct Carrier<'b> {
    copies: Copies,
    of_level: FxHashMap<Level, Vec<CopyId>>,
    labels: FxHashMap<LinkId, Vec<(CopyId, Type)>>,
    budget: &'b Budget,
}

impl Carrier<'_> {
    fn undo(&mut self, entry: &Entry) {
        match entry {
            // The axiom gets the label of the wire that replaced it.
            Entry::Axiom { ax, level, label } => {
                _ = self.labels.insert(*ax, self.types(label, *level))
            }
            // The labels of the two cuts make the arrow.
            Entry::TensorPar { links, level, from, to } => {
                let halves = self.sum(from, *level).into_iter().zip(self.types(to, *level));
                let arrows: Vec<_> =
                    halves.map(|((copy, p), (_, q))| (copy, Type::arrow(p, q))).collect();
                self.labels.extend(links.map(|link| (link, arrows.clone())));
            }
            Entry::Dereliction { opened, level, links, boxes } => {
                self.close(*opened, *level, links, boxes)
            }
            // The original takes over the copies of its twin.
            Entry::Contraction { links, boxes } => {
                for (original, twin) in links {
                    if let Some(labels) = self.labels.remove(twin) {
                        self.budget.record(labels.len());
                        self.labels.entry(*original).or_default().extend(labels);
                    }
                }
                for &(original, twin) in boxes {
                    if let Some(copies) = self.of_level.remove(&Some(twin)) {
                        for &copy in &copies {
                            self.copies.0[copy].0 = Some(original);
                        }
                        self.of_level.entry(Some(original)).or_default().extend(copies);
                    }
                }
            }
            // The box leaves those that it entered, with the copies that it had in all of theirs.
            Entry::Commutative { moved, level } => {
                for &copy in self.of_level.get(&Some(*moved)).into_iter().flatten() {
                    self.budget.record(work::VISIT);
                    self.copies.0[copy].1 =
                        self.copies.around(self.copies.0[copy].1, *level, self.budget);
                }
            }
        }
    }

    /// Puts the content of an opened box back, as one copy in each copy of `level`.
    fn close(&mut self, opened: BoxId, level: Level, links: &[LinkId], boxes: &[BoxId]) {
        let outer = self.of_level.get(&level).cloned().unwrap_or_default();
        let inner: Vec<CopyId> = outer.iter().map(|&copy| self.copies.add(opened, copy)).collect();
        let within: FxHashMap<CopyId, CopyId> =
            outer.into_iter().zip(inner.iter().copied()).collect();
        for link in links {
            for (copy, _) in self.labels.get_mut(link).into_iter().flatten() {
                *copy = within[copy];
            }
        }
        for &copy in boxes.iter().filter_map(|&inner| self.of_level.get(&Some(inner))).flatten() {
            self.budget.record(work::VISIT);
            self.copies.0[copy].1 = within[&self.copies.0[copy].1];
        }
        self.budget.record(links.len() * within.len());
        self.of_level.insert(Some(opened), inner);
    }

    /// The same as [`sum`](Self::sum), for a wire `o`, which by name carries one type.
    fn types(&self, summands: &Summands, level: Level) -> Vec<(CopyId, Type)> {
        self.sum(summands, level)
            .into_iter()
            .map(|(copy, sum)| (copy, sum.only_summand()))
            .collect()
    }

    /// For each copy of `level`, the sum of the labels that `summands` have within it.
    fn sum(&self, summands: &Summands, level: Level) -> Vec<(CopyId, Type)> {
        let mut parts: FxHashMap<CopyId, Vec<&Type>> = FxHashMap::default();
        for (copy, label) in summands.iter().filter_map(|link| self.labels.get(link)).flatten() {
            self.budget.record(work::SUMMAND + label.width());
            parts.entry(self.copies.around(*copy, level, self.budget)).or_default().push(label);
        }
        let copies = self.of_level.get(&level).into_iter().flatten();
        copies.map(|&copy| (copy, Type::sum(parts.remove(&copy).unwrap_or_default()))).collect()
    }
}
