//! The JSON of Click & coLLecT, by Etienne Callies and Olivier Laurent. A reader takes the short
//! keys too, and passes over those that it does not need.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::stack::deep;

#[derive(Deserialize, Serialize)]
#[serde(expecting = "an object with a proof")]
pub(super) struct Document {
    #[serde(skip_deserializing)]
    pub sequent: String,
    #[serde(skip_deserializing)]
    pub mix: bool,
    #[serde(default)]
    pub notations: Vec<(String, Written)>,
    pub proof: Node,
}

#[derive(Deserialize, Serialize)]
pub(super) struct Node {
    #[serde(alias = "s")]
    pub sequent: Sides,
    #[serde(rename = "appliedRule", alias = "ar", default)]
    pub applied: Option<Deep<Applied>>,
}

#[derive(Deserialize, Serialize)]
pub(super) struct Sides {
    #[serde(default, skip_serializing)]
    pub hyp: Vec<Written>,
    pub cons: Vec<Written>,
}

#[derive(Deserialize, Serialize)]
pub(super) struct Applied {
    #[serde(rename = "ruleRequest", alias = "rr")]
    pub request: Request,
    #[serde(alias = "p", default)]
    pub premises: Vec<Node>,
}

#[derive(Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Request {
    #[serde(alias = "r")]
    pub rule: String,
    #[serde(alias = "fp", skip_serializing_if = "Option::is_none")]
    pub formula_position: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formula: Option<Written>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub permutation: Option<Vec<usize>>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub display_permutation: Option<Vec<usize>>,
}

/// A formula.
#[derive(Default, Deserialize, Serialize)]
pub(super) struct Written {
    #[serde(rename = "type", alias = "t")]
    pub connective: String,
    #[serde(alias = "v", skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    #[serde(alias = "v1", skip_serializing_if = "Option::is_none")]
    pub value1: Option<Deep<Written>>,
    #[serde(alias = "v2", skip_serializing_if = "Option::is_none")]
    pub value2: Option<Deep<Written>>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Value {
    Name(String),
    Formula(Deep<Written>),
}

/// As `untagged` would, without reading each level of a formula once more.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Value, D::Error> {
        struct Visitor;
        impl<'de> serde::de::Visitor<'de> for Visitor {
            type Value = Value;

            fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str("a name or a formula")
            }

            fn visit_str<E>(self, name: &str) -> Result<Value, E> {
                Ok(Value::Name(name.into()))
            }

            fn visit_map<A: serde::de::MapAccess<'de>>(self, map: A) -> Result<Value, A::Error> {
                Deep::deserialize(serde::de::value::MapAccessDeserializer::new(map))
                    .map(Value::Formula)
            }
        }
        input.deserialize_any(Visitor)
    }
}

/// A box that is read, written and dropped on a stack that grows. It is only empty as it is dropped.
pub(super) struct Deep<T>(Option<Box<T>>);

impl<T> Deep<T> {
    pub fn new(inner: T) -> Deep<T> {
        Deep(Some(Box::new(inner)))
    }

    pub fn get(&self) -> &T {
        self.0.as_deref().expect("it is not being dropped")
    }
}

impl<T> Drop for Deep<T> {
    fn drop(&mut self) {
        deep(|| drop(self.0.take()));
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Deep<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Deep<T>, D::Error> {
        deep(|| T::deserialize(input).map(Deep::new))
    }
}

impl<T: Serialize> Serialize for Deep<T> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        deep(|| self.get().serialize(output))
    }
}
