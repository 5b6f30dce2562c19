//! Routes for a new edge through the faces of a plane graph. Nothing here knows coordinates.

mod consistent;

pub(crate) use consistent::{Route, Side};
