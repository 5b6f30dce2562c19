//! Lays a figure out on the page, as a scene.

mod captions;
mod clusters;
mod courses;
mod curve;
mod edges;
mod emphasis;
mod findings;
mod grid;
mod legend;
mod loops;
mod obstacles;
mod radii;
mod stage;
mod vertices;
mod ways;

use std::collections::BTreeMap;

use kurbo::{BezPath, Point, Rect, TranslateScale, Vec2};

use super::Marks;
use super::color::Color;
use super::look::{Figure, Inks};
use super::scene::{Item, Layer, Paint, Scene, Stroke};
pub(super) use courses::Course;
use emphasis::Emphasis;
pub(super) use emphasis::{CROSSED, INSERTED, Role, unordered};
pub(super) use findings::route_point;
pub(super) use grid::bounds;
use legend::{CURVE_STROKE, PARTNER_STROKE};
pub(super) use stage::{Kind, Projection, Stage};
pub(super) use ways::{Way, ways};

const MARGIN: f64 = 8.0;

/// A figure with everything on it placed. Each kind of thing is drawn in a module of its own.
pub(super) struct Canvas<'a> {
    pub figure: &'a Figure,
    pub marks: &'a Marks<'a>,
    pub stage: &'a Stage,
    pub emphasis: Emphasis,
    pub courses: Vec<Course>,
    pub ways: BTreeMap<usize, Way>,
    pub backdrops: clusters::Backdrops,
    /// For each vertex, the direction farthest from its edges.
    pub openings: Vec<Vec2>,
}

impl<'a> Canvas<'a> {
    pub fn new(figure: &'a Figure, stage: &'a Stage, marks: &'a Marks<'a>) -> Self {
        let emphasis = Emphasis::new(marks, stage);
        let openings = courses::openings(figure, stage);
        // The crossings of an inserted edge are proven for the lines between centres.
        let ways = if marks.inserted.is_some() { BTreeMap::new() } else { ways(figure, stage) };
        let courses = courses::courses(figure, stage, &ways, &openings, |ends| {
            !marks.crossings.is_empty() || emphasis.edge(ends).is_some()
        });
        let backdrops = clusters::Backdrops::new(figure, stage);
        Self { figure, marks, stage, emphasis, courses, ways, backdrops, openings }
    }

    /// What the placing had to leave out.
    pub fn notes(&self) -> Vec<String> {
        let omitted = self.courses.iter().filter(|&&course| course == Course::Omitted).count();
        let most = courses::MOST_TWINS;
        Vec::from_iter((omitted > 0).then(|| {
            format!("the picture shows at most {most} edges between the same ends, and leaves out {omitted}")
        }))
    }

    pub fn scene(&self, notes: &mut Vec<String>) -> Scene {
        let [mut plain, mut marked, mut ported, mut entering, mut vertices] =
            [const { Vec::new() }; 5];
        for (edge, look) in self.figure.edges.iter().enumerate() {
            let has_port = look.port(0).or(look.port(1)).is_some() && self.ways.contains_key(&edge);
            let items = match self.emphasis.edge(look.ends) {
                _ if has_port && self.ways[&edge].ends_inside => &mut entering,
                _ if has_port => &mut ported,
                None => &mut plain,
                Some(_) => &mut marked,
            };
            self.draw_edge(edge, items);
        }
        (0..self.figure.vertices.len()).for_each(|vertex| self.draw_vertex(vertex, &mut vertices));

        let (mut spots, radius) = self.crossing_points();
        let mut crossings: Vec<Item> =
            spots.iter().map(|&point| findings::crossing_point(point, radius)).collect();
        let route = self.route_points();
        self.draw_route_points(&route, &mut crossings);
        spots.extend(route);
        let faults = self.marks.faulty_vertices.iter().map(|&vertex| self.fault(vertex)).collect();

        let curves = self.curves();
        let [curve, partner] = curves.clone().map(|curve| {
            let draw = |(path, pen): (BezPath, Stroke)| {
                Item::shape(
                    path,
                    Paint::stroked(Stroke { width: pen.width * self.stage.prominence, ..pen }),
                )
            };
            Vec::from_iter(curve.map(draw))
        });

        let mut layers = vec![
            Layer { name: "groups", items: self.draw_halos() },
            Layer { name: "clusters", items: self.draw_frames() },
            Layer { name: "edges", items: plain },
            Layer { name: "port-edges", items: ported },
            Layer { name: "marked-edges", items: marked },
            Layer { name: "curve", items: curve },
            Layer { name: "partner", items: partner },
            Layer { name: "vertices", items: vertices },
            Layer { name: "port-edges", items: entering },
            Layer { name: "crossings", items: crossings },
            Layer { name: "faults", items: faults },
            Layer { name: "labels", items: self.draw_captions(&spots, notes) },
        ];
        let mut whole = extent(layers.iter().flat_map(|layer| &layer.items)).unwrap_or_default();
        let mut add = |name, draw: &dyn Fn(Rect) -> Vec<Item>| {
            let items = draw(whole);
            whole = extent(&items).map_or(whole, |more| whole.union(more));
            layers.push(Layer { name, items });
        };
        add("title", &|beside| self.draw_title(beside));
        let entries =
            [self.mark_entries(curves.map(|curve| curve.is_some())), self.halo_entries()].concat();
        add("legend", &|above| self.draw_legend(entries.clone(), above, self.stage.prominence));

        layers.retain(|layer| !layer.items.is_empty());
        let page = whole.inset(MARGIN);
        let mut scene = Scene { size: page.size(), background: self.figure.background, layers };
        scene.transform(TranslateScale::translate(-page.origin().to_vec2()));
        scene
    }

    /// The better curve and the partner path, where they can be drawn.
    pub fn curves(&self) -> [Option<(BezPath, Stroke)>; 2] {
        [self.curve().zip(Some(CURVE_STROKE)), self.partner().zip(Some(PARTNER_STROKE))]
    }

    fn line_color(&self) -> Color {
        if self.figure.background.is_dark() { Color::PAPER } else { Color::SLATE }
    }

    /// The colours of a label that stands on `backdrop`.
    pub fn inks(&self, backdrop: Color) -> Inks {
        Inks { text: backdrop.contrasting(), lines: self.line_color() }
    }

    /// The graph's label, above or below the rest.
    pub fn draw_title(&self, beside: Rect) -> Vec<Item> {
        let mut items = Vec::new();
        if let Some(title) = &self.figure.title {
            let size = title.label.size();
            let x = beside.x0 + title.side.share() * (beside.width() - size.width);
            let y =
                if title.on_top { beside.y0 - MARGIN - size.height } else { beside.y1 + MARGIN };
            let place = Rect::from_origin_size(Point::new(x, y), size);
            title.label.draw(place, self.inks(self.figure.background), &mut items);
        }
        items
    }
}

pub(super) fn extent<'a>(items: impl IntoIterator<Item = &'a Item>) -> Option<Rect> {
    items.into_iter().map(Item::bounds).reduce(|a, b| a.union(b))
}
