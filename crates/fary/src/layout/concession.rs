//! What a layout promises, and could not keep.

use std::fmt;

/// A promise of [`layout`](super::layout) that had to give way. It displays as a sentence for the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Concession {
    /// A planar block may be crossed, or a nearly planar one more often than it must be.
    BlocksCrossed,
    /// The given positions forced crossings that the drawing would not have had, or another embedding.
    CrossingsAdded,
    /// Some positions of a start were not kept.
    StartMoved,
    /// Boxes may overlap, and labels have no boxes.
    NoRoomForBoxes,
}

impl fmt::Display for Concession {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::BlocksCrossed => {
                "some parts that could be uncrossed may be crossed, for lack of time or room"
            }
            Self::CrossingsAdded => {
                "the given positions left too little room to keep the embedding and crossings"
            }
            Self::StartMoved => "some given positions could not be kept",
            Self::NoRoomForBoxes => {
                "the drawing is nested too deeply to have room for boxes and labels"
            }
        })
    }
}
