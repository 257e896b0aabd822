//! Share links, and the documents in them, which no change to a packed link would reach.

#![no_main]

use cbvnet::logic::{Proof, Shared};
use cbvnet_fuzz::{exercise, read_as_source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(Shared::Proof(proof)) = text.parse() {
        exercise(proof.net());
    }
    Proof::from_json(text).iter().flatten().map(Proof::net).for_each(exercise);
    read_as_source(text);
    read_as_source(&format!("https://example.org/?s={text}"));
});
