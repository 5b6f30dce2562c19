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
//! An edge that goes round boxes is pulled `taut` in its corridor, and `fit` rounds its corners.

mod body;
mod bows;
mod fit;
mod loops;
mod ports;
mod setting;
mod straight;
mod taut;
#[cfg(test)]
mod tests;

pub use body::{Body, Outline};
pub(crate) use fit::rounded;
pub use setting::{Attachments, Setting, Socket, Wire};
pub(crate) use taut::{LENIENCE, Post, room_to_cut, taut};
