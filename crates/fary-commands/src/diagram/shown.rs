//! The crossings that a picture shows where edges end at ports or frames, and not at centres.

use std::collections::HashMap;

use fary::{Graph, Point, Report};
use fary_formats::{Document, picture};

use crate::Failure;

/// The lines of a picture's edges, as a drawing with a vertex at each end and bend.
pub(crate) struct Shown {
    graph: Graph,
    points: Vec<Point>,
    /// The document's edge for each segment.
    owners: HashMap<(usize, usize), usize>,
}

impl Shown {
    /// `None` if every edge runs between centres.
    pub(crate) fn of(document: &Document) -> Result<Option<Self>, Failure> {
        let Some(lines) = picture::edge_lines(document) else { return Ok(None) };
        let (mut names, mut points) = (HashMap::new(), Vec::new());
        let mut name = |[x, y]: [f64; 2]| {
            *names.entry([x + 0.0, y + 0.0].map(f64::to_bits)).or_insert_with(|| {
                points.push(Point::new(x, y));
                points.len() - 1
            })
        };
        let mut segments = Vec::new();
        for (edge, line) in lines.iter().enumerate() {
            segments.extend(line.windows(2).map(|ends| ((name(ends[0]), name(ends[1])), edge)));
        }
        let graph = Graph::new(points.len(), segments.iter().map(|&(ends, _)| ends))
            .map_err(Failure::new)?;
        Ok(Some(Self { graph, points, owners: segments.into_iter().collect() }))
    }

    /// Only its crossings mean something.
    pub(crate) fn report(&self) -> Result<Report<'_>, Failure> {
        fary::check(&self.graph, &self.points).map_err(Failure::new)
    }

    /// The ends of the document's edge that a segment of the report belongs to.
    pub(crate) fn edge(&self, document: &Document, segment: (usize, usize)) -> (usize, usize) {
        self.owners.get(&segment).map_or(segment, |&edge| document.edge(edge).into())
    }
}
