//! Strong reduction of real programs, in each command that rests on it.

use crate::{piped, printed, run, table};

const LIBRARY: &str = "benches/workloads/library.lam";

#[test]
fn the_short_rows_of_the_benchmark_have_their_counts_and_sizes() {
    let mut rows = 0;
    for [name, library, source, m, nodes] in table("benches/workloads/strong.tsv") {
        let (m, nodes): (u64, usize) = (m.parse().unwrap(), nodes.parse().unwrap());
        if m < 10_000_000 && nodes < 100_000 {
            let file = format!("benches/workloads/{library}");
            let ran = run(&["reduce", &file, "--strong", "--unfold", "--json", "-e", &source]);
            let answer = ran.expect(0, &[]).json();
            assert_eq!(answer["steps"]["m"], m, "{name}");
            assert_eq!(printed(&answer["term"]).size(), nodes, "{name}");
            rows += 1;
        }
    }
    assert_eq!(rows, 5);
}

/// On the graph, `parity (18 2)` needs eight million links.
#[test]
fn the_semantics_shares_boxes_too() {
    let small = |words: &[&str]| run(&[words, &[LIBRARY, "--max-size", "200000"]].concat());
    let heavy = r"\z. parity (18 2)";
    small(&["equiv", "-e", heavy, "-e", r"\z. true"]).expect(0, &["equal"]);
    small(&["equiv", "-e", heavy, "-e", r"\z. false"]).expect(1, &["different"]);
    let stored = small(&["net", "--normal", "--strong", "--json", "-e", heavy]).out;
    piped(&["check"], stored).expect(0, &["λz.λt.λf.t"]);
    for (term, normal) in [
        (heavy, r"\z. true"),
        // With a box that diverges, the levels go one by one.
        (r"\y. y (\u. Ω) (\z. parity (18 2) y z)", r"\y. y (\u. Ω) (\z. y)"),
        (r"y (\z. parity (18 2) Δ I Δ)", r"y (\z. Ω)"),
    ] {
        for flags in [&["--principal"][..], &["--up-to", "4"], &["--generic", "--up-to", "5"]] {
            let [mut ours, mut theirs] = [term, normal].map(|source| {
                small(&[&["sem", "--json", "-e", source], flags].concat()).expect(0, &[]).json()
            });
            (ours["input"], theirs["input"]) = Default::default();
            assert_eq!(ours, theirs, "{term} {flags:?}");
        }
    }
}

#[test]
fn a_normal_form_too_large_to_unfold_is_still_an_answer_without() {
    let explosion = ["reduce", "--strong", "--max-size", "5000", "-e", r"\a. 20 (\x. x x) a"];
    run(&explosion).expect(0, &["normal form"]);
    run(&[&explosion[..], &["--unfold"]].concat()).expect(3, &[]).noting(&["too large to unfold"]);
}

#[test]
fn a_part_that_grows_for_ever_does_not_hide_one_that_repeats() {
    let growing = r"(\x. x x x) (\x. x x x)";
    for (one, other) in [(growing, "Ω"), ("Ω", growing)] {
        let source = format!(r"a (\u. {one}) (\u. {other})");
        run(&["reduce", "--strong", "--max-size", "100000", "-e", &source])
            .expect(0, &["diverges"]);
    }
    // Here both are in one box.
    let boxed = r"\u. Δ (2 S S) (S K) Δ ((\u. a K) (\w. Δ)) (\y. a)";
    run(&["reduce", "--strong", "--max-size", "1000000", "-e", boxed]).expect(0, &["diverges"]);
    run(&["sem", "--max-size", "1000000", "-e", boxed]).expect(0, &["\ncomplete"]);
}

#[test]
fn what_the_first_release_proved_divergent_still_is() {
    let source = r"2 (I Δ) (\y v w. (\x. I) (I v v y))";
    for engine in ["auto", "graph", "shared"] {
        run(&["reduce", "--strong", "--engine", engine, "--max-size", "100000", "-e", source])
            .expect(0, &["diverges"]);
    }
}
