//! Geometric edge insertion from end to end: embedding, route, drawing, exact check.

mod options;
mod result;

use std::borrow::Cow;
use std::time::Instant;

pub use options::InsertOptions;
pub use result::Insertion;

use crate::geometry::{self, Coordinates, Drawing};
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::{self, PlaneGraph};
use crate::route::{self, Route, RouteAnswer, RouteOptions};
use crate::{Control, Embedding, Error, Method, draw};

/// Under a time limit, the rest is left for the drawing.
const ROUTE_SHARE_OF_TIME: f64 = 0.8;

/// Draws a planar graph with straight edges so that the segment from `source` to `target`
/// crosses the fewest of them. If the graph has that edge already, it is taken out first.
///
/// Most graphs take linear time to route. Where a proof needs more than a fixed amount of work,
/// the result is the best route found, with a lower bound.
///
/// ```
/// // The octahedron: 0 and 1 are opposite, and the cycle 2, 3, 4, 5 lies between them.
/// let cycle = [(2, 3), (3, 4), (4, 5), (5, 2)];
/// let spokes = (2..6).flat_map(|vertex| [(0, vertex), (1, vertex)]);
/// let octahedron = fary::Graph::new(6, spokes.chain(cycle))?;
///
/// let insertion = fary::insert(&octahedron, 0, 1, &Default::default())?;
/// assert_eq!(insertion.crossings(), Some(1));
/// assert!(insertion.is_optimal());
/// if let Some(drawing) = &insertion.drawing {
///     println!("{:?}", drawing.positions());
/// }
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If the ends are not two vertices of the graph, the graph is not planar, or the given embedding
/// or positions do not fit it.
pub fn insert(
    graph: &Graph,
    source: usize,
    target: usize,
    options: &InsertOptions,
) -> Result<Insertion, Error> {
    let ends = [graph.vertex(source)?, graph.vertex(target)?];
    if source == target {
        return Err(Error::SameEnds(source));
    }
    let route_options = options.for_route()?;
    let graph = without_edge(graph, ends);
    let given = given_embedding(&graph, ends, options)?;

    let started = Instant::now();
    let given = given.map(|embedding| embedding.plane(&graph)).transpose()?;
    let embedding_kept = options.keep_embedding && given.is_some();
    let share = if options.draw { ROUTE_SHARE_OF_TIME } else { 1.0 };
    let control = &options.control.with_share_of_time(share);
    let (plane, mut answer) = match given {
        Some(plane) if embedding_kept => {
            let answer = route::solve(&plane, ends[0], ends[1], &route_options, control);
            (plane, answer)
        }
        Some(plane) => solve_near(plane, ends, &route_options, control),
        None => {
            let plane = plane::embed_or_refute(&graph)?;
            route::free::solve(&plane, ends[0], ends[1], &route_options, control)
        }
    };
    let route_time = started.elapsed();

    // A named method's own route is part of its answer; otherwise any as short will do.
    if let (Method::Auto | Method::Exact, Some(positions), true) =
        (options.method, &options.positions, options.draw)
    {
        answer.route = answer.route.map(|route| draw::nearest_route(&plane, &route, positions));
    }
    let embedding = Embedding::of(&plane);
    let drawn_route = answer.route.as_ref().filter(|_| options.draw);
    let drawing =
        drawn_route.map(|route| realise(&plane, &embedding, route, options)).transpose()?;
    Ok(Insertion {
        outcome: answer.outcome,
        reason: answer.reason,
        method: answer.method,
        crossed: edge_ends(&plane, answer.route.as_ref().map_or(&[], Route::crossed)),
        lower_bound: answer.lower_bound,
        curved: answer.curved,
        curve: drawn_route.and_then(|route| better_curve(&plane, route)),
        embedding,
        embedding_kept,
        drawing,
        route_time,
        draw_time: started.elapsed() - route_time,
    })
}

fn without_edge(graph: &Graph, [a, b]: [Vertex; 2]) -> Cow<'_, Graph> {
    let Some(dart) = graph.dart_between(a, b) else { return Cow::Borrowed(graph) };
    let others = graph.edge_ids().filter(|&edge| edge != dart.edge());
    Cow::Owned(Graph::from_edges(graph.vertex_count(), others.map(|edge| graph.ends(edge))))
}

fn given_embedding<'a>(
    graph: &Graph,
    ends: [Vertex; 2],
    options: &'a InsertOptions,
) -> Result<Option<Cow<'a, Embedding>>, Error> {
    match (&options.embedding, &options.positions) {
        (Some(embedding), positions) => {
            positions.as_ref().map(|points| Coordinates::given(graph, points)).transpose()?;
            Ok(Some(embedding.without_edge(ends)))
        }
        (None, Some(positions)) => Ok(Embedding::drawn(graph, positions)?.map(Cow::Owned)),
        (None, None) => Ok(None),
    }
}

/// Searches all embeddings, but stays in the given one unless another is better.
fn solve_near(
    given: PlaneGraph,
    [source, target]: [Vertex; 2],
    options: &RouteOptions,
    control: &Control,
) -> (PlaneGraph, RouteAnswer) {
    let (chosen, free) =
        route::free::solve(&given, source, target, options, &control.with_share_of_time(0.5));
    let length = |answer: &RouteAnswer| answer.route.as_ref().map(|route| route.crossed().len());
    let options =
        RouteOptions { max_crossings: length(&free).or(options.max_crossings), ..*options };
    match route::solve(&given, source, target, &options, &control.silent()) {
        RouteAnswer { route: None, .. } => (chosen, free),
        kept => (given, RouteAnswer { lower_bound: free.lower_bound, curved: free.curved, ..kept }),
    }
}

/// Draws the route, and lets the drawing out only if it is exactly what was promised.
fn realise(
    plane: &PlaneGraph,
    embedding: &Embedding,
    route: &Route,
    options: &InsertOptions,
) -> Result<Drawing, Error> {
    let ends @ [source, target] = [route.source(), route.target()];
    let given = options.positions.as_deref();
    let coordinates = draw::with_route(plane, route, given, options.seed, &options.control)?;
    let drawing = Drawing::checked(&plane.with_edge(ends), coordinates)?;
    let at = drawing.coordinates();
    let is_crossed = |&dart: &Dart| {
        geometry::cross(at, ends, plane.ends(dart.edge()))
            && at.turn(source, target, plane.tail(dart)).is_gt()
    };
    if drawing.crossings() != route.crossed().len() || !route.crossed().iter().all(is_crossed) {
        return Err(Error::Internal("the drawn edge does not follow its route".into()));
    }
    if !embedding.agrees_with(&at.ordered(plane)) {
        return Err(Error::Internal("the drawing changed the embedding".into()));
    }
    Ok(drawing)
}

fn better_curve(plane: &PlaneGraph, route: &Route) -> Option<Vec<(usize, usize)>> {
    let curve = route::shortest(plane, route.source(), route.target());
    (curve.len() < route.crossed().len()).then(|| edge_ends(plane, &curve))
}

fn edge_ends(graph: &Graph, darts: &[Dart]) -> Vec<(usize, usize)> {
    darts.iter().map(|&dart| (graph.tail(dart).index(), graph.head(dart).index())).collect()
}
