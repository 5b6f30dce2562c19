//! Routes for a new edge through the faces of a plane graph. Nothing here knows coordinates.

mod approx;
mod bounded_degree;
mod budget;
mod color_coding;
mod consistent;
mod corridor;
mod dual;
mod exact;
pub(crate) mod free;
mod meeting;
mod options;
mod partner;
mod solve;
#[cfg(test)]
mod tests;
mod two_sat;

pub(crate) use consistent::Route;
pub use consistent::Side;
pub(crate) use dual::shortest;
pub use options::{Method, Outcome};
pub(crate) use options::{RouteAnswer, RouteOptions};
pub use partner::{partner_path, sides_between};
pub(crate) use solve::solve;
