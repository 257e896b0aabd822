//! Damaged input may be refused, but must never cause a panic.

use cbvnet::answers::{Form, Question, Settings, Source};
use cbvnet::logic::Structure;
use cbvnet::{Budget, Engine, Names, Net, Options, Reader, Stored, Term, Translation, decode};
use fastrand::Rng;

use crate::{read, stems, table};

const TOKENS: [&str; 36] = [
    "$",
    "\\lambda ",
    "\\Delta",
    "\\,",
    "\\mathsf{",
    "}",
    "_",
    "^",
    "/",
    "?",
    "𝑥",
    "∆",
    "(",
    ")",
    "[",
    "]",
    "\\",
    "λ",
    ".",
    "<-",
    "=",
    ";",
    "\n",
    "\n ",
    " let ",
    " in ",
    "--",
    "(*",
    "'",
    "é",
    "\u{200B}",
    "2",
    "null",
    "\"",
    ",",
    "\0",
];

fn mutated(text: &str, rng: &mut Rng) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..rng.usize(1..3) {
        let Some(at) = rng.choice(0..bytes.len()) else { break };
        let end = (at + rng.usize(..4)).min(bytes.len() - 1).max(at);
        match rng.u8(..4) {
            0 => _ = bytes.splice(at..end, TOKENS[rng.usize(..TOKENS.len())].bytes()),
            1 => bytes[at] = rng.u8(..),
            // Two numbers of a stored net trade places, or two letters of a source.
            _ => {
                let kind =
                    if bytes[0] == b'{' { u8::is_ascii_digit } else { u8::is_ascii_alphabetic };
                let places: Vec<usize> = (0..bytes.len()).filter(|&at| kind(&bytes[at])).collect();
                let mut place = || rng.choice(&places).map_or(at, |place| *place);
                bytes.swap(place(), place());
            }
        }
    }
    bytes
}

fn budget() -> Budget {
    Budget::default().with_steps(50).with_size(5000)
}

fn exercise(net: &Net) {
    let reread: Term = net.read_back().to_string().parse().unwrap();
    assert!(crate::net(&reread).is_isomorphic(net));
    for engine in [Engine::Graph, Engine::Shared] {
        net.clone().reduce(engine, &Options::new(budget())).net.inspect(|it| _ = it.read_back());
    }
}

#[test]
fn mutated_sources_are_read_or_refused() {
    let sources: Vec<_> =
        stems("nets", ".lam").iter().map(|it| read(format!("nets/{it}.lam"))).collect();
    let code = |it: &String| {
        it.lines().filter(|line| !line.starts_with("--")).collect::<Vec<_>>().join("\n")
    };
    let (sources, mut rng, mut verdicts) =
        (sources.iter().map(code).collect::<Vec<_>>(), Rng::with_seed(1), [0, 0]);
    for _ in 0..5000 {
        let names = [Names::Auto, Names::Long, Names::Letters][rng.usize(..3)];
        let bytes = mutated(&sources[rng.usize(..sources.len())], &mut rng);
        let entries =
            decode(bytes).and_then(|(text, _)| Reader::new(names).with_prelude().read(&text));
        verdicts[usize::from(entries.is_ok())] += 1;
        entries
            .iter()
            .flatten()
            .flat_map(|it| Net::translate(&it.term, &budget()))
            .for_each(|net| exercise(&net));
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn mutated_stored_nets_are_read_or_refused() {
    let texts: Vec<_> = stems("tests/cases/nets", ".json")
        .iter()
        .map(|it| read(format!("tests/cases/nets/{it}.json")))
        .collect();
    let (mut rng, mut verdicts) = (Rng::with_seed(2), [0, 0, 0]);
    for _ in 0..10_000 {
        let text =
            decode(mutated(&texts[rng.usize(..texts.len())], &mut rng)).unwrap_or_default().0;
        match Stored::read(&text).ok().and_then(|mut it| it.pop()).map(|it| it.structure.check()) {
            None => verdicts[0] += 1,
            Some(Err(_)) => verdicts[1] += 1,
            Some(Ok(net)) => {
                exercise(&net);
                verdicts[2] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn mutated_structures_sequents_and_proofs_are_read_or_refused() {
    let first_column =
        |name| table::<1>(&format!("tests/cases/{name}.tsv")).into_iter().map(|[text]| text);
    let mut texts: Vec<String> =
        first_column("structures").chain(first_column("sequents")).collect();
    for text in texts.clone().iter().take(40) {
        let Ok(Ok(Ok(net))) = text.parse::<Structure>().map(|it| it.check(&budget())) else {
            continue;
        };
        let proof = net.proof(&budget()).unwrap();
        texts.extend([net.to_json(), proof.to_json()].into_iter().chain(proof.to_link()));
    }
    let (mut rng, mut verdicts, mut settings) = (Rng::with_seed(3), [0, 0], Settings::default());
    for _ in 0..5000 {
        let bytes = mutated(&texts[rng.usize(..texts.len())], &mut rng);
        let source = Source::of_bytes("a mutant", &bytes[..], None).unwrap();
        let small = || budget().with_work(100_000);
        let subjects =
            source.subjects(&mut settings.reader.clone(), Translation::ByValue, &small(), drop);
        verdicts[usize::from(subjects.is_ok())] += 1;
        settings.strong = rng.bool();
        for subject in subjects.iter().flatten() {
            let reduce = Question::Reduce { subject, calculus: None, engine: Engine::Auto };
            for question in [Question::Check(subject), Question::Prove(subject), reduce] {
                let error = question.ask(&settings, &small()).report(Form::Json).error;
                assert!(error.is_none_or(|error| error.message.contains("is not a net")));
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}
