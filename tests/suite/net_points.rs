//! Experiments on any net: points, equality, expansion and composition.

use std::iter::Peekable;
use std::str::Chars;

use cbvnet::logic::{Net, Structure};
use cbvnet::semantics::{NetPoint, NetSemantics};
use cbvnet::{AnyNet, Budget, Translation};
use serde_json::{Value, json};

use crate::{piped, run, table, term};

const OMEGA: &str = "cut(!(?(a^, d(a * b^)) | b), d(!(?(c^, d(c * e^)) | e) * f^))";

fn net(text: &str) -> Net {
    text.parse::<Structure>().unwrap().check(&Budget::default()).unwrap().unwrap()
}

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A value as text, with each variable renamed, and each multiset and sum in order.
fn sorted(text: &mut Peekable<Chars>, name: &impl Fn(char) -> char) -> String {
    let mut summands = Vec::new();
    while summands.is_empty() || text.next_if_eq(&'+').is_some() {
        let (first, mut items) = (text.next().unwrap(), Vec::new());
        if matches!(first, '(' | '[') {
            while text.next_if(|c| matches!(c, ')' | ']')).is_none() {
                text.next_if_eq(&',');
                items.push(sorted(text, name));
            }
        }
        if first == '[' {
            items.sort();
        }
        summands.push(format!("{}{items:?}", name(first)));
    }
    summands.sort();
    summands.join("+")
}

/// Tries every renaming of the variables `a` to `d`.
fn are_renamings(ours: &str, theirs: &str) -> bool {
    let renamed = |point: &str, code: usize| {
        let values = format!("({})", point.trim_start_matches("|-").replace(' ', ""));
        let image = |at: usize| char::from(b'a' + (code >> (2 * at) & 3) as u8);
        sorted(&mut values.chars().peekable(), &|c| "abcd".find(c).map_or(c, image))
    };
    let identity = 0b11_10_01_00;
    let is_within = |a, b| (0..256).any(|code| renamed(a, code) == renamed(b, identity));
    is_within(ours, theirs) && is_within(theirs, ours)
}

#[test]
fn every_row_of_net_points() {
    let (rows, budget) = (table::<4>("tests/cases/net-points.tsv"), Budget::default());
    let mut compared = 0;
    for [text, principal, by_copies, expanded] in &rows {
        let given = net(text);
        let semantics = NetSemantics::of(&given).unwrap();
        let found = run(&["sem", "--principal", "--json", "-e", text]).expect(0, &[]).json();
        let found = found["point"].as_str().unwrap();
        // A point with a variable at a compound formula cannot be read, so its text must do.
        match NetPoint::read(principal, given.sequent()) {
            Ok(point) => {
                assert!(NetPoint::read(found, given.sequent()).unwrap().is_renaming_of(&point));
                run(&["sem", "-e", text, "--point", principal]).expect(0, &["member"]);
                compared += 1;
            }
            Err(_) => assert!(are_renamings(found, principal), "{text}: {found}"),
        }
        let counts = (0..4).map(|copies| semantics.up_to(copies, &budget).points.len().to_string());
        assert_eq!(&Vec::from_iter(counts).join(" "), by_copies, "{text}");
        let normal = ["net", "--normal", "--strong", "--expand", "--format", "text", "-e", text];
        let normal = net(&run(&normal).expect(0, &[]).out);
        assert!(normal.is_isomorphic(&net(expanded), &budget).unwrap(), "{text}");
    }
    assert!(rows.len() == 35 && compared > 25, "{compared}");
}

#[test]
fn every_row_of_net_equiv_in_one_process() {
    let rows = table::<4>("tests/cases/net-equiv.tsv");
    let pair = |[a, b, sequent, _]: &[String; 4]| format!("{a} : {sequent}\n{b} : {sequent}\n");
    let ran = piped(&["equiv", "--pairs", "--json"], String::from_iter(rows.iter().map(pair)));
    let answers = lines(&ran.expect(1, &[]).out);
    assert_eq!((rows.len(), answers.len()), (31, 31));
    for ([first, second, sequent, verdict], answer) in rows.iter().zip(answers) {
        assert_eq!(answer["verdict"], *verdict, "{first}");
        let Some(witness) = answer["witness"].as_str() else {
            assert_eq!(verdict, "equal");
            continue;
        };
        for (side, text) in [first, second].into_iter().enumerate() {
            let code = i32::from(answer["witness_of"] != side);
            run(&["sem", "-e", &format!("{text} : {sequent}"), "--point", witness])
                .expect(code, &[]);
        }
    }
}

#[test]
fn sem_has_the_keys_that_it_has_for_terms() {
    let keys = |input: &str, option: &[&str]| {
        let answer = run(&[&["sem", "--json", "-e", input], option].concat()).expect(0, &[]).json();
        Vec::from_iter(answer.as_object().unwrap().keys().cloned())
    };
    assert_eq!(keys("<1>", &[]), keys("I", &[]));
    assert_eq!(keys("<1>", &["--principal"]), keys("I", &["--principal"]));
    assert_eq!(keys("<1>", &["--point", "|- *"]), keys("I", &["--point", "|- []"]));
    let sum = run(&["sem", "--principal", "-e", "<?(d(a^), b^), a * b>"]);
    sum.expect(0, &["⊢ [a] + b, (a, b)"]);
    run(&["sem", "-e", "A * A |- A * A"]).expect(0, &["⊢ (a, b), (a, b)", "⊢ (a, b), (b, a)"]);
}

#[test]
fn a_point_is_read_against_the_sequent() {
    let test = |point| run(&["sem", "-e", "<?x, !(a, x <- d(a^))>", "--point", point]);
    test("[a, b] + [a], [a, a, b]").expect(0, &["member"]);
    test("|- [a, b], [a, a]").expect(1, &["no experiment has the result"]);
    test("|- a, a").expect(2, &[]).noting(&["`?A⊥`", "a variable stands only at an atom"]);
    test("|- [(a, b)], []").expect(2, &[]).noting(&["expected a variable", "1:5"]);
    test("|- []").expect(2, &[]).noting(&["the value of conclusion 2"]);
    test("|- [], [], []").expect(2, &[]).noting(&["the end of the point"]);
}

#[test]
fn a_box_that_diverges_is_never_taken() {
    let (boxed, bare) = (format!("<!(f, {OMEGA}), 1>"), format!("<f, {OMEGA}>"));
    run(&["sem", "--principal", "-e", &boxed]).expect(0, &["⊢ [], *"]);
    run(&["sem", "-e", &boxed]).expect(0, &["1 generic point with"]);
    run(&["sem", "-e", &boxed, "--point", "[], *"]).expect(0, &["member"]);
    run(&["sem", "-e", &boxed, "--point", "[a], *"]).expect(1, &["not a member"]);
    run(&["net", "-e", &boxed, "--labels", "generic"]).expect(0, &["[]"]);
    run(&["sem", "--principal", "-e", &bare]).expect(0, &["diverges"]);
    run(&["type", "-e", &bare]).expect(0, &["untypable"]);
    run(&["equiv", "-e", &bare, "-e", "<1>"]).expect(1, &["the second net has a point"]);
    run(&["equiv", "-e", &bare, "-e", "Ω"]).expect(0, &["equal"]);
}

#[test]
fn a_test_ends_on_a_net_with_no_finite_normal_form() {
    let fixed_point = term("λf.(λx.f (x x)) (λx.f (x x))");
    let of_term = AnyNet::translate(&fixed_point, Translation::ByName, &Budget::default()).unwrap();
    let text = Net::from(&of_term).to_string();
    let test = |point| run(&["sem", "--max-work", "400000", "-e", &text, "--point", point]);
    test("([([], a), ([a], b)], b)").expect(0, &["member"]);
    test("([([a], a)], a)").expect(1, &["not a member"]);
    run(&["sem", "-e", &text, "--up-to", "1"])
        .expect(0, &["⊢ ([([], a), ([a], b)], b)", "complete"]);
}

#[test]
fn type_counts_the_steps_of_any_net() {
    let ran = run(&["type", "--json", "nets/arithmetic.net"]).expect(0, &[]);
    let sum = &lines(&ran.out)[0];
    assert_eq!(sum["experiment"], json!({"tensor": 9, "der": 5, "one": 0}));
    assert_eq!(sum["normal_net"], json!({"tensor": 5, "der": 5, "one": 0}));
    assert_eq!(sum["steps"], json!({"tensor-par": 4, "dereliction": 0, "unit": 0}));
    assert_eq!(sum["point"], "|- ([(a, b), (b, c), (c, d), (d, e), (e, f)], (a, f))");
}

#[test]
fn labels_are_carried_back_to_the_cuts() {
    let copied = "<?x, cut(!(a, x <- d(a^)), ?(d(b^), d(c^))), b * c, !(1)>";
    let drawn = |labels| run(&["net", "-e", copied, "--labels", labels]).expect(0, &["cut"]);
    let least = drawn("experiment").expect(0, &["[a, b]", "(a, b)", "a; b"]);
    assert!(!least.out.contains("[*]") && drawn("generic").out.contains("[*]"));
}

#[test]
fn equiv_says_why() {
    let equiv = |a, b| run(&["equiv", "-e", a, "-e", b]);
    let json = |a, b| run(&["equiv", "--json", "-e", a, "-e", b]).json();
    equiv("<a^, a>", "<a^ | b^, a * b>").expect(0, &["once their axioms are expanded"]);
    assert_eq!(json("<a^, a>", "<a^ | b^, a * b>")["eta"], true);
    assert_eq!(json("<a^, a>", "<a^, cut(a, b^), b>")["eta"], false);
    equiv("λx.x", "<!(a^ | a)>").expect(0, &["with no axiom expanded"]);
    equiv("<a^, a> : |- A^, A", "<a^, a> : |- B, B^").expect(0, &["equal"]);
    equiv("<a^, a> : |- A^, A", "<bot, 1>").expect(1, &["conclusion 1 is A⊥ in the first, and ⊥"]);
    equiv("<1, 1>", "<1>").expect(1, &["the first has 2 conclusions, and the second has 1"]);
    let [two, one] = ["B", "A"].map(|b| format!("<a^, a, b^, b> : |- A^, A, {b}^, {b}"));
    for (a, b) in [(&two, &one), (&one, &two)] {
        run(&["equiv", "-e", a, "-e", b]).expect(1, &["conclusion 3"]);
    }
    assert_eq!(
        json("<1>", "<bot>")["clash"],
        "conclusion 1 is 1 in the first, and bot in the second"
    );
    equiv("A * B |- B * A", "<a^ | b^, b * a>").expect(0, &["equal"]);
    equiv("<a^, a>", "A * A |- A * A").expect(2, &[]).noting(&["has several nets"]);
    equiv("!A, !A |- !A", "<1>").expect(2, &[]).noting(&["has several nets"]);
    equiv("<1>", "A |- B").expect(2, &[]).noting(&["is not provable"]);
}

#[test]
fn on_a_recursive_formula_only_a_witness_or_an_isomorphism_decides() {
    let axiom = "<a^, a> : |- o^, o where o = !(o -o o)";
    let against = |other| run(&["equiv", "-e", axiom, "-e", other]);
    against("<a^, cut(a, b^), b>").expect(0, &["equal"]);
    against("<?(), !(a^ | a)>").expect(1, &["witness"]);
    against("<?x, !(a^ | b, x <- d(a * b^))>").expect(3, &["a formula is recursive"]);
    run(&["net", "--expand", "-e", axiom]).expect(2, &[]).noting(&["`o where o = !(o⊥ ⅋ o)`"]);
}

#[test]
fn pairs_may_be_terms_or_nets() {
    let ran = piped(&["equiv", "--pairs", "--json"], "I; λy.y; <1>; <bot>; I; <!(a^ | a)>");
    let verdicts = lines(&ran.expect(1, &[]).out).into_iter().map(|it| it["verdict"].clone());
    assert_eq!(Vec::from_iter(verdicts), ["equal", "different", "equal"]);
    piped(&["equiv", "--pairs"], "I; I; K").expect(2, &[]).noting(&["two by two", "given 3"]);
    piped(&["equiv"], "I; I; K; K").expect(2, &[]).noting(&["--pairs"]);
}

#[test]
fn a_subnet_stands_for_the_structure_of_its_name() {
    let swap = "swap = <a^ | b^, b * a>\n";
    let with = |arguments: &[&str], text: &str| piped(arguments, format!("{swap}{text}"));
    let twice = "<swap.1, cut(swap.2, swap'.1), swap'.2>";
    with(&["equiv"], &format!("{twice}\n<a, a^> : |- A^ | B^, A * B")).expect(0, &["equal"]);
    with(&["equiv"], &format!("id = {twice}\nid\nswap")).expect(1, &["witness"]);
    with(&["sem"], &format!("main = {twice}")).expect(0, &["⊢ (a, b), (a, b)"]);
    with(&["check"], "<!(swap.1 | swap.2)>").expect(0, &["⊢ !((A⊥ ⅋ B⊥) ⅋ (B ⊗ A))"]);
    with(&["check"], "<cut(swap.1, swap.2)>").expect(1, &["not a net"]);
    with(&["check"], "<swap.1>").expect(2, &[]).noting(&["conclusions: 1 and 2", ":2:2"]);
    with(&["check"], "<?(swap.1), swap.2>").expect(2, &[]).noting(&["at its conclusion 1"]);
    with(&["check"], "swap x").expect(2, &[]).noting(&["`swap` names a structure"]);
    with(&["reduce"], "swap = λx.x\nswap y").expect(0, &["normal form   y"]);
    with(&["check"], "bad = <a * a^>").expect(2, &[]).noting(&["`bad` is not a net", ":2:1"]);
    with(&["sem"], "<swap.1, cut(swap.2, p.1)>").expect(2, &[]).noting(&["the subnet `p`"]);

    let named = run(&["sem", "nets/arithmetic.net", "-e", "two"]);
    assert_eq!(named.expect(0, &["⊢ ([(a, b), (b, c)], (a, c))"]).err, "");
    run(&["equiv", "nets/arithmetic.net"]).expect(0, &["equal"]);
    run(&["equiv", "--pairs", "nets/isomorphism.net"]).expect(0, &["equal"]);
}

#[test]
fn a_definition_with_a_sequent_keeps_its_formulas() {
    let check = |sequent: &str| {
        piped(&["check"], format!("id = <a^, a>{sequent}\n<id.1, cut(id.2, bot), id'.1, id'.2>"))
    };
    check("").expect(0, &["⊢ ⊥, A⊥, A"]);
    check(" : |- bot, 1").expect(0, &["⊢ ⊥, ⊥, 1"]);
    check(" : |- A^, A").expect(2, &[]).noting(&["needs `1` at its conclusion 2"]);
}

#[test]
fn definitions_that_double_reach_a_limit() {
    let double = |i| format!("n{} = <n{i}.1 * n{i}'.1>\n", i + 1);
    let source = format!("n0 = <1>\n{}n60", String::from_iter((0..60).map(double)));
    piped(&["check", "--max-size", "1000"], source).expect(2, &[]).noting(&["`n9` passes"]);
}

#[test]
fn compare_follows_the_value_substitution_calculus() {
    let compare = |option: &[&str]| {
        run(&[&["compare", "--calculus", "vsub", "-e", "(x x)[x←λw.w]"], option].concat())
    };
    let answer = compare(&["--json"]).expect(0, &[]).json();
    let row = |rule, term, m, e| json!({"rule": rule, "term": term, "m": m, "e": e, "agree": true});
    let trace =
        [row("e", "(λw.w) (λw.w)", 0, 1), row("m", "w[w←λw.w]", 1, 0), row("e", "λw.w", 0, 1)];
    assert_eq!((&answer["trace"], &answer["steps"]), (&json!(trace), &json!({"m": 1, "e": 2})));
    assert_eq!(compare(&[]).expect(0, &["(x x)[x←λw.w]"]).err, "");
    compare(&["--format", "latex"]).expect(0, &["tabular"]);
    compare(&["--format", "svg"]).expect(0, &["<svg"]);
    compare(&["--translation", "cbn"]).expect(2, &[]).noting(&["by value only"]);
    for strong in [&[][..], &["--strong"]] {
        let source =
            Vec::from_iter(table::<2>("tests/cases/terms.tsv").into_iter().map(|[_, it]| it));
        let arguments = [&["compare", "--calculus", "vsub", "--json", "--max-steps", "30"], strong];
        let answers = lines(&piped(&arguments.concat(), source.join("\n")).out);
        assert!(answers.len() == source.len() && answers.iter().all(|it| it["agree"] == true));
    }
}
