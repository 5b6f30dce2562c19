//! What [`insert`](super::insert) returns.

use std::time::Duration;

use crate::{Drawing, Embedding, Method, Outcome};

/// A route for the new edge, what is proven about it, and its drawing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Insertion {
    /// Whether the method found a route.
    pub outcome: Outcome,
    /// Why it found none.
    pub reason: Option<String>,
    /// The method that gave the answer; never [`Method::Auto`].
    pub method: Method,
    /// The crossed edges from source to target, each as its left and its right end.
    pub crossed: Vec<(usize, usize)>,
    /// No straight edge has fewer crossings: in the kept embedding, or else in any.
    pub lower_bound: usize,
    /// The fewest crossings of a curved edge: in the kept embedding, or else in any.
    pub curved: usize,
    /// The edges that a best curve crosses in [`embedding`](Self::embedding), in the form of
    /// [`crossed`](Self::crossed). Given with a drawing, where the curve has fewer crossings.
    pub curve: Option<Vec<(usize, usize)>>,
    /// The embedding in which the route runs. It leaves out the new edge.
    pub embedding: Embedding,
    /// Whether the search was confined to a given embedding.
    pub embedding_kept: bool,
    /// The graph and the new edge, if there is a route and a drawing was asked for.
    pub drawing: Option<Drawing>,
    /// The time from the rotation system to the route, faces included.
    pub route_time: Duration,
    /// The time to draw and to check the drawing.
    pub draw_time: Duration,
}

impl Insertion {
    /// The number of edges that the new edge crosses, if there is a route.
    pub fn crossings(&self) -> Option<usize> {
        (self.outcome == Outcome::Found).then_some(self.crossed.len())
    }

    /// Whether the route is proven to have the fewest crossings.
    pub fn is_optimal(&self) -> bool {
        self.crossings() == Some(self.lower_bound)
    }
}
