//! What a release wrote still means the same. Each folder of `tests/cases/released` was made with
//! the commit that it is named after, and is never made again.

use cbvnet::answers::Explorer;
use cbvnet::logic::Structure;
use cbvnet::{AnyStored, Notation, Stored};
use serde_json::{Value, json};

fn records(file: &str) -> Vec<Value> {
    let read = |release| {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/released");
        std::fs::read_to_string(format!("{folder}/{release}/{file}.jsonl")).unwrap()
    };
    let lines = ["f2050fd", "11bb5bf", "e3f4f0e"].map(read).concat();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().unwrap().iter()
}

/// A link names its cuts by their slots, so this also pins the order in which links are made.
#[test]
fn explorer_links_open_the_same_state() {
    let explorer = Explorer::default();
    for record in records("links") {
        let answer =
            explorer.answer(None, record["link"].to_string().as_bytes(), &Default::default());
        let mut view: Value = serde_json::from_str(&answer.body).unwrap();
        // Here the release lost the `?` of the erased `z`.
        if record["link"]["moves"] == json!(["c22", "end@strong"]) {
            view["size"] = (view["size"].as_u64().unwrap() - 1).into();
        }
        assert!(view["error"].is_null(), "{record}: {view}");
        let term: String =
            list(&view["term"]["pieces"]).map(|piece| piece[0].as_str().unwrap()).collect();
        let cuts: Value = list(&view["cuts"]).map(|cut| cut["move"].clone()).collect();
        assert_eq!(
            [&term.into(), &view["size"], &cuts, &view["frames"]],
            ["term", "size", "cuts", "frames"].map(|key| &record[key]),
            "{record}"
        );
    }
}

#[test]
fn stored_nets_read_back_to_the_same_term() {
    for record in records("nets").into_iter().filter(|record| record["term"].is_string()) {
        let text = record["stored"].as_str().unwrap();
        let net = AnyStored::read(text).unwrap().remove(0).net.unwrap();
        assert_eq!(record["term"], net.read_back().to_string());
        if net.by_value().is_some() {
            let structure = Stored::read(text).unwrap().remove(0).structure;
            assert_eq!(record["term"], structure.check().unwrap().read_back().to_string());
        }
    }
}

#[test]
fn stored_nets_of_version_3_read_back_to_the_same_net_and_sequent() {
    let records = records("nets").into_iter().filter(|record| record["net"].is_string());
    let mut count = 0;
    for record in records {
        let structure = Structure::from_json(record["stored"].as_str().unwrap()).unwrap().remove(0);
        let net = structure.check(&Default::default()).unwrap().unwrap();
        assert_eq!(record["net"], net.print(Notation::Ascii));
        assert_eq!(record["sequent"], net.sequent().print(Notation::Ascii));
        count += 1;
    }
    assert_eq!(count, 34);
}

#[cfg(feature = "cli")]
mod command {
    use super::{Notation, Structure, Value, list, records};

    fn run(record: &Value) -> std::process::Output {
        let arguments = list(&record["arguments"]).map(|word| word.as_str().unwrap());
        std::process::Command::new(env!("CARGO_BIN_EXE_cbvnet")).args(arguments).output().unwrap()
    }

    /// Keys may be added, but none may go or change.
    fn keeps(new: &Value, old: &Value) -> bool {
        match (new, old) {
            (Value::Object(new), Value::Object(old)) => {
                old.iter().all(|(key, old)| new.get(key).is_some_and(|new| keeps(new, old)))
            }
            (Value::Array(new), Value::Array(old)) => {
                new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
            }
            (Value::String(new), Value::String(old)) if old.starts_with('⟨') => {
                // A trace had its nets in Unicode, beside a last net in ASCII.
                let net = old.parse::<Structure>().unwrap().check(&Default::default());
                *new == net.unwrap().unwrap().print(Notation::Ascii)
            }
            _ => new == old,
        }
    }

    #[test]
    fn json_answers_keep_their_keys_and_values() {
        for record in records("answers") {
            let ran = run(&record);
            let answer = serde_json::from_slice(&ran.stdout).unwrap();
            assert!(keeps(&answer, &record["answer"]), "{answer} for {record}");
            assert_eq!(record["code"], ran.status.code().unwrap(), "{record}");
        }
    }

    #[test]
    fn certificates_are_still_confirmed() {
        let answers = records("answers").into_iter().map(|mut record| record["answer"].take());
        let certificates: Vec<Value> = answers.filter(|it| it["status"] == "measured").collect();
        let by_name = certificates.iter().filter(|it| it["translation"] == "cbn").count();
        assert!(by_name >= 5 && certificates.len() - by_name >= 5);
        for json in certificates {
            let text = json.to_string();
            let certificate = cbvnet::Certificate::read(&text).unwrap().remove(0);
            assert_eq!(json["total"], certificate.verify(&Default::default()).unwrap().total);
        }
    }

    #[test]
    fn nets_are_stored_as_they_were() {
        for record in records("nets") {
            let stored = String::from_utf8(run(&record).stdout).unwrap();
            let has = |wanted| list(&record["arguments"]).any(|word| word == wanted);
            if has("--strong") || has("--normal") && has("cbn") {
                // The shared engine numbers the links otherwise than the graph engine.
                let [old, new] = [record["stored"].as_str().unwrap(), &stored]
                    .map(|text| cbvnet::AnyStored::read(text).unwrap().remove(0).net.unwrap());
                let are_alike = old.try_is_isomorphic(&new, &Default::default());
                assert_eq!(are_alike, Ok(true), "{}", record["arguments"]);
            } else if record["net"].is_string() {
                let [new, old] = [&stored, record["stored"].as_str().unwrap()]
                    .map(|text| serde_json::from_str(text).unwrap());
                assert!(keeps(&new, &old), "{}", record["arguments"]);
            } else {
                assert_eq!(record["stored"], stored, "{}", record["arguments"]);
            }
        }
    }
}
