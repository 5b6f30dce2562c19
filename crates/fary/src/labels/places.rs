//! The places of a label: a few beside its straight edge, or round the vertex of its loop.

use super::LABEL_GAP;
use super::field::{Field, ON_EDGE};
use crate::Point;
use crate::diagram::LABEL_REACH;
use crate::geometry::Vector;
use crate::sort::SortOn;

/// From a label to the segment of its parallel edges, and to the vertex of its loop.
const TWIN_GAP: f64 = 10.0;
const LOOP_GAP: f64 = 22.0;
const LOOP_WAYS: [[f64; 2]; 8] = [
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, 1.0],
    [0.0, -1.0],
    [1.0, 1.0],
    [-1.0, 1.0],
    [1.0, -1.0],
    [-1.0, -1.0],
];

/// The label of a link.
#[derive(Clone, Copy)]
pub(crate) struct Label {
    pub(crate) link: usize,
    /// The smaller end first.
    pub(crate) ends: [usize; 2],
    pub(crate) half: Vector,
    /// Its place among the links with these ends, and their number.
    pub(crate) twin: (usize, usize),
}

/// The centre and the half sides of the boxes at the two ends of an edge.
type Ends = [(Point, Vector); 2];

impl Label {
    /// The good place that is nearest to `now`, at least `least_gap` from its edge.
    pub(crate) fn anchor(&self, ends: Ends, now: Point, least_gap: f64) -> Point {
        let [(a, _), (b, _)] = ends;
        if self.ends[0] == self.ends[1] {
            return self.round(ends[0], a.to(now), LOOP_GAP);
        }
        let (way, best) = (a.to(b), self.share(ends));
        let share = (a.to(now).dot(way) / way.dot(way)).max(best - 0.1).min(best + 0.1);
        let gap = self.gap(way.cross(a.to(now)));
        self.beside(ends, share, gap.abs().max(least_gap).copysign(gap))
    }

    /// Its possible centres, each with how much it is disliked, the best first.
    pub(super) fn places(&self, field: &Field) -> Vec<(f64, Point)> {
        let ends = self.ends.map(|end| (field.centres[end], field.halves[end]));
        let mut places = match self.ends[0] == self.ends[1] {
            true => self.places_round(ends[0]),
            false => self.places_beside(ends),
        };
        places.sort_on(|&(dislike, _)| dislike);
        places
    }

    fn places_round(&self, vertex: (Point, Vector)) -> Vec<(f64, Point)> {
        let (reach, mut places) = (vertex.1 + self.half, Vec::new());
        for ring in [0, 1, 2, 2 + self.twin.0] {
            let gap = LOOP_GAP + ring as f64 * (2.0 * self.half.y.min(self.half.x) + LABEL_GAP);
            for (at, [x, y]) in LOOP_WAYS.into_iter().enumerate() {
                let centre = self.round(vertex, Vector::new(x * reach.x, y * reach.y), gap);
                places.push((10.0 * ring.min(4) as f64 + (at / 4) as f64, centre));
            }
        }
        places
    }

    fn places_beside(&self, ends: Ends) -> Vec<(f64, Point)> {
        let (best, gaps) = (self.share(ends), [self.gap(1.0), self.gap(-1.0)]);
        let far = LABEL_REACH - 6.0;
        let others = [(0.0, 5.0), (0.5 * far, 12.0), (-0.5 * far, 12.0), (far, 40.0), (-far, 40.0)];
        let mut places = Vec::new();
        for (gap, dislike) in gaps.map(|gap| (gap, 0.0)).into_iter().chain(others) {
            let is_astray = self.twin.1 > 1 && gap * gaps[0] <= 0.0;
            let dislike = if is_astray { dislike + ON_EDGE } else { dislike };
            for step in (-6..=6).map(|step| 0.06 * f64::from(step)) {
                let centre = self.beside(ends, (best + step).clamp(0.0, 1.0), gap);
                places.push((dislike + 12.0 * step.abs(), centre));
            }
        }
        places
    }

    /// The centre beside the point at `share` of the edge, `gap` to its left, or right if negative.
    fn beside(&self, [(a, _), (b, _)]: Ends, share: f64, gap: f64) -> Point {
        let way = a.to(b).unit();
        let reach = way.y.abs() * self.half.x + way.x.abs() * self.half.y;
        let offset = if gap == 0.0 { 0.0 } else { gap + reach.copysign(gap) };
        a.moved(a.to(b) * share + way.left() * offset)
    }

    /// The centre in the direction `way` from the loop's vertex, with `gap` between their boxes.
    fn round(&self, (centre, half): (Point, Vector), way: Vector, gap: f64) -> Point {
        let reach = half + self.half + Vector::new(gap, gap);
        let steps = (way.x.abs() / reach.x).max(way.y.abs() / reach.y).max(f64::MIN_POSITIVE);
        centre.moved(way * steps.recip())
    }

    /// The gap to its edge. Twins take the sides in turn, and a single label may take either.
    fn gap(&self, side: f64) -> f64 {
        match self.twin {
            (_, 1) => LABEL_GAP.copysign(side),
            (place, _) if place % 2 == 0 => TWIN_GAP,
            _ => -TWIN_GAP,
        }
    }

    /// The best share of the way along its edge: the middle of what shows, or a twin's own stretch.
    fn share(&self, ends: Ends) -> f64 {
        let way = ends[0].0.to(ends[1].0);
        let [a, b] =
            ends.map(|(_, half)| (half.x / way.x.abs()).min(half.y / way.y.abs()).min(0.5));
        a + (1.0 - a - b) * ((self.twin.0 / 2) as f64 + 0.5) / self.twin.1.div_ceil(2) as f64
    }
}
