//! Routes for a new edge through the faces of a plane graph. Nothing here knows coordinates.

mod answer;
mod approx;
mod bounded_degree;
mod budget;
mod cells;
mod color_coding;
mod consistent;
mod corridor;
mod costs;
mod dual;
mod exact;
pub(crate) mod free;
mod meeting;
mod network;
mod options;
pub(crate) mod outer;
mod partner;
mod solve;
#[cfg(test)]
pub(crate) mod tests;
mod two_sat;
mod weight;

pub(crate) use answer::RouteAnswer;
pub(crate) use budget::{Budget, Spent};
pub(crate) use consistent::Route;
pub use consistent::Side;
pub(crate) use costs::{Costs, NEVER, Price};
pub(crate) use dual::{Dual, shortest};
pub(crate) use options::RouteOptions;
pub use options::{Method, Outcome};
pub(crate) use partner::close_partner;
pub use partner::{partner_path, sides_between};
pub(crate) use solve::{cheapest, cheapest_below, solve};
