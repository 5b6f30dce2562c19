//! Draws graphs with straight edges and as few crossings as possible.

mod check;
mod control;
mod draw;
mod error;
mod generate;
mod geometry;
mod graph;
mod insert;
mod layout;
mod plane;
mod route;

pub use check::{Crossing, Report, check, check_exact};
pub use control::{Control, Progress, Stage};
pub use error::Error;
pub use generate::{Family, Generated, generate};
pub use geometry::{Drawing, Fault, Point, Quality};
pub use graph::Graph;
pub use insert::{InsertOptions, Insertion, insert};
pub use layout::{Goal, Layout, LayoutOptions, Size, layout};
pub use plane::{Embedding, Kuratowski};
pub use route::{Method, Outcome, Side, partner_path, sides_between};
