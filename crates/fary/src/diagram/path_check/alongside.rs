//! Finds paths that run along one another so closely that they look like one.
//!
//! For each segment of a path, the index gives the segments of later paths nearby. Each of those
//! shadows a range of the path's length. The ranges of one other path are joined where they touch.

use super::{Drawn, MOST_OVERLAPS, segments};
use crate::Point;
use crate::diagram::{Link, Violation};
use crate::geometry::{Bounds, Index, Vector};
use crate::sort::SortOn;

/// Two lines that are nearer than this leave no gap between them, in points.
const LEAST_GAP: f64 = 1.0;
/// The eye follows two lines through a shorter common stretch.
const LONGEST_STRETCH: f64 = 40.0;
/// The index holds so many segments of a path as one entry.
const RUN: usize = 6;

struct Segment {
    link: usize,
    from: Point,
    /// Of length 1.
    way: Vector,
    length: f64,
    /// The length of the path before it.
    walked: f64,
    bounds: Bounds,
}

/// A range of a path's length along which another link's path is close.
struct Shadow {
    link: usize,
    range: [f64; 2],
}

impl Drawn<'_> {
    pub(super) fn running_together(&self) -> impl Iterator<Item = Violation> {
        let mut all = Vec::new();
        for (number, _, line) in self.links() {
            let mut walked = 0.0;
            for ends in segments(line) {
                let Some(segment) = Segment::new(number, ends, walked) else { continue };
                walked += segment.length;
                all.push(segment);
            }
        }
        let mut runs = Vec::new();
        for of_link in all.chunk_by(|one, two| one.link == two.link) {
            runs.extend(of_link.chunks(RUN));
        }
        let around = |run: &[Segment]| {
            run.iter().map(|own| own.bounds).reduce(Bounds::union).unwrap_or_default()
        };
        let (index, links) = (Index::of(runs.iter().map(|run| around(run))), &self.diagram.links);
        let mut found = Vec::new();
        for own_runs in runs.chunk_by(|one, two| one[0].link == two[0].link) {
            let (number, mut shadows) = (own_runs[0][0].link, Vec::new());
            let link = &links[number];
            for &run in own_runs {
                for near in index.some_meeting(around(run).grown(LEAST_GAP), usize::MAX) {
                    let other = runs[near][0].link;
                    if other > number && !have_common_end(link, &links[other]) {
                        add_shadows(run, runs[near], &mut shadows);
                    }
                }
            }
            let pair = |other: usize| Violation::RunTogether(link.ends(), links[other].ends());
            found.extend(with_long_shadow(shadows).into_iter().map(pair));
            if found.len() >= MOST_OVERLAPS {
                break;
            }
        }
        found.into_iter()
    }
}

fn add_shadows(run: &[Segment], others: &[Segment], shadows: &mut Vec<Shadow>) {
    for own in run {
        let reach = own.bounds.grown(LEAST_GAP);
        for other in others.iter().filter(|other| reach.overlaps(other.bounds)) {
            let range = own.range_near(other).map(|range| range.map(|at| own.walked + at));
            shadows.extend(range.map(|range| Shadow { link: other.link, range }));
        }
    }
}

fn have_common_end(one: &Link, two: &Link) -> bool {
    one.ends().iter().any(|end| two.ends().contains(end))
        || one.frames.iter().any(|frame| frame.is_some() && two.frames.contains(frame))
}

/// The links whose shadows join up to a stretch that is too long.
fn with_long_shadow(mut shadows: Vec<Shadow>) -> Vec<usize> {
    shadows.sort_on(|shadow| shadow.range[0]);
    shadows.sort_on(|shadow| shadow.link);
    let is_long = |own: &&[Shadow]| {
        let [mut start, mut end] = own[0].range;
        own.iter().any(|&Shadow { range: [from, to], .. }| {
            if from > end {
                start = from;
            }
            end = end.max(to);
            end - start >= LONGEST_STRETCH
        })
    };
    shadows
        .chunk_by(|one, two| one.link == two.link)
        .filter(is_long)
        .map(|own| own[0].link)
        .collect()
}

impl Segment {
    fn new(link: usize, [from, to]: [Point; 2], walked: f64) -> Option<Self> {
        let length = Some(from.distance(to)).filter(|length| length.is_normal())?;
        Some(Self {
            link,
            from,
            way: from.to(to) * (1.0 / length),
            length,
            walked,
            bounds: Bounds::of([from, to]),
        })
    }

    /// The range of this segment's length that lies in a narrow box round the other.
    fn range_near(&self, other: &Self) -> Option<[f64; 2]> {
        let (offset, mut range) = (other.from.to(self.from), [0.0, self.length]);
        let extents = [(other.way.left(), 0.0), (other.way, other.length)];
        for (axis, extent) in extents {
            let (start, rate) = (axis.dot(offset), axis.dot(self.way));
            let limits = [-LEAST_GAP - start, extent + LEAST_GAP - start];
            if rate != 0.0 {
                let [one, two] = limits.map(|limit| limit / rate);
                range = [range[0].max(one.min(two)), range[1].min(one.max(two))];
            } else if limits[0] >= 0.0 || limits[1] <= 0.0 {
                return None;
            }
        }
        (range[0] < range[1]).then_some(range)
    }
}
