//! Two copies of the plane, joined crosswise along a slit from the source to infinity.
//!
//! A closed curve comes back on the other sheet exactly if it separates the source from infinity.
//! The slit follows edges from the source to the outer face, and ends within that.

use std::collections::HashMap;

use crate::graph::{Dart, Edge, Vertex};
use crate::plane::Face;
use crate::route::{Dual, Side};

/// A dart on one of the two sheets. One that leaves an end of the route stands for a corner, as in
/// a [`Chord`](crate::route::cells::Chord).
#[derive(Clone, Copy)]
pub(super) struct Lift {
    pub(super) dart: Dart,
    pub(super) sheet: bool,
}

impl Lift {
    /// As a dart of the cover.
    pub(super) fn id(self) -> Dart {
        Dart(self.dart.0 << 1 | u32::from(self.sheet))
    }

    pub(super) fn of(id: Dart) -> Self {
        Self { dart: Dart(id.0 >> 1), sheet: id.0 & 1 == 1 }
    }
}

/// Wherever a route has an end of `edge` on `side`, the edge lies on `sheet`. The route's own ends
/// are on both sides. A straight route obeys some rule for each edge and side.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub(super) edge: Edge,
    pub(super) side: Side,
    pub(super) sheet: bool,
}

pub(super) struct Sheets<'a> {
    pub(super) dual: Dual<'a>,
    pub(super) outer: Face,
    /// By dart, whether the face on its left is on the other sheet than its edge.
    is_slit: Vec<bool>,
    /// By dart, whether its tail is on the other sheet than its edge.
    twists: Vec<bool>,
    /// The source's darts, clockwise. Going on from the last to the first changes the sheet.
    round_source: Vec<Dart>,
}

impl<'a> Sheets<'a> {
    /// `None` if `outer` is not a face of the source's component. O(n).
    pub(super) fn new(dual: Dual<'a>, outer: Face) -> Option<Self> {
        let plane = dual.plane;
        let mut entries = vec![None; plane.vertex_count()];
        let (mut reached, mut next) = (vec![dual.source], 0);
        let last = loop {
            let darts = plane.darts_from(*reached.get(next)?);
            next += 1;
            if let Some(&dart) = darts.iter().find(|&&dart| plane.left(dart) == outer) {
                break dart;
            }
            for &dart in darts {
                if plane.head(dart) != dual.source && entries[plane.head(dart)].is_none() {
                    entries[plane.head(dart)] = Some(dart);
                    reached.push(plane.head(dart));
                }
            }
        };
        let mut is_slit = vec![false; 2 * plane.edge_count()];
        let entry = |&dart: &Dart| entries[plane.tail(dart)];
        std::iter::successors(entry(&last), entry).for_each(|dart| is_slit[dart] = true);
        // The slit leaves the graph in the corner before `last`, so the count starts behind that.
        let round = |vertex| {
            let first = plane.darts_from(vertex).first().copied();
            let first = if vertex == plane.tail(last) { Some(last) } else { first };
            std::iter::successors(first, |&d| Some(plane.clockwise(d))).take(plane.degree(vertex))
        };
        let mut twists = vec![false; 2 * plane.edge_count()];
        for vertex in plane.vertices() {
            for (dart, next) in round(vertex).zip(round(vertex).skip(1)) {
                twists[next] = twists[dart] ^ is_slit[dart.twin()] ^ is_slit[next];
            }
        }
        let round_source = round(dual.source).collect();
        Some(Self { dual, outer, is_slit, twists, round_source })
    }

    /// The sheet of the face on the left of `lift`. Given that, it is also the sheet of the dart.
    #[inline]
    pub(super) fn beside(&self, lift: Lift) -> bool {
        lift.sheet ^ self.is_slit[lift.dart]
    }

    /// The sheet of the tail of `lift`.
    #[inline]
    pub(super) fn at_tail(&self, lift: Lift) -> bool {
        lift.sheet ^ self.twists[lift.dart]
    }

    /// The sheet on which a route that starts in the corner `start` has the source's dart `dart`,
    /// when that lies on `side`.
    pub(super) fn seen_from(&self, start: Lift, dart: Dart, side: Side) -> bool {
        let first = self.round_source.iter().find(|&&own| own == dart || own == start.dart);
        self.at_tail(start)
            ^ self.twists[dart]
            ^ (first != Some(&start.dart))
            ^ (side == Side::Left)
    }

    /// An edge that a consistent `path` has on both sheets for one side. That closes a pocket with
    /// infinity in it, which no straight route has.
    pub(super) fn conflict(&self, path: &[Lift]) -> Option<(Edge, Side)> {
        let plane = self.dual.plane;
        let [start, crossed @ .., stop] = path else { return None };
        let both = |lift| [(lift, Side::Left), (lift, Side::Right)];
        let banks = crossed.iter().flat_map(|&lift| {
            [(lift, Side::Left), (Lift { dart: lift.dart.twin(), ..lift }, Side::Right)]
        });
        let mut sheets = HashMap::new();
        let mut wrapped = true;
        for &dart in &self.round_source {
            wrapped &= dart != start.dart;
            let sheet = self.at_tail(*start) ^ self.twists[dart] ^ wrapped;
            sheets
                .extend([((dart.edge(), Side::Right), sheet), ((dart.edge(), Side::Left), !sheet)]);
        }
        let mut met = HashMap::new();
        banks.chain(both(*stop)).find_map(|(lift, side)| {
            let (vertex, own) = (plane.tail(lift.dart), self.at_tail(lift));
            if met.insert((vertex, side), own) == Some(own) {
                return None;
            }
            plane.darts_from(vertex).iter().find_map(|&dart| {
                let (key, sheet) = ((dart.edge(), side), own ^ self.twists[dart]);
                (sheets.insert(key, sheet) == Some(!sheet)).then_some(key)
            })
        })
    }

    /// Each end of the rule's edge, with the sheet that the rule keeps it off.
    pub(super) fn barred(&self, rule: Rule) -> [(Vertex, bool); 2] {
        [rule.edge.dart(), rule.edge.dart().twin()].map(|dart| {
            (self.dual.plane.tail(dart), !self.at_tail(Lift { dart, sheet: rule.sheet }))
        })
    }
}
