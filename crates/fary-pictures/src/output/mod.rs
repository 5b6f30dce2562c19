//! Writes a scene in each still format.

pub(super) mod escaped;
pub(super) mod map;
mod names;
pub(super) mod pdf;
pub(super) mod png;
pub(super) mod svg;
pub(super) mod tikz;

use std::fmt;

/// A length to a hundredth of a point, without trailing zeros.
#[derive(Clone, Copy)]
pub(super) struct Short(pub f64);

impl fmt::Display for Short {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Far quicker than writing a float, which is most of the work for a large picture.
        let hundredths = (self.0 * 100.0).round() as i64;
        let (whole, part) =
            (hundredths.unsigned_abs() / 100, (hundredths.unsigned_abs() % 100) as u8);
        if hundredths < 0 {
            out.write_str("-")?;
        }
        out.write_str(itoa::Buffer::new().format(whole))?;
        let digits = [b'.', b'0' + part / 10, b'0' + part % 10];
        let length = if part == 0 { 0 } else { 2 + usize::from(part % 10 > 0) };
        out.write_str(str::from_utf8(&digits[..length]).unwrap_or_default())
    }
}
