//! Where on a vertex an edge with a port may end.

use fary::Socket;
use kurbo::{Point, Rect, Vec2};

use super::VertexLook;
use super::reader::Attributes;
use crate::Port;

const SIDES: [Vec2; 4] =
    [Vec2::new(0.0, 1.0), Vec2::new(0.0, -1.0), Vec2::new(1.0, 0.0), Vec2::new(-1.0, 0.0)];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PortLook {
    cell: Option<Box<str>>,
    /// With y down.
    compass: [i8; 2],
    /// If not, the edge goes on to the middle of the cell.
    is_clipped: bool,
}

/// `normal` is the way out, or zero for a point inside.
fn socket(point: Point, normal: Vec2) -> Socket {
    Socket {
        point: fary::Point::new(point.x, point.y),
        normal: fary::Point::new(normal.x, normal.y),
    }
}

impl PortLook {
    pub(super) fn of(attributes: &Attributes, port: Port, clip: &str) -> Option<Self> {
        let is_clipped = attributes.text(clip).is_none() || attributes.is_true(clip);
        if !is_clipped && port.cell.is_none() {
            attributes.cannot_show(clip, "");
        }
        (port != Port::default()).then(|| Self {
            cell: port.cell.map(Box::from),
            compass: port.compass.map_or([0; 2], |[x, y]| [x as i8, -y as i8]),
            is_clipped,
        })
    }
}

impl VertexLook {
    /// The places of a port, if the vertex's box is `frame`. None if it names nothing.
    pub fn sockets(&self, port: &PortLook, frame: Rect) -> Vec<Socket> {
        let mut cells = Vec::new();
        if let Some((place, map)) = self.label_place(frame) {
            self.label.cells(place, &mut |cell, place| cells.push((cell, map * place)));
        }
        let named = port.cell.as_deref().and_then(|name| {
            cells.iter().find(|(cell, _)| cell.is_some_and(|cell| cell.eq_ignore_ascii_case(name)))
        });
        let compass = Vec2::new(port.compass[0].into(), port.compass[1].into());
        let Some(&(name, cell)) = named else {
            return Vec::from_iter(
                (compass != Vec2::ZERO).then(|| self.compass_point(frame, compass)),
            );
        };
        if !port.is_clipped {
            return vec![socket(cell.center(), Vec2::ZERO)];
        }
        // A lone `n` names the cell if there is one, and is then no compass point.
        let is_compass = |name| matches!(name, "n" | "ne" | "e" | "se" | "s" | "sw" | "w" | "nw");
        let compass = if name.is_some_and(is_compass) { Vec2::ZERO } else { compass };

        let is_open = |side: &Vec2| {
            // A row of a table is read as one, so an edge may leave past its other cells.
            let is_row = side.y == 0.0 && !self.label.is_record();
            !cells
                .iter()
                .any(|&(name, other)| (name.is_some() || !is_row) && hides(other, cell, *side))
        };
        let mut border = self.cell_border(frame);
        let mut sides: Vec<Vec2> = SIDES.into_iter().filter(is_open).collect();
        // On the border, an edge to a cell in the middle would point at another.
        if sides.is_empty() {
            (border, sides) = (cell, SIDES.into());
        }
        let wanted: Vec<Vec2> =
            sides.iter().copied().filter(|side| side.dot(compass) > 0.0).collect();
        if !wanted.is_empty() {
            sides = vec![wanted.into_iter().fold(Vec2::ZERO, |sum, side| sum + side)];
        }
        let on_side = |side: Vec2| {
            let (inner, outer) = (rim(cell, compass), rim(border, side));
            let x = if side.x == 0.0 { inner.x } else { outer.x };
            let y = if side.y == 0.0 { inner.y } else { outer.y };
            socket(Point::new(x, y), side.normalize())
        };
        sides.into_iter().map(on_side).collect()
    }

    fn compass_point(&self, frame: Rect, compass: Vec2) -> Socket {
        let border = self.border(frame);
        let point = self.shape.exit(border, border.center(), rim(border, compass * 1.01));
        socket(point, compass.normalize())
    }
}

/// The centre of the rectangle, the middle of a side, or a corner.
fn rim(frame: Rect, compass: Vec2) -> Point {
    frame.center() + Vec2::new(compass.x * frame.width(), compass.y * frame.height()) / 2.0
}

/// Whether the way from the middle of `cell` to one side runs through `other`.
fn hides(other: Rect, cell: Rect, side: Vec2) -> bool {
    let (ahead, aside) = (rim(other, -side) - cell.center(), other.center() - cell.center());
    let breadth = if side.x == 0.0 { other.width() } else { other.height() };
    !cell.contains(other.center())
        && ahead.dot(side) > 0.0
        && aside.cross(side).abs() <= breadth / 2.0
}
