//! Sequents as people write them, and what is listed and drawn of their nets.

use std::fs;

use cbvnet::Notation;
use cbvnet::logic::{Sequent, Structure};
use serde_json::Value;

use crate::{Ran, piped, run, table};

fn answers(ran: &Ran) -> Vec<Value> {
    ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// What `check` takes each statement for: a sequent, or else a term. Only a first net counts.
fn statements(ran: &Ran) -> Vec<String> {
    let is_first = |answer: &Value| answer["net_number"].as_u64().is_none_or(|number| number == 1);
    let meaning = |answer: Value| {
        let key = if answer["translation"].is_null() { "sequent" } else { "input" };
        answer[key].as_str().unwrap().to_owned()
    };
    answers(ran).into_iter().filter(is_first).map(meaning).collect()
}

/// As [`statements`] gives them.
fn expected(meanings: &str) -> Vec<String> {
    let meaning = |text: &str| match text.contains("|-") {
        true => text.parse::<Sequent>().unwrap().print(Notation::Ascii),
        false => text.to_owned(),
    };
    meanings.split(" ; ").map(meaning).collect()
}

fn check(source: &str) -> Ran {
    piped(&["check", "--json"], source)
}

#[test]
fn each_row_means_what_it_should() {
    for [typed, means, mention] in table("tests/cases/sequent-input.tsv") {
        let ran = check(&typed.replace('⏎', "\n"));
        assert!(ran.err.contains(&mention), "{typed}: {ran:?}");
        if means == "error" {
            assert_eq!((ran.code, &*ran.out), (2, ""), "{typed}");
        } else if typed.contains("&n=") {
            assert_eq!(statements(&ran), expected("D |- P * P where D = P * P"));
        } else {
            assert_eq!(statements(&ran), expected(&means), "{typed}");
            assert_eq!(ran.err.is_empty(), mention.is_empty(), "{typed}: {ran:?}");
        }
    }
}

#[test]
fn a_sequent_runs_over_lines_and_takes_in_no_other_statement() {
    for (source, means, note) in [
        ("A, A -o B |-\nB", "A, A -o B |- B", "right side of the sequent above"),
        ("A, B |-\nA * B", "A, B |- A * B", ""),
        ("A, B |-\n  A * B\n  C |- C", "A, B |- A * B ; C |- C", ""),
        ("A * B\n-o B * A", "|- A * B -o B * A", ""),
        ("A * A\n, B |- B", "A * A, B |- B", ""),
        ("x: A,\ny: B\n|- A * B", "A, B |- A * B", ""),
        ("|- (\nA^ | A\n)", "|- A^ | A", ""),
        ("A, -- the first\n\nB |- A * B", "A, B |- A * B", ""),
        ("$A, A \\multimap B\n\\vdash B$", "A, A -o B |- B", ""),
        ("<a, a^> : A * B |-\nA * B", "A * B |- A * B", ""),
        ("A * B ≡\nB * A", "A * B |- B * A ; B * A |- A * B", ""),
        ("A \\dashv\\vdash A * 1", "A |- A * 1 ; A * 1 |- A", ""),
        ("p, p -o q\n--> q\nr * 1 --> r --> trivial", "p, p -o q |- q ; r * 1 |- r", ""),
        ("p, q --> both\n  |- p * q", "p, q |- p * q", ""),
        ("\\[\nA \\vdash A\n\\]\n\\[\n\\lambda x. x\n\\]", "A |- A ; λx.x", ""),
        ("A * B\n|- B * A", "A * B |- B * A", "left side of the sequent below"),
        ("\\[ A \\multimap A, \\]\n\\[ \\vdash 1. \\]", "|- A -o A ; |- 1", ""),
        ("$A \\vdash_{\\otimes} A$\n$\\cdot \\vdash_L 1$", "A |- A ; |- 1", ""),
        ("is-one |-is-one", "is -o ne |- is -o ne", ""),
        ("?s=A*B%7C-\nB*A", "A * B |- B * A", ""),
        ("?s=ab%7C-a\nb", "ab |- a ; b", "the end of the link above"),
        ("|- o-o o", "|- o -o o", ""),
        ("I\n|- 1", "λx.x ; |- 1", "a term of its own"),
        ("bot |-\n\nI", "bot |- ; λx.x", ""),
        ("bot |-\nf x\nbot |-\nid = I\nid", "bot |- ; f x ; bot |- ; λx.x", ""),
        ("bot |-\n<1>\n|- 1", "bot |- ; |- 1 ; |- 1", ""),
        ("ID ≡ I\nKK ≡\n\\x.x\nID KK\n1, bot", "(λx.x) (λx.x) ; |- 1, bot", ""),
        ("p --> p\n|- 1;", "p ; |- 1", "starts a comment"),
    ] {
        let ran = check(source);
        assert_eq!(statements(&ran), expected(means), "{source}: {ran:?}");
        assert!(
            ran.err.contains(note) && ran.err.is_empty() == note.is_empty(),
            "{source}: {ran:?}"
        );
    }
    for (source, cause) in [
        ("A * B | C", "without parentheses"),
        ("A,\nB C |- D", ":2:3"),
        ("A\n-o A", "expected a formula"),
        ("A -o", "where a formula belongs"),
        ("A, B ⊣⊢ C", "one formula on each side"),
        ("f: A -o B, x: A |- f x : B", "no terms"),
        ("A ⊗ B → B ⊗ A", "formulas are parted by commas"),
        ("is-odd", "a name cannot hold `-`"),
        ("2 * 3", "no operators"),
    ] {
        check(source).expect(2, &[cause]);
    }
}

#[test]
fn a_macro_keeps_its_meaning_unless_it_only_draws_its_symbol() {
    for (source, means) in [
        (
            r"\def\multimap{\mathrel{-\!\circ}} A \multimap B \vdash A \multimap B",
            "A -o B |- A -o B",
        ),
        ("\\newcommand{\\seq}{\\vdash}\nA \\seq A\nB \\seq B", "A |- A ; B |- B"),
        ("\\newcommand{\\with}{\\otimes}\nA, B \\vdash A \\with B", "A, B |- A * B"),
        (
            "\\renewcommand{\\neg}[1]{(#1)^\\perp}\n\\vdash \\neg{A \\otimes B}, A \\otimes B",
            "A * B |- A * B",
        ),
        ("\\def\\wp{w}\n$\\wp\\,x$\n|- 1", "w x ; |- 1"),
    ] {
        let ran = check(source);
        assert_eq!((statements(&ran), &*ran.err), (expected(means), ""), "{source}");
    }
}

#[test]
fn a_comment_that_swallows_a_turnstile_or_a_connective_gets_a_note() {
    for (source, swallowed) in [
        ("A --o B |- C", "|-"),
        ("A |- A --o B", "-o"),
        ("A # B ⊢ C", "⊢"),
        ("A -- B * C", "*"),
        ("A, A^ ---> B", "->"),
        ("A |- A % B * C", "*"),
        ("<a, a^> // : |- A, A^", "|-"),
        ("|- A, A^ (* B | C", "|"),
    ] {
        check(source).noting(&[&format!("starts a comment, so the `{swallowed}` after it")]);
    }
    for source in [
        "-- A |- A\nA |- A",
        "A |- A -- the well-ordered one-off, really!",
        "2 3 -- 3 * 3",
        "\\newcommand{\\t}[2]{#1 \\otimes #2}\nA, B \\vdash \\t{A}{B}",
        "https://example.org/?s=A*B|-B*A",
    ] {
        assert_eq!(check(source).expect(0, &[]).err, "", "{source}");
    }
}

#[test]
fn a_heading_leaves_out_the_comment_on_the_next_statement() {
    run(&["check", "-e", "A |- A\n\n-- Exercise 2\nB |- B"]).expect(0, &["▸ A |- A\n"]);
}

#[test]
fn mix_is_told_in_the_same_words_for_a_sequent_and_for_its_structure() {
    for source in ["|- bot", "<bot>", "|- 1, 1", "<1, 1>"] {
        let ran = run(&["check", "-e", source]);
        for words in
            ["a net, but", "needs mix", "mix           needed: each proof has the rule mix"]
        {
            assert!(ran.out.contains(words) && !ran.out.contains("atoms"), "{ran:?}");
        }
        assert_eq!(check(source).json()["mix"], true);
    }
}

const SIX: &str = "A,A,A,A,A,A |- A*A*A*A*A*A";
const TWELVE: &str = "A,A,A,A,A,A,A,A,A,A,A,A |- A*A*A*A*A*A*A*A*A*A*A*A";

#[test]
fn each_command_takes_the_first_nets_and_says_which_they_are() {
    let sequent = expected(TWELVE).remove(0);
    for command in ["check", "net", "reduce", "graph", "proof"] {
        // To list them all would take far more work than this.
        let ran = run(&[command, "--json", "--nets", "3", "--max-work", "1e6", "-e", TWELVE]);
        let found = answers(&ran.expect(0, &[]).noting(&["stops at 3 nets", "has more"]));
        let numbers: Vec<_> = found.iter().map(|it| it["net_number"].as_u64().unwrap()).collect();
        assert_eq!(numbers, [1, 2, 3], "{command}");
        assert!(found.iter().all(|answer| answer["sequent"] == sequent), "{command}");
    }
    assert_eq!(
        run(&["check", "--nets", "2", "-e", "A * A |- A * A"]).expect(0, &["net 2 of"]).err,
        ""
    );
    assert_eq!(answers(&check(SIX)).len(), 720);
    run(&["check", "--nets", "2", "-e", "I"]).expect(0, &[]).noting(&["--nets has no effect"]);
}

#[test]
fn pictures_stop_at_24_nets_unless_more_are_asked_for() {
    for (arguments, count) in [
        (&["net", "-e", SIX][..], 24),
        (&["check", "-e", TWELVE], 24),
        (&["net", "--nets", "30", "-e", SIX], 30),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("x.svg");
        let ran = run(&[arguments, &["-o", path.to_str().unwrap()]].concat());
        ran.expect(0, &[]).noting(&[&format!("stops at {count} nets"), "--nets"]);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), count);
    }
}

#[test]
fn a_typed_structure_with_a_cycle_has_its_input() {
    for text in ["<a * a^>", "<x <- ?x>"] {
        assert_eq!(check(&format!("{text} -- no net")).expect(1, &[]).json()["input"], text);
    }
}

#[test]
fn a_sequent_with_no_net_is_drawn_with_a_pairing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sd.dot");
    for (sequent, axioms, legend) in [
        ("(A * B) | C |- A * (B | C)", 3, "bold: a cycle"),
        ("A * B |- A | B", 2, "needs mix"),
        ("A, B |- A", 1, "left open"),
    ] {
        run(&["check", "-e", sequent, "-o", path.to_str().unwrap()]).expect(1, &[]);
        let dot = fs::read_to_string(&path).unwrap();
        assert_eq!(dot.matches("label=\"ax\"").count(), axioms, "{dot}");
        assert!(dot.replace("\\n", " ").contains(legend), "{dot}");
    }
}

#[test]
fn the_text_of_a_net_has_its_sequent_if_that_would_be_lost() {
    let text =
        |source| run(&["net", "--format", "text", "--ascii", "-e", source]).expect(0, &[]).out;
    assert_eq!(text("<a,a^> : |- A*B, A^|B^"), "<a, a^> : |- A * B, A^ | B^\n");
    assert_eq!(text("<a,a^> : |- A, A^"), "<a, a^>\n");
    assert_eq!(text("A * B |- B * A"), "<a^ | b^, b * a>\n");
    assert_eq!(text("I"), "<!(a^ | a)>\n");
    for source in ["P -o Q, P |- Q", "<a, a^> : |- o, o^ where o = !(o -o o)"] {
        let read_back: Structure = text(source).parse().unwrap();
        assert_eq!(check(source).json()["sequent"], read_back.sequent().print(Notation::Ascii));
    }
}

#[test]
fn only_a_recursive_formula_is_called_o() {
    let large = check("λf x.f x x (x a b c d e)").json()["sequent"].take();
    let large = large.as_str().unwrap();
    assert!(large.contains(" where T1 = ") && !large.contains('o'), "{large}");
    assert_eq!(check("Δ").json()["sequent"], "|- o where o = !(o^ | o)");
    run(&["net", "--labels", "formulas", "-e", "S"]).expect(0, &["T1 = "]);
}

#[test]
fn separate_parts_take_linear_work() {
    for part in ["1", "aN, aN^", "bot * bot", "aN * bN, aN^, bN^"] {
        let parts: Vec<_> = (0..5000).map(|n| part.replace('N', &n.to_string())).collect();
        let ran =
            piped(&["check", "--json", "--max-work", "2e6"], format!("<{}>", parts.join(", ")));
        assert_eq!(ran.expect(0, &[]).json()["mix"], true, "{part}");
    }
}

#[test]
fn the_limits_on_a_source_hold_for_logic_too() {
    let deep = "(".repeat(3_000_000);
    for (source, limit) in [
        (format!("<{deep}1>"), "3000000 levels of nesting"),
        (format!("|- {deep}1"), "3000000 levels of nesting"),
        (format!(r#"{{"proof": {}"#, "[".repeat(3_000_000)), "3000000 levels of nesting"),
        (format!("<1{}>", "*1".repeat(5_000_000)), "10000000 nodes"),
        ("<1>\n".repeat(1_000_001), "1000000 structures, sequents and links"),
    ] {
        check(&source).expect(2, &["the source passes the limit", limit]);
    }
}

#[test]
fn a_choice_that_a_sequent_has_no_use_for_is_named() {
    run(&["proof", "-e", "A & A |- A", "--nets", "2"])
        .expect(0, &[])
        .noting(&["--nets has no effect"]);
    run(&["reduce", "-e", "A |- A", "--strategy", "normal"]).expect(2, &["leave that choice out"]);
    run(&["check", "-e", "\u{1B}[32mA"]).expect(2, &["code for colour"]);
}
