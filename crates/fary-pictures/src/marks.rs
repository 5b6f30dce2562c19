//! What a picture points out, beyond the graph itself.

/// Findings to show. An edge is its two ends, the left one first where it is crossed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks<'a> {
    /// The inserted edge.
    pub inserted: Option<[usize; 2]>,
    /// The edges that were inserted before it.
    pub inserted_earlier: &'a [[usize; 2]],
    /// The inserted edges that are not proven to cross the fewest.
    pub unproven: &'a [[usize; 2]],
    /// The edges that it crosses.
    pub crossed: &'a [[usize; 2]],
    /// Other crossing points.
    pub crossings: &'a [[f64; 2]],
    /// Vertices on another vertex or edge.
    pub faulty_vertices: &'a [usize],
    /// Edges through a vertex.
    pub faulty_edges: &'a [[usize; 2]],
    /// Whether to colour the two sides of the inserted edge, with a legend.
    pub explain: bool,
    /// Whether to leave that legend out.
    pub hides_legend: bool,
    /// Whether to draw the extended dual.
    pub dual: bool,
    /// The edges that a better curve crosses, if it is to be shown.
    pub curve: &'a [[usize; 2]],
    /// The edges that the inserted edge's partner path crosses, if it is to be shown.
    pub partner: Option<&'a [[usize; 2]]>,
    /// Whether TikZ sets what stands between dollar signs as mathematics.
    pub math: bool,
}

/// The vertices that must catch the eye, however large the graph.
pub(crate) fn featured(marks: &Marks) -> impl Iterator<Item = usize> {
    marks.inserted.into_iter().flatten().chain(on_both_sides(marks.curve))
}

pub(crate) fn on_both_sides(curve: &[[usize; 2]]) -> impl Iterator<Item = usize> {
    let mut left: Vec<usize> = curve.iter().map(|&[left, _]| left).collect();
    left.sort_unstable();
    curve.iter().map(|&[_, right]| right).filter(move |right| left.binary_search(right).is_ok())
}
