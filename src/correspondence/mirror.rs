//! A net that follows the steps of a term.
//!
//! A substitution `t[x←u]` stands for the redex `(λx.t) u` once an m step has *opened* it. The
//! term only says which cuts to fire: the net is rewritten by its own rules, in place, and is then
//! held against the translation of the term.

use slotmap::SecondaryMap;

use crate::budget::{Budget, Limit};
use crate::calculus::Redex;
use crate::calculus::shuffling::named_redex;
use crate::net::{LinkId, Net, Translation};
use crate::rewrite::Rule;
use crate::stack::deep;
use crate::term::Child::{self, Body, Function};
use crate::term::Shape::{App, Lam, Sub};
use crate::term::{Cursor, Term};

/// How to take a step on a net. Tests put a broken one here, to see it caught.
pub(crate) type Fire = fn(&mut Net, LinkId, &Budget) -> Result<Rule, Limit>;

#[derive(Clone)]
pub(crate) struct Mirror {
    pub net: Net,
    /// The term, with its opened redexes written as substitutions.
    pub opened: Term,
    /// The net of `opened`, and its isomorphism to `net`; `None` after a mismatch.
    map: Option<(Translation, SecondaryMap<LinkId, LinkId>)>,
    fire: Fire,
}

impl std::fmt::Debug for Mirror {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Mirror").field("net", &self.net).field("term", &self.opened).finish()
    }
}

/// What the net did for one step of the term.
#[derive(Clone, Debug, Default)]
pub(crate) struct MirroredStep {
    /// The cuts fired, in order, and the step that each turned out to be.
    pub fired: Vec<(LinkId, Rule)>,
    /// Whether one of them was inside a box.
    pub inside_box: bool,
    /// Whether they were the steps expected, and left the net of the reduct.
    pub agrees: bool,
}

impl MirroredStep {
    pub fn count(&self, rule: Rule) -> u64 {
        self.fired.iter().filter(|(_, fired)| *fired == rule).count() as u64
    }
}

impl Mirror {
    pub fn new(opened: Term, fire: Fire, budget: &Budget) -> Result<Mirror, Limit> {
        let translation = Translation::of(&opened, budget)?;
        let net = translation.net.clone();
        let identity = net.link_ids().map(|link| (link, link)).collect();
        Ok(Mirror { net, opened, map: Some((translation, identity)), fire })
    }

    /// Pairs a net with the term that it reads back to.
    pub fn of_net(net: Net, budget: &Budget) -> Result<Mirror, Limit> {
        let mut mirror = Mirror { opened: net.read_back(), net, map: None, fire: Net::fire };
        mirror.check(budget)?;
        Ok(mirror)
    }

    /// Whether the net is that of the term.
    pub fn agrees(&self) -> bool {
        self.map.is_some()
    }

    /// The link of the net behind the subterm of `opened` at a position.
    pub fn link_at(&self, position: usize) -> Option<LinkId> {
        let (translation, image) = self.map.as_ref()?;
        image.get(translation.links[position]).copied()
    }

    /// Mirrors a step of the shuffling calculus on the term with no redex opened.
    pub fn step(&mut self, redex: &Redex, budget: &Budget) -> Result<MirroredStep, Limit> {
        let named = named_redex(redex.rule);
        let (mut cursor, to_open) = open_along(&self.opened, &[&redex.path, named].concat());
        let mut mirrored = MirroredStep { agrees: true, ..MirroredStep::default() };
        self.fire_at(&to_open, Rule::M, &mut mirrored, budget)?;
        if redex.rule == Rule::BetaV {
            if !to_open.is_empty() {
                self.opened = cursor.term();
                mirrored.agrees &= self.check(budget)?;
            }
            self.fire_at(&[cursor.position()], Rule::E, &mut mirrored, budget)?;
        } else {
            cursor.up();
        }
        cursor.replace(contract_opened(redex.rule, cursor.focus(), budget)?);
        self.opened = cursor.term();
        mirrored.agrees &= self.check(budget)?;
        Ok(mirrored)
    }

    /// Opens the stuck redexes of a normal form, which must leave a normal net.
    pub fn open_stuck(&mut self, strong: bool, budget: &Budget) -> Result<MirroredStep, Limit> {
        let mut to_open = Vec::new();
        let opened = open_all(&self.opened, 0, strong, &mut to_open);
        let mut mirrored = MirroredStep { agrees: true, ..MirroredStep::default() };
        if !to_open.is_empty() {
            self.fire_at(&to_open, Rule::M, &mut mirrored, budget)?;
            self.opened = opened;
            mirrored.agrees &= self.check(budget)?;
        }
        mirrored.agrees &= self.net.cuts(strong).next().is_none();
        Ok(mirrored)
    }

    /// Fires the cuts of the redexes at these positions of `opened`, each a step `expected`.
    fn fire_at(
        &mut self,
        positions: &[usize],
        expected: Rule,
        mirrored: &mut MirroredStep,
        budget: &Budget,
    ) -> Result<(), Limit> {
        for &position in positions {
            let cut = self
                .map
                .as_ref()
                .and_then(|(translation, image)| Some(image[translation.cut_at(position)?]));
            let Some(cut) = cut.filter(|&cut| self.net.contains(cut)) else {
                mirrored.agrees = false;
                break;
            };
            mirrored.inside_box |= self.net[cut].level.is_some();
            let rule = (self.fire)(&mut self.net, cut, budget)?;
            mirrored.fired.push((cut, rule));
            mirrored.agrees &= rule == expected;
        }
        Ok(())
    }

    fn check(&mut self, budget: &Budget) -> Result<bool, Limit> {
        self.map = None;
        let translation = Translation::of(&self.opened, budget)?;
        self.map =
            translation.net.isomorphism(&self.net, budget)?.map(|image| (translation, image));
        Ok(self.agrees())
    }
}

/// Follows a path of the term with no redex opened, and opens each redex whose body it enters and
/// the one that it ends at. Returns the positions that those had.
fn open_along(opened: &Term, mut path: &[Child]) -> (Cursor, Vec<usize>) {
    let (mut cursor, mut positions) = (Cursor::new(opened.clone()), Vec::new());
    loop {
        if let ([] | [Function, Body, ..], Some((x, t, u))) = (path, cursor.focus().as_redex()) {
            // Each redex opened around this one has lost one node, its λ.
            positions.push(cursor.position() + positions.len());
            cursor.replace(Sub(x.clone(), t.clone(), u.clone()).into());
        }
        if !descend(&mut cursor, &mut path) {
            return (cursor, positions);
        }
    }
}

/// Goes one node down an opened term, along a path of that term with no redex opened.
pub(super) fn descend(cursor: &mut Cursor, path: &mut &[Child]) -> bool {
    let (child, rest) = match (*path, cursor.focus().shape()) {
        ([], _) => return false,
        ([Function, Body, rest @ ..], Sub(..)) => (Body, rest),
        ([child, rest @ ..], _) => (*child, rest),
    };
    cursor.down(child);
    *path = rest;
    true
}

/// ```text
/// βv   t[x←v]        → t{v/x}
/// σ1   t[x←u] s      → (t s)[x←u]
/// σ3   v s[x←u]      → (v s)[x←u]
/// σ3   r[y←s[x←u]]   → r[y←s][x←u]
/// ```
fn contract_opened(rule: Rule, term: &Term, budget: &Budget) -> Result<Term, Limit> {
    let moved = named_redex(rule).first().map_or(Some(term), |&child| term.child(child));
    let Some(Sub(x, t, u)) = moved.map(Term::shape) else {
        unreachable!("the named redex is open")
    };
    let body = match (rule, term.shape()) {
        (Rule::Sigma1, App(_, s)) => Term::app(t.clone(), s.shift(1, budget)),
        (Rule::Sigma3, App(v, _)) => Term::app(v.shift(1, budget), t.clone()),
        (Rule::Sigma3, Sub(y, r, _)) => {
            Sub(y.clone(), r.shift_past(1, 1, budget), t.clone()).into()
        }
        _ => return t.instantiate(u, budget),
    };
    Ok(Sub(x.clone(), body, u.clone()).into())
}

/// Opens each redex in a balanced context, or in any if `strong`, outermost first.
fn open_all(term: &Term, at: usize, strong: bool, positions: &mut Vec<usize>) -> Term {
    deep(|| {
        if let Some((x, t, u)) = term.as_redex() {
            positions.push(at);
            let body = open_all(t, at + 2, strong, positions);
            return Sub(x.clone(), body, open_all(u, at + 2 + t.size(), strong, positions)).into();
        }
        let mut open = |part: &Term, offset: usize| open_all(part, at + offset, strong, positions);
        match term.shape() {
            App(t, u) => Term::app(open(t, 1), open(u, 1 + t.size())),
            Sub(x, t, u) => Sub(x.clone(), open(t, 1), open(u, 1 + t.size())).into(),
            Lam(x, t) if strong => Lam(x.clone(), open(t, 1)).into(),
            _ => term.clone(),
        }
    })
}
