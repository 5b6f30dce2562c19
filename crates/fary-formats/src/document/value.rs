//! Ids and attribute values.

use std::fmt;

use crate::number;

/// An id or the value of an attribute. Numbers stay text, so that no digit changes on the way through.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Value<'a> {
    /// A string.
    Text(&'a str),
    /// A number, spelled as in JSON.
    Number(&'a str),
    /// Any other value, as JSON on one line: `true`, `false`, `null`, an array or an object.
    Json(&'a str),
}

/// A [`Value`] without its text, for compact tables.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Text,
    Number,
    Json,
}

impl Kind {
    pub fn with(self, text: &str) -> Value<'_> {
        match self {
            Kind::Text => Value::Text(text),
            Kind::Number => Value::Number(text),
            Kind::Json => Value::Json(text),
        }
    }
}

impl<'a> Value<'a> {
    pub(crate) const TRUE: Self = Value::Json("true");

    /// The value of a field in a format without types: a number if it is spelled like one.
    pub(crate) fn untyped(text: &'a str) -> Self {
        if number::is_number(text) { Value::Number(text) } else { Value::Text(text) }
    }

    /// The value as text, without quotes.
    pub fn text(self) -> &'a str {
        match self {
            Value::Text(text) | Value::Number(text) | Value::Json(text) => text,
        }
    }

    /// The value as a finite number, also if it is a string that spells one.
    pub fn number(self) -> Option<f64> {
        number::lenient(self.text()).filter(|value| value.is_finite())
    }

    /// Whether the value says yes: `true`, `yes`, or a number other than 0.
    pub fn is_true(self) -> bool {
        let text = self.text().trim();
        text.eq_ignore_ascii_case("true")
            || text.eq_ignore_ascii_case("yes")
            || self.number().is_some_and(|n| n != 0.0)
    }

    pub(crate) fn is_null(self) -> bool {
        self == Value::Json("null")
    }

    pub(crate) fn kind(self) -> Kind {
        match self {
            Value::Text(_) => Kind::Text,
            Value::Number(_) => Kind::Number,
            Value::Json(_) => Kind::Json,
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}
