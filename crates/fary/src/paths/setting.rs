//! What paths are made from.

use super::Body;
use crate::geometry::Vector;
use crate::{Error, Path, Point, Rect};

/// Placed vertices, and the edges that need paths between them. Lengths are in points.
///
/// ```
/// use fary::{Body, Outline, Point, Rect, Setting, Size, Wire};
///
/// let body = |x| {
///     let rect = Rect { centre: Point::new(x, 0.0), size: Size::new(40.0, 20.0) };
///     Body::new(rect, Outline::Ellipse)
/// };
/// let wires = [[0, 1], [1, 0], [1, 1]].map(Wire::new);
/// let paths = Setting::new(vec![body(0.0), body(100.0)], wires.into()).straight_paths()?;
/// assert!(paths.all().iter().all(|path| path.curve().is_some()));
/// assert_eq!(paths.crossings(), 0);
/// # Ok::<(), fary::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Setting {
    /// The vertices.
    pub bodies: Vec<Body>,
    /// The edges, with loops and parallel ones.
    pub wires: Vec<Wire>,
    /// The frames of the clusters, from which loops keep away.
    pub frames: Vec<Rect>,
    /// The usual distance between neighbouring vertices. Loops are smaller if it is below 50.
    pub spacing: f64,
}

/// An edge that needs a path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wire {
    /// Its source and target.
    pub ends: [usize; 2],
    /// Whether it has an arrowhead at each of them, which needs some room.
    pub arrows: [bool; 2],
    /// A hidden edge gets an empty path, and no other edge makes way for it.
    pub is_hidden: bool,
    /// Whether the first of the edges between its ends must stay straight.
    pub keeps_chord: bool,
    /// What most edges lack.
    pub attachments: Option<Box<Attachments>>,
}

/// What ties a path to more than the centres of its ends.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Attachments {
    /// For source and target, the points of its port to choose from.
    pub sockets: [Vec<Socket>; 2],
    /// For source and target, a frame at which the path ends, if that holds this end alone.
    pub frames: [Option<Rect>; 2],
    /// The box of its label, towards which a loop or a parallel edge bends.
    pub label: Option<Rect>,
    /// A course that it has already. Only what lies inside its ends is cut off.
    pub course: Option<Path>,
}

/// A point at which an edge may end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Socket {
    /// Where it is.
    pub point: Point,
    /// The way out, of length 1. Zero for a point inside, which every direction suits.
    pub normal: Point,
}

impl Socket {
    pub(super) fn way_out(self) -> Vector {
        Point::default().to(self.normal)
    }
}

impl Wire {
    /// A plain edge from the first vertex to the second.
    pub fn new(ends: [usize; 2]) -> Self {
        Self { ends, arrows: [false; 2], is_hidden: false, keeps_chord: false, attachments: None }
    }

    pub(super) fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    pub(super) fn sockets(&self, side: usize) -> &[Socket] {
        self.attachments.as_ref().map_or(&[], |own| &own.sockets[side])
    }

    pub(super) fn label(&self) -> Option<Rect> {
        self.attachments.as_ref()?.label
    }

    pub(super) fn course(&self) -> Option<&Path> {
        self.attachments.as_ref()?.course.as_ref()
    }
}

impl Setting {
    /// Of the edges between the same two points, so many get a path. More cannot be told apart.
    pub const MOST_PARALLEL: usize = 100;

    /// These vertices and edges, without frames.
    pub fn new(bodies: Vec<Body>, wires: Vec<Wire>) -> Self {
        Self { bodies, wires, frames: Vec::new(), spacing: 50.0 }
    }

    pub(super) fn centre(&self, vertex: usize) -> Point {
        self.bodies[vertex].rect.centre
    }

    pub(super) fn chord(&self, wire: &Wire) -> [Point; 2] {
        wire.ends.map(|end| self.centre(end))
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        let mut ends = self.wires.iter().flat_map(|wire| wire.ends);
        if let Some(vertex) = ends.find(|&vertex| vertex >= self.bodies.len()) {
            return Err(Error::UnknownVertex(vertex));
        }
        let is_usable =
            |rect: Rect| rect.bounds().low.is_finite() && rect.bounds().high.is_finite();
        match self.bodies.iter().position(|body| !is_usable(body.rect) || !is_usable(body.border)) {
            Some(vertex) => Err(Error::NotFinite(vertex)),
            None => Ok(()),
        }
    }
}
