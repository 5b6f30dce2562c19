//! Options as JSON, and the kinds of value that several commands take.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::Failure;

/// Reads a command's `Options` from a JSON object. An error names the option.
pub fn from_json<T: DeserializeOwned>(options: Value) -> Result<T, Failure> {
    serde_path_to_error::deserialize(options).map_err(|error| {
        let cause = error.inner().to_string();
        match cause.strip_prefix("unknown field ") {
            Some(rest) => Failure::new(format!("there is no option {rest}")),
            None if error.path().iter().next().is_none() => Failure::new(cause),
            None => Failure::new(format!("option {}: {cause}", error.path())),
        }
    })
}

/// Takes an option that is true or false out of a JSON object. Without it, it is false.
pub fn take_flag(options: &mut Value, name: &str) -> Result<bool, Failure> {
    let value = options.as_object_mut().and_then(|options| options.shift_remove(name));
    let flag = value.map_or(Some(false), |value| value.as_bool());
    flag.ok_or_else(|| Failure::new(format!("option {name}: use true or false")))
}

/// What to do with the embedding that a file gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EmbeddingChoice {
    /// Draw that embedding.
    Keep,
    /// Choose among all.
    Free,
}

/// A value that the library parses from its name.
pub(crate) fn named<'de, D, T>(from: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: FromStr<Err: Display>,
{
    String::deserialize(from)?.parse().map_err(D::Error::custom)
}

pub(crate) fn named_if_given<'de, D, T>(from: D) -> Result<Option<T>, D::Error>
where
    D: Deserializer<'de>,
    T: FromStr<Err: Display>,
{
    Option::<String>::deserialize(from)?
        .map(|name| name.parse())
        .transpose()
        .map_err(D::Error::custom)
}

pub(crate) fn seconds<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Duration>, D::Error> {
    let limit = Option::<f64>::deserialize(from)?.map(Duration::try_from_secs_f64).transpose();
    limit.map_err(|_| D::Error::custom("use a number of seconds that is not negative"))
}

/// A vertex's id or label, where an id may be a number.
pub(crate) fn vertex<'de, D: Deserializer<'de>>(from: D) -> Result<Option<String>, D::Error> {
    Option::<Value>::deserialize(from)?.map(spell).transpose()
}

pub(crate) fn vertices<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<String>, D::Error> {
    Vec::<Value>::deserialize(from)?.into_iter().map(spell).collect()
}

fn spell<E: Error>(vertex: Value) -> Result<String, E> {
    match vertex {
        Value::String(text) => Ok(text),
        Value::Number(number) => Ok(number.to_string()),
        other => Err(E::custom(format!("a vertex is a string or a number, not {other}"))),
    }
}
