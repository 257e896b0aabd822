//! What holds for every kind of net, in every spelling, and on every front.

use cbvnet::advice::Advice;
use cbvnet::answers::{Form, Question, Settings, Source};
use cbvnet::logic::{Kind, Net, Run, Structure};
use cbvnet::prelude::*;
use cbvnet::{FireError, Limit};

use super::run;

fn any_net(text: &str) -> Net {
    text.parse::<Structure>().unwrap().check(&Budget::default()).unwrap().unwrap()
}

#[test]
fn any_net_is_walked() {
    let net = any_net("<?x, !(a, x <- d(a^)), p.1 * 1>");
    let [bang] = net.boxes().collect::<Vec<_>>()[..] else { panic!() };
    let mut inside: Vec<_> = bang.content().map(|link| link.kind().key()).collect();
    inside.sort();
    assert_eq!((inside, bang.depth(), net.links().count()), (vec!["ax", "der"], 0, net.size()));

    let whynot = net.link(net.conclusions()[0].link).unwrap();
    let door = whynot.premises().next().unwrap();
    let der = net.link(door.link).unwrap();
    assert_eq!((whynot.kind(), whynot.name().unwrap().as_str()), (Kind::WhyNot, "x"));
    assert_eq!((der.depth(), der.enclosing_box().unwrap().id()), (1, bang.id()));
    assert_eq!(net.consumer(door).unwrap().id(), whynot.id());
    assert!(net.conclusions().iter().all(|&end| net.consumer(end).is_none()));
}

#[test]
fn any_net_fires_the_cut_that_is_chosen_or_stays_as_it_was() {
    let (first, budget) = (any_net("<a * b, cut(!(1), ?(d(a^), d(b^)))>"), Budget::default());
    let (mut net, (cut, rule)) = (first.clone(), first.cuts(false).next().unwrap());
    let tensor = net.conclusions()[0].link;
    assert_eq!(net.try_fire(tensor, &budget), Err(FireError::NotACut(tensor)));
    assert_eq!(net.try_fire(cut, &budget.clone().with_size(9)), Err(Limit::Size(9).into()));
    assert_eq!(net.to_string(), first.to_string());
    let picture = Design::new(Notation::Unicode).draw_any_marking(&net, &[cut]).unwrap();
    assert!(String::from_utf8(picture.render(Format::Svg).unwrap()).unwrap().contains("marked"));

    let mut run = Run::new(first, &Options::default());
    assert_eq!((run.next_cut(), net.try_fire(cut, &budget)), (Some(cut), Ok(rule)));
    assert_eq!((run.step(), net.is_isomorphic(run.net(), &budget)), (Some(Rule::E), Ok(true)));
    while let Some((cut, _)) = net.cuts(false).last() {
        net.try_fire(cut, &budget).unwrap();
    }
    assert_eq!(net.to_string(), "⟨1 ⊗ 1⟩");
    assert_eq!(net.try_fire(cut, &budget), Err(FireError::NotACut(cut)));

    let mut waiting = any_net("<cut(p.1, 1)>");
    let cut = waiting.links().find(|link| link.kind() == Kind::Cut).unwrap().id();
    assert_eq!(waiting.cuts(true).count(), 0);
    assert_eq!(waiting.try_fire(cut, &budget), Err(FireError::NotACut(cut)));
}

#[test]
fn every_reader_takes_every_spelling() {
    let points = [
        r"y: [[] -o []] \vdash [[] -o []]",
        r"$y \colon [[\,]\multimap [\,]]\vdash \lbrack [] \lolli [] \rbrack$",
        "y: [[] ⊸ []] ⊢ [[] \\limp []]",
    ];
    for point in points {
        run(&["sem", "-e", "y", "--point", point]).expect(0, &["y: [[] ⊸ []] ⊢ [[] ⊸ []]"]);
    }
    run(&["sem", "-e", "y", "--point", r"y: [] \vdashx []"]).expect(2, &["expected `,` or `|-`"]);
    for sequent in
        [r"\lparen A \netpar B\rparen \vdash D where D := A ℘ B", "A | B |- D where D ≜ A | B"]
    {
        run(&["check", "-e", sequent]).expect(0, &["⊢ A⊥ ⊗ B⊥, D where D = A ⅋ B"]);
    }
    for name in ["y'", "α", "x_1", "x₁", "zero?", "foo_bar", "a1", "η"] {
        let term = format!("{name} {name}");
        let table =
            run(&["sem", "--names", "long", "-e", &term, "--up-to", "1", "--format", "latex"]).out;
        let point = table.split('$').nth(1).unwrap();
        run(&["sem", "--names", "long", "-e", &term, "--point", point])
            .expect(0, &[&format!("member        {name}:")]);
    }
    run(&["sem", "-e", "I", "--point", r"[\alpha\multimap\alpha]"]).expect(0, &["[α ⊸ α]"]);
    let par = r"\vdash A^\perp \mathbin{\rotatebox[origin=c]{180}{\&}}A";
    run(&["check", "-e", par]).expect(0, &["⊢ A⊥ ⅋ A"]);
    run(&["reduce", "-e", "λx:A∖B.x"]).expect(0, &["λx.x"]);
    let door = any_net(r"<?x, !(a, x \shortleftarrow d(a^))>");
    assert_eq!(door.to_string(), "⟨?x, !(a, x ← d(a⊥))⟩");
}

#[test]
fn latex_is_the_same_in_ascii() {
    let net = "<bot * (a^ | a), cut(1, bot)>";
    let questions: [&[&str]; 5] = [
        &["reduce", "--trace", "--width", "100pt", "--format", "latex", "-e", net],
        &["proof", "--format", "latex", "-e", net],
        &["reduce", "--format", "latex", "-e", "(λx.x) (y y)"],
        &["measure", "--format", "latex", "-e", "(λx.x) (λy.y)"],
        &["type", "--format", "latex", "-e", "(λx.x) y"],
    ];
    for question in questions {
        let in_ascii = run(&[question, &["--ascii"]].concat()).expect(0, &["$"]);
        assert_eq!(in_ascii.out, run(question).out);
    }
    run(&[questions[0], &["--ascii"]].concat()).expect(0, &[r"\langle \bot \otimes"]);
    let tikz = run(&["net", "--ascii", "--format", "tikz", "--labels", "types", "-e", net]);
    assert!(!tikz.expect(0, &[r"$\bot $"]).out.contains("mathit{bot}"));
    // A name is no symbol, however it is spelt.
    run(&["reduce", "--ascii", "--format", "latex", "-e", "bot"]).expect(0, &[r"\mathit{bot}"]);
}

#[test]
fn advice_is_a_value_beside_its_words() {
    let error = Reader::new(Names::Auto).read(r"\lambda x. \foo x").unwrap_err();
    assert_eq!(error.advice().collect::<Vec<_>>(), [Advice::Macros]);
    assert!(error.hint().unwrap().contains("with --macros FILE"));

    let (mut settings, budget) = (Settings::default(), Budget::default().with_steps(50));
    let source = Source::of_text("example", "(λf.(λx.f (x x)) (λx.f (x x))) g");
    let subjects = source.subjects(&mut settings.reader, Translation::ByValue, &budget, drop);
    let subject = &subjects.unwrap()[0];
    let question = Question::Reduce { subject, calculus: None, engine: Engine::Graph };
    let report = question.ask(&settings, &budget).report(Form::Text);
    let advice: Vec<_> =
        report.notes.iter().chain(&report.advice).flat_map(|it| it.advice()).collect();
    assert_eq!(advice, [Advice::MoreSteps, Advice::ByName]);
}

#[test]
fn the_old_paths_name_the_explorer() {
    let explorer: cbvnet::answers::Explorer = cbvnet::explorer::Explorer::default();
    let names: Vec<_> = explorer.scripts().map(|(name, _)| name).collect();
    for (name, text) in explorer.scripts() {
        let imported = text.split("\"./").skip(1).filter_map(|rest| rest.split('"').next());
        for module in imported {
            assert!(names.contains(&module), "{name} imports {module}");
            assert!(explorer.script().contains(module), "{module}");
        }
    }
}
