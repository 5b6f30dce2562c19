//! Draws a route, and lets the drawing out only if it is exactly what was promised.

use super::options::InsertOptions;
use super::search::{Problem, Solution};
use crate::draw::moves::{self, Freedom, Request};
use crate::draw::{self, Setting};
use crate::geometry::{self, Coordinates, Drawing, Gaps, Planarization};
use crate::graph::{Dart, Edge, Graph, Vertex};
use crate::plane::PlaneGraph;
use crate::route::{self, Route};
use crate::{Error, Point};

/// A valid drawing of a graph and its new edge.
pub(super) struct Realised {
    pub(super) drawing: Drawing,
    /// What the new edge crosses, from its source to its target.
    pub(super) crossed: Vec<Dart>,
}

impl Realised {
    /// If the new edge crosses just the darts of `route`, they keep its order, which is slow to
    /// find again in long fractions.
    pub(super) fn checked(
        graph: &Graph,
        ends: [Vertex; 2],
        at: Coordinates,
        route: &[Dart],
    ) -> Result<Self, Error> {
        let drawing = Drawing::checked(&graph.with_edge(ends), at)?;
        let mut crossed = draw::segment_crossings(graph, ends, drawing.coordinates());
        let mut expected = route.to_vec();
        expected.sort_unstable();
        if crossed == expected {
            crossed = route.to_vec();
        } else {
            draw::sort_along(graph, ends, drawing.coordinates(), &mut crossed);
        }
        Ok(Self { drawing, crossed })
    }

    /// The new edge as a route in the `host` of `plane`, which the drawing shows.
    pub(super) fn route(
        &self,
        plane: &Graph,
        host: &PlaneGraph,
        ends: [Vertex; 2],
    ) -> Option<Route> {
        if self.crossed.is_empty() {
            return Route::new(host, ends[0], ends[1], Vec::new());
        }
        let mut whole = plane.with_edge(ends);
        let [start, stop] = ends.map(|end| {
            self.drawing.coordinates().order_round(&mut whole, end);
            let darts = whole.darts_from(end);
            let new = darts.iter().position(|dart| dart.edge() == Edge::new(plane.edge_count()))?;
            let next = Some(darts[(new + 1) % darts.len()]).filter(|_| darts.len() > 1);
            next.or(host.darts_from(end).first().copied())
        });
        Route::between(host, [start?, stop?], self.crossed.clone())
    }
}

/// A drawing of `route`, or of one that is as good. A given drawing changes as little as it can.
pub(super) fn realise(
    problem: &Problem,
    solution: &Solution,
    route: &Route,
    options: &InsertOptions,
) -> Result<Realised, Error> {
    let given = options.positions.as_deref().filter(|given| draw::draws(&solution.plane, given));
    match given.and_then(|given| by_moves(problem, solution, route, given, options)) {
        Some(realised) => Ok(realised),
        None => afresh(solution, route, options),
    }
}

/// The drawing `given` with some vertices moved, if that can reach a route as good as `route`.
fn by_moves(
    problem: &Problem,
    solution: &Solution,
    route: &Route,
    given: &[Point],
    options: &InsertOptions,
) -> Option<Realised> {
    let (plane, at) = (&solution.plane, Coordinates::Doubles(given.to_vec()));
    if !keeps_outside(solution, &at) {
        return None;
    }
    let (price, is_route_binding) = (problem.price(Some(route)), !problem.takes_any_route());
    let request = Request {
        graph: plane,
        drawn: &Planarization::of(plane, &at, &[]).ok()?,
        ends: problem.ends,
        costs: problem.costs,
        route: route.crossed(),
        is_route_binding,
        prices: [price; 2],
        max_crossings: options.max_crossings,
        must_succeed: false,
        freedom: Freedom { sizes: options.sizes.as_deref(), ..Freedom::default() },
        accepts: &|_| true,
    };
    // Even where nothing can be moved, the drawing may do as it is.
    let moves = moves::make_room(&request, &options.control.with_grace()).unwrap_or_default();
    let realised = checked(solution, problem.ends, at.with_moves(&moves)).ok()?;
    let is_as_good = problem.costs.of_path(&realised.crossed) <= price
        && realised.crossed.len() <= options.max_crossings.unwrap_or(usize::MAX)
        && (!is_route_binding || realised.crossed == route.crossed());
    is_as_good
        .then(|| smoothed(solution, problem.ends, &realised, given, options).unwrap_or(realised))
}

/// The same crossings in a drawing that is bent as a whole, if some vertex has moved far.
fn smoothed(
    solution: &Solution,
    ends: [Vertex; 2],
    moved: &Realised,
    given: &[Point],
    options: &InsertOptions,
) -> Option<Realised> {
    let (plane, points) = (&solution.plane, moved.drawing.positions());
    let route = moved.route(plane, plane, ends)?;
    let at = Coordinates::Doubles(draw::smoothed(plane, &route, points, given, &options.control)?);
    let smooth = checked(solution, ends, cleared(plane, ends, &at, options).unwrap_or(at)).ok()?;
    (smooth.crossed == moved.crossed).then_some(smooth)
}

/// A new drawing of `route`, which every route has.
pub(super) fn afresh(
    solution: &Solution,
    route: &Route,
    options: &InsertOptions,
) -> Result<Realised, Error> {
    let (plane, ends) = (&solution.plane, [route.source(), route.target()]);
    let draw = |setting: Setting| {
        let given = options.positions.as_deref();
        draw::with_route_in(plane, &setting, route, given, options.seed, &options.control)
    };
    let at = match &solution.nested {
        None => draw(Setting { host: plane, outer: solution.outer.map(|f| plane.boundary(f)[0]) }),
        Some((nesting, linked)) => {
            let exit = route::outer::escape(&linked.plane, route, linked.outer);
            let exit = exit.ok_or_else(|| bug("the route does not allow the outer face"))?;
            let (whole, outer) = nesting.linking_all(plane, linked, exit)?;
            draw(Setting { host: &whole, outer: Some(outer) })
        }
    }?;
    let follows_route = |at| {
        let realised = checked(solution, ends, at)?;
        let strays = || bug("the drawn edge does not follow its route");
        (realised.crossed == route.crossed()).then_some(realised).ok_or_else(strays)
    };
    match cleared(plane, ends, &at, options).map(follows_route) {
        Some(Ok(realised)) => Ok(realised),
        _ => follows_route(at),
    }
}

/// A new drawing with its boxes, and what else is near, out of the new edge's way.
fn cleared(
    graph: &Graph,
    ends: [Vertex; 2],
    at: &Coordinates,
    options: &InsertOptions,
) -> Option<Coordinates> {
    let Coordinates::Doubles(points) = at else { return None };
    let (mut points, sizes) = (points.clone(), options.sizes.as_deref());
    if let (Some(sizes), None) = (sizes, &options.positions)
        && Gaps::of(&graph.with_edge(ends), &points).are_sturdy()
    {
        // Without positions the unit is ours to choose, and the boxes give it.
        points = geometry::scaled(&points, moves::box_factor(graph, &points, sizes).recip());
    }
    if !moves::in_the_way(graph, ends, &points, sizes).is_empty() {
        let control = &options.control.with_grace();
        for (vertex, place) in moves::clear(graph, ends, &points, sizes, control) {
            points[vertex] = place;
        }
    }
    Some(Coordinates::Doubles(points)).filter(|cleared| cleared != at)
}

/// The drawing, if it shows the embedding of `solution` and all else that this keeps. Exact.
fn checked(solution: &Solution, ends: [Vertex; 2], at: Coordinates) -> Result<Realised, Error> {
    let plane = &solution.plane;
    let route = solution.answer.route.as_ref().map_or(&[][..], Route::crossed);
    let realised = Realised::checked(plane, ends, at, route)?;
    let at = realised.drawing.coordinates();
    if realised.drawing.crossings() != realised.crossed.len() {
        Err(bug("old edges cross in the drawing"))
    } else if !at.ordered(plane).has_rotations_of(plane) {
        Err(bug("the drawing changed the embedding"))
    } else if !keeps_outside(solution, at) {
        Err(bug("the drawing changed the outer face or the nesting"))
    } else {
        Ok(realised)
    }
}

/// Whether a drawing of the embedding has the outer face and the nesting that `solution` asks for.
fn keeps_outside(solution: &Solution, at: &Coordinates) -> bool {
    let (plane, Some(outer)) = (&solution.plane, solution.outer) else { return true };
    let drawn = draw::nesting(plane, at);
    match &solution.nested {
        Some((given, _)) => drawn.has_outer_faces_of(given, plane) && drawn.hosts == given.hosts,
        None => drawn.is_outer(plane, outer),
    }
}

fn bug(why: &str) -> Error {
    Error::Internal(why.into())
}
