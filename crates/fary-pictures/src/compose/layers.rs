//! Gathers what is drawn into the groups of a scene.

use kurbo::{BezPath, Point, Rect, TranslateScale, Vec2};

use super::captions::{Captions, LabelPlace};
use super::setting::from_library;
use super::{Canvas, extent, findings};
use crate::Part;
use crate::scene::{Group, Item, Paint, Scene, Stroke, Subject};

/// From the drawing to its keys.
const KEY_DISTANCE: f64 = 24.0;
/// By this share DejaVu Sans is wider than the font that is measured.
const WIDER_FONT: f64 = 0.18;

/// The edges, by the height at which they are painted.
#[derive(Default)]
struct EdgeLayers {
    plain: Vec<Item>,
    ported: Vec<Item>,
    marked: Vec<Item>,
    /// Those that end within a vertex, which must not hide them.
    entering: Vec<Item>,
}

impl Canvas<'_> {
    pub fn scene(&self, notes: &mut Vec<String>) -> Scene {
        self.scene_with_labels(notes).0
    }

    /// Also tells where the labels beside the parts went, in the coordinates of the stage.
    pub fn scene_with_labels(&self, notes: &mut Vec<String>) -> (Scene, Vec<LabelPlace>) {
        let (mut spots, radius) = self.crossing_points();
        let mut crossings =
            Vec::from_iter(spots.iter().map(|&at| findings::crossing_point(at, radius)));
        let route = self.route_points();
        self.draw_route_points(&route, &mut crossings);
        spots.extend(route);
        let (mut captions, label_places) = self.draw_captions(&spots, notes);
        let captions = &mut captions;
        let faults = self.marks.faulty_vertices.iter().map(|&vertex| self.fault(vertex)).collect();
        let curves = self.curves();
        let [curve, partner, dual] =
            curves.clone().map(|curve| Vec::from_iter(curve.map(|own| self.draw_curve(own))));
        let edges = self.edge_layers(captions);

        let mut layers = vec![
            ("groups", self.draw_halos()),
            ("clusters", self.cluster_groups(captions)),
            ("dual", dual),
            ("edges", edges.plain),
            ("port-edges", edges.ported),
            ("marked-edges", edges.marked),
            ("curve", curve),
            ("partner", partner),
            ("vertices", self.vertex_groups(captions)),
            ("port-edges", edges.entering),
            ("crossings", crossings),
            ("faults", faults),
        ];
        let mut whole = extent(layers.iter().flat_map(|(_, items)| items)).unwrap_or_default();
        let mut add = |name, draw: &dyn Fn(Rect) -> Vec<Item>| {
            let items = draw(whole);
            whole = extent(&items).map_or(whole, |more| whole.union(more));
            layers.push((name, items));
        };
        let (scale, are_drawn) = (self.stage.prominence, curves.map(|curve| curve.is_some()));
        let entries = [self.mark_entries(are_drawn), self.halo_entries()].concat();
        add("title", &|beside| self.draw_title(beside));
        add("legend", &|above| self.draw_legend(entries.clone(), above, scale));
        add("legend", &|left| {
            self.draw_keys(Point::new(left.x1 + KEY_DISTANCE * scale, left.y0), scale)
        });
        // The keys' words are flush left, so a viewer's wider font makes them reach further right.
        if let Some(keys) = layers.last().and_then(|(_, keys)| extent(keys)) {
            whole.x1 = whole.x1.max(keys.x1 + WIDER_FONT * keys.width());
        }

        // What the layout has left of the shape that `ratio` asks for is made up with blank.
        let sheet = &self.figure.sheet;
        let lack = sheet.stretch(whole.size()) - Vec2::splat(1.0);
        whole = whole.inflate(lack.x * whole.width() / 2.0, lack.y * whole.height() / 2.0);
        let zoom = sheet.zoom(whole.size() + 2.0 * sheet.pad.to_size());
        let border = sheet.pad + sheet.margin / zoom;
        let page = whole.inflate(border.x, border.y);
        let shown = layers.into_iter().filter(|(_, items)| !items.is_empty());
        let layers = shown.map(|(name, items)| Item::group(Subject::Layer(name), items));
        let root = Group { subject: Subject::Part(Part::Graph), items: layers.collect() };
        let blank = Scene::new(page.size(), self.figure.background, root);
        let mut scene = Scene { border, zoom, dpi: sheet.dpi, usual_dpi: sheet.usual_dpi, ..blank };
        scene.transform(TranslateScale::translate(-page.origin().to_vec2()));
        (scene, label_places)
    }

    fn draw_curve(&self, (path, pen): (BezPath, Stroke)) -> Item {
        Item::shape(
            path,
            Paint::stroked(Stroke { width: pen.width * self.stage.prominence, ..pen }),
        )
    }

    fn cluster_groups(&self, captions: &mut Captions) -> Vec<Item> {
        let group = |(number, cluster, frame)| {
            let mut items = vec![self.draw_frame(cluster, frame)];
            items.extend(captions.remove(&Part::Cluster(number)).unwrap_or_default());
            self.group(Part::Cluster(number), items, Vec::new())
        };
        self.framed().map(group).collect()
    }

    fn vertex_groups(&self, captions: &mut Captions) -> Vec<Item> {
        let mut groups = Vec::with_capacity(self.figure.vertices.len());
        for vertex in 0..self.figure.vertices.len() {
            let mut items = Vec::with_capacity(1);
            self.draw_vertex(vertex, &mut items);
            items.extend(captions.remove(&Part::Vertex(vertex)).unwrap_or_default());
            if !items.is_empty() {
                groups.push(self.group(Part::Vertex(vertex), items, Vec::new()));
            }
        }
        groups
    }

    fn edge_layers(&self, captions: &mut Captions) -> EdgeLayers {
        let mut layers = EdgeLayers::default();
        for edge in (0..self.figure.edges.len()).filter(|&edge| !self.is_hidden(edge)) {
            let (part, ports) = (Part::Edge(edge), self.ports_inside(edge));
            let layer = match self.emphasis.edge(self.figure.edges[edge].ends) {
                _ if ports.contains(&Some(true)) => &mut layers.entering,
                _ if ports != [None; 2] => &mut layers.ported,
                None => &mut layers.plain,
                Some(_) => &mut layers.marked,
            };
            let labels = captions.remove(&part).unwrap_or_default();
            let is_bare = labels.is_empty() && !self.figure.markup.contains_key(&part);
            if is_bare && self.figure.joins_edges() {
                self.draw_edge(edge, layer);
            } else {
                let mut items = Vec::new();
                self.draw_edge(edge, &mut items);
                layer.push(self.group(part, items, labels));
            }
        }
        layers
    }

    /// For each end that is at a port, whether that lies well inside its vertex.
    fn ports_inside(&self, edge: usize) -> [Option<bool>; 2] {
        [0, 1].map(|side| {
            let wire = &self.setting.wires[edge];
            wire.attachments.as_ref()?.sockets[side].first()?;
            let (vertex, end) = (wire.ends[side], self.paths[edge].ends()?[side]);
            let inner = self.stage.border(self.figure, vertex).inset(-3.0);
            Some(self.shape(vertex).contains(inner, from_library(end)))
        })
    }

    /// The group of a part. Its link leads from the items `linked`, and not from the `others`.
    fn group(&self, part: Part, linked: Vec<Item>, others: Vec<Item>) -> Item {
        let link = self.figure.markup.get(&part).and_then(|markup| markup.link.as_ref());
        let mut items = Item::linked(link, linked);
        items.extend(others);
        Item::group(Subject::Part(part), items)
    }
}
