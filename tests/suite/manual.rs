//! The manual says what is so. `CBVNET_UPDATE=1 cargo test manual` writes in the present output.

use std::path::Path;

use crate::{read, root, run, stems};

fn pages() -> Vec<String> {
    stems("docs", ".md")
        .iter()
        .map(|it| format!("docs/{it}.md"))
        .chain(["README.md".into(), "CONTRIBUTING.md".into()])
        .collect()
}

/// The words of a command line that quotes with `'` alone.
fn words(line: &str) -> Vec<&str> {
    line.split('\'')
        .enumerate()
        .flat_map(
            |(at, part)| if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

/// In each `console` block, a line `$ cbvnet …` is followed by all that it prints.
#[test]
fn the_manual_shows_real_output() {
    let (folder, mut commands) = (tempfile::tempdir().unwrap(), 0);
    for page in pages() {
        let (text, mut fresh, mut in_console) = (read(&page), String::new(), false);
        for line in text.lines() {
            in_console = line == "```console" || in_console && line != "```";
            if let Some(command) = line.strip_prefix("$ cbvnet ").filter(|_| in_console) {
                let mut arguments: Vec<String> =
                    words(command).into_iter().map(str::to_owned).collect();
                if let Some(at) = arguments.iter().position(|it| it == "-o" || it == "--html") {
                    arguments[at + 1] =
                        folder.path().join(&arguments[at + 1]).display().to_string();
                }
                let ran = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>());
                let scratch = format!("{}{}", folder.path().display(), std::path::MAIN_SEPARATOR);
                fresh += &format!("{line}\n{}{}", ran.out, ran.err.replace(&scratch, ""));
                commands += 1;
            } else if !in_console || line == "```console" {
                fresh += &format!("{line}\n");
            }
        }
        if std::env::var_os("CBVNET_UPDATE").is_some() {
            std::fs::write(root().join(&page), &fresh).unwrap();
        }
        assert_eq!(read(&page), fresh, "{page} is stale: run `CBVNET_UPDATE=1 cargo test manual`");
    }
    assert!(commands >= 20);
}

#[test]
fn each_kind_of_input_in_the_help_is_taken() {
    for (command, kinds) in [
        ("compare", 3),
        ("measure", 3),
        ("equiv", 6),
        ("reduce", 7),
        ("net", 7),
        ("check", 7),
        ("graph", 7),
        ("proof", 7),
        ("type", 7),
        ("sem", 7),
    ] {
        let help = run(&[command, "--help"]).expect(0, &[]).out;
        let (_, inputs) = help.split_once("Each kind of input:\n").unwrap();
        assert_eq!(inputs.lines().count(), kinds, "{inputs}");
        for line in inputs.lines() {
            let ran = run(&words(line.split_once(" cbvnet ").unwrap().1));
            assert!(ran.code == 0 && !ran.out.is_empty(), "{line}: {}", ran.err);
        }
    }
}

/// The name that a link gives a heading after its `#`.
fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -".contains(c));
    kept.collect::<String>().trim().replace(' ', "-").to_lowercase()
}

#[test]
fn links_in_the_manual_lead_somewhere() {
    for page in pages() {
        let text = read(&page);
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => root().join(&page),
                _ => root().join(Path::new(&page).parent().unwrap()).join(file),
            };
            let is_heading = |line: &str| line.starts_with('#') && anchor(line) == section;
            let is_there =
                target.exists() && (section.is_empty() || read(&target).lines().any(is_heading));
            assert!(is_there, "{page} links to {link}");
        }
    }
}
