//! Stress: how far distances in the drawing are from those in the graph.
//!
//! A small graph holds every pair of vertices apart. A large one holds each vertex to those near
//! it, and to a few landmarks that each stand for a region. A landmark is a free point of its own,
//! since a vertex that bore the pull of all others would be torn from its neighbours.

use super::distances::{Metric, Search};
use super::load::{self, BATCH, Load};
use super::terms::Spring;
use crate::geometry::{Point, Vector};
use crate::graph::Vertex;
use crate::parallel::*;
use crate::sort::SortOn;

const ALL_PAIRS_LIMIT: usize = 420;
/// What an edge weighs beyond its share as a pair, and what the landmarks weigh beside the pairs
/// that they stand for. Both favour even edges over true long distances.
const EDGE_WEIGHT: f32 = 2.0;
const LANDMARK_WEIGHT: f32 = 0.25;
/// The edges to look at, in all, for the near pairs of a sparse graph.
const NEAR_WORK: usize = 4_000_000;
/// Distances past this multiple of √n are shortened, except in a strip of limited length.
const SPAN: f32 = 2.0;
const LONGEST_STRIP: f32 = 40.0;
/// Near pairs are not looked for beyond a vertex of higher degree.
const HUB_DEGREE: usize = 12;
/// Sums are kept in this many lanes, so that they vectorise and round alike everywhere.
const LANES: usize = 8;
type Lanes = [f32; LANES];

#[derive(Default)]
pub(super) struct Stress {
    springs: Vec<Spring>,
    /// The vertices at which the landmarks start. Empty if all pairs are held.
    landmarks: Vec<Vertex>,
    /// For each vertex, a row of distances to all vertices or to all landmarks.
    rows: Vec<Column>,
    row_length: usize,
}

#[derive(Clone, Copy, Default)]
struct Column {
    lengths: Lanes,
    weights: Lanes,
}

impl Stress {
    pub(super) fn new(metric: &Metric) -> Self {
        let graph = metric.graph;
        let springs = graph.edge_ids().map(|edge| {
            let length = metric.length(edge);
            // The many vertices round a hub would else push each other into uneven rings.
            let [a, b] = graph.ends(edge);
            let degree = graph.degree(a).abs_diff(graph.degree(b));
            Spring {
                ends: graph.ends(edge),
                length,
                weight: EDGE_WEIGHT.max(degree as f32 / 3.0) / (length * length),
            }
        });
        let mut stress = Self { springs: springs.collect(), ..Self::default() };
        if graph.vertex_count() <= ALL_PAIRS_LIMIT {
            stress.hold_all_pairs(metric);
        } else {
            stress.hold_near_pairs(metric);
            stress.hold_to_landmarks(metric);
        }
        stress.shorten(graph.vertex_count() as f32);
        stress
    }

    fn make_rows(&mut self, rows: usize, columns: usize) {
        self.row_length = columns.div_ceil(LANES);
        self.rows = vec![Column::default(); rows * self.row_length];
    }

    fn set(&mut self, vertex: Vertex, column: usize, length: f32, weight: f32) {
        let entry = &mut self.rows[vertex.index() * self.row_length + column / LANES];
        (entry.lengths[column % LANES], entry.weights[column % LANES]) = (length, weight);
    }

    fn hold_all_pairs(&mut self, metric: &Metric) {
        let count = metric.graph.vertex_count();
        self.make_rows(count, count);
        let mut search = Search::new(metric);
        for source in metric.graph.vertices() {
            search.run(source, |vertex, distance| {
                if vertex != source {
                    self.set(source, vertex.index(), distance, distance.powi(-2));
                }
                true
            });
        }
    }

    /// Holds all pairs that are two edges apart. A sparse graph would stay limp with these alone,
    /// and also gets a sample of the next nearest pairs.
    fn hold_near_pairs(&mut self, metric: &Metric) {
        let graph = metric.graph;
        let is_limp = 2 * graph.edge_count() < 3 * graph.vertex_count();
        let budget = if is_limp { (NEAR_WORK / graph.vertex_count()).min(400) } else { 0 };
        let mut search = Search::new(metric);
        let mut rng = fastrand::Rng::with_seed(0);
        for source in graph.vertices() {
            let mut work = 0;
            search.run(source, |vertex, length| {
                let stride = if length < 2.5 { 1 } else { 1 + work / 16 };
                if vertex > source && rng.usize(..stride) == 0 {
                    let weight = stride as f32 / (length * length);
                    self.springs.push(Spring { ends: [source, vertex], length, weight });
                }
                work += graph.degree(vertex);
                (length < 1.5 || work < budget) && graph.degree(vertex) <= HUB_DEGREE
            });
        }
        self.springs.sort_on(|spring| spring.ends[0].index());
    }

    fn hold_to_landmarks(&mut self, metric: &Metric) {
        let count = metric.graph.vertex_count();
        let columns = (1_600_000 / count).clamp(16, 96).next_multiple_of(LANES);
        self.make_rows(count, columns);
        let mut nearest = vec![(f32::INFINITY, 0); count];
        let mut search = Search::new(metric);
        let mut landmark = Vertex::new(count - 1);
        for column in 0..columns {
            self.landmarks.push(landmark);
            search.run(landmark, |vertex, distance| {
                self.set(vertex, column, distance, 1.0);
                if distance < nearest[vertex].0 {
                    nearest[vertex] = (distance, column);
                }
                true
            });
            let farthest =
                metric.graph.vertices().max_by(|&a, &b| nearest[a].0.total_cmp(&nearest[b].0));
            landmark = farthest.unwrap_or_default();
        }
        let (mut sizes, mut radii) = (vec![0.0; columns], vec![1.0f32; columns]);
        for &(distance, column) in nearest.iter().filter(|entry| entry.0.is_finite()) {
            sizes[column] += 1.0;
            radii[column] = radii[column].max(distance);
        }
        for (at, entry) in self.rows.iter_mut().enumerate() {
            for lane in 0..LANES {
                let (column, length) = (at % self.row_length * LANES + lane, entry.lengths[lane]);
                entry.weights[lane] *=
                    LANDMARK_WEIGHT * sizes[column] / (length * length + radii[column].powi(2));
            }
        }
    }

    /// Shortens long distances, so that a stringy graph curls up rather than run off the page. A
    /// short strip, such as a ladder, stays straight.
    fn shorten(&mut self, vertex_count: f32) {
        let diameter = self.rows.iter().flat_map(|entry| entry.lengths).fold(0.0, f32::max);
        if (vertex_count / 4.0..LONGEST_STRIP).contains(&diameter) {
            return;
        }
        let span = SPAN * vertex_count.sqrt();
        for length in self.rows.iter_mut().flat_map(|entry| &mut entry.lengths) {
            *length /= (1.0 + (*length / span).powi(2)).sqrt().sqrt();
        }
    }

    /// The starting points of the landmarks, which follow the vertices in all lists of points.
    pub(super) fn landmarks(&self, points: &[Point]) -> Vec<Point> {
        self.landmarks.iter().map(|&vertex| points[vertex]).collect()
    }

    /// The factor that makes the edges as long as they should be, in the median.
    pub(super) fn fitting_scale(&self, points: &[Point]) -> Option<f64> {
        let ratio = |spring: &Spring| {
            f64::from(spring.length) / points[spring.ends[0]].distance(points[spring.ends[1]])
        };
        crate::draw::median(self.springs.iter().map(ratio).collect())
    }

    /// Adds the loads to `loads` and returns the energy.
    pub(super) fn add(&self, points: &[Point], loads: &mut [Load]) -> f64 {
        let energy = load::add(&self.springs, points, loads);
        if self.rows.is_empty() {
            return energy;
        }
        let count = points.len() - self.landmarks.len();
        if self.landmarks.is_empty() {
            // Each pair is met from both its ends.
            let columns = in_lanes(points);
            return energy + 0.5 * add_rows::<false>(&self.rows, &columns, points, loads).0;
        }
        let columns = in_lanes(&points[count..]);
        let (own_loads, landmark_loads) = loads.split_at_mut(count);
        let height = BATCH * 4 / (self.row_length * LANES);
        let batches = (self.rows.par_chunks(height * self.row_length))
            .zip(points[..count].par_chunks(height).zip(own_loads.par_chunks_mut(height)))
            .map(|(rows, (points, loads))| add_rows::<true>(rows, &columns, points, loads));
        batches.collect::<Vec<_>>().into_iter().fold(energy, |total, (energy, pulls)| {
            for (at, load) in landmark_loads.iter_mut().enumerate() {
                let [x, y, weight] = pulls[at / LANES].map(|lanes| f64::from(lanes[at % LANES]));
                *load += Load::even(Vector::new(x, y) * -2.0, weight);
            }
            total + energy
        })
    }
}

fn in_lanes(points: &[Point]) -> Vec<[Lanes; 2]> {
    let lanes = |chunk: &[Point], part: fn(&Point) -> f64| {
        std::array::from_fn(|lane| chunk.get(lane).map_or(0.0, part) as f32)
    };
    points.chunks(LANES).map(|chunk| [lanes(chunk, |p| p.x), lanes(chunk, |p| p.y)]).collect()
}

/// Adds each row's load to its vertex. Returns the energy and, if `PULL`, the columns' sums.
fn add_rows<const PULL: bool>(
    rows: &[Column],
    columns: &[[Lanes; 2]],
    points: &[Point],
    loads: &mut [Load],
) -> (f64, Vec<[Lanes; 3]>) {
    let mut pulls = vec![[[0.0; LANES]; 3]; columns.len()];
    let mut total = 0.0;
    for ((row, point), load) in rows.chunks_exact(columns.len()).zip(points).zip(loads) {
        let (x, y) = (point.x as f32, point.y as f32);
        let mut sums = [[0.0f32; LANES]; 4];
        for ((column, [xs, ys]), pull) in row.iter().zip(columns).zip(&mut pulls) {
            for lane in 0..LANES {
                let (across, up, weight) = (x - xs[lane], y - ys[lane], column.weights[lane]);
                let length = (across * across + up * up + 1e-12).sqrt();
                let excess = length - column.lengths[lane];
                let tension = weight * excess / length;
                sums[0][lane] += tension * across;
                sums[1][lane] += tension * up;
                sums[2][lane] += weight;
                sums[3][lane] += weight * excess * excess;
                if PULL {
                    pull[0][lane] += tension * across;
                    pull[1][lane] += tension * up;
                    pull[2][lane] += weight;
                }
            }
        }
        let [across, up, weight, energy] = sums.map(|lanes| f64::from(lanes.iter().sum::<f32>()));
        *load += Load::even(Vector::new(across, up) * 2.0, weight);
        total += energy;
    }
    (total, pulls)
}
