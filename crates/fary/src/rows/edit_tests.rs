//! Rows with a previous drawing.

use fastrand::Rng;

use super::tests::{body, downwards, draw, may_give_way, random_dag, random_diagram};
use super::*;
use crate::{Link, Outline, Previous, Rank, RankSet};

/// The drawing, for a diagram to whose lists more may have been added.
fn recalled(drawn: &Rows, vertex_count: usize, diagram: &Diagram) -> Previous {
    let mut previous = Previous {
        centres: drawn.positions.iter().copied().map(Some).collect(),
        paths: drawn.paths.all().iter().cloned().map(Some).collect(),
        frames: drawn.placement.frames.iter().copied().map(Some).collect(),
        labels: drawn.placement.labels.clone(),
    };
    previous.centres.resize(vertex_count, None);
    previous.paths.resize(diagram.links.len(), None);
    previous.labels.resize(diagram.links.len(), None);
    previous
}

#[test]
fn without_an_edit_nothing_moves() {
    let mut restless = Vec::new();
    for seed in 0..600 {
        let (bodies, mut options) = random_diagram(&mut Rng::with_seed(seed));
        let before = rows(&bodies, &options).unwrap();
        options.previous = recalled(&before, bodies.len(), &options.diagram);
        let after = rows(&bodies, &options).unwrap();
        if after.positions != before.positions {
            restless.push(seed);
        }
    }
    assert_eq!(restless, [0; 0]);
}

#[test]
fn random_edits_keep_the_rules() {
    let mut broken = Vec::new();
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let (mut bodies, mut options) = random_diagram(rng);
        let mut drawn = rows(&bodies, &options).unwrap();
        for _ in 0..4 {
            let (count, diagram) = (bodies.len(), &mut options.diagram);
            let (vertex, kind) = (rng.usize(..count), rng.u8(..6));
            match kind {
                0 => bodies.push(body(40.0, 30.0, Outline::Box)),
                1 => diagram
                    .clusters
                    .iter_mut()
                    .for_each(|own| own.members.retain(|&at| at != vertex)),
                2 if !diagram.links.iter().any(|link| link.ends().contains(&vertex)) => {
                    bodies[vertex] = body(200.0, 150.0, Outline::Box);
                }
                _ => {}
            }
            if kind == 0 || kind == 3 {
                diagram.links.push(Link::new(vertex, rng.usize(count - 1..bodies.len())));
            }
            options.previous = recalled(&drawn, bodies.len(), diagram);
            if kind == 4 && !diagram.links.is_empty() {
                let link = rng.usize(..diagram.links.len());
                diagram.links.remove(link);
                options.previous.paths.remove(link);
                options.previous.labels.remove(link);
            }
            // A drawing from elsewhere may be anything.
            if kind == 5 {
                let anywhere = |_| Some(Point::new(500.0 * rng.f64(), 500.0 * rng.f64()));
                options.previous.centres = (0..count).map(anywhere).collect();
            }
            drawn = rows(&bodies, &options).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
            broken.extend(
                drawn.unmet.iter().find(|&&own| !may_give_way(own)).map(|&own| (seed, kind, own)),
            );
        }
    }
    assert_eq!(broken, []);
}

#[test]
fn a_new_vertex_crosses_no_more_than_in_the_best_gap_of_the_old_order() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let all = (0..5).flat_map(|upper| (5..10).map(move |lower| (upper, lower)));
        let mut links = Vec::from_iter(all.filter(|_| rng.u8(..3) == 0));
        let mut options = downwards(links.iter().copied());
        options.diagram.ranks =
            [0..5, 5..10].map(|row| RankSet::new(Rank::Same, row.collect())).into();
        options.diagram.links.push(Link::new(0, 5));
        links.push((0, 5));
        let before = draw(10, &options);
        let mut parents = Vec::from_iter(0..5);
        parents.retain(|&own| links.iter().any(|link| link.0 == own) && rng.bool());
        options.diagram.links.extend(parents.iter().map(|&parent| Link::new(parent, 10)));
        options.diagram.ranks[1].members.push(10);
        options.previous = recalled(&before, 11, &options.diagram);

        let x = |vertex: usize| before.positions[vertex].x;
        let crossings_at = |own: f64| {
            let pairs =
                parents.iter().flat_map(|&parent| links.iter().map(move |&link| (parent, link)));
            pairs
                .filter(|&(parent, (tail, head))| (x(parent) - x(tail)) * (own - x(head)) < 0.0)
                .count()
        };
        let gaps = (5..10).flat_map(|lower| [x(lower) - 1.0, x(lower) + 1.0]);
        let fewest = before.crossings + gaps.map(crossings_at).min().unwrap();
        assert!(draw(11, &options).crossings <= fewest, "{links:?} {parents:?}");
    }
}

#[test]
fn centres_alone_keep_the_order_of_each_row() {
    for seed in 0..20 {
        let mut options = random_dag(60, 10, &mut Rng::with_seed(seed));
        // A mirror image is nothing that a fresh layout would give.
        let old =
            Vec::from_iter(draw(60, &options).positions.iter().map(|at| Point::new(-at.x, at.y)));
        options.previous.centres = old.iter().copied().map(Some).collect();
        let new = draw(60, &options).positions;
        for (one, two) in (0..60).flat_map(|one| (0..60).map(move |two| (one, two))) {
            if old[one].y == old[two].y {
                assert_eq!(
                    (old[one].x < old[two].x, new[one].y),
                    (new[one].x < new[two].x, new[two].y)
                );
            }
        }
    }
}

#[test]
fn a_leaf_moves_few_vertices_of_a_drawing_in_several_slabs() {
    let mut options = random_dag(1500, 30, &mut Rng::with_seed(2));
    options.effort = 0.1;
    let before = draw(1500, &options);
    options.diagram.links.push(Link::new(700, 1500));
    options.previous = recalled(&before, 1501, &options.diagram);
    let after = draw(1501, &options);
    let moved = before.positions.iter().zip(&after.positions).filter(|(old, new)| old != new);
    assert!(moved.count() <= 30);
}

#[test]
fn lists_that_do_not_fit_are_refused() {
    let bodies = vec![body(9.0, 9.0, Outline::Box); 2];
    for centres in [
        vec![None],
        vec![None, Some(Point::new(f64::NAN, 0.0))],
        vec![None, Some(Point::new(1e300, 0.0))],
    ] {
        let mut options = downwards([(0, 1)]);
        options.previous.centres = centres;
        assert!(rows(&bodies, &options).is_err());
    }
}
