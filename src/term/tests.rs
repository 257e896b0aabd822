use super::generate::Enumeration;
use crate::testing::{AnyTerm, holds, term};
use crate::{Budget, Limit, Name, Notation, Term};

#[test]
fn printed_terms_parse_back() {
    fn property(AnyTerm(t): AnyTerm) -> bool {
        [Notation::Unicode, Notation::Ascii]
            .iter()
            .all(|&notation| t.print(notation).text.parse() == Ok(t.clone()))
    }
    holds(2000, 30, property as fn(_) -> _);
}

#[test]
fn parentheses_are_only_those_needed() {
    for source in [
        "x y z",
        "x (y z)",
        "λx.λy.x y",
        "(λx.x) (λy.y) z",
        "f x[x←a b]",
        "(f x)[x←λy.y][y←z]",
        "λx.x[y←z] w",
        "(λx.y)[y←z]",
    ] {
        assert_eq!(term(source).to_string(), source);
    }
    assert_eq!(term("((λx.(x)) ((y)))[y<-(a b)]").to_string(), "((λx.x) y)[y←a b]");
}

#[test]
fn binders_are_renamed_only_to_avoid_capture() {
    let put = |body: &str, value: &str| {
        term(body).substitute(&Name::known("h"), &term(value)).to_string()
    };
    assert_eq!(put("λy.h", "y"), "λy'.y");
    assert_eq!(put("λy.λy'.h y y'", "y"), "λy''.λy'.y y'' y'");
    assert_eq!(put("(λy.y) h (λy.λy.y)", "y"), "(λy.y) y (λy.λy.y)");
    assert_eq!(put("h[y←h]", "y"), "y[y'←y]");
    assert_eq!(put("y[y←h]", "y"), "y[y←y]");
}

#[test]
fn equality_is_alpha_equality() {
    assert_eq!(term("λx.λy.x z[z←y]"), term("λa.λb.a x[x←b]"));
    assert_ne!(term("λx.λy.x"), term("λx.λy.y"));
    assert_ne!(term("x[x←y]"), term("(λx.x) y"));
    let (x, y) = (Name::known("x"), Name::known("y"));
    let built = Term::sub(&Term::lam(x.clone(), &term("x y")), y, Term::var(x));
    assert_eq!(built, term("(λa.a b)[b←x]"));
}

#[test]
fn unfolding_agrees_with_substituting_one_by_one() {
    fn one_by_one(t: &Term) -> Term {
        use super::Shape::{App, Lam, Sub};
        match t.shape() {
            Sub(_, t, u) => {
                one_by_one(t).instantiate(&one_by_one(u), &Budget::unlimited()).unwrap()
            }
            App(t, u) => Term::app(one_by_one(t), one_by_one(u)),
            Lam(x, t) => Lam(x.clone(), one_by_one(t)).into(),
            _ => t.clone(),
        }
    }
    holds(
        1000,
        40,
        (|AnyTerm(t)| t.unfold(&Budget::default()) == Ok(one_by_one(&t))) as fn(_) -> _,
    );
}

#[test]
fn unfolding_refuses_what_would_not_fit() {
    let doubling = term(&format!("x{}", "[x←x x]".repeat(80)));
    assert_eq!(doubling.unfold(&Budget::default()), Err(Limit::Size(10_000_000)));
}

#[test]
fn terms_are_counted_as_in_oeis_a220894() {
    let counts: Vec<u64> =
        (0..=8).map(|weight| Enumeration::new(weight, &[]).unwrap().len()).collect();
    assert_eq!(counts, [0, 1, 4, 18, 100, 679, 5420, 49_397, 503_680]);
    assert_eq!(Enumeration::new(6, &[Name::known("a")]).unwrap().len(), 47_259);
    let all = Enumeration::new(5, &[]).unwrap();
    let distinct: std::collections::HashSet<Term> =
        (0..all.len()).map(|rank| all.get(rank)).collect();
    assert_eq!(distinct.len(), 679);
}
