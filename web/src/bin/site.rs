//! `site MODULE DIR` writes the static site around a compiled module.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use cbvnet::answers::Explorer;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else { bail!("usage: site MODULE DIR") };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).no_modules(true)?.remove_name_section(true).generate(folder)?;
    let mut explorer = Explorer::default();
    explorer.worker = Some("worker.js");
    let files = [
        ("index.html", explorer.page()),
        ("page.js", explorer.script()),
        ("worker.js", include_str!("../../worker.js").into()),
    ];
    for (name, content) in files {
        let path = folder.join(name);
        fs::write(&path, content).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
