//! What a picture points out, beyond the graph itself.

/// Findings to show in a picture. The default shows none.
///
/// A vertex is its position among the document's nodes, an edge is its two ends, and a point is
/// in the document's coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Marks {
    /// The inserted edge, from source to target.
    pub inserted: Option<[usize; 2]>,
    /// The edges that were inserted before it, which get its colour and a thinner line.
    pub inserted_earlier: Vec<[usize; 2]>,
    /// The inserted edges that are not proven to cross the fewest. They are dashed.
    pub unproven: Vec<[usize; 2]>,
    /// The edges that the inserted edge crosses, each as `[left end, right end]`. The picture
    /// works out and marks these crossing points itself.
    pub crossed: Vec<[usize; 2]>,
    /// Any other crossing points to mark.
    pub crossings: Vec<[f64; 2]>,
    /// Vertices that share a point, or lie on an edge not their own.
    pub faulty_vertices: Vec<usize>,
    /// Edges that run through a vertex not their own.
    pub faulty_edges: Vec<[usize; 2]>,
    /// Whether to colour the vertices left and right of the inserted edge, with a legend.
    pub explain: bool,
    /// Whether to leave that legend out.
    pub hides_legend: bool,
    /// Whether to draw the extended dual of the inserted edge. Shown only with `explain`.
    pub dual: bool,
    /// The edges that a curve with fewer crossings would cross, in order from the source, each as
    /// `[left end, right end]`. Shown only with `explain`.
    pub curve: Vec<[usize; 2]>,
    /// The edges that the partner path crosses, in the same form: a second curve between the
    /// inserted edge's ends that meets neither it nor `crossed`. Shown only with `explain`, and if
    /// something is crossed.
    pub partner: Option<Vec<[usize; 2]>>,
    /// Where each vertex was before, for the slider of the interactive page.
    pub earlier: Vec<Option<[f64; 2]>>,
    /// Whether TikZ passes what stands between dollar signs on to TeX, as mathematics.
    pub math: bool,
}

impl Marks {
    /// Every vertex that the marks name.
    pub(super) fn vertices(&self) -> impl Iterator<Item = usize> {
        let edges =
            self.inserted.iter().chain(&self.crossed).chain(&self.faulty_edges).chain(&self.curve);
        let edges = edges.chain(&self.inserted_earlier).chain(&self.unproven);
        edges.chain(self.partner.iter().flatten()).flatten().chain(&self.faulty_vertices).copied()
    }

    pub(super) fn shown(&self) -> fary_pictures::Marks<'_> {
        fary_pictures::Marks {
            inserted: self.inserted,
            inserted_earlier: &self.inserted_earlier,
            unproven: &self.unproven,
            crossed: &self.crossed,
            crossings: &self.crossings,
            faulty_vertices: &self.faulty_vertices,
            faulty_edges: &self.faulty_edges,
            explain: self.explain,
            hides_legend: self.hides_legend,
            dual: self.dual && self.explain,
            math: self.math,
            curve: if self.explain { &self.curve } else { &[] },
            partner: self.partner.as_deref().filter(|_| self.explain && !self.crossed.is_empty()),
        }
    }
}
