//! Macros: in a preamble, and in the source that uses them.

#![no_main]

use cbvnet::{Names, Reader};
use cbvnet_fuzz::{has_a_large_numeral, read_as_source};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (preamble, source) = text.rsplit_once('\n').unwrap_or_default();
    let mut reader = Reader::new(Names::Auto);
    if reader.define_macros(preamble).is_ok() && !has_a_large_numeral(text) {
        let _ = reader.read(source);
    }
    read_as_source(text);
});
