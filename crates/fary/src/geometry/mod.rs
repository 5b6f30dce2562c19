//! Points, exact predicates, and the check that every drawing passes.

mod point;
mod predicates;

pub use point::Point;
pub(crate) use point::Vector;
pub(crate) use predicates::{ExactPoint, turn};
