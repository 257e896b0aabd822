//! Taking a level apart, link by link.
//!
//! A last `⅋`, `?`, dereliction or `⊥` goes first. Otherwise a last `⊗` or cut splits the rest. With no
//! mix, each side must have an excess of 1, with the parts that are dealt to it.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::floor::{Floor, Role, Vertex};
use super::survey::{Split, Survey};
use crate::budget::{Budget, Limit};
use crate::net::graph::LinkId;
use crate::stack::deep;
use crate::work;

/// A rule of a proof. Its first premise is the next step, and a second is the step at `right`.
#[derive(Clone, Copy)]
pub(in crate::logic) enum Step {
    Leaf(LinkId),
    Last(LinkId),
    Split {
        link: LinkId,
        right: usize,
    },
    Mix {
        right: usize,
    },
    /// The mix of no premise.
    Nothing,
}

pub(super) struct ProofSearch<'f> {
    floor: &'f Floor,
    budget: &'f Budget,
    steps: Vec<Step>,
    /// The number of the task that each vertex is in.
    owners: Vec<usize>,
    /// How many vertices of its task take a conclusion of each.
    users: Vec<usize>,
    /// The number of the last walk that has met each.
    seen: Vec<usize>,
    numbers: usize,
}

/// Vertices to prove. Its lists also hold some that have left it.
struct Task {
    number: usize,
    size: usize,
    members: Vec<Vertex>,
    /// Those with no user.
    last_switches: Vec<Vertex>,
    last_splits: Vec<Vertex>,
    /// Parts that only mix can take from it, the next one last.
    loose: Vec<Vec<Vertex>>,
}

/// A second premise that is yet to be proved. In a long chain of `⊗` millions wait at once.
enum Waiting {
    Task(Box<Task>),
    Leaf(Vertex),
}

/// Some vertices of a task become the premise at `place` of a link, or else of a mix.
struct Division {
    link: Option<Vertex>,
    place: usize,
    side: Vec<Vertex>,
}

impl<'f> ProofSearch<'f> {
    pub fn new(floor: &'f Floor, budget: &'f Budget) -> ProofSearch<'f> {
        let [owners, users, seen] = [(); 3].map(|()| vec![0; floor.links.len()]);
        ProofSearch { floor, budget, steps: Vec::new(), owners, users, seen, numbers: 0 }
    }

    /// A proof that never takes a choice back, or else connected vertices of which none can go.
    /// On the net of a term it uses no mix: a side has an excess of 1 if it has one output, and
    /// it is then the net of a term again.
    pub fn greedy(mut self) -> Result<Result<Vec<Step>, Vec<Vertex>>, Limit> {
        let (mut task, mut waiting) = (self.task(self.floor.vertices().collect())?, Vec::new());
        loop {
            while self.finish(&mut task) {
                let Some((step, right)) = waiting.pop() else { return Ok(Ok(self.steps)) };
                self.start_right(step);
                task = match right {
                    Waiting::Task(task) => *task,
                    Waiting::Leaf(leaf) => self.task(vec![leaf])?,
                };
            }
            let Some(Division { link, place, side }) = self.divide(&mut task)? else {
                return Ok(Err(task.members));
            };
            let step = self.steps.len();
            let link = link.map(|link| self.take(link, &mut task));
            self.steps
                .push(link.map_or(Step::Mix { right: 0 }, |link| Step::Split { link, right: 0 }));
            task.size -= side.len();
            let right = match side[..] {
                [leaf] if place == 1 && self.floor.roles[leaf] == Role::Leaf => {
                    self.owners[leaf] = 0;
                    Waiting::Leaf(leaf)
                }
                _ if place == 1 => Waiting::Task(self.task(side)?.into()),
                _ => Waiting::Task(std::mem::replace(&mut task, self.task(side)?).into()),
            };
            waiting.push((step, right));
        }
    }

    /// Tries every split and every dealing, which can take exponential time.
    pub fn without_mix(mut self) -> Result<Option<Vec<Step>>, Limit> {
        let found = self.prove(self.floor.vertices().collect(), &mut FxHashSet::default())?;
        Ok(found.then_some(self.steps))
    }

    /// `members` have an excess of 1. If there is no proof, the steps are as they were.
    fn prove(
        &mut self,
        members: Vec<Vertex>,
        failed: &mut FxHashSet<Vec<Vertex>>,
    ) -> Result<bool, Limit> {
        let (start, mut task) = (self.steps.len(), self.task(members)?);
        if self.finish(&mut task) {
            return Ok(true);
        }
        let survey = self.survey(&mut task)?;
        task.members.sort_unstable();
        self.budget.spend(work::REMEMBER_LINK * task.members.len())?;
        if !failed.contains(&task.members) {
            for split in &survey.splits {
                let mut sides = [0, 1].map(|place| survey.side(split, place));
                let others =
                    survey.parts.iter().enumerate().filter(|(part, _)| *part != split.part);
                let others: Vec<_> = others.map(|(_, part)| part.clone()).collect();
                if self.deal(&survey, split, &mut sides, &others, failed)? {
                    return Ok(true);
                }
            }
            failed.insert(task.members);
        }
        self.steps.truncate(start);
        Ok(false)
    }

    /// Deals the `loose` parts to the sides of a split in each way, until both sides have a proof.
    fn deal(
        &mut self,
        survey: &Survey,
        split: &Split,
        sides: &mut [Vec<Range<usize>>; 2],
        loose: &[Range<usize>],
        failed: &mut FxHashSet<Vec<Vertex>>,
    ) -> Result<bool, Limit> {
        self.budget.spend(work::SEARCH_LINK * (sides[0].len() + loose.len()))?;
        let excesses = || loose.iter().map(|part| survey.excess(std::slice::from_ref(part)));
        let reachable =
            excesses().map(|it| it.min(0)).sum::<isize>()..=excesses().map(|it| it.max(0)).sum();
        if !reachable.contains(&(1 - survey.excess(&sides[0]))) {
            return Ok(false);
        }
        let Some((part, rest)) = loose.split_first() else {
            let step = self.steps.len();
            self.steps.push(Step::Split { link: self.floor.links[split.link], right: 0 });
            if deep(|| self.prove(survey.vertices(&sides[0]), failed))? {
                self.start_right(step);
                if deep(|| self.prove(survey.vertices(&sides[1]), failed))? {
                    return Ok(true);
                }
            }
            self.steps.truncate(step);
            return Ok(false);
        };
        for place in [0, 1] {
            sides[place].push(part.clone());
            if deep(|| self.deal(survey, split, sides, rest, failed))? {
                return Ok(true);
            }
            sides[place].pop();
        }
        Ok(false)
    }

    fn new_number(&mut self) -> usize {
        self.numbers += 1;
        self.numbers
    }

    fn task(&mut self, members: Vec<Vertex>) -> Result<Task, Limit> {
        let (number, size) = (self.new_number(), members.len());
        let (last_switches, last_splits, loose) = Default::default();
        let mut task =
            Task { number, size, members: Vec::new(), last_switches, last_splits, loose };
        members.iter().for_each(|&vertex| self.owners[vertex] = number);
        for &vertex in &members {
            self.budget.spend(work::SEARCH_LINK + self.floor.incident[vertex].len())?;
            let uses = self.floor.edges_at(vertex).filter(|edge| edge.from == vertex);
            self.users[vertex] = uses.filter(|edge| self.owners[edge.to] == number).count();
            self.file(vertex, &mut task);
        }
        Ok(Task { members, ..task })
    }

    fn file(&self, vertex: Vertex, task: &mut Task) {
        match self.floor.roles[vertex] {
            Role::Switch if self.users[vertex] == 0 => task.last_switches.push(vertex),
            Role::Splits if self.users[vertex] == 0 => task.last_splits.push(vertex),
            _ => {}
        }
    }

    /// Takes a last link out of its task.
    fn take(&mut self, vertex: Vertex, task: &mut Task) -> LinkId {
        (self.owners[vertex], task.size) = (0, task.size - 1);
        for edge in self.floor.edges_at(vertex).filter(|edge| edge.to == vertex) {
            self.users[edge.from] -= 1;
            self.file(edge.from, task);
        }
        self.floor.links[vertex]
    }

    /// Takes the steps that need no choice, and says if that is the whole proof.
    fn finish(&mut self, task: &mut Task) -> bool {
        while let Some(vertex) = task.last_switches.pop() {
            if self.owners[vertex] == task.number {
                let link = self.take(vertex, task);
                self.steps.push(Step::Last(link));
            }
        }
        let is_leaf = |&&vertex: &&Vertex| {
            self.owners[vertex] == task.number && self.floor.roles[vertex] == Role::Leaf
        };
        match task.size {
            0 => self.steps.push(Step::Nothing),
            1 if let Some(&leaf) = task.members.iter().find(is_leaf) => {
                self.steps.push(Step::Leaf(self.floor.links[leaf]))
            }
            _ => return false,
        }
        true
    }

    fn start_right(&mut self, step: usize) {
        let next = self.steps.len();
        if let Step::Split { right, .. } | Step::Mix { right } = &mut self.steps[step] {
            *right = next;
        }
    }

    /// At best a split that leaves one side alone with an excess of 1; or else a mix, or any split.
    fn divide(&mut self, task: &mut Task) -> Result<Option<Division>, Limit> {
        if let Some(side) = task.loose.pop() {
            return Ok(Some(Division { link: None, place: 0, side }));
        }
        while task.last_splits.pop_if(|link| self.owners[*link] != task.number).is_some() {}
        if let Some(division) =
            task.last_splits.last().map(|&link| self.race(link)).transpose()?.flatten()
        {
            return Ok(Some(division));
        }
        let survey = self.survey(task)?;
        let sides = survey.splits.iter().flat_map(|split| [(split, 0), (split, 1)]);
        let good =
            sides.clone().find(|&(split, place)| survey.excess(&survey.side(split, place)) == 1);
        if let (None, [others @ .., _]) = (good, &survey.parts[..])
            && !others.is_empty()
        {
            // To take one part away makes no split of another good, so one survey serves them all.
            task.loose = others.chunks(1).rev().map(|part| survey.vertices(part)).collect();
            return self.divide(task);
        }
        Ok(good.or(sides.clone().next()).map(|(split, place)| Division {
            link: Some(split.link),
            place,
            side: survey.vertices(&survey.side(split, place)),
        }))
    }

    fn survey(&self, task: &mut Task) -> Result<Survey, Limit> {
        let is_member = |vertex: Vertex| self.owners[vertex] == task.number;
        task.members.retain(|&vertex| is_member(vertex));
        let edges: usize =
            task.members.iter().map(|&vertex| self.floor.incident[vertex].len()).sum();
        self.budget.spend(work::SEARCH_LINK * task.size + edges)?;
        let is_candidate =
            |vertex: Vertex| self.floor.roles[vertex] == Role::Splits && self.users[vertex] == 0;
        Ok(Survey::of(self.floor, &task.members, is_member, is_candidate))
    }

    /// Walks the two sides of a link in turns, so that a split costs only its smaller side.
    /// `None` if they meet, or if neither has an excess of 1.
    fn race(&mut self, link: Vertex) -> Result<Option<Division>, Limit> {
        let (floor, task, marks) =
            (self.floor, self.owners[link], [self.new_number(), self.new_number()]);
        let mut sides = [Vec::new(), Vec::new()];
        for edge in floor.edges_at(link).filter(|edge| edge.to == link) {
            sides[edge.place].push(edge.from);
            self.seen[edge.from] = marks[edge.place];
        }
        // For each side: the vertex that it is at, and the edge of that.
        let mut cursors = [Some((0, 0)).filter(|_| sides[0] != sides[1]); 2];
        while cursors != [None, None] {
            self.budget.spend(work::VISIT)?;
            for place in [0, 1] {
                let Some((at, next)) = cursors[place] else { continue };
                let Some(&vertex) = sides[place].get(at) else {
                    if floor.excess(sides[place].iter().copied()) == 1 {
                        return Ok(Some(Division {
                            link: Some(link),
                            place,
                            side: std::mem::take(&mut sides[place]),
                        }));
                    }
                    cursors[place] = None;
                    continue;
                };
                let edge = floor.incident[vertex].get(next);
                cursors[place] = Some(if edge.is_some() { (at, next + 1) } else { (at + 1, 0) });
                match edge.map(|&edge| floor.edges[edge].other_end(vertex)) {
                    Some(other) if other == link || self.owners[other] != task => {}
                    Some(other) if self.seen[other] == marks[1 - place] => return Ok(None),
                    Some(other) if self.seen[other] != marks[place] => {
                        self.seen[other] = marks[place];
                        sides[place].push(other);
                    }
                    _ => {}
                }
            }
        }
        Ok(None)
    }
}
