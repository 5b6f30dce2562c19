//! Where each edge runs: straight, bowed beside its twins, or round in a loop.

use std::f64::consts::{FRAC_PI_4, TAU};

use kurbo::{CubicBez, Line, ParamCurve, PathSeg, QuadBez, Vec2};

use super::emphasis::unordered;
use super::stage::Stage;
use crate::picture::look::Figure;

/// An edge's way from the centre of its source to the centre of its target.
#[derive(Clone, Copy)]
pub(in crate::picture) enum Course {
    /// How far the middle of the edge lies to the side of the straight line.
    Bowed(f64),
    /// The direction in which a loop points, and how far from the centre it turns.
    Loop(Vec2),
}

impl Course {
    pub fn segment(self, chord: Line) -> PathSeg {
        match self {
            Self::Bowed(0.0) => chord.into(),
            Self::Bowed(offset) => {
                let side = (chord.p1 - chord.p0).turn_90() / chord.length().max(f64::MIN_POSITIVE);
                QuadBez::new(chord.p0, chord.eval(0.5) + side * (2.0 * offset), chord.p1).into()
            }
            Self::Loop(reach) => {
                let (ahead, aside) = (chord.p0 + reach * (4.0 / 3.0), reach.turn_90() * 1.1);
                CubicBez::new(chord.p0, ahead - aside, ahead + aside, chord.p0).into()
            }
        }
    }
}

pub(super) fn courses(
    figure: &Figure,
    stage: &Stage,
    openings: &[Vec2],
    keep_chord: impl Fn([usize; 2]) -> bool,
) -> Vec<Course> {
    let pair = |edge: &usize| unordered(figure.edges[*edge].ends);
    let mut order: Vec<usize> = (0..figure.edges.len()).collect();
    order.sort_by_cached_key(pair);
    let mut courses = vec![Course::Bowed(0.0); order.len()];
    for twins in order.chunk_by(|a, b| pair(a) == pair(b)) {
        let ends = pair(&twins[0]);
        for (rank, &edge) in twins.iter().enumerate() {
            courses[edge] = if figure.edges[edge].is_loop() {
                Course::Loop(loop_reach(stage, ends[0], openings[ends[0]], rank))
            } else {
                let offset = bow(stage, ends, rank, twins.len(), keep_chord(ends));
                Course::Bowed(if figure.edges[edge].ends == ends { offset } else { -offset })
            };
        }
    }
    courses
}

/// Twins fan out evenly. Where crossings are marked, the first stays on the line they lie on.
fn bow(stage: &Stage, ends: [usize; 2], rank: usize, count: usize, keep_chord: bool) -> f64 {
    let width = ends.map(|end| stage.bodies[end].frame.size().min_side());
    let widest = (8.0 + 0.25 * width[0].min(width[1])).min(16.0);
    let step = widest.min(0.4 * stage.line(ends).length() / count as f64);
    if keep_chord {
        step * rank.div_ceil(2) as f64 * if rank.is_multiple_of(2) { 1.0 } else { -1.0 }
    } else {
        step * (rank as f64 - (count - 1) as f64 / 2.0)
    }
}

fn loop_reach(stage: &Stage, vertex: usize, direction: Vec2, rank: usize) -> Vec2 {
    let half = stage.bodies[vertex].frame.size() / 2.0;
    let to_border = (half.width / direction.x.abs()).min(half.height / direction.y.abs());
    let beyond = (0.4 * stage.spacing).clamp(2.0, 20.0);
    direction * (to_border.min(half.max_side()) + beyond * (1.0 + 0.8 * (1.0 + rank as f64).ln()))
}

pub(super) fn openings(figure: &Figure, stage: &Stage) -> Vec<Vec2> {
    let mut angles = vec![Vec::new(); figure.vertices.len()];
    for edge in figure.edges.iter().filter(|edge| !edge.is_loop()) {
        let ([from, to], line) = (edge.ends, stage.line(edge.ends));
        angles[from].push((line.p1 - line.p0).angle());
        angles[to].push((line.p0 - line.p1).angle());
    }
    let widest = |mut angles: Vec<f64>| {
        angles.sort_by(f64::total_cmp);
        angles.extend(angles.first().map(|first| first + TAU));
        let gap = angles.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        Vec2::from_angle(gap.map_or(-FRAC_PI_4, |gap| gap[0].midpoint(gap[1])))
    };
    angles.into_iter().map(widest).collect()
}
