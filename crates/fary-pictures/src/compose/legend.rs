//! Says in words what the colours of an explaining picture, of faults and of clusters mean.

use kurbo::{Point, Rect, Size, Vec2};

use super::Canvas;
use super::emphasis::{CROSSED, CURVE, INSERTED, LEFT, RIGHT};
use super::findings::{crossing_point, fault_ring};
use super::grid::square;
use super::vertices::draw_right_half;
use crate::color::Color;
use crate::look::{ClusterLook, Font, Shape};
use crate::marks::on_both_sides;
use crate::scene::{Dash, Item, Outline, Paint, Stroke};

pub(crate) const CURVE_STROKE: Stroke = Stroke { color: CURVE, width: 2.2, dash: Dash::Dashed };
pub(super) const PARTNER_STROKE: Stroke =
    Stroke { color: Color::PURPLE, width: 2.0, dash: Dash::Dotted };
pub(super) const DUAL_STROKE: Stroke =
    Stroke { color: Color::ORANGE, width: 1.0, dash: Dash::Solid };
const SYMBOL_WIDTH: f64 = 26.0;
const ROW_HEIGHT: f64 = 16.0;

type Entry = (Symbol, String);

#[derive(Clone, Copy)]
pub(crate) enum Symbol {
    Line(Stroke),
    Vertex(Color),
    BothSides,
    Crossing,
    Fault,
}

impl Canvas<'_> {
    /// The legend, in rows under the rest of the picture.
    pub fn draw_legend(&self, entries: Vec<Entry>, above: Rect, scale: f64) -> Vec<Item> {
        let mut items = Vec::new();
        let mut corner = Point::new(0.0, ROW_HEIGHT / 2.0);
        for (symbol, words) in entries {
            let label = Font::plain(10.0).set(&words);
            let size = Size::new(label.size().width, ROW_HEIGHT);
            if corner.x > 0.0
                && corner.x + SYMBOL_WIDTH + size.width > (above.width() / scale).max(300.0)
            {
                corner = Point::new(0.0, corner.y + ROW_HEIGHT);
            }
            symbol.draw(corner + Vec2::new(10.0, ROW_HEIGHT / 2.0), &mut items);
            let frame = Rect::from_origin_size(corner + Vec2::new(SYMBOL_WIDTH, 0.0), size);
            label.draw(frame, self.inks(self.figure.background), &mut items);
            corner.x = frame.x1 + 14.0;
        }
        let map = kurbo::TranslateScale::new(Vec2::new(above.x0, above.y1), scale);
        items.iter_mut().for_each(|item| item.transform(map));
        items
    }

    /// None if there are more clusters than colours.
    pub fn halo_entries(&self) -> Vec<Entry> {
        let entry = |(cluster, tint): (&ClusterLook, _)| {
            (Symbol::Line(Stroke::solid(tint, 10.0)), cluster.name.clone())
        };
        let entries: Vec<Entry> = self.haloed().map(entry).collect();
        if entries.len() <= Color::CATEGORIES.len() { entries } else { Vec::new() }
    }

    pub fn mark_entries(&self, [has_curve, has_partner, has_dual]: [bool; 3]) -> Vec<Entry> {
        let marks = self.marks;
        let mut entries = Vec::new();
        if marks.hides_legend {
            return entries;
        }
        if marks.explain && marks.inserted.is_some() {
            let words = format!("new edge: {}", crossings(marks.crossed.len()));
            entries.push((Symbol::Line(Stroke::solid(INSERTED, 2.6)), words));
        }
        if marks.explain && !marks.crossed.is_empty() {
            entries.push((Symbol::Line(Stroke::solid(CROSSED, 2.0)), "crossed edge".into()));
            entries.push((Symbol::Vertex(LEFT), "left of it".into()));
            entries.push((Symbol::Vertex(RIGHT), "right of it".into()));
        }
        let remark = |is_drawn| if is_drawn { "" } else { " (too fine to draw)" };
        if marks.dual {
            entries.push((Symbol::Line(DUAL_STROKE), format!("extended dual{}", remark(has_dual))));
        }
        if marks.partner.is_some() {
            entries.push((
                Symbol::Line(PARTNER_STROKE),
                format!("partner path{}", remark(has_partner)),
            ));
        }
        if !marks.curve.is_empty() {
            let remark = remark(has_curve);
            entries.push((
                Symbol::Line(CURVE_STROKE),
                format!("a curve: {}{remark}", crossings(marks.curve.len())),
            ));
            entries.extend(
                on_both_sides(marks.curve)
                    .next()
                    .map(|_| (Symbol::BothSides, "on both sides of the curve".into())),
            );
        }
        if !marks.faulty_vertices.is_empty() {
            entries.push((Symbol::Fault, "vertex on another vertex or edge".into()));
            entries.extend(marks.crossings.first().map(|_| (Symbol::Crossing, "crossing".into())));
        }
        entries
    }
}

fn crossings(count: usize) -> String {
    format!("{count} crossing{}", if count == 1 { "" } else { "s" })
}

impl Symbol {
    fn draw(self, centre: Point, items: &mut Vec<Item>) {
        let (disc, reach) = (Outline::circle(centre, 5.0), Vec2::new(9.0, 0.0));
        let vertex = |fill| Paint::both(fill, Stroke::solid(Color::SLATE, 1.0));
        items.push(match self {
            Self::Line(stroke) => Item::shape(
                Outline::polyline([centre - reach, centre + reach]),
                Paint::stroked(stroke),
            ),
            Self::Vertex(fill) => Item::shape(disc, vertex(fill)),
            Self::BothSides => Item::shape(disc, vertex(LEFT)),
            Self::Crossing => crossing_point(centre, 2.6),
            Self::Fault => fault_ring(disc, 1.0),
        });
        if let Self::BothSides = self {
            draw_right_half(Shape::Ellipse, square(centre, 5.0), vertex(LEFT), items);
        }
    }
}
