//! What makes a picture of a net readable, checked on its geometry.

use super::{Geometry, Point, Rectangle, lay_out, point};
use crate::draw::picture::{Picture, Side};
use crate::testing::{AnyTerm, holds, net, short_run, small_budget};
use crate::{Experiment, Labels, NetRun, Notation, Stored};

fn samples(curve: &[Point]) -> impl Iterator<Item = Point> {
    curve.windows(4).step_by(3).flat_map(|c| {
        (0..=20).map(|step| {
            let (t, s) = (f64::from(step) / 20.0, 1.0 - f64::from(step) / 20.0);
            let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            c.iter().zip(weights).fold(point(0.0, 0.0), |sum, (control, w)| {
                point(sum.x + w * control.x, sum.y + w * control.y)
            })
        })
    })
}

fn is_inside(place: Point, area: Rectangle, margin: f64) -> bool {
    area.min.x + margin < place.x
        && place.x < area.max.x - margin
        && area.min.y + margin < place.y
        && place.y < area.max.y - margin
}

fn around(centre: Point, (width, height): (f64, f64)) -> Rectangle {
    let corner = |sign: f64| point(centre.x + sign * width / 2.0, centre.y + sign * height / 2.0);
    Rectangle { min: corner(-1.0), max: corner(1.0) }
}

fn assert_readable(picture: &Picture) {
    let Geometry { nodes, edges, frames, size, .. } = lay_out(picture).unwrap();
    let areas: Vec<_> =
        picture.nodes.iter().zip(&nodes).map(|(node, &at)| around(at, node.size())).collect();
    for (index, a) in areas.iter().enumerate() {
        let apart = |b: &Rectangle| {
            a.max.x <= b.min.x || b.max.x <= a.min.x || a.max.y <= b.min.y || b.max.y <= a.min.y
        };
        assert!(areas[..index].iter().all(apart), "two links overlap");
    }
    for (edge, route) in picture.edges.iter().zip(&edges) {
        let within: Vec<_> = std::iter::successors(picture.nodes[edge.to].frame, |&frame| {
            picture.frames[frame].parent
        })
        .collect();
        for sample in samples(&route.curve) {
            let is_hit = |(node, &area): (usize, &Rectangle)| {
                node != edge.from && node != edge.to && is_inside(sample, area, 0.5)
            };
            assert!(!areas.iter().enumerate().any(is_hit), "a wire runs through a link");
            for (frame, &area) in frames.iter().enumerate() {
                assert_eq!(
                    is_inside(sample, area, -0.2),
                    within.contains(&frame),
                    "a wire is on the wrong side of a border"
                );
            }
        }
        let from_left = route.curve[route.curve.len() - 1].x < nodes[edge.to].x;
        assert!(edge.side.is_none_or(|side| (side == Side::Left) == from_left));
        if let Some(label) = route.label.zip(edge.label_size()).map(|(at, size)| around(at, size)) {
            assert!([label.min, label.max].iter().all(|&corner| is_inside(
                corner,
                around(point(size.x / 2.0, size.y / 2.0), (size.x, size.y)),
                0.0
            )));
        }
    }
}

#[test]
fn no_wire_runs_through_a_link_or_across_a_border() {
    fn property(AnyTerm(t): AnyTerm, labels: u8) {
        let (net, notation) = (net(&t), Notation::Unicode);
        let experiment = Experiment::least(&net, &small_budget()).ok().flatten();
        let labels = [
            Labels::None,
            Labels::Formulas,
            experiment.as_ref().map_or(Labels::None, Labels::Experiment),
        ][labels as usize % 3];
        Picture::of(&net, labels, notation).iter().for_each(assert_readable);
        NetRun::new(net, &short_run()).small_steps(|small| {
            assert_readable(&Picture::of(small.structure, Labels::None, notation).unwrap())
        });
    }
    holds(60, 12, property as fn(_, _));
}

#[test]
fn wires_that_run_in_a_circle_are_drawn_too() {
    let stored =
        Stored::read(include_str!("../../../tests/cases/nets/cyclic-in-box.json")).unwrap();
    let cycle = stored.into_iter().next().unwrap().structure.check().unwrap_err();
    let picture = Picture::of_cycle(&cycle, Notation::Unicode).unwrap();
    assert_readable(&picture);
    assert_eq!(picture.nodes.iter().filter(|node| node.marked).count(), 3);
}
