//! The box of a vertex.

/// The box of a vertex, in points. The vertex is at its centre. Zero stands for a small mark.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// The extent along x.
    pub width: f64,
    /// The extent along y.
    pub height: f64,
}

impl Size {
    /// The box of this width and height.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }
}
