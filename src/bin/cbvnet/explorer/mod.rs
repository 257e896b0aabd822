//! The explorer: a page served on the loopback address, and the same page as one file.
//!
//! The server keeps no state. A request holds the source and every move made, the library replays
//! them, and the page shows the view that comes back.

mod answer;
mod page;
mod recording;
mod server;
mod workers;

pub use answer::Readers;
pub use page::Start;
pub use recording::Recording;
pub use server::Server;

#[test]
fn the_menu_has_every_example() {
    let page = page::live(&Start::default());
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/nets")).unwrap() {
        if let Some(name) = file.unwrap().file_name().to_str().unwrap().strip_suffix(".lam") {
            assert!(page.contains(&format!("[\"{name}\",")), "{name}");
        }
    }
}
