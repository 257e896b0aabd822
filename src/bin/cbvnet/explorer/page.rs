//! The page and its scripts. The static site is built from this file too.

use serde_json::{Value, json};

macro_rules! examples {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../../nets/", $name, ".lam")))),*]
    };
}

/// Names and sources, simplest first.
const EXAMPLES: &[(&str, &str)] = examples!(
    "shuffle" "identity" "sigma3" "copy" "overlap" "overlap-nested" "critical-pair" "counterexample"
    "balanced-size" "omega" "erasing" "premature-left" "premature-right" "church" "fixpoint"
);

/// What every page has.
pub const VIEWER_SCRIPT: &str = concat!(
    include_str!("page/dom.js"),
    include_str!("page/camera.js"),
    include_str!("page/motion.js"),
    include_str!("page/viewer.js"),
);

/// The file `page.js`.
pub fn live_script() -> String {
    [
        VIEWER_SCRIPT,
        include_str!("page/address.js"),
        include_str!("page/ask.js"),
        include_str!("page/live.js"),
    ]
    .concat()
}

/// What the live page shows when its URL holds no term.
#[derive(Default)]
pub struct Start {
    pub source: Option<String>,
    pub strong: bool,
    /// As in a link: empty for the default.
    pub translation: &'static str,
    pub names: &'static str,
    /// The script of a worker that answers in the place of a server.
    pub worker: Option<&'static str>,
}

pub fn live(Start { source, strong, translation, names, worker }: &Start) -> String {
    let source = source.as_deref().unwrap_or(EXAMPLES[0].1);
    let data = json!({
        "source": source,
        "strong": strong,
        "translation": translation,
        "names": names,
        "worker": worker,
        "examples": EXAMPLES,
    });
    html("live", &data, r#"<script src="page.js"></script>"#)
}

/// The page, with `data` for its script to read, and that script.
pub fn html(mode: &str, data: &Value, script: &str) -> String {
    // Inside a script element, only `<` could end the text early.
    let data = data.to_string().replace('<', "\\u003c");
    let scripts =
        format!("<script id=\"data\" type=\"application/json\">{data}</script>\n{script}");
    include_str!("page/page.html")
        .replace("/* style */", include_str!("page/page.css"))
        .replace("data-mode=\"\"", &format!("data-mode=\"{mode}\""))
        .replace("<!-- scripts -->", &scripts)
}
