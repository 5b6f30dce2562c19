//! What a caller may ask of [`insert`](super::insert).

use crate::geometry::Coordinates;
use crate::route::RouteOptions;
use crate::{Control, Cost, Diagram, Embedding, Error, Graph, Method, Placement, Point, Size};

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
    /// By vertex, its x and y as fractions where `positions` are only their roundings, as
    /// [`Drawing::exact`](crate::Drawing::exact) gives them. Used where the drawing is kept.
    pub exact_positions: Option<Vec<Option<[String; 2]>>>,
    /// The box of each vertex, which the new edge keeps clear of.
    pub sizes: Option<Vec<Size>>,
    /// Whether a given embedding must be kept (the default). If not, or if none is given, the
    /// search and its bounds range over all embeddings.
    pub keep_embedding: bool,
    /// Keep all that `positions` show: the rotations, the outer faces, and which component lies in
    /// which face. They must have no crossing. `embedding` and `keep_embedding` are then not used.
    pub keep_drawn: bool,
    /// As `keep_drawn`, but `positions` may have crossings, and as few vertices as possible move.
    /// The new edge never does worse than it would if none moved. The method must be `Auto` or `Exact`.
    pub move_few: bool,
    /// The vertices that must not move. Any implies `move_few`.
    pub pins: Vec<usize>,
    /// The furthest that a vertex may move. It implies `move_few`.
    pub max_move: Option<f64>,
    /// With `move_few`, the diagram that `positions` show. The moves break none of its rules.
    pub diagram: Option<(Diagram, Placement)>,
    /// The vertices of the face that is to lie outside. In a kept embedding that is the smallest that
    /// has them all, or the largest for one or two; among several, the best for the new edge.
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
    /// Whether to give the problem as an [integer program](crate::Insertion::program) too.
    pub program: bool,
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
            exact_positions: None,
            sizes: None,
            keep_embedding: true,
            keep_drawn: false,
            move_few: false,
            pins: Vec::new(),
            max_move: None,
            diagram: None,
            outer_face: None,
            costs: None,
            uncrossable: Vec::new(),
            max_crossings,
            failure_probability,
            draw: true,
            program: false,
            seed,
            control: Control::default(),
        }
    }
}

impl InsertOptions {
    pub(super) fn moves_few(&self) -> bool {
        self.move_few || !self.pins.is_empty() || self.max_move.is_some()
    }

    /// Refuses limits on moves, and boxes, that cannot be used.
    pub(super) fn validate(&self, graph: &Graph) -> Result<(), Error> {
        let invalid = |why: String| Err(Error::InvalidOption(why));
        if let Some(most) = self.max_move.filter(|most| !(0.0..=f64::MAX).contains(most)) {
            return invalid(format!("the longest move must be finite and at least 0, not {most}"));
        }
        if self.moves_few() && !matches!(self.method, Method::Auto | Method::Exact) {
            return invalid(format!(
                "moving few vertices chooses among routes, and {} gives only one; use auto or exact",
                self.method
            ));
        }
        let Some(sizes) = &self.sizes else { return Ok(()) };
        if sizes.len() != graph.vertex_count() {
            let (given, needed) = (sizes.len(), graph.vertex_count());
            return invalid(format!(
                "there are {given} sizes, but the graph has {needed} vertices"
            ));
        }
        let mut sides = sizes.iter().flat_map(|size| [size.width, size.height]);
        match sides.find(|side| !(0.0..=f64::MAX).contains(side)) {
            Some(side) => invalid(format!("a size must be finite and at least 0, not {side}")),
            None => Ok(()),
        }
    }

    /// The given drawing, to the last digit.
    pub(super) fn coordinates(&self, graph: &Graph) -> Result<Option<Coordinates>, Error> {
        let Some(points) = &self.positions else { return Ok(None) };
        let Some(exact) = &self.exact_positions else {
            return Coordinates::given(graph, points).map(Some);
        };
        let fractions =
            |vertex: usize| Some(exact.get(vertex)?.as_ref()?.each_ref().map(String::as_str));
        Coordinates::given_exactly(graph, points, fractions).map(Some)
    }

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
