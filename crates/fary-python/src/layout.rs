//! `fary.layout`.

use fary::{Cluster, Control, Embedding, Error, LayoutOptions, Link, Previous, Size};
use pyo3::prelude::*;

use crate::call::Running;
use crate::graph::{IndexedGraph, Pair, pairs, point};

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(layout, module)?)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct LayoutRequest {
    prove: bool,
    convex: bool,
    goal: String,
    effort: f64,
    seed: u64,
    embedding: Option<Vec<Vec<usize>>>,
    outer_face: Option<Vec<usize>>,
    start: Option<Vec<Option<Pair>>>,
    previous: Option<Vec<Option<Pair>>>,
    pins: Vec<(usize, Pair)>,
    sizes: Option<Vec<Pair>>,
    direction: Option<String>,
    is_directed: bool,
    /// Tail, head, length and weight.
    links: Vec<(usize, usize, Option<f64>, Option<f64>)>,
    /// Parent and members.
    clusters: Vec<(Option<usize>, Vec<usize>)>,
}

impl LayoutRequest {
    fn options(self, control: Control) -> Result<LayoutOptions, Error> {
        let size = |(width, height)| Size::new(width, height);
        let mut options = LayoutOptions::default();
        options.goal = self.goal.parse()?;
        options.effort = self.effort;
        options.seed = self.seed;
        options.embedding = self.embedding.map(Embedding::from_iter);
        options.outer_face = self.outer_face;
        options.start = self.start.map(|start| start.into_iter().map(|at| at.map(point)).collect());
        options.pins = self.pins.into_iter().map(|(vertex, at)| (vertex, point(at))).collect();
        options.sizes = self.sizes.map(|sizes| sizes.into_iter().map(size).collect());
        options.diagram.direction = self.direction.map(|name| name.parse()).transpose()?;
        for (tail, head, length, weight) in self.links {
            let mut link = Link::new(tail, head);
            (link.directed, link.length, link.weight) = (self.is_directed, length, weight);
            options.diagram.links.push(link);
        }
        for (parent, members) in self.clusters {
            let mut cluster = Cluster::default();
            (cluster.parent, cluster.members) = (parent, members);
            options.diagram.clusters.push(cluster);
        }
        options.control = control;
        Ok(options)
    }
}

/// The positions, their crossings, whether they are only roundings, the lower bound if one was asked for, and notes.
type Found = (Vec<Pair>, usize, bool, usize, Vec<String>);

#[pyfunction]
fn layout(graph: IndexedGraph, mut request: LayoutRequest, running: Running) -> PyResult<Found> {
    let (layout, lower_bound) = running.call(&graph, |graph, control| {
        let centres = request.previous.take();
        let (prove, convex, options) = (request.prove, request.convex, request.options(control)?);
        if let Some(centres) = centres {
            let mut previous = Previous::default();
            previous.centres = centres.into_iter().map(|at| at.map(point)).collect();
            Ok((fary::relayout(graph, &options, &previous)?, 0))
        } else if convex {
            Ok((fary::convex(graph, &options)?, 0))
        } else if prove {
            fary::prove(graph, &options).map(|proof| (proof.layout, proof.lower_bound))
        } else {
            Ok((fary::layout(graph, &options)?, 0))
        }
    })?;
    let drawing = layout.drawing;
    let notes = layout.concessions.iter().map(ToString::to_string).collect();
    Ok((
        pairs(drawing.positions()),
        drawing.crossings(),
        drawing.exact().is_some(),
        lower_bound,
        notes,
    ))
}
