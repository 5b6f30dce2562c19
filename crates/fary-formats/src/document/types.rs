//! The types of attributes in formats that declare them.

use std::borrow::Cow;

use super::{Kind, Value};
use crate::number::{self, Decimal};

/// How JSON's readers and writers spell the numbers that it lacks.
pub(crate) const NON_FINITE: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

/// The narrowest type that holds some values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    Boolean,
    Long,
    Double,
    String,
}

/// A value that may have been respelled.
pub(crate) struct Typed<'a>(Kind, Cow<'a, str>);

impl Typed<'_> {
    pub fn value(&self) -> Value<'_> {
        self.0.with(&self.1)
    }
}

impl Type {
    pub fn of(value: Value) -> Type {
        match value {
            Value::Json("true" | "false") => Type::Boolean,
            Value::Json(word) | Value::Text(word) if NON_FINITE.contains(&word) => Type::Double,
            Value::Number(digits) if digits.parse::<i64>().is_ok() => Type::Long,
            Value::Number(digits) if digits.contains(['.', 'e', 'E']) => Type::Double,
            _ => Type::String,
        }
    }

    /// The type that GraphML or GEXF calls `name`.
    pub fn named(name: &str) -> Type {
        match name {
            "boolean" => Type::Boolean,
            "int" | "integer" | "long" | "short" | "byte" | "biginteger" => Type::Long,
            "float" | "double" | "bigdecimal" => Type::Double,
            _ => Type::String,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Type::Boolean => "boolean",
            Type::Long => "long",
            Type::Double => "double",
            Type::String => "string",
        }
    }

    /// Reads a value of this type. XML's `.5`, `+1` and `INF` are spelled as in JSON. One that does not fit stays text.
    pub fn read(self, text: &str) -> Typed<'_> {
        let json = |word: &'static str| Typed(Kind::Json, word.into());
        match (self, text.trim()) {
            (Type::Boolean, flag) if flag == "1" || flag.eq_ignore_ascii_case("true") => {
                json("true")
            }
            (Type::Boolean, flag) if flag == "0" || flag.eq_ignore_ascii_case("false") => {
                json("false")
            }
            (Type::Long | Type::Double, digits) if number::is_number(digits) => {
                Typed(Kind::Number, digits.into())
            }
            (Type::Long | Type::Double, other) => match (other.parse::<i128>(), other.parse()) {
                (Ok(whole), _) => Typed(Kind::Number, whole.to_string().into()),
                (_, Ok(f64::INFINITY)) => json("Infinity"),
                (_, Ok(f64::NEG_INFINITY)) => json("-Infinity"),
                (_, Ok(real)) if real.is_nan() => json("NaN"),
                (_, Ok(real)) => {
                    let digits = Decimal(real).to_string();
                    let point = if digits.contains(['.', 'e']) { "" } else { ".0" };
                    Typed(Kind::Number, (digits + point).into())
                }
                _ => Typed(Kind::Text, other.into()),
            },
            _ => Typed(Kind::Text, text.into()),
        }
    }

    pub fn widened(self, other: Type) -> Type {
        match (self, other) {
            _ if self == other => self,
            (Type::Long, Type::Double) | (Type::Double, Type::Long) => Type::Double,
            _ => Type::String,
        }
    }
}
