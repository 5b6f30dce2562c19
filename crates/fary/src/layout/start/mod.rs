//! Drawings for a search to start from.

pub(super) mod given;
pub(super) mod nearly_planar;
mod planarize;
pub(super) mod rays;
mod straighten;
pub(super) mod stress;
mod trees;
mod unfold;

pub(super) use planarize::Planarizer;
pub(super) use straighten::EmbeddedPlanarization;
pub(super) use trees::Trees;
pub(super) use unfold::unfolded;
