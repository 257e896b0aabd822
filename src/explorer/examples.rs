//! The page's menu of examples.

use serde::Serialize;

#[derive(Serialize)]
pub struct Example {
    group: &'static str,
    /// That of its file in `nets/`, if it has one.
    name: &'static str,
    title: &'static str,
    pub source: String,
    /// What the comments above the source say.
    about: String,
    /// The view that it opens in.
    view: &'static str,
    /// What it is compared with, in an equivalence.
    other: &'static str,
}

macro_rules! from_file {
    ($name:literal, $title:literal) => {
        ($name, $title, include_str!(concat!("../../nets/", $name)))
    };
}

/// A name, a title and a text.
type Listed = (&'static str, &'static str, &'static str);

const FIRST: &str = "-- The identity, applied to y. The frame is the box of the λ. Click the cut to apply it.\n(λx.x) y";

const FIRST_STEPS: &[Listed] = &[
    ("", "One redex", FIRST),
    from_file!("identity.lam", "Named terms"),
    from_file!("copy.lam", "Copying a box"),
    from_file!("church.lam", "1 + 2"),
    from_file!("omega.lam", "A loop"),
    from_file!("erasing.lam", "By value against by name"),
    from_file!("fixpoint.lam", "Recursion"),
];

const OF_THE_PAPER: &[Listed] = &[
    from_file!("shuffle.lam", "A stuck redex, and σ1"),
    from_file!("sigma3.lam", "A stuck argument, and σ3"),
    from_file!("overlap.lam", "Two redexes overlap"),
    from_file!("overlap-nested.lam", "Three redexes overlap"),
    from_file!("critical-pair.lam", "The critical pair"),
    from_file!("premature-left.lam", "A premature normal form"),
    from_file!("premature-right.lam", "Another premature normal form"),
    from_file!("balanced-size.lam", "Balanced size"),
    from_file!("counterexample.lam", "The counterexample"),
];

const OTHER_NETS: &[Listed] = &[
    from_file!("commutativity.net", "⊗ commutes"),
    from_file!("duplication.net", "Duplication"),
    from_file!("mix.net", "A net that needs mix"),
    (
        "",
        "Not a net",
        "-- Each ⊗ keeps both of its premises, so the two axioms close a cycle.\n<a^ * b^, a * b>",
    ),
];

const EXERCISES: &[Listed] = &[
    ("", "One way to pair", "-- Join each atom to its dual.\nA * B |- B * A"),
    (
        "",
        "Some pairings fail",
        "-- There are six ways to pair these atoms, and most are no net.\nA -o A, A -o A |- A -o A",
    ),
    (
        "",
        "Is there a net?",
        "-- Pair the atoms, and say what the result shows about this sequent.\nA | B |- A * B",
    ),
];

const LOGIC: &[Listed] = &[
    (
        "",
        "The numerals, as the nets of a sequent",
        "-- Each net of this sequent is a numeral: it has a dereliction for each use of the function. Press Next net.\n!(A -o A) |- A -o A",
    ),
    (
        "",
        "A sequent that fails",
        "-- There is one way to pair the atoms, and it closes a cycle.\n(A * B) | C |- A * (B | C)",
    ),
    (
        "",
        "A box with two doors",
        "-- Hover over a rule of the proof, and its link lights up.\n!(A -o B), !A |- !B",
    ),
    ("", "An isomorphism", ISOMORPHISM),
    (
        "",
        "Additives: ! turns & into ⊗",
        "-- One contraction, and a choice in each box.\n!(A & B) |- !A * !B",
    ),
    (
        "",
        "Additives: ⊗ distributes over ⊕",
        "-- Both cases get the same A.\nA * (B + C) |- (A * B) + (A * C)",
    ),
];

const ISOMORPHISM: &str = "\
-- Currying, cut against its inverse, equals the identity. Its steps leave the identity, with its axiom expanded.
curry = <(a * b) * c^, a^ | (b^ | c)>
uncurry = <a * (b * c^), (a^ | b^) | c>
<curry.1, cut(curry.2, uncurry.1), uncurry.2>";
const IDENTITY: &str = "<a^, a> : (A * B) -o C |- (A * B) -o C";

/// Simplest first.
pub fn all() -> Vec<Example> {
    let groups = [
        ("First steps", FIRST_STEPS, ""),
        ("From the paper", OF_THE_PAPER, ""),
        ("Logic", LOGIC, ""),
        ("Nets of no term", OTHER_NETS, ""),
        ("Exercises", EXERCISES, "pairing"),
    ];
    let mut examples = Vec::new();
    for (group, listed, view) in groups {
        for &(name, title, text) in listed {
            let about: Vec<&str> =
                text.lines().map_while(|line| line.strip_prefix("-- ")).collect();
            let source = text.lines().skip(about.len()).collect::<Vec<_>>().join("\n");
            let (view, other) =
                if text == ISOMORPHISM { ("equivalence", IDENTITY) } else { (view, "") };
            examples.push(Example {
                group,
                name,
                title,
                source,
                about: about.join(" "),
                view,
                other,
            });
        }
    }
    examples
}

#[test]
fn the_menu_has_every_term_and_names_no_flag() {
    let examples = all();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/nets")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        assert!(!name.ends_with(".lam") || examples.iter().any(|it| it.name == name), "{name}");
    }
    for Example { about, source, .. } in examples {
        assert!(!about.is_empty() && !about.contains("--") && !about.contains("cbvnet"), "{about}");
        assert!(!source.contains("--"), "{source}");
    }
}
