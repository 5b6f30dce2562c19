//! Lays a figure out on the page, as a scene.

mod captions;
mod courses;
mod curve;
mod edges;
mod emphasis;
mod findings;
mod grid;
mod groups;
mod legend;
mod stage;
mod vertices;

use kurbo::{Point, Rect, TranslateScale, Vec2};

use super::Marks;
use super::color::Color;
use super::look::Figure;
use super::scene::{Item, Layer, Paint, Scene, Stroke};
pub(super) use courses::Course;
use emphasis::Emphasis;
pub(super) use emphasis::{CROSSED, INSERTED, Role, unordered};
pub(super) use findings::route_point;
pub(super) use grid::bounds;
pub(super) use legend::CURVE_STROKE;
pub(super) use stage::{Kind, Projection, Stage};

const MARGIN: f64 = 8.0;
/// Larger pictures are shrunk to this, which every PDF reader and TeX can hold.
const LONGEST_SIDE: f64 = 3000.0;

/// A figure with everything on it placed. Each kind of thing is drawn in a module of its own.
pub(super) struct Canvas<'a> {
    pub figure: &'a Figure,
    pub marks: &'a Marks,
    pub stage: &'a Stage,
    pub emphasis: Emphasis,
    pub courses: Vec<Course>,
    /// For each vertex, the direction farthest from its edges.
    pub openings: Vec<Vec2>,
}

impl<'a> Canvas<'a> {
    pub fn new(figure: &'a Figure, stage: &'a Stage, marks: &'a Marks) -> Self {
        let emphasis = Emphasis::new(marks, stage);
        let openings = courses::openings(figure, stage);
        let courses = courses::courses(figure, stage, &openings, |ends| {
            !marks.crossings.is_empty() || emphasis.edge(ends).is_some()
        });
        Self { figure, marks, stage, emphasis, courses, openings }
    }

    pub fn scene(&self) -> Scene {
        let [mut plain, mut marked, mut ported, mut vertices] = [const { Vec::new() }; 4];
        for (edge, look) in self.figure.edges.iter().enumerate() {
            let items = match (self.sockets(edge), self.emphasis.edge(look.ends)) {
                ([None, None], None) => &mut plain,
                ([None, None], Some(_)) => &mut marked,
                _ => &mut ported,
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

        let pen = Stroke { width: CURVE_STROKE.width * self.stage.prominence, ..CURVE_STROKE };
        let curve = self.curve().map(|path| Item::shape(path, Paint::stroked(pen)));
        let has_curve = curve.is_some();

        let mut layers = vec![
            Layer { name: "groups", items: self.draw_groups() },
            Layer { name: "edges", items: plain },
            Layer { name: "marked-edges", items: marked },
            Layer { name: "curve", items: curve.into_iter().collect() },
            Layer { name: "vertices", items: vertices },
            Layer { name: "port-edges", items: ported },
            Layer { name: "crossings", items: crossings },
            Layer { name: "faults", items: faults },
            Layer { name: "labels", items: self.draw_captions(&spots) },
        ];
        layers.push(Layer { name: "title", items: self.draw_title(extent(&layers)) });
        let entries = [self.mark_entries(has_curve), self.group_entries()].concat();
        layers.push(Layer {
            name: "legend",
            items: self.draw_legend(entries, extent(&layers), self.stage.prominence),
        });
        self.fit_to_page(layers)
    }

    fn line_color(&self) -> Color {
        if self.figure.background.is_dark() { Color::PAPER } else { Color::SLATE }
    }

    fn draw_title(&self, above: Rect) -> Vec<Item> {
        let mut items = Vec::new();
        if let Some(title) = &self.figure.title {
            let centre =
                Point::new(above.center().x, above.y1 + MARGIN + title.size().height / 2.0);
            title.draw(
                Rect::from_center_size(centre, title.size()),
                self.figure.background.contrasting(),
                &mut items,
            );
        }
        items
    }

    fn fit_to_page(&self, mut layers: Vec<Layer>) -> Scene {
        layers.retain(|layer| !layer.items.is_empty());
        let page = extent(&layers).inset(MARGIN);
        let scale = (LONGEST_SIDE / page.size().max_side()).min(1.0);
        let map = TranslateScale::new(-scale * page.origin().to_vec2(), scale);
        layers.iter_mut().flat_map(|layer| &mut layer.items).for_each(|item| item.transform(map));
        Scene { size: page.size() * scale, background: self.figure.background, layers }
    }
}

fn extent(layers: &[Layer]) -> Rect {
    let items = layers.iter().flat_map(|layer| &layer.items);
    items.map(Item::bounds).reduce(|a, b| a.union(b)).unwrap_or_default()
}
