//! The geometry of a picture. Nets have a layout of their own. A reduction graph is laid out by
//! Graphviz if that is installed, and otherwise by `dagre`.

mod geometry;
mod nets;
#[cfg(test)]
mod tests;
mod with_dagre;
mod with_dot;

use super::DrawError;
use super::picture::Picture;
pub(super) use geometry::{Geometry, Point, Rectangle, Route, point, round};
pub(super) use nets::{Memory, remember};

/// The drawing with its top left corner at the origin, and no margin or captions yet.
pub(super) fn lay_out(picture: &Picture, memory: &Memory) -> Result<Geometry, DrawError> {
    // Two edges take about as long as a node.
    let within = |max: usize, by: &str| {
        let too_many = if picture.nodes.len() > max {
            format!("{max} nodes{by}")
        } else if picture.edges.len() / 2 > max {
            format!("{} edges{by}", 2 * max)
        } else {
            return Ok(());
        };
        Err(DrawError::TooLargeToLayOut(too_many))
    };
    within(3000, "")?;
    // The empty net, which the unit rule can leave.
    if picture.nodes.is_empty() {
        return Ok(Geometry::default());
    }
    let mut geometry = match picture.is_graph.then(|| with_dot::lay_out(picture)) {
        None => nets::lay_out(picture, memory),
        Some(Err(DrawError::NoGraphviz)) => {
            within(300, " without Graphviz").and_then(|()| with_dagre::lay_out(picture))?
        }
        Some(result) => result?,
    };
    geometry.crop(picture);
    Ok(geometry)
}
