//! The extended dual on two sheets, without what one branch of the search has ruled out.

use super::sheets::{Lift, Rule, Sheets};
use crate::graph::{Dart, Vertex};
use crate::plane::Face;
use crate::route::cells::Chord;
use crate::route::network::{End, Network};
use crate::route::{Price, Side};

/// A path begins with a step into a corner of the source, and ends with one out of a corner of the
/// target. Each costs 1, as every price must be positive.
pub(super) const CORNER_PRICES: Price = 2;

const SOURCE: Face = Face(0);
const TARGET: Face = Face(1);

/// What a branch has ruled out.
#[derive(Clone, Default)]
pub(super) struct Branch {
    pub(super) rules: Vec<Rule>,
    pub(super) banned: Vec<Chord>,
}

/// Its faces are the two ends, two copies of each face of the graph, and two more for each dart by
/// which a banned chord enters a face. Of the outer face, where the sheets meet, one copy is used.
pub(super) struct Cover<'a> {
    sheets: &'a Sheets<'a>,
    branch: &'a Branch,
    /// By vertex, a bit for each side and sheet on which a route may not have it.
    barred: Vec<u8>,
}

fn bit(side: Side, sheet: bool) -> u8 {
    1 << (2 * side as u8 + u8::from(sheet))
}

impl<'a> Cover<'a> {
    pub(super) fn new(sheets: &'a Sheets<'a>, branch: &'a Branch) -> Self {
        let mut barred = vec![0; sheets.dual.plane.vertex_count()];
        for &rule in &branch.rules {
            for (vertex, sheet) in sheets.barred(rule) {
                barred[vertex] |= bit(rule.side, sheet);
            }
        }
        Self { sheets, branch, barred }
    }

    /// The end whose corner a dart stands for, if it is not a crossing.
    fn end(&self, dart: Dart) -> Option<End> {
        let dual = &self.sheets.dual;
        match dual.plane.tail(dart) {
            tail if tail == dual.source => Some(End::Source),
            tail if tail == dual.target => Some(End::Target),
            _ => None,
        }
    }

    /// The copy of the face on the left of `lift`, or that for the banned chord `ban`.
    fn copy(&self, lift: Lift, ban: Option<usize>) -> Face {
        let plane = self.sheets.dual.plane;
        let face = plane.left(lift.dart);
        let sheet = face != self.sheets.outer && self.sheets.beside(lift);
        let pair = ban.map_or(face.index(), |ban| plane.face_count() + ban);
        Face::new(2 + 2 * pair + usize::from(sheet))
    }

    /// The first of the banned chords that begin with `entry`.
    fn ban(&self, entry: Dart) -> Option<usize> {
        self.branch.banned.iter().position(|chord| chord[0] == entry)
    }

    /// The darts round a copy of a face, and the entry that the copy is for, if it is for one.
    fn border(&self, copy: Face) -> (impl Iterator<Item = Lift>, Option<Dart>) {
        let plane = self.sheets.dual.plane;
        let (pair, own) = (copy.index() / 2 - 1, copy.0 & 1 == 1);
        let entry = pair.checked_sub(plane.face_count()).map(|ban| self.branch.banned[ban][0]);
        let face = entry.map_or(Face::new(pair), |entry| plane.left(entry));
        let copies = if face == self.sheets.outer { 2 } else { 1 };
        let lifts = plane.boundary(face).iter().flat_map(move |&dart| {
            let sheet = self.sheets.beside(Lift { dart, sheet: own });
            [sheet, !sheet].map(|sheet| Lift { dart, sheet }).into_iter().take(copies)
        });
        (lifts, entry)
    }

    /// Visits each copy from which `step` leaves by the dart `exit`.
    fn copies_before(&self, step: Lift, exit: Dart, visit: &mut impl FnMut(Dart, Face)) {
        let (plane, lift) = (self.sheets.dual.plane, Lift { dart: exit, ..step });
        visit(step.id(), self.copy(lift, None));
        for (ban, &[entry, _]) in self.branch.banned.iter().enumerate() {
            if plane.left(entry) == plane.left(exit)
                && self.ban(entry) == Some(ban)
                && !self.branch.banned.contains(&[entry, exit])
            {
                visit(step.id(), self.copy(lift, Some(ban)));
            }
        }
    }

    fn forward(&self, copy: Face, mut visit: impl FnMut(Dart, Face)) {
        let dual = &self.sheets.dual;
        let beyond = |step: Lift| self.copy(step, self.ban(step.dart));
        if copy == SOURCE {
            // The two sheets are alike, so a route may as well start on the first.
            let starts =
                dual.plane.darts_from(dual.source).iter().map(|&dart| Lift { dart, sheet: false });
            return starts.for_each(|start| visit(start.id(), beyond(start)));
        } else if copy == TARGET {
            return;
        }
        let (border, entry) = self.border(copy);
        let is_banned = |exit| entry.is_some_and(|own| self.branch.banned.contains(&[own, exit]));
        for exit in border.filter(|exit| !is_banned(exit.dart)) {
            let step = Lift { dart: exit.dart.twin(), ..exit };
            match (self.end(exit.dart), self.end(step.dart)) {
                (Some(End::Target), _) => visit(exit.id(), TARGET),
                (None, None) => visit(step.id(), beyond(step)),
                _ => {}
            }
        }
    }

    fn backward(&self, copy: Face, mut visit: impl FnMut(Dart, Face)) {
        let dual = &self.sheets.dual;
        if copy == TARGET {
            for &dart in dual.plane.darts_from(dual.target) {
                for sheet in [false, true] {
                    self.copies_before(Lift { dart, sheet }, dart, &mut visit);
                }
            }
        } else if copy != SOURCE {
            let (border, _) = self.border(copy);
            for step in border.filter(|&step| self.copy(step, self.ban(step.dart)) == copy) {
                match (self.end(step.dart), self.end(step.dart.twin())) {
                    (Some(End::Source), _) if !step.sheet => visit(step.id(), SOURCE),
                    (None, None) => self.copies_before(step, step.dart.twin(), &mut visit),
                    _ => {}
                }
            }
        }
    }

    fn may_have_tail(&self, lift: Lift, side: Side) -> bool {
        let tail = self.sheets.dual.plane.tail(lift.dart);
        self.barred[tail] & bit(side, self.sheets.at_tail(lift)) == 0
    }

    fn may_start(&self, start: Lift) -> bool {
        self.branch.rules.iter().all(|rule| {
            let darts = [rule.edge.dart(), rule.edge.dart().twin()].into_iter();
            let mut own = darts.filter(|&dart| self.end(dart) == Some(End::Source));
            own.all(|dart| self.sheets.seen_from(start, dart, rule.side) == rule.sheet)
        })
    }
}

impl Network for Cover<'_> {
    fn face_count(&self) -> usize {
        2 + 2 * (self.sheets.dual.face_count() + self.branch.banned.len())
    }

    fn vertex_count(&self) -> usize {
        self.sheets.dual.vertex_count()
    }

    fn faces_at(&self, end: End) -> impl Iterator<Item = Face> {
        [if end == End::Source { SOURCE } else { TARGET }].into_iter()
    }

    fn spread(&self, end: End, face: Face, visit: impl FnMut(Dart, Face)) {
        if end == End::Source { self.forward(face, visit) } else { self.backward(face, visit) }
    }

    fn price(&self, step: Dart) -> Option<Price> {
        let (dual, lift) = (&self.sheets.dual, Lift::of(step));
        let fits =
            |right| self.may_have_tail(lift, Side::Left) && self.may_have_tail(right, Side::Right);
        match self.end(lift.dart) {
            Some(End::Source) => self.may_start(lift).then_some(1),
            Some(End::Target) => fits(lift).then_some(1),
            None => dual.price(lift.dart).filter(|_| {
                lift.dart.edge().index() < dual.real_edges
                    && fits(Lift { dart: lift.dart.twin(), ..lift })
            }),
        }
    }

    /// No crossing has an end of the route on either side, so the corners' steps can.
    fn banks(&self, step: Dart) -> [Vertex; 2] {
        let (dual, dart) = (&self.sheets.dual, Lift::of(step).dart);
        self.end(dart).map_or_else(|| dual.banks(dart), |_| [dual.source, dual.target])
    }

    fn is_uniform(&self) -> bool {
        self.sheets.dual.is_uniform()
    }

    /// A consistent path crosses each edge at most once on each sheet.
    fn dearest(&self) -> Price {
        2 * self.sheets.dual.dearest() + CORNER_PRICES
    }
}
