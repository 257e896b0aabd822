//! The picture of a net.

use rustc_hash::{FxHashMap, FxHashSet};

use super::DrawError;
use super::picture::{Edge, Frame, Node, Picture, Side};
use super::style::Style;
use crate::net::{
    AnyCycle, BoxId, Cycle, Kind, Level, LinkId, Polarity, Structure, Walk, Wire, graph_of,
};
use crate::rewrite::Rule;
use crate::semantics::{Experiment, Principal, TypeNames};
use crate::term::Notation;

/// What to write on the wires.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Labels<'a> {
    /// Nothing.
    #[default]
    None,
    /// Their formulas.
    Formulas,
    /// Their types in this experiment of the net, one for each copy of their box. Each box shows
    /// its number of copies.
    Experiment(&'a Experiment),
    /// The same for the principal experiment, on the [net](Principal::net) that it belongs to.
    Principal(&'a Principal),
}

impl<'a> Labels<'a> {
    fn experiment(self) -> Option<&'a Experiment> {
        match self {
            Labels::None | Labels::Formulas => None,
            Labels::Experiment(experiment) => Some(experiment),
            Labels::Principal(principal) => Some(&principal.experiment),
        }
    }
}

/// The characters of a name that are shown.
const MAX_NAME: usize = 40;
/// Nodes, auxiliary doors included.
const MAX_NODES: usize = 200_000;
/// Printing DOT takes time for each node, times the square of its depth.
const MAX_DEPTH: usize = 400;
const MAX_NESTING_COST: usize = 1_000_000_000;
/// Labels of an experiment: wires times copies of boxes.
const MAX_LABELLING_COST: usize = 200_000_000;

impl Picture {
    /// The picture of a net, or of any structure.
    ///
    /// # Panics
    ///
    /// If `labels` is an experiment of another net.
    pub fn of(
        structure: &Structure,
        labels: Labels,
        notation: Notation,
    ) -> Result<Picture, DrawError> {
        Sketch::new(structure, labels, notation).finish()
    }

    /// [`of`](Self::of), for anything with links, such as a state inside a step.
    pub fn of_links(
        links: &impl Walk,
        labels: Labels,
        notation: Notation,
    ) -> Result<Picture, DrawError> {
        Picture::of(graph_of(links), labels, notation)
    }

    /// The picture of a structure that is not a net, with its cycle marked.
    pub fn of_cycle(cycle: &Cycle, notation: Notation) -> Result<Picture, DrawError> {
        let mut sketch = Sketch::new(cycle.structure(), Labels::None, notation);
        sketch.marked_links.extend(cycle.links());
        sketch.marked_wires.extend(&cycle.wires);
        sketch.finish()
    }

    /// [`of_cycle`](Self::of_cycle), for a structure of either translation.
    pub fn of_any_cycle(cycle: &AnyCycle, notation: Notation) -> Result<Picture, DrawError> {
        Picture::of_cycle(&cycle.0, notation)
    }
}

struct Sketch<'a> {
    graph: &'a Structure,
    labels: Labels<'a>,
    notation: Notation,
    names: TypeNames,
    marked_links: FxHashSet<LinkId>,
    marked_wires: FxHashSet<Wire>,
    picture: Picture,
    nodes: FxHashMap<LinkId, usize>,
    frames: FxHashMap<BoxId, usize>,
}

impl<'a> Sketch<'a> {
    fn new(graph: &'a Structure, labels: Labels<'a>, notation: Notation) -> Self {
        let (marked_links, marked_wires, picture, nodes, frames) = Default::default();
        let names = TypeNames::new(notation, 2);
        Sketch {
            graph,
            labels,
            notation,
            names,
            marked_links,
            marked_wires,
            picture,
            nodes,
            frames,
        }
    }

    fn finish(mut self) -> Result<Picture, DrawError> {
        let graph = self.graph;
        let links = self.links_in_reading_order()?;
        for &link in &links {
            self.link(link);
        }
        for (index, (name, whynot)) in graph.free.iter().enumerate() {
            let name = self.notation.elide(name.as_str(), MAX_NAME);
            let end = Node::new(format!("free{index}"), Style::Conclusion, name, None);
            let end = self.picture.add(end);
            self.wire(whynot.input(), end, None)?;
        }
        let output = self.picture.add(Node::new("output".into(), Style::Conclusion, "out", None));
        self.wire(graph.output(), output, None)?;
        for &link in &links {
            let ordered = matches!(graph[link].kind, Kind::Tensor | Kind::Par);
            for (index, premise) in graph.premises(link).enumerate() {
                self.wire(
                    premise,
                    self.nodes[&link],
                    ordered.then(|| [Side::Left, Side::Right][index]),
                )?;
            }
        }
        bend_circles(&mut self.picture);
        let legend = self
            .names
            .definitions()
            .iter()
            .map(|(name, ty)| format!("{name} = {}", self.notation.elide(ty, 100)));
        self.picture.captions.extend(legend);
        if self.picture.captions.len() > 60 {
            return Err(DrawError::TooLarge("60 named types".into()));
        }
        Ok(self.picture)
    }

    /// Outer levels first, after a check that they are not too many.
    fn links_in_reading_order(&self) -> Result<Vec<LinkId>, DrawError> {
        let graph = self.graph;
        if graph.size() > MAX_NODES {
            return Err(DrawError::TooLarge(format!("{MAX_NODES} links and doors")));
        }
        let (mut links, mut depth, mut cost) = (Vec::new(), 0, 0);
        graph.visit_levels(|level, nest| {
            let start = links.len();
            links.extend(graph.content(level));
            links[start..].sort_by_key(|link| link.number());
            depth = depth.max(nest.depth());
            cost += (links.len() - start) * nest.depth().pow(2);
        });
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
        let (style, text) = match kind {
            Kind::Ax => (Style::Ax, "ax".into()),
            Kind::Tensor => (Style::Tensor, self.notation.pick("⊗", "*").into()),
            Kind::Par => (Style::Par, self.notation.pick("⅋", "|").into()),
            Kind::Der => (Style::Der, "d".into()),
            Kind::Bang => (Style::Bang, "!".into()),
            Kind::WhyNot => {
                let name = graph.name(graph[link].hint).map_or("", |name| name.as_str());
                (Style::WhyNot, format!("?{}", self.notation.elide(name, MAX_NAME)))
            }
            Kind::Cut => match (graph.step_of(link), frame.is_none()) {
                (None, _) => (Style::Cut, "cut".into()),
                (Some(Rule::M), active) => {
                    (if active { Style::ActiveMCut } else { Style::MCut }, "cut m".into())
                }
                (Some(_), active) => {
                    (if active { Style::ActiveECut } else { Style::ECut }, "cut e".into())
                }
            },
        };
        if kind == Kind::Bang {
            let inner = graph.box_of(link);
            let label = self.labels.experiment().map(|experiment| {
                let copies = experiment.copies_of(Some(inner)).count();
                format!("{}{copies}", self.notation.pick("×", "x"))
            });
            self.frames.insert(inner, self.picture.frames.len());
            self.picture.frames.push(Frame {
                parent: frame,
                bang: self.picture.nodes.len(),
                label,
            });
            frame = self.frame(Some(inner));
        }
        let node = Node::new(format!("{}{}", kind.key(), link.number()), style, text, frame);
        let node =
            Node { link: Some(link.number()), marked: self.marked_links.contains(&link), ..node };
        self.nodes.insert(link, self.picture.add(node));
    }

    /// Draws a wire down to the node `end`, with a door at each border that it crosses.
    fn wire(&mut self, wire: Wire, end: usize, side: Option<Side>) -> Result<(), DrawError> {
        let (graph, marked) = (self.graph, self.marked_wires.contains(&wire));
        let (mut from, mut level) = (self.nodes[&wire.link], graph[wire.link].level);
        for (index, inner) in
            graph.boxes_left(wire).filter(|_| wire.polarity == Polarity::In).enumerate()
        {
            if self.picture.nodes.len() >= MAX_NODES {
                return Err(DrawError::TooLarge(format!("{MAX_NODES} links and doors")));
            }
            let door = Node::new(
                format!("door{}_{index}", wire.link.number()),
                Style::Door,
                "",
                self.frame(level),
            );
            let to = self.picture.add(Node { marked, link: Some(wire.link.number()), ..door });
            // A formula does not change at a door, so it is written once.
            let label = self.label(wire, level).filter(|_| self.labels.experiment().is_some());
            self.picture.edges.push(Edge { from, to, side: None, label, marked });
            (from, level) = (to, graph.around(inner));
        }
        let label = self.label(wire, level);
        self.picture.edges.push(Edge { from, to: end, side, label, marked });
        Ok(())
    }

    /// The label of the stretch of a wire that runs at `level`.
    fn label(&mut self, wire: Wire, level: Level) -> Option<String> {
        /// Of more copies than this, only the first are written.
        const SHOWN: usize = 4;
        if let Labels::Formulas = self.labels {
            return Some(self.graph.formula(wire).symbol(self.notation).into());
        }
        let experiment = self.labels.experiment()?;
        let types = experiment.on_wire(self.graph, wire, level);
        let is_arrow = matches!(self.graph[wire.link].kind, Kind::Tensor | Kind::Par);
        let mut texts = Vec::new();
        for ty in types.iter().take(SHOWN) {
            texts.push(match ty.arrows() {
                [(p, q)] if is_arrow => format!(
                    "{} {} {}",
                    self.names.print(p),
                    self.notation.pick("⊸", "-o"),
                    self.names.print(q)
                ),
                _ => self.names.print(ty),
            });
        }
        if types.len() > SHOWN {
            texts.push(self.notation.pick("…", "...").into());
        }
        (!texts.is_empty()).then(|| texts.join("; "))
    }
}

/// In a structure that is not a net, wires can run in a circle, and so cannot all run down. One
/// edge of each circle then turns up below its link, and down again above its consumer.
fn bend_circles(picture: &mut Picture) {
    let mut down = vec![None; picture.nodes.len()];
    for (index, edge) in picture.edges.iter().enumerate() {
        down[edge.from] = Some(index);
    }
    let mut walked_from = vec![None; picture.nodes.len()];
    for start in 0..picture.nodes.len() {
        let mut node = start;
        while let (None, Some(index)) = (walked_from[node], down[node]) {
            walked_from[node] = Some(start);
            let edge = picture.edges[index].clone();
            node = edge.to;
            if walked_from[node] == Some(start) {
                let frame = picture.nodes[node].frame;
                let bend = |end| Node::new(format!("{end}{index}"), Style::Bend, "", frame);
                let (top, foot) = (picture.add(bend("top")), picture.add(bend("foot")));
                let plain = Edge { to: foot, side: None, label: None, ..edge };
                picture.edges[index] = Edge { from: top, ..edge };
                picture.edges.extend([Edge { from: top, ..plain.clone() }, plain]);
            }
        }
    }
}
