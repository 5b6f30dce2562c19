//! How a shape is filled and stroked.

use crate::color::Color;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paint {
    pub fill: Option<Color>,
    pub stroke: Option<Stroke>,
}

impl Paint {
    pub fn filled(fill: Color) -> Self {
        Self { fill: Some(fill), stroke: None }
    }

    pub fn stroked(stroke: Stroke) -> Self {
        Self { fill: None, stroke: Some(stroke) }
    }

    pub fn both(fill: Color, stroke: Stroke) -> Self {
        Self { fill: Some(fill), stroke: Some(stroke) }
    }
}

/// A pen with round caps and joins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub color: Color,
    pub width: f64,
    pub dash: Dash,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

impl Stroke {
    pub fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dash: Dash::Solid }
    }

    /// The lengths of a dash and of a gap.
    pub fn pattern(self) -> Option<[f64; 2]> {
        let unit = self.width.max(0.8);
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed => Some([2.5 + 1.5 * unit, 1.5 + 2.0 * unit]),
            Dash::Dotted => Some([0.4 * unit, 1.0 + 1.8 * unit]),
        }
    }
}
