mod criterion;
mod isomorphism;
mod steps;

use fastrand::Rng;
use serde_json::Value;

use crate::{Net, Stored, Structure};

fn read(json: &Value) -> Option<Structure> {
    Some(Stored::read(&json.to_string()).ok()?.remove(0).structure)
}

/// The stored net, with its links and the premises of each `?` in another order.
fn shuffled(net: &Net, rng: &mut Rng) -> Value {
    let mut json: Value = serde_json::from_str(&net.to_json()).unwrap();
    let links = json["links"].as_array_mut().unwrap();
    rng.shuffle(links);
    for link in links.iter_mut().filter(|link| link["kind"] == "whynot") {
        rng.shuffle(link["premises"].as_array_mut().unwrap());
    }
    json
}

/// A well-formed structure that differs from `net` by a few premises, moved or swapped.
fn rewired(net: &Net, rng: &mut Rng) -> Option<Structure> {
    let (mut json, mut result) = (shuffled(net, rng), None);
    let mut changes = rng.usize(1..4);
    for _ in 0..100 {
        let mut attempt = json.clone();
        let links = attempt["links"].as_array_mut().unwrap();
        let (a, b) = (rng.usize(..links.len()), rng.usize(..links.len()));
        let pick =
            |link: &Value, rng: &mut Rng| rng.choice(0..link["premises"].as_array().unwrap().len());
        let Some(i) = pick(&links[a], rng).filter(|_| a != b) else { continue };
        if links[a]["kind"] == "whynot" && links[b]["kind"] == "whynot" {
            let wire = links[a]["premises"].as_array_mut().unwrap().remove(i);
            links[b]["premises"].as_array_mut().unwrap().push(wire);
        } else if let Some(j) = pick(&links[b], rng) {
            let wire = links[a]["premises"][i].take();
            links[a]["premises"][i] = std::mem::replace(&mut links[b]["premises"][j], wire);
        } else {
            continue;
        }
        if let Some(structure) = read(&attempt) {
            (json, result, changes) = (attempt, Some(structure), changes - 1);
        }
        if changes == 0 {
            break;
        }
    }
    result
}
