use super::*;
use crate::geometry::{Coordinates, survey};
use crate::layout::tests::graphs::{connected, scattered};

const WEIGHTS: Weights = Weights {
    crossing: 1.0,
    guard: 2.0,
    slant: 0.3,
    home: 0.01,
    stress: 0.02,
    edges: 0.05,
    crowding: 1.0,
    clearance: 0.3,
    overlap: 1.0,
    gap: 0.5,
};

#[test]
fn the_kernel_agrees_with_a_test_of_all_pairs() {
    let mut rng = Rng::with_seed(1);
    for vertices in [2, 15, 16, 17, 64, 65, 150] {
        let model = Model::new(connected(vertices, vertices / 2, &mut rng));
        let annealer = Annealer::new(&model, &scattered(&model.graph, 10.0, &mut rng), rng.fork());
        let at = annealer.points();
        let flaws =
            annealer.flaws(&Weights { crowding: 1.0, clearance: 0.3, ..Weights::default() });
        assert_eq!(
            flaws.crossings,
            survey(&model.graph, &Coordinates::Doubles(at.clone())).crossings
        );

        let pairs =
            model.graph.edges().flat_map(|edge| (0..vertices).map(move |other| (edge, other)));
        let gaps = pairs
            .filter(|&((a, b), v)| v != a && v != b)
            .map(|((a, b), v)| at[v].distance(at[v].nearest_on(at[a], at[b])));
        let crowding: f64 = gaps.map(|gap| (1.0 - gap / 0.3).max(0.0).powi(2)).sum();
        assert!((flaws.price - crowding).abs() <= 1e-3 * crowding);
    }
}

#[test]
fn every_instruction_set_gives_the_same_drawing() {
    let mut rng = Rng::with_seed(2);
    let mut model = Model::new(connected(70, 40, &mut rng));
    model.homes = scattered(&model.graph, 8.0, &mut rng);
    model.ranks[..20].fill(1);
    let phase = Phase {
        weights: WEIGHTS,
        temperature: [0.5, 0.01],
        reach: 1.2,
        halvings: 3,
        jumps: 0.1,
        share: 1.0,
    };
    let run = |level| {
        let mut annealer =
            Annealer { level, ..Annealer::new(&model, &model.homes, Rng::with_seed(3)) };
        let before = annealer.flaws(&WEIGHTS).crossings;
        annealer.run(&phase, 3e6, &Control::default());
        assert!(annealer.flaws(&WEIGHTS).crossings < before / 4);
        annealer.points()
    };
    let best = run(Level::new());
    for level in crate::layout::tests::levels() {
        assert_eq!(run(level), best);
    }
}
