//! The nodes, edges and frames that stand for a graph.

use rustc_hash::{FxHashMap, FxHashSet};

use super::caption::Caption;
use super::circles::bend_circles;
use super::picture::{Edge, Frame, Node, Picture, Side};
use super::style::Style;
use super::{Design, DrawError, Labels, Look, folded};
use crate::logic::Lettering;
use crate::net::graph::{BoxId, Graph, Kind, Level, Wire};
use crate::net::{LinkId, Polarity, Step, Structure};
use crate::semantics::TypeNames;
use crate::term::symbol::DUAL;
use crate::term::{Name, Notation, Phrase};

/// The characters of a name that are shown.
const MAX_NAME: usize = 40;
/// Nodes, auxiliary doors included.
const MAX_NODES: usize = 200_000;
/// Printing DOT takes time for each node, times the square of its depth.
const MAX_DEPTH: usize = 400;
const MAX_NESTING_COST: usize = 1_000_000_000;
/// Labels of an experiment: wires times copies of boxes.
const MAX_LABELLING_COST: usize = 200_000_000;

pub(super) type Marks = (Vec<LinkId>, Vec<Wire>);

/// The picture of a graph, with some links and wires marked. If it is that `of_term`, its variables
/// and its steps are named, and the design can fold and label it. A `lettering` has its formulas.
pub(super) fn draw(
    graph: &Graph,
    of_term: Option<&Structure>,
    lettering: Option<&Lettering>,
    design: &Design,
    (links, wires): Marks,
) -> Result<Picture, DrawError> {
    let sketch = Sketch {
        graph,
        of_term,
        lettering,
        labels: design.labels,
        notation: design.notation,
        names: TypeNames::new(design.notation, 2),
        folded: of_term.map(|it| folded::boxes(it, design, &links)).unwrap_or_default(),
        folded_doors: Vec::new(),
        marked_links: links.iter().copied().collect(),
        marked_wires: wires.iter().copied().collect(),
        picture: Picture { look: design.look, ..Picture::default() },
        nodes: FxHashMap::default(),
        frames: FxHashMap::default(),
    };
    sketch.finish()
}

struct Sketch<'a> {
    graph: &'a Graph,
    of_term: Option<&'a Structure>,
    lettering: Option<&'a Lettering>,
    labels: Labels<'a>,
    notation: Notation,
    names: TypeNames,
    /// By its `bang`.
    folded: FxHashMap<LinkId, Name>,
    /// The edges that leave those by an auxiliary door.
    folded_doors: Vec<usize>,
    marked_links: FxHashSet<LinkId>,
    marked_wires: FxHashSet<Wire>,
    picture: Picture,
    nodes: FxHashMap<LinkId, usize>,
    frames: FxHashMap<BoxId, usize>,
}

impl Sketch<'_> {
    fn finish(mut self) -> Result<Picture, DrawError> {
        let graph = self.graph;
        let links = self.links_in_reading_order()?;
        for &link in &links {
            self.link(link);
        }
        self.conclusions()?;
        for &link in &links {
            if self.folded.contains_key(&link) {
                continue;
            }
            let ordered = matches!(graph[link].kind, Kind::Tensor | Kind::Par);
            for (index, premise) in graph.premises(link).enumerate() {
                self.wire(
                    premise,
                    self.nodes[&link],
                    ordered.then(|| [Side::Left, Side::Right][index]),
                )?;
            }
        }
        folded::order_wires(&mut self.picture, &self.folded_doors);
        bend_circles(&mut self.picture);
        let notations = self.lettering.map(|it| it.notations(self.notation)).unwrap_or_default();
        let legend = self.names.equations.iter().chain(&notations).map(|(name, ty)| {
            Caption::formula(self.notation.name(name).join(" = ", &ty.clone().elide(100)))
        });
        self.picture.captions.extend(legend);
        if self.picture.captions.len() > 60 {
            return Err(DrawError::TooLarge("60 named types".into()));
        }
        Ok(self.picture)
    }

    /// In their order in the picture.
    fn conclusions(&mut self) -> Result<(), DrawError> {
        let end = |id, text, key| Node { key, ..Node::new(id, Style::Conclusion, text, None) };
        let ends: Vec<(Wire, Node)> = match self.of_term {
            // An argument stands to the left of its function.
            Some(structure) => {
                let free = structure.free().enumerate().rev().map(|(index, (name, whynot))| {
                    let name = self.notation.name(name).elide(MAX_NAME);
                    let key = format!("{}-name", whynot.identity());
                    (whynot.conclusion(), end(format!("free{index}"), name, key))
                });
                free.chain([(
                    structure.output(),
                    end("output".into(), self.notation.name("out"), "output".into()),
                )])
                .collect()
            }
            None => {
                let named = |(&wire, number): (&Wire, usize)| {
                    let formula = self.lettering.and_then(|it| it.on(wire, self.notation));
                    let formula = formula.unwrap_or_else(|| self.notation.name(number));
                    (wire, end(format!("end{number}"), formula, format!("end{number}")))
                };
                self.graph.ends.iter().zip(1..).map(named).collect()
            }
        };
        for (wire, node) in ends {
            let node = self.picture.add(node);
            self.wire(wire, node, None)?;
        }
        Ok(())
    }

    /// Outer levels first, after a check that they are not too many.
    fn links_in_reading_order(&self) -> Result<Vec<LinkId>, DrawError> {
        let graph = self.graph;
        let (mut links, mut depth, mut cost) = (Vec::new(), 0, 0);
        let mut hidden = FxHashSet::default();
        graph.visit_levels(|level, nest| {
            if let Some(inner) = level
                && (self.folded.contains_key(&graph.bang_of(inner))
                    || hidden.contains(&graph.around(inner)))
            {
                hidden.insert(level);
                return;
            }
            let start = links.len();
            links.extend(graph.content(level));
            links[start..].sort_by_key(|link| link.number());
            depth = depth.max(nest.depth());
            cost = nest
                .depth()
                .saturating_pow(2)
                .saturating_mul(links.len() - start)
                .saturating_add(cost);
        });
        if links.len() > MAX_NODES {
            return Err(DrawError::TooLarge(format!("{MAX_NODES} links and doors")));
        }
        if depth > MAX_DEPTH || cost > MAX_NESTING_COST {
            return Err(DrawError::TooLarge(format!("{} nested boxes", MAX_DEPTH.min(depth - 1))));
        }
        match self.labels.experiment() {
            Some(experiment) if experiment.copies() * links.len() > MAX_LABELLING_COST => {
                Err(DrawError::TooLarge(format!(
                    "{} copies of boxes",
                    MAX_LABELLING_COST / links.len()
                )))
            }
            _ => Ok(links),
        }
    }

    fn frame(&self, level: Level) -> Option<usize> {
        level.map(|inner| self.frames[&inner])
    }

    fn link(&mut self, link: LinkId) {
        let (graph, kind) = (self.graph, self.graph[link].kind);
        let mut frame = self.frame(graph[link].level);
        let (notation, name) = (self.notation, graph.name(link).map_or("", Name::as_str));
        let short = |name: &str| notation.name(name).elide(MAX_NAME);
        let (style, text) = match kind {
            _ if let Some(name) = self.folded.get(&link) => (Style::Folded, short(name.as_str())),
            Kind::Ax => (Style::Ax, short("ax")),
            Kind::Tensor => (Style::Tensor, notation.symbols("⊗")),
            Kind::Par => (Style::Par, notation.symbols("⅋")),
            Kind::Der => (Style::Der, short("d")),
            Kind::Bang => (Style::Bang, notation.symbols("!")),
            Kind::One => (Style::Folded, notation.symbols("1")),
            Kind::Bottom => (Style::Folded, notation.symbols("⊥")),
            // It may stand for a dual atom that is yet to be paired.
            Kind::Subnet if let Some(atom) = name.strip_suffix('⊥') => {
                (Style::Folded, short(atom).symbol(DUAL).clone())
            }
            Kind::Subnet => (Style::Folded, short(name)),
            // Only in the net of a term is a `?` a variable.
            Kind::WhyNot if self.of_term.is_none() || name.is_empty() => {
                (Style::WhyNot, notation.symbols("?"))
            }
            Kind::WhyNot => (Style::WhyNot, notation.symbols("?").join("", &short(name))),
            Kind::Cut => {
                let (style, text) =
                    match (self.of_term.and_then(|it| it.step_of(link)), frame.is_none()) {
                        (None, _) => (Style::Cut, "cut"),
                        (Some(Step::M), true) => (Style::ActiveMCut, "cut m"),
                        (Some(Step::M), false) => (Style::MCut, "cut m"),
                        (Some(_), true) => (Style::ActiveECut, "cut e"),
                        (Some(_), false) => (Style::ECut, "cut e"),
                    };
                (style, short(if self.picture.look == Look::Paper { "cut" } else { text }))
            }
        };
        if style == Style::Bang {
            let inner = graph.box_of(link);
            let label = self.labels.experiment().map(|experiment| {
                let copies = experiment.copies_of(Some(inner)).count();
                notation.symbols("×").join("", &notation.name(copies))
            });
            self.frames.insert(inner, self.picture.frames.len());
            self.picture.frames.push(Frame {
                parent: frame,
                bang: self.picture.nodes.len(),
                label,
                marked: false,
            });
            frame = self.frame(Some(inner));
        }
        let node = Node::new(format!("{}{}", kind.key(), link.number()), style, text, frame);
        let node =
            node.showing(link, link.identity().to_string(), self.marked_links.contains(&link));
        self.nodes.insert(link, self.picture.add(node));
    }

    /// Draws a wire down to the node `end`, with a door at each border that it crosses.
    fn wire(&mut self, wire: Wire, end: usize, side: Option<Side>) -> Result<(), DrawError> {
        let (graph, marked) = (self.graph, self.marked_wires.contains(&wire));
        let key = match self.of_term.map(|it| it.polarity(wire)) {
            Some(Polarity::In) => format!("{}-in", wire.link.identity()),
            Some(Polarity::Out) => format!("{}-out", wire.link.identity()),
            None => format!("{}-{}", wire.link.identity(), wire.port),
        };
        let start = Some(format!("{key}-{}", graph.consumer(wire).map_or(0, LinkId::identity)));
        // A wire from inside a folded box starts at that box.
        let bangs = || graph.boxes_left(wire).map(|inner| graph.bang_of(inner));
        let folded = bangs().enumerate().filter(|(_, bang)| self.folded.contains_key(bang)).last();
        let (hidden, source) = folded.map_or((0, wire.link), |(index, bang)| (index + 1, bang));
        let (from, mut level) = (self.nodes[&source], graph[source].level);
        let mut stretch = Edge { from, port: wire.port, marked, wire: start, ..Edge::default() };
        let (first, is_door) = (self.picture.edges.len(), folded.is_some());
        let has_doors = graph.whynot_below(wire).is_some();
        let port = if graph[wire.link].kind == Kind::Subnet {
            format!("_{}", wire.port)
        } else {
            String::new()
        };
        for (index, inner) in graph.boxes_left(wire).filter(|_| has_doors).enumerate().skip(hidden)
        {
            if self.picture.nodes.len() >= MAX_NODES {
                return Err(DrawError::TooLarge(format!("{MAX_NODES} links and doors")));
            }
            let door = Node::new(
                format!("door{}{port}_{index}", wire.link.number()),
                Style::Door,
                Phrase::default(),
                self.frame(level),
            );
            let to =
                self.picture.add(door.showing(wire.link, format!("{key}-door{index}"), marked));
            // A formula does not change at a door, so it is written once.
            let label = self.label(wire, level).filter(|_| self.labels.experiment().is_some());
            let key = format!("{key}-{index}");
            self.picture.edges.push(Edge { to, label, key, ..stretch.clone() });
            (stretch.from, stretch.wire, level) = (to, None, graph.around(inner));
        }
        let label = self.label(wire, level);
        self.picture.edges.push(Edge { to: end, side, label, key, ..stretch });
        let source = &mut self.picture.nodes[from];
        if source.style == Style::Folded {
            source.wires = source.wires.saturating_add(1);
        }
        self.folded_doors.extend(is_door.then_some(first));
        Ok(())
    }

    /// The label of the stretch of a wire that runs at `level`.
    fn label(&mut self, wire: Wire, level: Level) -> Option<Phrase> {
        /// Of more copies than this, only the first are written.
        const SHOWN: usize = 4;
        if let (Some(lettering), Labels::Formulas) = (self.lettering, self.labels) {
            // A conclusion is named by its formula already, unless it is a term's.
            let is_named = self.of_term.is_none() && self.graph.consumer(wire).is_none();
            return lettering.on(wire, self.notation).filter(|_| !is_named);
        }
        if let Labels::Formulas = self.labels {
            return Some(self.of_term?.formula(wire).phrase(self.notation).clone());
        }
        let experiment = self.labels.experiment()?;
        let types = experiment.on_wire(self.graph, wire, level);
        let is_arrow = experiment.is_of_a_term()
            && matches!(self.graph[wire.link].kind, Kind::Tensor | Kind::Par);
        let mut texts = Vec::new();
        for ty in types.iter().take(SHOWN) {
            texts.push(match ty.arrows() {
                [(p, q)] if is_arrow => self.names.phrase(p).join(" ⊸ ", &self.names.phrase(q)),
                _ => self.names.phrase(ty),
            });
        }
        texts.extend((types.len() > SHOWN).then(|| self.notation.symbols("…")));
        texts.into_iter().reduce(|label, next| label.join("; ", &next))
    }
}
