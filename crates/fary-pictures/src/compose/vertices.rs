//! Draws a vertex, with its label if that fits inside.

use kurbo::{Rect, TranslateScale};

use super::Canvas;
use super::captions::patch;
use super::emphasis::{INSERTED, LEFT, RIGHT, Role};
use super::stage::{Body, Kind};
use crate::color::Color;
use crate::look::{IMAGE_MARGIN, Inks, PERIPHERY_GAP, Shape};
use crate::scene::{self, Item, Paint, Stroke};

impl Canvas<'_> {
    pub fn shape(&self, vertex: usize) -> Shape {
        self.stage.shape(self.figure, vertex)
    }

    /// The label's frame at its own size, and the map from there into the vertex.
    /// `None` if it must stand beside that.
    pub fn label_place(&self, vertex: usize) -> Option<(Rect, TranslateScale)> {
        let (look, Body { frame, kind }) =
            (&self.figure.vertices[vertex], self.stage.bodies[vertex]);
        let size = look.label.size();
        let scale = match kind {
            Kind::Box => return look.label_place(frame),
            Kind::Dot => {
                (look.radius.is_some() && size.to_vec2().length() < frame.width()).then_some(1.0)?
            }
            Kind::Disc => {
                (frame.width() / (size.width + 0.35 * size.height).max(1.35 * size.height)).min(0.9)
            }
        };
        Some((
            Rect::from_center_size((0.0, 0.0), size),
            TranslateScale::new(frame.center().to_vec2(), scale),
        ))
    }

    pub fn draw_vertex(&self, vertex: usize, items: &mut Vec<Item>) {
        let (look, Body { mut frame, kind }) =
            (&self.figure.vertices[vertex], self.stage.bodies[vertex]);
        let role = self.emphasis.vertex(vertex);
        if look.hidden && role.is_none() {
            return;
        }
        let (shape, paint) = (self.shape(vertex), self.vertex_paint(vertex));
        let outline = |frame| {
            if kind == Kind::Box { shape.trimmed(frame, look.trim) } else { shape.outline(frame) }
        };
        if kind == Kind::Box {
            for _ in 1..look.peripheries {
                items.push(Item::shape(outline(frame), Paint { fill: None, ..paint }));
                frame = frame.inset(-PERIPHERY_GAP.min(frame.size().min_side() / 4.0));
            }
        }
        items.push(Item::shape(outline(frame), paint));
        let details = (kind == Kind::Box).then(|| shape.details(frame, look.trim));
        if let Some((lines, stroke)) = details.filter(|lines| !lines.is_empty()).zip(paint.stroke) {
            items.push(Item::shape(lines, Paint::stroked(stroke)));
        }
        if role == Some(Role::BothSides) {
            draw_right_half(shape, frame, paint, items);
        }
        if let Some(image) = look.image.as_ref().filter(|_| kind == Kind::Box) {
            items.push(image.draw(frame.inset(-IMAGE_MARGIN)));
        }
        if let Some((place, map)) = self.label_place(vertex) {
            let behind =
                paint.fill.filter(|fill| !fill.is_clear()).unwrap_or(self.backdrops.of(vertex));
            let lines = paint.stroke.map(|stroke| stroke.color).or(look.pen.color);
            let inks =
                Inks { text: behind.contrasting(), lines: lines.unwrap_or(self.line_color()) };
            let first = items.len();
            // Without a fill, an edge that passes would strike through the text. Fitted paths go round.
            if paint.fill.is_none()
                && look.image.is_none()
                && !self.stage.is_fitted
                && !look.label.is_blank()
            {
                items.extend(patch(place, behind));
            }
            look.label.draw(place, inks, items);
            items[first..].iter_mut().for_each(|item| item.transform(map));
        }
    }

    fn vertex_paint(&self, vertex: usize) -> Paint {
        let (look, Body { frame, kind }) =
            (&self.figure.vertices[vertex], self.stage.bodies[vertex]);
        // A vertex all in the colour behind it counted on a frame, and would vanish.
        let vanishes =
            |&color: &Color| color == self.backdrops.of(vertex) && look.fill == Some(color);
        let color = look.pen.color.filter(|color| !vanishes(color)).unwrap_or(self.line_color());
        let usual = if kind == Kind::Box { (self.stage.line_width / 1.1).max(1.0) } else { 1.0 };
        let width = look.pen.weight * (frame.size().min_side() / 8.0).min(usual);
        let stroke = Stroke { color, width, dash: look.pen.dash };
        let backdrop = self.backdrops.of(vertex);
        let blank = if backdrop.rgb == Color::WHITE.rgb { Color::PAPER } else { backdrop };
        match (self.emphasis.vertex(vertex), kind) {
            (Some(Role::End), _) => Paint::both(INSERTED, Stroke::solid(self.line_color(), width)),
            (Some(Role::Left | Role::BothSides), _) => Paint::both(LEFT, stroke),
            (Some(Role::Right), _) => Paint::both(RIGHT, stroke),
            (_, Kind::Dot) if look.radius.is_some() && frame.width() > 8.0 => {
                Paint::both(look.fill.unwrap_or(Color::SKY.faded(0.45).over(blank)), stroke)
            }
            (_, Kind::Dot) => match look.fill.filter(|_| frame.width() > 3.0) {
                Some(fill) => Paint::both(fill, Stroke::solid(color, 0.6 * width)),
                None => Paint::filled(look.fill.unwrap_or(color)),
            },
            // Nobody knows what will lie behind a transparent page, so the text's colour must suit that.
            _ if backdrop.is_clear() && look.peripheries > 0 => {
                Paint { fill: look.fill, stroke: Some(stroke) }
            }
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
