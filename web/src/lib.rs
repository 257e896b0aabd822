//! The explorer's answers, for a worker in the browser.

#[path = "../../src/bin/cbvnet/explorer/answer/mod.rs"]
#[allow(dead_code, reason = "the server uses more of it")]
mod answer;

use wasm_bindgen::prelude::wasm_bindgen;

/// The content type and the body that the server would send for this request: the view of a state,
/// or with `format` its net.
#[wasm_bindgen]
pub fn answer(request: &str, format: Option<String>) -> Vec<String> {
    let (readers, is_abandoned) = Default::default();
    let answer = answer::answer(&readers, format.as_deref(), request.as_bytes(), &is_abandoned);
    vec![answer.content_type.into(), answer.body]
}
