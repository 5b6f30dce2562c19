//! Graphs that are planar but for one edge, drawn by the exact insertion of that edge.

use crate::geometry::Coordinates;
use crate::graph::{Edge, Graph, Vertex};
use crate::layout::blocks::without;
use crate::layout::tuning;
use crate::plane::{self, PlaneGraph};
use crate::route::{self, Route, RouteOptions};
use crate::{Control, Error, Point, draw};

/// A graph without one edge, and the straight route by which that edge goes back in.
pub(in crate::layout) struct Insertion {
    plane: PlaneGraph,
    route: Route,
}

impl Insertion {
    /// The best over all embeddings, for as many of the `planarizing` edges as are affordable.
    pub(in crate::layout) fn best(
        graph: &Graph,
        planarizing: &[Edge],
        control: &Control,
    ) -> Option<Self> {
        let mut best: Option<Self> = None;
        for &edge in affordable(graph, planarizing) {
            best =
                best.into_iter().chain(Self::of(graph, edge, control)).min_by_key(Self::crossings);
            if best.as_ref().is_some_and(|best| best.crossings() == 1 || control.should_stop()) {
                break;
            }
        }
        best
    }

    fn of(graph: &Graph, edge: Edge, control: &Control) -> Option<Self> {
        let plane = plane::embed(&without(graph, edge.index()..edge.index() + 1))?;
        let [source, target] = graph.ends(edge);
        let (plane, answer) =
            route::free::solve(&plane, source, target, &RouteOptions::default(), control);
        answer.route.map(|route| Self { plane, route })
    }

    pub(in crate::layout) fn crossings(&self) -> usize {
        self.route.crossed().len()
    }

    pub(in crate::layout) fn draw(
        &self,
        seed: u64,
        control: &Control,
    ) -> Result<Coordinates, Error> {
        draw::with_route(&self.plane, &self.route, seed, control)
    }
}

/// A drawing of a connected graph with at most `most` crossings, within a triangle that has two
/// of its vertices as `corners`.
pub(in crate::layout) fn framed(
    graph: &Graph,
    planarizing: &[Edge],
    corners: [Vertex; 2],
    most: usize,
    control: &Control,
) -> Option<Vec<Point>> {
    let apex = Vertex::new(graph.vertex_count());
    let frame = [corners, [corners[0], apex], [corners[1], apex]];
    let edges = graph.edge_ids().map(|edge| graph.ends(edge)).chain(frame);
    let whole = Graph::simplified(apex.index() + 1, edges);
    let mut points = affordable(graph, planarizing).iter().find_map(|&edge| {
        let Insertion { plane, route } =
            Insertion::of(&whole, edge, control).filter(|found| found.crossings() <= most)?;
        let outer = plane.faces_at(apex).find(|&face| plane.boundary(face).len() == 3)?;
        draw::with_route_within(&plane, &route, outer, control)
    })?;
    points.pop();
    Some(points)
}

fn affordable<'a>(graph: &Graph, planarizing: &'a [Edge]) -> &'a [Edge] {
    let most =
        (tuning::MOST_TESTED_EDGES / tuning::TESTS_PER_INSERTION / graph.edge_count()).max(2);
    &planarizing[..most.min(planarizing.len())]
}
