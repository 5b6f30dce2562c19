//! Chooses the place of each label among a few beside its edge, or round the vertex of its loop.

use std::collections::HashMap;

use super::constraints::{Constraints, Label};
use super::tuning::{LABEL_GAP, LOOP_GAP, TUNING, TWIN_GAP};
use crate::Point;
use crate::diagram::LABEL_REACH;
use crate::geometry::{Bounds, Index, Vector, seem_to_cross};
use crate::sort::SortOn;

/// The prices of covering a box, of lying on an edge, and of lying across a frame or near a box.
const COVERING: f64 = 1000.0;
const ON_EDGE: f64 = 30.0;
const CROWDED: f64 = 4.0;
/// A label with another edge between it and its own would be read as that edge's.
const BEYOND_EDGE: f64 = 60.0;
/// Of the edges that may come near a label, so many are looked at.
const MOST_EDGES: usize = 200;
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

impl Label {
    /// The centre beside the point at `share` of the edge, `gap` to its left, or right if negative.
    fn beside(&self, points: &[Point], share: f64, gap: f64) -> Point {
        let [a, b] = self.ends.map(|end| points[end]);
        let way = a.to(b).unit();
        let reach = way.y.abs() * self.half.x + way.x.abs() * self.half.y;
        let offset = if gap == 0.0 { 0.0 } else { gap + reach.copysign(gap) };
        a.moved(a.to(b) * share + Vector::new(-way.y, way.x) * offset)
    }

    /// The centre in the direction `way` from the loop's vertex, with `gap` between their boxes.
    fn round(&self, constraints: &Constraints, points: &[Point], way: Vector, gap: f64) -> Point {
        let reach = constraints.half(self.ends[0]) + self.half + Vector::new(gap, gap);
        let steps = (way.x.abs() / reach.x).max(way.y.abs() / reach.y).max(f64::MIN_POSITIVE);
        points[self.ends[0]].moved(way * steps.recip())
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
    fn share(&self, constraints: &Constraints, points: &[Point]) -> f64 {
        let way = points[self.ends[0]].to(points[self.ends[1]]);
        let [a, b] = self
            .ends
            .map(|end| constraints.half(end))
            .map(|half| (half.x / way.x.abs()).min(half.y / way.y.abs()).min(0.5));
        a + (1.0 - a - b) * ((self.twin.0 / 2) as f64 + 0.5) / self.twin.1.div_ceil(2) as f64
    }

    /// The good place that is nearest to `now`.
    pub(super) fn anchor(&self, constraints: &Constraints, points: &[Point], now: Point) -> Point {
        let [a, b] = self.ends.map(|end| points[end]);
        if self.ends[0] == self.ends[1] {
            return self.round(constraints, points, a.to(now), LOOP_GAP);
        }
        let (way, best) = (a.to(b), self.share(constraints, points));
        let share = (a.to(now).dot(way) / way.dot(way)).max(best - 0.1).min(best + 0.1);
        // Any nearer, and the annealer would push the edge away from its own label.
        let gap = self.gap(way.cross(a.to(now)));
        self.beside(points, share, gap.abs().max(TUNING.clearance_range + 1.0).copysign(gap))
    }

    /// Its possible centres, each with a price, the cheapest first.
    fn places(&self, constraints: &Constraints, points: &[Point]) -> Vec<(f64, Point)> {
        let mut places = Vec::new();
        if self.ends[0] == self.ends[1] {
            let reach = constraints.half(self.ends[0]) + self.half;
            for ring in [0, 1, 2, 2 + self.twin.0] {
                let gap = LOOP_GAP + ring as f64 * (2.0 * self.half.y.min(self.half.x) + LABEL_GAP);
                for (at, [x, y]) in LOOP_WAYS.into_iter().enumerate() {
                    let centre =
                        self.round(constraints, points, Vector::new(x * reach.x, y * reach.y), gap);
                    places.push((10.0 * ring.min(4) as f64 + (at / 4) as f64, centre));
                }
            }
        } else {
            let (best, gaps) = (self.share(constraints, points), [self.gap(1.0), self.gap(-1.0)]);
            let far = LABEL_REACH - 6.0;
            let others =
                [(0.0, 5.0), (0.5 * far, 12.0), (-0.5 * far, 12.0), (far, 40.0), (-far, 40.0)];
            for (gap, price) in gaps.map(|gap| (gap, 0.0)).into_iter().chain(others) {
                let is_astray = self.twin.1 > 1 && gap * gaps[0] <= 0.0;
                let price = if is_astray { price + ON_EDGE } else { price };
                for step in (-6..=6).map(|step| 0.06 * f64::from(step)) {
                    let centre = self.beside(points, (best + step).clamp(0.0, 1.0), gap);
                    places.push((price + 12.0 * step.abs(), centre));
                }
            }
        }
        places.sort_on(|&(price, _)| price);
        places
    }
}

/// Appends the labels to the positions of the other vertices.
pub(super) fn add(constraints: &Constraints, points: &mut Vec<Point>) {
    points.resize(constraints.count(), Point::default());
    place(constraints, points, &[]);
}

/// The mean price of the labels' best places, where lying on an edge is 1, unless one covers a box.
pub(super) fn fit(
    constraints: &Constraints,
    points: &mut [Point],
    frames: &[Bounds],
) -> Option<f64> {
    let flaws = place(constraints, points, frames);
    flaws
        .iter()
        .all(|&flaw| flaw < COVERING / ON_EDGE)
        .then(|| flaws.iter().sum::<f64>() / flaws.len().max(1) as f64)
}

/// Moves each label, which is one of the last vertices, to its cheapest place. `frames` holds
/// those of the clusters. Returns the price of each place, where lying on an edge is 1.
pub(super) fn place(
    constraints: &Constraints,
    points: &mut [Point],
    frames: &[Bounds],
) -> Vec<f64> {
    if constraints.labels.is_empty() {
        return Vec::new();
    }
    let (labels, graph) = (&constraints.labels, &constraints.problem.graph);
    let first = constraints.count() - labels.len();
    let padded = |centre, half: Vector, by| Bounds::round(centre, half + Vector::new(by, by));
    let boxes: Vec<_> =
        (0..first).map(|vertex| padded(points[vertex], constraints.half(vertex), 0.0)).collect();
    let edges: Vec<_> =
        graph.edges().map(|(a, b)| ([a.min(b), a.max(b)], [points[a], points[b]])).collect();
    let edge_index = Index::of(edges.iter().map(|&(_, ends)| Bounds::of(ends)));
    let [box_index, frame_index] = [&boxes, frames].map(|all| Index::of(all.iter().copied()));
    let mut grid = Grid::new(labels);
    let mut flaws = vec![0.0; labels.len()];
    for _ in 0..2 {
        for (at, label) in labels.iter().enumerate() {
            grid.remove(at, points[first + at]);
            let price = |centre| {
                let [tight, wide] = [0.5, 0.9 * LABEL_GAP].map(|by| padded(centre, label.half, by));
                let [near, in_sight] =
                    [2.0, 3.3].map(|gaps| padded(centre, label.half, gaps * LABEL_GAP));
                let others = grid
                    .near(centre)
                    .map(|other| padded(points[first + other], labels[other].half, 0.0));
                let met = others.chain(box_index.some_meeting(near, 8).map(|vertex| boxes[vertex]));
                let by_box = |other: Bounds| {
                    if other.overlaps(tight) {
                        COVERING
                    } else if other.overlaps(near) {
                        CROWDED
                    } else {
                        0.0
                    }
                };
                let passing = edge_index.some_meeting(in_sight, MOST_EDGES).map(|edge| edges[edge]);
                let [a, b] = label.ends.map(|end| points[end]);
                let to_own_edge = [centre, centre.nearest_on(a, b)];
                let by_edge = |(ends, segment): ([usize; 2], _)| match ends != label.ends
                    || ends[0] == ends[1]
                {
                    true if wide.is_met_by(segment) => ON_EDGE,
                    true if a != b && seem_to_cross(to_own_edge, segment) => BEYOND_EDGE,
                    true if near.is_met_by(segment) => 3.0 * CROWDED,
                    true if in_sight.is_met_by(segment) => CROWDED,
                    _ => 0.0,
                };
                let straddles = |&frame: &usize| {
                    let inner = inside_title(constraints, frame, frames[frame]);
                    inner.union(tight).diagonal() > inner.diagonal()
                };
                let frames = frame_index.some_meeting(tight, MOST_EDGES).filter(straddles).count();
                let rest = passing.map(by_edge).sum::<f64>() + 3.0 * CROWDED * frames as f64;
                met.map(by_box).sum::<f64>() + rest.min(0.5 * COVERING)
            };
            let mut best = (f64::INFINITY, points[first + at]);
            for (base, centre) in label.places(constraints, points) {
                if base < best.0 {
                    let price = price(centre);
                    best = if base + price < best.0 { (base + price, centre) } else { best };
                }
            }
            (flaws[at], points[first + at]) = (best.0 / ON_EDGE, best.1);
            grid.insert(at, best.1);
        }
    }
    flaws
}

fn inside_title(constraints: &Constraints, cluster: usize, frame: Bounds) -> Bounds {
    let [low, high] = constraints.margins[cluster].strips;
    Bounds { low: frame.low.moved(low), high: frame.high.moved(-high) }
}

/// The labels placed so far, in cells so large that a label can meet only those of the next cells.
struct Grid {
    side: Vector,
    cells: HashMap<[i64; 2], Vec<usize>>,
}

impl Grid {
    fn new(labels: &[Label]) -> Self {
        let largest =
            Bounds::of(labels.iter().map(|label| Point::default().moved(label.half))).high;
        let side = Vector::new(largest.x + LABEL_GAP, largest.y + LABEL_GAP) * 2.0;
        Self { side, cells: HashMap::new() }
    }

    fn cell(&self, at: Point) -> [i64; 2] {
        [(at.x / self.side.x).floor() as i64, (at.y / self.side.y).floor() as i64]
    }

    fn insert(&mut self, label: usize, at: Point) {
        self.cells.entry(self.cell(at)).or_default().push(label);
    }

    fn remove(&mut self, label: usize, at: Point) {
        self.cells.entry(self.cell(at)).or_default().retain(|&other| other != label);
    }

    fn near(&self, at: Point) -> impl Iterator<Item = usize> {
        let [x, y] = self.cell(at);
        let cells =
            (0..9).map(move |step| [x.wrapping_add(step % 3 - 1), y.wrapping_add(step / 3 - 1)]);
        cells.filter_map(|cell| self.cells.get(&cell)).flatten().copied()
    }
}
