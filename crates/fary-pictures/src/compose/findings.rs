//! Marks crossing points and faults.

use std::collections::{BTreeSet, HashSet};

use fary::Paths;
use kurbo::Point;

use super::emphasis::{FAULT, INSERTED, unordered};
use super::{Canvas, from_library};
use crate::color::Color;
use crate::scene::{Item, Outline, Paint, Stroke};

impl Canvas<'_> {
    /// The edges that are marked as inserted. Of parallel ones, only the last.
    pub fn inserted_edges(&self) -> Vec<usize> {
        let marked = self.marks.inserted_earlier.iter().chain(&self.marks.inserted);
        let last_between = |&ends: &[usize; 2]| {
            self.figure.edges.iter().rposition(|look| unordered(look.ends) == unordered(ends))
        };
        Vec::from_iter(BTreeSet::from_iter(marked.filter_map(last_between)))
    }

    /// Where the inserted edges meet the edges they cross.
    pub fn route_points(&self) -> Vec<Point> {
        if !self.marks.inserted_earlier.is_empty() {
            let inserted = self.inserted_edges();
            let paths = Paths::new(self.paths.clone()).unwrap_or_default();
            let mut crossings = paths.list_crossings();
            crossings.retain(|found| found.paths.iter().any(|edge| inserted.contains(edge)));
            return crossings.iter().map(|found| from_library(found.point)).collect();
        }
        let Some(inserted) = self.marks.inserted.map(|ends| self.stage.line(ends)) else {
            return Vec::new();
        };
        let meeting = |&ends| {
            let line = self.stage.line(ends);
            let [near, far] = [line.p0, line.p1]
                .map(|end| (inserted.p1 - inserted.p0).cross(end - inserted.p0).abs());
            line.p0.lerp(line.p1, if near + far > 0.0 { near / (near + far) } else { 0.5 })
        };
        self.marks.crossed.iter().map(meeting).collect()
    }

    pub fn draw_route_points(&self, points: &[Point], items: &mut Vec<Item>) {
        let inserted = self.marks.inserted_earlier.iter().chain(&self.marks.inserted);
        let length: f64 = inserted.map(|&ends| self.stage.line(ends).length()).sum();
        let radius = (0.2 * length / points.len() as f64)
            .clamp(1.0, (2.0 + self.stage.line_width) * self.stage.prominence);
        items.extend(points.iter().map(|&point| route_point(point, radius)));
    }

    /// The other crossing points and their radius. Those that would look like one are merged, so
    /// that their number is bounded by the page's area.
    pub fn crossing_points(&self) -> (Vec<Point>, f64) {
        let share = self.stage.bounds().area() / self.marks.crossings.len().max(1) as f64;
        let radius = (share.sqrt() / 12.0).clamp(0.7, 1.5 + self.stage.line_width);
        let step = if self.marks.crossings.len() > 20_000 { 4.0 } else { 0.25 };
        let mut seen = HashSet::new();
        let points = self
            .marks
            .crossings
            .iter()
            .map(|&[x, y]| self.stage.projection.apply(Point::new(x, y)));
        let on_page = self.stage.bounds().inset(1.0);
        let distinct = points.filter(|&point| {
            on_page.contains(point)
                && seen.insert([point.x, point.y].map(|length| (length / step).round() as i64))
        });
        (distinct.collect(), radius)
    }

    pub fn fault(&self, vertex: usize) -> Item {
        let frame = self.stage.bodies[vertex].frame;
        let ring = frame.inset(4.0 * self.stage.prominence + 0.2 * frame.size().min_side());
        fault_ring(Outline::Ellipse(ring), self.stage.prominence)
    }
}

pub(crate) fn route_point(point: Point, radius: f64) -> Item {
    Item::shape(
        Outline::circle(point, radius),
        Paint::both(Color::WHITE, Stroke::solid(Color::INK, radius / 2.8)),
    )
}

pub(super) fn crossing_point(point: Point, radius: f64) -> Item {
    Item::shape(Outline::circle(point, radius), Paint::filled(INSERTED))
}

pub(super) fn fault_ring(outline: Outline, prominence: f64) -> Item {
    Item::shape(outline, Paint::stroked(Stroke::solid(FAULT, 2.0 * prominence)))
}
