use super::*;
use crate::geometry::{ExactPoint, Point};

type Cell = (i64, i64);

fn area(a: Cell, b: Cell, c: Cell) -> i64 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

/// All pairs, in integers.
fn brute_force(graph: &Graph, at: &[Cell]) -> (Vec<[Edge; 2]>, Vec<Fault>) {
    let edges: Vec<_> = graph.edges().collect();
    let splits = |(a, b): (usize, usize), (c, d): (usize, usize)| {
        area(at[a], at[b], at[c]).signum() * area(at[a], at[b], at[d]).signum() < 0
    };
    let (mut pairs, mut faults) = (Vec::new(), Vec::new());
    for (i, &edge @ (a, b)) in edges.iter().enumerate() {
        let later =
            (i + 1..edges.len()).filter(|&j| splits(edge, edges[j]) && splits(edges[j], edge));
        pairs.extend(later.map(|j| [Edge::new(i), Edge::new(j)]));
        for (vertex, &point) in at.iter().enumerate() {
            if area(at[a], at[b], point) == 0
                && at[a].min(at[b]) < point
                && point < at[a].max(at[b])
            {
                faults.push(Fault::VertexOnEdge { vertex, edge });
            }
        }
    }
    for (vertex, point) in at.iter().enumerate() {
        let first = at[..vertex].iter().position(|other| other == point);
        faults.extend(first.map(|first| Fault::SharedPoint(first, vertex)));
    }
    faults.sort_unstable();
    (pairs, faults)
}

#[test]
fn degenerate_drawings_match_brute_force_at_every_scale() {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut plane, mut faulty) = (0, 0);
    for round in 0..6000 {
        let size = random.usize(1..if round % 10 == 0 { 24 } else { 10 });
        let reach = random.i64(1..=size as i64).max(size as i64 / 4);
        let cells: Vec<_> =
            (0..size).map(|_| (random.i64(-reach..=reach), random.i64(-reach..=reach))).collect();
        let edges: Vec<_> = (0..random.usize(..3 * size))
            .map(|_| (random.usize(..size), random.usize(..size)))
            .collect();
        let graph = Graph::new(size, edges).unwrap();
        // Powers of two are exact, and the extreme ones underflow or overflow in every product.
        let scale = if round % 8 == 1 {
            [f64::from_bits(1), 2_f64.powi(1019)][random.usize(..2)]
        } else {
            1.0
        };
        let points = cells.iter().map(|&(x, y)| Point::new(x as f64 * scale, y as f64 * scale));
        let at = match round % 7 {
            0 => Coordinates::Exact(points.map(ExactPoint::from).collect()),
            _ => Coordinates::Doubles(points.collect()),
        };
        let (pairs, faults) = brute_force(&graph, &cells);
        let found = survey(&graph, &at);
        assert_eq!((found.crossings, &found.faults), (pairs.len(), &faults), "{cells:?} {graph:?}");
        assert_eq!(crossing_pairs(&graph, &at), pairs);
        assert_eq!(is_plane(&graph, &at), pairs.is_empty() && faults.is_empty());
        plane += usize::from(is_plane(&graph, &at));
        faulty += usize::from(!faults.is_empty());
    }
    assert!(plane > 1000 && faulty > 1000, "{plane} plane, {faulty} faulty");
}

#[test]
fn a_vertex_one_ulp_off_an_edge_is_not_on_it() {
    let graph = Graph::new(3, [(0, 1)]).unwrap();
    let faults = |y: f64| {
        let points = vec![Point::new(0.1, 0.1), Point::new(1e9, 1e9), Point::new(0.3, y)];
        survey(&graph, &Coordinates::Doubles(points)).faults.len()
    };
    assert_eq!([faults(0.3), faults(0.3_f64.next_up())], [1, 0]);
}

#[test]
fn a_plane_fan_of_long_edges_leaves_no_suspects() {
    let size = 50_000;
    let graph = Graph::new(size, (1..size).map(|leaf| (0, leaf))).unwrap();
    let leaves = (1..size).map(|leaf| Point::new(1e6 + leaf as f64, 1e6 - leaf as f64));
    assert!(is_plane(
        &graph,
        &Coordinates::Doubles([Point::default()].into_iter().chain(leaves).collect())
    ));
}

#[test]
fn piles_of_edges_on_a_few_lines_match_brute_force() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..40 {
        let ways = [(1, 0), (0, 1), (3, -7)];
        let cells: Vec<Cell> = (0..90)
            .map(|vertex| (ways[vertex % 3], random.i64(-40..40)))
            .map(|((x, y), step)| (x * step, y * step + 5))
            .collect();
        // Vertices three apart are on one line, so all but the first edges lie along one.
        let mut edges = Vec::new();
        for edge in 0..330 {
            let from = random.usize(..90);
            edges.push((from, (from + 3 * random.usize(..30) + usize::from(edge < 30)) % 90));
        }
        let graph = Graph::new(90, edges).unwrap();
        let points: Vec<_> = cells.iter().map(|&(x, y)| Point::new(x as f64, y as f64)).collect();
        let has_length = |&edge: &Edge| {
            let [a, b] = graph.ends(edge);
            cells[a.index()] != cells[b.index()]
        };
        let at = Coordinates::Doubles(points.clone());
        let edges = graph.edge_ids().filter(has_length).collect();
        assert!(piles::find(&graph, &at, &points, edges).len() >= 2);

        let (pairs, faults) = brute_force(&graph, &cells);
        assert_eq!(crossing_pairs(&graph, &at), pairs);
        let found = survey(&graph, &at).faults;
        assert!(found.iter().all(|fault| faults.contains(fault)));
        for edge in graph.edges() {
            let is_on = |fault: &&Fault| matches!(fault, Fault::VertexOnEdge { edge: own, .. } if *own == edge);
            let count = |faults: &[Fault]| faults.iter().filter(is_on).count();
            assert_eq!(count(&found), count(&faults).min(FAULTS_PER_EDGE));
        }
    }
}
