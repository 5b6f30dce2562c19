//! Makes room in a drawing for the boxes of its vertices.
//!
//! The drawing is reshaped by the annealer of `large`, with boxes for obstacles (`shape`), and
//! scaled up only as far as that falls short. Where pins forbid scaling, a box that is still in the
//! way goes to the nearest free place (`evict`).

mod evict;

mod room;
mod shape;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use rayon::prelude::*;

use crate::draw::{shelve, tidy};
use crate::geometry::{Bounds, Coordinates, is_plane, survey};
use crate::graph::{Components, Dart, Graph};
use crate::{Control, Point};

use room::Boxes;

/// The space between the boxes of two components, in points.
const COMPONENT_GAP: f64 = 24.0;

/// The box of a vertex, in points. The vertex is at its centre. Zero stands for a small mark.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// The extent along x.
    pub width: f64,
    /// The extent along y.
    pub height: f64,
}

impl Size {
    /// The box of this width and height.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }
}

/// Changes a valid drawing, in points, so that no two boxes overlap unless both are `fixed`, and
/// edges stay out of other vertices' boxes where there is room.
///
/// With `keeps_place`, the drawing is not turned, shrunk or repacked. Then, and in a component without
/// crossings, the crossings and the embedding stay as they are, unless fixed vertices leave no other way.
pub(crate) fn fit(
    graph: &Graph,
    points: &mut [Point],
    sizes: &[Size],
    fixed: &[bool],
    keeps_place: bool,
    seed: u64,
    control: &Control,
) {
    let control = control.silent().with_grace();
    let boxes = Boxes::new(graph, sizes.iter().copied());
    let pins: Vec<_> = graph.vertices().filter(|&vertex| fixed[vertex]).collect();
    let mut rng = Rng::with_seed(seed);
    if pins.len() > 1 {
        let fitted = shape::between_pins(&boxes, points, fixed, keeps_place, &mut rng, &control);
        return points.copy_from_slice(&fitted);
    }
    let fitted = if keeps_place {
        shape::in_place(&boxes, points, &mut rng, &control)
    } else {
        by_component(graph, points, sizes, seed, &control)
    };
    if fitted == points {
        return;
    }
    let pinned = |mut fitted: Vec<Point>| {
        if let [pin] = pins[..] {
            let shift = fitted[pin].to(points[pin]);
            fitted.iter_mut().for_each(|point| *point = point.moved(shift));
            fitted[pin] = points[pin];
        }
        fitted
    };
    let mut fitted = pinned(fitted.into_iter().map(tidy).collect());
    if !is_faithful(graph, points, &fitted) {
        fitted = pinned(doubled_apart(&boxes, points));
    }
    points.copy_from_slice(&fitted);
}

fn by_component(
    graph: &Graph,
    points: &[Point],
    sizes: &[Size],
    seed: u64,
    control: &Control,
) -> Vec<Point> {
    let components = Components::of(graph);
    let fit_one = |component| {
        let (part, members) =
            (components.subgraph(graph, component), components.members(component));
        let boxes = Boxes::new(&part, members.iter().map(|&vertex| sizes[vertex]));
        let own: Vec<_> = members.iter().map(|&vertex| points[vertex]).collect();
        let share = members.len() as f64 / points.len() as f64;
        let fitted = shape::compact(&boxes, &own, share, &mut Rng::with_seed(seed), control);
        (boxes.bounds(&fitted), fitted)
    };
    let (bounds, parts): (Vec<Bounds>, Vec<_>) =
        (0..components.count()).into_par_iter().map(fit_one).unzip();
    let shifts = shelve(&bounds, COMPONENT_GAP);
    let place = |vertex| {
        let component = components.containing(vertex);
        parts[component][components.local(vertex)].moved(shifts[component])
    };
    graph.vertices().map(place).collect()
}

/// Whether `after` is valid and, if `before` has no crossings, draws the same embedding. Only
/// rounding in a very tight drawing makes this false.
fn is_faithful(graph: &Graph, before: &[Point], after: &[Point]) -> bool {
    let [before, after] = [before, after].map(|points| Coordinates::Doubles(points.to_vec()));
    if !is_plane(graph, &before) {
        return survey(graph, &after).faults.is_empty();
    }
    is_plane(graph, &after) && turns(graph, &before) == turns(graph, &after)
}

/// For each dart, the next one clockwise round its tail.
fn turns(graph: &Graph, coordinates: &Coordinates) -> Vec<Dart> {
    let ordered = coordinates.ordered(graph);
    let mut next: Vec<_> = graph.darts().collect();
    for darts in graph.vertices().map(|vertex| ordered.darts_from(vertex)) {
        darts
            .iter()
            .zip(darts.iter().cycle().skip(1))
            .for_each(|(&dart, &after)| next[dart] = after);
    }
    next
}

/// Scales by a power of two, which rounds nothing.
fn doubled_apart(boxes: &Boxes, points: &[Point]) -> Vec<Point> {
    let needed = boxes.scale_apart(points);
    let scale = std::iter::successors(Some(1.0), |scale| Some(2.0 * scale))
        .find(|&scale| scale >= needed)
        .unwrap_or(1.0);
    scaled(points, Point::default(), scale)
}

fn scaled(points: &[Point], centre: Point, factor: f64) -> Vec<Point> {
    points.iter().map(|&point| centre.moved(centre.to(point) * factor)).collect()
}
