//! Writes a scene in each still format.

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
        // Adding zero turns a negative zero into a plain one.
        write!(out, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}
