//! Finds paths that run along one another so closely that they look like one.
//!
//! For each segment of a path, the index gives the segments of later paths nearby. Each of those
//! shadows a range of the path's length. The ranges of one other path are joined where they touch.

use super::{Drawn, segments};
use crate::Point;
use crate::diagram::{Link, Violation};
use crate::geometry::{Bounds, Index, Vector};
use crate::sort::SortOn;

/// Two lines that are nearer than this leave no gap between them, in points.
const LEAST_GAP: f64 = 1.0;
/// The eye follows two lines through a shorter common stretch.
const LONGEST_STRETCH: f64 = 40.0;

struct Segment {
    link: usize,
    from: Point,
    /// Of length 1.
    way: Vector,
    length: f64,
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
            all.extend(segments(line).filter_map(|ends| Segment::new(number, ends)));
        }
        let (index, links) = (Index::of(all.iter().map(Segment::bounds)), &self.diagram.links);
        self.links().flat_map(move |(number, link, line)| {
            let (mut shadows, mut walked) = (Vec::new(), 0.0);
            for own in segments(line).filter_map(|ends| Segment::new(number, ends)) {
                for near in index.some_meeting(own.bounds().grown(LEAST_GAP), usize::MAX) {
                    let other = &all[near];
                    if other.link > number
                        && !have_common_end(link, &links[other.link])
                        && let Some(range) = own.range_near(other)
                    {
                        shadows
                            .push(Shadow { link: other.link, range: range.map(|at| walked + at) });
                    }
                }
                walked += own.length;
            }
            let pair = |other: usize| Violation::RunTogether(link.ends(), links[other].ends());
            with_long_shadow(shadows).into_iter().map(pair)
        })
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
    fn new(link: usize, [from, to]: [Point; 2]) -> Option<Self> {
        let length = Some(from.distance(to)).filter(|length| length.is_normal())?;
        Some(Self { link, from, way: from.to(to) * (1.0 / length), length })
    }

    fn bounds(&self) -> Bounds {
        Bounds::of([self.from, self.from.moved(self.way * self.length)])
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
