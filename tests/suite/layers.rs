//! The shape of the source: who may import whom, and who may name a flag.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use cbvnet::petgraph::algo::kosaraju_scc;
use cbvnet::petgraph::graph::DiGraph;

type Module = Vec<String>;

/// The code of each module of the library, without comments and tests.
fn modules(folder: &Path, module: Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [&module[..], &[name.to_owned()]].concat();
        if ["bin", "tests", "testing"].contains(&name) {
        } else if path.is_dir() {
            modules(&path, inner, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text
                .lines()
                .take_while(|line| !line.contains("#[test]") && !line.contains("mod tests {"));
            let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
            let key = if ["mod", "lib"].contains(&name) { module.clone() } else { inner };
            found.insert(key, code.join("\n"));
        }
    }
}

fn library() -> BTreeMap<Module, String> {
    let mut found = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new(), &mut found);
    found
}

/// The paths of the `use` items whose line starts so.
fn uses<'c>(code: &'c str, starts: &[&str]) -> Vec<Vec<&'c str>> {
    let mut paths = Vec::new();
    for start in starts {
        for (at, _) in code.match_indices(&format!("\n{start}use ")) {
            let item = code[at + start.len() + 5..].split(';').next().unwrap();
            let (stem, list) = item.split_once('{').unwrap_or(("", item));
            for last in list.split([',', '}']).map(str::trim).filter(|it| !it.is_empty()) {
                paths.push(
                    stem.split("::").chain(last.split("::")).filter(|it| !it.is_empty()).collect(),
                );
            }
        }
    }
    paths
}

/// The module that defines what a path names, through any re-export.
fn home(library: &BTreeMap<Module, String>, from: &Module, path: &[&str]) -> Module {
    let mut module = from.clone();
    for &part in path {
        let inner = [&module[..], &[part.to_owned()]].concat();
        match part {
            "crate" => module.clear(),
            "super" => _ = module.pop(),
            _ if library.contains_key(&inner) => module = inner,
            _ => {
                let host =
                    if module.is_empty() { vec!["released".to_owned()] } else { module.clone() };
                let exports = uses(&library[&host], &["pub ", "pub(crate) ", "pub(super) "]);
                let export = exports.iter().find(|export| export.last() == Some(&part));
                return export.map_or(module, |export| home(library, &host, export));
            }
        }
    }
    module
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let (library, mut imports, mut nodes) = (library(), DiGraph::<_, ()>::new(), BTreeMap::new());
    for (module, code) in &library {
        for path in uses(code, &[""]) {
            // An import counts between the two siblings that hold its ends.
            let home = home(&library, module, &path);
            let Some(depth) = module.iter().zip(&home).position(|(a, b)| a != b) else { continue };
            let [from, to] = [module, &home].map(|end| {
                *nodes
                    .entry(end[..=depth].join("::"))
                    .or_insert_with_key(|name| imports.add_node(name.clone()))
            });
            imports.add_edge(from, to, ());
        }
    }
    assert!(imports.edge_count() > 2000, "{}", imports.edge_count());
    for circle in kosaraju_scc(&imports) {
        assert!(
            circle.len() == 1,
            "{:?}",
            Vec::from_iter(circle.iter().map(|&node| &imports[node]))
        );
    }
}

#[test]
fn only_one_file_of_the_library_names_flags() {
    let names_one = |code: &String| {
        let is_flag =
            |(at, _): (usize, &str)| code[at + 3..].starts_with(|c: char| c.is_ascii_lowercase());
        code.contains("`cbvnet ")
            || [" --", "`--", "\"--"].iter().any(|it| code.match_indices(it).any(is_flag))
    };
    let naming: Vec<_> =
        library().into_iter().filter(|(_, code)| names_one(code)).map(|it| it.0).collect();
    assert_eq!(naming, [["advice", "flags"]]);
}
