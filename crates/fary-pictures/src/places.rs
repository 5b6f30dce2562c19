//! Where a picture shows each thing, for the formats that hold geometry and no paint.

use std::io;

use fary::{Path, Point, Rect, Size};

use crate::compose::{Canvas, Stage, from_library};
use crate::look::{Figure, Spot};
use crate::{Marks, Part, Source};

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
    /// What the picture does not show.
    pub notes: Vec<String>,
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
    pub fn of(source: &dyn Source, positions: &[[f64; 2]], marks: &Marks) -> io::Result<Self> {
        let figure = Figure::of(source, false)?;
        let stage = Stage::new(&figure, positions, marks);
        let canvas = Canvas::new(&figure, &stage, marks)?;
        let mut notes = [&figure.notes[..], &canvas.notes()].concat();
        let (scene, labels) = canvas.scene_with_labels(&mut notes);
        let point = |point: kurbo::Point| {
            let on_page = scene.map * point;
            Point::new(on_page.x, scene.size.height - on_page.y)
        };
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
            size: Size::new(scene.size.width, scene.size.height),
            vertices: stage.bodies.iter().map(|body| unlabelled(body.frame)).collect(),
            clusters: stage.frames.iter().map(|frame| frame.map(unlabelled)).collect(),
            edges: canvas.paths.iter().enumerate().map(edge).collect(),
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
