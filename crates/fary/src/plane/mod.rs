//! Plane graphs: rotation systems, faces and planarity. Nothing here knows coordinates.

mod plane_graph;

pub(crate) use plane_graph::{Face, PlaneGraph};
