//! The explorer's answers, for a worker in the browser.

use cbvnet::explorer::Explorer;
use wasm_bindgen::prelude::wasm_bindgen;

/// The content type and the body that the server would send for this request: the view of a state,
/// or with `format` its net.
#[wasm_bindgen]
pub fn answer(request: &str, format: Option<String>) -> Vec<String> {
    let reply =
        Explorer::default().answer(format.as_deref(), request.as_bytes(), &Default::default());
    vec![reply.content_type.into(), reply.body]
}
