//! The labels at the tails and heads of edges, in the places that a still picture gives them.

use std::collections::HashMap;

use kurbo::Point;
use serde_json::Value;

use super::diagram;
use crate::Part;
use crate::compose::Canvas;
use crate::look::{EdgeLook, Spot};

/// How far along its edge a label stands for which a still picture has no room.
const FROM_TIP: f64 = 14.0;

pub(super) struct EndLabels<'a> {
    canvas: &'a Canvas<'a>,
    /// The middle of each label, by its edge and its side.
    centres: HashMap<(usize, usize), Point>,
}

impl<'a> EndLabels<'a> {
    pub fn of(canvas: &'a Canvas<'a>) -> Self {
        let has_one = |look: &EdgeLook| Spot::ENDS.iter().any(|&end| look.label(end).is_some());
        let mut centres = HashMap::new();
        if canvas.figure.edges.iter().any(has_one) {
            for ((part, spot), centre) in canvas.scene_with_labels(&mut Vec::new()).1 {
                let side = Spot::ENDS.iter().position(|&end| Some(end) == spot);
                if let (Part::Edge(edge), Some(side)) = (part, side) {
                    centres.insert((edge, side), centre);
                }
            }
        }
        Self { canvas, centres }
    }

    /// Each is seen from its tip of the edge. `angle` is that of the line between the two tips.
    pub fn describe(&self, edge: usize) -> Option<Value> {
        let mut labels = Vec::new();
        for (side, spot) in Spot::ENDS.into_iter().enumerate() {
            let Some(label) = self.canvas.figure.edges[edge].label(spot) else { continue };
            let points = self.canvas.points(edge);
            let tips = [*points.first()?, *points.last()?];
            let (tip, way) = (tips[side], tips[1 - side] - tips[side]);
            let on_edge = tip + way * (FROM_TIP / way.hypot().max(FROM_TIP));
            let centre = self.centres.get(&(edge, side)).copied().unwrap_or(on_edge);
            let mut described = diagram::placed(self.canvas, edge, label, centre, tip);
            described["side"] = side.into();
            described["angle"] = (tips[1] - tips[0]).angle().into();
            labels.push(described);
        }
        (!labels.is_empty()).then(|| labels.into())
    }
}
