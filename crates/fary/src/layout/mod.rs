//! The search for few crossings in any graph.

mod anneal;
mod insertion;
mod large;
mod options;
mod race;
mod straighten;
mod stress;
mod trees;

pub use options::{Goal, LayoutOptions};

use crate::geometry::Coordinates;
use crate::graph::{Components, Graph};
use crate::{Drawing, Error, Point};

/// The result of [`layout`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The positions and the number of crossings.
    pub drawing: Drawing,
}

/// Draws any graph with straight edges and few crossings.
///
/// # Errors
/// If an option does not fit the graph.
pub fn layout(graph: &Graph, options: &LayoutOptions) -> Result<Layout, Error> {
    options.check(graph)?;
    let components = Components::of(graph);
    let mut points = vec![Point::default(); graph.vertex_count()];
    let mut left = 0.0;
    for component in 0..components.count() {
        let part = components.subgraph(graph, component);
        let found = if part.edge_count() < part.vertex_count() || part.edge_count() > 2500 {
            stress::layout(&part, options.seed, &options.control)
        } else {
            race::search(&part, options.goal, 0.3 * options.effort, options.seed, &options.control)
        };
        let shift = left - found.iter().map(|point| point.x).fold(f64::MAX, f64::min);
        for (&vertex, point) in components.members(component).iter().zip(found) {
            points[vertex] = Point::new(72.0 * (point.x + shift), 72.0 * point.y);
            left = left.max(point.x + shift + 1.0);
        }
    }
    Ok(Layout { drawing: Drawing::checked(graph, Coordinates::Doubles(points))? })
}

fn tune(_: &str, default: f32) -> f32 {
    default
}

fn note(_: &str, _: f64) {}
