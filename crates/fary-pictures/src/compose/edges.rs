//! Draws an edge between the outlines of its ends, with its arrowheads.

use kurbo::{Affine, Line, ParamCurve, PathSeg, Point, Vec2};

use super::Canvas;
use super::courses::Course;
use super::stage::Kind;
use crate::color::Color;
use crate::scene::{Item, Outline, Paint, Stroke};

impl Canvas<'_> {
    pub fn edge_stroke(&self, edge: usize) -> Stroke {
        self.emphasis.edge(self.figure.edges[edge].ends).unwrap_or_else(|| self.own_stroke(edge))
    }

    /// The edge's line as it is without marks.
    pub fn own_stroke(&self, edge: usize) -> Stroke {
        let look = &self.figure.edges[edge];
        // A line that is thin on the screen needs a darker ink to be seen as well.
        let is_fine = self.stage.line_width < 0.9 * self.stage.prominence;
        let plain = if is_fine || self.figure.background.is_dark() {
            self.line_color()
        } else {
            Color::GREY
        };
        let color = look.pen.color.unwrap_or(plain).faded(self.stage.edge_opacity);
        Stroke { color, width: look.pen.weight * self.stage.line_width, dash: look.pen.dash }
    }

    pub fn is_hidden(&self, edge: usize) -> bool {
        let look = &self.figure.edges[edge];
        (look.hidden && self.emphasis.edge(look.ends).is_none())
            || self.courses[edge] == Course::Omitted
    }

    /// The length of a plain arrowhead on the edge, where it is long enough for them.
    pub fn arrow_length(&self, edge: usize) -> f64 {
        let base =
            if self.stage.has_boxes { 8.0 } else { (0.2 * self.stage.spacing).clamp(2.5, 8.0) };
        let usual = base + 2.0 * self.edge_stroke(edge).width;
        self.figure.edges[edge].arrow_size * usual
    }

    /// The part of the edge that shows, from its source to its target.
    pub fn visible(&self, edge: usize) -> Vec<PathSeg> {
        let (look, course, way) =
            (&self.figure.edges[edge], self.courses[edge], self.ways.get(&edge));
        let mut segments = match way.map(|way| &way.points[..]) {
            None => vec![course.segment(self.stage.line(look.ends))],
            Some(&[from, to]) => vec![course.segment(Line::new(from, to))],
            Some(points) => {
                points.windows(2).map(|pair| Line::new(pair[0], pair[1]).into()).collect()
            }
        };
        // How far along the edge each end's outline is to be looked for.
        let limit = if matches!(course, Course::Loop { .. }) { 0.5 } else { 1.0 };
        let last = segments.len() - 1;
        let [start, end] =
            [(0, segments[0]), (1, segments[last].reverse())].map(|(side, outward)| {
                let (vertex, body) = (look.ends[side], self.stage.bodies[look.ends[side]]);
                // A dot covers the end of its edge, unless an arrowhead has to touch it.
                let covers = body.kind == Kind::Dot && look.arrows[side].is_none();
                if covers || way.is_some_and(|way| way.is_attached[side]) {
                    return 0.0;
                }
                let border = match body.kind {
                    Kind::Box => self.figure.vertices[vertex].border(body.frame),
                    _ => body.frame,
                };
                let shape = self.shape(vertex);
                leaving(outward, limit, |point| shape.contains(border, point))
            });
        if last > 0 {
            segments[0] = segments[0].subsegment(start..1.0);
            segments[last] = segments[last].subsegment(0.0..1.0 - end);
        } else if start + end < 1.0 {
            segments[0] = segments[0].subsegment(start..1.0 - end);
        }
        segments
    }

    pub fn draw_edge(&self, edge: usize, items: &mut Vec<Item>) {
        if self.is_hidden(edge) {
            return;
        }
        let (look, stroke) = (&self.figure.edges[edge], self.edge_stroke(edge));
        let (mut shaft, first) = (self.visible(edge), items.len());
        let last = shaft.len() - 1;
        let shares_segment = last == 0 && (look.is_loop() || !look.arrows.contains(&None));
        let room = [0, last].map(|index| {
            let far = if shares_segment { 0.5 } else { 0.9 };
            0.95 * shaft[index].start().distance(shaft[index].eval(far))
        });
        for (side, arrow) in look.arrows.into_iter().enumerate() {
            let Some(arrow) = arrow else { continue };
            let turned = |segment: PathSeg| if side == 0 { segment } else { segment.reverse() };
            let (outward, length) =
                (turned(shaft[side * last]), self.arrow_length(edge) * arrow.length());
            let tip = outward.start();
            let base = leaving(outward, 1.0, |point| point.distance(tip) < length.min(room[side]));
            arrow.draw(tip, outward.eval(base), stroke, items);
            shaft[side * last] = turned(outward.subsegment(base * (1.0 - arrow.overlap())..1.0));
        }
        if look.strands().is_empty() || self.emphasis.edge(look.ends).is_some() {
            return items.insert(first, Item::shape(&shaft[..], Paint::stroked(stroke)));
        }
        let step = Vec2::from_angle((shaft[last].end() - shaft[0].start()).angle()).turn_90()
            * (1.5 * stroke.width);
        let lines = look.strands().iter().enumerate().map(|(index, &color)| {
            let shift =
                Affine::translate(step * (index as f64 - (look.strands().len() - 1) as f64 / 2.0));
            let strand: Vec<PathSeg> = shaft.iter().map(|&segment| shift * segment).collect();
            Item::shape(Outline::from(&strand[..]), Paint::stroked(Stroke { color, ..stroke }))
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
