//! Reshapes a finished drawing round its boxes and labels, at the smallest scale that works. In points.
//!
//! The drawing is annealed at ever larger scales, until no edge runs through a box. Plain scaling
//! competes too, because it keeps a grid or a ring regular. The score picks the winner. It weighs size
//! heavily once a drawing is too large to read, so a sparse graph grows and a dense one stays compact.

use fastrand::Rng;

use crate::Point;
use crate::geometry::{Bounds, Vector, quantile, scaled};
use crate::layout::anneal::Budget;
use crate::layout::driver::{self, Judge, best_of};
use crate::layout::rules::Rules;
use crate::layout::schedule::Hardening;
use crate::layout::task::Task;
use crate::layout::tuning::{self, TUNING};

/// What may happen to the drawing as a whole.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::layout) enum Latitude {
    /// It may be turned, stretched and scaled.
    Free,
    /// It may only grow, about its pin or else its centre.
    InPlace,
    /// Pins fix its scale.
    BetweenPins,
}

/// The places of the vertices, with their boxes apart, and then those of the labels. Only pins
/// can change the topology if it is to be kept.
pub(in crate::layout) fn fitted(
    rules: &Rules,
    points: &[Point],
    latitude: Latitude,
    keeps_topology: bool,
    task: &Task,
) -> Vec<Point> {
    let task = &Task { effort: 1.0, control: task.control.as_cap(), ..task.clone() };
    let labelled = rules.with_labels();
    let judge = Judge::of_boxes(&labelled, task.goal);
    let scored = |mut points: Vec<Point>| {
        labelled.add_labels(&mut points);
        judge.score(points)
    };
    let is_free = latitude == Latitude::Free;
    if !is_free && rules.scale_for_all(points, 0.0) == 1.0 {
        return scored(points.to_vec()).points;
    }
    let start = if is_free { at_usual_scale(rules, points) } else { points.to_vec() };
    let fit = Fit { rules, latitude, keeps_topology, task, centre: rules.centre(&start) };

    // Annealing blurs a regular drawing, so the start competes as it is, grown until it fits.
    let mut plain = Vec::new();
    let mut scale = 1.0;
    if latitude != Latitude::BetweenPins {
        let roomy = fit.grown(&start, rules.scale_apart(&start, tuning::BOX_GAP));
        let clear = fit.grown(&roomy, rules.scale_for_all(&roomy, tuning::BOX_GAP / 2.0));
        plain = vec![scored(fit.apart(roomy)), scored(fit.apart(clear))];
        scale = quantile(rules.crowding(&start, 0.0), TUNING.first_scale_quantile);
        if is_free && !keeps_topology {
            // Crowded parts then swell into the empty ones, and the whole stays legible.
            let readable = rules.readable_size() / rules.size(&rules.boxes(&start));
            scale = scale.min(TUNING.first_scale * readable);
        }
    }
    let mut points = fit.grown(&start, scale);
    let mut step = |round: &mut driver::Round, champion| {
        let held = fit.holding(&start, scale);
        let mut field = Vec::from_iter(champion);
        field.append(&mut plain);
        points = fit.reshaped(&held, &points, &mut round.rng);
        field.push(judge.score(fit.with_labels(&held, fit.apart(points.clone()), &mut round.rng)));
        if latitude != Latitude::BetweenPins {
            (points, scale) = (fit.grown(&points, TUNING.scale_step), scale * TUNING.scale_step);
        }
        // Only pierced boxes are a reason to try a larger scale.
        round.enough = usize::MAX;
        best_of(field, 1, usize::MAX).swap_remove(0)
    };
    driver::in_rounds(task, TUNING.most_scales, 0, &mut step).points
}

/// The drawing stretched to suit the shape of its boxes, with its median edge at the wanted length.
fn at_usual_scale(rules: &Rules, points: &[Point]) -> Vec<Point> {
    let mut sum = Vector::default();
    for vertex in 0..points.len() {
        sum += rules.half(vertex) + Vector::new(tuning::USUAL_STEM, tuning::USUAL_STEM) * 0.5;
    }
    let most = if rules.problem.has_lengths { 1.0 } else { TUNING.most_stretch };
    let stretch = (sum.x / sum.y).sqrt().clamp(most.recip(), most);
    // A wide drawing of wide boxes would be a ribbon, so it is stood upright first.
    let bounds = Bounds::of(points.iter().copied());
    let stands = stretch > 1.0 && bounds.width() * stretch > TUNING.ribbon * bounds.height();
    let mut stretched = Vec::new();
    for &point in points {
        let Vector { x, y } = bounds.centre().to(point);
        stretched.push(if stands {
            Point::new(y * stretch, -x)
        } else {
            Point::new(x * stretch, y)
        });
    }
    let edges = rules.problem.graph.edges().zip(&rules.problem.edges);
    let needs =
        edges.map(|((a, b), data)| f64::from(data.length) / stretched[a].distance(stretched[b]));
    scaled(&stretched, quantile(needs, 0.5))
}

struct Fit<'a> {
    rules: &'a Rules,
    latitude: Latitude,
    keeps_topology: bool,
    task: &'a Task,
    centre: Point,
}

impl Fit<'_> {
    fn grown(&self, points: &[Point], factor: f64) -> Vec<Point> {
        let grow = |&point: &Point| self.centre.moved(self.centre.to(point) * factor);
        if factor == 1.0 { points.to_vec() } else { points.iter().map(grow).collect() }
    }

    /// The rules with each vertex tied to its place in the start, at this scale. Edges that pulled
    /// as hard as at a smaller scale would undo the growth.
    fn holding(&self, start: &[Point], scale: f64) -> Rules {
        let (mut held, homes) = (self.rules.clone(), self.grown(start, scale));
        for (data, &home) in held.problem.vertices.iter_mut().zip(&homes) {
            data.position = Some(home);
        }
        for (data, (a, b)) in held.problem.edges.iter_mut().zip(self.rules.problem.graph.edges()) {
            data.length = match self.latitude {
                Latitude::Free => data.length * scale as f32,
                _ => data.length.max(homes[a].distance(homes[b]) as f32),
            };
        }
        held
    }

    fn budget(&self) -> Budget {
        let work = TUNING.fit_work + TUNING.fit_work_per_box * self.rules.count() as f64;
        Budget { sweeps: TUNING.fit_sweeps, work }
    }

    fn reshaped(&self, held: &Rules, points: &[Point], rng: &mut Rng) -> Vec<Point> {
        let mut points = points.to_vec();
        Hardening::new(held, self.task, TUNING.fit_from, self.keeps_topology).cool(
            &mut points,
            self.budget(),
            rng,
        );
        points
    }

    /// Parts the boxes that still overlap, in the gentlest way that is allowed.
    fn apart(&self, mut points: Vec<Point>) -> Vec<Point> {
        if self.latitude == Latitude::BetweenPins {
            self.rules.evict(&mut points);
            return points;
        }
        if !self.keeps_topology {
            self.rules.project(&mut points);
        }
        let mut scale = self.rules.scale_apart(&points, tuning::LEAST_GAP);
        if self.latitude == Latitude::Free {
            let readable = self.rules.readable_size() / self.rules.size(&self.rules.boxes(&points));
            let most = readable.max(TUNING.most_growth_for_stems);
            scale = scale.max(self.rules.scale_for_stems(&points).min(most));
        }
        self.grown(&points, scale)
    }

    /// Adds the labels, and lets them and the vertices of a free drawing make room for each other.
    fn with_labels(&self, held: &Rules, mut points: Vec<Point>, rng: &mut Rng) -> Vec<Point> {
        if held.labels.is_empty() {
            return points;
        }
        let (labelled, graph) = (held.with_labels(), &held.problem.graph);
        labelled.add_labels(&mut points);
        if self.latitude != Latitude::Free || graph.max_degree() > tuning::LARGEST_DEGREE_COOLED {
            return points;
        }
        Hardening::new(&labelled, self.task, TUNING.labels_from, true).cool(
            &mut points,
            self.budget(),
            rng,
        );
        self.grown(&points, held.scale_apart(&points[..held.count()], tuning::LEAST_GAP))
    }
}
