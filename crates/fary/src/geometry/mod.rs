//! Points, exact predicates, and the check that every drawing passes.

mod bounds;
mod coordinates;
mod disc_tree;
mod drawing;
mod estimate;
mod gaps;
mod index;
mod nudge;
mod path;
mod planarization;
mod point;
mod points;
mod predicates;
mod quality;
mod survey;

pub(crate) use bounds::{Bounds, straddle};
pub(crate) use coordinates::Coordinates;
pub(crate) use disc_tree::{Disc, DiscTree};
pub use drawing::Drawing;
pub(crate) use estimate::{Estimate, seem_to_cross};
pub(crate) use gaps::{Gaps, power_of_two_below};
pub(crate) use index::Index;
pub(crate) use nudge::{faults, nudge_apart, suspects};
pub(crate) use path::{Cubic, runs};
pub use path::{Path, PathCrossing, Paths};
pub(crate) use planarization::Planarization;
pub use point::Point;
pub(crate) use point::{Vector, segments};
pub(crate) use points::{
    centroid, in_edge_lengths, jittered, quantile, round_a_circle, scaled, spread,
};
pub(crate) use predicates::{ExactPoint, turn};
pub use quality::Quality;
pub use survey::Fault;
pub(crate) use survey::{
    Survey, cross, crossing_pairs, crossing_pairs_where, is_plane, require_plane, survey,
    suspect_edges,
};
