//! The goals of the membership test by name: the head variable of a level takes a type from its
//! supply, and that says how often each argument is used, and with which types.

use super::{Goal, Membership};
use crate::net::graph::Level;
use crate::semantics::Type;
use crate::semantics::experiment::CopyId;

impl Membership<'_> {
    pub(super) fn enter_by_name(&mut self, level: Level, copy: CopyId, mut ty: &Type) -> bool {
        for par in self.normalizer.net().spine(level).pars {
            let [(from, to)] = ty.arrows() else { return false };
            self.set(self.normalizer.net().abstraction(par).variable, from);
            ty = to;
        }
        self.goals.push(Goal::Head { level, copy, ty: ty.clone() });
        true
    }

    /// Gives the head variable the type `head`, which after the arguments must leave `ty`.
    pub(super) fn apply_head(
        &mut self,
        level: Level,
        copy: CopyId,
        head: &Type,
        ty: &Type,
    ) -> bool {
        let net = self.normalizer.net();
        let spine = net.spine(level);
        self.budget.record(spine.pars.len() + spine.tensors.len());
        if head.codomains().nth(spine.tensors.len()) != Some(ty) {
            return false;
        }
        for (&tensor, asked) in spine.tensors.iter().rev().zip(head.domains()) {
            let inner = net.box_of(net.application(tensor).argument.link);
            self.budget.record(asked.width());
            let goal = |ty| Goal::Copy { inner, parent: copy, from: None, ty };
            self.goals.extend(asked.elements().map(goal));
        }
        self.axioms.push(((spine.ax, copy), ty.clone()));
        self.take(spine.head, head)
    }
}
