//! What stands in a row.

#[derive(Clone, Copy)]
pub(super) enum Item {
    Node(usize),
    /// A strand passes the row here.
    Bend(usize),
    /// The left or right side of a frame.
    Wall(usize, usize),
}
