//! The net of a proof. Each rule is its link, and exchange, mix and unfolding add nothing.

use super::{Inference, Proof, Rule};
use crate::logic::structure::{Net, Structure};
use crate::logic::well_formed::WellFormed;
use crate::net::build::{Draft, Number};
use crate::net::graph::Kind;
use crate::term::Name;

impl Proof {
    /// Its net, in which an open leaf is a subnet. So is an additive rule, with all above it.
    pub fn net(&self) -> Net {
        let (mut draft, linked) = (Draft::default(), self.below_its_subnets());
        // From the root up: the box that each rule is in, and for a promotion its own.
        let (mut boxes, mut to_come) = (Vec::new(), vec![None]);
        for &(Inference { rule, .. }, premises) in &linked {
            let outer = to_come.pop().flatten();
            let own =
                matches!(rule, Rule::Promotion(_)).then(|| draft.add(Kind::Bang, outer, &[], None));
            to_come.extend(std::iter::repeat_n(own.or(outer), premises));
            boxes.push((outer, own));
        }
        // From the leaves down: the conclusions of each subproof.
        let mut done: Vec<Vec<Number>> = Vec::new();
        for ((inference, premises), (outer, own)) in linked.into_iter().zip(boxes).rev() {
            let mut premises = (0..premises).filter_map(|_| done.pop());
            let premises = [(); 2].map(|()| premises.next().unwrap_or_default());
            done.push(link(&mut draft, inference, premises, outer, own));
        }
        let structure = WellFormed::drafted(draft, &done[0], Some(self.sequent()))
            .expect("a proof has been checked");
        Structure::from(structure).unchecked
    }

    /// The inferences that its net is made of, each with how many of those are its premises.
    fn below_its_subnets(&self) -> Vec<(&Inference, usize)> {
        let (mut linked, mut hidden) = (Vec::new(), 0);
        for inference in &self.inferences {
            if hidden > 0 {
                hidden = hidden - 1 + inference.premises;
            } else if inference.rule.is_a_subnet() {
                hidden = inference.premises;
                linked.push((inference, 0));
            } else {
                linked.push((inference, inference.premises));
            }
        }
        linked
    }
}

/// Adds the link of a rule below the conclusions of its premises, and returns its own.
fn link(
    draft: &mut Draft,
    inference: &Inference,
    [mut wires, right]: [Vec<Number>; 2],
    bang: Option<Number>,
    own: Option<Number>,
) -> Vec<Number> {
    let (kind, premises) = match inference.rule {
        Rule::Axiom => {
            let [dual, atom] = draft.axiom(bang);
            return if inference.sequent[0].is_negative() {
                vec![dual, atom]
            } else {
                vec![atom, dual]
            };
        }
        Rule::Open(Some(ref name)) => return draft.subnet(name, bang, inference.sequent.len()),
        Rule::Open(None)
        | Rule::With(_)
        | Rule::PlusLeft(_)
        | Rule::PlusRight(_)
        | Rule::Top(_) => {
            return draft.subnet(&Name::known("π"), bang, inference.sequent.len());
        }
        Rule::Exchange(ref permutation) => {
            return permutation.iter().map(|&place| wires[place]).collect();
        }
        Rule::Unfold(_) | Rule::Mix(_) => return [wires, right].concat(),
        Rule::Promotion(main) => {
            let own = own.expect("a promotion has a box");
            draft.plug(own, wires[main]);
            let conclusion = draft.conclude(own, 0);
            let below = |(at, door)| {
                if at == main { conclusion } else { draft.join(Kind::WhyNot, bang, &[door]) }
            };
            return wires.into_iter().enumerate().map(below).collect();
        }
        Rule::One => (Kind::One, 0..0),
        Rule::Bottom(at) => (Kind::Bottom, at..at),
        Rule::Weakening(at) => (Kind::WhyNot, at..at),
        Rule::Dereliction(at) => (Kind::Der, at..at + 1),
        Rule::Contraction(at) => (Kind::WhyNot, at..at + 2),
        Rule::Par(at) => (Kind::Par, at..at + 2),
        Rule::Tensor(at) => (Kind::Tensor, at..at + 2),
        Rule::Cut(at, _) => (Kind::Cut, at..at + 2),
    };
    wires.extend(right);
    let link = draft.add(kind, bang, &wires[premises.clone()], None);
    wires.splice(premises, (kind != Kind::Cut).then(|| draft.conclude(link, 0)));
    wires
}
