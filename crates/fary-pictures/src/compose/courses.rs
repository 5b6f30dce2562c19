//! Where each edge runs: straight, bowed beside its twins, or round in a loop.

use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_4, TAU};

use kurbo::{Line, ParamCurve, PathSeg, QuadBez, Rect, Vec2};

use super::emphasis::unordered;
use super::loops::Loops;
use super::stage::Stage;
use super::ways::Way;
use crate::look::Figure;

/// More edges between the same two ends cannot be told apart.
pub(super) const MOST_TWINS: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Course {
    /// How far the middle of the edge lies to the side of the straight line.
    Bowed(f64),
    /// A point inside the vertex, seen from its centre, and from there the far end of the loop.
    Loop { root: Vec2, reach: Vec2 },
    /// One twin too many.
    Omitted,
}

impl Course {
    pub fn segment(self, chord: Line) -> PathSeg {
        match self {
            Self::Bowed(0.0) | Self::Omitted => chord.into(),
            Self::Bowed(offset) => {
                QuadBez::new(chord.p0, chord.eval(0.5) + normal(chord) * (2.0 * offset), chord.p1)
                    .into()
            }
            Self::Loop { root, reach } => super::loops::curve(chord.p0 + root, reach).into(),
        }
    }
}

fn normal(chord: Line) -> Vec2 {
    (chord.p1 - chord.p0).turn_90() / chord.length().max(f64::MIN_POSITIVE)
}

pub(super) fn courses(
    figure: &Figure,
    stage: &Stage,
    ways: &BTreeMap<usize, Way>,
    openings: &[Vec2],
    keep_chord: impl Fn([usize; 2]) -> bool,
) -> Vec<Course> {
    // From the lower end to the higher, so that opposite edges are twins.
    let chord = |edge: usize| {
        let ends = figure.edges[edge].ends;
        let line = match ways.get(&edge) {
            Some(way) => Line::new(way.points[0], way.points[way.points.len() - 1]),
            None => stage.line(ends),
        };
        if ends == unordered(ends) { line } else { line.reversed() }
    };
    let bits = |edge: &usize| {
        let Line { p0, p1 } = chord(*edge);
        [p0.x, p0.y, p1.x, p1.y].map(f64::to_bits)
    };
    let pair = |edge: &usize| unordered(figure.edges[*edge].ends);
    let is_free = |edge: &usize| {
        let look = &figure.edges[*edge];
        (!look.hidden || keep_chord(look.ends))
            && ways.get(edge).is_none_or(|way| way.points.len() == 2)
    };
    let mut order: Vec<usize> = (0..figure.edges.len()).filter(is_free).collect();
    order.sort_by_cached_key(pair);
    let mut courses = vec![Course::Bowed(0.0); figure.edges.len()];
    let mut loops = Loops::new(figure, stage, openings);
    for between in order.chunk_by_mut(|a, b| pair(a) == pair(b)) {
        let ends = pair(&between[0]);
        if between.len() == 1 && ends[0] != ends[1] {
            continue;
        }
        between.sort_by_cached_key(bits);
        for twins in between.chunk_by(|a, b| bits(a) == bits(b)) {
            let (twins, surplus) = twins.split_at(twins.len().min(MOST_TWINS));
            surplus.iter().for_each(|&edge| courses[edge] = Course::Omitted);
            if ends[0] == ends[1] {
                twins
                    .iter()
                    .zip(loops.at(ends[0], twins))
                    .for_each(|(&edge, course)| courses[edge] = course);
                continue;
            }
            let line = chord(twins[0]);
            let labels: Vec<_> =
                twins.iter().map(|edge| stage.label_boxes.get(edge).copied()).collect();
            let offsets = if twins.len() > 1 && labels.iter().any(Option::is_some) {
                bows_to_labels(line, &labels)
            } else {
                even_bows(stage, ends, twins.len(), keep_chord(ends))
            };
            for (&edge, offset) in twins.iter().zip(offsets) {
                courses[edge] =
                    Course::Bowed(if figure.edges[edge].ends == ends { offset } else { -offset });
            }
        }
    }
    courses
}

/// Twins fan out evenly. Where crossings are marked, the first stays on the line they lie on.
fn even_bows(stage: &Stage, ends: [usize; 2], count: usize, keep_chord: bool) -> Vec<f64> {
    let width = ends.map(|end| stage.bodies[end].frame.size().min_side());
    let widest = (8.0 + 0.25 * width[0].min(width[1])).min(16.0);
    let step = widest.min(0.4 * stage.line(ends).length() / count as f64);
    let steps = |rank: usize| match keep_chord {
        true => rank.div_ceil(2) as f64 * if rank.is_multiple_of(2) { 1.0 } else { -1.0 },
        false => rank as f64 - (count - 1) as f64 / 2.0,
    };
    (0..count).map(|rank| step * steps(rank)).collect()
}

/// The outermost twins pass inside their labels, and the others through theirs.
fn bows_to_labels(chord: Line, labels: &[Option<Rect>]) -> Vec<f64> {
    const LEAST_STEP: f64 = 10.0;
    let (normal, along) = (normal(chord), chord.p1 - chord.p0);
    let aside = |label: &Rect| normal.dot(label.center() - chord.p0);
    let bow = |label: Rect| {
        let (offset, half) = (aside(&label), label.size() / 2.0);
        let gap = offset.abs() - (normal.x.abs() * half.width + normal.y.abs() * half.height);
        let is_outermost =
            labels.iter().flatten().all(|other| aside(other) * offset <= offset * offset);
        if is_outermost && gap > -2.0 {
            // The bow is nowhere higher than in its middle, so it stays clear of the whole label.
            return (gap - 1.0).max(0.0).copysign(offset);
        }
        let share =
            (along.dot(label.center() - chord.p0) / along.hypot2().max(1.0)).clamp(0.2, 0.8);
        offset / (4.0 * share * (1.0 - share))
    };
    let wanted: Vec<f64> = labels.iter().map(|label| label.map_or(0.0, bow)).collect();
    let mut order: Vec<usize> = (0..labels.len()).collect();
    order.sort_by(|&a, &b| wanted[a].total_cmp(&wanted[b]));
    let (mut bows, mut least) = (wanted.clone(), f64::NEG_INFINITY);
    for twin in order {
        bows[twin] = wanted[twin].max(least);
        least = bows[twin] + LEAST_STEP;
    }
    let drift = (bows.iter().sum::<f64>() - wanted.iter().sum::<f64>()) / bows.len() as f64;
    bows.into_iter().map(|bow| bow - drift).collect()
}

/// For each vertex, the direction farthest from its edges.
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
