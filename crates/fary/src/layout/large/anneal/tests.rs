use fearless_simd::{f32x16, prelude::*};

use super::energy::{Candidates, Judge, Mover, Obstacles, Spoke};
use super::*;
use crate::geometry::{Coordinates, crossing_pairs, turn};
use crate::layout::tests::levels;

const CROSSINGS_ONLY: Rules = Rules {
    temperature: 0.0,
    guard: 1.0,
    stretch: 0.0,
    home: 0.0,
    graze: 0.0,
    overlap: 0.0,
    gap: 0.0,
    halvings: [0, 3],
    sample: 1.0,
    keeps_topology: false,
};
const ALL_TERMS: Rules = Rules {
    temperature: 0.5,
    stretch: 0.2,
    home: 0.1,
    graze: 1.0,
    overlap: 1.0,
    gap: 0.1,
    ..CROSSINGS_ONLY
};

fn random_drawing(vertices: usize, edges: usize, rng: &mut Rng) -> (Graph, Vec<Point>) {
    let graph =
        Graph::new(vertices, (0..edges).map(|_| (rng.usize(..vertices), rng.usize(..vertices))));
    (graph.unwrap(), (0..vertices).map(|_| Point::new(9.0 * rng.f64(), 9.0 * rng.f64())).collect())
}

fn after_passes(graph: &Graph, start: &[Point], rules: &Rules, level: Level) -> Vec<Point> {
    let model = Model {
        graph,
        weights: vec![1.0; graph.edge_count()],
        guarded: &[],
        lengths: vec![1.0; graph.edge_count()],
        halves: vec![[0.2, 0.1]; start.len()],
        homes: start.to_vec(),
        fixed: vec![false; start.len()],
    };
    let control = &Control::default();
    let mut run = Run { budget: Budget::UNLIMITED, control, time: None, level, sweeps: 0, work: 0 };
    let (mut points, mut rng) = (start.to_vec(), Rng::with_seed(1));
    (0..3).for_each(|_| model.pass(&mut points, rules, 3, &mut run, &mut rng));
    points
}

#[test]
fn every_instruction_set_gives_the_same_drawing() {
    let (graph, start) = random_drawing(150, 220, &mut Rng::with_seed(1));
    let drawings: Vec<_> =
        levels().into_iter().map(|level| after_passes(&graph, &start, &ALL_TERMS, level)).collect();
    assert_ne!(drawings[0], start);
    assert!(drawings.iter().all(|drawing| *drawing == drawings[0]));
}

#[test]
fn a_kept_topology_keeps_every_crossing_however_hot() {
    let mut rng = Rng::with_seed(2);
    for (vertices, edges) in [(12, 14), (40, 30), (300, 100)] {
        let (graph, start) = random_drawing(vertices, edges, &mut rng);
        let rules =
            Rules { temperature: 100.0, keeps_topology: true, halvings: [1, 7], ..ALL_TERMS };
        let moved = after_passes(&graph, &start, &rules, Level::new());
        assert!(moved.iter().zip(&start).filter(|(a, b)| a != b).count() > vertices / 2);
        let [before, after] = [start, moved].map(|points| {
            let mut pairs = crossing_pairs(&graph, &Coordinates::Doubles(points));
            pairs.iter_mut().for_each(|pair| pair.sort());
            pairs.sort();
            pairs
        });
        assert_eq!(before, after);
    }
}

#[test]
fn energies_differ_as_exact_crossing_counts_do() {
    let mut rng = Rng::with_seed(3);
    for round in 0..200 {
        let mut place = || [rng.f32() * 8.0, rng.f32() * 8.0];
        let edges: Vec<_> = (0..round % 50).map(|_| [place(), place()]).collect();
        let spokes: Vec<_> = (0..3)
            .map(|_| Spoke { far_end: place(), weight: 1.0, length: 1.0, stiffness: 1.0 })
            .collect();
        let mover = Mover {
            at: place(),
            half: [0.1; 2],
            home: [0.0; 2],
            reach: 0.1 + 3.0 * rng.f32(),
            spokes: &spokes,
        };
        let places: [[f32; 2]; 16] =
            std::array::from_fn(|_| mover.at.map(|at| at + mover.reach * (2.0 * rng.f32() - 1.0)));

        let point = |[x, y]: [f32; 2]| Point::new(x.into(), y.into());
        let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| turn(a, b, c) != turn(a, b, d);
        let crossings = |place| {
            let pairs = spokes.iter().flat_map(|spoke| {
                edges.iter().map(move |edge| ([place, spoke.far_end].map(point), edge.map(point)))
            });
            pairs.filter(|&(one, two)| parts(one, two) && parts(two, one)).count() as f32
        };
        let energies = energies(&edges, &mover, places);
        for (&place, energy) in places.iter().zip(energies) {
            assert_eq!(energy - energies[0], crossings(place) - crossings(places[0]));
        }
    }
}

fn energies(edges: &[[[f32; 2]; 2]], mover: &Mover, places: [[f32; 2]; 16]) -> [f32; 16] {
    let mut obstacles = Obstacles::with_capacity(edges.len(), 0);
    edges.iter().for_each(|&[[ax, ay], [bx, by]]| obstacles.edges.push([ax, ay, bx, by, 1.0]));
    dispatch!(Level::new(), simd => {
        let [x, y] = [0, 1].map(|axis| f32x16::from_fn(simd, |lane| places[lane][axis]));
        let mut candidates = [Candidates { x, y, energy: f32x16::splat(simd, 0.0) }; BATCHES];
        Judge::for_obstacles(&obstacles).add_energy(simd, &obstacles, mover, &CROSSINGS_ONLY, &mut candidates);
        candidates[0].energy.to_array()
    })
}
