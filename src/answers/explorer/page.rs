//! The page and its scripts.

use serde_json::{Value, json};

use super::Explorer;
use crate::{Names, Translation};

macro_rules! examples {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../nets/", $name, ".lam")))),*]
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

impl Explorer {
    /// The page, which loads its [`script`](Self::script) from `page.js`.
    pub fn page(&self) -> String {
        // As in a link, where the default is empty.
        let translation = Some(self.translation).filter(|&it| it != Translation::default());
        let names = match self.names {
            Names::Auto | Names::FewerFree | Names::BySigns => "",
            Names::Long => "long",
            Names::Letters => "letters",
        };
        let data = json!({
            "source": self.source.as_deref().unwrap_or(EXAMPLES[0].1),
            "strong": self.strong,
            "translation": translation.map_or("", Translation::key),
            "names": names,
            "worker": self.worker,
            "examples": EXAMPLES,
        });
        html("live", &data, r#"<script src="page.js"></script>"#)
    }

    /// The script of the page.
    pub fn script(&self) -> String {
        let live = [
            include_str!("page/address.js"),
            include_str!("page/ask.js"),
            include_str!("page/live.js"),
        ];
        VIEWER_SCRIPT.to_owned() + &live.concat()
    }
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

#[test]
fn the_menu_has_every_example() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/nets")).unwrap() {
        if let Some(name) = file.unwrap().file_name().to_str().unwrap().strip_suffix(".lam") {
            assert!(EXAMPLES.iter().any(|(listed, _)| *listed == name), "{name}");
        }
    }
}
