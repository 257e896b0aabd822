//! Putting another graph in the place of a subnet.

use slotmap::SecondaryMap;

use super::{Graph, Kind, LinkId, Wire};

impl Graph {
    /// `other` has as many conclusions as the subnet. Returns the new links, which have no names
    /// unless they are subnets.
    pub(crate) fn graft(&mut self, subnet: LinkId, other: &Graph) -> Vec<LinkId> {
        let mut twins = SecondaryMap::new();
        let mut levels = vec![(None, self[subnet].level)];
        while let Some((theirs, ours)) = levels.pop() {
            for link in Vec::from_iter(other.content(theirs)).into_iter().rev() {
                let twin = match other[link].kind {
                    Kind::Bang => {
                        let (bang, inner) = self.add_box(ours);
                        levels.push((Some(other.box_of(link)), Some(inner)));
                        bang
                    }
                    Kind::Subnet => {
                        let twin = self.add_subnet(other.conclusions(link).len() as u16, ours);
                        other.name(link).into_iter().for_each(|name| self.set_name(twin, name));
                        twin
                    }
                    kind => self.add(kind, ours),
                };
                twins.insert(link, twin);
            }
        }
        let twin_of = |wire: Wire| Wire { link: twins[wire.link], ..wire };
        for (link, &twin) in &twins {
            for (place, premise) in other.premises(link).enumerate() {
                self.plug(twin_of(premise), twin, place);
            }
        }
        for (old, &new) in self.conclusions(subnet).zip(&other.ends) {
            self.replace(old, twin_of(new));
        }
        self.remove(subnet);
        twins.values().copied().collect()
    }
}
