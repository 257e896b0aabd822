mod criterion;
pub(crate) mod general;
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
