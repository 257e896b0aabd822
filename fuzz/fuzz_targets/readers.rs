//! Both readers, told apart as the command does it, and then the check and both engines.

#![no_main]

use cbvnet::{Budget, Engine, Names, Net, Options, Outcome, Reader, Stored, Term, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((text, _)) = decode(bytes.to_vec()) else { return };
    if Stored::is_meant(&text) {
        let structures = Stored::read(&text).into_iter().flatten();
        structures.flat_map(|stored| stored.structure.check()).for_each(exercise);
    } else if !text.as_bytes().windows(5).any(|it| it.iter().all(u8::is_ascii_digit)) {
        // Large numerals are only slow.
        let names = [Names::Auto, Names::Long, Names::Letters, Names::FewerFree][bytes.len() % 4];
        let entries = Reader::new(names).with_prelude().read(&text).into_iter().flatten();
        entries.flat_map(|entry| Net::translate(&entry.term, &budget())).for_each(exercise);
    }
});

fn budget() -> Budget {
    Budget::default().with_steps(100).with_size(2000)
}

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
