//! Draws a vertex, with its label if that fits inside.

use kurbo::{Rect, TranslateScale};

use super::Canvas;
use super::emphasis::{INSERTED, LEFT, RIGHT, Role};
use super::stage::{Body, Kind};
use crate::picture::color::Color;
use crate::picture::look::{Inks, PERIPHERY_GAP, Shape, VertexLook};
use crate::picture::scene::{self, Item, Paint, Stroke};

impl Canvas<'_> {
    pub fn shape(&self, vertex: usize) -> Shape {
        match (self.figure.vertices[vertex].shape, self.stage.bodies[vertex].kind) {
            (Some(shape), _) => shape,
            (None, Kind::Box) => self.figure.default_shape,
            (None, _) => Shape::Ellipse,
        }
    }

    /// By how much the label shrinks to fit inside the vertex, or `None` if it must stand beside it.
    pub fn label_scale(&self, vertex: usize) -> Option<f64> {
        let (look, Body { frame, kind }) =
            (&self.figure.vertices[vertex], self.stage.bodies[vertex]);
        let size = look.label.size();
        match kind {
            Kind::Dot => None,
            Kind::Disc => Some(
                frame.width() / (size.width + 0.55 * size.height).max(1.9 * size.height / 1.15),
            ),
            Kind::Box => {
                let need = self.shape(vertex).around(size, frame.height());
                let scale = (frame.width() / need.width).min(frame.height() / need.height);
                (scale > 0.6).then_some(if scale < 0.999 { 0.95 * scale } else { 1.0 })
            }
        }
    }

    /// Where the label's cell with this port lies, if the label is drawn as cells.
    pub fn port(&self, vertex: usize, name: &str) -> Option<Rect> {
        let look = &self.figure.vertices[vertex];
        let (place, map) =
            label_place(look, self.stage.bodies[vertex].frame, self.label_scale(vertex)?);
        Some(map * look.label.port(name, place)?)
    }

    pub fn draw_vertex(&self, vertex: usize, items: &mut Vec<Item>) {
        let (look, Body { mut frame, kind }) =
            (&self.figure.vertices[vertex], self.stage.bodies[vertex]);
        let role = self.emphasis.vertex(vertex);
        if look.hidden && role.is_none() {
            return;
        }
        let (shape, paint) = (self.shape(vertex), self.vertex_paint(vertex));
        if kind == Kind::Box {
            for _ in 1..look.peripheries {
                items.push(Item::shape(shape.outline(frame), Paint { fill: None, ..paint }));
                frame = frame.inset(-PERIPHERY_GAP.min(frame.size().min_side() / 4.0));
            }
        }
        let title = self.has_titles().then(|| look.name.clone());
        items.push(Item::Shape(scene::Shape { outline: shape.outline(frame), paint, title }));
        if role == Some(Role::BothSides) {
            draw_right_half(shape, frame, paint, items);
        }
        if let Some(scale) = self.label_scale(vertex) {
            let behind =
                paint.fill.filter(|fill| fill.alpha > 127).unwrap_or(self.figure.background);
            let lines = paint.stroke.map_or(self.line_color(), |stroke| stroke.color);
            draw_label(look, frame, scale, Inks { text: behind.contrasting(), lines }, items);
        }
    }

    /// Titles would double the size of a large picture, whose dots are too small to point at.
    fn has_titles(&self) -> bool {
        self.figure.vertices.len() <= 10_000
    }

    fn vertex_paint(&self, vertex: usize) -> Paint {
        let (look, Body { frame, kind }) =
            (&self.figure.vertices[vertex], self.stage.bodies[vertex]);
        // A vertex all in the page's colour counted on a cluster behind it, and would vanish.
        let vanishes = |&color: &Color| color == self.figure.background && look.fill == Some(color);
        let color = look.pen.color.filter(|color| !vanishes(color)).unwrap_or(self.line_color());
        let width = look.pen.weight * (frame.size().min_side() / 8.0).min(1.0);
        let stroke = Stroke { color, width, dash: look.pen.dash };
        let blank = if self.figure.background.rgb == Color::WHITE.rgb {
            Color::PAPER
        } else {
            self.figure.background
        };
        match (self.emphasis.vertex(vertex), kind) {
            (Some(Role::End), _) => Paint::both(INSERTED, Stroke::solid(self.line_color(), width)),
            (Some(Role::Left | Role::BothSides), _) => Paint::both(LEFT, stroke),
            (Some(Role::Right), _) => Paint::both(RIGHT, stroke),
            (_, Kind::Dot) => match look.fill.filter(|_| frame.width() > 3.0) {
                Some(fill) => Paint::both(fill, Stroke::solid(color, 0.6 * width)),
                None => Paint::filled(look.fill.unwrap_or(color)),
            },
            _ if look.peripheries == 0 => Paint { fill: look.fill, stroke: None },
            _ => Paint::both(look.fill.unwrap_or(blank), stroke),
        }
    }
}

/// Paints the right half of a shape in the right side's colour.
pub(super) fn draw_right_half(shape: Shape, frame: Rect, paint: Paint, items: &mut Vec<Item>) {
    let mut corners = Vec::new();
    kurbo::flatten(shape.path(frame), 0.02, |element| corners.extend(element.end_point()));
    let middle = frame.center().x;
    let mut half = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        half.extend((from.x >= middle).then_some(from));
        half.extend(
            ((from.x >= middle) != (to.x >= middle))
                .then(|| from.lerp(to, (middle - from.x) / (to.x - from.x))),
        );
    }
    if !half.is_empty() {
        items.push(Item::shape(scene::Outline::polygon(half), Paint::filled(RIGHT)));
    }
    items.push(Item::shape(shape.outline(frame), Paint { fill: None, ..paint }));
}

/// The label's frame at its own size, and the map from there into the vertex.
fn label_place(look: &VertexLook, frame: Rect, scale: f64) -> (Rect, TranslateScale) {
    let size = if look.label.is_record() { frame.size() / scale } else { look.label.size() };
    (Rect::from_center_size((0.0, 0.0), size), TranslateScale::new(frame.center().to_vec2(), scale))
}

fn draw_label(look: &VertexLook, frame: Rect, scale: f64, inks: Inks, items: &mut Vec<Item>) {
    let (first, (place, map)) = (items.len(), label_place(look, frame, scale));
    look.label.draw(place, inks, items);
    items[first..].iter_mut().for_each(|item| item.transform(map));
}
