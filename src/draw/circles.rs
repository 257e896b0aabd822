//! Wires that run in a circle.

use super::picture::{Edge, Node, Picture};
use super::style::Style;

/// In a structure that is not a net, wires can run in a circle, and so cannot all run down. One
/// edge of each circle then turns up below its link, and down again above its consumer.
pub(super) fn bend_circles(picture: &mut Picture) {
    let mut down = vec![None; picture.nodes.len()];
    for (index, edge) in picture.edges.iter().enumerate() {
        down[edge.from] = Some(index);
    }
    let mut walked_from = vec![None; picture.nodes.len()];
    for start in 0..picture.nodes.len() {
        let mut node = start;
        while let (None, Some(index)) = (walked_from[node], down[node]) {
            walked_from[node] = Some(start);
            let edge = picture.edges[index].clone();
            node = edge.to;
            if walked_from[node] == Some(start) {
                let frame = picture.nodes[node].frame;
                let bend = |end| {
                    Node::new(format!("{end}{index}"), Style::Bend, Default::default(), frame)
                };
                let (top, foot) = (picture.add(bend("top")), picture.add(bend("foot")));
                let plain = Edge { to: foot, side: None, label: None, ..edge.clone() };
                picture.edges[index] = Edge { from: top, ..edge };
                picture.edges.extend([Edge { from: top, ..plain.clone() }, plain]);
            }
        }
    }
}
