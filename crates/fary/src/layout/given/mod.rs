//! Layout under the caller's conditions: pins, a drawing to start from, an embedding to keep.

mod fit;
mod rework;
#[cfg(test)]
mod tests;

use super::task::Task;
use super::{LayoutOptions, components, shake};
use crate::draw::{self, EDGE_LENGTH, ImproveOptions, PlanarOptions};
use crate::geometry::{Bounds, Coordinates, Vector, is_plane};
use crate::graph::{Components, Graph, Vertex};
use crate::plane::{self, Kuratowski};
use crate::{Error, Fault, Point};

/// A graph, and what the caller said about the positions of its vertices.
pub(super) struct Given<'a> {
    graph: &'a Graph,
    known: Vec<Option<Point>>,
    /// The vertices that must end at their known positions. They are valid among themselves.
    pub(super) fixed: Vec<bool>,
}

impl<'a> Given<'a> {
    pub(super) fn new(graph: &'a Graph, options: &LayoutOptions) -> Result<Self, Error> {
        let pins = pins_by_vertex(graph, &options.pins)?;
        if let Some(&fault) = faults_among(graph, &pins).first() {
            return Err(Error::PinsCollide(fault));
        }
        let started = |vertex: usize| options.start.as_ref().and_then(|start| start[vertex]);
        let mut known: Vec<_> = (0..pins.len()).map(|at| pins[at].or(started(at))).collect();
        let is_partial = known.contains(&None);
        if is_partial {
            free_the_faulty(graph, &mut known, &pins);
        }
        let fixed = if is_partial { &known } else { &pins }.iter().map(Option::is_some).collect();
        Ok(Self { graph, known, fixed })
    }

    /// A valid drawing. Components of which nothing is known lie to the right of the others.
    pub(super) fn draw(&self, task: &Task) -> Result<Coordinates, Error> {
        let graph = self.graph;
        if self.known.iter().all(Option::is_none) {
            return components::draw(graph, task);
        }
        let components = Components::of(graph);
        let is_tied: Vec<_> = (0..components.count())
            .map(|at| components.members(at).iter().any(|&vertex| self.known[vertex].is_some()))
            .collect();
        let (tied, loose): (Vec<_>, Vec<_>) =
            graph.vertices().partition(|&vertex| is_tied[components.containing(vertex)]);

        let share = loose.len() as f64 / graph.vertex_count() as f64;
        let aside =
            components::draw(&graph.induced(&loose), &task.with_share_of_time(share).silent())?;
        let part = Given {
            graph: &graph.induced(&tied),
            known: tied.iter().map(|&vertex| self.known[vertex]).collect(),
            fixed: tied.iter().map(|&vertex| self.fixed[vertex]).collect(),
        };
        let (main, edge_length) = rework::draw(&part, task)?;
        let aside = beside(&aside.rounded(), &main, edge_length);

        let mut points = vec![Point::default(); graph.vertex_count()];
        for (&vertex, &point) in tied.iter().zip(&main).chain(loose.iter().zip(&aside)) {
            points[vertex] = point;
        }
        shake::apart(graph, &mut points, &self.fixed);
        let widening = ImproveOptions { fixed: &self.fixed, effort: task.effort };
        draw::widen(graph, &mut points, &widening, &task.control.with_grace());
        Ok(Coordinates::Doubles(points))
    }

    /// A drawing without crossings that has the embedding and the outer face asked for.
    pub(super) fn draw_plane(
        &self,
        options: &LayoutOptions,
        task: &Task,
    ) -> Result<Coordinates, Error> {
        let graph = self.graph;
        let plane = match &options.embedding {
            Some(embedding) => embedding.plane(graph)?,
            None => {
                plane::embed(graph).ok_or_else(|| Error::NotPlanar(Kuratowski::within(graph)))?
            }
        };
        let keeps_embedding = |points: &[Point]| {
            let drawn = Coordinates::Doubles(points.to_vec());
            is_plane(graph, &drawn) && same_rotations(&drawn.ordered(graph), &plane)
        };
        let start: Option<Vec<_>> = self.known.iter().copied().collect();
        let start = start.filter(|start| options.outer_face.is_none() && keeps_embedding(start));
        if let Some(mut points) = start {
            let improving = ImproveOptions { fixed: &self.fixed, effort: task.effort };
            draw::improve(graph, &mut points, &improving, &task.control);
            return Ok(Coordinates::Doubles(points));
        }

        let outer_face = options
            .outer_face
            .as_ref()
            .map(|face| face.iter().map(|&at| graph.vertex(at)).collect());
        let keep_embedding = options.embedding.is_some();
        let planar = PlanarOptions {
            keep_embedding,
            outer_face: outer_face.transpose()?,
            ..task.planar_options()
        };
        let drawn = draw::planar(&plane, &planar, &task.control)?;
        if self.known.iter().all(Option::is_none) {
            return Ok(drawn);
        }
        match rework::bend(self, &drawn, task) {
            Some(points) => Ok(Coordinates::Doubles(points)),
            None if options.pins.is_empty() => Ok(drawn),
            None => Err(Error::InvalidOption(
                "found no drawing with these pins in the embedding or with the outer face asked for; \
                 free the embedding, or give a start that has both"
                    .into(),
            )),
        }
    }
}

fn pins_by_vertex(graph: &Graph, pins: &[(usize, Point)]) -> Result<Vec<Option<Point>>, Error> {
    let mut by_vertex = vec![None; graph.vertex_count()];
    for &(vertex, point) in pins {
        if by_vertex[vertex].replace(point).is_some_and(|earlier| earlier != point) {
            return Err(Error::InvalidOption(format!(
                "vertex {vertex} is pinned to two different points"
            )));
        }
    }
    Ok(by_vertex)
}

/// The faults of the drawing of those vertices that have a position.
fn faults_among(graph: &Graph, known: &[Option<Point>]) -> Vec<Fault> {
    let (members, points): (Vec<Vertex>, Vec<Point>) =
        graph.vertices().filter_map(|vertex| Some((vertex, known[vertex]?))).unzip();
    let name = |at: usize| members[at].index();
    let renamed = |fault| match fault {
        Fault::SharedPoint(a, b) => Fault::SharedPoint(name(a), name(b)),
        Fault::VertexOnEdge { vertex, edge: (a, b) } => {
            Fault::VertexOnEdge { vertex: name(vertex), edge: (name(a), name(b)) }
        }
    };
    shake::faults(&graph.induced(&members), &points).into_iter().map(renamed).collect()
}

/// Forgets the position of a vertex of each fault, so that the rest can stay where it is.
fn free_the_faulty(graph: &Graph, known: &mut [Option<Point>], pins: &[Option<Point>]) {
    // The check lists only some of very many faults. If they keep coming, nothing is worth keeping.
    for _ in 0..8 {
        let faults = faults_among(graph, known);
        if faults.is_empty() {
            return;
        }
        let culprit = |fault| shake::involved(fault).into_iter().find(|&at| pins[at].is_none());
        faults.into_iter().filter_map(culprit).for_each(|vertex| known[vertex] = None);
    }
    known.copy_from_slice(pins);
}

/// `points`, which are in points, to the right of `main` and at its scale.
fn beside(points: &[Point], main: &[Point], edge_length: f64) -> Vec<Point> {
    let [own, other] = [points, main].map(|points| Bounds::of(points.iter().copied()));
    let corner = Point::new(other.high.x, other.low.y).moved(Vector::new(edge_length, 0.0));
    let placed = |&point| corner.moved(own.low.to(point) * (edge_length / EDGE_LENGTH));
    points.iter().map(placed).map(fit::finite).collect()
}

/// Whether two copies of a graph have the same cyclic order of darts round each vertex.
fn same_rotations(one: &Graph, other: &Graph) -> bool {
    one.vertices().all(|vertex| {
        let (darts, others) = (one.darts_from(vertex), other.darts_from(vertex));
        let turn = others.iter().position(|dart| Some(dart) == darts.first()).unwrap_or(0);
        others[turn..].iter().chain(&others[..turn]).eq(darts)
    })
}
