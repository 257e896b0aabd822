//! A net that follows the steps of a term.
//!
//! A substitution `t[x←u]` stands for the redex `(λx.t) u` once an m step has *opened* it. The
//! term only says which cuts to fire: the net is rewritten by its own rules, in place, and is then
//! held against the translation of the term.

use slotmap::SecondaryMap;

use crate::budget::{Budget, Limit};
use crate::calculus::shuffling::named_redex;
use crate::calculus::{Contexts, Redex, Rules};
use crate::net::{AnyNet, LinkId, Net, Translated, Translation};
use crate::rewrite::Rule;
use crate::stack::deep;
use crate::term::Child::{self, Body, Function};
use crate::term::Shape::{App, Lam, Sub};
use crate::term::{Cursor, Term};

/// How to take a step on a net. Tests put a broken one here, to see it caught.
pub(crate) type Fire = fn(&mut Net, LinkId, &Budget) -> Result<Rule, Limit>;

#[derive(Clone)]
pub(crate) struct Mirror {
    pub net: AnyNet,
    /// The term, with its opened redexes written as substitutions.
    pub opened: Term,
    /// The net of `opened`, and its isomorphism to `net`; `None` after a mismatch.
    map: Option<(Translated, SecondaryMap<LinkId, LinkId>)>,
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
    pub fn new(
        opened: Term,
        translation: Translation,
        fire: Fire,
        budget: &Budget,
    ) -> Result<Mirror, Limit> {
        let translated = Translated::by(translation, &opened, budget)?;
        let identity = translated.net.link_ids().map(|link| (link, link)).collect();
        Ok(Mirror {
            net: AnyNet(translated.net.clone()),
            opened,
            map: Some((translated, identity)),
            fire,
        })
    }

    /// Pairs a net with the term that it reads back to.
    pub fn of_net(net: AnyNet, budget: &Budget) -> Result<Mirror, Limit> {
        let mut mirror = Mirror { opened: net.read_back(), net, map: None, fire: Net::fire };
        mirror.check(budget)?;
        Ok(mirror)
    }

    /// The rules that it follows.
    pub fn rules(&self) -> &'static Rules {
        self.net.translation().calculus().table()
    }

    /// Whether a weak step can be in the body of a redex that is a box, which must then be opened.
    fn is_balanced(&self) -> bool {
        self.rules().contexts == Contexts::Balanced
    }

    /// Whether the net is that of the term.
    pub fn agrees(&self) -> bool {
        self.map.is_some()
    }

    /// The link of the net behind the subterm of `opened` at a position.
    pub fn link_at(&self, position: usize) -> Option<LinkId> {
        let (translated, image) = self.map.as_ref()?;
        image.get(translated.links[position]).copied()
    }

    /// Mirrors a step of its rules on the term with no redex opened.
    pub fn step(&mut self, redex: &Redex, budget: &Budget) -> Result<MirroredStep, Limit> {
        let named = named_redex(redex.rule);
        let (mut cursor, to_open) =
            open_along(&self.opened, &[&redex.path, named].concat(), self.is_balanced());
        let mut mirrored = MirroredStep { agrees: true, ..MirroredStep::default() };
        self.fire_at(&to_open, Rule::M, &mut mirrored, budget)?;
        if redex.rule.substitutes() {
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
        if self.is_balanced() && !to_open.is_empty() {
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
                .and_then(|(translated, image)| Some(image[translated.cut_at(position)?]));
            let Some(cut) = cut.filter(|&cut| self.net.0.contains(cut)) else {
                mirrored.agrees = false;
                break;
            };
            mirrored.inside_box |= self.net.0[cut].level.is_some();
            let rule = (self.fire)(&mut self.net.0, cut, budget)?;
            mirrored.fired.push((cut, rule));
            mirrored.agrees &= rule == expected;
        }
        Ok(())
    }

    fn check(&mut self, budget: &Budget) -> Result<bool, Limit> {
        self.map = None;
        let translated = Translated::by(self.net.translation(), &self.opened, budget)?;
        self.map =
            translated.net.isomorphism(&self.net.0, budget)?.map(|image| (translated, image));
        Ok(self.agrees())
    }
}

/// Follows a path of the term with no redex opened, and opens the redex that it ends at, and if
/// `on_the_way` each whose body it enters. Returns the positions that those had.
fn open_along(opened: &Term, mut path: &[Child], on_the_way: bool) -> (Cursor, Vec<usize>) {
    let (mut cursor, mut positions) = (Cursor::new(opened.clone()), Vec::new());
    loop {
        let opens = path.is_empty() || on_the_way && path.starts_with(&[Function, Body]);
        if let Some((x, t, u)) = cursor.focus().as_redex().filter(|_| opens) {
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
/// β    t[x←u]        → t{u/x}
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
