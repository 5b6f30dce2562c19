//! Positions that a DOT file gives in units other than points.

use super::{Document, Element, Value};
use crate::Format;

pub(crate) const POINTS_PER_INCH: f64 = 72.0;

/// Graphviz's size of a node that states none.
const USUAL_SIZE: [f64; 2] = [54.0, 36.0];

impl Document {
    /// Takes a DOT file's positions as `neato` does when it starts from them: in units of 1 / `inputscale` inch, or
    /// in inches if its pins make no sense in points. Returns a note if that changed them.
    ///
    /// A finished drawing, of Graphviz's or fary's, is always in points.
    pub fn convert_positions_to_points(&mut self) -> Option<String> {
        if self.format != Some(Format::Dot) || self.drawing.is_finished || self.placed_count() == 0
        {
            return None;
        }
        let stated = self.attribute(Element::Graph, "inputscale").and_then(Value::number);
        let (units_per_inch, note) = match stated.filter(|&scale| scale >= 0.0) {
            Some(0.0 | POINTS_PER_INCH) => return None,
            Some(scale) => {
                (scale, format!("positions are read as {scale} to the inch, as inputscale says"))
            }
            None if self.pins_are_crammed() => {
                let note = "the pins lie too close to be points, so positions are read as neato's inches; \
                            inputscale=72 keeps them as points";
                (1.0, note.to_owned())
            }
            None => return None,
        };
        let scaled = |node| {
            let position = self.position(node).unwrap_or([f64::NAN; 2]);
            position.map(|coordinate| coordinate * POINTS_PER_INCH / units_per_inch)
        };
        self.set_positions((0..self.node_count()).map(scaled).collect::<Vec<_>>());
        Some(note)
    }

    /// Whether the pinned nodes could not lie apart even at half their size.
    fn pins_are_crammed(&self) -> bool {
        let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        let (mut largest, mut area) = ([0.0_f64; 2], 0.0);
        for node in (0..self.node_count()).filter(|&node| self.is_pinned(node)) {
            let Some(position) = self.position(node) else { continue };
            let is_point = self.style(Element::Node(node)).shape == Some("point");
            let usual = if is_point { [3.6; 2] } else { USUAL_SIZE };
            let given = [self.width(node), self.height(node)];
            // A size of 0 means that of the label, and a point is tiny in any unit.
            let size = [0, 1].map(|axis| (given[axis].unwrap_or(usual[axis]) / 2.0).max(3.6));
            for axis in 0..2 {
                low[axis] = low[axis].min(position[axis]);
                high[axis] = high[axis].max(position[axis]);
                largest[axis] = largest[axis].max(size[axis]);
            }
            area += size[0] * size[1];
        }
        let [width, height] = [0, 1].map(|axis| high[axis] - low[axis] + largest[axis]);
        area > 0.0 && low != high && width * height < area
    }
}
