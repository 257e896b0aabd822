//! Source text as people write and save it.

use cbvnet::{Names, Reader, Term};

use crate::{Ran, piped, printed, run, table, term};

/// With no step allowed, `reduce` prints each term as it was read.
const ECHO: [&str; 6] = ["reduce", "--json", "--calculus", "vsub", "--max-steps", "0"];

fn terms(ran: &Ran) -> Vec<Term> {
    ran.out
        .lines()
        .map(|line| printed(&serde_json::from_str::<serde_json::Value>(line).unwrap()["term"]))
        .collect()
}

fn means(names: Names, source: &str) -> Vec<Term> {
    Reader::new(names).with_prelude().read(source).unwrap().into_iter().map(|it| it.term).collect()
}

#[test]
fn typed_input_means_what_it_should() {
    for [typed, expected, mention] in table("tests/cases/typed.tsv") {
        let source = typed.replace('⏎', "\n");
        for ran in [piped(&ECHO, source.as_str()), run(&[&ECHO[..], &["-e", &source]].concat())] {
            if expected == "error" {
                assert_eq!((ran.code, ran.out.as_str()), (2, ""), "{typed}");
            } else {
                assert_eq!(
                    terms(&ran),
                    expected.split(" ; ").map(|it| it.parse().unwrap()).collect::<Vec<Term>>(),
                    "{typed}"
                );
            }
            assert!(ran.err.contains(&mention), "{typed}: {}", ran.err);
            assert!(!mention.is_empty() || !ran.err.contains("-->"), "{typed}: {}", ran.err);
        }
    }
}

#[test]
fn every_encoding_and_line_end_reads_the_same() {
    let source = "-- été\ntwice = λf x.\n\u{A0} f (f x)\n\u{200B}twice\u{A0}Δ\na\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for text in ["\n", "\r\n", "\r"].map(|end| source.replace('\n', end)) {
        for text in [text.clone(), format!("\u{FEFF}{text}")] {
            for bytes in [
                text.clone().into_bytes(),
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
            ] {
                assert_eq!(terms(&piped(&ECHO, bytes)), [term("2 Δ"), term("a")]);
            }
        }
    }
    assert_eq!(
        terms(
            &piped(&ECHO, &b"\\\xE9t\xE9s. \xE9t\xE9s\xA0y"[..])
                .expect(0, &[])
                .noting(&["Windows-1252"])
        ),
        [term("\\x. x y")]
    );
    assert_eq!(terms(&piped(&ECHO, "\u{FEFF}".repeat(100_000) + "a")), [term("a")]);
    piped(&ECHO, &b"\xCE\xBBx. \xE9"[..]).expect(2, &["not UTF-8", ":1:5"]);
    piped(&ECHO, &b"\x7FELF\x02\x01\x01\0\0\0\xFF\xFE\x99"[..]).expect(2, &["binary"]);
}

#[test]
fn statements_end_where_they_should() {
    let cases: [(&str, &[&str]); 9] = [
        ("\\x.\nx\ny", &["\\x. x", "y"]),
        ("f\n  a\n\n  -- more\n  b\nc", &["f a b", "c"]),
        ("(f\na\n) b", &["f a b"]),
        ("let a = x; b = a\nb;; b", &["x", "x"]),
        ("let a = x\n    b = a\nin b", &["(\\a. (\\b. b) a) x"]),
        ("f let a = x in a b", &["f ((\\a. a b) x)"]),
        ("a = x; a = a a; main = a", &["x x"]),
        ("{- a {- b -} -} x (* y *) // z\n/* \n */ w", &["x", "w"]),
        ("e\u{301} = x; é", &["x"]),
    ];
    for (source, expected) in cases {
        assert_eq!(
            means(Names::Long, source),
            expected.iter().map(|it| term(it)).collect::<Vec<_>>(),
            "{source}"
        );
    }
}

#[test]
fn letters_are_read_as_if_spaced() {
    let cases = [
        ("λxy'.f(xy')x₁x2", "\\x y'. f (x y') x₁ x2"),
        ("fxy[y<-z]", "f x y[y<-z]"),
        ("(xy)[y<-z]", "(x y)[y<-z]"),
        ("id = λx.x; id zI", "I z I"),
        ("let two = ab in two c", "(\\t. t c) (a b)"),
        ("x_iy", "x_i y"),
    ];
    for (source, expected) in cases {
        assert_eq!(means(Names::Letters, source), [term(expected)], "{source}");
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let cases = [
        ("a\nf (g (h x)\nb", "2:3", "never closed"),
        ("a = (b\nc = d", "1:5", "never closed"),
        ("\\x x", "1:1", "no dot"),
        ("\\x y\nf = \\z. z", "1:1", "no dot"),
        ("f (x) = x", "1:7", "equation"),
        ("a = b\nb = c\na", "1:5", "before its definition"),
        ("let rec f = f in f", "1:5", "fixed point"),
        ("f (let a = b)", "1:4", "no `in`"),
        ("x[y<-]", "1:4", "substitution"),
        ("x /* y", "1:3", "never closed"),
        ("\\in. x", "1:2", "keyword"),
        ("f\u{200B}x", "1:2", "invisible"),
        ("a = x\n  b = y\nb", "2:3", "indented"),
        ("  a = I\n  a a", "2:3", "indented"),
        ("\\alpha", "1:1", "LaTeX"),
        ("λx.x – note", "1:6", "--"),
    ];
    for (source, place, cause) in cases {
        piped(&ECHO, source).expect(2, &[&format!("standard input:{place}\n"), cause, "^", "help"]);
    }
    piped(&ECHO, "x ".repeat(5000) + "+").expect(2, &[":1:10001\n"]);
    run(&["reduce", "(\\x. x) y"]).expect(2, &["-e"]);
}

#[test]
fn notes_come_once_and_spare_ordinary_text() {
    assert_eq!(piped(&ECHO, "λx.xx\nλy.yy").err.matches("note").count(), 1);
    piped(&ECHO, "true = \\t f. t\nture")
        .expect(0, &[])
        .noting(&["did you mean the definition `true`"]);
    piped(&ECHO, "λx.λy. xyxz").expect(0, &[]).noting(&["`x y x z`"]);
    assert_eq!(piped(&ECHO, "add = \\add. add\nadd").err, "");
    piped(&ECHO, "λ𝑥.x").expect(0, &[]).noting(&["differently spelt `𝑥`"]);
    piped(&["reduce"], "let f = \\x. f x in f").expect(0, &[]).noting(&["not recursive"]);
    assert_eq!(piped(&["reduce", "--names", "long"], "\\acc. acc zs").err, "");
    assert_eq!(
        terms(&piped(&[&ECHO[..], &["--no-prelude"]].concat(), "I")),
        ["I".parse().unwrap()]
    );
}

#[test]
fn a_file_only_defines_when_a_term_is_given() {
    assert_eq!(
        terms(&run(&[&ECHO[..], &["nets/fixpoint.lam", "-e", "true"]].concat())),
        [term("K")]
    );
}

#[test]
fn doubling_definitions_are_refused() {
    let source: String = (0..80).map(|n| format!("d{} = d{n} d{n}\n", n + 1)).collect();
    piped(&["reduce"], source.clone() + "d80").expect(2, &["limit", "81:1"]);
    piped(&["reduce"], source + "d2").expect(0, &["d0 d0 (d0 d0)"]);
}
