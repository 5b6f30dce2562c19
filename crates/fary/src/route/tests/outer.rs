//! Routes for a given outer face, against the list of all closed curves.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;

use super::curves::Curves;
use super::samples::{Sample, random_costs};
use crate::Control;
use crate::draw::{self, Setting};
use crate::generate::Rotations;
use crate::generate::obstacles::{self, Beads};
use crate::geometry::{self, Drawing};
use crate::graph::{Dart, Vertex};
use crate::plane::Face;
use crate::route::{self, Costs, Dual, NEVER, Price, Route, RouteOptions};

#[derive(Debug, Default)]
struct Tally {
    faces: usize,
    raised: usize,
    blocked: usize,
    revisits: usize,
    drawn: usize,
}

fn dart(sample: &Sample, (a, b): (usize, usize)) -> Dart {
    sample.plane.dart_between(Vertex::new(a), Vertex::new(b)).unwrap()
}

fn assert_drawn(sample: &Sample, route: &Route, outer: Face) {
    let (plane, stopped) = (&sample.plane, Control::default().time_limit(Default::default()));
    let setting = Setting { host: plane, outer: Some(plane.boundary(outer)[0]) };
    let at = draw::with_route_in(plane, &setting, route, None, 0, &stopped).unwrap();
    assert!(draw::nesting(plane, &at).is_outer(plane, outer));
    assert!(route.crossed().iter().all(|d| geometry::cross(
        &at,
        sample.ends,
        plane.ends(d.edge())
    )));
    let drawing = Drawing::checked(&plane.with_edge(sample.ends), at).unwrap();
    assert_eq!(drawing.crossings(), route.crossed().len());
}

/// The route and its way back form a closed curve through `outer` that crosses no edge twice, and
/// not itself between two crossings.
fn assert_closes_through(sample: &Sample, route: &Route, outer: Face) {
    let plane = &sample.plane;
    let back = route::outer::way_back(plane, route, outer).unwrap();
    let steps = route.crossed().iter().chain(&back).map(|step| step.edge());
    assert_eq!(BTreeSet::from_iter(steps).len(), route.crossed().len() + back.len());
    assert!(
        back.iter()
            .all(|step| !plane.ends(step.edge()).iter().any(|end| sample.ends.contains(end)))
    );
    assert!(sample.dual().is_walk(&back));
    assert!(back.iter().any(|&step| plane.left(step) == outer || plane.right(step) == outer));
    let place = |dart: Dart| plane.boundary(plane.left(dart)).iter().position(|&own| own == dart);
    let pairs = route.crossed().windows(2).chain(back.windows(2));
    let chords: Vec<_> = pairs.map(|pair| [pair[0], pair[1].twin()]).collect();
    for (at, &[a, b]) in chords.iter().enumerate() {
        let is_between = |dart| (place(a) < place(dart)) != (place(b) < place(dart));
        let mut in_face = chords[..at].iter().filter(|other| plane.left(other[0]) == plane.left(a));
        assert!(in_face.all(|&[c, d]| is_between(c) == is_between(d)));
    }
}

fn compare(sample: &Sample, costs: &Costs, tally: &mut Tally, seed: u64) {
    let (plane, control, options) = (&sample.plane, &Control::default(), &RouteOptions::default());
    let lists: Vec<Vec<_>> =
        plane.vertices().map(|v| plane.neighbours(v).map(Vertex::index).collect()).collect();
    let cost = |ends| costs.of(dart(sample, ends).edge());
    let curves = Curves::of(&lists, sample.ends.map(Vertex::index), &cost);
    let dual = Dual { costs, ..sample.dual() };
    let anywhere = route::cheapest(dual, options, control).lower_bound;
    assert_eq!(curves.best.iter().flatten().copied().min().unwrap_or(NEVER), anywhere, "{seed}");
    for (border, best) in curves.faces.iter().zip(&curves.best) {
        let (outer, best) = (plane.left(dart(sample, border[0])), best.unwrap_or(NEVER));
        let answer = route::outer::cheapest(dual, outer, options, control);
        let price = answer.route.as_ref().map_or(NEVER, |route| costs.of_path(route.crossed()));
        assert_eq!((price, answer.lower_bound), (best, best), "{seed} {border:?} {answer:?}");
        tally.faces += 1;
        tally.raised += usize::from(anywhere < best && best < NEVER);
        tally.blocked += usize::from(anywhere < best && best == NEVER);
        let Some(route) = answer.route else { continue };
        assert_closes_through(sample, &route, outer);
        let [source, target] = sample.ends;
        let revisits = Route::new(plane, source, target, route.crossed().to_vec()).is_none();
        tally.revisits += usize::from(revisits);
        if revisits || best > anywhere || tally.faces.is_multiple_of(16) {
            assert_drawn(sample, &route, outer);
            tally.drawn += 1;
        }
    }
}

/// A graph of up to 13 vertices, whose ends share no face.
pub(super) fn small(rng: &mut Rng) -> Sample {
    loop {
        let shape = |vertices| Beads { vertices, max_degree: 8 };
        let mut rotations = match rng.u8(..4) {
            0 => Rotations::triangulation(rng.usize(6..10), rng),
            1 => obstacles::three_tree(rng.usize(7..11), rng).rotations,
            2 => obstacles::beads(2, shape(rng.usize(4..7)), rng).unwrap().rotations,
            _ => hanging_triangles(rng),
        };
        rotations.thin(rng.usize(..rotations.len()), rng);
        let ends = [(); 2].map(|()| rng.usize(..rotations.len()));
        let sample = Sample::new(&rotations, ends);
        if !route::shortest(&sample.plane, sample.ends[0], sample.ends[1]).is_empty() {
            return sample;
        }
    }
}

/// Triangles and leaves, each put into any corner. Such graphs have many cut vertices.
fn hanging_triangles(rng: &mut Rng) -> Rotations {
    let mut lists = vec![vec![1, 2], vec![2, 0], vec![0, 1]];
    while lists.len() < 12 {
        let (anchor, new) = (rng.usize(..lists.len()), lists.len());
        let corner = rng.usize(..lists[anchor].len());
        lists[anchor].insert(corner, new);
        lists.push(vec![anchor]);
        if rng.u8(..3) > 0 {
            lists[anchor].insert(corner, new + 1);
            lists[new].push(new + 1);
            lists.push(vec![new, anchor]);
        }
    }
    Rotations(lists)
}

fn campaign(seeds: Range<u64>, has_costs: bool) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let sample = small(rng);
        let costs = if has_costs { random_costs(&sample.plane, rng) } else { Costs::UNIT };
        compare(&sample, &costs, &mut tally, seed);
    }
    println!("{tally:?}");
    tally
}

#[test]
fn every_outer_face_matches_all_closed_curves() {
    let tally = campaign(0..2000, false);
    assert!(tally.raised >= 50, "{tally:?}");
}

#[test]
fn every_outer_face_matches_all_closed_curves_with_costs() {
    let tally = campaign(0..2000, true);
    assert!(tally.raised >= 100 && tally.blocked >= 50, "{tally:?}");
}

#[test]
#[ignore = "takes minutes"]
fn every_outer_face_at_length() {
    campaign(2000..50_000, false);
    campaign(2000..100_000, true);
}

/// Within the triangle 0 1 2 hangs 0 3 4, and on that hang two rooms with one door each. The short
/// way between the doors leads round both rooms, and then has 3 and 4 on the side of the outer face.
#[test]
fn the_best_route_may_enter_a_face_twice() {
    let lists = [
        &[2, 4, 3, 1][..],
        &[0, 2],
        &[1, 0],
        &[0, 4, 6, 5],
        &[0, 7, 8, 3],
        &[3, 9, 6],
        &[5, 3],
        &[8, 10, 4],
        &[4, 7],
        &[5],
        &[7],
    ];
    let sample = Sample::new(&Rotations(lists.map(<[_]>::to_vec).to_vec()), [9, 10]);
    let walls = [(5, 6), (6, 3), (7, 8), (8, 4)].map(|ends| dart(&sample, ends).edge());
    let costs =
        &Costs::UNIT.map(sample.plane.edge_count(), |edge, _| Price::from(!walls.contains(&edge)));
    let (dual, control) = (Dual { costs, ..sample.dual() }, &Control::default());
    let outer = sample.plane.left(dart(&sample, (0, 2)));
    assert_eq!(route::cheapest(dual, &RouteOptions::default(), control).lower_bound, 2);
    let route = route::outer::cheapest(dual, outer, &RouteOptions::default(), control).route;
    let through_the_middle = [(5, 3), (0, 3), (0, 4), (7, 4)].map(|ends| dart(&sample, ends));
    assert_eq!(route.unwrap().crossed(), through_the_middle);
    let mut tally = Tally::default();
    compare(&sample, costs, &mut tally, 0);
    assert!(tally.revisits > 0);
}

/// No list of curves reaches these sizes, but each route is drawn, and the search from the other end
/// has another slit and other branches.
#[test]
fn larger_graphs_are_proven_alike_from_both_ends() {
    let (control, options, mut raised) = (&Control::default(), &RouteOptions::default(), 0);
    for seed in 0..400 {
        let (sample, rng) = (Sample::any(seed), &mut Rng::with_seed(seed));
        let costs = &if rng.bool() { random_costs(&sample.plane, rng) } else { Costs::UNIT };
        let forward = Dual { costs, ..sample.dual() };
        let backward = Dual { source: forward.target, target: forward.source, ..forward };
        let anywhere = route::cheapest(forward, options, control);
        for &step in anywhere.route.iter().flat_map(Route::crossed).take(8) {
            let outer = sample.plane.left(step);
            let [one, two] =
                [forward, backward].map(|own| route::outer::cheapest(own, outer, options, control));
            let price = one.route.as_ref().map_or(NEVER, |route| costs.of_path(route.crossed()));
            assert_eq!([one.lower_bound, two.lower_bound], [price; 2], "{seed} {one:?} {two:?}");
            if let Some(route) = one.route.filter(|_| price > anywhere.lower_bound) {
                assert_drawn(&sample, &route, outer);
                raised += 1;
            }
        }
    }
    assert!(raised >= 100, "{raised}");
}
