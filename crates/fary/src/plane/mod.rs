//! Plane graphs: rotation systems, faces and planarity. Nothing here knows coordinates.

mod choices;
mod embedding;
mod faces;
mod hub;
mod nesting;
mod parallel;
mod planarity;
mod plane_graph;
mod roomy;
mod rotation;
mod separator;
mod spqr;

pub(crate) use choices::{Choices, Odometer};
pub use embedding::Embedding;
pub use faces::Faces;
pub(crate) use hub::{with_hub, without_hub};
pub(crate) use nesting::{Corner, Linked, Nesting};
pub use planarity::Kuratowski;
pub(crate) use planarity::{embed, embed_or_refute, is_planar};
pub(crate) use plane_graph::{Face, PlaneGraph};
pub(crate) use roomy::{Assembly, EmbeddedBlock, roomy, roomy_shunning};
pub(crate) use rotation::Rotation;
pub(crate) use separator::separator;
pub(crate) use spqr::{Kind, Node, Skeletons, SpqrTree};
