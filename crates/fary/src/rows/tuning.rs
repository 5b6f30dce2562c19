//! The distances of a drawing in rows, in points, and the limits and prices of its ranks.
//! What the order costs is in `order/prices.rs`.

/// The limit on the nodes, and the places where an edge or a frame passes a row or a layer of labels.
pub(super) const MOST_CELLS: usize = 2_000_000;
/// A larger weight counts as this one.
pub(super) const HEAVIEST: f64 = 1000.0;
/// Each row of a frame costs as much as lengthening so many edges.
pub(super) const FRAME_HEIGHT_PRICE: f64 = 2.0;
/// Two frames that an edge joins are drawn one after the other, at this price for each shared row.
pub(super) const STACKING_PRICE: f64 = 2.0;

/// From a frame to what it holds, unless the caller says otherwise, and to what lies beside it.
pub(super) const FRAME_MARGIN: f64 = 8.0;
pub(super) const FRAME_GAP: f64 = 12.0;
/// From an edge to a box that it passes, and to the next edge.
pub(super) const CLEARANCE: f64 = 11.0;
pub(super) const EDGE_GAP: f64 = 8.0;
/// A rounded corner strays so far from the taut line. It is less than both of the above.
pub(super) const ROUNDING: f64 = 5.0;
/// From a label to its edge.
pub(super) const LABEL_GAP: f64 = 2.5;
/// An edge may slant by so much where it passes its label.
pub(super) const LABEL_PLAY: f64 = 8.0;
/// Between layers that belong to one row.
pub(super) const LAYER_GAP: f64 = 4.0;
/// From a row to the first arch over it, and on to the next.
pub(super) const ARCH_HEIGHT: f64 = 12.0;
/// Between parts that nothing ties together.
pub(super) const PART_GAP: f64 = 24.0;
/// The width over the height of the screen that a drawing should fill.
pub(super) const SCREEN_SHAPE: f64 = 1.6;
