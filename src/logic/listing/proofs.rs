//! Every focused proof of a sequent with no additive, by its number of derelictions.
//!
//! The prover takes equal formulas for one, and stops at the first proof. Here each occurrence counts,
//! so the prover only says which goals are hopeless.

use rustc_hash::FxHashMap;

use super::links::{self, Link, Place};
use super::{Full, List, More};
use crate::budget::Limit;
use crate::logic::formula::{Formula, Shape};
use crate::logic::search::{Bias, Member, Problem, Prover, Split};
use crate::net::graph::Kind;
use crate::stack::deep;
use crate::work;

const BIAS: Bias = Bias::Backward;

/// Offers the list the net of each, until it is full.
pub fn each(prover: Prover, list: &mut List) -> Result<More, Limit> {
    let (problem, (is_hopeless, links, was_cut)) = (prover.problem, Default::default());
    let mut lister = Lister { problem, prover, is_hopeless, links, was_cut, list };
    let roots = problem.subformulas.roots.iter().enumerate().rev();
    let roots: Vec<_> =
        roots.map(|(at, &formula)| Occurrence { formula, place: Place::Conclusion(at) }).collect();
    for copies in 0.. {
        if let Some(Full) =
            lister.invert(Context::default(), roots.clone(), Rest { copies, later: None })?
        {
            return Ok(More::Yes);
        }
        if !std::mem::take(&mut lister.was_cut) {
            break;
        }
    }
    Ok(More::No)
}

#[derive(Clone, Copy, PartialEq)]
struct Occurrence {
    formula: Formula,
    place: Place,
}

impl Member for Occurrence {
    fn formula(self) -> Formula {
        self.formula
    }
}

#[derive(Clone, Default)]
struct Context {
    /// Each `?A`, with the place of the premises of its link.
    why_nots: Vec<Occurrence>,
    linear: Vec<Occurrence>,
    bang: Option<usize>,
}

/// What is left to do once a branch has ended.
#[derive(Clone, Copy)]
struct Rest<'a> {
    /// The derelictions that the proof has yet to use.
    copies: usize,
    /// The right side of the nearest `⊗`.
    later: Option<&'a Later<'a>>,
}

struct Later<'a> {
    context: Context,
    chosen: Occurrence,
    later: Option<&'a Later<'a>>,
}

struct Lister<'a, 'p> {
    problem: &'p Problem<'p>,
    prover: Prover<'p>,
    is_hopeless: FxHashMap<Vec<Formula>, bool>,
    /// Those of the proof so far.
    links: Vec<Link>,
    /// Whether a proof with more derelictions could go on somewhere.
    was_cut: bool,
    list: &'a mut List,
}

type Listed = Result<Option<Full>, Limit>;

impl Lister<'_, '_> {
    /// Goes on with one more link, whose premises `then` gets.
    fn with_link(
        &mut self,
        kind: Kind,
        Occurrence { formula, place }: Occurrence,
        bang: Option<usize>,
        then: impl FnOnce(&mut Self, Vec<Occurrence>) -> Listed,
    ) -> Listed {
        let parts = self.problem.subformulas.shape(formula).parts().enumerate();
        let premise =
            |(side, formula)| Occurrence { formula, place: Place::Premise(self.links.len(), side) };
        let premises = parts.map(premise).collect();
        self.with(Link { kind, wires: [place; 2], bang }, |lister| then(lister, premises))
    }

    fn with(&mut self, link: Link, then: impl FnOnce(&mut Self) -> Listed) -> Listed {
        self.list.budget.spend(work::TRY_LINK)?;
        self.links.push(link);
        let listed = deep(|| then(self));
        self.links.pop();
        listed
    }

    fn is_hopeless(
        &mut self,
        context: &Context,
        chosen: Option<Occurrence>,
    ) -> Result<bool, Limit> {
        let all = context.why_nots.iter().chain(&context.linear).chain(&chosen);
        let mut formulas: Vec<Formula> = all.map(|it| it.formula).collect();
        self.list.budget.spend(work::LOOK_UP + work::SEARCH_LINK * formulas.len())?;
        formulas.sort_unstable();
        if let Some(&known) = self.is_hopeless.get(&formulas) {
            return Ok(known);
        }
        let is_hopeless = self.prover.glance(&formulas, &self.list.budget)? == Some(false);
        self.is_hopeless.insert(formulas, is_hopeless);
        Ok(is_hopeless)
    }

    fn invert(&mut self, mut context: Context, mut waiting: Vec<Occurrence>, rest: Rest) -> Listed {
        while let Some(next) = waiting.pop() {
            let kind = match self.problem.subformulas.shape(next.formula) {
                Shape::Par(..) => Kind::Par,
                Shape::Bottom => Kind::Bottom,
                Shape::WhyNot(_) => Kind::WhyNot,
                _ => {
                    context.linear.push(next);
                    continue;
                }
            };
            return self.with_link(kind, next, context.bang, |lister, premises| {
                match kind {
                    Kind::WhyNot => {
                        context.why_nots.push(Occurrence { place: premises[0].place, ..next })
                    }
                    _ => waiting.extend(premises.into_iter().rev()),
                }
                lister.invert(context, waiting, rest)
            });
        }
        if self.is_hopeless(&context, None)? { Ok(None) } else { self.choose(&context, rest) }
    }

    fn choose(&mut self, context: &Context, rest: Rest) -> Listed {
        let subformulas = &self.problem.subformulas;
        for (index, &chosen) in context.linear.iter().enumerate() {
            if subformulas.can_be_chosen(chosen.formula, BIAS) {
                self.list
                    .budget
                    .spend(work::VISIT * (context.linear.len() + context.why_nots.len()))?;
                let mut others = context.clone();
                others.linear.remove(index);
                if let Some(full) = self.focus(&others, chosen, rest)? {
                    return Ok(Some(full));
                }
            }
        }
        let is_wanted = |formula| subformulas.can_be_chosen(formula, BIAS);
        self.copy(context, is_wanted, rest, |lister, copy, rest| lister.focus(context, copy, rest))
    }

    /// Goes on with a dereliction of each `?A` whose `A` is wanted.
    fn copy(
        &mut self,
        context: &Context,
        is_wanted: impl Fn(Formula) -> bool,
        rest: Rest,
        then: impl Fn(&mut Self, Occurrence, Rest) -> Listed,
    ) -> Listed {
        self.list.budget.spend(work::VISIT * context.why_nots.len())?;
        for &why_not in &context.why_nots {
            if !self.problem.subformulas.shape(why_not.formula).parts().all(&is_wanted) {
                continue;
            }
            let Some(copies) = rest.copies.checked_sub(1) else {
                self.was_cut = true;
                break;
            };
            let listed = self.with_link(Kind::Der, why_not, context.bang, |lister, premises| {
                then(lister, premises[0], Rest { copies, ..rest })
            });
            if let Some(full) = listed? {
                return Ok(Some(full));
            }
        }
        Ok(None)
    }

    fn focus(&mut self, context: &Context, chosen: Occurrence, rest: Rest) -> Listed {
        let (formula, bang) = (chosen.formula, context.bang);
        self.list
            .budget
            .spend(work::FOCUS + work::VISIT * (context.linear.len() + context.why_nots.len()))?;
        let axiom = |lister: &mut Self, dual: Occurrence, rest: Rest| {
            let link = Link { kind: Kind::Ax, wires: [chosen.place, dual.place], bang };
            lister.with(link, |lister| lister.go_on(rest))
        };
        match (self.problem.subformulas.shape(formula), &context.linear[..]) {
            (Shape::Dual(_), &[other]) if other.formula == formula.dual() => {
                axiom(self, other, rest)
            }
            (Shape::Dual(_), []) => self.copy(context, |it| it == formula.dual(), rest, axiom),
            (Shape::One, []) => {
                self.with_link(Kind::One, chosen, bang, |lister, _| lister.go_on(rest))
            }
            (Shape::OfCourse(_), []) => {
                let inside = Context { bang: Some(self.links.len()), ..context.clone() };
                self.with_link(Kind::Bang, chosen, bang, |lister, premises| {
                    lister.invert(inside, premises, rest)
                })
            }
            (Shape::Dual(_) | Shape::One | Shape::OfCourse(_), _) => Ok(None),
            (Shape::Tensor(..), _) => {
                self.with_link(Kind::Tensor, chosen, bang, |lister, premises| {
                    lister.split(context, [premises[0], premises[1]], rest)
                })
            }
            _ => self.invert(context.clone(), vec![chosen], rest),
        }
    }

    fn split(&mut self, context: &Context, [a, b]: [Occurrence; 2], rest: Rest) -> Listed {
        let (problem, budget) = (self.problem, &self.list.budget.clone());
        let reusable = &problem.subformulas.reusable(context.why_nots.iter().map(|it| it.formula));
        let split =
            Split { problem, bias: BIAS, reusable, operands: [a.formula, b.formula], budget };
        split.find(&context.linear, &mut |shares| {
            let [left, right] =
                shares.map(|share| Context { linear: share.to_vec(), ..context.clone() });
            if self.is_hopeless(&right, Some(b))? || self.is_hopeless(&left, Some(a))? {
                return Ok(None);
            }
            let later = Later { context: right, chosen: b, later: rest.later };
            self.focus(&left, a, Rest { later: Some(&later), ..rest })
        })
    }

    /// A branch has ended.
    fn go_on(&mut self, Rest { copies, later }: Rest) -> Listed {
        match later {
            Some(next) => {
                self.focus(&next.context, next.chosen, Rest { copies, later: next.later })
            }
            None if copies == 0 => self.list.offer(links::net(&self.links, self.problem.sequent)),
            None => Ok(None),
        }
    }
}
