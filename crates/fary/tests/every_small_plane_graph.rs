//! `insert` through the public interface, on every connected plane graph with up to six vertices.

use std::collections::BTreeSet;

use fary::{Embedding, Graph, InsertOptions};

type Lists = Vec<Vec<usize>>;

fn graph_of(lists: &Lists) -> Graph {
    let edges = (0..lists.len()).flat_map(|a| lists[a].iter().map(move |&b| (a, b)));
    Graph::new(lists.len(), edges).unwrap()
}

fn embedding_of(lists: &Lists) -> Embedding {
    lists.iter().cloned().collect()
}

/// The lists renamed by a breadth-first search that starts along the edge from `root` to `first`.
fn renamed(lists: &Lists, root: usize, first: usize) -> Lists {
    let (mut order, mut result) = (vec![(root, first)], Lists::new());
    while let Some(&(vertex, entry)) = order.get(result.len()) {
        let mut around = lists[vertex].clone();
        around.rotate_left(lists[vertex].iter().position(|&v| v == entry).unwrap());
        let name = |other| {
            order.iter().position(|&(known, _)| known == other).unwrap_or_else(|| {
                order.push((other, vertex));
                order.len() - 1
            })
        };
        result.push(around.into_iter().map(name).collect());
    }
    result
}

/// The same for plane graphs that differ only by names or a reflection.
fn canonical(lists: &Lists) -> Lists {
    let mirrored: Lists = lists.iter().map(|list| list.iter().rev().copied().collect()).collect();
    let darts = graph_of(lists).edges().flat_map(|(a, b)| [(a, b), (b, a)]).collect::<Vec<_>>();
    darts.iter().flat_map(|&(a, b)| [renamed(lists, a, b), renamed(&mirrored, a, b)]).min().unwrap()
}

/// Every way to add the edge from `a` to `b` that leaves the lists planar.
fn with_edge(lists: &Lists, a: usize, b: usize) -> Vec<Lists> {
    let corners = |v: usize| 0..lists[v].len().max(1);
    let joined = corners(a).flat_map(|i| corners(b).map(move |j| (i, j))).map(|(i, j)| {
        let mut lists = lists.clone();
        lists[a].insert(i, b);
        lists[b].insert(j, a);
        lists
    });
    joined.filter(|lists| embedding_of(lists).validate(&graph_of(lists)).is_ok()).collect()
}

fn non_adjacent(lists: &Lists) -> impl Iterator<Item = (usize, usize)> {
    let pairs = (0..lists.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| !lists[a].contains(&b))
}

/// Each one grows from a single edge by new leaves and new edges.
fn plane_graphs(most_vertices: usize) -> BTreeSet<Lists> {
    let mut found = BTreeSet::new();
    let mut pending = vec![vec![vec![1], vec![0]]];
    while let Some(lists) = pending.pop() {
        if !found.insert(canonical(&lists)) {
            continue;
        }
        pending.extend(non_adjacent(&lists).flat_map(|(a, b)| with_edge(&lists, a, b)));
        if lists.len() < most_vertices {
            let grown = [&lists[..], &[Vec::new()]].concat();
            pending.extend((0..lists.len()).flat_map(|a| with_edge(&grown, a, lists.len())));
        }
    }
    found
}

#[test]
fn the_enumeration_finds_as_many_as_plantri() {
    assert_eq!(plane_graphs(7).iter().filter(|lists| lists.len() == 7).count(), 2014);
}

#[test]
fn every_pair_is_drawn_with_its_optimum_in_the_kept_embedding() {
    let mut crossed_somewhere = 0;
    for lists in plane_graphs(6) {
        let graph = graph_of(&lists);
        let mut options = InsertOptions::default();
        options.embedding = Some(embedding_of(&lists));
        for (s, t) in non_adjacent(&lists) {
            let insertion = fary::insert(&graph, s, t, &options).unwrap();
            let whole = Graph::new(lists.len(), graph.edges().chain([(s, t)])).unwrap();
            let report =
                fary::check(&whole, insertion.drawing.as_ref().unwrap().positions()).unwrap();
            // Two nested cycles between the ends would need a seventh vertex.
            let optimum = usize::from(with_edge(&lists, s, t).is_empty());
            assert_eq!(
                (insertion.crossings(), report.crossings()),
                (Some(optimum), optimum),
                "{lists:?} {s} {t}"
            );
            assert!(insertion.is_optimal() && report.follows(&embedding_of(&lists)));
            assert!(
                report.list_crossings().iter().all(|crossing| crossing.edges.contains(&(s, t)))
            );
            crossed_somewhere += optimum;
        }
    }
    assert!(crossed_somewhere > 100, "{crossed_somewhere}");
}

#[test]
fn a_mirror_image_does_not_follow_the_embedding() {
    let star: Lists = vec![vec![1, 2, 3], vec![0], vec![0], vec![0]];
    let graph = graph_of(&star);
    let drawn = |flip: f64| {
        [(0.0, 0.0), (0.0, 1.0), (flip, -1.0), (-flip, -1.0)].map(|(x, y)| fary::Point::new(x, y))
    };
    let follows = |flip| fary::check(&graph, &drawn(flip)).unwrap().follows(&embedding_of(&star));
    assert_eq!([follows(1.0), follows(-1.0)], [true, false]);
}
