//! Reading the outer faces and the nesting of components off a drawing.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use crate::geometry::Coordinates;
use crate::graph::{Components, Dart, Groups, Vertex};
use crate::plane::{Corner, Nesting, PlaneGraph};

/// The nesting in `at`, a crossing-free drawing of the plane graph. Exact, in O(n log n).
pub(crate) fn nesting(plane: &PlaneGraph, at: &Coordinates) -> Nesting {
    let components = Components::of(plane);
    let leftmost =
        |component| components.members(component).iter().copied().min_by(|&a, &b| at.compare(a, b));
    let mut firsts: Vec<_> = (0..components.count()).filter_map(leftmost).collect();
    let outside = |&vertex: &Vertex| {
        let darts = plane.darts_from(vertex).iter().copied();
        let dart = darts.max_by(|&a, &b| at.turn(vertex, plane.head(b), plane.head(a)));
        Corner { vertex, dart }
    };
    let outsides: Vec<_> = firsts.iter().map(outside).collect();
    at.sort(&mut firsts);
    let (mut hosts, mut neighbours) = (vec![None; firsts.len()], vec![None; firsts.len()]);
    let mut last_outermost = None;
    for (&first, floor) in firsts.iter().zip(floors(plane, at, &firsts)) {
        let own = components.containing(first);
        if let Some(floor) = floor {
            let (other, face) = (components.containing(plane.tail(floor)), plane.left(floor));
            let is_beside = outsides[other].dart.is_some_and(|dart| plane.left(dart) == face);
            hosts[own] = if is_beside { hosts[other] } else { Some(face) };
        }
        neighbours[own] = floor.map(|floor| Corner::left_of(plane, floor)).or(last_outermost);
        if hosts[own].is_none() {
            last_outermost = Some(outsides[own]);
        }
    }
    Nesting { components, outsides, hosts, neighbours }
}

/// Whether two drawings of a plane graph have the same outer faces and nesting.
pub(crate) fn nest_alike(plane: &PlaneGraph, one: &Coordinates, two: &Coordinates) -> bool {
    let (one, two) = (nesting(plane, one), nesting(plane, two));
    one.has_outer_faces_of(&two, plane) && one.hosts == two.hosts
}

/// For each of `stops`, in ascending order, the edge right below it as a dart to the right. Each stop
/// is the first vertex of its component.
fn floors(plane: &PlaneGraph, at: &Coordinates, stops: &[Vertex]) -> Vec<Option<Dart>> {
    let passed = |vertex| stops.partition_point(|&stop| at.compare(stop, vertex).is_le());
    let passed: Vec<_> = plane.vertices().map(passed).collect();
    let spanning =
        plane.darts().filter(|&dart| passed[plane.tail(dart)] < passed[plane.head(dart)]);
    let by_stop = |end: &dyn Fn(Dart) -> Vertex| {
        Groups::sorted(stops.len() + 1, spanning.clone().map(|dart| (passed[end(dart)], dart)))
    };
    let (starting, ending) = (by_stop(&|dart| plane.tail(dart)), by_stop(&|dart| plane.head(dart)));
    let span = |&dart: &Dart| Span { at, ends: [plane.tail(dart), plane.head(dart)], dart };
    let mut line = BTreeSet::new();
    let floor = |(number, &stop): (usize, &Vertex)| {
        ending[number].iter().for_each(|dart| _ = line.remove(&span(dart)));
        line.extend(starting[number].iter().map(span));
        let point = Span { at, ends: [stop; 2], dart: Dart(0) };
        line.range(..point).next_back().map(|below| below.dart)
    };
    stops.iter().enumerate().map(floor).collect()
}

/// An edge from left to right, or a point, in the order from bottom to top along the sweep line.
struct Span<'a> {
    at: &'a Coordinates,
    ends: [Vertex; 2],
    dart: Dart,
}

impl Ord for Span<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        // The later start lies over or under the other edge. From a common start, the ends decide.
        let above = |[a, b]: [Vertex; 2], [c, d]: [Vertex; 2]| {
            self.at.turn(c, d, a).then_with(|| self.at.turn(c, d, b))
        };
        if self.at.compare(self.ends[0], other.ends[0]).is_ge() {
            above(self.ends, other.ends)
        } else {
            above(other.ends, self.ends).reverse()
        }
    }
}

impl PartialOrd for Span<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Span<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Span<'_> {}
