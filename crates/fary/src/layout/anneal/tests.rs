use fearless_simd::{f32x16, prelude::*};

use super::*;
use crate::geometry::{Coordinates, Vector, crossing_pairs, survey, turn};
use crate::graph::Graph;
use crate::layout::energy::{
    self, Anchor, Distances, FlowWeights, FrameWeights, Link, Mover, Obstacles, Repulsion,
};
use crate::layout::problem::{Problem, Protection};
use crate::layout::tests::graphs::{connected, scattered};

const ALL_TERMS: Weights = Weights {
    flow: FlowWeights { against: 1.0, run: [0.1; 2], slant: 0.1, off_row: 0.0, pitch: [0.0; 2] },
    frames: FrameWeights { overlap: 0.0, gap: 0.0, extent: 0.0, trespass: 0.0, screen: [0.0; 2] },
    crossing: 1.0,
    guard: 2.0,
    angle: 0.3,
    length: 0.05,
    length_tail: 1.0,
    stress: 0.02,
    anchor: 0.01,
    clearance: Repulsion { price: 0.3, range: 0.1 },
    spacing: Repulsion { price: 1.0, range: 0.3 },
    stem: Repulsion { price: 0.1, range: 0.3 },
    keeps_topology: false,
};

fn phase(weights: Weights, temperature: [f32; 2], halvings: u32) -> Phase {
    Phase {
        weights,
        temperature,
        moves: Moves { reach: 1.0, halvings, jumps: 0.1 },
        stride: 1,
        share: 1.0,
    }
}

fn with_boxes(graph: Graph) -> Problem {
    let mut problem = Problem::plain(graph);
    problem
        .vertices
        .iter_mut()
        .step_by(2)
        .for_each(|data| data.half_extents = Vector::new(0.1, 0.05));
    problem
}

fn annealed(model: Model, start: &[Point], phase: &Phase, sweeps: f64, level: Level) -> Vec<Point> {
    let (mut points, budget) = (start.to_vec(), Budget { sweeps, work: f64::INFINITY });
    Run::new(model, phase, budget, &Control::default(), level)
        .cool(&mut points, &mut Rng::with_seed(3));
    points
}

/// Every instruction set that this machine has.
fn instruction_sets() -> Vec<Level> {
    let best = Level::new();
    let mut levels = vec![best, Level::baseline(), Level::fallback()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(
        best.as_avx2().map(Level::Avx2).into_iter().chain(best.as_sse4_2().map(Level::Sse4_2)),
    );
    levels.dedup_by_key(|level| std::mem::discriminant(level));
    levels
}

#[test]
fn every_instruction_set_gives_the_same_drawing_whole_and_in_tiles() {
    let mut rng = Rng::with_seed(2);
    let mut problem = with_boxes(connected(150, 50, &mut rng));
    problem.edges[..20].iter_mut().for_each(|data| data.protection = Protection::NearlyPlanar);
    let (start, distances) = (scattered(&problem.graph, 12.0, &mut rng), Distances::of(&problem));
    let crossings =
        |at: &[Point]| survey(&problem.graph, &Coordinates::Doubles(at.to_vec())).crossings;
    assert!(Tiling::suits(&problem.graph));
    for distances in [Some(&distances), None] {
        let model = Model { distances, anchors: &Anchor::at(&start), ..Model::of(&problem) };
        let run = |level| annealed(model, &start, &phase(ALL_TERMS, [0.5, 0.01], 3), 40.0, level);
        let best = run(Level::new());
        assert!(crossings(&best) < crossings(&start) / 4);
        assert!(instruction_sets().into_iter().all(|level| run(level) == best));
    }
}

#[test]
fn a_kept_topology_keeps_every_crossing_however_hot() {
    let mut rng = Rng::with_seed(2);
    for (vertices, edges) in [(12, 14), (40, 30), (300, 100)] {
        let ends = (0..edges).map(|_| (rng.usize(..vertices), rng.usize(..vertices)));
        let problem = with_boxes(Graph::new(vertices, ends).unwrap());
        let start = scattered(&problem.graph, 9.0, &mut rng);
        let phase =
            phase(Weights { keeps_topology: true, stress: 0.0, ..ALL_TERMS }, [100.0; 2], 8);
        let moved = annealed(Model::of(&problem), &start, &phase, 12.0, Level::new());
        assert!(moved.iter().zip(&start).filter(|(a, b)| a != b).count() > vertices / 2);
        let pairs = |points| crossing_pairs(&problem.graph, &Coordinates::Doubles(points));
        assert_eq!(pairs(start), pairs(moved));
    }
}

#[test]
fn crowding_agrees_with_a_test_of_all_pairs() {
    let mut rng = Rng::with_seed(1);
    let price = |gap: f64| (1.0 - gap / 0.3).max(0.0).powi(2) + (1.0 - gap / 0.3).max(0.0).powi(8);
    for vertices in [2, 7, 8, 9, 64, 65, 150] {
        let problem = Problem::plain(connected(vertices, vertices / 2, &mut rng));
        let at = scattered(&problem.graph, 10.0, &mut rng);
        let (mut clearance, mut spacing) = (0.0, 0.0);
        for (v, point) in at.iter().enumerate() {
            for (a, b) in problem.graph.edges().filter(|&(a, b)| v != a && v != b) {
                let beyond = |v: f64, a: f64, b: f64| (a.min(b) - v).max(v - a.max(b));
                let across = at[a].to(at[b]).unit().cross(at[a].to(*point)).abs();
                let along =
                    beyond(point.x, at[a].x, at[b].x).max(beyond(point.y, at[a].y, at[b].y));
                clearance += price(across.max(along));
            }
            spacing += at[..v].iter().map(|other| price(other.distance(*point))).sum::<f64>();
        }
        let (repulsion, none) = (Repulsion { price: 1.0, range: 0.3 }, Weights::default());
        for (weights, expected) in [
            (Weights { clearance: repulsion, ..none }, clearance),
            (Weights { spacing: repulsion, ..none }, spacing),
        ] {
            assert!(
                (Model::of(&problem).crowding(&at, &weights) - expected).abs()
                    <= 1e-3 * expected + 1e-6
            );
        }
    }
}

#[test]
fn energies_differ_as_exact_crossing_counts_do() {
    let mut rng = Rng::with_seed(3);
    for round in 0..200 {
        let mut place = || [rng.f32() * 8.0, rng.f32() * 8.0];
        let edges: Vec<_> = (0..round % 90).map(|_| [place(), place()]).collect();
        let links =
            [(); 3].map(|()| Link { far_end: place(), price: 1.0, length: 1.0, ..Link::default() });
        let (at, reach) = (place(), 0.1 + 3.0 * rng.f32());
        let places = [(); 16].map(|()| at.map(|at| at + reach * (2.0 * rng.f32() - 1.0)));
        let mover = Mover { at, links: &links, ..Mover::default() };

        let point = |[x, y]: [f32; 2]| Point::new(x.into(), y.into());
        let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| turn(a, b, c) != turn(a, b, d);
        let crossings = |place| {
            let pairs = links.iter().flat_map(|link| {
                edges.iter().map(move |edge| ([place, link.far_end].map(point), edge.map(point)))
            });
            pairs.filter(|&(one, two)| parts(one, two) && parts(two, one)).count() as f32
        };
        let [mut all, mut near] = [(); 2].map(|()| Obstacles::with_capacity(0, edges.len()));
        edges
            .iter()
            .for_each(|&[[ax, ay], [bx, by]]| all.edges.push_if(true, [ax, ay, bx, by, 1.0]));
        let weights = Weights { crossing: 1.0, ..Weights::default() };
        let energies = dispatch!(Level::new(), simd => {
            let lanes = [0, 1].map(|axis| f32x16::from_fn(simd, |lane| places[lane][axis]));
            energy::energy(simd, &mover, &lanes, &weights, &all, &mut near).0.to_array()
        });
        for (&place, energy) in places.iter().zip(energies) {
            assert_eq!(energy - energies[0], crossings(place) - crossings(places[0]));
        }
    }
}
