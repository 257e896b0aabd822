//! A link need not stand midway between its premises. To move it towards one of them can keep the
//! premises of a `⊗` or a `⅋` further down from crossing each other.

use super::layers::Layers;

/// With more twists than this, the order of the top row is at fault.
const MOST: usize = 3;

/// The links to move, and how far to the right. `None` unless there are twists, and that undoes them.
pub(super) fn shifts(layers: &Layers, x: &[f64]) -> Option<Vec<(usize, f64)>> {
    if layers.is_for_dot {
        return None;
    }
    let twisted = layers.items.iter().filter(|item| item.is_twisted(x));
    let mut shifts = Vec::new();
    for (count, item) in twisted.enumerate() {
        let (left, right) = (item.above[0].0, item.above[1].0);
        let forks = [(left, -1.0), (right, 1.0)].map(|(premise, direction)| {
            let fork = fork_above(layers, premise);
            let above = layers.items[fork].above.iter();
            let room = above.map(|&(from, _)| direction * (x[from] - x[fork])).fold(0.0, f64::max);
            (fork, direction * room)
        });
        let (overlap, room) = (x[left] - x[right], forks[1].1 - forks[0].1);
        if count == MOST || room < overlap + layers.metrics.gap {
            return None;
        }
        let share = ((overlap + layers.metrics.arch) / room).min(1.0);
        shifts.extend(forks.map(|(fork, room)| (fork, share * room)));
    }
    Some(shifts).filter(|shifts| !shifts.is_empty())
}

/// Where a wire that runs straight down to an item starts.
fn fork_above(layers: &Layers, mut item: usize) -> usize {
    while let [(above, _)] = layers.items[item].above[..] {
        item = above;
    }
    item
}
