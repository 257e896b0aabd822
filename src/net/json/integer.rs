//! Integers in JSON, also from tools that write `1.0` or `1e3` for them.

use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

/// The value of a JSON number, if it is exactly an integer. It never passes through a float.
pub(super) fn integer(number: &str) -> Option<i128> {
    if let Ok(plain) = number.parse::<i64>() {
        return Some(plain.into());
    }
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let digits: i128 = format!("{whole}{fraction}").parse().ok()?;
    let exponent = exponent.parse::<i32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
    let scale = 10i128.checked_pow(exponent.unsigned_abs())?;
    if exponent >= 0 {
        digits.checked_mul(scale)
    } else {
        (digits % scale == 0).then(|| digits / scale)
    }
}

pub(super) struct Integer(pub i128);

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Integer, D::Error> {
        let json = <&RawValue>::deserialize(input)?.get();
        let shown = || json.chars().take(40).collect::<String>();
        integer(json)
            .map(Integer)
            .ok_or_else(|| D::Error::custom(format!("{} is not an integer", shown())))
    }
}
