//! Which closure uses which, to decide whether their boxes can be copied out.

use petgraph::Direction::Incoming;
use petgraph::algo::toposort;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::budget::unlimited;
use crate::net::{Core, LinkId, Net};

/// A closure's box, or all that is in no such box.
pub(super) struct Owner {
    pub cut: Option<LinkId>,
    /// Its links, once each closure that it uses is replaced by an empty box.
    pub links: usize,
}

/// An edge for each use of a closure, from the owner of the occurrence.
pub(super) type Sharing = DiGraph<Owner, ()>;

/// Fires the cuts of the closures, or if the copies would pass `max_size` only those that copy
/// nothing. Returns the number that are left.
pub(super) fn copy_out(net: &mut Net, sharing: &Sharing, max_size: usize) -> usize {
    let order = toposort(sharing, None).expect("a closure is younger than its doors");
    let (all_fit, mut shared) = (copied_size(sharing, &order) <= max_size, 0);
    for &owner in order.iter().rev() {
        let Some(cut) = sharing[owner].cut else { continue };
        if all_fit || sharing.edges_directed(owner, Incoming).nth(1).is_none() {
            unlimited(|budget| net.fire_own(cut, budget));
        } else {
            shared += 1;
        }
    }
    shared
}

fn copied_size(sharing: &Sharing, users_first: &[NodeIndex]) -> usize {
    let mut sizes = vec![0usize; sharing.node_count()];
    for &owner in users_first.iter().rev() {
        let used = sharing.edges(owner).map(|edge| sizes[edge.target().index()]);
        sizes[owner.index()] = used.fold(sharing[owner].links, usize::saturating_add);
    }
    sizes[0]
}
