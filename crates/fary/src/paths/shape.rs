//! The kinds of edge that go round boxes.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// How an edge that may bend is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EdgeShape {
    /// Straight where it can be, with smooth bends.
    #[default]
    Curved,
    /// Straight pieces with corners.
    Polyline,
    /// Level and upright pieces.
    Orthogonal,
}

impl EdgeShape {
    /// Every shape.
    pub const ALL: &[Self] = &[Self::Curved, Self::Polyline, Self::Orthogonal];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Curved => "curved",
            Self::Polyline => "polyline",
            Self::Orthogonal => "orthogonal",
        }
    }
}

impl fmt::Display for EdgeShape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for EdgeShape {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|shape| shape.name() == name).ok_or_else(|| {
            Error::InvalidOption(format!(
                "bent edges are curved, polyline or orthogonal, not {name:?}"
            ))
        })
    }
}
