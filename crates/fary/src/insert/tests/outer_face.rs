//! A named outer face over all embeddings, against a list of all rotation systems.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::graph::Vertex;
use crate::plane::{self, Choices, Odometer};
use crate::route::tests::curves::Curves;
use crate::{Embedding, Graph, InsertOptions, insert};

type Lists = Vec<Vec<usize>>;

/// A connected planar graph without the edge 0–1, that has few enough rotation systems to list.
fn small(rng: &mut Rng) -> Graph {
    loop {
        let count = rng.usize(6..9);
        let mut edges: Vec<_> = (1..count).map(|v| (v, rng.usize(..v))).collect();
        edges.extend((0..rng.usize(3..14)).map(|_| (rng.usize(..count), rng.usize(..count))));
        let mut names: Vec<_> = (0..count).collect();
        rng.shuffle(&mut names);
        let graph = Graph::new(count, edges.iter().map(|&(a, b)| (names[a], names[b]))).unwrap();
        let systems: usize =
            graph.vertices().map(|v| (1..graph.degree(v)).product::<usize>()).product();
        if systems <= 20_000
            && plane::is_planar(&graph)
            && graph.dart_between(Vertex(0), Vertex(1)).is_none()
        {
            return graph;
        }
    }
}

/// Each list begins with its least entry.
fn planar_rotation_systems(graph: &Graph) -> BTreeSet<Lists> {
    let mut systems = vec![Lists::new()];
    for vertex in graph.vertices() {
        let others: BTreeSet<_> = graph.neighbours(vertex).map(Vertex::index).collect();
        let mut orders = vec![Vec::new()];
        for other in others {
            let with_other =
                |order: &Vec<usize>, at| [&order[..at], &[other], &order[at..]].concat();
            let places = |order: &Vec<usize>| order.len().min(1)..=order.len();
            orders =
                orders.iter().flat_map(|own| places(own).map(|at| with_other(own, at))).collect();
        }
        let extended = |system: &Lists, order: &Vec<usize>| {
            [&system[..], std::slice::from_ref(order)].concat()
        };
        systems = systems
            .iter()
            .flat_map(|own| orders.iter().map(|order| extended(own, order)))
            .collect();
    }
    systems
        .into_iter()
        .filter(|own| Embedding::from_iter(own.clone()).validate(graph).is_ok())
        .collect()
}

#[test]
fn the_choices_give_each_embedding_once() {
    for seed in 0..200 {
        let graph = small(&mut Rng::with_seed(seed));
        let plane = plane::embed(&graph).unwrap();
        let choices = Choices::new(&plane, &Vec::from_iter(graph.vertices()));
        let (mut odometer, mut found) = (Odometer::default(), Vec::new());
        loop {
            let next = choices.embedding(&mut |count| odometer.pick(count)).unwrap();
            let list = |vertex| {
                let mut list: Vec<_> = next.neighbours(vertex).map(Vertex::index).collect();
                let least = (0..list.len()).min_by_key(|&at| list[at]).unwrap();
                list.rotate_left(least);
                list
            };
            found.push(Lists::from_iter(graph.vertices().map(list)));
            if !odometer.advance() {
                break;
            }
        }
        found.sort();
        assert_eq!(found, Vec::from_iter(planar_rotation_systems(&graph)), "{seed}");
    }
}

#[test]
fn a_free_embedding_gives_the_least_over_all_that_have_the_face() {
    let mut raised = 0;
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let graph = small(rng);
        // The vertices of each face of each embedding, and the optimum with that face outside.
        let mut faces: Vec<(BTreeSet<usize>, u128)> = Vec::new();
        for lists in planar_rotation_systems(&graph) {
            let curves = Curves::of(&lists, [0, 1], &|_| Some(1));
            let corners = curves.faces.iter().map(|face| face.iter().map(|dart| dart.0).collect());
            faces.extend(corners.zip(curves.best.iter().map(|best| best.unwrap())));
        }
        let anywhere = faces.iter().map(|face| face.1).min();
        for named in BTreeSet::from_iter(faces.iter().map(|face| &face.0)) {
            let least =
                faces.iter().filter(|face| face.0.is_superset(named)).map(|face| face.1).min();
            let outer_face = Some(named.iter().copied().collect());
            let options =
                InsertOptions { outer_face, draw: least > anywhere, ..Default::default() };
            let found = insert(&graph, 0, 1, &options).unwrap();
            assert_eq!(found.crossings().map(|count| count as u128), least, "{seed} {named:?}");
            assert!(found.is_optimal(), "{seed} {named:?}");
            assert!(BTreeSet::from_iter(found.outer_face.unwrap()).is_superset(named));
            raised += usize::from(least > anywhere);
        }
    }
    assert!(raised >= 20, "{raised}");
}
