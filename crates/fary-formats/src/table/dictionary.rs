//! The Python dictionaries in which NetworkX's edge lists hold attributes.

use std::borrow::Cow;
use std::fmt::Write;

use serde_json::Value as Json;

use crate::document::Value;

/// A longer field stays text.
const MOST_BYTES: usize = 1 << 20;

/// The members of `{'weight': 2.5, 'kind': None}`, or `None` if the text is no such literal.
pub(super) fn parse(text: &str) -> Option<serde_json::Map<String, Json>> {
    serde_json::from_str(&to_json(Some(text).filter(|text| text.len() <= MOST_BYTES)?)?).ok()
}

/// Passes a member's value on as that of an attribute.
pub(super) fn with_value<T>(json: &Json, take: impl FnOnce(Value) -> T) -> T {
    match json {
        Json::String(text) => take(Value::Text(text)),
        Json::Number(number) => take(Value::Number(&number.to_string())),
        other => take(Value::Json(&other.to_string())),
    }
}

fn to_json(mut text: &str) -> Option<String> {
    let mut json = String::with_capacity(text.len());
    // For each open bracket, what closes it in JSON. NumPy's `np.float64(2.5)` closes with nothing.
    let mut closers = Vec::new();
    while let Some(next) = text.chars().next() {
        let mut length = next.len_utf8();
        match next {
            '\'' | '"' => {
                let string;
                (string, length) = string_literal(text, next)?;
                write!(json, "{}", Json::String(string)).ok()?;
            }
            '(' => {
                json.push('[');
                closers.push("]");
            }
            ')' => {
                json.truncate(json.trim_end_matches([',', ' ']).len());
                json.push_str(closers.pop()?);
            }
            _ if next.is_ascii_alphabetic() && !json.ends_with(|c: char| c.is_ascii_digit()) => {
                length = text.find(|c: char| !c.is_ascii_alphanumeric() && !"._".contains(c))?;
                match &text[..length] {
                    "True" | "true" | "np.True_" => json.push_str("true"),
                    "False" | "false" | "np.False_" => json.push_str("false"),
                    "None" | "null" | "nan" => json.push_str("null"),
                    "inf" => json.push_str("\"inf\""),
                    name if name.starts_with("np.") && text[length..].starts_with('(') => {
                        closers.push("");
                        length += 1;
                    }
                    _ => return None,
                }
            }
            _ => json.push(next),
        }
        text = &text[length..];
    }
    Some(json)
}

/// The string that `text` starts with, and its length in the text.
fn string_literal(text: &str, quote: char) -> Option<(String, usize)> {
    let (mut string, mut characters) = (String::new(), text[1..].chars());
    loop {
        match characters.next()? {
            '\\' => {
                let escaped = characters.next()?;
                let mut code = |digits| {
                    let hex: String = characters.by_ref().take(digits).collect();
                    char::from_u32(u32::from_str_radix(&hex, 16).ok()?)
                };
                string.push(match escaped {
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    'b' => '\u{8}',
                    'f' => '\u{c}',
                    'x' => code(2)?,
                    'u' => code(4)?,
                    'U' => code(8)?,
                    other => other,
                });
            }
            next if next == quote => return Some((string, text.len() - characters.as_str().len())),
            next => string.push(next),
        }
    }
}

/// The attributes as a literal that NetworkX reads.
pub(super) fn literal(attributes: &[(&str, Value)]) -> String {
    let member = |&(name, value): &(&str, Value)| {
        let value = match value {
            Value::Text(text) => string(text).into(),
            Value::Number(digits) => Cow::from(digits),
            Value::Json(text) => serde_json::from_str(text)
                .map_or_else(|_| string(text), |json| python(&json))
                .into(),
        };
        format!("{}: {value}", string(name))
    };
    format!("{{{}}}", attributes.iter().map(member).collect::<Vec<_>>().join(", "))
}

/// The depth is that of serde_json's parser at most.
fn python(json: &Json) -> String {
    match json {
        Json::Null => "None".to_owned(),
        Json::Bool(flag) => if *flag { "True" } else { "False" }.to_owned(),
        Json::Number(number) => number.to_string(),
        Json::String(text) => string(text),
        Json::Array(items) => {
            format!("[{}]", items.iter().map(python).collect::<Vec<_>>().join(", "))
        }
        Json::Object(members) => {
            let member =
                |(name, value): (&String, _)| format!("{}: {}", string(name), python(value));
            format!("{{{}}}", members.iter().map(member).collect::<Vec<_>>().join(", "))
        }
    }
}

/// NetworkX would take `#` for the start of a comment.
fn string(text: &str) -> String {
    let mut literal = String::from('\'');
    for character in text.chars() {
        match character {
            '\'' | '\\' => literal.extend(['\\', character]),
            '#' | '\0'..' ' => literal.push_str(&format!("\\x{:02x}", u32::from(character))),
            _ => literal.push(character),
        }
    }
    literal + "'"
}
