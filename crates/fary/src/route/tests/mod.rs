//! Holds each method to its guarantee, against oracles that share no search with it.

mod costs;
pub(crate) mod curves;
mod limits;
mod notes;
pub(super) mod oracles;
mod outer;
mod pockets;
mod properties;
pub(super) mod samples;
