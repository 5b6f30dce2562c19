//! A line of text at its place.

use kurbo::{Point, Rect, Shape as _};

use super::Outline;
use crate::color::Color;
use crate::font::{self, Face};

/// One line of text, free of control characters.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub content: String,
    /// The point of the baseline that `anchor` names.
    pub origin: Point,
    pub anchor: Anchor,
    pub size: f64,
    pub color: Color,
    pub face: Face,
    pub rule: Option<Rule>,
    /// Whether other text adjoins it, so that it must keep its width in a viewer's font.
    pub is_fitted: bool,
}

/// A line along a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Under,
    Through,
    Over,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    #[default]
    Middle,
    End,
}

impl Anchor {
    /// The share of the text that lies left of its origin.
    pub fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

impl Text {
    pub fn width(&self) -> f64 {
        font::width(&self.content, self.face) * self.size
    }

    /// The rule as an outline to fill, for the formats that have no word for it.
    pub fn rule_outline(&self) -> Option<Outline> {
        let below = match self.rule? {
            Rule::Under => 0.1,
            Rule::Through => -0.32,
            Rule::Over => -0.88,
        };
        let (Rect { x0, x1, .. }, top) = (self.bounds(), self.origin.y + below * self.size);
        Some(Rect::new(x0, top, x1, top + 0.07 * self.size).to_path(0.0).into())
    }

    pub(super) fn bounds(&self) -> Rect {
        let width = self.width();
        let corner = (self.origin.x - self.anchor.share() * width, self.origin.y - 0.9 * self.size);
        Rect::from_origin_size(corner, (width, 1.15 * self.size))
    }
}
