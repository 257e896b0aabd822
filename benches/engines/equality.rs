//! Deciding whether two large nets are equal.

use cbvnet::Budget;
use cbvnet::logic::{Net, Structure};
use cbvnet::semantics::{NetDecision, NetSemantics};

use crate::proofs::timed;

/// Makes the texts of two nets, each with about so many links.
type Family = fn(usize) -> [String; 2];

/// Each with whether its nets are equal.
const FAMILIES: [(&str, Family, bool); 4] = [
    ("sum", |links| [sum(links / 6, links / 6), numeral(links / 6 * 2)], true),
    ("sum-off-by-one", |links| [sum(links / 6, links / 6), numeral(links / 6 * 2 + 1)], false),
    ("boxes", |links| [boxes(links / 8, None), boxes_by_axioms(links / 8)], true),
    ("boxes-crossed", |links| [boxes(links / 8, None), boxes(links / 8, Some(links / 16))], false),
];

pub fn run(chosen: impl Fn(&str) -> bool) {
    println!("\n| Pair | Links | Verdict | Time |");
    println!("|---|--:|---|--:|");
    for (family, make, are_equal) in FAMILIES {
        for links in [10_000, 100_000] {
            let name = format!("equiv-{family}-{links}");
            if chosen(&name) {
                row(&name, make(links), are_equal);
            }
        }
    }
}

fn row(name: &str, texts: [String; 2], are_equal: bool) {
    let budget = Budget::default();
    let nets: [Net; 2] =
        texts.map(|text| text.parse::<Structure>().unwrap().check(&budget).unwrap().unwrap());
    let [ours, theirs] = nets.each_ref().map(|net| NetSemantics::of(net).unwrap());
    let (decision, time) = timed(|| ours.compare(theirs, 8, &Budget::default()));
    let verdict = match (decision, are_equal) {
        (NetDecision::Equal { .. }, true) => "equal",
        (NetDecision::Different { .. }, false) => "different",
        (other, _) => panic!("{name}: {other:?}"),
    };
    println!("| `{name}` | {} and {} | {verdict} | {time} |", nets[0].size(), nets[1].size());
}

/// The conclusion of a Church numeral, whose axioms have this letter.
fn church(letter: char, uses: usize) -> String {
    let uses_of = (0..uses).map(|i| format!("d({letter}{i} * {letter}{}^)", i + 1));
    format!("?({}) | ({letter}0^ | {letter}{uses})", Vec::from_iter(uses_of).join(", "))
}

fn numeral(uses: usize) -> String {
    format!("<{}>", church('a', uses))
}

fn sum(m: usize, n: usize) -> String {
    let (m, n) = (church('a', m), church('b', n));
    format!("<cut({m}, f * (x * y^)), cut({n}, g * (y * z^)), ?(f^, g^) | (x^ | z)>")
}

/// Each box passes a pair on, and one may cross it.
fn boxes(count: usize, crossed: Option<usize>) -> String {
    let one = |i| {
        let [a, b] = if crossed == Some(i) { ['b', 'a'] } else { ['a', 'b'] };
        format!("cut(!({a}{i} * {b}{i}, x <- d(a{i}^ | b{i}^)), c{i}^), c{i}")
    };
    format!("<?x, {}>", Vec::from_iter((0..count).map(one)).join(", "))
}

/// The same, with a chain of axioms for each box. Only expansion gives those their boxes.
fn boxes_by_axioms(count: usize) -> String {
    let chain = |i| {
        let cuts = (0..4).map(|j| format!("cut(c{i}_{j}, c{i}_{}^), ", j + 1));
        format!("{}c{i}_4", String::from_iter(cuts))
    };
    let premises = Vec::from_iter((0..count).map(|i| format!("c{i}_0^"))).join(", ");
    format!("<?({premises}), {}>", Vec::from_iter((0..count).map(chain)).join(", "))
}
