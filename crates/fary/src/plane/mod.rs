//! Plane graphs: rotation systems, faces and planarity. Nothing here knows coordinates.

mod embedding;
mod planarity;
mod plane_graph;

pub use embedding::Embedding;
pub use planarity::Kuratowski;
pub(crate) use planarity::{embed, is_planar};
pub(crate) use plane_graph::{Face, PlaneGraph};
