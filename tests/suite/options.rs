//! What `--help` says of each option, and what happens to one that does not fit the others.

use crate::run;

const ON_TERMS: [&str; 8] =
    ["compare", "reduce", "net", "check", "graph", "type", "sem", "measure"];

/// An option in a command's help: its heading, its long name, and all its words.
struct Entry {
    heading: String,
    name: String,
    text: String,
}

fn help(command: &str) -> Vec<Entry> {
    let (mut entries, mut heading) = (Vec::<Entry>::new(), "");
    let page = run(&[command, "-h"]).expect(0, &[]).out;
    for line in page.lines().skip_while(|line| *line != "Options:") {
        let words: Vec<&str> = line.split_whitespace().collect();
        match line.len() - line.trim_start().len() {
            0 if line.starts_with("Example") => break,
            0 => heading = line.trim_end_matches(':'),
            1..=6 => {
                let name = words[usize::from(words[0].ends_with(','))].into();
                entries.push(Entry { heading: heading.into(), name, text: words.join(" ") });
            }
            _ => entries.last_mut().unwrap().text += &format!(" {}", words.join(" ")),
        }
    }
    entries
}

#[test]
fn each_option_is_in_a_group_and_the_groups_keep_one_order() {
    let order =
        ["Options", "Input", "Reduction", "Semantics", "Server", "Pictures", "Output", "Limits"];
    for command in ON_TERMS.into_iter().chain(["equiv", "laws", "explore"]) {
        let entries = help(command);
        let rank = |entry: &Entry| order.iter().position(|it| *it == entry.heading).unwrap();
        assert!(entries.iter().map(rank).is_sorted(), "{command}");
        assert!(entries.iter().all(|it| (it.name == "--help") == (rank(it) == 0)), "{command}");
    }
}

#[test]
fn each_default_is_a_value_that_changes_nothing() {
    let without_default = [
        "-e",
        "--output",
        "--html",
        "--title",
        "--point",
        "--verify",
        "--after",
        "--steps",
        "--labels",
        "--macros",
        "--highlight",
    ];
    for command in ON_TERMS {
        for Entry { name, text, .. } in
            help(command).into_iter().filter(|it| it.text.contains(" <"))
        {
            let Some((_, default)) = text.split_once("[default: ") else {
                assert!(without_default.contains(&name.as_str()), "{command} {name}");
                continue;
            };
            let context: &[&str] = match (command, name.as_str()) {
                ("check", "--style" | "--background") | ("check" | "graph", "--width") => continue,
                (_, "--background") => &["--format", "svg"],
                ("compare", "--style") => &["--format", "svg"],
                ("net", "--width") => &["--steps", "4", "--style", "paper", "--format", "svg"],
                (_, "--width") => &["--format", "latex"],
                (_, "--seed") => &["--strategy", "random"],
                _ => &[],
            };
            let plain = [&[command, "-e", "2 I I"], context].concat();
            let value = default.split([']', ';', ',']).next().unwrap();
            let given = run(&[&plain[..], &[&name, value]].concat()).expect(0, &[]);
            assert_eq!(given.out, run(&plain).out, "{command} {name} {value}");
        }
    }
}

#[test]
fn an_option_that_does_not_fit_is_refused_with_the_reason() {
    for (words, message) in [
        ("reduce --json --fold", "--fold cannot be used with JSON: it has no definitions"),
        ("check --json --fold", "--fold cannot be used with JSON: it has no definitions"),
        ("net --format json --fold", "--fold cannot be used with JSON: it has no definitions"),
        ("reduce --json --format latex", "--format cannot be used with --json: each says"),
        ("compare --json --format svg", "--format cannot be used with --json: each says"),
        ("net --json --format svg", "--format cannot be used with --json: each says"),
        ("reduce --width 200", "--width needs LaTeX or a picture"),
        ("type --json --width 200", "--width needs LaTeX or a picture"),
        ("net --json --width 200", "--width needs LaTeX or a picture"),
        ("compare --style paper", "--style needs a picture: none"),
        ("net --positions --format svg", "--positions needs --format dot: every other"),
        ("net --steps 2 --normal", "--steps cannot be used with --normal: that takes all"),
        ("net --after 2 --labels generic", "--after cannot be used with --labels generic: that"),
        ("net --steps 2 --json", "--steps needs a picture: a stored or printed net"),
        ("net --small-steps", "--small-steps needs --after or --steps: it says"),
        ("reduce --calculus beta --engine graph", "--engine needs --calculus net: a term"),
        ("reduce --engine shared --trace", "--trace cannot be used with --engine shared: that"),
        ("type --flat", "--flat needs --json: text and LaTeX"),
        ("sem --principal --up-to 4", "--up-to cannot be used with --principal: `sem` lists"),
        ("sem --generic --point []", "--generic cannot be used with --point: `sem` lists"),
        ("sem --fold", "--fold needs --point: only that"),
        ("measure --full --json", "--full cannot be used with --json: JSON always"),
        ("measure --verify a.json", "-e cannot be used with --verify: a certificate"),
    ] {
        let words: Vec<&str> = words.split(' ').chain(["-e", "I I"]).collect();
        assert_eq!(run(&words).expect(2, &[message]).out, "");
    }
}

#[test]
fn an_option_with_no_effect_gets_a_note_and_the_run_goes_on() {
    for (words, unused) in [
        ("reduce -e I", "--seed 3"),
        ("compare -e I", "--seed 3"),
        ("laws --up-to 1", "--seed 3"),
        ("net -e I", "--strong"),
        ("net -e I", "--strategy sigma-first"),
        ("net -e I --labels generic", "--normal"),
        ("net -e I --json", "--title A"),
        ("reduce -e I --engine shared", "--strategy random"),
        ("check -e I", "--max-steps 5"),
        ("check nets/counterexample-normal.json", "--names letters"),
        ("type -e I --json", "--full"),
        ("sem -e I --up-to 3", "--full"),
        ("net -e I --normal", "--small-steps"),
    ] {
        let (words, unused): (Vec<_>, Vec<_>) =
            (words.split(' ').collect(), unused.split(' ').collect());
        let (plain, note) = (run(&words), format!("{} has no effect here: ", unused[0]));
        assert_eq!(plain.err, "");
        assert_eq!(run(&[words, unused].concat()).expect(0, &[]).noting(&[&note]).out, plain.out);
    }
    run(&["reduce", "-e", "I I", "--small-steps", "--format", "latex"]).expect(0, &["% Rules: "]);
}
