//! Every reader, and then the check, the engines and the search for a proof.

#![no_main]

use cbvnet::logic::{self, Proof, Sequent, Shared, Structure};
use cbvnet::{Budget, Engine, Names, Net, Options, Outcome, Reader, Stored, Term, decode};
use cbvnet_fuzz::{budget, has_a_large_numeral};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((text, _)) = decode(bytes.to_vec()) else { return };
    any_nets(&text).into_iter().for_each(cbvnet_fuzz::exercise);
    if Stored::is_meant(&text) {
        let structures = Stored::read(&text).into_iter().flatten();
        structures.flat_map(|stored| stored.structure.check()).for_each(exercise);
    } else if !has_a_large_numeral(&text) {
        let names = [Names::Auto, Names::Long, Names::Letters, Names::FewerFree][bytes.len() % 4];
        let entries = Reader::new(names).with_prelude().read(&text).into_iter().flatten();
        entries.flat_map(|entry| Net::translate(&entry.term, &budget())).for_each(exercise);
    }
});

fn exercise(net: Net) {
    let reread: Term = net.read_back().to_string().parse().unwrap();
    assert!(Net::translate(&reread, &Budget::unlimited()).unwrap().is_isomorphic(&net));
    let [graph, shared] = [Engine::Graph, Engine::Shared]
        .map(|engine| net.clone().reduce(engine, &Options::new(budget())));
    if (graph.outcome, shared.outcome, shared.shared_boxes) == (Outcome::Normal, Outcome::Normal, 0)
    {
        assert_eq!(graph.steps, shared.steps);
        assert!(graph.net.unwrap().is_isomorphic(&shared.net.unwrap()));
    }
}

/// The nets that a text has as a structure, a stored net, a sequent, a document or a link.
fn any_nets(text: &str) -> Vec<logic::Net> {
    let structures = Structure::from_json(text).into_iter().flatten().chain(text.parse());
    let mut nets: Vec<_> = structures.flat_map(|it| it.check(&budget())).flatten().collect();
    let pairings = text.parse::<Sequent>().into_iter().flat_map(|it| it.nets(&budget()));
    nets.extend(pairings.flat_map(|pairings| pairings.nets));
    nets.extend(Proof::from_json(text).iter().flatten().map(Proof::net));
    if let Ok(Shared::Proof(proof)) = text.parse() {
        nets.push(proof.net());
    }
    nets
}
