//! Reshapes a drawing round its boxes, at the smallest scale that works. All of this is in points.

use fastrand::Rng;

use super::evict::evict;
use super::overlap::Boxes;
use super::{STEM, in_edge_lengths};
use crate::Point;
use crate::geometry::{Bounds, Estimate, Vector, centroid, quantile, scaled};
use crate::layout::anneal::{Budget, Model, Moves, Phase};
use crate::layout::energy::{Anchor, Repulsion, Weights};
use crate::layout::problem::Problem;
use crate::layout::task::Task;
use crate::layout::tuning::TUNING;

/// The space that the annealer tries to keep round a box, in points.
const MARGIN: f64 = 7.0;
/// The least that shows of an edge in a drawing that may be scaled, in points.
const LEAST_STEM: f64 = 26.0;
/// A drawing is too large to read if its diagonal is over this many points, and its boxes cover
/// less than this share of a square with that diagonal.
const READABLE_DIAGONAL: f64 = 2600.0;
const LEAST_COVER: f64 = 0.12;
/// The factor from one scale that is tried to the next, and how many are.
const STEP: f64 = 1.2;
const MOST_STEPS: usize = 12;
/// The sweeps at each scale, and the most work for them: in all, and more for each vertex.
const SWEEPS: f64 = 160.0;
const BASE_WORK: f64 = 3e8;
const WORK_PER_VERTEX: f64 = 3e4;
/// Annealing blurs a regular drawing, so one that is only scaled counts as this much smaller.
const PLAIN_DISCOUNT: f64 = 0.85;
/// Up to so many vertices, the first edge through a box spoils a drawing.
const MOST_FOR_CLEAN: usize = 300;

/// A compact drawing of a connected graph that may be turned, stretched and scaled.
pub(in crate::layout) fn compact(
    problem: &Problem,
    points: &[Point],
    keeps_topology: bool,
    task: &Task,
) -> Vec<Point> {
    let mut fitter = Fitter::new(problem, points, keeps_topology, task);
    fitter.stem = LEAST_STEM;
    let points =
        if problem.has_lengths { points.to_vec() } else { stretched(&fitter.boxes, points) };
    let lengths = problem.graph.edges().zip(&fitter.shrunk.edges);
    let needs =
        lengths.map(|((a, b), data)| f64::from(data.length) / points[a].distance(points[b]));
    let start = scaled(&points, fitter.unit * quantile(needs, 0.5));
    fitter.smallest(start)
}

/// A drawing with the same crossings that is moved little, and grown about its centre if need be.
pub(in crate::layout) fn in_place(problem: &Problem, points: &[Point], task: &Task) -> Vec<Point> {
    let fitter = Fitter::new(problem, points, true, task);
    if fitter.boxes.all_fit(points) {
        points.to_vec()
    } else {
        fitter.holding(points).smallest(points.to_vec())
    }
}

/// A drawing in which only the vertices that are not fixed have moved.
pub(in crate::layout) fn between_pins(
    problem: &Problem,
    points: &[Point],
    keeps_topology: bool,
    task: &Task,
) -> Vec<Point> {
    let (mut fitter, mut points) =
        (Fitter::new(problem, points, keeps_topology, task), points.to_vec());
    if fitter.boxes.all_fit(&points) {
        return points;
    }
    if problem.complete_start().is_some() {
        fitter = fitter.holding(&points);
    }
    fitter.budget = fitter.budget.times(4.0);
    let (boxes, fixed) = (Boxes::of(problem), problem.fixed());
    for _ in 0..2 {
        points = fitter.reshape(&points, &points).0;
        if boxes.crowding(&points).iter().zip(&fixed).all(|(&need, &fixed)| fixed || need == 1.0) {
            return points;
        }
        fitter.weights.spacing.price *= 8.0;
    }
    // No room this side of the edges: cross some, mend what can be mended, and make sure.
    fitter.weights.keeps_topology = false;
    evict(&boxes, &mut points, &fixed, &mut fitter.rng);
    points = fitter.reshape(&points, &points).0;
    evict(&boxes, &mut points, &fixed, &mut fitter.rng);
    points
}

/// Stretches a drawing sideways for wide boxes, which keeps what crosses what.
fn stretched(boxes: &Boxes, points: &[Point]) -> Vec<Point> {
    let halves = boxes.half_extents.iter();
    let sum =
        halves.fold(Vector::default(), |sum, &half| sum + half + Vector::new(STEM, STEM) * 0.5);
    let stretch = (sum.x / sum.y).sqrt().clamp(0.4, 2.5);
    let bounds = Bounds::of(points.iter().copied());
    // A wide drawing of wide boxes would be a ribbon, so it is stood upright first.
    let stands = stretch > 1.2 && bounds.width() > bounds.height() * (2.0 / stretch).max(1.0);
    let suit = |Vector { x, y }| {
        if stands { Point::new(y * stretch, -x) } else { Point::new(x * stretch, y) }
    };
    points.iter().map(|&point| suit(points[0].to(point))).collect()
}

/// The annealer, set up for boxes.
struct Fitter<'a> {
    boxes: Boxes<'a>,
    /// The problem in edge lengths, and one of those in points.
    shrunk: Problem,
    unit: f64,
    /// The least that must show of each edge, in points.
    stem: f64,
    weights: Weights,
    budget: Budget,
    rng: Rng,
    task: &'a Task,
}

impl<'a> Fitter<'a> {
    fn new(problem: &'a Problem, points: &[Point], keeps_topology: bool, task: &'a Task) -> Self {
        let (shrunk, unit) = in_edge_lengths(problem);
        let margin = (MARGIN / unit) as f32;
        // In a tangle any move changes many crossings, and boxes must outweigh them.
        let tangle = Estimate::of(&problem.graph, points).crossings as f32 / points.len() as f32;
        let overlap = TUNING.overlap_price * (1.0 + tangle);
        let weights = Weights {
            crossing: TUNING.box_crossing_price / (1.0 + TUNING.box_crossing_fade * tangle),
            guard: 50.0,
            length: if problem.has_lengths {
                TUNING.wanted_length_price
            } else {
                TUNING.box_length_price
            },
            length_tail: 1.0,
            anchor: TUNING.box_anchor_price
                + TUNING.tangled_anchor_price * (tangle * tangle).min(1.0),
            clearance: Repulsion { price: TUNING.piercing_price, range: 1.5 * margin },
            spacing: Repulsion { price: overlap, range: 3.0 * margin },
            stem: Repulsion { price: 4.0 * overlap, range: (1.4 * STEM / unit) as f32 },
            keeps_topology,
            ..Weights::default()
        };
        let work = BASE_WORK * task.share + WORK_PER_VERTEX * problem.vertices.len() as f64;
        let (budget, rng) = (Budget { sweeps: SWEEPS, work }, Rng::with_seed(task.seed));
        Self { boxes: Boxes::of(problem), shrunk, unit, stem: 0.0, weights, budget, rng, task }
    }

    /// Makes the drawing's present edge lengths the best ones, and holds its vertices firmly.
    fn holding(mut self, points: &[Point]) -> Self {
        for (data, (a, b)) in self.shrunk.edges.iter_mut().zip(self.boxes.graph.edges()) {
            data.length =
                data.length.max((points[a].distance(points[b]) / self.unit).min(1e6) as f32);
        }
        self.weights.anchor *= 10.0;
        self.weights.stem.price = 0.0;
        self
    }

    /// Reshapes the drawing at growing scales, and returns the best trade of size against pierced boxes.
    fn smallest(mut self, start: Vec<Point>) -> Vec<Point> {
        let (boxes, centre) = (self.boxes.padded(0.0), centroid(&start));
        let grown = |points: &[Point], factor: f64| -> Vec<Point> {
            points.iter().map(|&point| centre.moved(centre.to(point) * factor)).collect()
        };
        let stem = self.stem;
        let apart = |boxes: &Boxes, points: &[Point]| {
            let stems = if stem > 0.0 { boxes.scale_for_stems(points, stem) } else { 1.0 };
            grown(points, boxes.scale_apart(points).max(stems))
        };
        let roomy = apart(&boxes.padded(MARGIN), &start);
        let clear = grown(&roomy, quantile(boxes.padded(MARGIN / 2.0).piercing(&roomy), 1.0));
        let plain = [roomy, clear].map(|points| (self.cost(&points) * PLAIN_DISCOUNT, points));
        let mut best = plain.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();

        let mut homes = grown(&start, quantile(boxes.crowding(&start), 0.4));
        let mut points = homes.clone();
        for _ in 0..MOST_STEPS {
            let sweeps;
            (points, sweeps) = self.reshape(&points, &homes);
            let apart = apart(&boxes, &points);
            let cost = self.cost(&apart);
            if cost < best.0 {
                best = (cost, apart);
            }
            // With one sweep to a phase, the budget is spent many times over.
            if self.size(&points) * 1.05 > best.0 || sweeps <= 3 {
                break;
            }
            // Edges that pulled as hard as before would undo the step.
            self.shrunk.edges.iter_mut().for_each(|data| data.length *= STEP as f32);
            (points, homes) = (grown(&points, STEP), grown(&homes, STEP));
        }
        best.1
    }

    /// The drawing's diagonal, which counts far more once the text on it is too small to read.
    fn size(&self, points: &[Point]) -> f64 {
        let area: f64 = self.boxes.half_extents.iter().map(|half| 4.0 * half.x * half.y).sum();
        let diagonal = self.boxes.bounds(points).diagonal();
        let excess = diagonal / READABLE_DIAGONAL.max((2.0 * area / LEAST_COVER).sqrt());
        diagonal * (excess * excess).max(1.0)
    }

    /// The drawing's size, raised for boxes with an edge through them.
    fn cost(&self, points: &[Point]) -> f64 {
        let pierced = self.boxes.piercing(points).iter().filter(|&&need| need > 1.0 + 1e-9).count();
        let any = if pierced > 0 && points.len() <= MOST_FOR_CLEAN { 0.5 } else { 0.0 };
        let share = pierced as f64 / points.len() as f64;
        self.size(points) * (1.0 + any + 2.0 * share.sqrt())
    }

    /// One run of the annealer, in which the boxes harden, and its sweeps.
    fn reshape(&mut self, points: &[Point], homes: &[Point]) -> (Vec<Point>, usize) {
        let (origin, unit) = (points[0], self.unit);
        let shrink = |points: &[Point]| -> Vec<Point> {
            let offsets = points.iter().map(|&point| origin.to(point) * unit.recip());
            offsets.map(|to| Point::new(to.x.clamp(-1e7, 1e7), to.y.clamp(-1e7, 1e7))).collect()
        };
        let phase = |firmness: [f32; 2], temperature, reach, share| {
            let clearance = self.weights.clearance.times(firmness[0]);
            let spacing = self.weights.spacing.times(firmness[1]);
            let weights = Weights {
                clearance,
                spacing,
                stem: self.weights.stem.times(firmness[1]),
                ..self.weights
            };
            let moves = Moves { reach, halvings: 4, jumps: 0.05 };
            Phase { weights, temperature, moves, stride: 1, share }
        };
        let phases = [
            phase([0.2, 0.2], [0.01, 0.003], 1.5, 0.4),
            phase([0.6, 1.0], [0.003, 0.0005], 1.5, 0.4),
            phase([1.0, 4.0], [0.0001; 2], 0.3, 0.2),
        ];
        let (before, mut after) = (shrink(points), shrink(points));
        let model = Model { anchors: &Anchor::at(&shrink(homes)), ..Model::of(&self.shrunk) };
        let sweeps =
            model.anneal(&mut after, &phases, self.budget, &mut self.rng, &self.task.control);
        // A vertex that has not moved keeps its last bit.
        let place = |at: usize| match after[at] == before[at] {
            true => points[at],
            false => origin.moved(Vector::new(after[at].x, after[at].y) * unit),
        };
        ((0..points.len()).map(place).collect(), sweeps)
    }
}
