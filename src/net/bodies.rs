//! Taking the body of a box out as a net of its own, and putting another in its place.

use rustc_hash::FxHashMap;

use super::graph::{BoxId, Graph, Kind, Level, LinkId, Wire};
use super::{Net, Structure, Translation};
use crate::term::Name;

impl Net {
    /// A copy of the body of a box, and the `?` that each of its free variables stands for.
    pub(crate) fn body_of(&self, inner: BoxId) -> (Net, Vec<LinkId>) {
        let (mut body, mut variables, mut free) = (Graph::default(), Vec::new(), Vec::new());
        let border = self.border_of(inner);
        let is_border = |link| border.contains(&link);
        let result = import(&mut body, None, self, Some(inner), is_border, |body, whynot| {
            variables.push(whynot);
            let name = Name::known(&format!("x{}", variables.len()));
            *free.push_mut(body.add_variable(Some(&name), None))
        });
        (Net(Structure::of(body, self.translation, free, result)), variables)
    }

    /// Makes `body` that of a box. Its free variables stand for `variables`, in order.
    pub(crate) fn replace_body(&mut self, inner: BoxId, body: &Net, variables: &[LinkId]) {
        let (border, old) = (self.border_of(inner), self.result_of(Some(inner)));
        let consumer = self.consumer(old).expect("a box takes its body");
        let place = self.place_of(old, consumer);
        let graph = &mut self.0.graph;
        for link in graph.content(Some(inner)).collect::<Vec<_>>() {
            if graph[link].kind == Kind::Bang {
                graph.erase_box(link);
            } else if !border.contains(&link) {
                graph.remove(link);
            }
        }
        let free = body.free().map(|(_, whynot)| whynot);
        let outside: FxHashMap<LinkId, LinkId> = free.zip(variables.iter().copied()).collect();
        let is_free = |link| outside.contains_key(&link);
        let result = import(graph, Some(inner), body, None, is_free, |_, whynot| outside[&whynot]);
        graph.plug(result, consumer, place);
    }

    /// The links in a box that are not of its body: by value, its `⅋` and the `?` of that.
    fn border_of(&self, inner: BoxId) -> Vec<LinkId> {
        match self.translation {
            Translation::ByValue => vec![self.par_of(inner), self.abstraction_in(inner).variable],
            Translation::ByName => Vec::new(),
        }
    }
}

/// Copies a level of `source` but for its border, and returns the wire of its result, loose.
/// A `?` that is not copied becomes what `outside` makes of it, which is asked once.
fn import(
    graph: &mut Graph,
    level: Level,
    source: &Structure,
    from: Level,
    is_border: impl Fn(LinkId) -> bool,
    mut outside: impl FnMut(&mut Graph, LinkId) -> LinkId,
) -> Wire {
    let (mut copied, mut waiting) = (Vec::new(), vec![(from, level)]);
    while let Some((from, level)) = waiting.pop() {
        for link in source.content(from).filter(|&link| !is_border(link)) {
            let twin = match source[link].kind {
                Kind::Bang => {
                    let (twin, inner) = graph.add_box(level);
                    waiting.push((Some(source.box_of(link)), Some(inner)));
                    twin
                }
                Kind::WhyNot => graph.add_variable(source.name(link), level),
                kind => graph.add(kind, level),
            };
            copied.push((link, twin));
        }
    }
    let mut twins: FxHashMap<LinkId, LinkId> = copied.iter().copied().collect();
    let result = source.result_of(from);
    for (link, twin) in copied {
        for wire in source.conclusions(link).filter(|&wire| wire != result) {
            let consumer = source.consumer(wire).expect("only a free variable concludes o⊥");
            let place = source.place_of(wire, consumer);
            let consumer = *twins.entry(consumer).or_insert_with(|| outside(graph, consumer));
            graph.plug(Wire { link: twin, ..wire }, consumer, place);
        }
    }
    Wire { link: twins[&result.link], ..result }
}
