//! Figures for how readable a drawing is.

use super::survey::least_over_crossings;
use super::{Bounds, Coordinates, Gaps, Point};
use crate::graph::{Edge, Graph, Vertex};
use crate::parallel::*;

/// Stress is measured from as many vertices as this many visits of a vertex or an edge allow.
const STRESS_WORK: usize = 100_000_000;
const FEWEST_SOURCES: usize = 16;

/// Figures for how readable a drawing is. None of them depends on its scale, and each is `None`
/// where there is nothing to measure. They are computed in doubles and prove nothing.
///
/// ```
/// use fary::{Graph, Point};
///
/// let path = Graph::new(3, [(0, 1), (1, 2)])?;
/// let corner = [Point::new(1.0, 0.0), Point::new(0.0, 0.0), Point::new(0.0, 1.0)];
/// let angle = fary::check(&path, &corner)?.quality().smallest_angle;
/// assert_eq!(angle.map(f64::round), Some(90.0));
/// # Ok::<(), fary::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// The least distance from a vertex to another vertex or to an edge not its own, in units of
    /// the bounding box's diagonal over √n. A square grid has about 0.7.
    pub clearance: Option<f64>,
    /// The mean of (distance / hops − 1)² over all connected pairs of vertices, at the best scale.
    /// It lies between 0 and 1, and less is better.
    pub stress: Option<f64>,
    /// Whether `stress` comes from a sample of the pairs, as it does past about 5,000 vertices.
    pub stress_is_sampled: bool,
    /// The smallest angle between two edges at a vertex, in degrees.
    pub smallest_angle: Option<f64>,
    /// The smallest angle at which two edges cross, in degrees.
    pub smallest_crossing_angle: Option<f64>,
}

impl Quality {
    /// Measures a drawing, valid or not. Near-linear in its size and its number of crossings.
    ///
    /// There are no figures unless `points` holds a finite point for each vertex.
    pub(crate) fn of(graph: &Graph, points: &[Point]) -> Self {
        if points.len() != graph.vertex_count() || !points.iter().all(|point| point.is_finite()) {
            return Self::default();
        }
        let at = Coordinates::Doubles(points.to_vec());
        let points = &normalised(points);
        let way = |[a, b]: [Vertex; 2]| points[a].to(points[b]);
        let crossing_angle = |pair: [Edge; 2]| {
            let [one, two] = pair.map(|edge| way(graph.ends(edge)));
            one.cross(two).abs().atan2(one.dot(two).abs()).to_degrees()
        };
        let size = graph.vertex_count();
        let sources =
            (STRESS_WORK / (size + graph.edge_count()).max(1)).max(FEWEST_SOURCES).min(size);
        Self {
            clearance: clearance(graph, points),
            stress: stress(graph, points, sources),
            stress_is_sampled: sources < size,
            smallest_angle: smallest_angle(graph, points),
            smallest_crossing_angle: least_over_crossings(graph, &at, crossing_angle),
        }
    }
}

/// The points scaled so that squares of distances stay in range.
fn normalised(points: &[Point]) -> Vec<Point> {
    let largest = Bounds::of(points.iter().copied()).largest_coordinate();
    let unit = super::power_of_two_below(largest.max(f64::MIN_POSITIVE));
    points.iter().map(|point| Point::new(point.x / unit, point.y / unit)).collect()
}

fn clearance(graph: &Graph, points: &[Point]) -> Option<f64> {
    let unit = Bounds::of(points.iter().copied()).diagonal() / (points.len() as f64).sqrt();
    (points.len() > 1).then(|| Gaps::of(graph, points).least / unit.max(f64::MIN_POSITIVE))
}

/// From at most `sources` vertices.
fn stress(graph: &Graph, points: &[Point], sources: usize) -> Option<f64> {
    let sources = sources.min(points.len());
    let chosen = (0..sources).into_par_iter().map(|at| Vertex::new(at * points.len() / sources));
    let sums: Vec<_> = chosen.map(|source| moments(graph, points, source)).collect();
    let [count, sum, squares] = [0, 1, 2].map(|at| sums.iter().map(|sums| sums[at]).sum::<f64>());
    let fit = if squares > 0.0 { sum * sum / (count * squares) } else { 0.0 };
    (count > 0.0).then_some((1.0 - fit).max(0.0))
}

/// The count, sum and sum of squares of distance over hops, from `source` to all it reaches.
fn moments(graph: &Graph, points: &[Point], source: Vertex) -> [f64; 3] {
    graph.hops_from([source]).into_iter().skip(1).fold(
        [0.0; 3],
        |[count, sum, squares], (vertex, hops)| {
            let ratio = points[source].distance(points[vertex]) / f64::from(hops);
            [count + 1.0, sum + ratio, squares + ratio * ratio]
        },
    )
}

fn smallest_angle(graph: &Graph, points: &[Point]) -> Option<f64> {
    let mut bearings = Vec::new();
    let at_vertices =
        graph.vertices().filter(|&vertex| graph.degree(vertex) > 1).flat_map(|vertex| {
            let ways = graph.neighbours(vertex).map(|other| points[vertex].to(points[other]));
            bearings.clear();
            bearings.extend(ways.map(|way| way.y.atan2(way.x).to_degrees()));
            bearings.sort_unstable_by(f64::total_cmp);
            bearings.push(bearings[0] + 360.0);
            bearings.windows(2).map(|pair| pair[1] - pair[0]).reduce(f64::min)
        });
    at_vertices.reduce(f64::min)
}

impl Graph {
    /// The vertices that `sources` reach, in breadth-first order, each with its distance.
    pub(crate) fn hops_from(
        &self,
        sources: impl IntoIterator<Item = Vertex>,
    ) -> Vec<(Vertex, u32)> {
        let mut seen = vec![false; self.vertex_count()];
        let mut is_new = |vertex: &Vertex| !std::mem::replace(&mut seen[*vertex], true);
        let mut reached: Vec<_> = sources.into_iter().filter(&mut is_new).map(|v| (v, 0)).collect();
        let mut next = 0;
        while let Some(&(vertex, hops)) = reached.get(next) {
            reached
                .extend(self.neighbours(vertex).filter(&mut is_new).map(|other| (other, hops + 1)));
            next += 1;
        }
        reached
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_near(found: Option<f64>, expected: f64) {
        assert!((found.unwrap() - expected).abs() < 1e-9, "{found:?} is not {expected}");
    }

    #[test]
    fn a_square_with_diagonals_has_the_same_figures_at_any_scale() {
        let graph = Graph::new(4, [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]).unwrap();
        for side in [1e-300, 3.0, 1e300] {
            let corners = [(0.0, 0.0), (side, 0.0), (side, side), (0.0, side)];
            let quality = Quality::of(&graph, &corners.map(|(x, y)| Point::new(x, y)));
            assert_near(quality.clearance, 1.0);
            assert_near(quality.stress, 1.0 - (4.0 + 8f64.sqrt()).powi(2) / (6.0 * 8.0));
            assert_near(quality.smallest_angle, 45.0);
            assert_near(quality.smallest_crossing_angle, 90.0);
        }
    }

    #[test]
    fn the_least_gap_is_that_of_all_pairs() {
        let mut rng = fastrand::Rng::with_seed(5);
        for count in 2..120 {
            let points: Vec<_> = (0..count).map(|_| Point::new(rng.f64(), rng.f64())).collect();
            let edges: Vec<_> =
                (0..count / 3).map(|_| (rng.usize(..count), rng.usize(..count))).collect();
            let graph = Graph::new(count, edges).unwrap();
            let mut least = f64::INFINITY;
            for (a, b) in graph.edges().chain((0..count).map(|v| (v, v))) {
                for at in (0..count).filter(|&v| v != a && v != b).map(|v| points[v]) {
                    least = least.min(at.distance(at.nearest_on(points[a], points[b])));
                }
            }
            assert_near(Some(Gaps::of(&graph, &points).least), least);
        }
    }

    #[test]
    fn degenerate_drawings_have_no_figures_or_the_worst() {
        let graph = Graph::new(2, [(0, 1)]).unwrap();
        assert_eq!(Quality::of(&Graph::new(0, []).unwrap(), &[]), Quality::default());
        assert_eq!(Quality::of(&graph, &[Point::new(f64::NAN, 0.0); 2]), Quality::default());
        let piled = Quality::of(&graph, &[Point::default(); 2]);
        assert_eq!((piled.clearance, piled.stress), (Some(0.0), Some(1.0)));
    }
}
