//! Undoing the collapses in doubles, and relaxing the mesh as it grows.

use super::hierarchy::{Bound, Hierarchy};
use super::mesh::HalfEdge;
use super::relax::{Mover, Wedge};
use crate::draw::SCAFFOLD_SHARE;
use crate::geometry::{Point, Vector};
use crate::graph::{Groups, Vertex};
use crate::{Control, Progress, Stage};

/// The whole mesh is relaxed each time it has grown by the first factor, or by the second while
/// it is cramped.
const GROWTH: [f64; 2] = [1.4, 1.02];
/// A mesh is cramped if a triangle has less than this share of the area that it asks for.
const CRAMPED: f64 = 1e-4;
/// The passes over the mesh in one relaxation, or at most while it is cramped.
const SWEEPS: [usize; 2] = [5, 200];
/// A vertex of higher degree is not relaxed each time it splits, which would take quadratic time.
const HUB_DEGREE: usize = 24;

/// Restores and places all vertices, spending up to `care` more steps on cramped stages.
///
/// If doubles leave no room for some vertex, its half-edge is returned with the points so far.
pub(super) fn unfold(
    stage: &mut Hierarchy,
    mut care: usize,
    control: &Control,
) -> (Vec<Point>, Option<HalfEdge>) {
    let mut points = vec![Point::default(); stage.mesh.vertex_count()];
    let mut shown = Vec::with_capacity(points.len());
    let size =
        stage.outer_corners().iter().map(|&(v, _)| stage.masses[v].sqrt()).sum::<f64>() / 3.0;
    for (corner, [x, y]) in stage.outer_corners() {
        points[corner] = Point::new(size * f64::from(x), size * f64::from(y));
        shown.push(corner);
    }
    let mut wedges = Vec::new();
    let mut due = 0;
    while let Some(half) = stage.split() {
        if !place(stage, half, &mut points, &mut wedges) {
            return (points, Some(half));
        }
        shown.push(stage.mesh.tail(half));
        if stage.hidden() == 0 || shown.len() >= due {
            let done = SCAFFOLD_SHARE * shown.len() as f64 / points.len() as f64;
            control.report(Progress { done: Some(done), ..Progress::of(Stage::Draw) });
            shown.sort_unstable();
            let is_cramped = !control.is_stopped() && relax(stage, &shown, &mut care, &mut points);
            due = (shown.len() as f64 * GROWTH[usize::from(is_cramped)]) as usize;
            // The last relaxation can stand in for one that is due just before it.
            if !is_cramped && 6 * points.len() < 7 * due {
                due = points.len();
            }
        }
    }
    (points, None)
}

/// Relaxes all vertices. Returns whether the mesh is still cramped, with `care` left to spend.
fn relax(stage: &Hierarchy, vertices: &[Vertex], care: &mut usize, points: &mut [Point]) -> bool {
    let movers: Vec<_> = vertices.iter().map(|&vertex| Mover::new(stage, vertex)).collect();
    let mut wedges = Groups::new();
    for &vertex in vertices {
        wedges.push(Wedge::all_at(stage, vertex));
    }
    // The care that is left must last for the stages to come.
    let rounds = (*care / (32 * SWEEPS[0] * vertices.len())).clamp(1, SWEEPS[1] / SWEEPS[0]);
    let movers = || movers.iter().enumerate().map(|(at, mover)| (mover, &wedges[at]));
    for _ in 0..rounds {
        for _ in 0..SWEEPS[0] {
            movers().for_each(|(mover, wedges)| mover.relax(wedges, points));
        }
        if rounds == 1 || movers().all(|(mover, wedges)| mover.fullness(wedges, points) > CRAMPED) {
            return false;
        }
        *care = care.saturating_sub(SWEEPS[0] * vertices.len());
    }
    true
}

/// Finds a place for the tail of a half-edge that was just restored, and eases both ends.
fn place(stage: &Hierarchy, half: HalfEdge, points: &mut [Point], wedges: &mut Vec<Wedge>) -> bool {
    let (tail, head) = (stage.mesh.tail(half), stage.mesh.head(half));
    let mover = Mover::new(stage, tail);
    wedges.clear();
    wedges.extend(Wedge::all_at(stage, tail));
    let [a, b] = [stage.mesh.apex(half), stage.mesh.opposite_apex(half)].map(|v| points[v]);
    let origin = points[head];
    points[tail] = origin;
    let spot = if stage.bound(tail) == Bound::OnAxis {
        middle_on_axis([origin, a, b])
    } else {
        let way = between(origin.to(a), origin.to(b));
        let share = (0.5 * mover.room(wedges, points, way)).min(1.0);
        let mut tries =
            [1.0, 0.5, 1.5, 0.125].map(|part| origin.moved(way * (share * part))).into_iter();
        tries.find(|&spot| mover.fits(wedges, points, spot))
    };
    let Some(spot) = spot.filter(|&spot| mover.fits(wedges, points, spot)) else { return false };
    points[tail] = spot;
    mover.relax(wedges, points);
    if stage.mesh.degree(head) <= HUB_DEGREE {
        let count = wedges.len();
        wedges.extend(Wedge::all_at(stage, head));
        Mover::new(stage, head).relax(&wedges[count..], points);
        mover.relax(&wedges[..count], points);
    }
    true
}

/// A vector that points left of `from` and right of `to`.
fn between(from: Vector, to: Vector) -> Vector {
    if from.dot(to) > 0.0 {
        return (from + to) * (from.cross(to).signum() / 3.0);
    }
    let (from_length, to_length) = (from.length(), to.length());
    let chord = from * from_length.recip() - to * to_length.recip();
    Vector::new(-chord.y, chord.x) * (0.25 * from_length.min(to_length))
}

/// The middle of the part of the x axis that lies within a triangle.
fn middle_on_axis([a, b, c]: [Point; 3]) -> Option<Point> {
    let crossed = [(a, b), (b, c), (c, a)].into_iter().filter(|(p, q)| (p.y > 0.0) != (q.y > 0.0));
    let mut meetings = crossed.map(|(p, q)| p.x + (q.x - p.x) * (p.y / (p.y - q.y)));
    Some(Point::new(meetings.next()?.midpoint(meetings.next()?), 0.0))
}
