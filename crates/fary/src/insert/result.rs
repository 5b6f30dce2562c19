//! What [`insert`](super::insert) returns.

use std::time::Duration;

use crate::{Cost, Drawing, Embedding, Method, Outcome};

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
    ///
    /// Here and in `curved`, `usize::MAX` says that uncrossable edges leave no route. With costs,
    /// both are the whole part of what [`cost`](Self::cost) holds.
    pub lower_bound: usize,
    /// The fewest crossings of a curved edge: in the kept embedding, or else in any.
    pub curved: usize,
    /// What the route and its bounds cost, if costs were given.
    pub cost: Option<CostBounds>,
    /// The route's partner, which shows that it can be drawn straight: a second path between its
    /// ends, given as for [`partner_path`](crate::partner_path). This one keeps close to the route.
    pub partner: Option<Vec<(usize, usize)>>,
    /// The edges that a best curve crosses in [`embedding`](Self::embedding), in the form of
    /// [`crossed`](Self::crossed). Given with a drawing, where the curve does better.
    pub curve: Option<Vec<(usize, usize)>>,
    /// The embedding in which the route runs. It leaves out the new edge.
    pub embedding: Embedding,
    /// Whether the search was confined to a given embedding.
    pub embedding_kept: bool,
    /// Whether the drawing has the rotations of the given positions, but another outer face.
    pub outer_face_changed: bool,
    /// Whether it has their rotations, but some component in another face.
    pub nesting_changed: bool,
    /// The graph and the new edge, if there is a route and a drawing was asked for.
    pub drawing: Option<Drawing>,
    /// The time from the rotation system to the route, faces included.
    pub route_time: Duration,
    /// The time to draw and to check the drawing.
    pub draw_time: Duration,
}

/// The cost of a route, and what is proven about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CostBounds {
    /// The sum over the crossed edges, if there is a route.
    pub total: Option<Cost>,
    /// No straight edge costs less. `None` if there is proven to be no route.
    pub lower_bound: Option<Cost>,
    /// The least cost of a curved edge. `None` if uncrossable edges separate the ends.
    pub curved: Option<Cost>,
}

impl Insertion {
    /// The number of edges that the new edge crosses, if there is a route.
    pub fn crossings(&self) -> Option<usize> {
        (self.outcome == Outcome::Found).then_some(self.crossed.len())
    }

    /// Whether the route is proven to have the fewest crossings, or with costs the least cost.
    pub fn is_optimal(&self) -> bool {
        match &self.cost {
            Some(cost) => cost.total.is_some() && cost.total == cost.lower_bound,
            None => self.crossings() == Some(self.lower_bound),
        }
    }
}
