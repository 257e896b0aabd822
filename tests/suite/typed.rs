//! Terms with types on their binders, and errors that must name their true cause.

use crate::{piped, printed, run, term};

#[test]
fn the_types_of_binders_are_dropped_with_one_note() {
    for (source, meaning) in [
        ("λx:A, y:B. y x", "λx y.y x"),
        ("λx:A y:B. y x", "λx y.y x"),
        ("λ(x y : A × B). y", "λx y.y"),
        ("λf (x : List A). f x", "λf x.f x"),
        ("(λf (x : A). f x) a", "(λf x.f x) a"),
        ("λx^A.λf^(A→B).λg^{A→B}. f x", "λx f g.f x"),
        ("λx:A⇒B. x", "I"),
        ("λx:!A ⊸ B^. x", "I"),
        ("fun (x : nat) => x", "I"),
        ("fun x : A => fun y : A -> B => y x", "λx y.y x"),
        (r"\(x :: Int) -> x", "I"),
        ("lambda x:Bool. x", "I"),
        (r"\lambda x\colon\sigma\times\tau.\,x", "I"),
        (r"\lambda x^\mathsf{nat}.x", "I"),
        (r"$\lambda f^Ax^B.fx$", "λf x.f x"),
        (r"\lambda x^Nat.x", "I"),
        ("let x : A = a in x x", "(λx.x x) a"),
        ("id = λx:A. x\nk = λx:A. λy:B. x\nk id", "K I"),
    ] {
        let ran = run(&["reduce", "--json", "-e", source]).expect(0, &[]);
        assert_eq!(printed(&ran.json()["input"]), term(meaning), "{source}");
        assert_eq!(ran.err.matches("types of variables are dropped").count(), 1, "{source}");
    }
}

#[test]
fn what_only_looks_like_a_type_is_refused() {
    for (source, cause) in [
        ("lambda x: math.sqrt(x)", "`:`"),
        ("λx:. x", "`:`"),
        ("λf:A→B x y:A. f x y", "`:`"),
        ("λx:A\ny. x", "`:`"),
        (r"\Pi x:A. x", "LaTeX command"),
        ("λx:∀a.a→a. x", "System F"),
        ("λx. f^2 x", "superscript"),
    ] {
        piped(&["reduce"], source).expect(2, &[cause]);
    }
}

#[test]
fn an_input_with_no_command_gets_its_command_line() {
    run(&[r"(\x. x) y"]).expect(2, &[r"cbvnet reduce -e '(\x. x) y'"]);
    run(&["-e", "I I"]).expect(2, &["cbvnet reduce -e 'I I'"]);
    run(&["A |- A"]).expect(2, &["cbvnet check -e 'A |- A'"]);
    run(&["nets/omega.lam"]).expect(2, &["cbvnet reduce 'nets/omega.lam'"]);
    assert!(!run(&["redcue"]).expect(2, &["reduce"]).err.contains("comes first"));
}

#[test]
fn a_slash_for_a_backslash_is_named() {
    run(&["reduce", "-e", "/x. x"]).expect(2, &["backslash", r"`\x. x`"]);
    run(&["reduce", "-e", "(/f x. f x) (/y. y)"]).expect(2, &[r"`(\f x. f x) (\y. y)`"]);
}

#[test]
fn an_indented_use_is_a_continued_line_and_no_recursion() {
    let ran =
        piped(&["reduce"], "id = \\x. x\n  id y\n").expect(2, &["indented", "continues", ":2:3"]);
    assert!(!ran.err.contains("recursion"), "{ran:?}");
    piped(&["reduce"], "loop = \\x.\n  loop x\n").expect(2, &["recursion needs a fixed point"]);
    piped(&["reduce"], "f = \\x. x\n  (f x)\n").expect(2, &["indented", "fixed point"]);
}

#[test]
fn a_calculus_without_substitutions_says_that_it_has_changed_the_term() {
    let noted = |arguments: &[&str]| {
        let ran = run(&[arguments, &["-e", r"(x x)[x←\z.z]"]].concat()).expect(0, &[]);
        ran.err.contains("is changed to the redex `(λx.t) u`, which gives `(λx.x x) (λz.z)`")
    };
    for arguments in [
        &["compare"][..],
        &["compare", "--json"],
        &["compare", "--format", "svg"],
        &["reduce", "--calculus", "plotkin"],
        &["reduce", "--strategy", "normal"],
        &["net", "--strategy", "normal", "--after", "1"],
        &["graph"],
        &["type"],
    ] {
        assert!(noted(arguments), "{arguments:?}");
    }
    for arguments in [&["reduce"][..], &["reduce", "--calculus", "vsub"], &["net"], &["check"]] {
        assert!(!noted(arguments), "{arguments:?}");
    }
}
