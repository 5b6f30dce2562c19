//! From positions to a drawing of a diagram: its frames, its labels, and room for both.

use fastrand::Rng;

use super::constraints::Constraints;
use super::{labels, search};
use crate::draw::tidy;
use crate::geometry::{Bounds, Vector, faults, nudge_apart, suspects};
use crate::graph::Graph;
use crate::layout::finish::{self, Draft};
use crate::{Direction, Error, LayoutOptions, Placement, Point, Rect, Size, Violation};

/// A drawing grows by this share if a label has no room, and by more each time.
const GROWTH: f64 = 0.06;
const HURRIED_GROWTH: f64 = 0.5;
const MOST_GROWTH_STEPS: usize = 24;
/// Doubling its size is as bad as this share of the labels lying on edges, if there are few enough.
const GROWTH_PRICE: f64 = 0.5;
const MOST_LABELS_CLEARED: usize = 2000;
/// How often vertices that are jammed between pins are sent elsewhere.
const MOST_EVICTIONS: usize = 24;
/// How far a vertex on an edge steps aside, in points, and how often.
const SIDESTEP: f64 = 0.1;
const MOST_SIDESTEPS: usize = 4;

/// A drawing in the caller's coordinates.
#[derive(Default)]
pub(super) struct Drawn {
    pub(super) points: Vec<Point>,
    pub(super) placement: Placement,
    pub(super) bounds: Bounds,
    /// The pins that left too little room.
    pub(super) jammed: Vec<usize>,
}

impl Drawn {
    /// Projects into the rules, and grows until the labels fit. `count` vertices are the caller's.
    pub(super) fn within_rules(
        constraints: &Constraints,
        mut points: Vec<Point>,
        count: usize,
    ) -> Self {
        let (mut rng, mut found) = (Rng::with_seed(0), constraints.project(&mut points));
        for round in 1..=MOST_EVICTIONS {
            let free: Vec<_> = found
                .jammed
                .iter()
                .copied()
                .filter(|&vertex| constraints.pin(vertex).is_none())
                .collect();
            if free.is_empty() {
                break;
            }
            // What shares a cluster with pins gathers round them, and the rest tries its luck.
            for vertex in free {
                let reach = constraints.half(vertex).length() * (round * round) as f64;
                points[vertex] =
                    points[vertex].moved(Vector::new(rng.f64() - 0.5, rng.f64() - 0.5) * reach);
            }
            search::gather_at_pins(constraints, &mut points);
            found = constraints.project(&mut points);
        }
        let frames = constraints.count()..constraints.count() + constraints.margins.len();
        let project = |points: &mut [Point]| {
            let found = constraints.project(points);
            found.jammed.is_empty().then(|| found.boxes[frames.clone()].to_vec())
        };
        let (points, frames) =
            with_room(constraints, points, found.boxes[frames.clone()].to_vec(), project);
        let mut drawn = Self::of(constraints, &points, &frames, count);
        drawn.jammed =
            found.jammed.into_iter().filter(|&vertex| constraints.pin(vertex).is_some()).collect();
        drawn
    }

    /// Only grows, which keeps the crossings.
    pub(super) fn enlarged(constraints: &Constraints, points: Vec<Point>, count: usize) -> Self {
        let (points, _) = with_room(constraints, points, Vec::new(), |_| Some(Vec::new()));
        Self::as_placed(constraints, &points, count)
    }

    /// The vertices and labels where they are, without frames.
    pub(super) fn as_placed(constraints: &Constraints, points: &[Point], count: usize) -> Self {
        Self { points: points[..count].to_vec(), ..Self::of(constraints, points, &[], count) }
    }

    /// For the last check. Only pins had to keep their places.
    pub(super) fn into_draft(self, options: &LayoutOptions) -> Draft {
        let mut fixed = vec![None; self.points.len()];
        for &(vertex, pin) in &options.pins {
            fixed[vertex] = Some(pin);
        }
        Draft { drawn: finish::Drawn::unpromised(self.points), placement: self.placement, fixed }
    }

    /// The start as it is, with the tightest frames.
    pub(super) fn as_given(constraints: &Constraints) -> Self {
        let mut points: Vec<_> =
            constraints.problem.vertices.iter().map_while(|data| data.position).collect();
        let (count, way) = (points.len(), constraints.direction.unwrap_or(Direction::Up));
        labels::add(constraints, &mut points);
        let frames =
            &constraints.boxes(&points)[constraints.count()..][..constraints.margins.len()];
        Self {
            points: points[..count].iter().map(|&at| way.to_page(at)).collect(),
            ..Self::of(constraints, &points, frames, count)
        }
    }

    fn of(constraints: &Constraints, points: &[Point], frames: &[Bounds], count: usize) -> Self {
        let way = constraints.direction.unwrap_or(Direction::Up);
        let rect = |centre, size: Vector| Rect {
            centre: tidy(way.to_page(centre)),
            size: way.turn(Size::new(size.x, size.y)),
        };
        let frame = |&Bounds { low, high }| {
            let size = tidy(Point::default().moved(low.to(high)));
            rect(low.moved(low.to(high) * 0.5), Point::default().to(size))
        };
        let mut labels = vec![None; constraints.reversed.len()];
        for (label, &centre) in constraints.labels.iter().rev().zip(points.iter().rev()) {
            labels[label.link] = Some(rect(centre, label.half * 2.0));
        }
        let boxes =
            (0..points.len()).map(|vertex| Bounds::round(points[vertex], constraints.half(vertex)));
        let corners =
            boxes.chain(frames.iter().copied()).flat_map(|bounds| [bounds.low, bounds.high]);
        let is_pinned = constraints.problem.fixed_count() > 0;
        let place = |&at: &Point| if is_pinned { way.to_page(at) } else { tidy(way.to_page(at)) };
        Self {
            points: points[..count].iter().map(place).collect(),
            placement: Placement {
                frames: frames.iter().map(frame).collect(),
                reversed: constraints.reversed.clone(),
                labels,
                end_labels: Vec::new(),
            },
            bounds: Bounds::of(corners.map(|corner| way.to_page(corner))),
            jammed: Vec::new(),
        }
    }

    /// Takes vertices off edges, across the direction if that will do, so that ranks stay level.
    pub(super) fn make_valid(
        &mut self,
        graph: &Graph,
        options: &LayoutOptions,
    ) -> Result<(), Error> {
        let mut fixed = vec![false; self.points.len()];
        options
            .pins
            .iter()
            .for_each(|&(vertex, pin)| (fixed[vertex], self.points[vertex]) = (true, pin));
        let across =
            options.diagram.direction.unwrap_or(Direction::Up).to_page(Point::new(SIDESTEP, 0.0));
        let mut rng = Rng::with_seed(0);
        for _ in 0..MOST_SIDESTEPS {
            let faults = faults(graph, &self.points);
            if faults.is_empty() {
                return Ok(());
            }
            for fault in faults {
                let free = suspects(fault).into_iter().find(|&vertex| !fixed[vertex]);
                let vertex = free.ok_or(Error::PinsCollide(fault))?;
                self.points[vertex] =
                    self.points[vertex].moved(Point::default().to(across) * (rng.f64() - 0.5));
            }
        }
        nudge_apart(graph, &mut self.points, &fixed);
        Ok(())
    }

    /// The error for a rule that could not be kept, which names the pins that are in the way.
    pub(super) fn blame(&self, options: &LayoutOptions, violation: Violation) -> Error {
        let (vertices, clusters) = violation.involved();
        let Ok(nesting) = options.diagram.validate(self.points.len()) else {
            return Error::Stopped;
        };
        let mut pins: Vec<_> = options.pins.iter().map(|&(vertex, _)| vertex).collect();
        pins.sort_unstable();
        pins.dedup();
        let is_involved = |&pin: &usize| {
            vertices.contains(&pin) || nesting.around(pin).any(|c| clusters.contains(&c))
        };
        let mut named: Vec<_> = pins.iter().copied().filter(is_involved).collect();
        if !clusters.is_empty() || !vertices.iter().all(|vertex| pins.contains(vertex)) {
            named.extend(&self.jammed);
        }
        named.sort_unstable();
        named.dedup();
        let why = match violation {
            _ if pins.is_empty() => {
                return Error::Internal(format!("a rule is broken: {violation:?}"));
            }
            Violation::BoxesOverlap(..) => "these pins leave no room for the boxes to stay apart",
            Violation::AgainstDirection(_) | Violation::NeedlesslyReversed(_) => {
                "these pins contradict the direction"
            }
            _ if clusters.is_empty() => "these pins leave no room for the labels",
            _ => "these pins contradict the clusters",
        };
        Error::Contradiction { why, vertices: if named.is_empty() { pins } else { named } }
    }
}

/// Places the labels, and scales the drawing up until none covers a box, and on while that clears
/// enough of them. `settle` restores the rules after each step, and gives the frames if it can.
fn with_room(
    constraints: &Constraints,
    mut points: Vec<Point>,
    mut frames: Vec<Bounds>,
    settle: impl Fn(&mut [Point]) -> Option<Vec<Bounds>>,
) -> (Vec<Point>, Vec<Bounds>) {
    let centre = (0..points.len()).find_map(|vertex| constraints.pin(vertex)).unwrap_or_default();
    let (mut best, mut least, mut price) = (None, f64::INFINITY, 0.0);
    for step in 1..=MOST_GROWTH_STEPS {
        let is_hurried = labels::are_hurried(constraints);
        if is_hurried && best.is_some() {
            break;
        }
        if let Some(flaws) = labels::fit(constraints, &mut points, &frames) {
            if flaws + price < least {
                (least, best) = (flaws + price, Some((points.clone(), frames.clone())));
            }
            if constraints.labels.len() > MOST_LABELS_CLEARED {
                break;
            }
        }
        let growth = (GROWTH * step as f64).max(if is_hurried { HURRIED_GROWTH } else { 0.0 });
        price += GROWTH_PRICE * growth;
        if price >= least {
            break;
        }
        let mut grown: Vec<_> =
            points.iter().map(|&at| centre.moved(centre.to(at) * (1.0 + growth))).collect();
        if let Some(settled) = settle(&mut grown) {
            (points, frames) = (grown, settled);
        }
    }
    best.unwrap_or((points, frames))
}
