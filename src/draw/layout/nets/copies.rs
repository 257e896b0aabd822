//! Recognizing the copies of a box, whose links have other numbers.

use rustc_hash::FxHashMap;

use super::Level;
use super::layers::{Layers, Origin};
use crate::draw::picture::Picture;
use crate::draw::style::Style;

/// Puts the nodes and edges of each box in the order that a walk from its `!` meets them.
pub(super) fn sort_by_structure(picture: &Picture, levels: &mut [Level]) {
    let (mut up, mut down) =
        (vec![Vec::new(); picture.nodes.len()], vec![Vec::new(); picture.nodes.len()]);
    for edge in &picture.edges {
        // The premises of a `?` have no order to follow.
        if picture.nodes[edge.to].style != Style::WhyNot {
            up[edge.to].push(edge.from);
        }
        down[edge.from].push((edge.port, edge.to));
    }
    down.iter_mut().for_each(|wires| wires.sort_unstable());
    for (frame, drawn) in picture.frames.iter().enumerate().rev() {
        let (mut ranks, mut waiting) = (FxHashMap::default(), levels[frame + 1].nodes.clone());
        waiting.push(drawn.bang);
        while let Some(node) = waiting.pop() {
            if ranks.contains_key(&node) {
                continue;
            }
            ranks.insert(node, ranks.len());
            match picture.nodes[node].frame.filter(|&inner| inner != frame) {
                Some(inner) => {
                    let nodes = levels[inner + 1].nodes.iter().rev();
                    waiting.extend(nodes.filter(|&&door| picture.nodes[door].style.is_door()));
                }
                None => waiting.extend(up[node].iter().rev()),
            }
            let below = down[node].iter().map(|&(_, to)| to);
            waiting.extend(below.filter(|&to| picture.nodes[to].frame == Some(frame)));
        }
        let Level { nodes, edges, .. } = &mut levels[frame + 1];
        nodes.sort_by_key(|node| ranks[node]);
        edges.sort_by_key(|&edge| {
            let edge = &picture.edges[edge];
            let is_unordered = picture.nodes[edge.to].style == Style::WhyNot;
            (ranks[&edge.to], is_unordered.then(|| ranks.get(&edge.from)))
        });
    }
}

/// All that the layout of a level depends on. An order for one level fits any with its outline.
pub(super) fn outline(picture: &Picture, layers: &Layers) -> Vec<Vec<u64>> {
    let items = layers.items.iter().map(|item| {
        let style = item.node.map_or(0, |node| 1 + picture.nodes[node].style as u64);
        let own = [
            style,
            item.layer as u64,
            item.left.to_bits(),
            item.right.to_bits(),
            item.label.to_bits(),
        ];
        own.into_iter().chain(item.above.iter().map(|&(from, _)| from as u64)).collect()
    });
    let sources = layers.sources.iter().map(|source| {
        let other_leg = if let Origin::Leg { other, .. } = source.what { 1 + other } else { 0 };
        let lengths =
            source.shapes.iter().flat_map(|shape| [&shape.width].into_iter().chain(&shape.offsets));
        let indices = [&other_leg].into_iter().chain(&source.ports).map(|&index| index as u64);
        indices.chain(lengths.map(|length| length.to_bits())).collect()
    });
    items.chain(sources).collect()
}
