//! The page and its scripts.

use serde_json::{Value, json};

use super::{Explorer, examples};
use crate::{Names, Translation};

/// The files of `page/`, one after the other.
macro_rules! joined {
    ($($name:literal)*) => {
        concat!($(include_str!(concat!("page/", $name))),*)
    };
}

const STYLE: &str = joined!("page.css" "picture.css" "layout.css");
const VIEWER_SCRIPT: &str =
    joined!("dom.js" "glossary.js" "typeset.js" "camera.js" "shape.js" "motion.js" "viewer.js");
const LIVE_SCRIPT: &str = joined!(
    "address.js" "ask.js" "live.js" "stage.js" "editor.js" "sharing.js" "figures.js" "views.js"
    "tour.js" "main.js"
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
        let examples = examples::all();
        let data = json!({
            "source": self.source.as_deref().unwrap_or(&examples[0].source),
            "strong": self.strong,
            "translation": translation.map_or("", Translation::key),
            "names": names,
            "worker": self.worker,
            "examples": examples,
        });
        let page = include_str!("page/page.html")
            .replace("<!-- sheet -->", include_str!("page/sheet.html"))
            .replace("<!-- dialogs -->", include_str!("page/dialogs.html"));
        filled(&page, "live", &data, r#"<script src="page.js"></script>"#)
    }

    /// The script of the page.
    pub fn script(&self) -> String {
        [VIEWER_SCRIPT, LIVE_SCRIPT].concat()
    }
}

/// The page that steps through these `runs`, with its script inside.
pub fn recorded(runs: &Value) -> String {
    let script = format!("<script>\n{VIEWER_SCRIPT}{}</script>", joined!("recorded.js"));
    filled(include_str!("page/page.html"), "recorded", runs, &script)
}

/// A page, with `data` for its script to read, and that script.
fn filled(page: &str, mode: &str, data: &Value, script: &str) -> String {
    // Inside a script element, only `<` could end the text early.
    let data = data.to_string().replace('<', "\\u003c");
    let scripts =
        format!("<script id=\"data\" type=\"application/json\">{data}</script>\n{script}");
    page.replace("/* style */", STYLE)
        .replace("data-mode=\"\"", &format!("data-mode=\"{mode}\""))
        .replace("<!-- scripts -->", &scripts)
}
