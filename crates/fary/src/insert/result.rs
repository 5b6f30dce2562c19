//! What [`insert`](super::insert) returns.

use std::time::Duration;

use crate::{Cost, Drawing, Embedding, Method, Outcome, Placement};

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
    /// No straight edge has fewer crossings: in the kept embedding, or else in any. If the given
    /// drawing has crossings, that embedding is its planarization. Pins and other limits on moves
    /// do not raise the bound.
    ///
    /// Here and in `curved`, `usize::MAX` says that uncrossable edges leave no route. With costs,
    /// both are the whole part of what [`cost`](Self::cost) holds.
    pub lower_bound: usize,
    /// The fewest crossings of a curved edge: in the kept embedding, or else in any.
    pub curved: usize,
    /// What the route and its bounds cost, if costs were given.
    pub cost: Option<CostBounds>,
    /// The route's partner, which shows that it can be drawn straight: a second path between its
    /// ends, given as for [`partner_path`](crate::partner_path). It visits the outer face if that is
    /// kept, and else stays close to the route. A drawing with other crossings has none.
    pub partner: Option<Vec<(usize, usize)>>,
    /// The edges that a best curve crosses in [`embedding`](Self::embedding), in the form of
    /// [`crossed`](Self::crossed). Given where the curve does better.
    pub curve: Option<Vec<(usize, usize)>>,
    /// The embedding in which the route runs. It leaves out the new edge. For a drawing with other
    /// crossings these are its rotations, which need not be planar.
    pub embedding: Embedding,
    /// Whether the search was confined to a given embedding.
    pub embedding_kept: bool,
    /// The vertices round the face that [`outer_face`](crate::InsertOptions::outer_face) was taken
    /// to name, with that face on the left.
    pub outer_face: Option<Vec<usize>>,
    /// Whether the drawing has the rotations of the given positions, but another outer face.
    pub outer_face_changed: bool,
    /// Whether it has their rotations, but some component in another face.
    pub nesting_changed: bool,
    /// The graph and the new edge, if there is a route and a drawing was asked for.
    pub drawing: Option<Drawing>,
    /// The vertices that the new edge could not be kept clear of, as they are pinned or crowded.
    pub in_the_way: Vec<usize>,
    /// What [`move_few`](crate::InsertOptions::move_few) changed, if it found a drawing.
    pub moves: Option<Moves>,
    /// If asked for, the search in [`embedding`](Self::embedding) as an integer program in LP format.
    /// It has the costs and the kept outer face, but no limit on crossings or moves.
    pub program: Option<String>,
    /// The time from the rotation system to the route, faces included.
    pub route_time: Duration,
    /// The time to draw and to check the drawing.
    pub draw_time: Duration,
}

/// How a drawing differs from the given one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moves {
    /// The vertices that have moved. All others keep their coordinates to the last bit.
    pub moved: Vec<usize>,
    /// The length of the longest move.
    pub longest: f64,
    /// The new edge's crossings if nothing moved. `None` if it would run through a vertex.
    pub as_drawn: Option<usize>,
    /// The crossings among the old edges, which are the same before and after.
    pub old_crossings: usize,
    /// For a given diagram, its placement. Labels have moved with their links.
    pub placement: Option<Placement>,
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
