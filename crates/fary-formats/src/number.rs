//! Numbers as text.

use std::{fmt, io};

use serde_json::ser::{CompactFormatter, Formatter};

use crate::error::{Error, Result, quoted};

/// Displays a double with the fewest digits that read back as the same double.
#[derive(Clone, Copy)]
pub(crate) struct Decimal(pub f64);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.0 + 0.0; // Turns -0 into 0.
        if (1e-3..1e15).contains(&value.abs()) {
            // This is faster than the standard library, and a file with paths is mostly numbers.
            let mut digits = io::Cursor::new([0; 32]);
            CompactFormatter.write_f64(&mut digits, value).map_err(|_| fmt::Error)?;
            let text = str::from_utf8(&digits.get_ref()[..digits.position() as usize]);
            let text = text.map_err(|_| fmt::Error)?;
            f.write_str(text.strip_suffix(".0").unwrap_or(text))
        } else if value == 0.0 || (1e-7..1e15).contains(&value.abs()) {
            write!(f, "{value}")
        } else {
            write!(f, "{value:e}")
        }
    }
}

/// The length of the JSON number that `text` starts with, or 0.
#[inline]
pub(crate) fn number_length(text: &[u8]) -> usize {
    let digits =
        |from: usize| text.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count();
    let sign = usize::from(text.first() == Some(&b'-'));
    let whole = if text.get(sign) == Some(&b'0') { 1 } else { digits(sign) };
    if whole == 0 {
        return 0;
    }
    let mut end = sign + whole;
    if text.get(end) == Some(&b'.') && digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    if let Some(b'e' | b'E') = text.get(end) {
        let start = end + 1 + usize::from(matches!(text.get(end + 1), Some(b'+' | b'-')));
        if digits(start) > 0 {
            end = start + digits(start);
        }
    }
    end
}

/// Whether JSON would take the text as a number. `007` is a name.
pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && number_length(text.as_bytes()) == text.len()
}

/// Reads a number as people write it: with spaces round it, a decimal comma or a typographic minus.
pub(crate) fn lenient(text: &str) -> Option<f64> {
    let text = text.trim();
    text.parse().ok().or_else(|| text.replace(',', ".").replace('\u{2212}', "-").parse().ok())
}

/// Reads four finite numbers with commas between them.
pub(crate) fn four(text: &str) -> Option<[f64; 4]> {
    let parts =
        text.splitn(4, ',').map(|part| part.trim().parse().ok().filter(|n: &f64| n.is_finite()));
    parts.collect::<Option<Vec<f64>>>()?.try_into().ok()
}

pub(crate) fn coordinate(text: &str) -> Result<f64> {
    match lenient(text) {
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(Error::new(format!("the coordinate {} is not finite", quoted(text)))),
        None => Err(Error::new(format!("the coordinate {} is not a number", quoted(text)))),
    }
}
