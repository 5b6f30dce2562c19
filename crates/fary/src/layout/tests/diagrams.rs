use fastrand::Rng;

use crate::geometry::Bounds;
use crate::{
    Cluster, Direction, Error, Graph, Layout, LayoutOptions, Link, Point, Rank, RankSet, Rect,
    Size, Violation, layout,
};

const BOX: Size = Size::new(54.0, 36.0);

fn flow(count: usize, edges: &[(usize, usize)]) -> (Graph, LayoutOptions) {
    let mut options =
        LayoutOptions { sizes: Some(vec![BOX; count]), effort: 0.2, ..LayoutOptions::default() };
    options.diagram.direction = Some(Direction::Down);
    options.diagram.links = edges.iter().map(|&(tail, head)| Link::new(tail, head)).collect();
    (Graph::new(count, edges.iter().copied()).unwrap(), options)
}

fn cluster(parent: Option<usize>, members: &[usize]) -> Cluster {
    Cluster { parent, members: members.into(), title: Size::new(90.0, 16.0), ..Cluster::default() }
}

/// Any mixture of directions, cycles, loops, twins, labels, lengths and nested or empty clusters.
fn random(rng: &mut Rng) -> (Graph, LayoutOptions) {
    let count = rng.usize(1..24);
    let edges: Vec<_> =
        (0..rng.usize(..2 * count)).map(|_| (rng.usize(..count), rng.usize(..count))).collect();
    let (graph, mut options) = flow(count, &edges);
    let size = |rng: &mut Rng| {
        Size::new(10.0 + 150.0 * rng.f64().powi(2), 10.0 + 50.0 * rng.f64().powi(2))
    };
    (options.seed, options.effort) = (rng.u64(..), 0.03);
    options.sizes = Some((0..count).map(|_| size(rng)).collect());
    options.diagram.direction = Direction::ALL.get(rng.usize(..5)).copied();
    let (labelled, weighted) = (rng.f64() - 0.5, rng.f64() < 0.2);
    for link in &mut options.diagram.links {
        link.directed = rng.f64() < 0.9;
        link.label = (rng.f64() < 2.0 * labelled).then(|| size(rng));
        link.weight = weighted.then(|| 1e6 * rng.f64().powi(9));
    }
    for at in 0..rng.usize(..6) {
        let parent = (at > 0 && rng.bool()).then(|| rng.usize(..at));
        options.diagram.clusters.push(Cluster {
            direction: None,
            parent,
            title: size(rng),
            title_below: rng.bool(),
            margin: None,
            members: vec![],
        });
    }
    for vertex in 0..count {
        if let Some(cluster) = options.diagram.clusters.get_mut(rng.usize(..6)) {
            cluster.members.push(vertex);
        }
    }
    (graph, options)
}

/// The rules, pair by pair and in floats, with none of the code of the exact check.
fn assert_rules(options: &LayoutOptions, found: &Layout) {
    let (diagram, points, placement) =
        (&options.diagram, found.drawing.positions(), &found.placement);
    let sizes = options.sizes.as_deref().unwrap();
    let boxes: Vec<_> =
        points.iter().zip(sizes).map(|(&centre, &size)| Rect { centre, size }).collect();
    let gap = |a: Rect, b: Rect, sign: f64| {
        let across = (a.centre.x - b.centre.x).abs() - (a.size.width + sign * b.size.width) / 2.0;
        across.max((a.centre.y - b.centre.y).abs() - (a.size.height + sign * b.size.height) / 2.0)
    };
    let all: Vec<_> = boxes.iter().chain(placement.labels.iter().flatten()).collect();
    assert!((0..all.len()).all(|a| (0..a).all(|b| gap(*all[a], *all[b], 1.0) >= 0.0)));
    let is_in = |inner, outer| {
        std::iter::successors(inner, |&at: &usize| diagram.clusters[at].parent)
            .any(|at| at == outer)
    };
    for (at, &frame) in placement.frames.iter().enumerate() {
        assert!(frame.size.width >= diagram.clusters[at].title.width);
        for (vertex, &own) in boxes.iter().enumerate() {
            let home =
                diagram.clusters.iter().position(|cluster| cluster.members.contains(&vertex));
            assert!(if is_in(home, at) {
                gap(frame, own, -1.0) <= 0.0
            } else {
                gap(frame, own, 1.0) >= 0.0
            });
        }
        for (other, &own) in
            placement.frames.iter().enumerate().filter(|&(other, _)| !is_in(Some(at), other))
        {
            assert!(if is_in(Some(other), at) {
                gap(frame, own, -1.0) <= 0.0
            } else {
                gap(frame, own, 1.0) >= 0.0
            });
        }
    }
    for (at, link) in diagram.links.iter().enumerate() {
        assert_eq!(placement.labels[at].map(|label| label.size), link.label);
        let [tail, head] = link.ends().map(|end| boxes[end]);
        if let Some(Rect { centre, size }) = placement.labels[at].filter(|_| link.tail != link.head)
        {
            let reach = Rect { centre, size: Size::new(size.width + 60.0, size.height + 60.0) };
            let along =
                |step| tail.centre.moved(tail.centre.to(head.centre) * (f64::from(step) / 2000.0));
            assert!((0..=2000).any(|step| gap(
                reach,
                Rect { centre: along(step), size: Size::default() },
                1.0
            ) <= 0.0));
        }
        let Some(direction) = diagram.direction.filter(|_| link.directed && link.tail != link.head)
        else {
            assert!(!placement.reversed[at]);
            continue;
        };
        let (way, wide, tall) = (
            tail.centre.to(head.centre),
            tail.size.width + head.size.width,
            tail.size.height + head.size.height,
        );
        let (lead, needed) =
            [(-way.y, tall), (way.y, tall), (way.x, wide), (-way.x, wide)][direction as usize];
        assert_eq!(2.0 * lead < needed, placement.reversed[at]);
        let mut reached = vec![link.head];
        for _ in points {
            let kept = diagram
                .links
                .iter()
                .zip(&placement.reversed)
                .filter(|(link, is)| link.directed && !**is);
            let next: Vec<_> = kept
                .filter(|(l, _)| reached.contains(&l.tail) && !reached.contains(&l.head))
                .collect();
            reached.extend(next.iter().map(|(link, _)| link.head));
        }
        assert_eq!(reached.contains(&link.tail), placement.reversed[at]);
    }
    assert!(options.pins.iter().all(|&(vertex, pin)| points[vertex] == pin));
}

#[test]
fn random_diagrams_keep_the_rules() {
    for seed in 0..150 {
        let (graph, options) = random(&mut Rng::with_seed(seed));
        let found = layout(&graph, &options).unwrap_or_else(|error| panic!("{seed}: {error}"));
        assert_rules(&options, &found);
    }
}

#[test]
fn pins_and_starts_from_a_valid_drawing_are_kept() {
    let mut refused = Vec::new();
    for seed in 0..80 {
        let rng = &mut Rng::with_seed(seed);
        let (graph, mut options) = random(rng);
        options.diagram.links.iter_mut().for_each(|link| link.label = None);
        if !options.diagram.is_constrained() {
            continue;
        }
        let first = layout(&graph, &options).unwrap();
        let points = first.drawing.positions();
        let started = LayoutOptions {
            start: Some(points.iter().copied().map(Some).collect()),
            ..options.clone()
        };
        assert_rules(&started, &layout(&graph, &started).unwrap());
        options.pins = points.iter().copied().enumerate().filter(|_| rng.f64() < 0.3).collect();
        match layout(&graph, &options) {
            Ok(found) => assert_rules(&options, &found),
            Err(error) => refused.push((seed, error)),
        }
    }
    assert_eq!(refused, []);
}

#[test]
fn a_stopped_search_still_keeps_the_rules() {
    for seed in 0..30 {
        let (graph, options) = random(&mut Rng::with_seed(seed));
        options.control.stop();
        if options.diagram.is_constrained() {
            assert_rules(&options, &layout(&graph, &options).unwrap());
        }
    }
}

#[test]
fn trees_are_tidy() {
    for seed in 0..20 {
        let rng = &mut Rng::with_seed(seed);
        let edges: Vec<_> = (1..60).map(|child| (rng.usize(..child), child)).collect();
        let (graph, options) = flow(60, &edges);
        let found = layout(&graph, &options).unwrap();
        assert_rules(&options, &found);
        assert_eq!(found.drawing.crossings(), 0);
        let points = found.drawing.positions();
        for (parent, at) in points.iter().enumerate() {
            let children: Vec<_> =
                edges.iter().filter(|edge| edge.0 == parent).map(|edge| points[edge.1]).collect();
            let Bounds { low, high } = Bounds::of(children.iter().copied());
            assert!(children.is_sorted_by_key(|child| child.x) && low.y == high.y);
            assert!(children.is_empty() || (low.x + high.x - 2.0 * at.x).abs() < 0.2);
        }
    }
}

#[test]
fn ranks_and_orders_are_kept() {
    let (graph, mut options) =
        flow(9, &[(0, 3), (0, 2), (0, 1), (1, 4), (3, 4), (4, 5), (6, 5), (2, 7), (8, 4), (1, 2)]);
    options.diagram.ranks =
        [(Rank::Same, vec![1, 2]), (Rank::Source, vec![6]), (Rank::Max, vec![7])]
            .map(|(rank, members)| RankSet::new(rank, members))
            .into();
    options.diagram.ordered = vec![0];
    let found = layout(&graph, &options).unwrap();
    let at = found.drawing.positions();
    assert_eq!(at[1].y, at[2].y);
    assert!(
        (0..9)
            .all(|other| at[7].y <= at[other].y
                && (other == 6 || at[6].y >= at[other].y + BOX.height))
    );
    let slope = |head: usize| (at[head].x - at[0].x) / (at[0].y - at[head].y);
    assert!(slope(3) < slope(2) && slope(2) < slope(1));
}

#[test]
fn a_triangle_in_one_rank_gives_way() {
    let (graph, mut options) = flow(3, &[(0, 1), (1, 2), (0, 2)]);
    options.diagram.ranks = vec![RankSet::new(Rank::Same, vec![0, 1, 2])];
    let found = layout(&graph, &options).unwrap();
    assert!(matches!(unmet(&options, &found)[..], [Violation::OffRank(..)]));
}

#[test]
fn paths_within_a_rank_stand_in_order() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(3..9);
        let mut row: Vec<_> = (0..count).collect();
        rng.shuffle(&mut row);
        let mut within = Vec::new();
        for pair in row.windows(2) {
            within.extend([(pair[0], pair[1]), (pair[1], pair[0])].get(rng.usize(..3)));
        }
        let mut edges = within.clone();
        edges.extend((0..3).map(|_| (count + rng.usize(..2), rng.usize(..count))));
        let (graph, mut options) = flow(count + 2, &edges);
        options.diagram.ranks = vec![RankSet::new(Rank::Same, row)];
        let found = layout(&graph, &options).unwrap();
        assert_eq!(unmet(&options, &found), [], "{seed}");
        let at = found.drawing.positions();
        for (a, b) in within {
            let is_between = |other: &Point| (other.x - at[a].x) * (other.x - at[b].x) < 0.0;
            assert!(!at[..count].iter().any(is_between), "{seed}");
        }
    }
}

#[test]
fn a_fork_and_its_join_have_no_crossing() {
    for middles in [7, 25, 60, 200] {
        let edges: Vec<_> =
            (2..middles + 2).flat_map(|middle| [(0, middle), (middle, 1)]).collect();
        let (graph, options) = flow(middles + 2, &edges);
        let found = layout(&graph, &options).unwrap();
        assert_rules(&options, &found);
        assert_eq!(found.drawing.crossings(), 0, "{middles}");
    }
}

#[test]
fn wide_labels_of_parallel_links_stay_near_them() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let pairs = [(0, 1), (1, 0), (0, 1), (2, 1)];
        let edges: Vec<_> = (0..rng.usize(3..10)).map(|_| pairs[rng.usize(..4)]).collect();
        let (graph, mut options) = flow(3, &edges);
        for link in &mut options.diagram.links {
            link.label = Some(Size::new(20.0 + 300.0 * rng.f64().powi(2), 18.0));
        }
        let found = layout(&graph, &options).unwrap_or_else(|error| panic!("{seed}: {error}"));
        assert_rules(&options, &found);
    }
}

#[test]
fn many_labels_keep_the_rules_in_a_hurry() {
    let edges: Vec<_> = (0..144).map(|at| (at / 12, 12 + at % 12)).collect();
    let (graph, mut options) = flow(24, &edges);
    options.diagram.links.iter_mut().for_each(|link| link.label = Some(Size::new(70.0, 18.0)));
    options.control.stop();
    assert_rules(&options, &layout(&graph, &options).unwrap());
}

#[test]
fn few_links_are_reversed() {
    // A depth-first search reverses each of 3, 4, 5 -> 1, where 1 -> 2 is enough.
    let edges = [(0, 1), (0, 2), (1, 0), (1, 2), (2, 3), (2, 4), (2, 5), (3, 1), (4, 1), (5, 1)];
    let (graph, options) = flow(6, &edges);
    assert_eq!(layout(&graph, &options).unwrap().placement.reversed, edges.map(|edge| edge.0 == 1));
}

#[test]
fn the_first_vertex_of_a_cycle_is_on_top() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(3..12);
        let mut ring: Vec<_> = (0..count).collect();
        rng.shuffle(&mut ring);
        let mut edges: Vec<_> = (0..count).map(|at| (ring[at], ring[(at + 1) % count])).collect();
        edges.extend((0..count).map(|_| (rng.usize(..count), rng.usize(..count))));
        let (graph, options) = flow(count, &edges);
        let found = layout(&graph, &LayoutOptions { effort: 0.03, ..options.clone() }).unwrap();
        assert_rules(&options, &found);
        let at = found.drawing.positions();
        assert!(at[1..].iter().all(|other| other.y < at[0].y), "{seed}");
    }
}

/// The links that are reversed in a path of four vertices with these ranks, and the unmet wishes.
fn ranked_path(ranks: &[(Rank, &[usize])]) -> (Vec<bool>, Vec<Violation>) {
    let (graph, mut options) = flow(4, &[(0, 1), (1, 2), (2, 3)]);
    options.diagram.ranks =
        ranks.iter().map(|&(rank, members)| RankSet::new(rank, members.into())).collect();
    let found = layout(&graph, &options).unwrap();
    (found.placement.reversed.clone(), unmet(&options, &found))
}

fn unmet(options: &LayoutOptions, found: &Layout) -> Vec<Violation> {
    let (positions, sizes) = (found.drawing.positions(), options.sizes.as_deref());
    options.diagram.check(positions, sizes, &found.placement).unwrap()
}

#[test]
fn links_give_way_to_ranks() {
    assert_eq!(ranked_path(&[(Rank::Same, &[0, 2])]), (vec![false, true, false], vec![]));
    for first in [Rank::Min, Rank::Source] {
        assert_eq!(ranked_path(&[(first, &[3])]), (vec![false, false, true], vec![]));
    }
    for last in [Rank::Max, Rank::Sink] {
        assert_eq!(ranked_path(&[(last, &[1])]), (vec![false, true, false], vec![]));
    }
}

#[test]
fn a_last_rank_gives_way_to_a_first_one() {
    let (reversed, unmet) = ranked_path(&[(Rank::Sink, &[0]), (Rank::Source, &[0])]);
    assert_eq!(reversed, [false; 3]);
    assert_eq!(unmet, [1, 2, 3].map(|other| Violation::OffRank(other, 0)));
}

#[test]
fn no_ranks_are_refused() {
    const RANKS: [Rank; 5] = [Rank::Same, Rank::Min, Rank::Max, Rank::Source, Rank::Sink];
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let (graph, mut options) = random(rng);
        options.diagram.direction = Some(Direction::ALL[rng.usize(..4)]);
        for _ in 0..rng.usize(1..5) {
            let members = (0..rng.usize(1..5)).map(|_| rng.usize(..graph.vertex_count()));
            let mut set = RankSet::new(Rank::Same, members.collect());
            set.rank = RANKS[rng.usize(..5)];
            set.within = Some(rng.usize(..8)).filter(|&at| at < options.diagram.clusters.len());
            options.diagram.ranks.push(set);
        }
        let found = layout(&graph, &options).unwrap_or_else(|error| panic!("{seed}: {error}"));
        let unmet = unmet(&options, &found);
        assert!(unmet.iter().all(|wish| matches!(wish, Violation::OffRank(..))), "{seed}");
    }
}

#[test]
fn contradictions_name_their_vertices() {
    let named = |change: &dyn Fn(&mut LayoutOptions)| {
        let (graph, mut options) = flow(5, &[(0, 1), (1, 2), (3, 4)]);
        change(&mut options);
        let Err(Error::Contradiction { mut vertices, .. }) = layout(&graph, &options) else {
            panic!()
        };
        vertices.sort_unstable();
        vertices
    };
    let at = Point::new;
    assert_eq!(
        named(&|o| o.pins = vec![(0, at(0.0, 0.0)), (2, at(0.0, 300.0)), (3, at(500.0, 0.0))]),
        [0, 2]
    );
    assert_eq!(
        named(&|o| o.diagram.clusters = vec![cluster(None, &[0, 1]), cluster(None, &[1])]),
        [1]
    );
    let intruding = |options: &mut LayoutOptions| {
        options.diagram.clusters = vec![cluster(None, &[0, 2])];
        options.pins = vec![(0, at(0.0, 300.0)), (2, at(300.0, 0.0)), (3, at(200.0, 200.0))];
    };
    assert_eq!(named(&intruding), [0, 2, 3]);
}

#[test]
fn the_check_is_exact_and_finds_each_kind() {
    let (_, mut options) = flow(3, &[(0, 1), (1, 2)]);
    options.diagram.clusters = vec![cluster(None, &[0]), cluster(None, &[2])];
    options.diagram.links[0].label = Some(Size::new(20.0, 10.0));
    let rect =
        |x, y, width, height| Rect { centre: Point::new(x, y), size: Size::new(width, height) };
    let broken = |change: &dyn Fn(&mut [Point], &mut crate::Placement)| {
        let mut points = [Point::new(0.0, 136.0), Point::new(0.0, 36.0), Point::new(200.0, 0.0)];
        let frames = vec![rect(0.0, 144.0, 90.0, 52.0), rect(200.0, 8.0, 90.0, 52.0)];
        let labels = vec![Some(rect(40.0, 80.0, 20.0, 10.0)), None];
        let mut placement =
            crate::Placement { frames, reversed: vec![false; 2], labels, end_labels: Vec::new() };
        change(&mut points, &mut placement);
        options.diagram.check(&points, options.sizes.as_deref(), &placement).unwrap()
    };
    use Violation::*;
    assert_eq!(broken(&|_, _| ()), []);
    assert_eq!(broken(&|at, _| at[2].y = 1e-300), [AgainstDirection([1, 2]), NoRoomForTitle(1)]);
    assert_eq!(broken(&|at, _| at[2].y = -1e-300), [OutsideFrame(2, 1)]);
    assert_eq!(broken(&|_, p| p.reversed[1] = true), [NeedlesslyReversed([1, 2])]);
    assert_eq!(
        broken(&|_, p| p.labels[0] = Some(rect(40.0_f64.next_up(), 80.0, 20.0, 10.0))),
        [LabelFarAway([0, 1])]
    );
    assert_eq!(
        broken(&|_, p| p.labels[0] = Some(rect(0.0, 58.0, 20.0, 10.0))),
        [LabelCoversVertex([0, 1], 1)]
    );
    assert_eq!(broken(&|_, p| p.labels[0] = None), [NoRoomForLabel([0, 1])]);
    assert!(broken(&|_, p| p.labels[1] = p.labels[0]).contains(&LabelsOverlap([0, 1], [1, 2])));
    assert_eq!(
        broken(&|_, p| p.frames[1] = rect(100.0, 60.0, 300.0, 160.0)),
        [InForeignFrame(0, 1), InForeignFrame(1, 1), FramesOverlap(0, 1)]
    );
    assert!(broken(&|at, _| at[1].y = 101.0).contains(&BoxesOverlap(0, 1)));
}

#[test]
fn lengths_of_any_range_keep_their_order() {
    let (graph, mut options) = flow(6, &[(0, 1), (0, 2), (0, 3), (0, 4), (0, 5)]);
    for (link, weight) in options.diagram.links.iter_mut().zip([0.0, 1e-300, 1.0, 2.0, f64::MAX]) {
        link.weight = Some(weight);
    }
    let lengths = options.diagram.edge_lengths(&graph).unwrap();
    assert!(lengths.is_sorted_by(|a, b| a > b) && lengths[0] < 36.0 * lengths[4]);
}

#[test]
fn threads_do_not_change_the_drawing() {
    let (graph, options) = random(&mut Rng::with_seed(3));
    let options = LayoutOptions { effort: 0.5, ..options };
    let with = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| layout(&graph, &options).unwrap())
    };
    assert_eq!(with(1), with(3));
}
