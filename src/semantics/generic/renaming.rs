//! Equality of points up to the names of variables, as an isomorphism of graphs.

use rustc_hash::FxHashMap;

use super::GenericPoint;
use crate::budget::{Budget, Limit, unlimited};
use crate::semantics::types::Sort;
use crate::semantics::variable::Variable;
use crate::semantics::{Point, Type};
use crate::skeleton::{Index, NONE, Skeleton};
use crate::stack::deep;
use crate::work;

impl GenericPoint {
    /// Whether the two points differ only in the names of their type variables. It walks them as
    /// trees, without their sharing.
    pub fn is_renaming_of(&self, other: &GenericPoint) -> bool {
        (self.translation(), self.size()) == (other.translation(), other.size())
            && self.0.is_renaming_of(&other.0)
    }
}

impl Point {
    pub(in crate::semantics) fn is_renaming_of(&self, other: &Point) -> bool {
        unlimited(|budget| self.skeleton(budget)?.matching(&other.skeleton(budget)?, budget))
            .is_some()
    }

    pub(super) fn skeleton(&self, budget: &Budget) -> Result<Skeleton, Limit> {
        let mut graph = Graph::default();
        for (name, ty) in self.environment() {
            let multiset = graph.multiset(ty);
            graph.skeleton.free.push((name.clone(), multiset));
        }
        graph.skeleton.conclusions =
            self.conclusions().iter().map(|ty| graph.multiset(ty)).collect();
        budget.spend(work::SKELETON_LINK * graph.skeleton.kinds.len())?;
        Ok(graph.skeleton)
    }
}

enum Node {
    Multiset,
    Arrow,
    Occurrence,
    Variable,
    Pair,
    Unit,
}

#[derive(Default)]
struct Graph {
    skeleton: Skeleton,
    variables: FxHashMap<Variable, Index>,
}

impl Graph {
    /// The elements of a multiset have no order, so they point to it, and not it to them.
    fn multiset(&mut self, ty: &Type) -> Index {
        let node = match ty.sort() {
            Sort::Pair => Node::Pair,
            Sort::Unit => Node::Unit,
            _ => Node::Multiset,
        };
        let multiset = self.add(node, [NONE; 3]);
        for (p, q) in ty.arrows() {
            let (p, q) = deep(|| (self.multiset(p), self.multiset(q)));
            self.add(Node::Arrow, [multiset, p, q]);
        }
        for variable in ty.variables() {
            if !self.variables.contains_key(variable) {
                let node = self.add(Node::Variable, [NONE; 3]);
                self.variables.insert(variable.clone(), node);
            }
            self.add(Node::Occurrence, [multiset, self.variables[variable], NONE]);
        }
        multiset
    }

    fn add(&mut self, node: Node, [a, b, c]: [Index; 3]) -> Index {
        self.skeleton.kinds.push(node as u8);
        self.skeleton.neighbours.push([a, b, c, NONE, NONE]);
        self.skeleton.kinds.len() as Index - 1
    }
}
