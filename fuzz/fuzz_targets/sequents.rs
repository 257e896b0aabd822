//! Sequents, alone and among other statements.

#![no_main]

use cbvnet::logic::Sequent;
use cbvnet_fuzz::{budget, exercise, read_as_source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(sequent) = text.parse::<Sequent>() {
        let printed = sequent.to_string();
        assert_eq!(printed.parse::<Sequent>().unwrap().to_string(), printed);
        sequent.nets(&budget()).into_iter().flat_map(|it| it.nets).take(2).for_each(exercise);
    }
    read_as_source(text);
});
