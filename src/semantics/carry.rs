//! Carrying an experiment back through cut elimination, one elementary rule at a time.
//!
//! A link's labels are kept with the link, for all copies at once. So undoing a rule touches only
//! the links that the rule touched, and needs no record of the nets in between. Only axioms, `⊗`
//! and `⅋` are carried: every other label is made of theirs.

use rustc_hash::FxHashMap;

use super::experiment::{Copies, CopyId};
use super::{Experiment, Type};
use crate::budget::{Budget, Limit};
use crate::net::graph::{BoxId, Graph, Kind, Level, Wire};
use crate::net::{Core, CutRule, Discipline, LinkId, Match, Observer};
use crate::stack::deep;
use crate::work;

/// What it takes to undo each rule of a cut elimination. The weakening, unit and unary rules need
/// nothing.
pub(crate) struct Journal {
    entries: Vec<Entry>,
    budget: Budget,
}

/// How the label of a wire is made of those that are carried.
enum Source {
    Carried(LinkId),
    Unit(Level),
    Singleton(Box<Source>),
    /// In each copy of the level, the sum over all the copies within.
    Sum(Level, Vec<Source>),
}

/// A tower of exponentials is as deep as a net is large.
impl Drop for Source {
    fn drop(&mut self) {
        match self {
            Source::Singleton(premise) => deep(|| **premise = Source::Unit(None)),
            Source::Sum(_, summands) => deep(|| summands.clear()),
            Source::Carried(_) | Source::Unit(_) => {}
        }
    }
}

enum Entry {
    Axiom {
        ax: LinkId,
        label: Source,
    },
    Dereliction {
        opened: BoxId,
        level: Level,
        links: Vec<LinkId>,
        boxes: Vec<BoxId>,
    },
    TensorPar {
        links: [LinkId; 2],
        from: Source,
        to: Source,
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

impl Source {
    fn of(graph: &Graph, link: LinkId, budget: &Budget) -> Source {
        budget.record(work::VISIT);
        let above = |wire: Wire| deep(|| Source::of(graph, wire.link, budget));
        let singleton = || Source::Singleton(Box::new(above(graph.only_premise(link))));
        match graph[link].kind {
            Kind::Ax | Kind::Tensor | Kind::Par => Source::Carried(link),
            Kind::One | Kind::Bottom => Source::Unit(graph[link].level),
            Kind::Der => singleton(),
            Kind::Bang => Source::Sum(graph[link].level, vec![singleton()]),
            Kind::WhyNot => {
                Source::Sum(graph[link].level, graph.occurrences(link).map(above).collect())
            }
            Kind::Cut | Kind::Subnet => unreachable!("a cut has no label, and a subnet no points"),
        }
    }
}

impl<N: Core> Observer<N> for Journal {
    fn before(&mut self, net: &N, Match { rule, cut, giver, taker }: Match) {
        let graph = net.graph();
        let (level, giver, taker) = (graph[cut].level, giver.link, taker.link);
        self.write(match rule {
            CutRule::Axiom => {
                let (ax, other) =
                    if graph[taker].kind == Kind::Ax { (taker, giver) } else { (giver, taker) };
                Entry::Axiom { ax, label: Source::of(graph, other, &self.budget) }
            }
            CutRule::Dereliction => {
                let opened = graph.box_of(giver);
                let links =
                    graph.content(Some(opened)).filter(|&link| is_carried(graph[link].kind));
                let (links, boxes) = (links.collect(), graph.boxes_in(Some(opened)).collect());
                Entry::Dereliction { opened, level, links, boxes }
            }
            CutRule::TensorPar => {
                // In the net of a term, these are the argument and the body.
                let from = Source::of(graph, graph.premise(taker, 0).link, &self.budget);
                let to = Source::of(graph, graph.premise(giver, 1).link, &self.budget);
                Entry::TensorPar { links: [giver, taker], from, to }
            }
            CutRule::Commutative => Entry::Commutative { moved: graph.box_of(giver), level },
            CutRule::Weakening | CutRule::Contraction | CutRule::Unary | CutRule::Unit => return,
        });
    }

    fn after(&mut self, net: &N, matched: Match, _: Option<LinkId>) {
        let graph = net.graph();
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
        end: &Graph,
        start: &Graph,
    ) -> Result<Experiment, Limit> {
        let Experiment { discipline, copies, labels } = experiment;
        let mut carrier = Carrier {
            discipline,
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
        Experiment::complete(start, discipline, carrier.copies, axioms.collect(), &self.budget)
    }
}

struct Carrier<'b> {
    discipline: Discipline,
    copies: Copies,
    of_level: FxHashMap<Level, Vec<CopyId>>,
    labels: FxHashMap<LinkId, Vec<(CopyId, Type)>>,
    budget: &'b Budget,
}

impl Carrier<'_> {
    fn undo(&mut self, entry: &Entry) {
        match entry {
            // The axiom gets the label of the wire that replaced it.
            Entry::Axiom { ax, label } => _ = self.labels.insert(*ax, self.labels_of(label)),
            // The labels of the two cuts make the arrow.
            Entry::TensorPar { links, from, to } => {
                let [from, to] = [from, to].map(|source| {
                    let mut labels = self.labels_of(source);
                    labels.sort_unstable_by_key(|&(copy, _)| copy);
                    labels
                });
                let pair = |((copy, p), (_, q))| (copy, Type::pair(self.discipline, p, q));
                let arrows: Vec<_> = from.into_iter().zip(to).map(pair).collect();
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

    /// The label that a source gives, in each copy of its level.
    fn labels_of(&self, source: &Source) -> Vec<(CopyId, Type)> {
        let copies = |level| self.of_level.get(level).into_iter().flatten().copied();
        let labels = deep(|| match source {
            Source::Carried(link) => self.labels.get(link).cloned().unwrap_or_default(),
            Source::Unit(level) => copies(level).map(|copy| (copy, Type::unit())).collect(),
            Source::Singleton(premise) => {
                let labels = self.labels_of(premise).into_iter();
                labels.map(|(copy, it)| (copy, Type::singleton(self.discipline, it))).collect()
            }
            Source::Sum(level, summands) => {
                let mut parts: FxHashMap<CopyId, Vec<Type>> = FxHashMap::default();
                for (copy, label) in summands.iter().flat_map(|summand| self.labels_of(summand)) {
                    self.budget.record(label.width());
                    let outer = self.copies.around(copy, *level, self.budget);
                    parts.entry(outer).or_default().push(label);
                }
                let sum = |copy| Type::sum(parts.get(&copy).into_iter().flatten());
                copies(level).map(|copy| (copy, sum(copy))).collect()
            }
        });
        self.budget.record(work::SUMMAND * labels.len());
        labels
    }
}
