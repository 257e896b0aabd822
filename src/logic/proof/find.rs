//! Sequentialization: the sequents of the proof whose order the criterion has found.

use std::iter::successors;
use std::sync::Arc;

use slotmap::SecondaryMap;

use super::{Inference, Proof, ProofError, Rule};
use crate::budget::Budget;
use crate::logic::criterion::{Order, Step, sequentialize};
use crate::logic::formula::{Formula, Formulas, Shape};
use crate::logic::naming::{Large, Namer};
use crate::logic::structure::Net;
use crate::net::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::work;

impl Net {
    /// A proof of its sequent whose net it is. That uses mix only if no other is found.
    pub fn proof(&self, budget: &Budget) -> Result<Proof, ProofError> {
        let graph = &self.graph;
        let order = sequentialize(graph, budget)?;
        let typing = self.typing(graph).expect("a net fits its sequent");
        let mut namer = Namer::new(&typing.unifier, Large::Shared);
        let conclusions = namer.name_all(&typing.conclusions());
        let cuts: Vec<LinkId> =
            graph.link_ids().filter(|&link| graph[link].kind == Kind::Cut).collect();
        let on_cuts: Vec<Formula> =
            cuts.iter().map(|&cut| typing.on(graph.premise(cut, 0))).collect();
        let cut_formulas = cuts.into_iter().zip(namer.name_all(&on_cuts)).collect();

        let steps = order.levels.values().flat_map(|steps| steps.iter().enumerate());
        let ranks = steps.filter_map(|(rank, &step)| Some((link_of(step)?, rank)));
        let mut writer = Writer {
            graph,
            order: &order,
            ranks: ranks.collect(),
            formulas: &namer.formulas,
            cut_formulas,
            inferences: Vec::new(),
            symbols: 0,
            budget,
        };
        let mut goals = vec![Goal {
            level: None,
            step: 0,
            sequent: graph.ends.iter().copied().zip(conclusions).collect(),
        }];
        let mut links = Vec::new();
        while let Some(goal) = goals.pop() {
            let link = link_of(order.levels[&goal.level][goal.step]);
            goals.extend(writer.infer(goal)?.into_iter().rev());
            links.resize(writer.inferences.len(), link);
        }
        let inferences = writer.inferences;
        let proof = Proof::found(Arc::new(namer.formulas), inferences)?;
        Ok(Proof { links, gave_up: order.needs_mix.is_none(), ..proof })
    }
}

fn link_of(step: Step) -> Option<LinkId> {
    match step {
        Step::Leaf(link) | Step::Last(link) | Step::Split { link, .. } => Some(link),
        Step::Mix { .. } | Step::Nothing => None,
    }
}

/// A sequent to prove, from a step of a level on. Each formula has its wire.
struct Goal {
    level: Level,
    step: usize,
    sequent: Vec<(Wire, Formula)>,
}

struct Writer<'a> {
    graph: &'a Graph,
    order: &'a Order,
    /// The index of each link's step in its level.
    ranks: SecondaryMap<LinkId, usize>,
    formulas: &'a Formulas,
    /// That of the first premise.
    cut_formulas: SecondaryMap<LinkId, Formula>,
    inferences: Vec<Inference>,
    symbols: u64,
    budget: &'a Budget,
}

type Written<T> = Result<T, ProofError>;

impl Writer<'_> {
    /// Writes the rules of the goal's step, and returns what they leave to prove.
    fn infer(&mut self, mut goal: Goal) -> Written<Vec<Goal>> {
        match self.order.levels[&goal.level][goal.step] {
            Step::Nothing => self.write(&goal, Rule::Mix(0), 0).map(|()| Vec::new()),
            Step::Mix { right } => self.split(goal, None, right),
            Step::Split { link, right } => self.split(goal, Some(link), right),
            Step::Leaf(link) => self.leaf(goal, link),
            Step::Last(link) => {
                self.last(&mut goal, link)?;
                Ok(vec![Goal { step: goal.step + 1, ..goal }])
            }
        }
    }

    fn write(&mut self, goal: &Goal, rule: Rule, premises: usize) -> Written<()> {
        let sequent: Vec<Formula> = goal.sequent.iter().map(|&(_, formula)| formula).collect();
        self.symbols = sequent
            .iter()
            .fold(self.symbols, |sum, &it| sum.saturating_add(self.formulas.size(it)));
        if self.symbols > Proof::MAX_SYMBOLS {
            return Err(ProofError::TooLarge);
        }
        self.budget.spend(work::SEARCH_LINK * (1 + sequent.len()))?;
        self.inferences.push(Inference { sequent, rule, premises });
        Ok(())
    }

    /// Shows the connective of the formula at a position, if it has a name.
    fn unfold(&mut self, goal: &mut Goal, at: usize) -> Written<Formula> {
        let (wire, formula) = goal.sequent[at];
        let Some(meaning) = self.formulas.unfolded(formula) else { return Ok(formula) };
        self.write(goal, Rule::Unfold(at), 1)?;
        goal.sequent[at] = (wire, meaning);
        Ok(meaning)
    }

    /// Sorts the sequent, by an exchange if it is not sorted yet.
    fn arrange(&mut self, goal: &mut Goal, key: impl Fn(&Self, Wire) -> usize) -> Written<()> {
        let mut sources: Vec<usize> = (0..goal.sequent.len()).collect();
        sources.sort_by_cached_key(|&at| key(self, goal.sequent[at].0));
        if let Some(exchange) = Rule::exchange(&sources) {
            self.write(goal, exchange, 1)?;
            goal.sequent = sources.into_iter().map(|source| goal.sequent[source]).collect();
        }
        Ok(())
    }

    fn last(&mut self, goal: &mut Goal, link: LinkId) -> Written<()> {
        let (at, wires) = (position(goal, link), self.graph.premises(link).collect::<Vec<_>>());
        // The `?` of one door is part of the promotion.
        if let (Kind::WhyNot, &[door]) = (self.graph[link].kind, &wires[..]) {
            goal.sequent[at].0 = door;
            return Ok(());
        }
        let formula = self.unfold(goal, at)?;
        let (rule, parts) = match (self.graph[link].kind, self.formulas.shape(formula)) {
            (Kind::Par, Shape::Par(a, b)) => (Rule::Par(at), vec![a, b]),
            (Kind::Der, Shape::WhyNot(a)) => (Rule::Dereliction(at), vec![a]),
            (Kind::Bottom, _) => (Rule::Bottom(at), Vec::new()),
            _ if wires.is_empty() => (Rule::Weakening(at), Vec::new()),
            _ => {
                for (next, pair) in (at..).zip(wires.windows(2)) {
                    self.write(goal, Rule::Contraction(next), 1)?;
                    goal.sequent.splice(next..=next, [(pair[0], formula), (pair[1], formula)]);
                }
                return Ok(());
            }
        };
        self.write(goal, rule, 1)?;
        goal.sequent.splice(at..=at, wires.into_iter().zip(parts));
        Ok(())
    }

    /// At a `⊗`, at a cut, or else by mix.
    fn split(&mut self, mut goal: Goal, link: Option<LinkId>, right: usize) -> Written<Vec<Goal>> {
        const LEFT: usize = 0;
        let (graph, level) = (self.graph, goal.level);
        let tensor = link.filter(|&link| graph[link].kind == Kind::Tensor);
        let main = tensor.map(|tensor| {
            let at = position(&goal, tensor);
            self.unfold(&mut goal, at)
        });
        let side = |this: &Self, wire: Wire| {
            let mut outwards =
                successors(Some(wire.link), |&link| Some(graph.bang_of(graph[link].level?)));
            let source = outwards
                .find(|&link| graph[link].level == level)
                .expect("the wire comes from the level");
            if Some(source) == tensor {
                LEFT + 1
            } else if this.ranks[source] < right {
                LEFT
            } else {
                LEFT + 2
            }
        };
        let main = main.transpose()?;
        self.arrange(&mut goal, side)?;
        let at = goal.sequent.partition_point(|&(wire, _)| side(self, wire) == LEFT);
        let (rule, parts) = match (link, main.map(|formula| self.formulas.shape(formula))) {
            (_, Some(Shape::Tensor(a, b))) => (Rule::Tensor(at), vec![a, b]),
            (Some(cut), _) => (
                Rule::Cut(at, self.cut_formulas[cut]),
                vec![self.cut_formulas[cut], self.cut_formulas[cut].dual()],
            ),
            (None, _) => (Rule::Mix(at), Vec::new()),
        };
        self.write(&goal, rule, 2)?;
        let mut premises = link.into_iter().flat_map(|link| graph.premises(link)).zip(parts);
        let tail = goal.sequent.split_off(at).into_iter().skip(usize::from(tensor.is_some()));
        goal.sequent.extend(premises.next());
        Ok(vec![
            Goal { step: goal.step + 1, ..goal },
            Goal { level, step: right, sequent: premises.chain(tail).collect() },
        ])
    }

    fn leaf(&mut self, mut goal: Goal, link: LinkId) -> Written<Vec<Goal>> {
        let (graph, kind) = (self.graph, self.graph[link].kind);
        let is_axiom =
            matches!(goal.sequent[..], [(_, a), (_, b)] if kind == Kind::Ax && a == b.dual());
        if kind == Kind::Subnet {
            self.arrange(&mut goal, |_, wire| wire.port.into())?;
        } else if !is_axiom {
            (0..goal.sequent.len()).try_for_each(|at| self.unfold(&mut goal, at).map(drop))?;
        }
        let rule = match kind {
            Kind::Ax => Rule::Axiom,
            Kind::One => Rule::One,
            Kind::Subnet => Rule::Open(graph.name(link).cloned()),
            _ => {
                let at = position(&goal, link);
                self.write(&goal, Rule::Promotion(at), 1)?;
                if let Shape::OfCourse(a) = self.formulas.shape(goal.sequent[at].1) {
                    goal.sequent[at] = (graph.only_premise(link), a);
                }
                return Ok(vec![Goal { level: Some(graph.box_of(link)), step: 0, ..goal }]);
            }
        };
        self.write(&goal, rule, 0).map(|()| Vec::new())
    }
}

fn position(goal: &Goal, link: LinkId) -> usize {
    goal.sequent
        .iter()
        .position(|(wire, _)| wire.link == link)
        .expect("a last link is in the sequent")
}
