mod few;
mod outer_face;

use fastrand::Rng;

use super::*;
use crate::geometry::{self, turn};
use crate::graph::Components;
use crate::route::tests::curves::Curves;
use crate::{Control, Family, Outcome, generate};

fn cost(text: &str) -> Cost {
    text.parse().unwrap()
}

/// Vertex 0 lies within the triangle 2, 3, 4, and vertex 1 outside.
fn fenced() -> (Graph, InsertOptions) {
    let points =
        [(0., 0.), (9., 1.), (3., -3.), (3., 3.), (-4., 0.)].map(|(x, y)| Point::new(x, y));
    let options = InsertOptions { positions: Some(points.to_vec()), ..Default::default() };
    (Graph::new(5, [(2, 3), (3, 4), (4, 2)]).unwrap(), options)
}

#[test]
fn a_vertex_leaves_its_face_unless_the_drawing_is_kept() {
    let (graph, options) = fenced();
    let kept = insert(&graph, 0, 1, &options).unwrap();
    assert_eq!((kept.crossings(), kept.nesting_changed), (Some(0), true));
    let drawn =
        insert(&graph, 0, 1, &InsertOptions { keep_drawn: true, ..options.clone() }).unwrap();
    assert_eq!((&drawn.crossed[..], drawn.is_optimal()), (&[(3, 2)][..], true));
    assert_eq!(Some(drawn.drawing.unwrap().positions()), options.positions.as_deref());
}

#[test]
fn costs_are_compared_and_added_exactly() {
    let (graph, options) = fenced();
    let cheapest = |costs: &[(usize, usize, &str)]| {
        let costs = Some(costs.iter().map(|&(a, b, text)| (a, b, cost(text))).collect());
        let options = InsertOptions { keep_drawn: true, costs, ..options.clone() };
        insert(&graph, 0, 1, &options).map(|found| {
            assert!(found.is_optimal());
            (found.crossed[0], found.cost.unwrap().total.unwrap().to_string())
        })
    };
    let near = [(2, 3, "0.30000000000000001"), (3, 4, "0.1"), (4, 3, "0.2")];
    assert_eq!(cheapest(&near), Ok(((4, 3), "0.3".to_owned())));
    let large = [(2, 3, "9007199254740993"), (3, 4, "1e300"), (4, 2, "9007199254740992")];
    assert_eq!(cheapest(&large), Ok(((2, 4), "9007199254740992".to_owned())));
    let far_apart =
        [(2, 3, "1e200"), (2, 3, "2e-200"), (3, 4, "1e200"), (3, 4, "1e-200"), (4, 2, "2e200")];
    let sum = format!("1{}.{}1", "0".repeat(200), "0".repeat(199));
    assert_eq!(cheapest(&far_apart), Ok(((4, 3), sum)));
    assert_eq!(cheapest(&[(2, 3, "2.50"), (3, 4, "2.5"), (4, 2, "25e-1")]).unwrap().1, "2.5");
    assert_eq!(cheapest(&[(2, 3, "0.0")]), Err(Error::ZeroCost(2, 3)));
    assert_eq!(cheapest(&[(0, 3, "1")]), Err(Error::NotAnEdge(0, 3)));
    assert!(cheapest(&[(2, 3, &"7".repeat(40))]).is_err());
    for bad in ["", "-1", "nan", "inf", "1e", "e1", ".", "1.2.3", "0x10", "1e99999999999", " 1"] {
        assert!(bad.parse::<Cost>().is_err(), "{bad}");
    }
}

#[test]
fn prices_keep_the_order_of_all_sums() {
    let (rng, path) = (&mut Rng::with_seed(1), Graph::new(9, (0..6).map(|v| (v, v + 1))).unwrap());
    for _ in 0..200 {
        let mut random =
            || cost(&format!("{}e{}", rng.u8(1..), [-90, -2, -1, 0, 3, 4, 70][rng.usize(..7)]));
        let given: Vec<_> = path.edges().map(|(a, b)| (a, b, random())).collect();
        let options = InsertOptions { costs: Some(given.clone()), ..Default::default() };
        let (scale, costs) = Scale::of(&path, [Vertex(7), Vertex(8)], &options).unwrap();
        let mut sums = vec![(0, Cost::default())];
        for (edge, (_, _, own)) in path.edge_ids().zip(&given) {
            let more =
                |(price, sum): (u128, Cost)| (price + costs.of(edge).unwrap(), sum + own.clone());
            sums.extend(sums.clone().into_iter().map(more));
        }
        sums.sort();
        assert!(sums.is_sorted_by_key(|(_, sum)| sum));
        assert!(sums.iter().all(|(price, sum)| scale.worth(*price).as_ref() == Some(sum)));
    }
}

/// Triangles of all sizes and some more edges, on a grid so coarse that many points are in line.
fn scattered(rng: &mut Rng) -> (Graph, Vec<Point>) {
    let (mut points, mut edges) = (Vec::new(), Vec::new());
    let is_plane = |points: &[Point], edges: &[(usize, usize)]| {
        let graph = Graph::new(points.len(), edges.iter().copied()).unwrap();
        geometry::is_plane(&graph, &Coordinates::Doubles(points.to_vec()))
    };
    while points.len() < 12 {
        let (old, old_edges, size) = (points.len(), edges.len(), 3 * rng.i32(1..12));
        let corners: &[[i32; 2]] = if old < 2 { &[[0, 0]] } else { &[[-1, -1], [1, -1], [0, 1]] };
        let [x, y] = [(); 2].map(|()| rng.i32(-12..=12));
        for [dx, dy] in corners {
            let [x, y] = [x + dx * size + rng.i32(0..2), y + dy * size];
            points.push(Point::new(x.into(), y.into()));
        }
        edges.extend(
            [(0, 1), (1, 2), (2, 0)].map(|(a, b)| (old + a, old + b)).iter().filter(|_| old >= 2),
        );
        if !is_plane(&points, &edges) {
            points.truncate(old);
            edges.truncate(old_edges);
        }
    }
    for _ in 0..rng.usize(..12) {
        edges.push((rng.usize(1..points.len()), rng.usize(2..points.len())));
        if !is_plane(&points, &edges) {
            edges.pop();
        }
    }
    (Graph::new(points.len(), edges).unwrap(), points)
}

/// The optimum for vertices 0 and 1 in one component alone, to which they are tied by lines of sight.
fn optimum_in(
    graph: &Graph,
    points: &[Point],
    members: &[Vertex],
    cost: &dyn Fn((usize, usize)) -> Option<u128>,
) -> Option<u128> {
    let is_member = |v: usize| members.contains(&Vertex::new(v));
    let mut edges: Vec<_> = graph.edges().filter(|&(a, _)| is_member(a)).collect();
    let (mut points, count) = (points.to_vec(), points.len());
    // All other vertices are put out of the way.
    (2..count).filter(|&v| !is_member(v)).for_each(|v| points[v] = Point::new(1e3, v as f64));
    for end in (0..2).filter(|&end| !is_member(end)) {
        let tied = members.iter().find_map(|&other| {
            let middle = points[end].moved(points[end].to(points[other]) * 0.5);
            let points = [&points[..], &[middle]].concat();
            let edges = [&edges[..], &[(end, points.len() - 1), (points.len() - 1, other.index())]]
                .concat();
            let graph = Graph::new(points.len(), edges.clone()).unwrap();
            Embedding::drawn(&graph, &points).unwrap().map(|_| (points, edges))
        });
        (points, edges) = tied.expect("a point sees some vertex");
    }
    let embedding =
        Embedding::drawn(&Graph::new(points.len(), edges).unwrap(), &points).unwrap().unwrap();
    let lists: Vec<Vec<_>> = (0..points.len()).map(|v| embedding.clockwise(v).collect()).collect();
    let cost = |(a, b): (usize, usize)| if a.max(b) < count { cost((a, b)) } else { Some(0) };
    let curves = Curves::of(&lists, [0, 1], &cost);
    // Only the outer face runs clockwise.
    let area = |face: &Vec<(usize, usize)>| {
        face.iter()
            .map(|&(a, b)| points[a].x * points[b].y - points[a].y * points[b].x)
            .sum::<f64>()
    };
    curves.best[curves.left_of(curves.faces.iter().find(|face| area(face) <= 0.0).unwrap()[0])]
}

/// For each face of a component and each vertex of another, how often the face winds round it.
fn windings(plane: &PlaneGraph, points: &[Point]) -> Vec<i32> {
    let components = Components::of(plane);
    let winding = |face, vertex: Vertex| {
        let count = |&dart: &Dart| {
            let [a, b, at] = [plane.tail(dart), plane.head(dart), vertex].map(|v| points[v]);
            let is_apart = components.containing(plane.tail(dart)) != components.containing(vertex);
            let side = turn(a, b, at) as i32;
            side * i32::from(
                is_apart && (a.y <= at.y) != (b.y <= at.y) && (side > 0) == (a.y < b.y),
            )
        };
        plane.boundary(face).iter().map(count).sum()
    };
    plane
        .faces()
        .flat_map(|face| plane.vertices().map(move |v| (face, v)))
        .map(|(f, v)| winding(f, v))
        .collect()
}

#[test]
fn a_kept_drawing_has_the_sum_of_the_optima_of_its_components() {
    let (mut across_several, mut improved) = (0, 0);
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let (graph, points) = scattered(rng);
        let prices: Vec<_> =
            graph.edges().map(|_| if seed % 2 == 0 { 1 } else { rng.u64(1..9) }).collect();
        let price = |(a, b)| {
            Some(prices[graph.dart_between(Vertex::new(a), Vertex::new(b))?.edge()].into())
        };
        let components = Components::of(&graph);
        let parts =
            (0..components.count()).map(|at| components.members(at)).filter(|own| own.len() > 2);
        let optima: Vec<_> =
            parts.map(|own| optimum_in(&graph, &points, own, &price).unwrap()).collect();
        let optimum = Some(Cost::from(optima.iter().sum::<u128>() as u64));
        let at = Coordinates::Doubles(points.clone());
        let straight = draw::segment_crossings(&graph, [Vertex(0), Vertex(1)], &at);
        let straight =
            Some(Cost::from(straight.iter().map(|dart| prices[dart.edge()]).sum::<u64>()));
        across_several += usize::from(optima.iter().filter(|&&own| own > 0).count() > 1);
        improved += usize::from(optimum < straight);

        // Without time, the search must still match the segment.
        for control in [Control::default(), Control::default().time_limit(Default::default())] {
            let is_hurried = control.should_stop();
            let options = InsertOptions {
                positions: Some(points.clone()),
                keep_drawn: true,
                costs: Some(
                    graph.edges().zip(&prices).map(|((a, b), &own)| (a, b, own.into())).collect(),
                ),
                draw: is_hurried || seed % 8 < 2,
                control,
                ..Default::default()
            };
            let found =
                insert(&graph, 0, 1, &options).unwrap_or_else(|error| panic!("{seed}: {error}"));
            let CostBounds { total, lower_bound, .. } = found.cost.unwrap();
            assert!(lower_bound <= optimum && optimum <= total && total <= straight, "{seed}");
            assert!(is_hurried || lower_bound == total, "{seed}");
            if let Some(drawing) = found.drawing {
                let plane = found.embedding.plane(&graph).unwrap();
                assert_eq!(
                    windings(&plane, drawing.positions()),
                    windings(&plane, &points),
                    "{seed}"
                );
            }
        }
    }
    assert!(across_several >= 30 && improved >= 100, "{across_several} {improved}");
}

#[test]
fn an_outer_face_has_a_route_even_without_time() {
    let made = generate(Family::ThreeTree, 60, 3).unwrap();
    let plane = made.embedding.plane(&made.graph).unwrap();
    let mut unproven = 0;
    for face in plane.faces() {
        let outer_face =
            Some(plane.boundary(face).iter().map(|&d| plane.tail(d).index()).collect());
        let options = InsertOptions { outer_face, draw: false, ..Default::default() };
        // A triangulation has one embedding, so the search over all has the same proof.
        let free = insert(&made.graph, made.source, made.target, &options).unwrap();
        let control = Control::default().time_limit(Default::default());
        let options = InsertOptions {
            embedding: Some(made.embedding.clone()),
            draw: true,
            control,
            ..options
        };
        let hurried = insert(&made.graph, made.source, made.target, &options).unwrap();
        assert!(free.is_optimal() && hurried.lower_bound <= free.lower_bound);
        assert!(hurried.crossings() >= free.crossings());
        unproven += usize::from(!hurried.is_optimal());
    }
    assert!(unproven > 0);
}

#[test]
fn a_limit_on_crossings_holds_with_costs() {
    let made = generate(Family::Detour, 3, 0).unwrap();
    let within = |most, costs| {
        let embedding = Some(made.embedding.clone());
        let options = InsertOptions {
            embedding,
            max_crossings: most,
            costs,
            draw: false,
            ..Default::default()
        };
        insert(&made.graph, made.source, made.target, &options).unwrap()
    };
    let doubled = Some(made.graph.edges().map(|(a, b)| (a, b, cost("2"))).collect::<Vec<_>>());
    assert_eq!(within(Some(4), doubled.clone()).cost.unwrap().total, Some(cost("8")));
    assert_eq!(within(Some(3), doubled).outcome, Outcome::None);

    let made = generate(Family::Delaunay, 200, 1).unwrap();
    let rng = &mut Rng::with_seed(1);
    let costs = Some(made.graph.edges().map(|(a, b)| (a, b, (1 << rng.u8(..12)).into())).collect());
    let base =
        InsertOptions { embedding: Some(made.embedding), costs, draw: false, ..Default::default() };
    let within = |max_crossings| {
        insert(
            &made.graph,
            made.source,
            made.target,
            &InsertOptions { max_crossings, ..base.clone() },
        )
        .unwrap()
    };
    let cheapest = within(None);
    let fewer = within(Some(cheapest.crossed.len() - 1));
    assert!(cheapest.is_optimal() && !fewer.is_optimal());
    assert!(fewer.crossings().is_some_and(|count| count < cheapest.crossed.len()));
    assert_eq!(fewer.cost.unwrap().lower_bound, cheapest.cost.unwrap().total);
}

#[test]
fn nesting_past_the_limit_is_refused_and_still_has_a_route() {
    let made = generate(Family::ThreeTree, 30_000, 0).unwrap();
    let options = InsertOptions { embedding: Some(made.embedding), ..Default::default() };
    let insert = |options| insert(&made.graph, made.source, made.target, &options);
    assert_eq!(insert(options.clone()).err(), Some(Error::TooDeep { places: 8192 }));
    assert!(insert(InsertOptions { draw: false, ..options }).unwrap().is_optimal());
}
