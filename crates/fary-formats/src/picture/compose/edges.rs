//! Draws an edge between the outlines of its ends, with its arrowheads.

use kurbo::{Affine, Line, ParamCurve, PathSeg, Point, Rect, Shape as _, Vec2};

use super::Canvas;
use super::courses::Course;
use super::stage::Kind;
use crate::picture::color::Color;
use crate::picture::scene::{Item, Paint, Stroke};

impl Canvas<'_> {
    pub fn edge_stroke(&self, edge: usize) -> Stroke {
        self.emphasis.edge(self.figure.edges[edge].ends).unwrap_or_else(|| self.own_stroke(edge))
    }

    /// The edge's line as it is without marks.
    pub fn own_stroke(&self, edge: usize) -> Stroke {
        let look = &self.figure.edges[edge];
        let plain = if self.figure.background.is_dark() { Color::PAPER } else { Color::GREY };
        let color = look.pen.color.unwrap_or(plain).faded(self.stage.edge_opacity);
        Stroke { color, width: look.pen.weight * self.stage.line_width, dash: look.pen.dash }
    }

    pub fn is_hidden(&self, edge: usize) -> bool {
        let look = &self.figure.edges[edge];
        look.hidden && self.emphasis.edge(look.ends).is_none()
    }

    /// The length of the edge's arrowheads, where it is long enough for them.
    pub fn arrow_length(&self, edge: usize) -> f64 {
        let usual = (0.2 * self.stage.spacing).clamp(2.5, 8.0) + 2.0 * self.edge_stroke(edge).width;
        self.figure.edges[edge].arrow_size * usual
    }

    /// The cells at which the edge starts and ends, if it names ports. Crossings are those of the
    /// lines between centres, so a picture that marks any keeps to these lines.
    pub fn sockets(&self, edge: usize) -> [Option<Rect>; 2] {
        let look = &self.figure.edges[edge];
        let keeps_centres =
            look.is_loop() || self.marks.inserted.is_some() || !self.marks.crossings.is_empty();
        [0, 1].map(|side| {
            self.port(look.ends[side], look.ports[side].as_deref().filter(|_| !keeps_centres)?)
        })
    }

    /// The part of the edge that shows.
    pub fn visible(&self, edge: usize) -> PathSeg {
        let look = &self.figure.edges[edge];
        let sockets = self.sockets(edge);
        let [from, to] = [0, 1]
            .map(|side| sockets[side].unwrap_or(self.stage.bodies[look.ends[side]].frame).center());
        let whole = self.courses[edge].segment(Line::new(from, to));
        // How far along the edge each end's outline is to be looked for.
        let limit = if matches!(self.courses[edge], Course::Loop(_)) { 0.5 } else { 1.0 };
        let [start, end] = [(0, whole), (1, whole.reverse())].map(|(side, outward)| {
            let vertex = look.ends[side];
            let (shape, body) = (self.shape(vertex), self.stage.bodies[vertex]);
            // A dot covers the end of its edge, unless an arrowhead has to touch it.
            let covers = body.kind == Kind::Dot && look.arrows[side].is_none();
            match sockets[side] {
                Some(cell) => leaving(outward, limit, |point| cell.contains(point)),
                None if covers => 0.0,
                None => leaving(outward, limit, |point| shape.contains(body.frame, point)),
            }
        });
        if start + end < 1.0 { whole.subsegment(start..1.0 - end) } else { whole }
    }

    pub fn draw_edge(&self, edge: usize, items: &mut Vec<Item>) {
        if self.is_hidden(edge) {
            return;
        }
        let (mut shaft, stroke) = (self.visible(edge), self.edge_stroke(edge));
        let length = self.arrow_length(edge).min(0.9 * shaft.start().distance(shaft.eval(0.5)));
        let first = items.len();
        for arrow in self.figure.edges[edge].arrows {
            if let Some(arrow) = arrow {
                let tip = shaft.start();
                let base = leaving(shaft, 0.9, |point| point.distance(tip) < length);
                arrow.draw(tip, shaft.eval(base), stroke, items);
                shaft = shaft.subsegment(base * (1.0 - arrow.overlap())..1.0);
            }
            shaft = shaft.reverse();
        }
        let look = &self.figure.edges[edge];
        let strands = if look.strands.is_empty() || self.emphasis.edge(look.ends).is_some() {
            &[stroke.color][..]
        } else {
            &look.strands
        };
        let step = Vec2::from_angle((shaft.end() - shaft.start()).angle()).turn_90()
            * (1.5 * stroke.width);
        let lines = strands.iter().enumerate().map(|(index, &color)| {
            let shift = Affine::translate(step * (index as f64 - (strands.len() - 1) as f64 / 2.0));
            Item::shape((shift * shaft).to_path(0.0), Paint::stroked(Stroke { color, ..stroke }))
        });
        items.splice(first..first, lines);
    }
}

/// The parameter, up to `limit`, at which the segment leaves the region it starts in.
fn leaving(segment: PathSeg, limit: f64, is_inside: impl Fn(Point) -> bool) -> f64 {
    let (mut inside, mut outside) = (0.0_f64, limit);
    for _ in 0..14 {
        let middle = inside.midpoint(outside);
        if is_inside(segment.eval(middle)) { inside = middle } else { outside = middle }
    }
    outside
}
