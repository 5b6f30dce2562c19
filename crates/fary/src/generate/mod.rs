//! Seeded families of plane graphs, each with an edge to insert.

mod meshes;
pub(crate) mod obstacles;
mod rotations;
#[cfg(test)]
mod tests;

use std::fmt;
use std::str::FromStr;

use fastrand::Rng;

use crate::{Embedding, Error, Graph, Point};
use obstacles::Beads;
pub(crate) use rotations::Rotations;

const MAX_VERTICES: usize = 10_000_000;
const BEAD_VERTICES: usize = 12;

/// A kind of plane graph that [`generate`] makes. Each says what its size counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// A square grid. The size is the number of vertices on a side.
    Grid,
    /// A square grid with a random diagonal in each cell. The size is as for [`Family::Grid`].
    TriangulatedGrid,
    /// The Delaunay triangulation of as many random points as the size.
    Delaunay,
    /// A deeply nested planar 3-tree with as many vertices as the size.
    ThreeTree,
    /// A chain of as many small random graphs as the size, joined at cut vertices. Degrees reach 8,
    /// so that a line often needs more crossings than a curve.
    Beads,
    /// A chain like [`Family::Beads`] with degrees up to 5, so that a line always matches a curve.
    ThinBeads,
    /// A corridor between thick walls that winds round the source. The size is the number of doors
    /// in it, and a turn has about √(2 · size) of them.
    Spiral,
    /// A graph in which a curve needs 2 crossings and a line one more than the size.
    Detour,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Grid,
        Self::TriangulatedGrid,
        Self::Delaunay,
        Self::ThreeTree,
        Self::Beads,
        Self::ThinBeads,
        Self::Spiral,
        Self::Detour,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grid => "grid",
            Self::TriangulatedGrid => "triangulated-grid",
            Self::Delaunay => "delaunay",
            Self::ThreeTree => "three-tree",
            Self::Beads => "beads",
            Self::ThinBeads => "thin-beads",
            Self::Spiral => "spiral",
            Self::Detour => "detour",
        }
    }

    fn least_size(self) -> usize {
        match self {
            Self::Grid | Self::TriangulatedGrid => 3,
            Self::Delaunay | Self::ThreeTree => 5,
            Self::Beads | Self::ThinBeads | Self::Spiral | Self::Detour => 1,
        }
    }

    /// About how many vertices a member has.
    fn vertex_count(self, size: usize) -> usize {
        size.saturating_mul(match self {
            Self::Grid | Self::TriangulatedGrid => size,
            Self::Delaunay | Self::ThreeTree => 1,
            Self::Beads | Self::ThinBeads => BEAD_VERTICES - 1,
            Self::Spiral => obstacles::wall_thickness(doors_per_turn(size)) + 5,
            Self::Detour => 4,
        })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|family| family.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|family| family.name()).collect();
            Error::InvalidOption(format!("unknown family {name:?}: use {}", names.join(", ")))
        })
    }
}

/// A connected plane graph, and two vertices that are not adjacent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The graph.
    pub graph: Graph,
    /// Its embedding.
    pub embedding: Embedding,
    /// One end of the edge to insert.
    pub source: usize,
    /// The other end.
    pub target: usize,
    /// For grids and meshes, a crossing-free drawing with that embedding.
    pub positions: Option<Vec<Point>>,
}

pub(crate) struct Instance {
    pub(crate) rotations: Rotations,
    pub(crate) ends: [usize; 2],
    pub(crate) positions: Option<Vec<Point>>,
}

/// The member of `family` with this size and seed, in about linear time.
///
/// ```
/// let grid = fary::generate(fary::Family::Grid, 10, 0)?;
/// assert_eq!(grid.graph.edge_count(), 180);
/// # Ok::<(), fary::Error>(())
/// ```
///
/// # Errors
/// If the size is too small for the family, or would give more than about 10 million vertices.
pub fn generate(family: Family, size: usize, seed: u64) -> Result<Generated, Error> {
    let least = family.least_size();
    if size < least {
        return Err(Error::InvalidOption(format!("the size of {family} must be at least {least}")));
    }
    if family.vertex_count(size) > MAX_VERTICES {
        return Err(Error::TooLarge { what: "vertices", limit: MAX_VERTICES });
    }
    let rng = &mut Rng::with_seed(seed);
    let beads = |max_degree| Beads { vertices: BEAD_VERTICES, max_degree };
    let Instance { rotations, ends: [source, target], positions } = match family {
        Family::Grid => meshes::grid(size, None),
        Family::TriangulatedGrid => meshes::grid(size, Some(rng)),
        Family::Delaunay => meshes::delaunay(size, rng)?,
        Family::ThreeTree => obstacles::three_tree(size, rng),
        Family::Beads => obstacles::beads(size, beads(8), rng)?,
        Family::ThinBeads => obstacles::beads(size, beads(5), rng)?,
        Family::Spiral => obstacles::spiral(size, doors_per_turn(size), rng),
        Family::Detour => obstacles::detour(size),
    };
    let (graph, embedding) = (rotations.graph(), rotations.embedding());
    Ok(Generated { graph, embedding, source, target, positions })
}

fn doors_per_turn(doors: usize) -> usize {
    doors.saturating_mul(2).isqrt().max(2)
}
