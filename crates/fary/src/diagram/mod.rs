//! Diagrams: what a caller may ask of one, and the exact check of its rules.

mod lengths;
mod model;

pub use model::{Cluster, Diagram, Direction, Link, Placement, Rank, RankSet, Rect};
