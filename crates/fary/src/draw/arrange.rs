//! Turning drawings level, scaling them to points, and packing them side by side.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::{median, per_component};
use crate::geometry::{
    Bounds, Coordinates, ExactPoint, Gaps, Point, Vector, power_of_two_below, turn,
};
use crate::graph::{Components, Graph};
use crate::sort::SortOn;

/// The length of a usual edge, in points.
pub(crate) const EDGE_LENGTH: f64 = 60.0;
/// What vertex marks of the default size need between two centres, and from a centre to an edge.
const VERTEX_GAP: f64 = 24.0;
const EDGE_GAP: f64 = 12.0;
/// To make room for the marks, a drawing grows by at most this factor.
const MOST_GROWTH: f64 = 12.0;
/// The width over the height that packed components aim for.
const PAGE_SHAPE: f64 = 1.5;

/// Turns a valid drawing of each component level, scales it to points, and packs them.
///
/// Nothing is mirrored, and within a component the same edges cross, however tight it is.
pub(crate) fn side_by_side(graph: &Graph, drawn: &Coordinates) -> Coordinates {
    let components = Components::of(graph);
    let piece = |component: usize| {
        let members = components.members(component).iter();
        let points = match drawn {
            Coordinates::Doubles(points) => members.map(|&member| points[member]).collect(),
            Coordinates::Exact(points) => {
                let own: Vec<_> = members.map(|&member| points[member].clone()).collect();
                match own.iter().map(as_double).collect() {
                    Some(doubles) => doubles,
                    None => return Piece::tight(own),
                }
            }
        };
        Piece::new(&components.subgraph(graph, component), points)
    };
    pack(&components, (0..components.count()).map(piece).collect())
}

fn as_double(point: &ExactPoint) -> Option<Point> {
    Some(point.rounded()).filter(|&rounded| ExactPoint::from(rounded) == *point)
}

/// The finished drawing of one component, yet to be given its place.
pub(super) enum Piece {
    /// Rounding does no harm, wherever it lies on the page.
    Loose(Vec<Point>),
    /// It may only be moved exactly.
    Tight(Vec<ExactPoint>),
}

impl Piece {
    /// Levels and scales a valid drawing of a connected graph.
    pub(super) fn new(graph: &Graph, mut points: Vec<Point>) -> Self {
        let gaps = Gaps::of(graph, &points);
        let lengths = graph.edges().map(|(a, b)| points[a].distance(points[b]));
        let usual = median(lengths.collect()).map_or(1.0, |length| EDGE_LENGTH / length);
        if !gaps.are_sturdy() {
            return Self::tight(points.into_iter().map(ExactPoint::from).collect());
        }
        let needed = (VERTEX_GAP / gaps.between_vertices).max(EDGE_GAP / gaps.least);
        let scale = needed.min(MOST_GROWTH * usual).max(usual);
        let level = level(&points) * scale;
        let origin = points[0];
        for point in &mut points {
            *point = Point::new(level.dot(origin.to(*point)), level.cross(origin.to(*point)));
        }
        if gaps.least * scale > 1e-4 {
            Self::Loose(points)
        } else {
            Self::Tight(points.into_iter().map(ExactPoint::from).collect())
        }
    }

    /// Scales a drawing by a power of two, so that its size suits its number of vertices.
    pub(super) fn tight(mut points: Vec<ExactPoint>) -> Self {
        let size = Bounds::of(points.iter().map(ExactPoint::rounded)).diagonal();
        let wanted = 4.0 * EDGE_LENGTH * (points.len() as f64).sqrt() / size;
        let power = power_of_two_below(wanted);
        let scale =
            RBig::try_from(power).ok().filter(|scale| !scale.is_zero()).unwrap_or(RBig::ONE);
        for point in &mut points {
            point.x *= &scale;
            point.y *= &scale;
        }
        Self::Tight(points)
    }

    fn bounds(&self) -> Bounds {
        match self {
            Self::Loose(points) => Bounds::of(points.iter().copied()),
            Self::Tight(points) => Bounds::of(points.iter().map(ExactPoint::rounded)),
        }
    }
}

/// The direction that, made level, gives the smallest box that is no higher than it is wide.
fn level(points: &[Point]) -> Vector {
    let hull = hull(points);
    let sides = hull.iter().zip(hull.iter().cycle().skip(1)).map(|(&a, &b)| a.to(b));
    let tried = sides.filter(|side| side.length() > 0.0).step_by(hull.len().div_ceil(256).max(1));
    let boxes = tried.map(|side| {
        let way = side * side.length().recip();
        let offsets = hull.iter().map(|&corner| hull[0].to(corner));
        let bounds = Bounds::of(offsets.map(|at| Point::new(way.dot(at), way.cross(at))));
        // A box that is nearly square keeps the side of the hull as its base.
        let is_tall = bounds.height() > 1.15 * bounds.width();
        let size = bounds.width() * bounds.height() + 0.01 * bounds.height().powi(2);
        (size, if is_tall { Vector::new(-way.y, way.x) } else { way })
    });
    boxes.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Vector::new(1.0, 0.0), |(_, way)| way)
}

/// The corners of the convex hull, counter-clockwise.
fn hull(points: &[Point]) -> Vec<Point> {
    let mut sorted = points.to_vec();
    sorted.sort_on(|point| point.y);
    sorted.sort_on(|point| point.x);
    let mut hull = Vec::new();
    for _half in 0..2 {
        let start = hull.len();
        for &point in &sorted {
            while matches!(hull[start..], [.., a, b] if turn(a, b, point) != Ordering::Greater) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        sorted.reverse();
    }
    hull
}

/// Lays the pieces, one for each component, in rows. The result is in doubles if they hold it.
pub(super) fn pack(components: &Components, pieces: Vec<Piece>) -> Coordinates {
    let mut shifts = shelve(&pieces.iter().map(Piece::bounds).collect::<Vec<_>>(), EDGE_LENGTH);
    // A tight piece in doubles stays in doubles if the page moves instead.
    if let Some(tight) = pieces.iter().position(|piece| matches!(piece, Piece::Tight(_))) {
        let page = shifts[tight];
        shifts.iter_mut().for_each(|shift| *shift = *shift - page);
    }
    let loose = pieces.iter().zip(&shifts).map(|(piece, &shift)| match piece {
        Piece::Loose(points) => Some(points.iter().map(|point| tidy(point.moved(shift))).collect()),
        Piece::Tight(_) => None,
    });
    if let Some(parts) = loose.collect::<Option<Vec<Vec<_>>>>() {
        return Coordinates::Doubles(per_component(components, &parts));
    }
    let moved = pieces.into_iter().zip(shifts).map(|(piece, shift)| match piece {
        Piece::Loose(points) => points.into_iter().map(|point| point.moved(shift).into()).collect(),
        Piece::Tight(points) => {
            let by = ExactPoint::from(Point::default().moved(shift));
            points.into_iter().map(|p| ExactPoint { x: p.x + &by.x, y: p.y + &by.y }).collect()
        }
    });
    let exact = per_component(components, &moved.collect::<Vec<Vec<_>>>());
    let doubles: Option<_> = exact.iter().map(as_double).collect();
    doubles.map_or(Coordinates::Exact(exact), Coordinates::Doubles)
}

/// Drops digits that no loose piece needs, which keeps files short.
pub(crate) fn tidy(point: Point) -> Point {
    let round = |value: f64| (value * 1e5).round() / 1e5 + 0.0;
    Point::new(round(point.x), round(point.y))
}

/// Where to move each box so that all are `gap` apart: the tallest come first, from the top left.
pub(crate) fn shelve(boxes: &[Bounds], gap: f64) -> Vec<Vector> {
    let padded = |bounds: &Bounds| (bounds.width() + gap, bounds.height() + gap);
    let area: f64 = boxes.iter().map(padded).map(|(width, height)| width * height).sum();
    let page_width = boxes.iter().map(|b| b.width()).fold((PAGE_SHAPE * area).sqrt(), f64::max);
    let mut order: Vec<_> = (0..boxes.len()).collect();
    order.sort_on(|&at| -boxes[at].height().round());
    let mut shifts = vec![Vector::default(); boxes.len()];
    let (mut left, mut top, mut bottom) = (0.0, 0.0, gap);
    for at in order {
        if left + boxes[at].width() > page_width || left == 0.0 {
            (left, top) = (0.0, bottom - gap);
        }
        shifts[at] = Vector::new(left - boxes[at].low.x, top - boxes[at].high.y);
        left += padded(&boxes[at]).0;
        bottom = bottom.min(top - boxes[at].height());
    }
    shifts.into_iter().map(|shift| Vector::new(shift.x, shift.y - bottom)).collect()
}
