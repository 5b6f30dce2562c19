//! Draws graphs with as few crossings as possible.
//!
//! | Function | Job |
//! |---|---|
//! | [`insert()`] | Draws a planar graph plus one straight edge with the fewest crossings, and proves it |
//! | [`layout()`] | Draws any graph with few crossings, and a planar one with none |
//! | [`relayout()`] | The same after an edit, with little change to the [`Previous`] drawing |
//! | [`prove()`] | The same, with a lower bound on the crossings |
//! | [`convex()`] | Draws a 3-connected planar graph with strictly convex faces |
//! | [`Faces::of`], [`Graph::witness`] | The faces and dual of a planar graph; the proof that a graph is not planar |
//! | [`rows()`] | Draws a flow in rows, with edges that go round the boxes |
//! | [`check()`] | Counts the crossings and finds the faults of any drawing, exactly |
//! | [`Setting::straight_paths`] | Gives each edge of a drawing its path, with ports, loops and parallel edges |
//! | [`generate()`] | Makes seeded plane graphs, each with an edge to insert |
//!
//! Vertices are the indices of a [`Graph`]. Coordinates are in points, with y pointing up. Work
//! runs on rayon's current thread pool, and the result does not depend on its size.

mod check;
mod control;
mod diagram;
mod draw;
mod error;
mod generate;
mod geometry;
mod graph;
mod insert;
mod labels;
mod layout;
mod parallel;
mod paths;
mod planarize;
mod plane;
mod previous;
mod prove;
mod route;
mod routing;
mod rows;
mod sort;
mod steady;

pub use check::{Crossing, Planarized, Report, check, check_exact};
pub use control::{Control, Progress, Stage};
pub use diagram::{
    Cluster, Diagram, Direction, Link, Placement, Rank, RankSet, Rect, RowLink, Violation,
};
pub use error::Error;
pub use generate::{Family, Generated, generate};
pub use geometry::{Drawing, Fault, Path, PathCrossing, Paths, Point, Quality};
pub use graph::Graph;
pub use insert::{Cost, CostBounds, InsertOptions, Insertion, Moves, insert};
pub use layout::{
    Concession, Goal, Layout, LayoutOptions, Size, convex, layout, layout_without_direction,
};
pub use paths::{Attachments, Body, EdgeShape, Outline, Setting, Socket, Wire};
pub use planarize::PlanarSubgraph;
pub use plane::{Embedding, Faces, Kuratowski};
pub use previous::Previous;
pub use prove::{Proof, prove};
pub use route::{Method, Outcome, Side, partner_path, sides_between};
pub use routing::{Routing, RoutingOptions, route_edges};
pub use rows::{RowOptions, Rows, rows};
pub use steady::relayout;

#[cfg(doctest)]
#[doc = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", env!("CARGO_PKG_README")))]
struct ReadmeExamples;
