//! Shows clusters: as frames where a layout kept them together. Elsewhere a frame would take in
//! strangers, so a cluster's vertices and the edges among them get a halo instead.

use kurbo::Rect;

use super::stage::Stage;
use super::{Canvas, outline};
use crate::Dialect;
use crate::color::Color;
use crate::look::{ClusterLook, Figure, Shape};
use crate::scene::{Item, Paint, Stroke};

/// The colour inside a frame. Outside Graphviz's files a frame that names none is tinted.
fn fill(figure: &Figure, cluster: &ClusterLook) -> Option<Color> {
    let tint = (figure.dialect != Dialect::Graphviz).then(|| Color::SKY.faded(0.1));
    cluster.fill.or(tint).filter(|_| !cluster.hidden)
}

/// The colours that things stand on.
pub(crate) struct Backdrops {
    page: Color,
    /// For each cluster, the colour that shows inside it.
    pub insides: Vec<Color>,
    /// For each vertex, its innermost cluster.
    homes: Vec<Option<usize>>,
}

impl Backdrops {
    pub fn new(figure: &Figure, stage: &Stage) -> Self {
        let (mut insides, mut homes) = (Vec::<Color>::new(), vec![None; figure.vertices.len()]);
        for (number, (cluster, frame)) in figure.clusters.iter().zip(&stage.frames).enumerate() {
            let behind = cluster.parent.map_or(figure.background, |parent| insides[parent]);
            let shown = frame
                .and(fill(figure, cluster))
                .filter(|fill| !(fill.is_clear() && behind.is_clear()));
            insides.push(shown.map_or(behind, |fill| fill.over(behind)));
            cluster.members.iter().for_each(|&vertex| homes[vertex] = Some(number));
        }
        Self { page: figure.background, insides, homes }
    }

    pub fn of(&self, vertex: usize) -> Color {
        self.homes[vertex].map_or(self.page, |cluster| self.insides[cluster])
    }
}

impl Canvas<'_> {
    /// The colour behind a label that belongs to these vertices.
    pub fn backdrop(&self, ends: [usize; 2], place: Rect) -> Color {
        let outward = |end: usize| {
            std::iter::successors(self.backdrops.homes[end], |&cluster| {
                self.figure.clusters[cluster].parent
            })
        };
        let holds = |&cluster: &usize| {
            self.stage.frames[cluster].is_some_and(|frame| frame.contains(place.center()))
        };
        let innermost = ends.into_iter().filter_map(|end| outward(end).find(holds)).max();
        innermost.map_or(self.backdrops.page, |cluster| self.backdrops.insides[cluster])
    }

    /// The clusters that have a frame to show, outer ones first.
    pub fn framed(&self) -> impl Iterator<Item = (usize, &ClusterLook, Rect)> {
        let pairs = self.figure.clusters.iter().zip(&self.stage.frames).enumerate();
        pairs.filter_map(|(number, (cluster, frame))| {
            Some((number, cluster, frame.filter(|_| !cluster.hidden)?))
        })
    }

    pub fn draw_frame(&self, cluster: &ClusterLook, frame: Rect) -> Item {
        let shape = if cluster.rounded { Shape::Rounded } else { Shape::Rectangle };
        let stroke = cluster.pen.map(|pen| Stroke {
            color: pen.color.unwrap_or(self.line_color()),
            width: pen.weight + (self.stage.prominence.sqrt() - 1.0).min(1.0),
            dash: pen.dash,
        });
        Item::shape(shape.outline(frame), Paint { fill: fill(self.figure, cluster), stroke })
    }

    /// The clusters without a frame, and their colours. A picture with a new edge needs its
    /// colours for that.
    pub fn haloed(&self) -> impl Iterator<Item = (&ClusterLook, Color)> {
        let tints = Color::CATEGORIES.map(|color| color.faded(0.3).over(self.figure.background));
        let pairs = self.figure.clusters.iter().zip(&self.stage.frames);
        let unframed = pairs.filter(|(cluster, frame)| {
            frame.is_none() && !cluster.hidden && !cluster.members.is_empty()
        });
        let clusters =
            unframed.map(|(cluster, _)| cluster).filter(|_| self.marks.inserted.is_none());
        clusters.zip(tints.into_iter().cycle())
    }

    pub fn draw_halos(&self) -> Vec<Item> {
        let width = (0.2 * self.stage.spacing).clamp(1.0, 12.0);
        let mut memberships = vec![None; self.figure.vertices.len()];
        let mut items = Vec::new();
        for (number, (cluster, tint)) in self.haloed().enumerate() {
            for &vertex in
                cluster.members.iter().filter(|&&vertex| !self.figure.vertices[vertex].hidden)
            {
                memberships[vertex] = Some((number, tint));
                let outline = self.shape(vertex).outline(self.stage.bodies[vertex].frame);
                items.push(Item::shape(outline, Paint::both(tint, Stroke::solid(tint, width))));
            }
        }
        for (edge, look) in self.figure.edges.iter().enumerate() {
            let [source, target] = look.ends.map(|end| memberships[end]);
            if let Some((_, tint)) = source.filter(|_| source == target && !self.is_hidden(edge)) {
                let line = outline(&self.paths[edge]);
                items.push(Item::shape(line, Paint::stroked(Stroke::solid(tint, width))));
            }
        }
        items
    }
}
