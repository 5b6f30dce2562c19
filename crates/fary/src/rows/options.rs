//! What a caller may ask of [`rows`](super::rows).

use crate::{Body, Control, Diagram, Direction, EdgeShape, Error, Previous};

/// The options of [`rows`](super::rows). Lengths are in points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RowOptions {
    /// The links, clusters and ranks. It needs a direction.
    pub diagram: Diagram,
    /// How edges bend.
    pub edge_shape: EdgeShape,
    /// The least distance between two rows. The default is 36.
    pub row_gap: f64,
    /// Whether the middles of all rows are equally far apart.
    pub even_rows: bool,
    /// The least distance between two vertices of a row. The default is 18.
    pub vertex_gap: f64,
    /// Factors from 1 to 100 on the distances along x and along y. Boxes keep their sizes.
    pub stretch: [f64; 2],
    /// An earlier drawing in the same direction. Old vertices keep their order and, where there is
    /// room, their centres, rounded to an eighth of a point. By default there is none.
    pub previous: Previous,
    /// The search may move vertices into so many more rows, at most 100, before the first and after
    /// the last. That often saves crossings. The default is 0.
    pub spare_rows: usize,
    /// A factor on the work of the search, above 0 and at most 10,000. The default is 1.
    /// A time limit in `control` takes its place.
    pub effort: f64,
    /// The same diagram, options and seed give the same drawing, on any machine.
    pub seed: u64,
    /// The time limit, stop switch and progress callback.
    pub control: Control,
}

impl Default for RowOptions {
    fn default() -> Self {
        Self {
            diagram: Diagram::default(),
            edge_shape: EdgeShape::default(),
            row_gap: 36.0,
            even_rows: false,
            vertex_gap: 18.0,
            stretch: [1.0; 2],
            previous: Previous::default(),
            spare_rows: 0,
            effort: 1.0,
            seed: 0,
            control: Control::default(),
        }
    }
}

impl RowOptions {
    const MOST_EFFORT: f64 = 10_000.0;
    const MOST_SPARE_ROWS: usize = 100;
    const LONGEST: f64 = 1e9;

    /// Lengths stay exact only near the origin.
    pub(super) fn check_previous(&self, vertex_count: usize) -> Result<(), Error> {
        let previous = &self.previous;
        previous.check(vertex_count, &self.diagram)?;
        let corners = previous
            .frames
            .iter()
            .chain(&previous.labels)
            .flatten()
            .flat_map(|rect| rect.bounds().corners());
        let knots = previous.paths.iter().flatten().flat_map(|path| path.knots()).copied();
        let mut points = previous.centres.iter().flatten().copied().chain(corners).chain(knots);
        if points.all(|at| at.x.abs() <= Self::LONGEST && at.y.abs() <= Self::LONGEST) {
            return Ok(());
        }
        let why = format!("the previous drawing must lie within {} of the origin", Self::LONGEST);
        Err(Error::InvalidOption(why))
    }

    /// Checks what [`Diagram::validate`] does not, and returns the direction.
    pub(super) fn check(&self, bodies: &[Body]) -> Result<Direction, Error> {
        let invalid = |why: String| Err(Error::InvalidOption(why));
        if !(self.effort > 0.0 && self.effort <= Self::MOST_EFFORT) {
            let (most, given) = (Self::MOST_EFFORT, self.effort);
            return invalid(format!("the effort must be above 0 and at most {most}, not {given}"));
        }
        if self.spare_rows > Self::MOST_SPARE_ROWS {
            let (most, given) = (Self::MOST_SPARE_ROWS, self.spare_rows);
            return invalid(format!("the spare rows must be at most {most}, not {given}"));
        }
        if let Some(factor) = self.stretch.iter().find(|factor| !(1.0..=100.0).contains(*factor)) {
            return invalid(format!("a stretch must be from 1 to 100, not {factor}"));
        }
        let diagram = &self.diagram;
        let mut named = diagram.columns.iter().flatten().chain(&diagram.ordered_in);
        if let Some(&vertex) = named.find(|&&vertex| vertex >= bodies.len()) {
            return Err(Error::UnknownVertex(vertex));
        }
        let mut lengths = vec![self.row_gap, self.vertex_gap];
        lengths.extend(diagram.clusters.iter().filter_map(|cluster| cluster.margin));
        for rect in bodies.iter().flat_map(|body| [body.rect, body.border]) {
            lengths.extend([
                rect.size.width,
                rect.size.height,
                rect.centre.x.abs(),
                rect.centre.y.abs(),
            ]);
        }
        lengths.extend(diagram.links.iter().flat_map(|link| link.in_rows.lengths()));
        if let Some(length) = lengths.iter().find(|length| !(0.0..=Self::LONGEST).contains(*length))
        {
            return invalid(format!(
                "a size or a gap must be from 0 to {}, not {length}",
                Self::LONGEST
            ));
        }
        diagram.direction.ok_or_else(|| Error::InvalidOption("rows need a direction".into()))
    }
}
