//! The explorer's server, over plain HTTP on the loopback address.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::run;

struct Server {
    child: Child,
    port: u16,
}

impl Server {
    fn start() -> Server {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cbvnet"));
        let mut child = command
            .args(["explore", "--no-open", "--port", "0"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let url = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Server {
            port: url
                .strip_prefix("http://127.0.0.1:")
                .unwrap()
                .trim_end_matches('/')
                .parse()
                .unwrap(),
            child,
        }
    }

    fn send(&self, head: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        write!(stream, "{}\r\n\r\n{body}", head.replace("PORT", &self.port.to_string())).unwrap();
        stream
    }

    fn status(&self, head: &str) -> u16 {
        let line = BufReader::new(self.send(head, "")).lines().next().unwrap().unwrap();
        line.split(' ').nth(1).unwrap().parse().unwrap()
    }

    fn post(&self, path: &str, state: &Value) -> String {
        let (body, mut reply) = (state.to_string(), String::new());
        let head = format!(
            "POST {path} HTTP/1.0\r\nHost: localhost:PORT\r\nContent-Length: {}",
            body.len()
        );
        self.send(&head, &body).read_to_string(&mut reply).unwrap();
        reply.split_once("\r\n\r\n").unwrap().1.to_owned()
    }

    fn view(&self, state: &Value) -> Value {
        serde_json::from_str(&self.post("/view", state)).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn term_of(view: &Value) -> String {
    view["term"]["pieces"]
        .as_array()
        .unwrap()
        .iter()
        .map(|piece| piece[0].as_str().unwrap())
        .collect()
}

#[test]
fn cuts_and_redexes_both_move_the_pair() {
    let (server, source) = (Server::start(), "(λy.λx.x) (z z) w");
    let start = server.view(&json!({"source": source}));
    assert_eq!(term_of(&start), source);
    for choice in [&start["cuts"][0], &start["offers"][0]] {
        let next = server.view(&json!({"source": source, "moves": [choice["move"]]}));
        assert_eq!(
            (term_of(&next).as_str(), &next["history"][1]["m"]),
            ("((λx.x) w)[y←z z]", &json!(1))
        );
    }
    let inside = json!({"source": source, "moves": [start["cuts"][0]["move"]], "frame": 1});
    assert_eq!(
        (&server.view(&inside)["partway"], &server.view(&inside)["frames"][0]),
        (&json!(true), &json!("dereliction"))
    );
    assert!(server.post("/export/json", &inside).contains("cannot be stored"));
    assert!(server.post("/export/tikz", &inside).contains("tikzpicture"));
}

#[test]
fn each_link_belongs_to_a_subterm() {
    let view = Server::start().view(&json!({"source": "(λf.f (f a)[y←λz.z][w←b]) (g h)"}));
    let links =
        view["term"]["links"].as_array().unwrap().iter().flat_map(|own| own.as_array().unwrap());
    assert_eq!(json!(links.map(Value::as_u64).collect::<BTreeSet<_>>().len()), view["size"]);
}

#[test]
fn it_answers_only_its_own_page() {
    let server = Server::start();
    assert_eq!(server.status("GET / HTTP/1.1\r\nHost: 127.0.0.1:PORT"), 200);
    for headers in [
        "Host: other.example:PORT",
        "Host: 127.0.0.1:1",
        "Accept: */*",
        "Host: localhost:PORT\r\nOrigin: http://other.example",
        "Host: localhost:PORT\r\nOrigin: null",
    ] {
        assert_eq!(server.status(&format!("GET / HTTP/1.1\r\n{headers}")), 403, "{headers}");
    }
    let mut forwarded = String::new();
    server.send("GET / HTTP/1.0\r\nHost: localhost:1", "").read_to_string(&mut forwarded).unwrap();
    assert!(forwarded.contains("A forwarded port must have the same number"), "{forwarded}");
    assert_eq!(server.status("GET /../Cargo.toml HTTP/1.1\r\nHost: localhost:PORT"), 404);
    run(&["explore", "--no-open", "--port", &server.port.to_string()])
        .expect(2, &["already in use"]);
}

#[test]
fn limits_give_messages_and_leave_it_alive() {
    let server = Server::start();
    for length in [1u64 << 20, 1 << 60] {
        assert_eq!(
            server.status(&format!(
                "POST /view HTTP/1.1\r\nHost: localhost:PORT\r\nContent-Length: {length}"
            )),
            413
        );
    }
    let message =
        |state: Value| server.view(&state)["error"]["message"].as_str().unwrap().to_owned();
    assert!(message(json!({"source": "1000000"})).contains("size limit"));
    assert!(message(json!({"source": "I", "moves": ["c1"]})).contains("do not fit"));
    assert!(message(json!({"source": "I", "moves": vec!["c1"; 501]})).contains("500 steps"));
    assert!(message(json!({"source": 1})).contains("not a state"));
    assert!(
        server.view(&json!({"source": "500"}))["undrawn"].as_str().unwrap().contains("at most 400")
    );
    let omega = server.view(&json!({"source": "Ω", "labels": "experiment"}));
    assert!(
        omega["diverges"] == true
            && omega["repeat"].is_null()
            && omega["unlabelled"].is_string()
            && omega["svg"].is_string()
    );
}

#[test]
fn a_link_with_moves_keeps_the_reading_that_it_was_made_with() {
    let (server, source) = (Server::start(), "(λy.λx.x)(zz)w");
    let after = |format: Value| {
        let start = server.view(&json!({"source": source, "format": format}));
        let moves = json!([start["cuts"][0]["move"]]);
        (term_of(&server.view(&json!({"source": source, "moves": moves, "format": format}))), moves)
    };
    assert_eq!(after(json!(2)).0, "((λx.x) w)[y←z z]");
    let (first, moves) = after(json!(1));
    assert_eq!(first, "((λx.x) w)[y←zz]");
    assert_eq!(term_of(&server.view(&json!({"source": source, "moves": moves}))), first);
    assert_eq!(term_of(&server.view(&json!({"source": source}))), "(λy.λx.x) (z z) w");

    let joined = |format: u32| {
        let mut state = json!({"source": "DUP = Δ; I (λv.DUPv)", "format": format});
        state["moves"] = json!([server.view(&state)["cuts"][0]["move"]]);
        term_of(&server.view(&state))
    };
    assert_eq!([joined(2), joined(3)], ["x[x←λv.DUPv]", "x[x←λv.(λx.x x) v]"]);
}

#[test]
fn it_holds_against_bursts_cookies_and_requests_that_never_end() {
    let server = Server::start();
    let stalled: Vec<TcpStream> = (0..20)
        .map(|index| {
            let mut stream = TcpStream::connect(("127.0.0.1", server.port)).unwrap();
            let whole_head = format!(
                "POST /view HTTP/1.1\r\nHost: localhost:{}\r\nContent-Length: 9\r\n\r\n{{",
                server.port
            );
            stream
                .write_all(if index % 2 == 0 { b"GET / HT" } else { whole_head.as_bytes() })
                .unwrap();
            stream
        })
        .collect();
    let burst: Vec<TcpStream> =
        (0..40).map(|_| server.send("GET / HTTP/1.1\r\nHost: localhost:PORT", "")).collect();
    for stream in burst {
        assert_eq!(BufReader::new(&stream).lines().next().unwrap().unwrap(), "HTTP/1.1 200 OK");
    }
    assert_eq!(server.status("GET / HTTP/1.1\r\nHost: localhost:PORT\r\nCookie: name=Zoë"), 200);
    assert_eq!(server.status("HEAD /page.js HTTP/1.1\r\nHost: localhost:PORT"), 200);
    assert_eq!(term_of(&server.view(&json!({"source": "a"}))), "a");
    // The server hangs up on them by itself.
    for mut stream in stalled {
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        stream.read_to_end(&mut Vec::new()).unwrap();
    }
}

#[test]
fn each_step_and_each_rule_has_its_sentence() {
    let server = Server::start();
    let told = |source: &str, translation: &str, frame: usize| {
        let mut state = json!({"source": source, "translation": translation});
        state["moves"] = json!([server.view(&state)["cuts"][0]["move"]]);
        state["frame"] = frame.into();
        server.view(&state)["sentence"].as_str().unwrap().to_owned()
    };
    assert_eq!(told("(x x y)[x←y]", "", 0), "The 2 occurrences of x become occurrences of y.");
    assert_eq!(told("(λy.f)[f←I]", "", 0), "The box moves to the one occurrence of f.");
    assert_eq!(
        told("(λy.f)[f←I]", "", 1),
        "The box moves into the box around the occurrence of f."
    );
    assert_eq!(told("(f f f)[f←I]", "", 1), "The box is copied for one of the 3 occurrences of f.");
    assert_eq!(
        told("(λz.z) a", "cbn", 0),
        "λz meets its argument, whose box is now cut against z."
    );
    assert!(told("(f f)[f←a]", "cbn", 0).ends_with("2 occurrences of f, and each copy is opened."));
}

#[test]
fn a_link_that_takes_a_used_number_has_a_new_identity() {
    let (server, mut moves, mut seen) = (Server::start(), Vec::new(), Vec::new());
    for _ in 0..16 {
        let view = server.view(&json!({"source": "Ω", "moves": moves}));
        let cut =
            view["svg"].as_str().unwrap().lines().find(|line| line.contains("active")).unwrap();
        let value =
            |name: &str| cut.split(name).nth(1).unwrap().split('"').nth(1).unwrap().to_owned();
        seen.push((value("data-link"), value("data-key")));
        moves.push(view["cuts"][0]["move"].clone());
    }
    let (numbers, keys): (BTreeSet<_>, BTreeSet<_>) = seen.into_iter().unzip();
    assert!(keys.len() > numbers.len(), "{keys:?}");
}
