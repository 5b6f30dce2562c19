use fastrand::Rng;

use crate::generate::Rotations;
use crate::geometry::{Bounds, Coordinates, scaled, survey};
use crate::layout::tests::graphs::{complete, union};
use crate::layout::tests::quick;
use crate::{Control, Embedding, Graph, LayoutOptions, Point, Size, layout};

fn mixed_sizes(count: usize, rng: &mut Rng) -> Vec<Size> {
    let mut size = |vertex| match vertex % 7 {
        0 => Size::default(),
        1 => Size::new(100.0 + 100.0 * rng.f64(), 24.0),
        _ => Size::new(20.0 + 60.0 * rng.f64(), 20.0 + 30.0 * rng.f64()),
    };
    (0..count).map(&mut size).collect()
}

/// A random tree and `extra` more edges.
fn sparse(count: usize, extra: usize, rng: &mut Rng) -> Graph {
    let mut edges: Vec<_> = (1..count).map(|v| (rng.usize(v.saturating_sub(6)..v), v)).collect();
    edges.extend((0..extra).map(|_| (rng.usize(..count), rng.usize(..count))));
    Graph::new(count, edges).unwrap()
}

fn drawn(graph: &Graph) -> Vec<Point> {
    layout(graph, &LayoutOptions::default()).unwrap().drawing.positions().to_vec()
}

fn boxed(graph: &Graph, sizes: &[Size], options: LayoutOptions) -> Vec<Point> {
    let options = LayoutOptions { sizes: Some(sizes.to_vec()), ..options };
    layout(graph, &options).unwrap().drawing.positions().to_vec()
}

fn pinned(points: &[Point], pins: &[usize]) -> LayoutOptions {
    LayoutOptions { pins: pins.iter().map(|&pin| (pin, points[pin])).collect(), ..quick() }
}

fn started(points: &[Point]) -> LayoutOptions {
    LayoutOptions { start: Some(points.iter().copied().map(Some).collect()), ..quick() }
}

fn overlapping(points: &[Point], sizes: &[Size]) -> Vec<(usize, usize)> {
    let pairs = (0..points.len()).flat_map(|a| (0..a).map(move |b| (b, a)));
    let overlap = |&(a, b): &(usize, usize)| {
        2.0 * (points[a].x - points[b].x).abs() < sizes[a].width + sizes[b].width
            && 2.0 * (points[a].y - points[b].y).abs() < sizes[a].height + sizes[b].height
    };
    pairs.filter(overlap).collect()
}

/// The boxes that hold one of 200 points along an edge of other vertices.
fn pierced(graph: &Graph, points: &[Point], sizes: &[Size]) -> usize {
    let enters = |v: usize, (a, b): (usize, usize)| {
        let along = (0..200)
            .map(|step| points[a].moved(points[a].to(points[b]) * (f64::from(step) / 200.0)));
        along
            .map(|at| points[v].to(at))
            .any(|off| 2.0 * off.x.abs() < sizes[v].width && 2.0 * off.y.abs() < sizes[v].height)
    };
    (0..points.len())
        .filter(|&v| graph.edges().any(|(a, b)| a != v && b != v && enters(v, (a, b))))
        .count()
}

fn crossings(graph: &Graph, points: &[Point]) -> usize {
    let survey = survey(graph, &Coordinates::Doubles(points.to_vec()));
    assert!(survey.faults.is_empty());
    survey.crossings
}

#[test]
fn boxes_come_apart_compactly_and_clear_of_edges() {
    let mut rng = Rng::with_seed(1);
    let (mut before, mut after) = (0, 0);
    for round in 0..12 {
        let graph = sparse(10 + 4 * round, round, &mut rng);
        let (start, sizes) = (drawn(&graph), mixed_sizes(graph.vertex_count(), &mut rng));
        let points = boxed(&graph, &sizes, LayoutOptions::default());
        assert_eq!(overlapping(&points, &sizes), []);
        assert_eq!(pierced(&graph, &points, &sizes), 0);
        let page = Bounds::of(points.iter().copied());
        let filled: f64 = sizes.iter().map(|size| size.width * size.height).sum();
        assert!(filled > 0.06 * page.width() * page.height(), "round {round}");
        before += crossings(&graph, &start);
        after += crossings(&graph, &points);
    }
    assert!(after * 10 <= before * 13, "{before} crossings became {after}");
}

#[test]
fn a_plane_drawing_keeps_its_embedding() {
    let mut rng = Rng::with_seed(2);
    for round in 0..8 {
        let mut rotations = Rotations::triangulation(8 + 4 * round, &mut rng);
        rotations.thin(round * round, &mut rng);
        let graph = Graph::clone(&rotations.plane().unwrap());
        let embedding = |points: &[Point]| Embedding::drawn(&graph, points).unwrap();
        let (start, sizes) = (drawn(&graph), mixed_sizes(graph.vertex_count(), &mut rng));
        let points =
            boxed(&graph, &sizes, LayoutOptions { embedding: embedding(&start), ..quick() });
        assert_eq!(overlapping(&points, &sizes), []);
        assert_eq!(crossings(&graph, &points), 0);
        let [before, after] = [start, points].map(|at| Coordinates::Doubles(at).ordered(&graph));
        assert!(before.has_rotations_of(&after));
    }
}

#[test]
fn pins_stay_and_only_pinned_boxes_overlap() {
    let mut rng = Rng::with_seed(3);
    for (round, pins) in
        [&[4][..], &[0, 9], &[1, 2, 3, 11, 19], &[0, 5, 10, 15, 20, 25]].into_iter().enumerate()
    {
        for zoom in [0.05, 1.0, 3.0] {
            let graph = sparse(30, 3 * round, &mut rng);
            let start = scaled(&drawn(&graph), zoom);
            let sizes = mixed_sizes(30, &mut rng);
            let points = boxed(&graph, &sizes, pinned(&start, pins));
            crossings(&graph, &points);
            assert!(pins.iter().all(|&pin| points[pin] == start[pin]));
            assert!(
                overlapping(&points, &sizes)
                    .iter()
                    .all(|(a, b)| pins.contains(a) && pins.contains(b))
            );
        }
    }
}

#[test]
fn a_given_drawing_gains_no_crossings_and_keeps_its_scale() {
    let mut rng = Rng::with_seed(4);
    let graph = sparse(40, 20, &mut rng);
    let (start, sizes) = (drawn(&graph), mixed_sizes(40, &mut rng));
    let points = boxed(&graph, &sizes, started(&start));
    assert_eq!(overlapping(&points, &sizes), []);
    assert!(crossings(&graph, &points) <= crossings(&graph, &start));
    let roomy = scaled(&start, 1e5);
    let size = |points: &[Point]| Bounds::of(points.iter().copied()).diagonal();
    assert!((0.5..2.0).contains(&(size(&boxed(&graph, &sizes, started(&roomy))) / size(&roomy))));
}

#[test]
fn components_and_lone_vertices_are_packed_apart() {
    let graph = Graph::new(40, (0..10).map(|pair| (2 * pair, 2 * pair + 1))).unwrap();
    let sizes = mixed_sizes(40, &mut Rng::with_seed(5));
    let points = boxed(&graph, &sizes, quick());
    assert_eq!(overlapping(&points, &sizes), []);
    assert_eq!(pierced(&graph, &points, &sizes), 0);
}

#[test]
fn a_stop_still_leaves_boxes_apart() {
    let mut rng = Rng::with_seed(6);
    let graph = sparse(30, 10, &mut rng);
    let (sizes, control) = (mixed_sizes(30, &mut rng), Control::default());
    control.stop();
    for pins in [&[][..], &[0, 1]] {
        let options = LayoutOptions { control: control.clone(), ..pinned(&drawn(&graph), pins) };
        let points = boxed(&graph, &sizes, options);
        assert!(overlapping(&points, &sizes).iter().all(|&(_, b)| b < pins.len()));
    }
}

#[test]
fn extreme_sizes_come_apart() {
    let mut rng = Rng::with_seed(7);
    let graph = sparse(12, 8, &mut rng);
    for odd in [Size::new(1e9, 1e9), Size::new(1e6, 0.0), Size::new(1e-9, 1e4)] {
        let mut sizes = mixed_sizes(12, &mut rng);
        (sizes[3], sizes[8]) = (odd, odd);
        for pins in [&[][..], &[0, 3]] {
            let points = boxed(&graph, &sizes, pinned(&drawn(&graph), pins));
            crossings(&graph, &points);
            assert!(
                overlapping(&points, &sizes).iter().all(|pair| !pins.is_empty() && *pair == (0, 3))
            );
        }
    }
}

#[test]
fn boxes_leave_planar_blocks_uncrossed() {
    let mut rng = Rng::with_seed(8);
    for round in 0..12 {
        let graph = union(&sparse(30, 10 + round, &mut rng), &complete(5), Some(3));
        let points = boxed(&graph, &mixed_sizes(graph.vertex_count(), &mut rng), quick());
        let blocks = crate::graph::Blocks::of(&graph);
        for &edge in
            crate::geometry::crossing_pairs(&graph, &Coordinates::Doubles(points)).iter().flatten()
        {
            assert!(!blocks.subgraph(&graph, blocks.containing(edge)).is_planar());
        }
    }
}
