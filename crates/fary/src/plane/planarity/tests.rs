use std::collections::{BTreeMap, BTreeSet};

use super::*;

fn all_graphs(size: usize) -> impl Iterator<Item = Graph> {
    let pairs: Vec<_> = (0..size).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    (0..1_u32 << pairs.len()).map(move |mask| {
        let chosen = pairs.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1);
        Graph::new(size, chosen.map(|(_, &pair)| pair)).unwrap()
    })
}

/// Checks the proof by its definition, without any planarity test.
fn assert_proves(graph: &Graph, proof: &Kuratowski) {
    let mut branches = BTreeMap::<usize, BTreeSet<usize>>::new();
    let mut inner = BTreeSet::new();
    for path in proof.paths() {
        for step in path.windows(2) {
            assert!(
                graph
                    .dart_between(graph.vertex(step[0]).unwrap(), graph.vertex(step[1]).unwrap())
                    .is_some()
            );
        }
        let [first, middle @ .., last] = &path[..] else { panic!("a path without edges") };
        assert!(middle.iter().all(|&vertex| inner.insert(vertex)), "paths meet");
        assert!(branches.entry(*first).or_default().insert(*last));
        assert!(branches.entry(*last).or_default().insert(*first));
    }
    assert!(branches.keys().all(|branch| !inner.contains(branch)));
    let distinct: BTreeSet<_> = branches.values().collect();
    let degrees: Vec<_> = branches.values().map(BTreeSet::len).collect();
    match proof.to_string().as_str() {
        "K5" => assert_eq!(degrees, [4; 5]),
        _ => assert_eq!((degrees, distinct.len()), (vec![3; 6], 2)),
    }
}

/// Either answer comes with its certificate: Euler's formula, or a subdivision.
fn certified_planarity(graph: &Graph) -> bool {
    let planar = embed(graph).is_some();
    assert_eq!(planar, is_planar(graph));
    if !planar {
        assert_proves(graph, &Kuratowski::within(graph).unwrap());
    }
    planar
}

#[test]
fn labelled_planar_graphs_match_the_published_counts() {
    // OEIS A066537
    for (size, count) in [1, 1, 2, 8, 64, 1023, 32_071].into_iter().enumerate() {
        assert_eq!(all_graphs(size).filter(certified_planarity).count(), count);
    }
}

#[test]
fn random_graphs_get_a_certificate_either_way() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut planar = 0;
    for _ in 0..4000 {
        let size = random.usize(7..60);
        let reach = random.usize(3..size);
        let edges = (0..random.usize(size..2 * size)).map(|_| {
            let from = random.usize(..size);
            (from, (from + random.usize(..reach)) % size)
        });
        planar += usize::from(certified_planarity(&Graph::new(size, edges).unwrap()));
    }
    assert!((1000..3000).contains(&planar), "{planar} planar");
}

#[test]
fn deep_graphs_need_no_stack() {
    let size = 100_000;
    let cycle = (0..size).map(|v| (v, (v + 1) % size));
    let ladder = cycle.clone().chain((0..size / 2).map(|v| (v, size - 1 - v)));
    assert!(certified_planarity(&Graph::new(size, ladder).unwrap()));
    let moebius_ladder = cycle.chain((0..size / 2).map(|v| (v, v + size / 2)));
    assert!(!certified_planarity(&Graph::new(size, moebius_ladder).unwrap()));
}

#[test]
fn a_grid_with_one_long_edge_is_refuted() {
    let side = 150;
    let across = (0..side * side).filter(|v| v % side > 0).map(|v| (v - 1, v));
    let down = (side..side * side).map(|v| (v - side, v));
    let edges = across.chain(down).chain([(10 * side + 10, 140 * side + 130)]);
    assert!(!certified_planarity(&Graph::new(side * side, edges).unwrap()));
}
