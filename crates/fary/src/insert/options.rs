//! What a caller may ask of [`insert`](super::insert).

use crate::route::RouteOptions;
use crate::{Control, Cost, Embedding, Error, Method, Point};

/// The options of [`insert`](super::insert).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InsertOptions {
    /// How to find the route.
    pub method: Method,
    /// The graph's embedding. It may list the new edge or leave it out.
    pub embedding: Option<Embedding>,
    /// A drawing to stay near. If it has no crossings and `embedding` is `None`, it gives that too.
    pub positions: Option<Vec<Point>>,
    /// Whether a given embedding must be kept (the default). If not, or if none is given, the
    /// search and its bounds range over all embeddings.
    pub keep_embedding: bool,
    /// Keep all that `positions` show: the rotations, the outer faces, and which component lies in
    /// which face. They must have no crossing. `embedding` and `keep_embedding` are then not used.
    pub keep_drawn: bool,
    /// The vertices of the face that is to lie outside: the smallest that has them all, or the
    /// largest for one or two. With a kept embedding, the bounds are for that outer face.
    pub outer_face: Option<Vec<usize>>,
    /// What it costs to cross the edge between two vertices, if the cheapest route is wanted. An edge
    /// that is not listed costs 1, and one that is listed twice costs the sum.
    pub costs: Option<Vec<(usize, usize, Cost)>>,
    /// The edges that the new edge must not cross.
    pub uncrossable: Vec<(usize, usize)>,
    /// Accept no route with more crossings. With `costs`, if the cheapest route has more, the answer
    /// is a route with the fewest.
    pub max_crossings: Option<usize>,
    /// The chance that [`Method::ColorCoding`] may miss a route, above 0 and below 1.
    pub failure_probability: f64,
    /// Whether to compute coordinates (the default), or only the route.
    pub draw: bool,
    /// The same graph, options and seed give the same result, on any number of threads.
    pub seed: u64,
    /// The time limit, stop switch and progress callback.
    pub control: Control,
}

impl Default for InsertOptions {
    fn default() -> Self {
        let RouteOptions { method, max_crossings, failure_probability, seed } = Default::default();
        Self {
            method,
            embedding: None,
            positions: None,
            keep_embedding: true,
            keep_drawn: false,
            outer_face: None,
            costs: None,
            uncrossable: Vec::new(),
            max_crossings,
            failure_probability,
            draw: true,
            seed,
            control: Control::default(),
        }
    }
}

impl InsertOptions {
    pub(super) fn for_route(&self) -> Result<RouteOptions, Error> {
        let Self { method, max_crossings, failure_probability, seed, .. } = *self;
        if !(failure_probability > 0.0 && failure_probability < 1.0) {
            return Err(Error::InvalidOption(format!(
                "the failure probability must be above 0 and below 1, not {failure_probability}"
            )));
        }
        Ok(RouteOptions { method, max_crossings, failure_probability, seed })
    }
}
