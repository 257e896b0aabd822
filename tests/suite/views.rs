//! What the explorer answers beside the net of a term. It must agree with the command.

use cbvnet::answers::Explorer;
use serde_json::{Value, json};

use crate::run;

const SHUFFLE: &str = "(λy.λx.x) (z z) w";
const DUPLICATION: &str = "<cut(!(1), ?(d(a^), d(b^))), a * b>";

fn export(format: &str, state: &Value) -> String {
    Explorer::default().answer(Some(format), state.to_string().as_bytes(), &Default::default()).body
}

fn view(state: &Value) -> Value {
    let reply = Explorer::default().answer(None, state.to_string().as_bytes(), &Default::default());
    serde_json::from_str(&reply.body).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn term_of(view: &Value) -> String {
    list(&view["term"]["pieces"]).iter().map(|piece| piece[0].as_str().unwrap()).collect()
}

#[test]
fn each_view_exports_what_its_command_writes() {
    for (name, source, format, command) in [
        ("comparison", SHUFFLE, "latex", "compare --format latex"),
        ("comparison", SHUFFLE, "json", "compare --json"),
        ("comparison", SHUFFLE, "tikz", "compare --format tikz"),
        ("graph", SHUFFLE, "dot", "graph"),
        ("graph", DUPLICATION, "json", "graph --json"),
        ("derivation", "Δ I", "latex", "type --format latex"),
        ("points", "y y", "json", "sem --json"),
        ("measure", "2 I I", "json", "measure --json"),
        ("equivalence", "K a", "json", "equiv --json -e I"),
        ("proof", "λf.λx.f x", "latex", "proof --format latex"),
        ("proof", DUPLICATION, "link", "proof --format link"),
        ("", DUPLICATION, "json", "net --format json"),
        ("", SHUFFLE, "text", "net --format text"),
    ] {
        let mut arguments: Vec<&str> = command.split(' ').collect();
        arguments.splice(1..1, ["-e", source]);
        let state = json!({"source": source, "view": name, "size": 4, "other": "I"});
        assert_eq!(export(format, &state), run(&arguments).out, "{command}");
    }
    let slides = json!({"source": SHUFFLE, "view": "comparison", "extent": "slides"});
    assert_eq!(export("tikz", &slides), run(&["compare", "-e", SHUFFLE, "--slides"]).out);
    let paper = json!({"source": SHUFFLE, "view": "comparison", "paper": true});
    let diagram = run(&["compare", "-e", SHUFFLE, "--style", "paper", "--format", "svg"]);
    assert_eq!(export("svg", &paper), diagram.out);
}

#[test]
fn the_run_so_far_has_a_picture_for_each_state() {
    for (source, small, states) in [(SHUFFLE, false, 2), (SHUFFLE, true, 4), (DUPLICATION, true, 4)]
    {
        let mut state = json!({"source": source, "small": small, "extent": "slides"});
        state["moves"] = json!([view(&state)["next"]]);
        assert_eq!(export("svg", &state).matches(r#"class="slide""#).count(), states, "{state}");
    }
}

#[test]
fn the_moves_of_each_node_of_the_graph_lead_to_it() {
    let overlap = "Δ I ((λy.y') (x I))";
    for (source, of_net, translation, calculus) in [
        (overlap, false, "cbv", "shuffling"),
        (overlap, true, "cbv", "net"),
        (overlap, false, "cbn", "beta"),
        (DUPLICATION, true, "cbv", "net"),
    ] {
        let mut state = json!({"source": source, "view": "graph", "of_net": of_net, "translation": translation, "format": 3});
        let ways = view(&state)["graph"]["moves"].take();
        let arguments = ["graph", "--json", "-e", source, "--calculus", calculus];
        let graph = run(&[&arguments[..], &["--translation", translation]].concat()).json();
        assert_eq!(list(&ways).len(), list(&graph["nodes"]).len(), "{state}");
        for (node, moves) in list(&ways).iter().enumerate() {
            state["moves"] = moves.clone();
            assert_eq!(view(&state)["graph"]["current"], node, "{state}");
        }
    }
}

#[test]
fn stepping_and_jumping_end_where_the_command_does() {
    for (strategy, translation) in [
        ("beta-first", "cbv"),
        ("sigma-first", "cbv"),
        ("random", "cbn"),
        ("call-by-value", "cbv"),
        ("right-to-left", "cbv"),
        ("call-by-name", "cbn"),
        ("head", "cbn"),
        ("normal", "cbn"),
        ("applicative", "cbn"),
    ] {
        let source = "(λf.λx.f (I x) (f I)) (K g)";
        let mut state = json!({"source": source, "strategy": strategy, "translation": translation, "moves": [], "format": 3});
        let mut shown = view(&state);
        let mut jump = state.clone();
        jump["moves"] = json!([shown["end"]]);
        while !shown["next"].is_null() {
            state["moves"].as_array_mut().unwrap().push(shown["next"].take());
            shown = view(&state);
        }
        let arguments = ["reduce", "--json", "-e", source, "--strategy", strategy];
        let end = run(&[&arguments[..], &["--translation", translation]].concat()).json();
        let counts = |view: &Value| list(&view["history"]).last().unwrap()["counts"].clone();
        let jumped = view(&jump);
        assert_eq!(
            [term_of(&shown), term_of(&jumped)],
            [end["term"].as_str().unwrap(); 2],
            "{strategy}"
        );
        assert_eq!(counts(&shown), counts(&jumped), "{strategy}");
    }
}

#[test]
fn an_end_that_is_too_large_for_the_page_is_still_named() {
    let shown = view(&json!({"source": "2 2 2 2", "strong": true, "moves": ["end@strong"]}));
    assert!(
        shown["error"]["message"].as_str().unwrap().contains("too large"),
        "{}",
        shown["error"]
    );
    assert!(shown["ending"].to_string().contains("the numeral 65536"));
    assert_eq!(list(&shown["history"]).len(), 1);
}

#[test]
fn the_pairings_that_are_called_nets_are_those_of_the_sequent() {
    let verdict = |source: &str, pairs: &[usize]| {
        view(&json!({"source": source, "view": "pairing", "pairs": pairs}))["pairing"]["verdict"]
            .take()
    };
    // The atoms are 0, 2 and 5, and their duals 1, 3 and 4.
    let source = "A -o A, A -o A |- A -o A";
    let orders = [[1, 3, 4], [1, 4, 3], [3, 1, 4], [3, 4, 1], [4, 1, 3], [4, 3, 1]];
    let nets = orders.iter().filter(|&&[a, b, c]| verdict(source, &[0, a, 2, b, 5, c]) == "net");
    assert_eq!(nets.count(), run(&["check", "--json", "-e", source]).out.lines().count());
    assert_eq!(verdict("A | B |- A * B", &[0, 2, 1, 3]), "cycle");
    assert_eq!(verdict("A * B |- A | B", &[0, 2, 1, 3]), "mix");
    assert_eq!(verdict("A * A |- A", &[]), "open");
    assert_eq!(verdict("A * A |- A", &[0, 2]), "unbalanced");
    assert_eq!(verdict("A |- A", &[0, 0, 7, 1, 0]), "open");
}

#[test]
fn no_message_names_a_flag_or_a_command() {
    const Y: &str = "(λf.(λx.f (x x)) (λx.f (x x))) g";
    for (source, name, words) in [
        ("(λxy.yx)(zz)I", "", "“xy: one name” reads it"),
        ("$\\foo x$", "", "under LaTeX macros"),
        ("a -> b", "", "the Comparison view"),
        ("x : A |- f x : A", "", "the Proof view"),
        (r#"{"substitution": 1}"#, "", "error"),
        (r#"{"input": "a"}"#, "", "the JSON of an answer"),
        ("2 2", "comparison", "Strong goes on"),
        (Y, "derivation", "choose By name"),
        (Y, "points", "0 points of size at most 2\""),
        ("(λs.s s I) (λs.λn.s s (λu.n))", "points", "may or may not exist"),
        ("(λx.I x) I", "measure", "strong reduction gives"),
        ("2 2 3 I I", "derivation", "the export in LaTeX has them"),
        ("<a, a^>", "measure", "needs a term"),
    ] {
        let answer = view(&json!({"source": source, "view": name, "size": 2})).to_string();
        assert!(answer.contains(words), "{source}: {answer}");
        assert!(!answer.contains("--") && !answer.contains("`cbvnet"), "{source}: {answer}");
    }
}

#[test]
fn the_proof_is_that_of_the_net_which_keeps_an_erased_variable() {
    let state =
        json!({"source": "(λy.w) z", "view": "proof", "translation": "cbn", "moves": ["beta@0"]});
    let sequent = view(&state)["blocks"][1]["value"][0].take();
    assert_eq!(sequent.as_str().unwrap().split(", ").count(), 3, "{sequent}");
}

#[test]
fn an_erased_variable_is_kept_and_changes_the_name_of_no_move() {
    for end in ["end", "end@call-by-value"] {
        // Both end alike, but the first has erased `z`. The jump starts after that.
        let names = ["(λx.I (λf.Δ (λg.I (f g)))) z", "(λx.I (λf.Δ (λg.I (f g)))) I"].map(|source| {
            let mut state = json!({"source": source, "format": 3, "moves": ["beta_v@0", end], "strong": true});
            let (mut names, mut shown) = (Vec::new(), view(&state));
            while !shown["next"].is_null() {
                names.push(shown["next"].clone());
                state["moves"].as_array_mut().unwrap().push(shown["next"].take());
                shown = view(&state);
            }
            (names, shown["size"].as_u64().unwrap())
        });
        assert!(names[0].0.len() > 4, "{names:?}");
        assert_eq!((&names[0].0, names[0].1), (&names[1].0, names[1].1 + 1));
    }
}

#[test]
fn a_run_that_skips_pictures_makes_the_same_moves() {
    for (source, moves) in [("3 3 I a", 90), ("Ω", 2)] {
        let ahead = view(&json!({"source": source, "ahead": 400}));
        assert_eq!(list(&ahead["moves"]).len(), moves);
        let mut state =
            json!({"source": source, "format": 3, "moves": list(&ahead["moves"])[..moves - 1]});
        assert_eq!(view(&state)["next"], ahead["moves"][moves - 1]);
        state["moves"] = ahead["moves"].clone();
        assert_eq!(term_of(&view(&state)), term_of(&ahead));
    }
}

#[test]
fn each_rule_of_a_proof_has_a_link_of_its_kind() {
    for source in [DUPLICATION, "!(A -o B), !A, !C |- !B", "(λf.f (f a)) (λx.x)"] {
        let svg = view(&json!({"source": source}))["svg"].take();
        let proof = view(&json!({"source": source, "view": "proof"}));
        let tree = list(&proof["blocks"]).iter().find(|block| block["kind"] == "tree").unwrap();
        for inference in list(&tree["inferences"]) {
            let kind = match inference["rule"].as_str().unwrap() {
                "ax" => "axiom",
                "⊗" => "tensor",
                "⅋" => "par",
                "!" => "bang",
                "?d" => "der",
                "?c" | "?w" => "whynot",
                "1" => "folded",
                other => other,
            };
            let link = format!(r#"data-link="{}""#, inference["link"]);
            let is_it = |line: &str| line.contains(&format!(" {kind}")) && line.contains(&link);
            assert!(svg.as_str().unwrap().lines().any(is_it), "{source}: {inference}");
        }
    }
}

#[test]
fn the_term_at_the_caret_is_shown() {
    let source = "id = λx.x\nid a; id b -- two\nA * A |- A * A\n<a, a^>\n";
    for (before, index) in
        [("id = λ", 1), ("id a", 0), ("id b -- t", 1), ("A * A |", 2), ("a^>", 4)]
    {
        let caret = source.find(before).unwrap() + before.len();
        assert_eq!(
            view(&json!({"source": source, "index": 1, "caret": caret}))["index"],
            index,
            "{before}"
        );
    }
}

#[test]
fn a_term_that_was_written_out_is_not_folded() {
    for (source, shown) in [
        ("λf.λx.f (f x)", "λf.λx.f (f x)"),
        ("12 (λf.λx.f (f x))", "12 (λf.λx.f (f x))"),
        ("two = λf.λx.f (f x)\nmain = two 3", "two 3"),
        ("Omega", "Omega"),
        ("K (λx.x) (I w)", "K (λx.x) ((λx.x) w)"),
    ] {
        assert_eq!(term_of(&view(&json!({"source": source, "fold": true}))), shown);
    }
}

#[test]
fn a_file_to_send_by_mail_is_under_ten_megabytes_and_says_where_it_is_cut() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.html");
    let ran =
        run(&["compare", "--strategy", "normal", "-e", "3 3", "--html", path.to_str().unwrap()]);
    assert!(ran.err.contains("note: the page h"), "{}", ran.err);
    let page = std::fs::read_to_string(path).unwrap();
    assert!(page.len() < 10_000_000 && page.contains("on this page"));
}

#[test]
fn the_parts_that_are_put_in_can_be_measured() {
    for translation in ["cbv", "cbn"] {
        let parts =
            |source| export("normal-parts", &json!({"source": source, "translation": translation}));
        let source = parts("(λx.I x) (I (λy.K y I))");
        let measure =
            view(&json!({"source": source, "translation": translation, "view": "measure"}));
        assert!(measure["error"].is_null(), "{source}: {measure}");
        assert!(parts("K I (λx.Ω)").contains("has no normal form"));
    }
}
