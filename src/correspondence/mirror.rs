//! A net that follows the steps of a term.
//!
//! The term only says which cuts to fire: the net is rewritten by its own rules, in place, and is
//! then held against the translation of the term, with the same redexes [opened](super::opened).

use slotmap::SecondaryMap;

use super::opened::{contract_opened, open_all, open_along};
use crate::budget::{Budget, Limit};
use crate::calculus::shuffling::named_redex;
use crate::calculus::{Contexts, Redex, Rules};
use crate::net::iso::isomorphism;
use crate::net::{AnyNet, Core, Fire, LinkId, Net, Translated, Translation};
use crate::rewrite::Rule;
use crate::term::{Cursor, Term};

#[derive(Clone)]
pub(crate) struct Mirror {
    pub net: AnyNet,
    /// The term, with its opened redexes written as substitutions.
    pub opened: Term,
    /// The net of `opened`, and its isomorphism to `net`; `None` after a mismatch.
    map: Option<(Translated, SecondaryMap<LinkId, LinkId>)>,
    pub fire: Fire<Net>,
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
    pub fn new(opened: Term, translation: Translation, budget: &Budget) -> Result<Mirror, Limit> {
        let translated = Translated::by(translation, &opened, budget)?;
        let identity = translated.net.link_ids().map(|link| (link, link)).collect();
        let net = AnyNet(translated.net.clone());
        Ok(Mirror { net, opened, map: Some((translated, identity)), fire: Net::fire_own })
    }

    /// Pairs a net with the term that it reads back to.
    pub fn of_net(net: AnyNet, budget: &Budget) -> Result<Mirror, Limit> {
        let mut mirror = Mirror { opened: net.read_back(), net, map: None, fire: Net::fire_own };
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

    /// Fires the one cut of an m or e step on the term with its substitutions. The net must then be
    /// [held against](Self::arrive_at) the reduct.
    pub fn fire_one(&mut self, redex: &Redex, budget: &Budget) -> Result<MirroredStep, Limit> {
        let mut cursor = Cursor::new(self.opened.clone());
        cursor.follow(&redex.path);
        let mut mirrored = MirroredStep { agrees: true, ..MirroredStep::default() };
        self.fire_at(&[cursor.position()], redex.rule, &mut mirrored, budget)?;
        Ok(mirrored)
    }

    /// Whether the net is that of `reduct`.
    pub fn arrive_at(&mut self, reduct: Term, budget: &Budget) -> Result<bool, Limit> {
        self.opened = reduct;
        self.check(budget)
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
        let graphs = [translated.net.graph(), self.net.graph()];
        let image = isomorphism(graphs, self.net.discipline(), budget)?;
        self.map = image.map(|image| (translated, image));
        Ok(self.agrees())
    }
}
