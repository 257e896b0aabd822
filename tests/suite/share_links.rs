//! The links of Click & coLLecT: their grammar, their notations, and what mail does to them.

use cbvnet::Notation;
use cbvnet::logic::{Sequent, Shared};

use crate::{piped, run};

const SITE: &str = "https://click-and-collect.linear-logic.org/";

fn sequent(link: &str) -> String {
    match link.parse().unwrap_or_else(|error| panic!("{link}: {error}")) {
        Shared::Sequent(sequent) => sequent.print(Notation::Ascii),
        other => panic!("{other:?}"),
    }
}

fn link_of(source: &str) -> String {
    run(&["proof", "--format", "link", "-e", source]).expect(0, &[]).out.trim().to_owned()
}

#[test]
fn a_sequent_alone_is_in_the_grammar_of_that_tool() {
    for (query, means) in [
        ("s=%7C-_%2C1", "|- bot, 1"),
        ("s=A*B|C*D", "|- ((A * B) | C) * D"),
        ("s=A%26B%2B0|-T", "|- (A^ + B^) & top, top"),
        ("s=o-oo", "|- o^ | o"),
        ("s=α1'|-α1'", "|- α1'^, α1'"),
        ("n=0&s=D|-E&n=D,A*E&amp;n=E,_", "|- D^, E where D = A * E, E = bot"),
        ("s=par*where*λ*X", "|- ((Y * Z) * X1) * X"),
    ] {
        assert_eq!(sequent(&format!("{SITE}?{query}")), means);
    }
    run(&["check", "-e", "?s=%7C-_%2C1"]).expect(0, &["⊢ ⊥, 1"]);
    run(&["check", "-e", "?s=par|-par"]).expect(0, &[]).noting(&["`par` is called `X`"]);
    for (query, cause) in [
        ("s=A--oB", "found `-`"),
        ("s=A&n=A", "no formula"),
        ("s=A&n=A,A^", "as its own dual"),
        ("s=A&n=A,1&n=A,1", "defined twice"),
        ("s=", "no proof and no sequent"),
    ] {
        run(&["check", "-e", &format!("{SITE}?{query}")]).expect(2, &[cause]);
    }
}

#[test]
fn an_atom_of_a_proof_that_is_a_keyword_is_renamed() {
    let json = run(&["proof", "--json", "-e", "A |- A"]).out.replace("\"A\"", "\"where\"");
    piped(&["check"], json).expect(0, &["⊢ X⊥, X"]).noting(&["`where` is called `X`"]);
}

#[test]
fn a_link_that_is_written_has_each_notation() {
    let link = link_of("Δ");
    let (without_proof, _) = link.split_once("&p=").unwrap();
    assert_eq!(sequent(without_proof), "|- o where o = !(o^ | o)");
    // These notations stand only in cuts.
    assert!(link_of("I I I I I I").contains("&n=T1%2C"));
    let recursive: Sequent = "|- α where α = !(α -o β)".parse().unwrap();
    assert_eq!(sequent(&recursive.to_link()), "|- X where X = !(X^ | Y)");
}

#[test]
fn a_link_that_servers_would_refuse_gets_a_note() {
    let atoms: Vec<String> = (0..150).map(|n| format!("Atom{}", n * n * 7919)).collect();
    let long = format!("{} |- {}", atoms.join(", "), atoms.join(" * "));
    let ran = run(&["proof", "--format", "link", "-e", &long]).expect(0, &[]).noting(&["8,000"]);
    assert!(ran.out.len() > 8000);
    assert_eq!(run(&["proof", "--format", "link", "-e", "A |- A"]).err, "");
}

fn wrapped(link: &str, width: usize, before: &str) -> String {
    let lines = link.as_bytes().chunks(width).map(|line| str::from_utf8(line).unwrap());
    lines.map(|line| format!("{before}{line}\n")).collect()
}

#[test]
fn a_link_opens_as_mail_has_left_it() {
    let proof = link_of("<a^ | b^, b * a, cut(1, bot)> : P * Q |- Q * P");
    for link in [&proof, proof.split("&cutMode").next().unwrap()] {
        let mut forms = vec![
            format!("<{link}>"),
            format!("< {link} >"),
            format!("{link}."),
            format!("({link}),"),
            format!("{link} -- from class"),
            link.replace("https://", ""),
            link.replace('&', "&amp;"),
        ];
        for width in 20..100 {
            forms.push(wrapped(link, width, ""));
            forms.push(wrapped(&format!("<{link}>."), width, "> "));
            forms.push(wrapped(&link.replace("https://", ""), width, "  "));
        }
        // The term below each must stay one of its own.
        let source: String = forms.iter().map(|form| format!("{}\nI\n", form.trim())).collect();
        let out = piped(&["check", "--json"], source).expect(0, &[]).out;
        let alone = run(&["check", "--json", "-e", link, "-e", "I"]).out;
        assert_eq!(out, alone.repeat(forms.len()));
    }
}
