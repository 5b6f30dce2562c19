//! Lower bounds on the rectilinear crossing number. docs/theory/lower-bounds.md has the argument.
//!
//! The bounds of blocks add up. Each block gets a `cheap` bound first. For a small one, a SAT solver
//! then refutes ever more crossings over all `order_types`. An order type that it cannot refute is
//! handed to `realise`, which looks for points that have it.

mod cheap;
#[cfg(not(target_family = "wasm"))]
mod order_types;
#[cfg(not(target_family = "wasm"))]
mod realise;
#[cfg(not(target_family = "wasm"))]
mod solver;
#[cfg(test)]
mod tests;
#[cfg(not(target_family = "wasm"))]
mod tighten;

use crate::graph::{Blocks, Graph, Vertex};
use crate::{Error, Layout, LayoutOptions, layout};

/// The share of a time limit that the first search for a drawing may take.
const SEARCH_SHARE: f64 = 0.7;

/// The result of [`prove`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Proof {
    /// The best drawing that was found.
    pub layout: Layout,
    /// No straight-line drawing of the graph has fewer crossings, whatever its pins or rules.
    pub lower_bound: usize,
}

impl Proof {
    /// Whether the drawing has the fewest crossings that a straight-line drawing can have.
    pub fn is_optimal(&self) -> bool {
        self.layout.drawing.crossings() == self.lower_bound
    }
}

/// A subgraph that is not planar, and what is proven of it.
struct Part {
    #[cfg_attr(target_family = "wasm", expect(dead_code))]
    graph: Graph,
    /// Its vertices, as the whole graph names them.
    #[cfg_attr(target_family = "wasm", expect(dead_code))]
    members: Vec<Vertex>,
    lower_bound: usize,
}

/// Draws a graph as [`layout`] does, and bounds the crossings of all its straight-line drawings.
///
/// Blocks of up to 32 vertices go to a SAT solver, which WebAssembly leaves out. The solver stops
/// after 300,000 conflicts times the effort, or else at the time limit. A stop returns the best
/// drawing and bound so far. The drawing is replaced only by one with fewer crossings.
///
/// ```
/// let k33 = fary::Graph::new(6, (0..3).flat_map(|a| (3..6).map(move |b| (a, b))))?;
/// let proof = fary::prove(&k33, &fary::LayoutOptions::default())?;
/// assert!(proof.lower_bound == 1 && proof.is_optimal());
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// As [`layout`].
pub fn prove(graph: &Graph, options: &LayoutOptions) -> Result<Proof, Error> {
    let parts = nonplanar_blocks(graph);
    let control = options.control.as_cap().with_share_of_time(SEARCH_SHARE);
    let layout = layout(graph, &LayoutOptions { control, ..options.clone() })?;
    let proof = Proof { layout, lower_bound: parts.iter().map(|part| part.lower_bound).sum() };
    #[cfg(not(target_family = "wasm"))]
    let proof = tighten::with_solver(graph, options, parts, proof)?;
    if proof.lower_bound > proof.layout.drawing.crossings() {
        return Err(Error::Internal("the lower bound exceeds the crossings of a drawing".into()));
    }
    Ok(proof)
}

/// The blocks that are not planar, each with its cheap bound.
fn nonplanar_blocks(graph: &Graph) -> Vec<Part> {
    let blocks = Blocks::of(graph);
    let mut bounds = cheap::CheapBounds::default();
    let mut parts = Vec::new();
    for block in blocks.ids() {
        let own = blocks.subgraph(graph, block);
        let lower_bound = bounds.of(&own);
        if lower_bound > 0 {
            parts.push(Part { graph: own, members: blocks.vertices(block).to_vec(), lower_bound });
        }
    }
    parts
}
