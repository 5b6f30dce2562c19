mod instances;
mod oracle;

use fastrand::Rng;

use super::*;
use crate::graph::Graph;
use crate::plane::{embed, roomy};
use crate::route::tests::oracles::cheapest_by_branching;
use crate::route::tests::samples::{Counted, crossings, random_costs};
use crate::route::{Outcome, shortest};
use instances::{Walls, glued, winding_way};
use oracle::{embeddings, plane_of, straight};

/// How many graphs were compared, and how many of them were of each telling kind.
#[derive(Debug, Default)]
struct Tally {
    graphs: usize,
    /// The given embedding is not a best one.
    helped: usize,
    /// The embedding chosen for the curve is not a best one.
    choice: usize,
    /// In no embedding does a line match the best curve.
    gap: usize,
}

fn run(
    plane: &PlaneGraph,
    [source, target]: [Vertex; 2],
    options: &RouteOptions,
) -> (PlaneGraph, Counted) {
    let (chosen, answer) = solve(plane, source, target, options, &Control::default());
    assert!(chosen.edges().eq(plane.edges()));
    if let Some(route) = &answer.route {
        assert!(Route::new(&chosen, source, target, route.crossed().to_vec()).is_some());
    }
    (chosen, answer.into())
}

fn compare(
    all: &[PlaneGraph],
    ends @ [source, target]: [Vertex; 2],
    tally: &mut Tally,
    rng: &mut Rng,
) {
    let line = |best, plane: &PlaneGraph| straight(Dual::new(plane, source, target), best);
    let curved = all.iter().map(|plane| shortest(plane, source, target).len()).min().unwrap();
    let optimum = all.iter().fold(usize::MAX, line);
    let given = &all[rng.usize(..all.len())];
    let (_, answer) = run(given, ends, &RouteOptions::default());
    let found = (answer.curved, answer.lower_bound, crossings(&answer));
    assert_eq!(found, (curved, optimum, Some(optimum)), "{ends:?} in {:?}", given.graph());

    let (for_curve, answer) =
        run(given, ends, &RouteOptions { method: Method::Approx, ..Default::default() });
    assert_eq!(
        (answer.method, shortest(&for_curve, source, target).len()),
        (Method::Approx, curved)
    );
    assert!(answer.lower_bound <= optimum && Some(optimum) <= crossings(&answer));

    if optimum > curved {
        check_limits(given, ends, optimum);
    }

    tally.graphs += 1;
    tally.helped += usize::from(line(usize::MAX, given) > optimum);
    tally.choice += usize::from(line(usize::MAX, &for_curve) > optimum);
    tally.gap += usize::from(optimum > curved);
}

/// A limit on crossings is sharp, and a stopped search still gives a route and a true bound.
fn check_limits(given: &PlaneGraph, ends @ [source, target]: [Vertex; 2], optimum: usize) {
    let within = |most| {
        run(given, ends, &RouteOptions { max_crossings: Some(most), ..Default::default() }).1
    };
    assert_eq!(crossings(&within(optimum)), Some(optimum));
    let refusal = within(optimum - 1);
    assert_eq!((refusal.outcome, refusal.lower_bound), (Outcome::None, optimum));

    let stopped = Control::default();
    stopped.stop();
    let answer = Counted::from(solve(given, source, target, &RouteOptions::default(), &stopped).1);
    let kept = crate::route::solve(given, source, target, &RouteOptions::default(), &stopped);
    assert!(answer.lower_bound <= optimum && Some(optimum) <= crossings(&answer));
    assert!(crossings(&answer) <= crossings(&kept.into()));
}

fn campaign(seed: u64, graphs: usize, walled: bool) -> Tally {
    let rng = &mut Rng::with_seed(seed);
    let mut tally = Tally::default();
    while tally.graphs < graphs {
        let (graph, ends) = glued(rng.usize(2..6), 8, rng);
        let Some(all) = embeddings(&graph, if walled { 64 } else { 300 }) else { continue };
        let mut walls = Walls::default();
        if walled {
            walls = Walls::round_a_way(&plane_of(&all[rng.usize(..all.len())]), ends, rng);
        }
        let all: Vec<_> = all.iter().map(|lists| plane_of(&walls.build(lists))).collect();
        compare(&all, ends, &mut tally, rng);
    }
    println!("{tally:?}");
    tally
}

#[test]
fn agrees_with_every_embedding() {
    assert!(campaign(1, 2_000, false).helped > 100);
}

/// The paths of one wall are interchangeable, so just one order of them is tried.
#[test]
fn agrees_with_one_arrangement_of_each_wall_in_every_embedding() {
    let tally = campaign(2, 2_000, true);
    assert!(tally.choice > 5 && tally.gap > 20, "{tally:?}");
}

#[test]
fn agrees_with_every_embedding_with_costs() {
    let rng = &mut Rng::with_seed(6);
    let (mut graphs, mut gaps, mut blocked) = (0, 0, 0);
    while graphs < 4000 {
        let (graph, [source, target]) = glued(rng.usize(2..6), 8, rng);
        let Some(all) = embeddings(&graph, 100) else { continue };
        let all: Vec<_> = all.iter().map(plane_of).collect();
        let (given, mut costs) = (&all[0], random_costs(&all[0], rng));
        if rng.u8(..4) > 0 {
            // Only a winding way is cheap, which is what makes a line worse than a curve.
            let way: Vec<_> =
                winding_way(given, [source, target], rng).iter().map(|d| d.edge()).collect();
            let wall = [0, 50][rng.usize(..2)];
            costs =
                costs.map(
                    given.edge_count(),
                    |edge, own| if way.contains(&edge) { own } else { wall * own },
                );
        }
        // Each embedding numbers the edges in its own way.
        let [curved, optimum] = all.iter().fold([NEVER; 2], |[curved, best], plane| {
            let same =
                |edge| given.dart_between(plane.ends(edge)[0], plane.ends(edge)[1]).unwrap().edge();
            let costs = &costs.within(plane.edge_ids().map(same));
            let [own, best] =
                cheapest_by_branching(Dual { costs, ..Dual::new(plane, source, target) }, best);
            [curved.min(own), best]
        });
        let dual = Dual { costs: &costs, ..Dual::new(given, source, target) };
        let (chosen, answer) = cheapest(dual, &RouteOptions::default(), &Control::default());
        let route = answer
            .route
            .and_then(|own| Route::new(&chosen, source, target, own.crossed().to_vec()));
        let price = route.map_or(NEVER, |route| costs.of_path(route.crossed()));
        assert_eq!(
            [answer.curved, answer.lower_bound, price],
            [curved, optimum, optimum],
            "{graphs}"
        );
        graphs += 1;
        gaps += usize::from(curved < optimum && optimum < NEVER);
        blocked += usize::from(curved < optimum && optimum == NEVER);
    }
    assert!(gaps >= 10 && blocked >= 10, "{gaps} {blocked}");
}

#[test]
#[ignore = "a long campaign"]
fn agrees_with_every_embedding_at_length() {
    campaign(3, 20_000, false);
    campaign(4, 50_000, true);
}

#[test]
fn ends_in_different_components_need_no_crossing() {
    let graph = Graph::new(6, [(0, 1), (1, 2), (2, 0), (3, 4)]).unwrap();
    let plane = PlaneGraph::new(graph).unwrap();
    for ends in [[0, 3], [4, 1], [5, 0], [2, 5]] {
        let (_, answer) = run(&plane, ends.map(Vertex), &RouteOptions::default());
        assert_eq!(crossings(&answer), Some(0));
    }
}

#[test]
fn the_roomy_embedding_of_a_block_has_the_longest_face_of_all() {
    let rng = &mut Rng::with_seed(5);
    let longest = |plane: &PlaneGraph| plane.faces().map(|face| plane.boundary(face).len()).max();
    let mut gains = 0;
    for _ in 0..400 {
        let (graph, _) = glued(rng.usize(3..8), 4, rng);
        let Some(all) = embeddings(&graph, 300).filter(|_| Blocks::of(&graph).count() == 1) else {
            continue;
        };
        let all: Vec<_> = all.iter().map(plane_of).collect();
        let best = all.iter().filter_map(longest).max();
        assert_eq!(longest(&roomy(&all[0])), best);
        gains += usize::from(longest(&all[0]) < best);
    }
    assert!(gains > 50, "{gains}");
}

#[test]
fn the_roomy_embedding_of_a_cactus_has_every_edge_on_one_face() {
    let triangles = [[0, 1, 2], [0, 3, 4], [1, 5, 6], [5, 7, 8]];
    let edges = triangles.into_iter().flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]);
    let cactus = Graph::new(10, edges.chain([(0, 9)])).unwrap();
    for lists in embeddings(&cactus, 999).unwrap() {
        let plane = roomy(&plane_of(&lists));
        assert!(plane.faces().any(|face| plane.boundary(face).len() == 14));
    }
}

/// Octahedra in a row, each sharing an edge with the next that is opposite the one before.
#[test]
fn a_long_chain_needs_no_deep_stack() {
    let count = 20_000;
    let piece =
        [(0, 2), (0, 3), (1, 2), (1, 3), (0, 5), (1, 4), (2, 4), (2, 5), (3, 4), (3, 5), (4, 5)];
    let pieces = (0..count).flat_map(|at| piece.map(|(a, b)| (4 * at + a, 4 * at + b)));
    let graph = Graph::new(4 * count + 2, pieces.chain([(0, 1)])).unwrap();
    let ends = [2, 4 * count - 1].map(Vertex::new);
    let (_, answer) = run(&embed(&graph).unwrap(), ends, &RouteOptions::default());
    // The faces of opposite edges are two crossings apart, and each end lies on a face of its gate.
    assert_eq!((crossings(&answer), answer.lower_bound), (Some(2 * (count - 2)), 2 * (count - 2)));
}
