//! A drawing with curved edges, as a plane map that edges can leave and enter.

use crate::graph::{Dart, Graph, Vertex, typed_index};

typed_index! {
    /// A directed stretch of an edge between two nodes, which are vertices or crossings.
    Piece
}

impl Piece {
    #[inline]
    pub(super) fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Default)]
struct Link {
    /// The next and the previous piece round the node that this one leaves.
    after: Piece,
    before: Piece,
    /// The dart that this piece is a part of, or `None` in a free slot.
    part_of: Option<Dart>,
}

/// Some edges of a graph, drawn as curves. No edge crosses itself.
///
/// A *corner* is the angle just before a piece at its node. It lies in the piece's face.
#[derive(Clone)]
pub(super) struct Map<'a> {
    pub(super) graph: &'a Graph,
    links: Vec<Link>,
    /// The piece with which each drawn dart begins.
    first: Vec<Option<Piece>>,
    /// Whatever number the caller last gave to the face of each piece. Where a face is cut in two,
    /// both parts keep its number.
    pub(super) face: Vec<u32>,
    free: Vec<Piece>,
    pub(super) crossings: usize,
}

impl<'a> Map<'a> {
    /// The map of a planar subgraph, given by the darts round each vertex.
    pub(super) fn new(graph: &'a Graph, rotations: impl Iterator<Item = Vec<Dart>>) -> Self {
        let first = vec![None; 2 * graph.edge_count()];
        let mut map = Self {
            graph,
            links: Vec::new(),
            first,
            face: Vec::new(),
            free: Vec::new(),
            crossings: 0,
        };
        for rotation in rotations {
            let mut corner = None;
            for dart in rotation {
                let piece = map.first[dart.twin()].map_or_else(|| map.add(dart), Piece::twin);
                map.first[dart] = Some(piece);
                map.attach(piece, corner);
                corner.get_or_insert(piece);
            }
        }
        map
    }

    /// One more than the highest piece.
    pub(super) fn slots(&self) -> usize {
        self.links.len()
    }

    /// All pieces, each just before or after its twin.
    pub(super) fn pieces(&self) -> impl Iterator<Item = Piece> + '_ {
        (0..self.slots()).map(Piece::new).filter(|&piece| self.part_of(piece).is_some())
    }

    #[inline]
    pub(super) fn part_of(&self, piece: Piece) -> Option<Dart> {
        self.links[piece].part_of
    }

    pub(super) fn is_drawn(&self, dart: Dart) -> bool {
        self.first[dart].is_some()
    }

    /// The vertex that `piece` leaves, unless it leaves a crossing.
    #[inline]
    pub(super) fn tail(&self, piece: Piece) -> Option<Vertex> {
        let dart = self.part_of(piece)?;
        (self.first[dart] == Some(piece)).then(|| self.graph.tail(dart))
    }

    /// The piece that follows `piece` on its face.
    #[inline]
    pub(super) fn next(&self, piece: Piece) -> Piece {
        self.links[piece.twin()].after
    }

    #[inline]
    pub(super) fn corners(&self, vertex: Vertex) -> impl Iterator<Item = Piece> + Clone + '_ {
        self.graph.darts_from(vertex).iter().filter_map(|&dart| self.first[dart])
    }

    /// The crossings along `dart`, each named by the lowest piece that leaves it.
    pub(super) fn crossings_along(&self, dart: Dart) -> impl Iterator<Item = Piece> + '_ {
        let pieces = std::iter::successors(self.first[dart], |&piece| self.onward(piece));
        pieces.skip(1).map(|piece| self.name_of_crossing(piece))
    }

    /// The lowest of the pieces that leave the same crossing as `piece`.
    pub(super) fn name_of_crossing(&self, piece: Piece) -> Piece {
        let Link { after, before, .. } = self.links[piece];
        piece.min(after).min(before).min(self.links[after].after)
    }

    /// The piece that goes straight on where `piece` ends in a crossing.
    #[inline]
    fn onward(&self, piece: Piece) -> Option<Piece> {
        self.tail(piece.twin()).is_none().then(|| self.links[self.next(piece)].after)
    }

    /// Takes the edge of `dart` out, and joins up the edges that it crossed.
    pub(super) fn erase(&mut self, dart: Dart) {
        let mut next = self.first[dart];
        let mut crossed = None;
        while let Some(piece) = next {
            self.detach(piece);
            if let Some(behind) = crossed {
                self.join(behind);
            }
            (next, crossed) = (self.onward(piece), Some(self.next(piece)));
            self.detach(piece.twin());
            self.release(piece);
        }
        (self.first[dart], self.first[dart.twin()]) = (None, None);
    }

    /// Draws `dart` from the corner `start` across `crossed` to the corner `end`. Each crossed
    /// piece lies in the face that is left through it. A tail without edges has no corner.
    pub(super) fn draw(&mut self, dart: Dart, start: Option<Piece>, crossed: &[Piece], end: Piece) {
        let mut corner = start;
        for &wall in crossed {
            let near_side = self.split(wall);
            self.connect(dart, corner, near_side);
            corner = Some(wall.twin());
        }
        self.first[dart.twin()] = Some(self.connect(dart, corner, end).twin());
    }

    fn connect(&mut self, dart: Dart, from: Option<Piece>, to: Piece) -> Piece {
        let piece = self.add(dart);
        self.attach(piece, from);
        self.attach(piece.twin(), Some(to));
        (self.face[piece], self.face[piece.twin()]) = (self.face[to], self.face[to]);
        self.first[dart].get_or_insert(piece);
        piece
    }

    /// Puts a node x on `piece`, and returns the new piece:
    /// `a --piece--> b` becomes `a --piece--> x --new--> b`.
    fn split(&mut self, piece: Piece) -> Piece {
        let new = self.add(self.part_of(piece).unwrap_or_default());
        self.replace(piece.twin(), new.twin());
        self.attach(new, None);
        self.attach(piece.twin(), Some(new));
        (self.face[new], self.face[new.twin()]) = (self.face[piece], self.face[piece.twin()]);
        self.crossings += 1;
        new
    }

    /// Removes the node x that `piece` and one other leave:
    /// `a <--piece-- x --other--> b` becomes `a <--piece-- b`.
    fn join(&mut self, piece: Piece) {
        let other = self.links[piece].after;
        self.replace(other.twin(), piece);
        self.release(other);
        self.crossings -= 1;
    }

    /// Lets `new` take the place of `old`, a part of the same dart, at its node.
    fn replace(&mut self, old: Piece, new: Piece) {
        self.attach(new, Some(old));
        self.detach(old);
        if let Some(dart) = self.part_of(old).filter(|&dart| self.first[dart] == Some(old)) {
            self.first[dart] = Some(new);
        }
    }

    fn attach(&mut self, piece: Piece, corner: Option<Piece>) {
        let (before, after) = corner.map_or((piece, piece), |at| (self.links[at].before, at));
        (self.links[piece].before, self.links[piece].after) = (before, after);
        self.links[before].after = piece;
        self.links[after].before = piece;
    }

    fn detach(&mut self, piece: Piece) {
        let Link { before, after, .. } = self.links[piece];
        self.links[before].after = after;
        self.links[after].before = before;
    }

    fn add(&mut self, dart: Dart) -> Piece {
        let piece = self.free.pop().unwrap_or_else(|| {
            self.links.extend([Link::default(); 2]);
            self.face.extend([0; 2]);
            Piece::new(self.links.len() - 2)
        });
        self.links[piece].part_of = Some(dart);
        self.links[piece.twin()].part_of = Some(dart.twin());
        piece
    }

    fn release(&mut self, piece: Piece) {
        self.links[piece].part_of = None;
        self.links[piece.twin()].part_of = None;
        self.free.push(piece);
    }
}
