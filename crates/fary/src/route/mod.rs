//! Routes for a new edge through the faces of a plane graph. Nothing here knows coordinates.

mod consistent;
mod dual;
mod options;
mod solve;

pub(crate) use consistent::{Route, Side};
pub(crate) use dual::shortest;
pub use options::{Method, Outcome};
pub(crate) use options::{RouteAnswer, RouteOptions};
pub(crate) use solve::solve;
