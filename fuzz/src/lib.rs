//! What the fuzz targets share: a small budget, and what must hold of any net that is read.

use cbvnet::answers::{Form, Question, Settings, Source, Stage, Status};
use cbvnet::logic::{Net, Run, Shared, Structure};
use cbvnet::{Budget, Options, Translation};

pub fn budget() -> Budget {
    Budget::default().with_steps(100).with_size(2000).with_work(1_000_000)
}

/// Large numerals are only slow.
pub fn has_a_large_numeral(text: &str) -> bool {
    text.as_bytes().windows(5).any(|it| it.iter().all(u8::is_ascii_digit))
}

/// Its text, its proof and the link of that give the same net again, and it can be reduced.
pub fn exercise(net: Net) {
    let unlimited = Budget::unlimited();
    let reread = net.to_string().parse::<Structure>().unwrap().check(&unlimited).unwrap().unwrap();
    assert!(reread.is_isomorphic(&net, &unlimited).unwrap());
    if let Ok(proof) = net.proof(&budget()) {
        assert!(proof.net().is_isomorphic(&net, &unlimited).unwrap());
        let link = proof.sequent().to_link();
        assert!(matches!(link.parse(), Ok(Shared::Sequent(_))), "{link}");
    }
    Run::new(net, &Options::new(budget()).with_strong(true)).finish();
}

/// Reads a source as the command does. Its first nets are checked, and their text reads back.
pub fn read_as_source(text: &str) {
    if has_a_large_numeral(text) {
        return;
    }
    let mut settings = Settings::default();
    let source = Source::of_text("fuzz", text).with_nets(2);
    let subjects = source.subjects(&mut settings.reader, Translation::ByValue, &budget(), drop);
    for subject in subjects.iter().flatten().take(3).filter(|it| it.translation().is_none()) {
        let verdict = Question::Check(subject).ask(&settings, &budget()).report(Form::Json);
        assert!(verdict.error.is_none(), "{verdict:?}");
        let proof = Question::Prove(subject).ask(&settings, &budget()).report(Form::Json);
        if proof.status == Status::Answer {
            cbvnet::logic::Proof::from_json(&proof.text).unwrap();
        }
        let print = Question::Print { subject, stage: Stage::After(0) };
        let printed = print.ask(&settings, &budget()).report(Form::Net);
        if printed.status == Status::Answer {
            printed.text.parse::<Structure>().unwrap();
        }
    }
}
