//! The geometry of a picture. Nets have a layout of their own. A reduction graph is laid out by
//! Graphviz if that is installed, and otherwise by `dagre`.

mod nets;
#[cfg(test)]
mod tests;
mod with_dagre;
mod with_dot;

use super::DrawError;
use super::geometry::{Geometry, Rectangle, point};
use super::picture::Picture;
pub(super) use nets::{Memory, remember};

const MAX_NODES: usize = 3000;

/// The drawing with its top left corner at the origin, and no margin or captions yet.
pub(super) fn lay_out(picture: &Picture, memory: &Memory) -> Result<Geometry, DrawError> {
    within(picture, MAX_NODES, "")?;
    // The empty net, which the unit rule can leave.
    if picture.nodes.is_empty() {
        return Ok(Geometry::default());
    }
    let mut geometry = match picture.is_graph.then(|| with_dot::lay_out(picture)) {
        None => nets::lay_out(picture, memory),
        Some(Err(DrawError::NoGraphviz)) => {
            within(picture, 300, " without Graphviz").and_then(|()| with_dagre::lay_out(picture))?
        }
        Some(result) => result?,
    };
    geometry.crop_to(geometry.bounds(picture));
    Ok(geometry)
}

/// The nets of a run, each of the size that holds them all. What a step leaves alone stays put.
pub(super) fn lay_out_in_place(pictures: &[Picture]) -> Result<Vec<Geometry>, DrawError> {
    for picture in pictures {
        within(picture, MAX_NODES, "")?;
    }
    let mut geometries = nets::lay_out_in_place(pictures);
    let each = geometries.iter().zip(pictures).filter(|(_, picture)| !picture.nodes.is_empty());
    let all = each.map(|(geometry, picture)| geometry.bounds(picture)).reduce(|a, b| Rectangle {
        min: point(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
        max: point(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
    });
    for geometry in &mut geometries {
        geometry.crop_to(all.unwrap_or_default());
    }
    Ok(geometries)
}

fn within(picture: &Picture, max: usize, by: &str) -> Result<(), DrawError> {
    // Two edges take about as long as a node.
    let too_many = if picture.nodes.len() > max {
        format!("{max} nodes{by}")
    } else if picture.edges.len() / 2 > max {
        format!("{} edges{by}", 2 * max)
    } else {
        return Ok(());
    };
    Err(DrawError::TooLargeToLayOut(too_many))
}
