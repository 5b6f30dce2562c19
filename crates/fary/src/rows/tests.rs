use fastrand::Rng;

use super::*;
use crate::{Cluster, Link, Outline, Rank, RankSet, Size, Socket};

const DIRECTIONS: [Direction; 4] =
    [Direction::Down, Direction::Up, Direction::Right, Direction::Left];

pub(super) fn body(width: f64, height: f64, outline: Outline) -> Body {
    Body::new(Rect { size: Size::new(width, height), ..Rect::default() }, outline)
}

pub(super) fn downwards(links: impl IntoIterator<Item = (usize, usize)>) -> RowOptions {
    let mut options = RowOptions::default();
    options.diagram.direction = Some(Direction::Down);
    options.diagram.links = links.into_iter().map(|(tail, head)| Link::new(tail, head)).collect();
    options
}

pub(super) fn draw(count: usize, options: &RowOptions) -> Rows {
    rows(&vec![body(54.0, 36.0, Outline::Box); count], options).unwrap()
}

/// Each vertex has one or two parents among the `window` before it.
pub(super) fn random_dag(count: usize, window: usize, rng: &mut Rng) -> RowOptions {
    let mut links = Vec::new();
    for head in 1..count {
        for _ in 0..rng.usize(1..=2) {
            links.push((rng.usize(head.saturating_sub(window)..head), head));
        }
    }
    downwards(links)
}

/// With cycles, loops, parallel links, labels, compass points, nested clusters and a rank.
pub(super) fn random_diagram(rng: &mut Rng) -> (Vec<Body>, RowOptions) {
    let count = rng.usize(1..16);
    let random_body = |_| {
        let outline = if rng.bool() { Outline::Box } else { Outline::Ellipse };
        body(rng.u32(20..120).into(), rng.u32(20..70).into(), outline)
    };
    let bodies = Vec::from_iter((0..count).map(random_body));
    let links = rng.usize(..2 * count);
    let mut options = downwards((0..links).map(|_| (rng.usize(..count), rng.usize(..count))));
    options.edge_shape = EdgeShape::ALL[rng.usize(..3)];
    let diagram = &mut options.diagram;
    diagram.direction = Some(DIRECTIONS[rng.usize(..4)]);
    for link in &mut diagram.links {
        link.label = (rng.u8(..5) == 0).then(|| Size::new(rng.u32(10..70).into(), 14.0));
        link.in_rows.least_span = [1, 1, 1, 1, 0, 2][rng.usize(..6)];
        for (end, vertex) in link.ends().into_iter().enumerate() {
            link.in_rows.end_labels[end] = (rng.u8(..20) == 0).then(|| Size::new(24.0, 14.0));
            if rng.u8(..12) == 0 {
                let (x, y) = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)][rng.usize(..4)];
                let half = bodies[vertex].rect.half();
                let point = Point::new(x * half.x, y * half.y);
                link.in_rows.sockets[end] = vec![Socket { point, normal: Point::new(x, y) }];
            }
        }
    }
    for index in 0..rng.usize(..4) {
        let parent = (index > 0 && rng.bool()).then(|| rng.usize(..index));
        let title = if rng.bool() { Size::new(60.0, 16.0) } else { Size::default() };
        diagram.clusters.push(Cluster { parent, title, ..Cluster::default() });
    }
    for vertex in 0..count {
        if let Some(cluster) = diagram.clusters.get_mut(rng.usize(..5)) {
            cluster.members.push(vertex);
        }
    }
    if rng.u8(..3) == 0 {
        let members = Vec::from_iter((0..count).filter(|_| rng.u8(..4) == 0));
        diagram.ranks.push(RankSet::new(Rank::Same, members));
    }
    (bodies, options)
}

/// The wishes that docs/diagrams.md lists under its limits.
pub(super) fn may_give_way(violation: Violation) -> bool {
    use Violation::{LabelCoversLink, RunTogether, ThroughFrame, ThroughTitle, ThroughVertex};
    match violation {
        ThroughVertex(ends, vertex) => ends.contains(&vertex),
        ThroughFrame(..) | ThroughTitle(_) | RunTogether(..) | LabelCoversLink(..) => true,
        _ => false,
    }
}

#[test]
fn random_diagrams_keep_the_rules() {
    let (count, mut with_wishes, mut broken) = (1500, 0, Vec::new());
    for seed in 0..count {
        let (bodies, options) = random_diagram(&mut Rng::with_seed(seed));
        let drawn = rows(&bodies, &options).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        with_wishes += u64::from(!drawn.unmet.is_empty());
        broken.extend(drawn.unmet.iter().find(|&&own| !may_give_way(own)).map(|&own| (seed, own)));
    }
    assert_eq!(broken, []);
    assert!(with_wishes <= count / 25, "{with_wishes} diagrams have unmet wishes");
}

/// The fewest crossings between two rows of four, over all orders of both.
fn fewest_crossings(links: &[(usize, usize)]) -> usize {
    let digits = (0..256).map(|code: usize| [0, 2, 4, 6].map(|shift| code >> shift & 3));
    let orders = Vec::from_iter(digits.filter(|order| (0..4).all(|place| order.contains(&place))));
    let crossings = |upper: &[usize; 4], lower: &[usize; 4]| {
        let pairs = links.iter().flat_map(|one| links.iter().map(move |two| (one, two)));
        pairs.filter(|(a, b)| upper[a.0] < upper[b.0] && lower[a.1 - 4] > lower[b.1 - 4]).count()
    };
    let all = orders.iter().flat_map(|upper| orders.iter().map(|lower| crossings(upper, lower)));
    all.min().unwrap()
}

#[test]
fn two_short_rows_get_the_fewest_crossings_of_all_orders() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let all = (0..4).flat_map(|upper| (4..8).map(move |lower| (upper, lower)));
        let links = Vec::from_iter(all.filter(|_| rng.bool()));
        let mut options = downwards(links.iter().copied());
        options.diagram.ranks =
            [0..4, 4..8].map(|row| RankSet::new(Rank::Same, row.collect())).into();
        assert_eq!(draw(8, &options).crossings, fewest_crossings(&links), "{links:?}");
    }
}

#[test]
fn a_tree_has_no_crossing_and_keeps_the_written_order() {
    let mut rng = Rng::with_seed(2);
    for count in 2..60 {
        let parents = Vec::from_iter((1..count).map(|child| (rng.usize(..child), child)));
        let Rows { positions, crossings, .. } = draw(count, &downwards(parents.iter().copied()));
        assert_eq!(crossings, 0);
        for (index, &(parent, child)) in parents.iter().enumerate() {
            for &(_, later) in parents[index + 1..].iter().filter(|link| link.0 == parent) {
                assert_eq!(positions[child].y, positions[later].y);
                assert!(positions[child].x < positions[later].x);
            }
        }
    }
}

#[test]
fn spare_rows_save_crossings_and_keep_the_rules() {
    let mut crossings = [0, 0];
    for seed in 0..150 {
        let mut dag = random_dag(16, 16, &mut Rng::with_seed(seed));
        crossings[0] += draw(16, &dag).crossings;
        dag.spare_rows = 2;
        crossings[1] += draw(16, &dag).crossings;
        let (bodies, mut options) = random_diagram(&mut Rng::with_seed(seed));
        options.spare_rows = 2;
        assert!(rows(&bodies, &options).unwrap().unmet.into_iter().all(may_give_way), "{seed}");
    }
    assert!(crossings[1] < crossings[0], "{crossings:?}");
}

#[test]
fn a_chain_is_in_line_beside_a_link_that_skips_it() {
    let drawn = draw(4, &downwards([(0, 1), (1, 2), (2, 3), (0, 3)]));
    assert_eq!(drawn.positions[1].x, drawn.positions[2].x);
}

#[test]
fn a_long_drawing_is_the_same_on_any_number_of_threads() {
    let mut options = random_dag(2500, 20, &mut Rng::with_seed(3));
    options.effort = 3.0;
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| draw(2500, &options))
    };
    let drawn = on(1);
    assert!(drawn == on(5));
    assert!(!drawn.unmet.iter().any(|own| matches!(own, Violation::ThroughVertex(..))));
}

#[test]
fn too_many_passes_of_rows_are_refused() {
    let chain = (1..3000).map(|head| (head - 1, head));
    let options = downwards(chain.chain((2..3000).map(|head| (0, head))));
    let refused = rows(&vec![body(9.0, 9.0, Outline::Box); 3000], &options);
    assert!(matches!(refused, Err(Error::TooLarge { .. })));
}
