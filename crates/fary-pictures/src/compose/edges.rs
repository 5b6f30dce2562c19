//! Draws an edge along its path, with its arrowheads.

use fary::Path;
use kurbo::{Affine, BezPath, Line, Point, Vec2};

use super::Canvas;
use super::emphasis::unordered;
use super::setting::from_library;
use crate::color::Color;
use crate::scene::{Dash, Item, Outline, Paint, Stroke};

impl Canvas<'_> {
    pub fn edge_stroke(&self, edge: usize) -> Stroke {
        let ends = self.figure.edges[edge].ends;
        let Some(marked) = self.emphasis.edge(ends) else { return self.own_stroke(edge) };
        let is_unproven = self.marks.unproven.iter().any(|&own| unordered(own) == unordered(ends));
        if is_unproven { Stroke { dash: Dash::Dashed, ..marked } } else { marked }
    }

    /// The edge's line as it is without marks.
    pub fn own_stroke(&self, edge: usize) -> Stroke {
        let pen = self.figure.edges[edge].pen;
        let color = pen.color.unwrap_or(self.edge_color()).faded(self.stage.edge_opacity);
        Stroke { color, width: pen.weight * self.stage.line_width, dash: pen.dash }
    }

    /// The colour of an edge that names none.
    pub fn edge_color(&self) -> Color {
        // A line that is thin on the screen needs a darker ink to be seen as well.
        let is_fine = self.stage.line_width < 0.9 * self.stage.prominence;
        if is_fine || self.figure.background.is_dark() { self.line_color() } else { Color::GREY }
    }

    pub fn is_hidden(&self, edge: usize) -> bool {
        self.paths[edge].ends().is_none()
    }

    /// Whether the edge ends at a port or a frame, or runs as its file says.
    pub fn is_attached(&self, edge: usize) -> bool {
        self.setting.wires[edge].attachments.as_ref().is_some_and(|own| {
            own.course.is_some() || own.frames != [None; 2] || own.sockets != [[], []]
        })
    }

    /// The length of a plain arrowhead on the edge, where it is long enough for them.
    pub fn arrow_length(&self, edge: usize) -> f64 {
        let base =
            if self.stage.has_boxes { 8.0 } else { (0.2 * self.stage.spacing).clamp(2.5, 8.0) };
        let usual = base + 2.0 * self.edge_stroke(edge).width;
        self.figure.edges[edge].arrow_size * usual
    }

    /// The edge's path as a polyline.
    pub fn points(&self, edge: usize) -> Vec<Point> {
        self.paths[edge].points().iter().copied().map(from_library).collect()
    }

    /// How long the arrowheads at the source and the target are. On a short edge they shrink, and
    /// also where they would reach round the corner of an orthogonal one.
    pub fn head_lengths(&self, edge: usize) -> [f64; 2] {
        let (arrows, points) = (self.figure.edges[edge].arrows, self.points(edge));
        let share =
            if arrows.contains(&None) && !self.figure.edges[edge].is_loop() { 0.85 } else { 0.47 };
        let room = share * points.windows(2).map(|ends| ends[0].distance(ends[1])).sum::<f64>();
        let rooms =
            [before_a_right_angle(points.iter()), before_a_right_angle(points.iter().rev())];
        [0, 1].map(|side| {
            let wanted = arrows[side].map_or(0.0, |arrow| self.arrow_length(edge) * arrow.length());
            wanted.min(room).min(rooms[side].map_or(wanted, |piece| piece.max(wanted / 2.0)))
        })
    }

    pub fn draw_edge(&self, edge: usize, items: &mut Vec<Item>) {
        let (look, path) = (&self.figure.edges[edge], &self.paths[edge]);
        let Some(tips) = path.ends() else { return };
        if look.arrows == [None; 2] {
            return self.draw_line(edge, path, items);
        }
        let lengths = self.head_lengths(edge);
        let bases = path.shortened(lengths).ends().unwrap_or(tips);
        let uncovered = |side: usize| {
            look.arrows[side].map_or(0.0, |arrow| lengths[side] * (1.0 - arrow.overlap()))
        };
        self.draw_line(edge, &path.shortened([0, 1].map(uncovered)), items);
        for (side, arrow) in look.arrows.into_iter().enumerate() {
            if let Some(arrow) = arrow {
                let [tip, base] = [tips[side], bases[side]].map(from_library);
                arrow.draw(tip, base, self.edge_stroke(edge), items);
            }
        }
    }

    /// One line, or one beside the other for each of the edge's colours.
    fn draw_line(&self, edge: usize, path: &Path, items: &mut Vec<Item>) {
        let (look, stroke) = (&self.figure.edges[edge], self.edge_stroke(edge));
        if look.strands().is_empty() || self.emphasis.edge(look.ends).is_some() {
            return items.push(Item::shape(outline(path), Paint::stroked(stroke)));
        }
        let [from, to] = path.ends().unwrap_or_default().map(from_library);
        let step = Vec2::from_angle((to - from).angle()).turn_90() * (1.5 * stroke.width);
        for (index, &color) in look.strands().iter().enumerate() {
            let shift = step * (index as f64 - (look.strands().len() - 1) as f64 / 2.0);
            let strand = Affine::translate(shift) * bezier(path);
            items.push(Item::shape(strand, Paint::stroked(Stroke { color, ..stroke })));
        }
    }
}

pub(crate) fn outline(path: &Path) -> Outline {
    match (path.curve(), path.ends()) {
        (None, Some([from, to])) if path.points().len() == 2 => {
            Outline::Line(Line::new(from_library(from), from_library(to)))
        }
        _ => bezier(path).into(),
    }
}

fn bezier(path: &Path) -> BezPath {
    let Some(controls) = path.curve() else {
        return Outline::polyline(path.points().iter().copied().map(from_library));
    };
    let mut curve = Outline::polyline([from_library(controls[0])]);
    for &[first, second, to] in controls[1..].as_chunks().0 {
        curve.curve_to(from_library(first), from_library(second), from_library(to));
    }
    curve
}

/// The length of the first piece of a line, if the next turns from level to upright or back.
fn before_a_right_angle<'a>(mut line: impl Iterator<Item = &'a Point>) -> Option<f64> {
    let [tip, corner, next] = [line.next()?, line.next()?, line.next()?];
    let turns =
        (tip.x == corner.x && corner.y == next.y) || (tip.y == corner.y && corner.x == next.x);
    turns.then(|| tip.distance(*corner))
}
