//! What a caller may ask of [`layout`](super::layout).

use std::fmt;
use std::str::FromStr;

use crate::graph::Graph;
use crate::{Control, Diagram, Embedding, Error, Point, Size};

/// What the search values most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// Few crossings, but accept one more for much lower stress or more room.
    #[default]
    Readable,
    /// The fewest crossings. Stress and room only decide between equals.
    Crossings,
}

impl Goal {
    /// Every goal.
    pub const ALL: &[Self] = &[Self::Readable, Self::Crossings];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Readable => "readable",
            Self::Crossings => "crossings",
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Goal {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|goal| goal.name() == name).ok_or_else(|| {
            Error::InvalidOption(format!("the goal must be readable or crossings, not {name:?}"))
        })
    }
}

/// The options of [`layout`](super::layout). Vertices are given by their indices.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LayoutOptions {
    /// What the search values most.
    pub goal: Goal,
    /// A factor on the work of the search, above 0 and at most 10,000. The default is 1.
    /// A time limit in `control` takes its place.
    pub effort: f64,
    /// The same graph, options and seed give the same drawing, on any machine.
    pub seed: u64,
    /// A planar embedding that the drawing must keep.
    pub embedding: Option<Embedding>,
    /// The vertices of the face of a planar graph that is to lie outside.
    pub outer_face: Option<Vec<usize>>,
    /// A drawing to start from, with an entry for each vertex. If it is complete and valid, the
    /// result has no more crossings. If it has gaps, they are filled and the rest stays.
    pub start: Option<Vec<Option<Point>>>,
    /// Vertices that must lie exactly at these points.
    pub pins: Vec<(usize, Point)>,
    /// The box of each vertex. Boxes are kept apart, and edges out of them where there is room.
    pub sizes: Option<Vec<Size>>,
    /// A direction, clusters, and the lengths and labels of edges.
    pub diagram: Diagram,
    /// The time limit, stop switch and progress callback.
    pub control: Control,
}

impl Default for LayoutOptions {
    fn default() -> Self {
        Self {
            goal: Goal::default(),
            effort: 1.0,
            seed: 0,
            embedding: None,
            outer_face: None,
            start: None,
            pins: Vec::new(),
            sizes: None,
            diagram: Diagram::default(),
            control: Control::default(),
        }
    }
}

impl LayoutOptions {
    const MAX_EFFORT: f64 = 10_000.0;
    const MAX_SIDE: f64 = 1e9;

    pub(super) fn has_positions(&self) -> bool {
        !self.pins.is_empty() || self.start.iter().flatten().any(Option::is_some)
    }

    pub(super) fn check(&self, graph: &Graph) -> Result<(), Error> {
        if !(self.effort > 0.0 && self.effort <= Self::MAX_EFFORT) {
            let (most, given) = (Self::MAX_EFFORT, self.effort);
            let why = format!("the effort must be above 0 and at most {most}, not {given}");
            return Err(Error::InvalidOption(why));
        }
        check_length("start", self.start.as_deref(), graph)?;
        check_length("sizes", self.sizes.as_deref(), graph)?;
        let mut sides = self.sizes.iter().flatten().flat_map(|size| [size.width, size.height]);
        if let Some(side) = sides.find(|side| !(0.0..=Self::MAX_SIDE).contains(side)) {
            let why = format!("a width or height must be from 0 to {}, not {side}", Self::MAX_SIDE);
            return Err(Error::InvalidOption(why));
        }
        self.check_diagram(graph)?;
        let started = self.start.iter().flatten().enumerate();
        let started = started.filter_map(|(vertex, &point)| Some((vertex, point?)));
        for (vertex, point) in started.chain(self.pins.iter().copied()) {
            graph.vertex(vertex)?;
            if !point.is_finite() {
                return Err(Error::NotFinite(vertex));
            }
        }
        Ok(())
    }

    fn check_diagram(&self, graph: &Graph) -> Result<(), Error> {
        self.diagram.validate(graph.vertex_count())?;
        for link in self.diagram.links.iter().filter(|link| link.tail != link.head) {
            let (tail, head) = (link.tail, link.head);
            if graph.dart_between(graph.vertex(tail)?, graph.vertex(head)?).is_none() {
                let why = format!("the link from {tail} to {head} is not an edge of the graph");
                return Err(Error::InvalidOption(why));
            }
        }
        if self.diagram.is_constrained() && (self.embedding.is_some() || self.outer_face.is_some())
        {
            let why =
                "an embedding or outer face cannot be kept along with a direction or clusters";
            return Err(Error::InvalidOption(why.into()));
        }
        Ok(())
    }
}

fn check_length<T>(name: &str, list: Option<&[T]>, graph: &Graph) -> Result<(), Error> {
    match list {
        Some(list) if list.len() != graph.vertex_count() => Err(Error::InvalidOption(format!(
            "`{name}` has {} entries, but the graph has {} vertices",
            list.len(),
            graph.vertex_count()
        ))),
        _ => Ok(()),
    }
}
