//! A path for each edge between vertices that are already placed. Nothing here moves a vertex.
//!
//! `straight` goes through these stages:
//!
//! | Stage | Gives |
//! |---|---|
//! | `ports` | The *line* of each edge: from centre to centre, or from a port or frame, perhaps by a hook |
//! | `bows` | Parallel edges that share a line, bowed apart |
//! | `loops` | A curve for each loop, where it has room |
//! | `body` | Each path cut at the outlines of its ends |
//!
//! An edge between rows is pulled `taut` in its corridor. On any other `site`, `detours` or `square`
//! find its way over the `ground`. `fit` rounds the corners of both.

mod body;
mod bows;
mod detours;
mod fit;
mod ground;
mod loops;
mod ports;
mod setting;
mod shape;
mod site;
mod square;
mod straight;
mod taut;
#[cfg(test)]
mod tests;

pub use body::{Body, Outline};
pub(crate) use detours::take_detours;
pub(crate) use fit::rounded;
pub(crate) use ground::{Ground, Obstacle, Solid};
pub use setting::{Attachments, Setting, Socket, Wire};
pub use shape::EdgeShape;
pub(crate) use site::Site;
pub(crate) use square::Squares;
pub(crate) use taut::{LENIENCE, Post, room_to_cut, taut};
