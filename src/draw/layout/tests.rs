//! What makes a picture of a net readable, checked on its geometry.

use super::{Memory, lay_out, lay_out_in_place, remember};
use crate::draw::geometry::{Geometry, Point, Rectangle, Route, point};
use crate::draw::picture::{Edge, Node, Picture, Side};
use crate::draw::style::Style;
use crate::testing::{AnyTerm, holds, net, short_run, small_budget};
use crate::{
    AnyNet, Budget, Design, Experiment, Labels, Look, Names, NetRun, Notation, Reader, Stored,
    Term, Translation,
};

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
    let Geometry { nodes, edges, frames, size, .. } = picture.geometry().unwrap();
    let areas: Vec<_> = picture
        .nodes
        .iter()
        .zip(&nodes)
        .map(|(node, &at)| around(at, picture.size_of(node)))
        .collect();
    for (index, a) in areas.iter().enumerate() {
        let apart = |b: &Rectangle| {
            a.max.x <= b.min.x || b.max.x <= a.min.x || a.max.y <= b.min.y || b.max.y <= a.min.y
        };
        assert!(areas[..index].iter().all(apart), "two links overlap");
    }
    let clear = 2.0 * picture.look.metrics().unit;
    let label =
        |(edge, route): (_, &Route)| Some((edge, around(route.label?, picture.label_size(edge)?)));
    let labels: Vec<_> = picture.edges.iter().zip(&edges).filter_map(label).collect();
    for cut in (0..nodes.len()).filter(|&node| picture.nodes[node].style.is_cut()) {
        let premises = picture.edges.iter().zip(&edges).filter(|(edge, _)| edge.to == cut);
        let ends: Vec<Point> =
            premises.map(|(_, route)| route.curve[route.curve.len() - 1]).collect();
        let are_opposite = (ends[0].x - nodes[cut].x) * (ends[1].x - nodes[cut].x) < 0.0;
        assert!(
            are_opposite && ends.iter().all(|end| end.y == nodes[cut].y),
            "a cut is entered from above"
        );
    }
    for (edge, route) in picture.edges.iter().zip(&edges) {
        let within: Vec<_> = std::iter::successors(picture.nodes[edge.to].frame, |&frame| {
            picture.frames[frame].parent
        })
        .collect();
        for sample in samples(&route.curve) {
            let is_hit = |(node, &area): (usize, &Rectangle)| {
                let is_a_point = area.min == area.max;
                node != edge.from
                    && node != edge.to
                    && !is_a_point
                    && is_inside(sample, area, -clear)
            };
            assert!(!areas.iter().enumerate().any(is_hit), "a wire comes near a link");
            let mut others = labels.iter().filter(|(of, _)| !std::ptr::eq(*of, edge));
            assert!(
                !others.any(|&(_, area)| is_inside(sample, area, 0.0)),
                "a wire comes near a label"
            );
            // On paper a door is a point of the border.
            if picture.nodes[edge.from].style == Style::Door
                && (sample.y - nodes[edge.from].y).abs() < 0.3
            {
                continue;
            }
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
        if let Some(label) =
            route.label.zip(picture.label_size(edge)).map(|(at, size)| around(at, size))
        {
            assert!([label.min, label.max].iter().all(|&corner| is_inside(
                corner,
                around(point(size.x / 2.0, size.y / 2.0), (size.x, size.y)),
                0.0
            )));
        }
    }
}

#[test]
fn a_net_that_is_no_terms_is_laid_out_too() {
    for graph in crate::net::tests::general::examples() {
        for look in [Look::Screen, Look::Paper] {
            let design = Design::new(Notation::Unicode).with_look(look);
            assert_readable(
                &crate::draw::sketch::draw(&graph, None, None, &design, Default::default())
                    .unwrap(),
            );
        }
    }
}

#[test]
fn no_wire_runs_through_a_link_or_across_a_border() {
    fn property(AnyTerm(t): AnyTerm, labels: u8, on_paper: bool, by_name: bool) {
        let design = Design::new(Notation::Unicode).with_look(if on_paper {
            Look::Paper
        } else {
            Look::Screen
        });
        let translation = if by_name { Translation::ByName } else { Translation::ByValue };
        let net = AnyNet::translate(&t, translation, &Budget::default()).unwrap();
        let least = Experiment::least(&net.0, &small_budget()).ok().flatten();
        let labels = [
            Labels::None,
            Labels::Formulas,
            least.as_ref().map_or(Labels::None, Labels::Experiment),
        ][labels as usize % 3];
        design.with_labels(labels).draw(&net).iter().for_each(assert_readable);
        net.run(&short_run()).step_by_rules(|_, state| {
            state.iter().for_each(|state| assert_readable(&design.draw(state).unwrap()));
        });
    }
    holds(80, 12, property as fn(_, _, _, _));
}

fn examples() -> Vec<Term> {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/nets")).unwrap();
    let sources =
        folder.map(|file| file.unwrap().path()).filter(|path| path.extension().unwrap() == "lam");
    let read = |path| {
        Reader::new(Names::Auto).with_prelude().read(&std::fs::read_to_string(path).unwrap())
    };
    sources.map(|path| read(path).unwrap().remove(0).term).collect()
}

fn cross(a: &[Point], b: &[Point]) -> bool {
    let side = |p: Point, q: Point, r: Point| (q.x - p.x) * (r.y - p.y) > (q.y - p.y) * (r.x - p.x);
    let parts = |s: &[Point], t: &[Point]| side(s[0], s[1], t[0]) != side(s[0], s[1], t[1]);
    a.windows(2).any(|s| b.windows(2).any(|t| parts(s, t) && parts(t, s)))
}

#[test]
fn few_wires_of_the_examples_cross_and_on_paper_they_are_half_the_size() {
    let mut crossings = 0;
    for term in examples() {
        let [screen, paper] = [Look::Screen, Look::Paper].map(|look| {
            Design::new(Notation::Unicode)
                .with_look(look)
                .draw(&net(&term))
                .unwrap()
                .geometry()
                .unwrap()
        });
        assert!(
            paper.size.x < 0.55 * screen.size.x && paper.size.y < 0.55 * screen.size.y,
            "{term}"
        );
        let wires: Vec<Vec<Point>> =
            screen.edges.iter().map(|route| samples(&route.curve).collect()).collect();
        for (index, wire) in wires.iter().enumerate() {
            crossings += wires[..index].iter().filter(|other| cross(wire, other)).count();
        }
    }
    assert!((1..=20).contains(&crossings), "{crossings}");
}

/// The `⊗` and `⅋` links whose two premises cross each other.
fn twists(picture: &Picture) -> usize {
    let geometry = picture.geometry().unwrap();
    let wires = || picture.edges.iter().zip(&geometry.edges);
    let is_twisted = |&(left, route): &(&Edge, &Route)| {
        let right = wires().find(|(edge, _)| edge.to == left.to && edge.side == Some(Side::Right));
        let [a, b] = [route, right.unwrap().1].map(|it| Vec::from_iter(samples(&it.curve)));
        cross(&a, &b)
    };
    wires().filter(|(edge, _)| edge.side == Some(Side::Left)).filter(is_twisted).count()
}

#[test]
fn the_premises_of_a_link_are_rarely_twisted_and_never_in_a_numeral() {
    let usual = ["2", "3", "S", "K", "λm n f x.m f (n f x)", "λf g x.f (g x)", "λf x y.f y x"];
    let mut twisted = Vec::new();
    for term in usual.map(crate::testing::term).into_iter().chain(examples()) {
        for translation in [Translation::ByValue, Translation::ByName] {
            let net = AnyNet::translate(&term, translation, &Budget::default()).unwrap();
            let typed = crate::logic::Net::from(&net);
            for (look, labels) in [Look::Screen, Look::Paper]
                .into_iter()
                .flat_map(|look| [(look, Labels::None), (look, Labels::Formulas)])
            {
                let design = Design::new(Notation::Unicode).with_look(look).with_labels(labels);
                let picture = design.draw_reduct(&typed, &net.0, Some(&net.0), &[]).unwrap();
                twisted.extend(
                    (twists(&picture) > 0)
                        .then(|| format!("{term}, {translation}, {look:?}, {labels:?}")),
                );
            }
        }
    }
    assert!(
        twisted.len() <= 7 && !twisted.iter().any(|it| it.starts_with("λf.λx.")),
        "{twisted:#?}"
    );
}

/// The texts of the nodes of one style.
fn from_left_to_right(picture: &Picture, geometry: &Geometry, style: Style) -> Vec<String> {
    let nodes = picture.nodes.iter().zip(&geometry.nodes);
    let mut nodes: Vec<_> = nodes.filter(|(node, _)| node.style == style).collect();
    nodes.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
    nodes.into_iter().map(|(node, _)| node.text.to_string()).collect()
}

#[test]
fn a_cut_is_just_below_its_premises_and_conclusions_keep_their_order() {
    fn property(AnyTerm(t): AnyTerm) {
        let mut run = NetRun::new(net(&t), &short_run());
        let names = t.free_variables().into_iter().rev().map(|name| name.to_string());
        let order: Vec<String> = names.chain(["out".into()]).collect();
        for _ in 0..3 {
            let picture = Design::new(Notation::Unicode).draw(run.net()).unwrap();
            let geometry = picture.geometry().unwrap();
            assert_eq!(from_left_to_right(&picture, &geometry, Style::Conclusion), order);
            for cut in (0..picture.nodes.len()).filter(|&node| picture.nodes[node].style.is_cut()) {
                let premises = picture.edges.iter().filter(|edge| edge.to == cut);
                let lowest = premises.map(|edge| geometry.nodes[edge.from].y).fold(0.0, f64::max);
                let is_between = |(node, at): (&Node, &Point)| {
                    node.frame == picture.nodes[cut].frame
                        && lowest + 5.0 < at.y
                        && at.y < geometry.nodes[cut].y
                };
                assert!(!picture.nodes.iter().zip(&geometry.nodes).any(is_between), "{t}");
            }
            run.step();
        }
    }
    holds(60, 10, property as fn(_));
}

#[test]
fn what_a_step_leaves_alone_keeps_its_order() {
    let mut reader = Reader::new(Names::Auto).with_prelude();
    let entry = reader.read("f (K a) (g S) (I Δ) 2 3").unwrap().remove(0);
    let (folding, mut run) =
        (reader.folding(Some(&entry)), NetRun::new(net(&entry.term), &short_run()));
    let (mut memory, mut orders) = (Memory::default(), Vec::new());
    while orders.is_empty() || run.step().is_some() {
        let picture =
            Design::new(Notation::Unicode).with_folding(&folding).draw(run.net()).unwrap();
        let geometry = lay_out(&picture, &memory).unwrap();
        memory = remember(&picture, &geometry);
        let mut order = from_left_to_right(&picture, &geometry, Style::Folded);
        order.retain(|name| ["S", "2", "3"].contains(&name.as_str()));
        orders.push(order);
    }
    assert!(
        orders.len() == 5 && orders.iter().all(|order| order.len() == 3 && *order == orders[0]),
        "{orders:?}"
    );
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

/// The pictures of a term's first steps.
fn run_of(source: &str, design: Design) -> Vec<Picture> {
    let mut run = NetRun::new(net(&crate::testing::term(source)), &short_run());
    let mut pictures = vec![design.draw(run.net()).unwrap()];
    while run.step().is_some() {
        pictures.push(design.draw(run.net()).unwrap());
    }
    pictures
}

#[test]
fn the_copies_of_a_box_look_alike() {
    for source in ["(λx.x x) (λy.g y)", "(λx.f x (λz.x z x)) (λy.λw.g y (h y w) y)"] {
        let (mut memory, mut most) = (Memory::default(), 0);
        for picture in run_of(source, Design::new(Notation::Unicode)) {
            let geometry = lay_out(&picture, &memory).unwrap();
            memory = remember(&picture, &geometry);
            let content = |frame: usize| {
                let corner = geometry.frames[frame].min;
                let inside = picture
                    .nodes
                    .iter()
                    .zip(&geometry.nodes)
                    .filter(|(node, _)| node.frame == Some(frame));
                let mut places: Vec<_> = inside
                    .map(|(node, at)| (node.text.to_string(), at.x - corner.x, at.y - corner.y))
                    .collect();
                places.sort_by(|a, b| (a.2.round(), a.1).partial_cmp(&(b.2.round(), b.1)).unwrap());
                places
            };
            let contents = (0..picture.frames.len()).map(content);
            let copies: Vec<_> =
                contents.filter(|it| it.iter().any(|(text, ..)| text == "?y")).collect();
            for (a, b) in copies.iter().flat_map(|copy| copy.iter().zip(&copies[0])) {
                assert!(
                    a.0 == b.0 && (a.1 - b.1).abs() < 0.3 && (a.2 - b.2).abs() < 0.3,
                    "{source}"
                );
            }
            most = most.max(copies.len());
        }
        assert!(most >= 2);
    }
}

#[test]
fn a_label_puts_no_kink_in_a_straight_wire() {
    for (term, look) in
        examples().into_iter().flat_map(|it| [(it.clone(), Look::Screen), (it, Look::Paper)])
    {
        let design = Design::new(Notation::Unicode).with_look(look).with_labels(Labels::Formulas);
        let picture = design.draw(&net(&term)).unwrap();
        let geometry = picture.geometry().unwrap();
        for (edge, route) in picture.edges.iter().zip(&geometry.edges) {
            let start = route.leg.unwrap_or(route.curve[0]).x;
            let label = route.label.zip(picture.label_size(edge));
            let beside = label.map_or(start, |(at, (width, _))| at.x - width / 2.0);
            assert!((beside - start).abs() < 0.3, "{term}: {beside} and {start}");
        }
    }
}

#[test]
fn on_slides_what_a_step_leaves_alone_stays_where_it_is() {
    let pictures = run_of("f (λu.u u) ((λx.x x) (λy.y)) (λv.λw.w)", Design::new(Notation::Unicode));
    let geometries = lay_out_in_place(&pictures).unwrap();
    let place = |index: usize, text: &str| {
        let found = pictures[index].nodes.iter().position(|node| *node.text == *text);
        geometries[index].nodes[found.unwrap()]
    };
    assert_eq!(pictures.len(), 5);
    for index in 1..pictures.len() {
        assert_eq!(geometries[index].size, geometries[0].size);
        for text in ["?u", "?v", "?w", "out"] {
            let (now, first) = (place(index, text), place(0, text));
            assert!(
                (now.x - first.x).abs() < 0.3 && (now.y - first.y).abs() < 0.3,
                "{text} in net {index}"
            );
        }
    }
}
