//! The parts of a level strip that no path crosses, where a title can stand.

use super::Path;
use crate::Rect;
use crate::geometry::{Bounds, Index, Point};
use crate::sort::SortOn;

/// So many segments of a path share one search of an index.
const RUN: usize = 8;

impl Path {
    /// For each strip, the ranges of x in which no path enters it, from left to right.
    #[doc(hidden)]
    pub fn free_stretches(paths: &[Self], strips: &[Rect]) -> Vec<Vec<[f64; 2]>> {
        if strips.is_empty() {
            return Vec::new();
        }
        let strips = Vec::from_iter(strips.iter().map(|strip| strip.bounds()));
        let index = Index::of(strips.iter().copied());
        let mut blocked = vec![Vec::new(); strips.len()];
        for path in paths {
            for run in runs(&path.points()) {
                for strip in index.some_meeting(Bounds::of(run.iter().copied()), usize::MAX) {
                    let span = |ends: &[Point]| span_in(strips[strip], [ends[0], ends[1]]);
                    blocked[strip].extend(run.windows(2).filter_map(span));
                }
            }
        }
        strips.into_iter().zip(blocked).map(|(strip, spans)| between(strip, spans)).collect()
    }
}

/// A polyline in short pieces, each of which starts where the last one ends.
pub(crate) fn runs(points: &[Point]) -> impl Iterator<Item = &[Point]> {
    let starts = (0..points.len().saturating_sub(1)).step_by(RUN);
    starts.map(|start| &points[start..points.len().min(start + RUN + 1)])
}

/// The range of x over which a segment lies inside the strip.
fn span_in(strip: Bounds, [a, b]: [Point; 2]) -> Option<[f64; 2]> {
    if a.y.max(b.y) <= strip.low.y || a.y.min(b.y) >= strip.high.y {
        return None;
    }
    let [one, two] = [a, b].map(|end| match end.y.clamp(strip.low.y, strip.high.y) {
        y if y == end.y => end.x,
        y => a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)),
    });
    let span = [one.min(two), one.max(two)];
    (span[0] < strip.high.x && strip.low.x < span[1]).then_some(span)
}

/// What the spans leave of the strip.
fn between(strip: Bounds, mut spans: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    spans.sort_on(|span| span[0]);
    spans.push([strip.high.x; 2]);
    let (mut free, mut start) = (Vec::new(), strip.low.x);
    for [left, right] in spans {
        if start < left {
            free.push([start, left]);
        }
        start = start.max(right);
    }
    free
}
