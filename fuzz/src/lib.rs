//! The check that every fuzz target runs. The format tests own it.

#[path = "../../crates/fary-formats/tests/formats/exercise.rs"]
mod exercise;

pub use exercise::exercise;

#[path = "../../crates/fary-formats/tests/formats/any_label.rs"]
pub mod labels;
