//! Input from papers and from other tools.

use cbvnet::{Names, Reader, Term};
use serde_json::json;

use crate::{piped, printed, run, table, term};

/// With no step allowed, a run is quick whatever the term.
const ECHO: [&str; 3] = ["reduce", "--max-steps", "0"];

fn means(source: &str) -> Vec<Term> {
    let entries = Reader::new(Names::Auto).with_prelude().read(source);
    entries
        .unwrap_or_else(|error| panic!("{source}: {error}"))
        .into_iter()
        .map(|entry| entry.term)
        .collect()
}

#[track_caller]
fn assert_each_means(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        let expected: Vec<Term> = expected.split(" ; ").map(term).collect();
        assert_eq!(means(source), expected, "{source}");
    }
}

/// The messages, without the lines of the source that they quote.
fn without_quotes(messages: &str) -> String {
    messages.lines().filter(|line| !line.trim_start().starts_with(char::is_numeric)).collect()
}

#[test]
fn pasted_input_means_what_it_should() {
    let rows =
        ["pasted", "macros", "more-terms"].map(|name| table(&format!("tests/cases/{name}.tsv")));
    let rows = rows.concat();
    assert_eq!(rows.len(), 62 + 33 + 12);
    for [typed, expected, mention] in rows {
        let source = typed.replace('⏎', "\n");
        let (text, json) =
            (piped(&ECHO, &*source), run(&[&ECHO[..], &["--json", "-e", &source]].concat()));
        match expected.as_str() {
            "error" => assert_eq!((text.code, text.out.as_str()), (2, ""), "{typed}"),
            "either" => assert!(text.out.contains("read as"), "{typed}"),
            _ => assert_eq!(printed(&json.json()["input"]), expected.parse().unwrap(), "{typed}"),
        }
        match mention.as_str() {
            "read as" | "free" => assert!(text.out.contains(&format!("\n{mention}  ")), "{typed}"),
            _ => assert!(without_quotes(&text.err).contains(&mention), "{typed}: {}", text.err),
        }
    }
}

/// Each example of the paper: as it is printed, in LaTeX, spelt out, and how it ends.
const PAPER: [[&str; 4]; 17] = [
    ["(λy.∆)(zI)∆", r"(\lambda y.\Delta)(zI) \Delta", "(λy.Δ) (z I) Δ", "diverges"],
    ["∆((λy.∆)(zI))", r"\Delta ((\lambda y.\Delta)(zI))", "Δ ((λy.Δ) (z I))", "diverges"],
    ["(λy.∆)(zI)", r"(\lambda y.\Delta)(zI)", "(λy.Δ) (z I)", "(λy.Δ) (z I)"],
    ["∆∆", r"\Delta\Delta", "Ω", "diverges"],
    ["λx.xx", r"\lambda x. xx", "Δ", "Δ"],
    ["(λx.z)(yI)", r"(\lambda x.z) (y I)", "(λx.z) (y I)", "(λx.z) (y I)"],
    ["∆I∆", r"\Delta I \Delta", "Δ I Δ", "Δ"],
    ["∆(I∆)(xI)", r"\Delta (I \Delta) (xI)", "Δ (I Δ) (x I)", "diverges"],
    ["(λy.∆∆)(xI)", r"(\lambda y.\Delta\Delta) (x I)", "(λy.Ω) (x I)", "diverges"],
    ["II", "$II$", "I I", "I"],
    ["λy.II", r"\lambda y. II", "λy.I I", "λy.I I"],
    ["(λx.yy)(zz)", r"(\lambda x. yy)(zz)", "(λx.y y) (z z)", "(λx.y y) (z z)"],
    [
        "(λx.λx′.yy)(zz)",
        r"$(\lambda x.\lambda x'\!.yy)(zz)$",
        "(λx w.y y) (z z)",
        "(λx w.y y) (z z)",
    ],
    [
        "(λy.y')(∆(xI))I",
        r"(\lambda y.y')(\Delta(x I))I",
        "(λy.y') (Δ (x I)) I",
        "(λz.(λy.y' I) (z z)) (x I)",
    ],
    [
        "(λz.(λy.y'I)(zz))(xI)",
        r"(\lambda z.(\lambda y.y'I)(zz))(xI)",
        "(λz.(λy.y' I) (z z)) (x I)",
        "(λz.(λy.y' I) (z z)) (x I)",
    ],
    ["(λx.x)(yy)", r"(\lambda x.x)(yy)", "I (y y)", "I (y y)"],
    ["(λy.λx.x)(zz)w", r"(\lambda y.\lambda x.x)(zz)w", "(λy.I) (z z) w", "(λy.w) (z z)"],
];

#[test]
fn compare_answers_the_papers_examples_as_they_are_spelt() {
    for [print, latex, plain, ending] in PAPER {
        let italic = print.replace('λ', "𝜆").replace('x', "𝑥").replace('z', "𝑧").replace('I', "𝐼");
        for source in [
            print,
            &print.replace('∆', "Δ"),
            &italic,
            latex,
            &format!("\\[{}\\]", latex.trim_matches('$')),
        ] {
            let json = run(&["compare", "--json", "-e", source]).expect(0, &[]).json();
            assert_eq!(printed(&json["input"]), term(plain), "{source}");
            match ending {
                "diverges" => assert_eq!(json["status"], "diverges", "{source}"),
                _ => assert_eq!(printed(&json["term"]), term(ending), "{source}"),
            }
        }
    }
}

#[test]
fn letters_are_chosen_for_each_statement() {
    assert_each_means(&[
        ("(λxyz.xzy)ab", "(λx y z.x z y) a b"),
        ("(λmnfx.mf(nfx))ab", "(λm n f x.m f (n f x)) a b"),
        ("λsz.sz", "1"),
        (r"$\lambda x_{1}x_{2}.x_{1}x_{2}$; λxx'.xx'", "1 ; 1"),
        ("Sxyz; KMN", "S x y z ; K M N"),
        ("λx₁x₂.(x₁x₂)(y'y)", "λa b.a b (y' y)"),
        (r"\lambda xy. xy", "1"),
        // A later statement in letters also tells how to read an earlier one.
        ("And = \\pq.pq F'\nT = \\xy.x\nAnd", "λp q.p q F'"),
        ("\\lo. \\hi. hi", "λa b.b"),
        ("\\acc.\\x.acc(xs)", "λa x.a xs"),
        ("let ab = y in(ab)", "I y"),
        ("g = (zf)\nf = I\ng(xx)", "zf (x x)"),
    ]);
    let first = Reader::new(Names::FewerFree).read("λxy.xy; λ𝑥.𝑎; λx.xx").unwrap();
    assert_eq!(
        first.iter().map(|entry| entry.term.to_string()).collect::<Vec<_>>(),
        ["λxy.xy", "λ𝑥.𝑎", "λx.x x"]
    );
}

#[test]
fn a_backslash_is_a_command_only_where_it_must_be() {
    assert_each_means(&[
        (r"\Delta x. Delta", "K"),
        (r"(\x. x) \Omega \y. y", "I Ω I"),
        (r"\lambda x. \alpha. alpha", "λx a.a"),
        (r"\lambda x \alpha. \alpha", "λx a.a"),
        ("\\lambda x.\\,x\n\\left. left", "I ; I"),
        ("% two terms\n$a\\,b$; \\mu. mu", "a b ; I"),
        (r"\lambda \mathit{xy}.\, \mathit{xy}", "I"),
        (r"$\mathbf{SKK}x$", "S K K x"),
        (r"(\lambda xy.x)\,\mathsf{true}", "K true"),
        (r"$\lambda fx_{ij}.fx_{ij}$", "1"),
        (r"$\overline{2}\,{\sf I}$", "2 I"),
        (r"$\mathsf{let}\ x = u\ \mathsf{in}\ x$", "I u"),
        (r"$\lambda _.\hspace{2mm}\bar{2}$.", "λx.2"),
        ("\\[ a\\,b, \\]\nf x\n  = x\nf", "a b ; I"),
        (r"$\lambda_v x.x$; $\lambda^{*}x.\underline{\lambda}y.x$", "I ; K"),
        (r"\x\color. color x; x[x\relax]", "λx c.c x ; x[x<-relax]"),
        (r"f [x \y. y]", "f (x I)"),
        (r"x[x\\y.y]", "x[x<-I]"),
    ]);
}

#[test]
fn italics_fold_only_where_no_names_merge() {
    assert_each_means(&[("λ𝑥.λx.𝑥 𝐼", "λa b.a I"), ("𝑓 = K\nf = I\n𝑓 𝑎", "K a"), ("𝑖𝑛", "𝑖𝑛")]);
    let stored = run(&["net", "--json", "--names", "long", "-e", "𝐼 𝑥"]).out;
    assert_eq!(piped(&["check", "--json"], stored).json()["input"], "𝐼 𝑥");
}

#[test]
fn what_is_not_read_gets_its_true_cause() {
    let cases = [
        ("K = lambda x, y: f(x, g(y))", "Python", r"`K = \x y. f x (g y)`"),
        ("def f(x):\n  return x", "Python", "lambda x"),
        ("const K = x => y => x;", "JavaScript", r"`K = \x. \y. x`"),
        ("function (x) { return x }", "JavaScript", "x =>"),
        ("(define (k x y) x)\n(define i (lambda (x) x))", "Scheme", r"`i = (\x. x)`"),
        (";; Church's numerals, at last", "Scheme", "`--`"),
        ("λ.λ.1 (λ.0 2)", "de Bruijn", r"`\x. \y. x (\z. z x)`"),
        ("λ λ 7", "de Bruijn", "λ λ 2 1"),
        ("val id = fn x => x", "another language", "f x = t"),
        (r"(\la{\var}{\var}) y", "looks like a macro", "--macros"),
        (r"t &\defeq (\lambda y.\Delta)(zI)", "unexpected `&`", "aligns a display"),
        ("def id = \\x. x", "keyword", "`id = …`"),
        ("fact 0 = 1", "numeral", "pattern"),
        ("S K K = I", "twice", "equiv"),
        ("I y =β y", "equation", "equiv"),
        ("(λx.x) y = y", "equation", "equiv"),
        ("I y => y", "reduction", "compare"),
        ("I y ↠ y", "reduction", "compare"),
        (r"(\lambda x.x)y \to_\beta y", "reduction", "compare"),
        ("id :: a -> a", "Haskell", "untyped"),
        ("f $ g $ x", "`$`", "Haskell"),
        ("λx.x^A", "superscript", "only a binder has a type"),
        (r"\lambda f. f^{3}(x)", "superscript", "3 f x"),
        (r"$\la{x}{x}$", r"`\la`", "macros"),
        (r"$t\{v/x\}$", r"`\{`", "substitution"),
        (r"x[x \leftarrow y]", "LaTeX", "`$`"),
        (r"x\,y", "LaTeX", "`$`"),
        (r"x[x\Delta]", "substitution", "[x<-Δ]"),
        ("[u/x] t", "no term before it", "t[u/x]"),
        (r"\f -> f $ \x -> x", "`$`", "Haskell"),
        (r"$\lambda_x.x$", "`_`", "subscript"),
        ("λ (λ 1 (λ 1)) (λ 2 1)", "de Bruijn", r"`\x. (\y. y (\z. z)) (\y. x y)`"),
        ("f[a/b c]", "one variable", "t[x<-u]"),
        ("x[x ↦ y]", "substitution", "t[x<-u]"),
        ("K ::= x", "`:`", "`:=`"),
        (r"$\lam x. x$", "LaTeX command", "macros"),
        ("f y where f = I", "`where`", "let"),
        ("$x", "never closed", "one statement"),
        ("(λ x y -> x", "never closed", "`)`"),
    ];
    for (source, cause, help) in cases {
        piped(&ECHO, source).expect(2, &[cause, help, "standard input:"]);
    }
}

#[test]
fn nothing_is_dropped_or_split_in_silence() {
    for (source, note) in [
        ("I a ; the identity", "not as a comment"),
        ("f #t", "`#` starts a comment"),
        ("I a --> a", "this arrow"),
        ("(x)_1", "subscript"),
        ("Wxy = xyy; Wxy", "no parameter"),
        ("T =def I; T", "bare `=`"),
        ("import Prelude\nmain = I", "another tool's command"),
        ("x_1 x₁", "differently spelt"),
        (r"$\lambda x.\mathbf{x}$", "another font"),
        (r"\lambdax.y", r"`\lambda`"),
    ] {
        assert!(
            piped(&["compare"], source).expect(0, &[]).noting(&[note]).out.contains("read as"),
            "{source}"
        );
    }
    for source in ["a; b", "f # t", "#!/usr/bin/env cbvnet\n#one\nf", "let a = x\n ; b = y\nin b"] {
        assert_eq!(piped(&["compare"], source).expect(0, &[]).err, "", "{source}");
    }
    let definitions =
        |source: &str| piped(&["reduce", "-", "-e", "two"], source).expect(0, &[]).err;
    assert!(definitions("two = \\f x. f\n(f x)").contains("indent it"));
    assert_eq!(definitions("two = \\f x. f (f x)\n\ntwo I"), "");
}

#[test]
fn every_answer_says_what_was_read() {
    for command in ["compare", "reduce", "check", "type", "sem"] {
        let ran = run(&[command, "-e", "λxy.xy", "-e", "a", "-e", "(λx.x)(zz)", "-e", "not a"]);
        let lines =
            ran.out.lines().filter(|line| line.starts_with("read as") || line.starts_with("free"));
        let expected = [
            "read as       λx.λy.x y",
            "read as       (λx.x) (z z)",
            "free          not has no definition, and is a variable",
        ];
        assert_eq!(lines.collect::<Vec<_>>(), expected, "{command}");
    }
    for command in ["compare", "reduce", "check", "type", "sem", "graph"] {
        assert_eq!(run(&[command, "--json", "-e", "K(zz)"]).json()["input"], "(λx.λy.x) (z z)");
    }
    assert_eq!(
        run(&["reduce", "--json", "--max-size", "9", "-e", "600000"]).json()["input"],
        json!(null)
    );
    run(&["net", "-e", "λx.xx", "-e", "λy.yyy"])
        .expect(0, &[])
        .noting(&["read as: λx.x x", "read as: λy.y y y"]);
    run(&["equiv", "-e", "λx.xx", "-e", "Δ"]).expect(0, &["read as       λx.x x"]);
    run(&["reduce", "-e", "λxy.xy z"]).expect(0, &["read as       λxy.xy z   (xy is one name)"]);
}

#[test]
fn the_terms_of_a_latex_table_read_back() {
    let source = "(λy'.λacc.acc) (z₁ z₁) (λα.α)";
    let trace = run(&["compare", "--names", "long", "--json", "-e", source]).json();
    let table = run(&["compare", "--names", "long", "--format", "latex", "-e", source]).out;
    let cells = table
        .lines()
        .filter_map(|line| line.split(" & ").nth(1).filter(|cell| cell.starts_with('$')));
    let steps = trace["trace"].as_array().unwrap().iter().map(|row| printed(&row["term"]));
    let expected: Vec<Term> = [term(source)].into_iter().chain(steps).collect();
    assert_eq!(cells.flat_map(means).collect::<Vec<_>>(), expected);
}

#[test]
fn a_latex_table_prints_how_it_ends_and_keeps_numerals_apart() {
    for command in ["reduce", "compare"] {
        let table = |more: &[&str]| run(&[&[command, "--format", "latex"], more].concat());
        table(&["-e", "Ω"]).expect(0, &["$\\ldots $ & diverges"]);
        table(&["-e", "3 3 I", "--fold", "--max-steps", "1"]).expect(3, &["& goes on", "3\\;3"]);
        assert!(!table(&["-e", "I I"]).out.contains("\\ldots"));
    }
}

#[test]
fn puzzling_answers_are_explained() {
    for command in [&["reduce"][..], &["reduce", "--calculus", "plotkin"], &["compare"]] {
        let goes_on =
            |more: &[&str]| run(&[command, more].concat()).out.contains("--strong goes on");
        assert!(
            goes_on(&["-e", "2 2"])
                && !goes_on(&["-e", "2 2", "--strong"])
                && !goes_on(&["-e", "I 2"])
        );
    }
    let hints = |command, source| {
        run(&[command, "--max-steps", "10", "-e", source]).expect(3, &[]).err.contains("λv.x x v")
    };
    for command in ["reduce", "compare", "type"] {
        assert!(hints(command, "(λf.(λx.f(xx))(λx.f(xx))) K"));
        assert!(hints(command, "A = λx y. y (x x y); A A g"));
        assert!(!hints(command, "(λx.x x x) (λx.x x x)"));
    }
    let stuck = ["reduce", "--calculus", "plotkin", "-e", "(λx.I (x x)) (y y) a"];
    run(&stuck).expect(0, &["2 redexes are stuck", "\n              (λx.x) (x x)\n"]);
    let listed = run(&[&stuck[..], &["--json"]].concat()).json()["stuck"].clone();
    assert_eq!(listed, json!(["(λx.(λx.x) (x x)) (y y)", "(λx.x) (x x)"]));
}
