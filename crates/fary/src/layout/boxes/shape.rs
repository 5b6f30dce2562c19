//! Reshapes a drawing round its boxes, at the smallest scale that works.

use fastrand::Rng;

use super::evict::evict;
use super::room::Boxes;
use super::{is_faithful, scaled};
use crate::geometry::{Bounds, Coordinates, Vector, is_plane};
use crate::layout::large::anneal::{Budget, Model, Rules};
use crate::{Control, Point};

/// The space that the annealer tries to keep round a box, in points.
const MARGIN: f64 = 7.0;
/// The visible part of a short edge, in points: an arrowhead and some line.
const STEM: f64 = 40.0;
/// A crossing costs the square of this: as much as an edge halfway into a box, in the end.
const EDGE_WEIGHT: f32 = 4.0;
/// The factor from one scale that is tried to the next, and how many are.
const STEP: f64 = 1.2;
const MOST_STEPS: usize = 12;
/// The sweeps at each scale, and the most work for them: in all, and more for each vertex.
const SWEEPS: f64 = 100.0;
const BASE_WORK: f64 = 6e7;
const WORK_PER_VERTEX: f64 = 2e3;

/// A compact drawing of a connected graph, which has `share` of all the vertices.
pub(super) fn compact(
    boxes: &Boxes,
    points: &[Point],
    share: f64,
    rng: &mut Rng,
    control: &Control,
) -> Vec<Point> {
    if points.len() < 2 {
        return points.to_vec();
    }
    let is_plane = is_plane(boxes.graph, &Coordinates::Doubles(points.to_vec()));
    let mut shaper = Shaper::new(boxes, vec![false; points.len()], is_plane, share, control);
    let points = suited_to_boxes(boxes, points);
    let lengths = boxes.graph.edges().zip(&shaper.model.lengths);
    let needs = lengths
        .map(|((a, b), &length)| f64::from(length) * shaper.unit / points[a].distance(points[b]));
    let start = scaled(&points, Point::default(), quantile(needs.collect(), 0.5));
    shaper.smallest(start, Point::default(), rng)
}

/// A drawing that is moved little, and grown about its centre if need be.
pub(super) fn in_place(
    boxes: &Boxes,
    points: &[Point],
    rng: &mut Rng,
    control: &Control,
) -> Vec<Point> {
    if all_fit(boxes, points) {
        return points.to_vec();
    }
    let mut shaper = Shaper::new(boxes, vec![false; points.len()], true, 1.0, control);
    shaper.hold(points);
    let Bounds { low, high } = Bounds::of(points.iter().copied());
    shaper.smallest(points.to_vec(), low.moved(low.to(high) * 0.5), rng)
}

/// A drawing in which only the vertices that are not fixed have moved.
pub(super) fn between_pins(
    boxes: &Boxes,
    points: &[Point],
    fixed: &[bool],
    keeps_place: bool,
    rng: &mut Rng,
    control: &Control,
) -> Vec<Point> {
    if all_fit(boxes, points) {
        return points.to_vec();
    }
    let keeps_topology =
        keeps_place || is_plane(boxes.graph, &Coordinates::Doubles(points.to_vec()));
    let mut shaper = Shaper::new(boxes, fixed.to_vec(), keeps_topology, 1.0, control);
    shaper.budget = shaper.budget.times(4.0);
    if keeps_place {
        shaper.hold(points);
    }
    let is_apart = |points: &[Point]| {
        boxes.crowding(points).iter().zip(fixed).all(|(&need, &fixed)| fixed || need == 1.0)
    };
    let mut points = points.to_vec();
    for overlap in [1.0, 8.0] {
        points = shaper.reshape(&points, &points, overlap, rng);
        if is_apart(&points) {
            return points;
        }
    }
    // No room this side of the edges: cross some, mend what can be mended, and make sure.
    shaper.keeps_topology = false;
    evict(boxes, &mut points, fixed, rng);
    points = shaper.reshape(&points, &points, 64.0, rng);
    evict(boxes, &mut points, fixed, rng);
    points
}

fn all_fit(boxes: &Boxes, points: &[Point]) -> bool {
    boxes.crowding(points).into_iter().chain(boxes.piercing(points)).all(|need| need == 1.0)
}

/// Centres a drawing, and stretches it sideways for wide boxes, which keeps what crosses what.
fn suited_to_boxes(boxes: &Boxes, points: &[Point]) -> Vec<Point> {
    let [wide, high] =
        [0, 1].map(|axis| boxes.halves.iter().map(|half| half[axis] + STEM / 2.0).sum::<f64>());
    let stretch = (wide / high).sqrt().clamp(0.4, 2.5);
    let bounds = Bounds::of(points.iter().copied());
    // A wide drawing of wide boxes would be a ribbon, so it is stood upright first.
    let stands = stretch > 1.2
        && bounds.width() * stretch > 2.0 * bounds.height()
        && bounds.width() > bounds.height();
    let suit = |Vector { x, y }| {
        if stands { Point::new(y * stretch, -x) } else { Point::new(x * stretch, y) }
    };
    points.iter().map(|&point| suit(points[0].to(point))).collect()
}

fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    values.retain(|value| value.is_finite());
    values.sort_by(f64::total_cmp);
    values.get((values.len() as f64 * share) as usize).or(values.last()).copied().unwrap_or(1.0)
}

/// The annealer, set up for boxes.
struct Shaper<'a> {
    boxes: &'a Boxes<'a>,
    model: Model<'a>,
    /// The annealer's unit of length, in points.
    unit: f64,
    /// The weight of staying near the start.
    home: f32,
    /// The weight of short edges.
    stretch: f32,
    keeps_topology: bool,
    budget: Budget,
    /// How many the last run made. One means that the budget does not even cover a sweep.
    sweeps: usize,
    control: &'a Control,
}

impl<'a> Shaper<'a> {
    fn new(
        boxes: &'a Boxes,
        fixed: Vec<bool>,
        keeps_topology: bool,
        share: f64,
        control: &'a Control,
    ) -> Self {
        let graph = boxes.graph;
        let radius = |vertex: usize| (boxes.halves[vertex][0] * boxes.halves[vertex][1]).sqrt();
        let unit = 2.0 * quantile((0..fixed.len()).map(radius).collect(), 0.5) + STEM;
        let budget = Budget {
            sweeps: SWEEPS,
            work: BASE_WORK * share + WORK_PER_VERTEX * fixed.len() as f64,
        };
        let model = Model {
            graph,
            weights: vec![EDGE_WEIGHT; graph.edge_count()],
            guarded: &[],
            lengths: graph
                .edges()
                .map(|(a, b)| ((radius(a) + radius(b) + STEM) / unit) as f32)
                .collect(),
            halves: boxes
                .halves
                .iter()
                .map(|half| half.map(|half| ((half + MARGIN) / unit) as f32))
                .collect(),
            homes: Vec::new(),
            fixed,
        };
        Self {
            boxes,
            model,
            unit,
            home: 0.15,
            stretch: 0.22,
            keeps_topology,
            budget,
            sweeps: 0,
            control,
        }
    }

    /// Makes the drawing's present edge lengths the best ones, and holds its vertices firmly.
    fn hold(&mut self, points: &[Point]) {
        for (length, (a, b)) in self.model.lengths.iter_mut().zip(self.boxes.graph.edges()) {
            *length = length.max((points[a].distance(points[b]) / self.unit).min(1e6) as f32);
        }
        self.home *= 10.0;
    }

    /// Reshapes the drawing at growing scales, and returns the best trade of size against pierced boxes.
    fn smallest(&mut self, start: Vec<Point>, centre: Point, rng: &mut Rng) -> Vec<Point> {
        let boxes = self.boxes;
        let crowded = quantile(boxes.crowding(&start), 0.4);
        let mut homes = scaled(&start, centre, crowded);
        // Annealing blurs a regular drawing, so one that needs little more than scaling is kept.
        let apart = scaled(&start, centre, boxes.padded(MARGIN).scale_apart(&start));
        let clear =
            scaled(&apart, centre, quantile(boxes.padded(MARGIN / 2.0).piercing(&apart), 1.0));
        let plain = [apart, clear].map(|points| (self.cost(&points) * 0.85, points));
        let mut best = plain.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();

        let mut points = homes.clone();
        for _ in 0..MOST_STEPS {
            points = self.reshape(&points, &homes, 1.0, rng);
            let apart = scaled(&points, centre, boxes.scale_apart(&points));
            let cost = self.cost(&apart);
            if cost < best.0 {
                best = (cost, apart);
            }
            if self.extent(&points) * 1.05 > best.0
                || self.sweeps <= 1
                || self.control.should_stop()
            {
                break;
            }
            // Edges that pulled as hard as before would undo the step.
            self.stretch *= 0.6;
            (points, homes) = (scaled(&points, centre, STEP), scaled(&homes, centre, STEP));
        }
        best.1
    }

    fn extent(&self, points: &[Point]) -> f64 {
        self.boxes.bounds(points).diagonal()
    }

    /// The drawing's size, raised for boxes with an edge through them: by half for the first.
    fn cost(&self, points: &[Point]) -> f64 {
        let pierced =
            self.boxes.piercing(points).iter().filter(|&&need| need > 1.0 + 1e-9).count() as f64;
        let any = if points.len() <= 300 { pierced.min(1.0) } else { 0.0 };
        self.extent(points) * (1.0 + 0.5 * any + 2.0 * (pierced / points.len() as f64).sqrt())
    }

    /// One run of the annealer, in which the boxes harden. `overlap` is a factor on its weight.
    fn reshape(
        &mut self,
        points: &[Point],
        homes: &[Point],
        overlap: f32,
        rng: &mut Rng,
    ) -> Vec<Point> {
        let (origin, unit) = (points[0], self.unit);
        let shrink = |&point: &Point| {
            let to = origin.to(point) * unit.recip();
            Point::new(to.x.clamp(-1e7, 1e7), to.y.clamp(-1e7, 1e7))
        };
        self.model.homes = homes.iter().map(shrink).collect();
        let before: Vec<_> = points.iter().map(shrink).collect();
        let mut after = before.clone();
        self.sweeps = self.model.anneal(&mut after, self.budget, rng, self.control, |done, _| {
            let firmness = 0.1 + done * done;
            Rules {
                temperature: 0.1 * (0.8 - done).max(0.0) * (0.8 - done),
                guard: 1.0,
                stretch: self.stretch,
                home: self.home,
                graze: 60.0 * firmness,
                overlap: 80.0 * firmness * overlap,
                gap: (MARGIN / unit) as f32,
                halvings: if done < 0.8 { [0, 4] } else { [2, 7] },
                sample: 1.0,
                keeps_topology: self.keeps_topology,
            }
        });
        let grow = |point: Point| origin.moved(Vector::new(point.x, point.y) * unit);
        let moved = before
            .iter()
            .zip(after)
            .zip(points)
            .map(|((&before, after), &old)| if before == after { old } else { grow(after) });
        let moved: Vec<_> = moved.collect();
        let graph = self.boxes.graph;
        let must_be_plane =
            self.keeps_topology && is_plane(graph, &Coordinates::Doubles(points.to_vec()));
        if must_be_plane && !is_faithful(graph, points, &moved) { points.to_vec() } else { moved }
    }
}
