//! `site MODULE DIR` writes the static site around a compiled module.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use cbvnet::explorer::Explorer;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else { bail!("usage: site MODULE DIR") };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).no_modules(true)?.remove_name_section(true).generate(folder)?;
    let mut explorer = Explorer::default();
    explorer.worker = Some("worker.js");
    let files =
        [("index.html", explorer.page()), ("worker.js", include_str!("../../worker.js").into())];
    let scripts = explorer.scripts().map(|(name, text)| (name, text.into()));
    for (name, content) in files.into_iter().chain(scripts) {
        let path = folder.join(name);
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
