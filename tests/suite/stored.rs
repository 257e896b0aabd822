//! Stored nets, good and bad.

use serde_json::{Value, json};

use crate::{piped, printed, read, run, stems, term};

#[test]
fn every_command_takes_a_stored_net() {
    for command in ["compare", "reduce", "graph", "type", "sem", "check"] {
        let [stored, source] = ["tests/cases/nets/identity-twice.json", "nets/identity.lam"]
            .map(|it| run(&[command, it, "--json"]));
        assert_eq!(stored.expect(0, &[]).json(), source.json(), "{command}");
    }
    let two = run(&["net", "--format", "json", "-e", "I I", "-e", "I"]).out;
    piped(&["equiv"], two).expect(0, &["equal"]);
    run(&["check", "nets/counterexample-normal.json"]).expect(0, &["x[x←y y]"]);
}

#[test]
fn a_stored_net_reads_back_in_any_encoding() {
    let stored = run(&["net", "--format", "json", "-e", "\\été. α' été"]).out.replace('\n', "\r\n");
    let utf16: Vec<u8> =
        format!("\u{FEFF}{stored}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{FEFF}{stored}").into_bytes(), utf16] {
        assert_eq!(piped(&["check", "--json"], bytes).json()["term"], "λété.α' été");
    }
}

/// Past a megabyte the text is read a piece at a time, and characters straddle the pieces.
#[test]
fn a_long_stored_net_reads_as_a_short_one_does() {
    let source = format!("λété.λcafé.{}café{}", "été (λà.".repeat(3000), ")".repeat(3000));
    let stored = piped(&["net", "--format", "json", "--names", "long"], source.clone()).out;
    assert!(stored.len() > 1 << 20);
    let reads = |bytes: Vec<u8>| {
        let ran = piped(&["check", "--json"], bytes).expect(0, &[]);
        assert!(printed(&ran.json()["term"]) == term(&source) && ran.out.contains("λété.λcafé."));
        ran.err
    };
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let version_last =
        stored.replacen(r#""version": 1,"#, "", 1).replacen("}]}", r#"}], "version": 1.0}"#, 1);
    for bytes in [
        stored.clone().into_bytes(),
        version_last.clone().into_bytes(),
        format!("\u{FEFF}\u{FEFF}{}\x1A", stored.replace(' ', "\u{A0}")).into_bytes(),
        utf16(&format!("\u{FEFF}{stored}"), u16::to_le_bytes),
        utf16(&stored, u16::to_be_bytes),
    ] {
        assert_eq!(reads(bytes), "");
    }
    assert!(reads(stored.chars().map(|c| c as u8).collect()).contains("Windows-1252"));

    assert_eq!(piped(&["check", "--json"], stored.repeat(2)).out.lines().count(), 2);
    piped(&["check"], version_last.replace("1.0}", "4}")).expect(2, &["version 4"]);
    piped(&["check"], &stored.as_bytes()[..stored.len() - 9]).expect(2, &["EOF", "line"]);
    piped(&["check"], [stored.as_bytes(), b"\xFF"].concat()).expect(2, &["stops being UTF-8"]);
    let broken = stored.replace(r#""id": 14000, "kind": ""#, r#""id": 14000, "kind": "x"#);
    piped(&["check"], broken).expect(2, &["link 14000", "unknown kind"]);
    let nameless = stored.replace(r#""id": 9000, "#, "");
    piped(&["check"], nameless).expect(2, &["in entry 9001 of `links`"]);
    piped(&["check", "--translation", "cbn"], stored).expect(2, &["holds a net by value"]);
}

#[test]
fn cyclic_structures_are_not_nets() {
    let cycles = [json!([2, 4, 20]), json!([2, 4, 7]), json!([13, 18, 20])];
    for (name, expected) in
        stems("tests/cases/nets", ".json").iter().filter(|it| it.starts_with("cyclic")).zip(cycles)
    {
        let path = format!("tests/cases/nets/{name}.json");
        let mut json = run(&["check", &path, "--json"]).expect(1, &[]).json();
        json["cycle"].as_array_mut().unwrap().sort_by_key(Value::as_i64);
        assert_eq!((&json["correct"], &json["cycle"]), (&json!(false), &expected));
        run(&["reduce", &path]).expect(2, &["not a net"]);
    }
}

/// The net of `(λx.x) (y y)`. By index its links are: 0 `?y`, 1 to 3 `ax`, 4 `⊗`, 5 `der`, 6 `⊗`,
/// 7 `der`, 8 `!` with id 19, 9 `?x`, 10 `ax`, 11 `⅋`, and 12 the cut.
fn sound() -> Value {
    serde_json::from_str(&read("tests/cases/nets/counterexample.json")).unwrap()
}

#[test]
fn each_kind_of_malformed_structure_is_refused_by_link() {
    let cases: Vec<(Vec<(&str, Value)>, &str)> = vec![
        (vec![("/links/5/premises", json!([99]))], "link 13 has premise wire 99, which dangles"),
        (vec![("/links/0/premises", json!([9]))], "link 13 concludes wire 14, which dangles"),
        (vec![("/links/0/premises", json!([9, 14, 9]))], "used twice"),
        (vec![("/links/2/conclusions", json!([3, 7]))], "link 5 concludes wire 3"),
        (vec![("/links/2/id", json!(2))], "link 2 is listed twice"),
        (vec![("/links/4/premises", json!([10]))], "link 11 has the wrong number of premises"),
        (vec![("/links/1/conclusions", json!([3]))], "link 2 has the wrong number of conclusions"),
        (vec![("/links/4/premises", json!([6, 10]))], "link 11 has wire 10 of type o"),
        (vec![("/links/4/kind", json!("plus"))], "link 11 cannot be read"),
        (vec![("/links/8/box", json!(19))], "link 19 is among boxes that are nested in a circle"),
        (vec![("/links/9/box", json!(2))], "link 21 is in box 2, but no bang"),
        (vec![("/links/10/box", json!(null))], "link 23 has a wire to link 21 that enters a box"),
        (vec![("/links/1/box", json!(19))], "link 2 has a wire to link 15 that leaves a box"),
        (vec![("/links/11/box", json!(null))], "link 19 is a bang whose premise"),
        (vec![("/links/0/premises", json!([9, 14, 22]))], "link 0 is a ? with a ?"),
        (
            vec![("/links/9/premises", json!([])), ("/links/11/premises", json!([24, 25]))],
            "link 26 is a par whose first premise",
        ),
        (
            vec![("/links/0/premises", json!([14])), ("/conclusions/0/wire", json!(9))],
            "link 8 concludes the variable y, but is not a ?",
        ),
        (
            vec![("/conclusions", json!([{"wire": 1, "name": "y"}]))],
            "link 2 has a dangling o wire, and the net has no output",
        ),
        (vec![("/conclusions/0/name", json!("a b"))], "link 0 has the name"),
        (vec![("/conclusions/0/name", json!("12"))], "link 0 has the name"),
        (vec![("/version", json!(2)), ("/links", json!("new"))], "version 2"),
    ];
    for (changes, message) in cases {
        let mut stored = sound();
        changes.into_iter().for_each(|(place, value)| *stored.pointer_mut(place).unwrap() = value);
        piped(&["check"], stored.to_string()).expect(2, &[message]);
    }
    let with = |links: Value, conclusions: Value| {
        piped(
            &["check"],
            json!({"version": 1, "links": links, "conclusions": conclusions}).to_string(),
        )
    };
    let ax = |id: i32| json!({"id": id, "kind": "ax", "premises": [], "conclusions": [10 * id, 10 * id + 1]});
    let whynot = |id: i32, premises: &[i32]| json!({"id": id, "kind": "whynot", "premises": premises, "conclusions": [id]});
    with(
        json!([ax(1), ax(2), whynot(3, &[10, 20])]),
        json!([{"wire": 3, "name": "x"}, {"wire": 11}, {"wire": 21}]),
    )
    .expect(2, &["link 2 gives a second output"]);
    with(
        json!([ax(1), whynot(3, &[10]), whynot(4, &[])]),
        json!([{"wire": 3, "name": "x"}, {"wire": 4, "name": "x"}, {"wire": 11}]),
    )
    .expect(2, &["link 4 is the second conclusion named x"]);
    let negative = with(
        json!([ax(-1), whynot(3, &[-10])]),
        json!([{"wire": 3, "name": "x", "more": []}, {"wire": -9}]),
    );
    negative.expect(0, &["reads back as x"]);
}

#[test]
fn broken_json_is_an_error_and_unknown_keys_are_not() {
    let text = sound().to_string();
    piped(&["check"], &text[..text.len() / 2]).expect(2, &["EOF", "line 1"]);
    piped(&["check"], "{\"version\": 1, \"links\": ".to_owned() + &"[".repeat(200_000))
        .expect(2, &["not a stored net"]);
    let nested =
        format!("{{\"more\": {}{}, {}", "[".repeat(200_000), "]".repeat(200_000), &text[1..]);
    assert_eq!(printed(&piped(&["check", "--json"], nested).json()["term"]), term("I (y y)"));
}

#[test]
fn integers_may_be_written_as_floats() {
    let with = |version: &str, id: &str, wire: &str| {
        let links = format!(
            r#"{{"id": {id}, "kind": "ax", "box": null, "premises": [], "conclusions": [1.0, 2e1]}},
            {{"id": 2.50e1, "kind": "whynot", "premises": [10E-1], "conclusions": [-3.0]}}"#
        );
        let conclusions = format!(r#"{{"wire": -3, "name": "x"}}, {{"wire": {wire}}}"#);
        let net = format!(
            r#"{{"version": {version}, "links": [{links}], "conclusions": [{conclusions}]}}"#
        );
        piped(&["check"], net)
    };
    with("1.0", "9007199254740993.0", "20.00").expect(0, &["reads back as x"]);
    with("1", "25", "20").expect(2, &["link 25 is listed twice"]);
    with("1", "1", "20.5").expect(2, &["20.5 is not an integer"]);
    with("1.5", "1", "20").expect(2, &["version 1.5"]);
}

#[test]
fn a_cut_against_an_axiom_is_removed_and_reported() {
    // The box is now the argument of `y`, and `y` is cut against the other application.
    let mut stored = sound();
    stored["links"][12]["premises"] = json!([10, 18]);
    stored["links"][4]["premises"] = json!([20, 6]);
    let json = piped(&["check", "--json"], stored.to_string()).expect(0, &[]).json();
    assert_eq!((printed(&json["term"]), &json["axiom_cuts"]), (term("y (y I)"), &json!(1)));
    let removed = ["the axiom rule has removed 1 cut"];
    piped(&["check"], stored.to_string()).expect(0, &removed);
    piped(&["reduce"], stored.to_string()).expect(0, &[]).noting(&removed);
}
