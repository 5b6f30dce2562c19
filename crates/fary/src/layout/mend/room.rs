//! Free room in a drawing: for a new edge at a vertex, and for a rhombus round an edge.

use fastrand::Rng;

use crate::Point;
use crate::geometry::{Bounds, Index, Vector};
use crate::layout::start::rays::{self, Segment};
use crate::layout::tuning;

/// Segments that can be looked up by place.
pub(super) struct Segments {
    segments: Vec<Segment>,
    index: Index,
}

impl Segments {
    pub(super) fn new(segments: Vec<Segment>) -> Self {
        Self { index: Index::of(segments.iter().map(|&ends| Bounds::of(ends))), segments }
    }

    fn near(&self, centre: Point, radius: f64) -> impl Iterator<Item = Segment> + '_ {
        let places = self.index.meeting(Bounds::round(centre, Vector::new(radius, radius)));
        places.into_iter().map(|place| self.segments[place])
    }

    /// For each point and wanted length a segment from there, which crosses neither a segment nor
    /// another of them. Wishes at one point should follow each other.
    pub(super) fn stubs(&self, wishes: &[(Point, f64)], rng: &mut Rng) -> Vec<Segment> {
        let bounds = Bounds::of(self.segments.iter().map(|&[start, _]| start));
        let centre = bounds.low.moved(bounds.low.to(bounds.high) * 0.5);
        let mut stubs: Vec<Segment> = Vec::new();
        for &(root, length) in wishes {
            let siblings =
                stubs.iter().rev().take(tuning::MOST_SIBLINGS).take_while(|stub| stub[0] == root);
            let wanted = length / tuning::SHARE_OF_WAY;
            let near = self.near(root, wanted).chain(siblings.copied());
            let way = rays::freest_way(root, centre, wanted, near, rng);
            stubs.push([root, root.moved(way * tuning::SHARE_OF_WAY)]);
        }
        let rivals = Self::new(stubs);
        let shortened = |&[root, tip]: &Segment| {
            let others = rivals.near(root, root.distance(tip)).filter(|other| other[0] != root);
            let hits =
                others.map(|ends| rays::distance_to(ends.map(|end| root.to(end)), root.to(tip)));
            [
                root,
                root.moved(
                    root.to(tip)
                        * hits.fold(1.0, |share: f64, hit| share.min(tuning::SHARE_OF_WAY * hit)),
                ),
            ]
        };
        rivals.segments.iter().map(shortened).collect()
    }

    /// The slope of a rhombus round an uncrossed segment that meets no other segment, nor its rhombus.
    /// That is a third of the greatest slope, up to 1, at which it would meet no other segment.
    pub(super) fn slope_round(&self, [from, to]: Segment) -> f64 {
        let axis = from.to(to);
        let local = |point: Point| {
            Vector::new(axis.dot(from.to(point)), axis.cross(from.to(point)))
                * axis.dot(axis).recip()
        };
        let slope = |at: Vector| {
            let run = at.x.min(1.0 - at.x);
            if run > 0.0 { at.y.abs() / run } else { f64::INFINITY }
        };
        // Along a segment the slope is least at an end, or where it passes the middle of the rhombus.
        let least_along = |segment: Segment| {
            let [a, b] = segment.map(local);
            let share = Some((0.5 - a.x) / (b.x - a.x)).filter(|share| (0.0..=1.0).contains(share));
            let ends = segment.into_iter().filter(|&end| end != from && end != to).map(local);
            ends.chain(share.map(|share| a + (b - a) * share)).map(slope).fold(1.0, f64::min)
        };
        let others = self.near(from.moved(axis * 0.5), 0.5 * axis.length());
        let others = others.filter(|&segment| segment != [from, to] && segment != [to, from]);
        others.map(least_along).fold(1.0, f64::min) / 3.0
    }
}
