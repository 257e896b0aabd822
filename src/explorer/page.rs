//! The page and its scripts.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::{Explorer, examples};
use crate::{Names, Translation};

const STYLE: &str = concat!(
    include_str!("page/page.css"),
    include_str!("page/picture.css"),
    include_str!("page/layout.css")
);

/// The name of an ES module in `page/`, and its text.
type Module = (&'static str, &'static str);

macro_rules! modules {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("page/", $name)))),*]
    };
}

const VIEWER: &[Module] =
    modules!("camera.js" "dom.js" "glossary.js" "motion.js" "shape.js" "typeset.js" "viewer.js");
const LIVE: &[Module] = modules!(
    "address.js" "advice.js" "ask.js" "editor.js" "graph.js" "live.js" "main.js" "options.js"
    "pairing.js" "sharing.js" "sides.js" "stage.js" "tour.js" "trail.js" "views.js"
);

impl Explorer {
    /// The page, which loads `page.js`. Serve its [`scripts`](Self::scripts) beside it.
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

    /// The files that the page loads, each by its name: `page.js`, and the ES modules.
    pub fn scripts(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        [("page.js", "import(\"./main.js\");\n")].iter().chain(VIEWER).chain(LIVE).copied()
    }

    /// A `page.js` that holds the modules, for a server that has no other script.
    pub fn script(&self) -> String {
        holding(LIVE, "main.js")
    }
}

/// A script that runs `first`, and has each module as a `data:` URL. Such a URL has no folder, so
/// an import map finds them by their bare names.
fn holding(modules: &[Module], first: &str) -> String {
    let url = |&(name, text): &Module| {
        let text = STANDARD.encode(text.replace(" from \"./", " from \""));
        (name, format!("data:text/javascript;charset=utf-8;base64,{text}"))
    };
    let map = json!({"imports": VIEWER.iter().chain(modules).map(url).collect::<Value>()});
    let element = json!({"type": "importmap", "textContent": map.to_string()});
    format!(
        "document.head.append(Object.assign(document.createElement(\"script\"), {element}));\n\
         import(\"{first}\");\n"
    )
}

/// The page that steps through these `runs`, with its script inside.
pub fn recorded(runs: &Value) -> String {
    let script = format!("<script>\n{}</script>", holding(modules!("recorded.js"), "recorded.js"));
    filled(include_str!("page/page.html"), "recorded", runs, &script)
}

/// The bytes that some data take in a page.
pub fn bytes_of(data: &impl serde::Serialize) -> usize {
    embedded(data).len()
}

/// Inside a script element, only `<` could end the text early.
fn embedded(data: &impl serde::Serialize) -> String {
    serde_json::to_string(data).expect("its keys are text").replace('<', "\\u003c")
}

/// A page, with `data` for its script to read, and that script.
fn filled(page: &str, mode: &str, data: &Value, script: &str) -> String {
    let data = embedded(data);
    let scripts =
        format!("<script id=\"data\" type=\"application/json\">{data}</script>\n{script}");
    page.replace("/* style */", STYLE)
        .replace("data-mode=\"\"", &format!("data-mode=\"{mode}\""))
        .replace("<!-- scripts -->", &scripts)
}
