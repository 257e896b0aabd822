//! A net as text.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lex::is_spellable;
use super::naming::fresh;
use crate::net::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::stack::deep;
use crate::term::{Name, Notation};

pub(super) fn print_net(graph: &Graph, notation: Notation) -> String {
    let taken = graph.link_ids().filter_map(|link| graph.name(link)).collect();
    let (text, names, uses, made) = Default::default();
    let mut printer = Printer { graph, notation, text, names, taken, uses, made };
    printer.text += notation.pick("⟨", "<");
    printer.level(None, &graph.ends);
    printer.text + notation.pick("⟩", ">")
}

struct Printer<'g> {
    graph: &'g Graph,
    notation: Notation,
    text: String,
    names: FxHashMap<LinkId, String>,
    /// The names that links have, and how many links of each kind have been given each.
    taken: FxHashSet<&'g Name>,
    uses: FxHashMap<(Kind, &'g str), usize>,
    /// How many new names have been tried, for axioms and for `?` links.
    made: [usize; 2],
}

impl<'g> Printer<'g> {
    /// These trees, and then the cuts and the doors of the level.
    fn level(&mut self, level: Level, trees: &[Wire]) {
        let start = self.text.len();
        self.list(trees);
        self.cuts_and_doors(level, start);
    }

    /// `start` is where the text of the level starts. Inlined, this would double the stack that
    /// each nested box takes.
    #[inline(never)]
    fn cuts_and_doors(&mut self, level: Level, start: usize) {
        let graph = self.graph;
        let mut links: Vec<LinkId> = graph.content(level).collect();
        links.sort_by_key(|link| link.number());
        for &cut in links.iter().filter(|&&link| graph[link].kind == Kind::Cut) {
            self.text += if self.text.len() > start { ", cut(" } else { "cut(" };
            self.list(&graph.premises(cut).collect::<Vec<_>>());
            self.text += ")";
        }
        for wire in links.iter().flat_map(|&link| graph.conclusions(link)) {
            if let Some(whynot) = graph.whynot_below(wire).filter(|&it| graph[it].level != level) {
                let door = format!(", {} {} ", self.name(whynot), self.notation.pick("←", "<-"));
                self.text += &door;
                self.tree(wire, false);
            }
        }
    }

    fn list(&mut self, wires: &[Wire]) {
        for (index, &wire) in wires.iter().enumerate() {
            self.text += if index > 0 { ", " } else { "" };
            self.tree(wire, false);
        }
    }

    fn tree(&mut self, Wire { link, port }: Wire, is_operand: bool) {
        let (graph, notation) = (self.graph, self.notation);
        let last = deep(|| match graph[link].kind {
            Kind::Ax => self.name(link) + if port == 0 { notation.pick("⊥", "^") } else { "" },
            Kind::Subnet => format!("{}.{}", self.name(link), u32::from(port) + 1),
            Kind::One => "1".into(),
            Kind::Bottom => notation.pick("⊥", "bot").into(),
            kind @ (Kind::Tensor | Kind::Par) => {
                self.text += if is_operand { "(" } else { "" };
                self.tree(graph.premise(link, 0), true);
                self.text += if kind == Kind::Par {
                    notation.pick(" ⅋ ", " | ")
                } else {
                    notation.pick(" ⊗ ", " * ")
                };
                self.tree(graph.premise(link, 1), true);
                if is_operand { ")" } else { "" }.into()
            }
            Kind::Der => {
                self.text += "d(";
                self.tree(graph.only_premise(link), false);
                ")".into()
            }
            Kind::Bang => {
                self.text += "!(";
                self.level(Some(graph.box_of(link)), &[graph.only_premise(link)]);
                ")".into()
            }
            Kind::WhyNot => {
                let is_own = |wire: &Wire| graph[wire.link].level == graph[link].level;
                let (own, doors): (Vec<Wire>, Vec<Wire>) =
                    graph.occurrences(link).partition(is_own);
                let head =
                    format!("?{}", if doors.is_empty() { String::new() } else { self.name(link) });
                if own.is_empty() && !doors.is_empty() {
                    return head;
                }
                self.text += &(head + "(");
                self.list(&own);
                ")".into()
            }
            Kind::Cut => unreachable!("a cut has no conclusion"),
        });
        self.text += &last;
    }

    /// The link's own name if it is the first to have that. A copy of a subnet gets primes.
    fn name(&mut self, link: LinkId) -> String {
        if let Some(known) = self.names.get(&link) {
            return known.clone();
        }
        let kind = self.graph[link].kind;
        let own = self.graph.name(link).map(Name::as_str).filter(|name| is_spellable(name));
        let own = own.or((kind == Kind::Subnet).then_some(self.notation.pick("π", "pi")));
        let earlier = own
            .map(|name| *self.uses.entry((kind, name)).and_modify(|uses| *uses += 1).or_default());
        let name = match (kind, own.zip(earlier)) {
            (_, Some((own, 0))) => own.to_owned(),
            (Kind::Subnet, Some((own, copy @ ..=3))) => format!("{own}{}", "'".repeat(copy)),
            (Kind::Subnet, Some((own, copy))) => format!("{own}'{copy}"),
            (Kind::Ax, _) => fresh("abcefghijklmn", &mut self.made[0], &self.taken).to_string(),
            _ => fresh("xyz", &mut self.made[1], &self.taken).to_string(),
        };
        self.names.insert(link, name.clone());
        name
    }
}
