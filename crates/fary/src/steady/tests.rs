use fastrand::Rng;

use super::*;
use crate::{Cluster, Direction, Violation, check};

fn graph_of(count: usize, options: &LayoutOptions) -> Graph {
    Graph::new(count, options.diagram.links.iter().map(|link| (link.tail, link.head))).unwrap()
}

/// The drawing, for a diagram to whose lists more may have been added.
fn recalled(drawn: &Layout, vertex_count: usize, options: &LayoutOptions) -> Previous {
    let mut previous = Previous {
        centres: drawn.drawing.positions().iter().copied().map(Some).collect(),
        paths: vec![Some(crate::Path::default()); drawn.placement.labels.len()],
        frames: drawn.placement.frames.iter().copied().map(Some).collect(),
        labels: drawn.placement.labels.clone(),
    };
    previous.centres.resize(vertex_count, None);
    previous.paths.resize(options.diagram.links.len(), None);
    previous.labels.resize(options.diagram.links.len(), None);
    previous
}

/// With boxes, and perhaps a direction, labels and two clusters.
fn random_diagram(count: usize, rng: &mut Rng) -> LayoutOptions {
    let mut options = LayoutOptions { effort: 0.05, ..LayoutOptions::default() };
    options.sizes = Some((0..count).map(|_| Size::new(rng.u32(20..90).into(), 30.0)).collect());
    let (diagram, has_labels) = (&mut options.diagram, rng.bool());
    diagram.direction = [None, Some(Direction::Down), Some(Direction::Left)][rng.usize(..3)];
    for _ in 0..count {
        let mut link = Link::new(rng.usize(..count), rng.usize(..count));
        link.label = (has_labels && rng.u8(..4) == 0).then(|| Size::new(30.0, 14.0));
        diagram.links.push(link);
    }
    for first in (0..rng.usize(..3)).map(|cluster| 3 * cluster) {
        let (members, title) = (Vec::from_iter(first..first + 3), Size::new(50.0, 16.0));
        diagram.clusters.push(Cluster { members, title, ..Cluster::default() });
    }
    options
}

#[test]
fn a_diagram_stays_without_an_edit_and_keeps_its_rules_after_one() {
    let (mut moved, mut total) = (0, 0);
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let mut count = rng.usize(6..14);
        let mut options = random_diagram(count, rng);
        let mut drawn = layout(&graph_of(count, &options), &options).unwrap();
        for step in 0..5 {
            let (sizes, links) = (options.sizes.as_mut().unwrap(), &mut options.diagram.links);
            match step {
                1 => {
                    links.push(Link::new(rng.usize(..count), count));
                    sizes.push(Size::new(54.0, 36.0));
                    count += 1;
                }
                2 => links.push(Link::new(rng.usize(..count), rng.usize(..count))),
                3 => sizes[rng.usize(..count)] = Size::new(150.0, 60.0),
                _ => {}
            }
            let (graph, previous) = (graph_of(count, &options), recalled(&drawn, count, &options));
            let after = relayout(&graph, &options, &previous).unwrap();
            let [old, new] = [&drawn, &after].map(|own| own.drawing.positions());
            let broken = options.diagram.check(new, options.sizes.as_deref(), &after.placement);
            assert_eq!(broken.unwrap(), [] as [Violation; 0], "seed {seed}, step {step}");
            assert_eq!(check(&graph, new).unwrap().crossings(), after.drawing.crossings());
            if step == 0 || step == 4 {
                assert_eq!(old, new, "seed {seed}, step {step}");
            } else {
                moved += old.iter().zip(new).filter(|(old, new)| old != new).count();
                total += old.len();
            }
            drawn = after;
        }
    }
    assert!(5 * moved < total, "{moved} of {total} have moved");
}

#[test]
fn a_new_vertex_finds_the_face_of_its_neighbours_at_any_scale() {
    for scale in [1e-3, 1.0, 1e6] {
        let beside = (0..25).filter(|at| at % 5 < 4).map(|at| (at, at + 1));
        let grid = beside.chain((0..20).map(|at| (at, at + 5)));
        let graph = Graph::new(26, grid.chain([6, 7, 11, 12].map(|corner| (corner, 25)))).unwrap();
        let point =
            |at: u32| Some(Point::new(scale * f64::from(at % 5), scale * f64::from(at / 5)));
        let centres = Vec::from_iter((0..25).map(point).chain([None]));
        let previous = Previous { centres, ..Previous::default() };
        let found = relayout(&graph, &LayoutOptions::default(), &previous).unwrap().drawing;
        assert_eq!(found.crossings(), 0);
        assert!((0..25).all(|at| Some(found.positions()[at]) == previous.centres[at]));
    }
}

#[test]
fn many_new_edges_between_old_vertices_get_a_new_drawing() {
    let mut options = LayoutOptions::default();
    options.diagram.links = (0..40).map(|at| Link::new(at, (at + 1) % 40)).collect();
    let mut rng = Rng::with_seed(1);
    let anywhere = |_| Some(Point::new(500.0 * rng.f64(), 500.0 * rng.f64()));
    let (centres, paths) = ((0..40).map(anywhere).collect(), vec![None; 40]);
    let previous = Previous { centres, paths, ..Previous::default() };
    let found = relayout(&graph_of(40, &options), &options, &previous).unwrap();
    assert_eq!(found.drawing.crossings(), 0);
}

#[test]
fn a_heap_of_vertices_on_one_point_becomes_a_valid_drawing_round_its_pin() {
    let graph = Graph::new(30, (1..30).map(|at| (at / 2, at))).unwrap();
    let previous = Previous { centres: vec![Some(Point::default()); 30], ..Previous::default() };
    let options =
        LayoutOptions { pins: vec![(3, Point::new(5.0, 5.0))], ..LayoutOptions::default() };
    let found = relayout(&graph, &options, &previous).unwrap().drawing;
    assert_eq!(check(&graph, found.positions()).unwrap().faults(), []);
    assert_eq!(found.positions()[3], Point::new(5.0, 5.0));
}
