//! An author's own LaTeX.

use std::fs;

use cbvnet::{Names, Reader, Term};

use crate::{Ran, piped, run, term};

/// A paper, with much that is not a macro and some that only looks like one.
const PAPER: &str = r"\documentclass{article}
\usepackage{xspace} % \newcommand{\var}{commented}
\newcommand{\var}{x}
\newcommand*\vartwo{y}
\def\varthree{z}
\newcommand{\la}[1]{\lambda #1.}
\newcommand{\hl}[2][red]{\textcolor{#1}{#2}}
\let\fun\la
\DeclareMathOperator{\add}{plus}
\NewDocumentCommand{\modern}{v}{#1}
\newcommand{\wrong}[1]{#2}
\newcommand{\broken}{\la{\var}}}
\newif\iflong
\iflong\newcommand{\either}{a}\else\newcommand{\either}{b}\fi
\iffalse\def\var{skipped}\fi
\newcommand{\open}{(\var}
\begin{document}
Let $t = \la{\var}{\var}$, with 50\% of the cost.
\begin{verbatim}
\renewcommand{\var}{quoted}
\end{verbatim}
{\def\vartwo{local}}
\newcommand{\late}{w}
\end{document}
\renewcommand{\var}{after}";

fn in_paper(source: &str) -> Result<Term, cbvnet::Diagnostic> {
    let mut reader = Reader::new(Names::Auto).with_prelude();
    reader.define_macros(PAPER).unwrap();
    Ok(reader.read(source)?.remove(0).term)
}

#[test]
fn a_paper_gives_its_macros_and_nothing_else() {
    for (source, meaning) in [
        (r"$(\la{\var}{\varthree}) (\vartwo I)$", "(λx.z) (y I)"),
        (r"\la\var\var\vartwo", "λx.x y"),
        (r"$\fun{a}\hl{a}\,\hl[blue]{b}$", "λa.a b"),
        (r"$\add\,\late\late$", "plus w w"),
        (r"\renewcommand{\var}{u} $\var\vartwo$", "u y"),
    ] {
        assert_eq!(in_paper(source).unwrap(), term(meaning), "{source}");
    }
}

#[test]
fn a_macro_that_cannot_be_expanded_is_an_error_at_its_use() {
    for (name, cause) in [
        ("modern", "has an argument `v`"),
        ("wrong", "none of its parameters"),
        ("either", "several definitions"),
        ("open", r"in the expansion of `\open`"),
    ] {
        let error = in_paper(&format!("I\n$a\\,\\{name}{{b}}$")).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert!(error.to_string().contains("2:5"), "{error}");
    }
}

#[test]
fn the_macros_of_xparse_take_their_arguments() {
    let preamble = r"\NewDocumentCommand\ap{+m !o}{(#1\IfValueT{#2}{\,#2})\IfNoValueF{#2}{\,z}}
        \ProvideDocumentCommand{\ap}{}{wrong} \NewExpandableDocumentCommand{\id}{O{{x}}}{(\lambda #1.#1)}
        \NewDocumentCommand{\careless}{o}{\lambda #1.x} \NewDocumentCommand{\either}{o}{\IfValueTF{#1}{a}{b}}";
    let mut reader = Reader::new(Names::Auto);
    assert_eq!(reader.define_macros(preamble), Ok(4));
    for (source, meaning) in [
        (r"$\ap{f}$", "f"),
        (r"$\ap{f}[a]$", "f a z"),
        (r"$\id\,\id[y]$", "(λx.x) (λy.y)"),
        (r"$\either[]\,\either$", "a b"),
    ] {
        assert_eq!(reader.read(source).unwrap()[0].term, term(meaning), "{source}");
    }
    let error = reader.read(r"$\careless$").unwrap_err();
    assert!(error.message().contains("optional argument is left out"), "{error}");
}

#[test]
fn a_macro_that_loops_or_explodes_is_refused_by_name() {
    let doubling: String =
        ('a'..='y').zip('b'..).map(|(m, n)| format!("\\def\\m{m}{{\\m{n}\\m{n}\\m{n}}}")).collect();
    for (definitions, name) in [
        (r"\def\loop{\loop}", "loop"),
        (r"\def\ping{\pong}\def\pong{x\ping}", "ping"),
        (r"\def\grow#1{\grow{#1#1}}", "grow"),
        (&format!(r"{doubling}\def\mz{{x}}"), "ma"),
    ] {
        let ran = piped(&["reduce"], format!("{definitions}\n$\\{name}{{x}}$"));
        ran.expect(2, &[&format!("`\\{name}`"), "does not finish", "standard input:2:2"]);
    }
}

#[test]
fn a_macro_wins_over_a_backslash_with_a_note() {
    let ran = piped(&["reduce"], "\\def\\f{\\lambda y}\n\\f x. x").expect(0, &["λy.λx.x"]);
    assert!(ran.err.contains(r"`\f`"), "{ran:?}");
}

#[test]
fn the_command_takes_macros_from_files_that_it_never_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let [paper, more] = ["paper.tex", "more.sty"].map(|name| folder.path().join(name));
    fs::write(&paper, PAPER).unwrap();
    fs::write(&more, b"% caf\xE9\n\\renewcommand{\\vartwo}{v}").unwrap();
    let [paper, more] = [&paper, &more].map(|path| path.to_str().unwrap());
    let with_both = |words: &[&str]| -> Ran {
        run(&[words, &["--macros", paper, "--macros", more, "-e", r"\la\var\vartwo"]].concat())
    };
    assert_eq!(with_both(&["reduce", "--json"]).json()["input"], "λx.v");
    for output in [&["reduce", "-o"][..], &["net", "-o"], &["compare", "--html"]] {
        with_both(&[output, &[paper]].concat()).expect(2, &["cannot write"]);
    }
    assert_eq!(fs::read_to_string(paper).unwrap(), PAPER);
    run(&["reduce", "--macros", "LICENSE", "-e", "I"]).expect(0, &[]).noting(&["no macro"]);
}

/// The terms are those of the paper's examples, as its source has them.
#[test]
#[ignore = "needs the LaTeX source of the paper, in the file that PAPER_TEX names"]
fn the_source_of_the_paper_gives_its_terms() {
    let paper = std::env::var("PAPER_TEX").unwrap();
    for (source, meaning) in [
        (r"$(\la{\var}{\varthree}) (\vartwo I)$", "(λx.z) (y I)"),
        (r"$(\la{\vartwo}\Delta)(\varthree I) \Delta$", "(λy.Δ) (z I) Δ"),
        (r"$\la{\var}{\var\var}$", "Δ"),
    ] {
        let ran = run(&["reduce", "--json", "--macros", &paper, "-e", source]).expect(0, &[]);
        assert_eq!(crate::printed(&ran.json()["input"]), term(meaning), "{source}");
    }
}
