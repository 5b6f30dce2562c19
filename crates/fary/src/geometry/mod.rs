//! Points, exact predicates, and the check that every drawing passes.

mod coordinates;
mod disc_tree;
mod drawing;
mod gaps;
mod point;
mod predicates;
mod quality;
mod survey;

pub(crate) use coordinates::Coordinates;
pub(crate) use disc_tree::{Bounds, Disc, DiscTree};
pub use drawing::Drawing;
pub(crate) use gaps::{Gaps, power_of_two_below};
pub use point::Point;
pub(crate) use point::Vector;
pub(crate) use predicates::{ExactPoint, turn};
pub use quality::Quality;
pub use survey::Fault;
pub(crate) use survey::{Survey, cross, crossing_pairs, crossing_pairs_where, is_plane, survey};
