//! The explorer: a page served on the loopback address, and the same page as one file.
//!
//! The server keeps no state. A request holds the source and every move made, the library replays
//! them, and the page shows the view that comes back.

mod examples;
mod recording;
mod replay;
mod server;
mod view;

pub use recording::Recording;
pub use replay::Readers;
pub use server::Server;

const VIEWER_SCRIPT: &str = include_str!("page/viewer.js");

/// The page, with `data` for its script to read, and that script.
fn html(mode: &str, data: &serde_json::Value, script: &str) -> String {
    // Inside a script element, only `<` could end the text early.
    let data = data.to_string().replace('<', "\\u003c");
    let scripts =
        format!("<script id=\"data\" type=\"application/json\">{data}</script>\n{script}");
    include_str!("page/page.html")
        .replace("/* style */", include_str!("page/page.css"))
        .replace("data-mode=\"\"", &format!("data-mode=\"{mode}\""))
        .replace("<!-- scripts -->", &scripts)
}
