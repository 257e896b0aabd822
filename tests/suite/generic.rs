//! Types with variables: `sem --principal`, `--generic` and `--point`, and `net --labels generic`.

use cbvnet::{Budget, GenericDerivation, GenericPoint, GenericPoints, GenericType, Point, Type};
use serde_json::json;

use crate::{net, run, table, term};

fn point(text: &str) -> GenericPoint {
    text.parse().unwrap()
}

#[test]
fn principal_and_generic_points_are_those_of_the_table() {
    for [source, principal, cost, counts] in table("tests/cases/generic.tsv") {
        let json = run(&["sem", "-e", &source, "--principal", "--json"]).expect(0, &[]).json();
        assert!(
            point(json["point"].as_str().unwrap()).is_renaming_of(&point(&principal)),
            "{json}"
        );
        assert_eq!((&json["status"], json["cost"].to_string()), (&json!("normal"), cost));
        run(&["sem", "-e", &source, "--point", &principal]).expect(0, &["member"]);

        let (term, budget) = (term(&source), Budget::default());
        let list = GenericPoints::up_to(&net(&term), 6, &budget);
        let up_to =
            |size| list.points.iter().filter(|point| point.size() <= size).count().to_string();
        assert_eq!((list.limit, (0..=6).map(up_to).collect::<Vec<_>>().join(" ")), (None, counts));
        for generic in &list.points {
            assert_eq!(&point(&generic.to_string()), generic);
            let derivation = GenericDerivation::find(&term, generic, &budget).unwrap().unwrap();
            assert_eq!(derivation.check().as_ref(), Ok(generic));
        }
    }
}

#[test]
fn boxes_that_a_symmetry_exchanges_give_one_point() {
    let json =
        run(&["sem", "-e", "(λu.λv.w) (f I) (f I)", "--generic", "--up-to", "3", "--json"]).json();
    assert_eq!(
        json["points"],
        json!(["f: [[] -o [], [] -o []], w: a |- a", "f: [[] -o [], [a -o a] -o []], w: b |- b"])
    );
    assert_eq!(json["complete"], true);
}

#[test]
fn a_renaming_is_a_bijection() {
    let alike = |a, b| point(a).is_renaming_of(&point(b));
    assert!(alike("[a -o b, b -o c, c -o a]", "[z -o x, y -o z, x -o y]"));
    assert!(!alike("[a -o b, b -o a, c -o d, d -o c]", "[a -o b, b -o c, c -o d, d -o a]"));
    assert!(!alike("[a -o a]", "[a -o b]") && !alike("x: a |- a", "y: a |- a"));
    assert_eq!(point("[a]"), point("|- a"));
}

#[test]
fn a_variable_is_no_arrow_and_no_box() {
    let member = |term, point| run(&["sem", "-e", term, "--point", point]).code == 0;
    assert!(
        member("y", "y: [α, α, β -o β] |- [β -o β, α, α]") && member("I", "[[a, b] -o [b, a]]")
    );
    assert!(!member("I", "a") && !member("I", "[a -o b]") && !member("\\x. y x", "y: a |- a"));
    assert!(!member("y y", "y: [a -o b, a, a] |- b") && !member("f x", "f: a, x: a |- a"));
    for (text, words) in
        [("[A -o A]", "small letter"), ("[a b]", "`-o`, `,` or `]`"), ("[[a]]", "`-o`")]
    {
        run(&["sem", "-e", "I", "--point", text]).expect(2, &["--point:1:", words]);
    }
}

#[test]
fn the_released_types_never_hold_a_variable() {
    assert!("[a -o a]".parse::<Type>().is_err() && "x: a |- a".parse::<Point>().is_err());
    assert_eq!("[[] -o a]".parse::<GenericType>().unwrap().to_ground(), None);
    assert_eq!(point("x: a |- []").to_ground(), None);
    assert_eq!(point("[[] -o []]").to_ground(), "[[] -o []]".parse().ok());
}

#[test]
fn divergence_and_limits_are_told() {
    let principal = |source, code| {
        run(&["sem", "-e", source, "--principal", "--json", "--max-steps", "99"])
            .expect(code, &[])
            .json()
    };
    assert_eq!(principal("Ω", 0)["status"], "diverges");
    assert_eq!(principal("λx.x (λy.Ω)", 0)["point"], "|- [[[] -o a] -o a]");
    let stopped = principal("λy.(λs.s s I) (λs.λn.s s (λu.n))", 3);
    assert_eq!((&stopped["status"], &stopped["point"]), (&json!("limit"), &json!(null)));
    let list =
        run(&["sem", "-e", "S", "--generic", "--up-to", "99", "--max-work", "1e6", "--json"])
            .expect(3, &[])
            .json();
    assert!(list["complete"] == false && list["points"][0] == "|- []");
    run(&["net", "-e", "Ω", "--labels", "generic"]).expect(1, &[]).noting(&["diverges"]);
    run(&["net", "-e", "I", "--labels", "generic", "--after", "1"]).expect(2, &["--after"]);
    run(&["sem", "-e", "I", "--principal", "--up-to", "2"]).expect(2, &["--up-to"]);
}

#[test]
fn they_are_written_as_text_ascii_and_latex() {
    run(&["sem", "-e", "K", "--principal", "--ascii"]).expect(0, &["|- [a -o [[] -o a]]"]);
    run(&["sem", "-e", "I", "--principal", "--format", "latex"]).expect(0, &["[a\\multimap a]"]);
    let dot = run(&["net", "-e", "I (λx.f x)", "--labels", "generic"]).expect(0, &["a ⊸ b"]);
    assert!(!dot.out.contains("cut"));
}
