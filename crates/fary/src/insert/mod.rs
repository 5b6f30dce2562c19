//! Geometric edge insertion from end to end: embedding, route, drawing, exact check.

mod cost;
mod few;
mod integer_program;
mod options;
mod outer_face;
mod realise;
mod result;
mod scale;
mod search;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub use cost::Cost;
pub use options::InsertOptions;
pub use result::{CostBounds, Insertion, Moves};
use web_time::Instant;

use crate::geometry::{self, Coordinates, Drawing};
use crate::graph::{Dart, Graph, Vertex};
use crate::plane::{self, PlaneGraph};
use crate::route::NEVER;
use crate::{Embedding, Error, Outcome, Point, draw};
use few::Given;
use realise::Realised;
use scale::Scale;
use search::{Problem, Solution, Start};

/// Under a time limit, the rest is left for the drawing.
const ROUTE_SHARE_OF_TIME: f64 = 0.8;

/// Draws a planar graph with straight edges so that the segment from `source` to `target`
/// crosses the fewest of them. If the graph has that edge already, it is taken out first.
///
/// Most graphs take linear time to route. Where a proof needs more than a fixed amount of work,
/// the result is the best route found, with a lower bound. To add an edge to a drawing of your own,
/// which may have crossings, see [`InsertOptions::move_few`].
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
/// If the ends are not two vertices of the graph, the graph is not planar, or the given embedding,
/// positions, outer face or costs do not fit it.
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
    options.validate(graph)?;
    let graph = &*without_edge(graph, ends);
    let given = options.moves_few().then(|| Given::new(graph, ends, options)).transpose()?;
    let embedding = if given.is_some() { None } else { given_embedding(graph, ends, options)? };
    let outer_face = options.outer_face.iter().flatten().map(|&vertex| graph.vertex(vertex));
    let outer_face = &outer_face.collect::<Result<Vec<_>, _>>()?;

    let started = Instant::now();
    let (scale, costs) = Scale::of(graph, ends, options)?;
    let piece_costs = given.as_ref().map(|given| given.piece_costs(&costs)).transpose()?;
    let start = match given.as_ref().map(|given| &given.planarization) {
        Some(drawn) => Start::Drawn(drawn.plane.clone(), drawn.at.clone()),
        None => start(graph, embedding.as_deref(), options)?,
    };
    let embedding_kept = !matches!(start, Start::Free { .. });
    let is_to_be_drawn = options.draw || given.is_some();
    let share = if is_to_be_drawn { ROUTE_SHARE_OF_TIME } else { 1.0 };
    let problem = &Problem {
        ends,
        costs: piece_costs.as_ref().unwrap_or(&costs),
        outer_face,
        options: &route_options,
        control: &options.control.with_share_of_time(share),
        is_to_be_drawn,
    };
    let solution = &problem.solve(start)?;
    let route_time = started.elapsed();

    let route = solution.answer.route.as_ref();
    let realised = match (route, &given) {
        (Some(route), Some(given)) => {
            given.realise(solution, route, &costs, problem.price(Some(route)))?
        }
        (Some(route), None) if options.draw => {
            Some(realise::realise(problem, solution, route, options)?)
        }
        _ => None,
    };
    let crossed = match &realised {
        Some(realised) => Some(&realised.crossed[..]),
        None => route.filter(|_| given.is_none()).map(|route| route.crossed()),
    };
    let price = crossed.map_or(NEVER, |crossed| costs.of_path(crossed));
    // Three old edges may have passed through one point, which gives another planarization.
    if price < solution.answer.lower_bound && !given.as_ref().is_some_and(Given::has_crossings) {
        return Err(Error::Internal("a drawing beats its lower bound".into()));
    }
    let bounds =
        [solution.answer.lower_bound, solution.answer.curved].map(|bound| bound.min(price));
    let [total, lower_bound, curved] =
        [price, bounds[0], bounds[1]].map(|price| scale.worth(price));
    let whole = |cost: &Option<Cost>| cost.as_ref().map_or(usize::MAX, Cost::floor);
    let program = || integer_program::write(solution.dual(problem), solution.outer, &scale);
    let mut insertion = Insertion {
        outcome: solution.answer.outcome,
        reason: solution.answer.reason.clone(),
        method: solution.answer.method,
        crossed: edge_ends(graph, crossed.unwrap_or_default()),
        lower_bound: whole(&lower_bound),
        curved: whole(&curved),
        cost: options.costs.is_some().then_some(CostBounds { total, lower_bound, curved }),
        partner: None,
        curve: None,
        embedding: given.as_ref().map_or_else(|| Embedding::of(&solution.plane), Given::rotations),
        embedding_kept,
        outer_face: named_face(solution, graph).filter(|_| !outer_face.is_empty()),
        outer_face_changed: false,
        nesting_changed: false,
        drawing: None,
        in_the_way: Vec::new(),
        moves: given.as_ref().zip(realised.as_ref()).map(|(given, own)| given.moves(own)),
        program: options.program.then(program).transpose()?,
        route_time,
        draw_time: Default::default(),
    };
    if route.is_some() && crossed.is_none() {
        let why = "no drawing was found that keeps to the limits on moves, but one may exist";
        (insertion.outcome, insertion.reason) = (Outcome::None, Some(why.to_owned()));
    } else if !given.as_ref().is_some_and(Given::has_crossings) {
        add_curves(&mut insertion, problem, solution, realised.as_ref());
    }
    if let Some(Realised { drawing, .. }) = realised.filter(|_| options.draw) {
        if given.is_none() {
            [insertion.outer_face_changed, insertion.nesting_changed] =
                changes(&solution.plane, options.positions.as_deref(), &drawing);
        }
        let near =
            draw::moves::in_the_way(graph, ends, drawing.positions(), options.sizes.as_deref());
        insertion.in_the_way = near.into_iter().map(Vertex::index).collect();
        insertion.drawing = Some(drawing);
    }
    insertion.draw_time = started.elapsed() - route_time;
    Ok(insertion)
}

/// Adds the partner of the route that was taken, and a curve that does better.
fn add_curves(
    insertion: &mut Insertion,
    problem: &Problem,
    solution: &Solution,
    realised: Option<&Realised>,
) {
    let (plane, mut route) = (&solution.plane, solution.answer.route.clone());
    let taken =
        realised.map(|drawn| &drawn.crossed[..]).or(route.as_ref().map(|route| route.crossed()));
    if let Some(price) = taken.map(|crossed| problem.costs.of_path(crossed))
        && solution.answer.curved < price
    {
        let curve = problem.dual(solution.host()).curve();
        let better = curve.filter(|curve| problem.costs.of_path(curve) < price);
        insertion.curve = better.map(|curve| edge_ends(plane, &curve));
    }
    if let Some(Realised { crossed, .. }) = realised
        && route.as_ref().is_some_and(|route| route.crossed() != crossed)
    {
        route = realised.and_then(|drawn| drawn.route(plane, solution.host(), problem.ends));
    }
    let partner = route.and_then(|route| solution.partner(&route));
    insertion.partner = partner.map(|partner| edge_ends(plane, &partner));
}

/// The graph's own vertices round the outer face of the solution.
fn named_face(solution: &Solution, graph: &Graph) -> Option<Vec<usize>> {
    let host = solution.host();
    let corners = host.boundary(solution.outer?).iter().map(|&dart| host.tail(dart).index());
    Some(corners.filter(|&corner| corner < graph.vertex_count()).collect())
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
        _ if options.keep_drawn => Ok(None),
        (Some(embedding), positions) => {
            positions.as_ref().map(|points| Coordinates::given(graph, points)).transpose()?;
            Ok(Some(embedding.without_edge(ends)))
        }
        (None, Some(positions)) => Ok(Embedding::drawn(graph, positions)?.map(Cow::Owned)),
        (None, None) => Ok(None),
    }
}

fn start(
    graph: &Graph,
    given: Option<&Embedding>,
    options: &InsertOptions,
) -> Result<Start, Error> {
    if options.keep_drawn {
        let missing =
            || Error::InvalidOption("to keep the drawing, every vertex needs coordinates".into());
        let at = options.coordinates(graph)?.ok_or_else(missing)?;
        geometry::require_plane(graph, &at)?;
        return Ok(Start::Drawn(PlaneGraph::new(at.ordered(graph))?, at));
    }
    Ok(match given.map(|embedding| embedding.plane(graph)).transpose()? {
        Some(plane) if options.keep_embedding => Start::Kept(plane),
        Some(plane) => Start::Free { plane, is_given: true },
        None => Start::Free { plane: plane::embed_or_refute(graph)?, is_given: false },
    })
}

/// Whether an outer face differs from that in a given drawing of `plane`, and whether the nesting.
fn changes(plane: &PlaneGraph, given: Option<&[Point]>, drawing: &Drawing) -> [bool; 2] {
    let Some(given) = given else { return [false; 2] };
    if drawing.positions() == given || !draw::draws(plane, given) {
        return [false; 2];
    }
    let old = draw::nesting(plane, &Coordinates::Doubles(given.to_vec()));
    let new = draw::nesting(plane, drawing.coordinates());
    [!new.has_outer_faces_of(&old, plane), new.hosts != old.hosts]
}

/// The ends of those darts that are the graph's own.
fn edge_ends(graph: &Graph, darts: &[Dart]) -> Vec<(usize, usize)> {
    let own = darts.iter().filter(|dart| dart.edge().index() < graph.edge_count());
    own.map(|&dart| (graph.tail(dart).index(), graph.head(dart).index())).collect()
}
