//! Points, exact predicates, and the check that every drawing passes.

mod coordinates;
mod drawing;
mod point;
mod predicates;
mod survey;

pub(crate) use coordinates::Coordinates;
pub use drawing::Drawing;
pub use point::Point;
pub(crate) use point::Vector;
pub(crate) use predicates::{ExactPoint, turn};
pub use survey::Fault;
pub(crate) use survey::{crossing_pairs, is_plane, survey};
