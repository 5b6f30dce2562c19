//! A side of a box, and a door in it.

use super::axis_of;
use crate::{Point, Socket};

/// The two ends of a loop lie at least so far from the middle of their side.
pub(super) const LOOP_SPREAD: f64 = 5.0;

/// A side of a box.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Side {
    /// The axis along which an edge leaves it.
    pub(super) axis: usize,
    pub(super) is_high: bool,
}

impl Side {
    pub(super) const ALL: [Self; 4] = [
        Self { axis: 0, is_high: true },
        Self { axis: 0, is_high: false },
        Self { axis: 1, is_high: true },
        Self { axis: 1, is_high: false },
    ];

    /// The side that an edge leaves with this segment.
    pub(super) fn left_by(segment: [Point; 2]) -> Self {
        let axis = axis_of(segment);
        Self { axis, is_high: segment[1].on(axis) > segment[0].on(axis) }
    }

    /// Whether the socket opens this way. One at a corner opens two ways.
    pub(super) fn suits(self, socket: &Socket) -> bool {
        socket.normal.on(self.axis) * if self.is_high { 1.0 } else { -1.0 } > 0.5
    }
}

pub(super) struct Door {
    /// On the side of the box.
    pub(super) point: Point,
    pub(super) side: Side,
    /// It includes the way from the centre.
    pub(super) price: f64,
}
