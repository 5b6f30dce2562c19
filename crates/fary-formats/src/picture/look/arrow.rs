//! Arrowheads.

use kurbo::Point;

use crate::picture::scene::{Item, Outline, Paint, Stroke};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::picture) struct Arrow {
    /// Back from the tip and aside, in arrow lengths. None for a round head.
    corners: Option<&'static [(f64, f64)]>,
    hollow: bool,
}

const TRIANGLE: &[(f64, f64)] = &[(0.0, 0.0), (1.0, 0.33), (1.0, -0.33)];
const VEE: &[(f64, f64)] = &[(0.0, 0.0), (1.0, 0.42), (0.6, 0.0), (1.0, -0.42)];
const INVERTED: &[(f64, f64)] = &[(1.0, 0.0), (0.0, 0.33), (0.0, -0.33)];
const CROW: &[(f64, f64)] =
    &[(1.0, 0.0), (0.0, 0.45), (0.5, 0.06), (0.0, 0.0), (0.5, -0.06), (0.0, -0.45)];
const DIAMOND: &[(f64, f64)] = &[(0.0, 0.0), (0.5, 0.33), (1.0, 0.0), (0.5, -0.33)];
const SQUARE: &[(f64, f64)] = &[(0.0, 0.45), (1.0, 0.45), (1.0, -0.45), (0.0, -0.45)];
const TEE: &[(f64, f64)] = &[(0.15, 0.5), (0.35, 0.5), (0.35, -0.5), (0.15, -0.5)];

impl Arrow {
    pub const NORMAL: Self = Self { corners: Some(TRIANGLE), hollow: false };

    /// The arrowhead of this Graphviz name. Of a stack of heads, the first is drawn.
    pub fn named(name: &str) -> Option<Self> {
        let (hollow, name) = match name {
            "none" => return None,
            "open" | "halfopen" => (false, "vee"),
            "empty" => (true, "normal"),
            "invempty" => (true, "inv"),
            "ediamond" => (true, "diamond"),
            _ => name.strip_prefix('o').map_or((false, name), |rest| (true, rest)),
        };
        let name = name.trim_start_matches(['l', 'r']);
        let shapes = [
            ("vee", VEE),
            ("inv", INVERTED),
            ("crow", CROW),
            ("diamond", DIAMOND),
            ("box", SQUARE),
            ("tee", TEE),
        ];
        let corners = shapes
            .iter()
            .find(|(shape, _)| name.starts_with(shape))
            .map_or(TRIANGLE, |shape| shape.1);
        Some(Self { corners: (!name.starts_with("dot")).then_some(corners), hollow })
    }

    /// The share of the head's length that the edge's line runs into it.
    pub fn overlap(self) -> f64 {
        match self.corners {
            Some(TEE) => 1.0,
            _ if self.hollow => 0.0,
            _ => 0.45,
        }
    }

    pub fn draw(self, tip: Point, base: Point, stroke: Stroke, items: &mut Vec<Item>) {
        let back = base - tip;
        let outline = match self.corners {
            Some(corners) => {
                Outline::polygon(corners.iter().map(|&(x, y)| tip + back * x + back.turn_90() * y))
                    .into()
            }
            None => Outline::circle(tip.midpoint(base), back.length() / 2.0),
        };
        let pen = Stroke::solid(stroke.color, stroke.width);
        items.push(Item::shape(
            outline,
            if self.hollow { Paint::stroked(pen) } else { Paint::filled(stroke.color) },
        ));
    }
}
