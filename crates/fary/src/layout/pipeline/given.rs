//! The stages under the caller's conditions: pins, a drawing to start from, an embedding to keep.
//!
//! The given positions, with their gaps filled, and a drawing made afresh and bent to meet the
//! fixed vertices, are the starts of the usual search.

use super::{components, sized};
use crate::draw::{self, EDGE_LENGTH, ImproveOptions, PlanarOptions};
use crate::geometry::{Bounds, Coordinates, Vector, is_plane, nudge_apart, scaled, survey};
use crate::graph::{Components, Vertex};
use crate::layout::finish::Drawn;
use crate::layout::problem::{Problem, Protection};
use crate::layout::start::given::{self, Units};
use crate::layout::start::stress;
use crate::layout::task::Task;
use crate::layout::{LayoutOptions, search};
use crate::plane::{self, Corner, Kuratowski, PlaneGraph};
use crate::{Error, Point};

/// A valid drawing. Components that have no given position lie to the right of the others.
pub(super) fn draw(problem: &Problem, task: &Task) -> Result<Drawn, Error> {
    let (graph, fixed) = (&problem.graph, &problem.fixed());
    let is_placed = |&vertex: &Vertex| problem.vertices[vertex].position.is_some();
    if !graph.vertices().any(|vertex| is_placed(&vertex)) {
        return components::draw(problem, task);
    }
    let components = Components::of(graph);
    let is_tied: Vec<_> =
        (0..components.count()).map(|at| components.members(at).iter().any(is_placed)).collect();
    let (tied, loose): (Vec<_>, Vec<_>) =
        graph.vertices().partition(|&vertex| is_tied[components.containing(vertex)]);

    let (searching, share) = (task.before_boxes(problem), loose.len() as f64 / fixed.len() as f64);
    let aside = components::draw(
        &problem.restricted(&loose),
        &searching.with_share_of_time(share).silent(),
    )?;
    let part = problem.restricted(&tied);
    let setting = Setting::new(&part, &searching);
    let (main, most) = setting.search(&searching)?;
    let scale = setting.units.edge_length() / EDGE_LENGTH;
    let aside =
        beside(&aside.coordinates.rounded(), &main, if problem.has_boxes { 1.0 } else { scale });

    let mut points = vec![Point::default(); fixed.len()];
    for (&vertex, &point) in tied.iter().zip(&main).chain(loose.iter().zip(&aside)) {
        points[vertex] = point;
    }
    nudge_apart(graph, &mut points, fixed);
    let widening = ImproveOptions { fixed, effort: task.effort };
    draw::widen(graph, &mut points, &widening, &task.control.with_grace());
    Ok(finished(problem, points, most.filter(|_| loose.is_empty()), task))
}

/// A drawing without crossings that has the embedding and the outer face asked for.
pub(super) fn draw_plane(
    problem: &Problem,
    options: &LayoutOptions,
    task: &Task,
) -> Result<Drawn, Error> {
    let (graph, searching) = (&problem.graph, &task.before_boxes(problem));
    let plane = match &options.embedding {
        Some(embedding) => embedding.plane(graph)?,
        None => plane::embed(graph).ok_or_else(|| Error::NotPlanar(Kuratowski::within(graph)))?,
    };
    let improved = |mut points: Vec<Point>| {
        let improving = ImproveOptions { fixed: &problem.fixed(), effort: task.effort };
        draw::improve(graph, &mut points, &improving, &searching.control);
        finished(problem, points, Some(0), task)
    };
    let keeps_embedding = |points: &Vec<Point>| {
        let drawn = Coordinates::Doubles(points.clone());
        options.outer_face.is_none()
            && is_plane(graph, &drawn)
            && drawn.ordered(graph).has_rotations_of(&plane)
    };
    if let Some(start) = problem.complete_start().filter(keeps_embedding) {
        return Ok(improved(start));
    }

    let outer_face =
        options.outer_face.as_ref().map(|face| face.iter().map(|&at| graph.vertex(at)).collect());
    let (keep_embedding, outer_face) = (options.embedding.is_some(), outer_face.transpose()?);
    let planar = PlanarOptions { keep_embedding, outer_face, ..task.planar_options() };
    let drawn = draw::planar(&plane, &planar, &searching.control)?;
    if problem.vertices.iter().any(|data| data.position.is_some()) {
        let setting = Setting::new(problem, searching);
        // Pins may run either way round, unless the embedding says which.
        let mirrored = drawn.rounded().iter().map(|point| Point::new(-point.x, point.y)).collect();
        let mirrored = (!keep_embedding).then_some(Coordinates::Doubles(mirrored));
        for image in [Some(&drawn), mirrored.as_ref()].into_iter().flatten() {
            let bent = setting.outward(&setting.fitted(image, false));
            let at = Coordinates::Doubles(bent.clone());
            if is_plane(graph, &at) && at.ordered(graph).has_rotations_of(&image.ordered(graph)) {
                return Ok(improved(bent));
            }
        }
        if let Some(stretched) = over_pinned_outline(problem, &drawn, keep_embedding, searching)? {
            return Ok(improved(stretched));
        }
    }
    if problem.vertices.iter().any(|data| data.is_fixed) && !options.pins.is_empty() {
        return Err(Error::InvalidOption(
            "found no drawing with these pins in the embedding or with the outer face asked for; \
             free the embedding, or give a start that has both"
                .into(),
        ));
    }
    let free = problem.without_positions();
    Ok(Drawn::within(problem, components::resized(&free, drawn, task), 0))
}

/// A connected plane drawing stretched over its pins, if they hold its outer face and nothing crosses then.
fn over_pinned_outline(
    problem: &Problem,
    drawn: &Coordinates,
    keeps_embedding: bool,
    task: &Task,
) -> Result<Option<Vec<Point>>, Error> {
    let plane = PlaneGraph::new(drawn.ordered(&problem.graph))?;
    let nesting = draw::nesting(&plane, drawn);
    let [Corner { dart: Some(outside), .. }] = nesting.outsides[..] else { return Ok(None) };
    let outer = plane.left(outside);
    if !plane.boundary(outer).iter().all(|&dart| problem.vertices[plane.tail(dart)].is_fixed) {
        return Ok(None);
    }
    let points = draw::convex::stretched_over(
        &plane,
        outer,
        &problem.pins(),
        &drawn.rounded(),
        &task.control,
    )?;
    let mirrored: Vec<_> = points.iter().map(|point| Point::new(-point.x, point.y)).collect();
    let is_as_drawn = |points: &[Point]| {
        draw::draws(&plane, points)
            && draw::nest_alike(&plane, drawn, &Coordinates::Doubles(points.to_vec()))
    };
    Ok((is_as_drawn(&points) || (!keeps_embedding && is_as_drawn(&mirrored))).then_some(points))
}

/// Makes room for the boxes. The drawing has at most `most` crossings.
fn finished(problem: &Problem, mut points: Vec<Point>, most: Option<usize>, task: &Task) -> Drawn {
    let is_kept = sized::in_place(problem, &mut points, task);
    match most.filter(|_| is_kept) {
        Some(most) => Drawn::within(problem, Coordinates::Doubles(points), most),
        None => Drawn::unpromised(points),
    }
}

/// `points` to the right of `main`, and scaled.
fn beside(points: &[Point], main: &[Point], scale: f64) -> Vec<Point> {
    let [own, other] = [points, main].map(|points| Bounds::of(points.iter().copied()));
    let corner = Point::new(other.high.x, other.low.y).moved(Vector::new(EDGE_LENGTH * scale, 0.0));
    points.iter().map(|&point| given::finite(corner.moved(own.low.to(point) * scale))).collect()
}

/// A problem in which each component has some given position, and the same in edge lengths.
struct Setting<'a> {
    given: &'a Problem,
    problem: Problem,
    components: Components,
    /// A drawing of each component.
    low_stress: Vec<Point>,
    units: Units,
    is_complete: bool,
}

impl<'a> Setting<'a> {
    fn new(given: &'a Problem, task: &Task) -> Self {
        let components = Components::of(&given.graph);
        let parts =
            components::each(given, &components, &task.with_share_of_time(0.2), |_, part, task| {
                stress::layout(part, task.seed, &task.control)
            });
        let low_stress = components::gather(given, &components, &parts);
        let units = Units::new(&components, &given.positions(), &low_stress);
        let (problem, is_complete) = (units.problem(given), given.complete_start().is_some());
        Self { given, problem, components, low_stress, units, is_complete }
    }

    /// A valid drawing in the caller's coordinates, and the most crossings that it is sure to have.
    fn search(&self, task: &Task) -> Result<(Vec<Point>, Option<usize>), Error> {
        let (graph, fixed) = (&self.given.graph, self.given.fixed_count());
        let afresh = |task: &Task| {
            let free = Problem {
                has_boxes: false,
                ..self.given.map_vertices(|data| data.as_free_point())
            };
            components::draw(&free, task).map(|drawn| self.fitted(&drawn.coordinates, true))
        };
        if !self.is_complete && fixed <= 2 && self.components.count() == 1 {
            // Any drawing can be moved onto two points.
            return Ok(self.first_within(vec![afresh(task)?], None));
        }
        // A large, complete start is only annealed, unless a fresh drawing would have no crossings.
        let is_planar = plane::is_planar(graph);
        let is_fresh_useful = search::is_small(graph) || is_planar || !self.is_complete;
        let wants_fresh = is_fresh_useful && 2 * fixed <= graph.vertex_count();
        let fresh = wants_fresh.then(|| afresh(&task.with_share_of_time(0.5))).transpose()?;
        let filled = self.bent(self.low_stress.clone(), &self.problem.positions());
        let starts: Vec<_> = [filled].into_iter().chain(fresh.clone()).collect();
        let mut problem = self.problem.clone();
        problem
            .edges
            .iter_mut()
            .filter(|_| is_planar)
            .for_each(|data| data.protection = Protection::Planar);
        let mut candidates = search::from_starts(&problem, &self.low_stress, &starts, task);
        candidates.extend(fresh);
        Ok(self.first_within(candidates, (is_planar && fixed == 0).then_some(0)))
    }

    /// Each component aligned with what is given, and then bent to meet `targets`.
    fn bent(&self, mut points: Vec<Point>, targets: &[Option<Point>]) -> Vec<Point> {
        let positions = self.problem.positions();
        for component in 0..self.components.count() {
            given::align(&mut points, self.components.members(component), &positions, true);
        }
        given::warp(&self.problem.graph, &mut points, targets);
        points
    }

    /// A drawing in points, aligned with what is given and bent to meet the fixed vertices.
    fn fitted(&self, drawn: &Coordinates, may_mirror: bool) -> Vec<Point> {
        let Problem { graph, vertices, .. } = &self.problem;
        let mut points = scaled(&drawn.rounded(), EDGE_LENGTH.recip());
        let fixed: Vec<_> =
            vertices.iter().map(|data| data.position.filter(|_| data.is_fixed)).collect();
        if may_mirror && !self.is_complete {
            return self.bent(points, &fixed);
        }
        // Moved as a whole, the components stay apart.
        let all: Vec<_> = graph.vertices().collect();
        given::align(&mut points, &all, &self.problem.positions(), may_mirror);
        given::warp(graph, &mut points, &fixed);
        points
    }

    /// The drawing in the caller's coordinates, with the fixed vertices exactly in place.
    fn outward(&self, points: &[Point]) -> Vec<Point> {
        let placed = self.given.vertices.iter().zip(points);
        placed
            .map(|(data, &at)| {
                data.position.filter(|_| data.is_fixed).unwrap_or(self.units.outward(at))
            })
            .collect()
    }

    /// The first candidate that has no more crossings than `most` and than a valid, complete start.
    /// Failing that it is the start, or else the first. With it comes a bound on its crossings.
    fn first_within(
        &self,
        candidates: Vec<Vec<Point>>,
        most: Option<usize>,
    ) -> (Vec<Point>, Option<usize>) {
        let (graph, fixed) = (&self.given.graph, self.given.fixed());
        let check = |points: &[Point]| survey(graph, &Coordinates::Doubles(points.to_vec()));
        let start = self.given.complete_start().map(|start| (check(&start), start));
        let most = most.or(start.as_ref().map(|(before, _)| before.crossings));
        let mut finished = candidates.iter().map(|points| {
            let mut points = self.outward(points);
            nudge_apart(graph, &mut points, &fixed);
            points
        });
        let within =
            finished.clone().find(|points| most.is_none_or(|most| check(points).crossings <= most));
        match (within, start) {
            (Some(points), _) => (points, most),
            (None, Some((before, start))) if before.faults.is_empty() => {
                (start, Some(before.crossings))
            }
            _ => (finished.next().unwrap_or_default(), None),
        }
    }
}
