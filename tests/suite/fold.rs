//! `--fold`.

use cbvnet::{Calculus, Names, Notation, Options, Reader, TermRun};

use crate::{piped, read, run};

fn folded(source: &str) -> String {
    let mut reader = Reader::new(Names::Long).with_prelude();
    let entry = reader.read(source).unwrap().remove(0);
    reader.folding(Some(&entry)).print(&entry.term, Notation::Unicode, None).0
}

#[test]
fn names_stay_as_they_were_written() {
    assert_eq!(folded("Δ 9 (K Omega)"), "Δ 9 (K Omega)");
    assert_eq!(folded(r"true = \t f. t; zero = \z s. z; g zero true K"), "g zero true K");
    assert_eq!(folded(r"false = \t f. f; g 0 false"), "g 0 false");
    assert_eq!(folded(r"main = I I"), "I I");
    assert_eq!(folded(r"(\y. y) (\g y. g y)"), "(λy.y) (λg.λy.g y)");
}

#[test]
fn no_name_is_captured() {
    assert_eq!(folded(r"id = \x. x; k = \y. id; g (\id. k) (\k. id k)"), "g (λid.k) (λk.id k)");
    assert_eq!(folded(r"id = \x. x; other = id; \id. other"), "λid.λx.x");
    assert_eq!(folded(r"b = \y. 2; 2 = \x. x; g b 2 (\f x. f (f x))"), "g b 2 (λf.λx.f (f x))");
    assert_eq!(folded(r"b = \y. I; I = \x y. y y; g b I"), "g b (λx.λy.y y)");
}

#[test]
fn each_folded_term_of_a_run_means_the_term_and_shows_its_redex() {
    let mut reader = Reader::new(Names::Long).with_prelude();
    let entry = reader.read(&read("nets/fixpoint.lam")).unwrap().remove(0);
    let folding = reader.folding(Some(&entry));
    let mut run = TermRun::new(&entry.term, Calculus::Shuffling, &Options::default());
    while let Some(redex) = run.next_redex() {
        let (text, span) = folding.print(&run.term(), Notation::Unicode, Some(redex));
        let mut meaning = |text: &str| reader.read(text).unwrap().remove(0).term;
        let plain = run.term().print(Notation::Unicode);
        assert_eq!(meaning(&text), run.term());
        assert_eq!(meaning(&text[span.unwrap()]), meaning(&plain.text[plain.spans[redex].clone()]));
        assert!(text.len() < plain.text.len());
        run.step();
    }
}

#[test]
fn a_box_is_folded_until_it_is_opened() {
    let boxes = |flags: &[&str]| {
        let svg = run(&[&["net", "--fold", "--format", "svg"], flags].concat()).expect(0, &[]).out;
        [r#"class="node folded""#, r#"class="box""#].map(|class| svg.matches(class).count())
    };
    assert_eq!(boxes(&["-e", "Δ 9"]), [2, 0]);
    assert_eq!(boxes(&["-e", "Δ 9", "--after", "2"]), [2, 0]);
    assert_eq!(boxes(&["-e", "Δ 9", "--after", "3"]), [1, 1]);
    assert_eq!(boxes(&["-e", "Δ 9", "--after", "4", "--small-steps"]), [2, 0]);
    assert_eq!(boxes(&["-e", "λy.Δ y", "--labels", "experiment"]), [1, 1]);
    assert_eq!(boxes(&["-e", "f (Δ I) Ω", "--translation", "cbn"]), [2, 2]);
    // Unfolded, this is too large to lay out.
    assert_eq!(boxes(&["-e", "f 50000"]), [1, 0]);
}

#[test]
fn text_and_latex_show_the_names() {
    let source = "twice = \\f x. f (f x)\ntwice I";
    piped(&["compare", "--fold"], source).expect(0, &["twice I", "normal form   λx.I (I x)"]);
    piped(&["reduce", "--fold", "--trace", "--format", "latex"], source)
        .expect(0, &[r"\mathit{twice}\,I"]);
    piped(&["type", "--fold"], source).expect(0, &["⊢ twice I : []"]);
    piped(&["graph", "--fold"], source).expect(0, &["\"twice I\""]);
}
