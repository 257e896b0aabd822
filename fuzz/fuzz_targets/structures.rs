//! Structures as text, alone and among other statements.

#![no_main]

use cbvnet::logic::Structure;
use cbvnet_fuzz::{budget, exercise, read_as_source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let text = format!("<{text}");
    if let Ok(Ok(Ok(net))) = text.parse::<Structure>().map(|it| it.check(&budget())) {
        exercise(net);
    }
    read_as_source(&text);
});
