//! What the search for an order minimises. A *flaw* is a crossing or a broken wish. A *blemish*
//! is length, or one of the tiny prices that break ties.

/// The thickness of an edge, and of one that does not show.
pub(super) const VISIBLE: i64 = 4;
pub(super) const HIDDEN: i64 = 1;
/// More parallel edges than make up this thickness count no more.
pub(super) const THICKEST: i64 = 64 * VISIBLE;
/// The thickness of each side of a frame. Every way must pass the frames round its own ends, so
/// only a way through another frame, or out and in again, pays more than the rest.
pub(super) const WALL: i64 = 24;
/// What a title adds to the wall along which it runs.
pub(super) const TITLE: i64 = 3;

/// Times the thicknesses of two things, the price of their crossing.
pub(super) const CROSSING: i64 = 64;
/// The price of a crossing of two edges, in which the prices below are given.
pub(super) const ONE: i64 = CROSSING * VISIBLE * VISIBLE;
/// For two edges that leave a vertex in another order than was demanded.
pub(super) const DISORDER: i64 = 20 * ONE;
/// For an edge within a row that runs to the left.
pub(super) const FLAT_BACKWARDS: i64 = 3 * ONE / 4;
/// For each thing between the ends of an edge within a row.
pub(super) const FLAT_DETOUR: i64 = ONE / 4;
/// For each row that an edge of weight 1 spans.
pub(super) const LENGTH: i64 = 140;
/// For each row that a vertex lies below the first, so that like vertices are level.
pub(super) const LATE_ROW: i64 = 12;
/// For each frame round an edge in a row, so that it leaves a frame early and pushes nothing aside there.
pub(super) const INSIDE_FRAME: i64 = 6;
/// For two edges that leave a vertex in another order than they were written.
pub(super) const UNWRITTEN_ORDER: i64 = 2;

/// With a previous drawing: for a slot without room, and for each point that is lacking, up to the third.
pub(super) const CROWDING: i64 = ONE / 10;
pub(super) const PUSH: f64 = 2.0;
pub(super) const LONGEST_PUSH: f64 = 150.0;
/// For each point by which a slot lies aside.
pub(super) const DETOUR: f64 = 0.4;
/// For a slot that is not where an old node stood.
pub(super) const LEAVING: i64 = ONE / 3;
/// What a move of old things must gain. If it changes the place of any, it must gain the rest too: once,
/// for each such node, for each point of their breadth, and for each step from the edit.
pub(super) const MENDING: i64 = ONE / 3;
pub(super) const REORDERING: i64 = 3 * ONE / 5;
pub(super) const MOVED: i64 = ONE / 10;
pub(super) const MOVED_BREADTH: f64 = 1.0;
pub(super) const REMOTE: i64 = ONE / 8;

/// More than any order costs.
pub(super) const FORBIDDEN: i64 = 1 << 40;
