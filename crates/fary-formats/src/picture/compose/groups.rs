//! Shows which vertices belong to a cluster. A layout does not keep clusters together, so a frame
//! round one would take in strangers. Its vertices and the edges among them get a halo instead.

use kurbo::Shape as _;

use super::Canvas;
use crate::picture::color::Color;
use crate::picture::look::GroupLook;
use crate::picture::scene::{Item, Paint, Stroke};

impl Canvas<'_> {
    /// The groups and their colours. A picture with a new edge needs its colours for that.
    pub fn tinted_groups(&self) -> impl Iterator<Item = (&GroupLook, Color)> {
        let tints = Color::CATEGORIES
            .into_iter()
            .cycle()
            .map(|color| color.faded(0.3).over(self.figure.background));
        self.figure.groups.iter().zip(tints).filter(|_| self.marks.inserted.is_none())
    }

    pub fn draw_groups(&self) -> Vec<Item> {
        let width = (0.2 * self.stage.spacing).clamp(1.0, 12.0);
        let mut memberships = vec![None; self.figure.vertices.len()];
        let mut items = Vec::new();
        for (number, (group, tint)) in self.tinted_groups().enumerate() {
            for &vertex in
                group.members.iter().filter(|&&vertex| !self.figure.vertices[vertex].hidden)
            {
                memberships[vertex] = Some((number, tint));
                let outline = self.shape(vertex).outline(self.stage.bodies[vertex].frame);
                items.push(Item::shape(outline, Paint::both(tint, Stroke::solid(tint, width))));
            }
        }
        for edge in (0..self.figure.edges.len()).filter(|&edge| !self.is_hidden(edge)) {
            let [source, target] = self.figure.edges[edge].ends.map(|end| memberships[end]);
            if let Some((_, tint)) = source.filter(|_| source == target) {
                items.push(Item::shape(
                    self.visible(edge).to_path(0.0),
                    Paint::stroked(Stroke::solid(tint, width)),
                ));
            }
        }
        items
    }
}
