//! Where a picture shows each thing, for the formats that hold geometry and no paint.

use std::io;

use fary::{Path, Point, Rect, Size};

use crate::compose::{Canvas, Stage, from_library};
use crate::look::{Figure, Spot};
use crate::scene::{Item, Subject};
use crate::{Manner, Marks, Operations, Part, Source, operations};

/// The geometry of a picture, in points, with y up and the origin at its lower left corner.
pub struct Places {
    /// The whole picture.
    pub size: Size,
    /// For each vertex, its box and the middle of a label beside it.
    pub vertices: Vec<(Rect, Option<Point>)>,
    /// For each cluster that has a frame, that and the middle of its title.
    pub clusters: Vec<Option<(Rect, Option<Point>)>>,
    /// For each edge.
    pub edges: Vec<EdgePlaces>,
    /// The middle of the graph's label.
    pub title: Option<Point>,
    /// By what `size` shrinks or enlarges the picture.
    pub zoom: f64,
    /// How to paint each part, if that was asked for.
    pub operations: Operations,
    /// What the picture does not show.
    pub notes: Vec<String>,
}

/// What is wanted of [`Places`].
#[derive(Clone, Copy, Default)]
pub struct Wanted {
    /// Whether y points down, from the upper left corner.
    pub flips_y: bool,
    /// Whether to list the drawing operations.
    pub has_operations: bool,
}

/// Where a picture shows an edge.
#[derive(Default)]
pub struct EdgePlaces {
    /// From the tip at its tail to that at its head. Empty if the edge does not show.
    pub path: Path,
    /// How much of either end is an arrowhead.
    pub arrows: [f64; 2],
    /// The middles of its `label`, `xlabel`, `taillabel` and `headlabel`.
    pub labels: [Option<Point>; 4],
}

impl Places {
    /// Those of the picture that [`render`](crate::render) draws.
    ///
    /// # Errors
    /// If the picture would pass a limit.
    pub fn of(
        source: &dyn Source,
        positions: &[[f64; 2]],
        marks: &Marks,
        wanted: Wanted,
    ) -> io::Result<Self> {
        let figure = Figure::of(source, false)?;
        let stage = Stage::new(&figure, positions, marks);
        let canvas = Canvas::new(&figure, &stage, marks)?;
        let mut notes = [&figure.notes[..], &canvas.notes()].concat();
        let (scene, labels) = canvas.scene_with_labels(&mut notes);
        // Graphviz's coordinates leave the blank round the drawing out.
        let page =
            if figure.manner == Manner::Graphviz { scene.drawing() } else { scene.size.to_rect() };
        let from_scene = |at: kurbo::Point| {
            Point::new(at.x - page.x0, if wanted.flips_y { at.y - page.y0 } else { page.y1 - at.y })
        };
        let point = |point: kurbo::Point| from_scene(scene.map * point);
        let is_title = |layer: &&Item| {
            layer.as_group().is_some_and(|own| own.subject == Subject::Layer("title"))
        };
        let title = scene.root.items.iter().find(is_title).and_then(Item::bounds);
        let unlabelled = |frame: kurbo::Rect| {
            let size = Size::new(frame.width(), frame.height());
            (Rect { centre: point(frame.center()), size }, None)
        };
        let edge = |(edge, path): (usize, &Path)| EdgePlaces {
            path: path.clone().mapped(|knot| point(from_library(knot))),
            arrows: canvas.head_lengths(edge),
            labels: [None; 4],
        };
        let mut places = Self {
            size: Size::new(page.width(), page.height()),
            vertices: stage.bodies.iter().map(|body| unlabelled(body.frame)).collect(),
            clusters: stage.frames.iter().map(|frame| frame.map(unlabelled)).collect(),
            edges: canvas.paths.iter().enumerate().map(edge).collect(),
            title: title.map(|title| from_scene(title.center())),
            zoom: scene.zoom,
            operations: match wanted.has_operations {
                true => operations::of(&canvas, &scene, &from_scene),
                false => Operations::new(),
            },
            notes,
        };
        for (owner, middle) in labels {
            if let Some(place) = places.label_of(owner) {
                *place = Some(point(middle));
            }
        }
        Ok(places)
    }

    fn label_of(&mut self, (part, spot): (Part, Option<Spot>)) -> Option<&mut Option<Point>> {
        match part {
            Part::Graph => None,
            Part::Vertex(vertex) => Some(&mut self.vertices[vertex].1),
            Part::Cluster(cluster) => Some(&mut self.clusters[cluster].as_mut()?.1),
            Part::Edge(edge) => Some(&mut self.edges[edge].labels[spot? as usize]),
        }
    }
}
