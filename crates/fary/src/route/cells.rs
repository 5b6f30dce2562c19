//! The faces of a plane graph, cut along a walk through them.

use crate::graph::{Dart, Vertex};
use crate::plane::{Face, PlaneGraph};

/// Where a walk enters a face and where it leaves, as darts that have the face on their left. A
/// dart from an end of the walk stands for the corner at its tail.
pub(super) type Chord = [Dart; 2];

/// The chords of the walk that leads from one corner across `crossed` to the other.
pub(super) fn chords([start, stop]: [Dart; 2], crossed: &[Dart]) -> impl Iterator<Item = Chord> {
    let entries = [start].into_iter().chain(crossed.iter().copied());
    entries.zip(crossed.iter().map(|step| step.twin()).chain([stop])).map(Chord::from)
}

/// The darts that lie on the right of a chord, with its entry.
fn right_of(plane: &PlaneGraph, [entry, exit]: Chord) -> impl Iterator<Item = Dart> {
    std::iter::successors(Some(entry), |&dart| Some(plane.next(dart)))
        .take_while(move |&dart| dart != exit)
}

/// The parts into which a walk cuts the faces. The first cells are what is left of the faces.
pub(super) struct Cells<'a> {
    plane: &'a PlaneGraph,
    /// By dart, its cell if that is not one of the first, else 0.
    cut_off: Vec<u32>,
    /// The face of each later cell.
    faces: Vec<Face>,
    is_crossed: Vec<bool>,
}

impl<'a> Cells<'a> {
    /// The cells of a walk that crosses no edge twice, or two of its chords that cross each other.
    pub(super) fn new(
        plane: &'a PlaneGraph,
        corners: [Dart; 2],
        crossed: &[Dart],
    ) -> Result<Self, [Chord; 2]> {
        let mut is_crossed = vec![false; plane.edge_count()];
        crossed.iter().for_each(|step| is_crossed[step.edge()] = true);
        let cut_off = vec![0; 2 * plane.edge_count()];
        let mut cells = Self { plane, cut_off, faces: Vec::new(), is_crossed };
        for chord @ [entry, exit] in chords(corners, crossed) {
            let (old, new) = (cells.of(entry), cells.count() as u32);
            if old != cells.of(exit) {
                let parts = |&other: &Chord| {
                    plane.left(other[0]) == plane.left(entry)
                        && right_of(plane, other).filter(|dart| chord.contains(dart)).count() == 1
                };
                return Err([chords(corners, crossed).find(parts).unwrap_or(chord), chord]);
            }
            cells.faces.push(plane.left(entry));
            for dart in right_of(plane, chord) {
                if cells.of(dart) == old {
                    cells.cut_off[dart] = new;
                }
            }
        }
        Ok(cells)
    }

    pub(super) fn count(&self) -> usize {
        self.plane.face_count() + self.faces.len()
    }

    /// The cell on the left of a dart that the walk does not cross.
    pub(super) fn of(&self, dart: Dart) -> usize {
        match self.cut_off[dart] {
            0 => self.plane.left(dart).index(),
            cell => cell as usize,
        }
    }

    pub(super) fn is_crossed(&self, dart: Dart) -> bool {
        self.is_crossed[dart.edge()]
    }

    /// The steps out of `cell` across edges that the walk does not cross.
    pub(super) fn exits(&self, cell: usize) -> impl Iterator<Item = Dart> {
        let later = cell.checked_sub(self.plane.face_count());
        let border = self.plane.boundary(later.map_or(Face::new(cell), |at| self.faces[at]));
        let own = border.iter().filter(move |&&d| self.of(d) == cell && !self.is_crossed(d));
        own.map(|dart| dart.twin())
    }

    /// The cells at an end of the walk. Most come twice.
    pub(super) fn at(&self, end: Vertex) -> impl Iterator<Item = usize> {
        self.plane.darts_from(end).iter().flat_map(|&dart| [self.of(dart), self.of(dart.twin())])
    }
}
