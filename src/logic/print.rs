//! A net as text.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lex::is_spellable;
use super::naming::fresh;
use crate::net::graph::{Graph, Kind, Level, LinkId, Wire};
use crate::stack::deep;
use crate::term::symbol::DUAL;
use crate::term::{Name, Notation, Phrase};

pub(super) fn write_net(graph: &Graph, out: &mut Phrase) {
    Printer::after_the_net(graph, out);
}

/// The text of a net, and then that of each of these links with all above it.
pub(super) fn print_with_links(
    graph: &Graph,
    links: &[LinkId],
    notation: Notation,
) -> (String, Vec<String>) {
    let mut ends = Vec::new();
    let mut text = notation.text(|out| {
        let mut printer = Printer::after_the_net(graph, out);
        for &link in links {
            ends.push(printer.out.len());
            printer.tree(Wire { link, port: (graph[link].kind == Kind::Ax).into() }, false);
        }
    });
    let mut texts: Vec<String> = ends.into_iter().rev().map(|end| text.split_off(end)).collect();
    texts.reverse();
    (text, texts)
}

struct Printer<'g> {
    graph: &'g Graph,
    out: &'g mut Phrase,
    names: FxHashMap<LinkId, String>,
    /// The names that links have, and how many links of each kind have been given each.
    taken: FxHashSet<&'g Name>,
    uses: FxHashMap<(Kind, &'g str), usize>,
    /// How many new names have been tried, for axioms and for `?` links.
    made: [usize; 2],
}

impl<'g> Printer<'g> {
    fn after_the_net(graph: &'g Graph, out: &'g mut Phrase) -> Printer<'g> {
        let taken = graph.link_ids().filter_map(|link| graph.name(link)).collect();
        let (names, uses, made) = Default::default();
        let mut printer = Printer { graph, out: out.symbol('⟨'), names, taken, uses, made };
        printer.level(None, &graph.ends);
        printer.out.symbol('⟩');
        printer
    }

    /// These trees, and then the cuts and the doors of the level.
    fn level(&mut self, level: Level, trees: &[Wire]) {
        let start = self.out.len();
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
            self.out
                .symbols(if self.out.len() > start { ", " } else { "" })
                .name("cut")
                .symbol('(');
            self.list(&graph.premises(cut).collect::<Vec<_>>());
            self.out.symbol(')');
        }
        for wire in links.iter().flat_map(|&link| graph.conclusions(link)) {
            if let Some(whynot) = graph.whynot_below(wire).filter(|&it| graph[it].level != level) {
                self.out.symbols(", ");
                self.name(whynot).symbols(" ← ");
                self.tree(wire, false);
            }
        }
    }

    fn list(&mut self, wires: &[Wire]) {
        for (index, &wire) in wires.iter().enumerate() {
            self.out.symbols(if index > 0 { ", " } else { "" });
            self.tree(wire, false);
        }
    }

    fn tree(&mut self, Wire { link, port }: Wire, is_operand: bool) {
        let graph = self.graph;
        deep(|| match graph[link].kind {
            Kind::Ax if port == 0 => _ = self.name(link).symbol(DUAL),
            Kind::Ax => _ = self.name(link),
            Kind::Subnet => {
                _ = self.name(link).symbol('.').name(&(u32::from(port) + 1).to_string())
            }
            Kind::One => _ = self.out.symbol('1'),
            Kind::Bottom => _ = self.out.symbol('⊥'),
            kind @ (Kind::Tensor | Kind::Par) => {
                self.out.symbols(if is_operand { "(" } else { "" });
                self.tree(graph.premise(link, 0), true);
                self.out.symbols(if kind == Kind::Par { " ⅋ " } else { " ⊗ " });
                self.tree(graph.premise(link, 1), true);
                self.out.symbols(if is_operand { ")" } else { "" });
            }
            Kind::Der => {
                self.out.name("d").symbol('(');
                self.tree(graph.only_premise(link), false);
                self.out.symbol(')');
            }
            Kind::Bang => {
                self.out.symbols("!(");
                self.level(Some(graph.box_of(link)), &[graph.only_premise(link)]);
                self.out.symbol(')');
            }
            Kind::WhyNot => {
                let is_own = |wire: &Wire| graph[wire.link].level == graph[link].level;
                let (own, doors): (Vec<Wire>, Vec<Wire>) =
                    graph.occurrences(link).partition(is_own);
                self.out.symbol('?');
                if !doors.is_empty() {
                    self.name(link);
                }
                if !own.is_empty() || doors.is_empty() {
                    self.out.symbol('(');
                    self.list(&own);
                    self.out.symbol(')');
                }
            }
            Kind::Cut => unreachable!("a cut has no conclusion"),
        });
    }

    /// Writes the link's own name if it is the first to have that. A copy of a subnet gets primes.
    fn name(&mut self, link: LinkId) -> &mut Phrase {
        if let Some(known) = self.names.get(&link) {
            return self.out.name(known);
        }
        let kind = self.graph[link].kind;
        let own = self.graph.name(link).map(Name::as_str).filter(|name| is_spellable(name));
        let own = own.or((kind == Kind::Subnet).then_some(self.out.notation.pick("π", "pi")));
        let earlier = own
            .map(|name| *self.uses.entry((kind, name)).and_modify(|uses| *uses += 1).or_default());
        let name = match (kind, own.zip(earlier)) {
            (_, Some((own, 0))) => own.to_owned(),
            (Kind::Subnet, Some((own, copy @ ..=3))) => format!("{own}{}", "'".repeat(copy)),
            (Kind::Subnet, Some((own, copy))) => format!("{own}'{copy}"),
            (Kind::Ax, _) => fresh("abcefghijklmn", &mut self.made[0], &self.taken).to_string(),
            _ => fresh("xyz", &mut self.made[1], &self.taken).to_string(),
        };
        self.out.name(self.names.entry(link).or_insert(name))
    }
}
