//! The rows of `runs.tsv`, three more that put a large net under the graph engine, and the rows of
//! `strong.tsv` and `by-name.tsv`.

use cbvnet::{Budget, Names, Net, Reader, Term, Translation};

pub struct Workload {
    pub name: String,
    pub term: Term,
    pub translation: Translation,
    pub m: u64,
    /// `None` if it is not known.
    pub e: Option<u64>,
    pub result: Expected,
    /// Whether the graph engine must manage it.
    pub on_graph: bool,
    pub graph_only: bool,
}

pub enum Expected {
    Term(Term),
    /// `f (f (… a))`
    Iterated(usize),
    /// `λy.y d d`, nested this deep, over the identity.
    Explosion(usize),
    /// A strong normal form, which unfolds to this many nodes.
    Nodes(usize),
}

/// The rows whose names are `wanted`. No other is parsed, as that would count as memory.
pub fn all(wanted: impl Fn(&str) -> bool) -> Vec<Workload> {
    let mut rows = weak(&wanted);
    rows.extend(strong(include_str!("../workloads/strong.tsv"), Translation::ByValue, &wanted));
    rows.extend(strong(include_str!("../workloads/by-name.tsv"), Translation::ByName, &wanted));
    rows
}

fn strong(table: &str, translation: Translation, wanted: impl Fn(&str) -> bool) -> Vec<Workload> {
    let mut workloads = Vec::new();
    for row in table.lines().skip(1) {
        let [name, library, term, m, nodes] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let name = match translation {
            Translation::ByValue => format!("strong-{name}"),
            Translation::ByName => format!("by-name-{name}"),
        };
        if !wanted(&name) {
            continue;
        }
        let library = match library {
            "strong.lam" => include_str!("../workloads/strong.lam"),
            _ => include_str!("../workloads/library.lam"),
        };
        let mut reader = Reader::new(Names::Long);
        reader.read(library).unwrap();
        workloads.push(Workload {
            name,
            term: reader.read(term).unwrap().remove(0).term,
            translation,
            m: m.parse().unwrap(),
            e: None,
            result: Expected::Nodes(nodes.parse().unwrap()),
            on_graph: false,
            graph_only: false,
        });
    }
    workloads
}

fn weak(wanted: impl Fn(&str) -> bool) -> Vec<Workload> {
    let mut reader = Reader::new(Names::Long);
    reader.read(include_str!("../workloads/library.lam")).unwrap();
    let mut parse = |source: &str| reader.read(source).unwrap().remove(0).term;
    let own = "copy-18\t18 (\\x y. y x x) id\t20\t20\texplosion 18\tgraph\n\
        chain-100000\t100000 id id\t100002\t100002\t\\x. x\tgraph\n\
        chain-1000000\t1000000 id id\t1000002\t1000002\t\\x. x\tgraph";
    let rows = include_str!("../workloads/runs.tsv").lines().skip(1).chain(own.lines());
    let workload = |row: &str| {
        let [name, term, m, e, result, engine] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let number = || name.rsplit('-').next().unwrap().parse().unwrap();
        let result = match result {
            _ if result.starts_with('\\') => Expected::Term(parse(result)),
            _ if result.starts_with("unfolds") => Expected::Iterated(number()),
            _ => Expected::Explosion(number()),
        };
        let (name, term, m, e) = (name.to_owned(), parse(term), m.parse().unwrap(), e.parse().ok());
        Workload {
            name,
            term,
            translation: Translation::ByValue,
            m,
            e,
            result,
            on_graph: engine != "shared",
            graph_only: engine == "graph",
        }
    };
    rows.filter(|row| row.split('\t').next().is_some_and(&wanted)).map(workload).collect()
}

impl Workload {
    pub fn is_strong(&self) -> bool {
        matches!(self.result, Expected::Nodes(_))
    }
}

impl Expected {
    pub fn check(&self, net: &Net, shared_boxes: usize) {
        let found = net.read_back();
        match *self {
            Expected::Term(ref term) => assert_eq!(found, *term),
            Expected::Nodes(_) => unreachable!("a strong row ends in a term"),
            Expected::Iterated(n) => {
                let expected: Term =
                    format!("{}a{}", "f (".repeat(n), ")".repeat(n)).parse().unwrap();
                assert!(found.unfold(&Budget::default()).unwrap() == expected);
            }
            Expected::Explosion(n) => {
                let shared: Term =
                    format!("(λy.y d d){}[d←λx.x]", "[d←λy.y d d]".repeat(n - 1)).parse().unwrap();
                let expected = if shared_boxes > 0 {
                    shared
                } else {
                    shared.unfold(&Budget::default()).unwrap()
                };
                assert!(found == expected);
            }
        }
    }
}
