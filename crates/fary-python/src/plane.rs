//! `fary.faces`, `dual`, `witness`, `planarize` and `planar_subgraph`.

use fary::{Embedding, Error, Faces};
use pyo3::prelude::*;

use crate::call::Running;
use crate::check::report;
use crate::graph::{IndexedGraph, Pair, pairs};

type Lists = Vec<Vec<usize>>;
type Fractions = Vec<[String; 2]>;

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<NativeFaces>()?;
    module.add_function(wrap_pyfunction!(faces, module)?)?;
    module.add_function(wrap_pyfunction!(witness, module)?)?;
    module.add_function(wrap_pyfunction!(planarize, module)?)?;
    module.add_function(wrap_pyfunction!(planar_subgraph, module)?)
}

#[pyclass(frozen, name = "Faces", module = "fary._native")]
struct NativeFaces(Faces);

#[pymethods]
impl NativeFaces {
    fn outer(&self) -> Option<usize> {
        self.0.outer()
    }

    /// The first walk of each face, and the other walks with their faces.
    fn walks(&self) -> (Lists, Vec<(usize, Vec<usize>)>) {
        let (mut outlines, mut holes) = (Vec::new(), Vec::new());
        for face in 0..self.0.count() {
            let mut walks = self.0.walks(face).into_iter();
            outlines.push(walks.next().unwrap_or_default());
            holes.extend(walks.map(|walk| (face, walk)));
        }
        (outlines, holes)
    }

    fn beside_edges(&self) -> Vec<(usize, usize)> {
        self.0.beside_edges().map(Into::into).collect()
    }

    fn at(&self, vertex: usize) -> Vec<usize> {
        self.0.at(vertex).unwrap_or_default()
    }
}

/// The faces of the drawing if there is one, else of the embedding, else of any.
#[pyfunction]
fn faces(
    graph: IndexedGraph,
    drawing: Option<(Vec<Pair>, Fractions)>,
    embedding: Option<Lists>,
    running: Running,
) -> PyResult<NativeFaces> {
    let edges = graph.edges.clone();
    let faces = running.call(&graph, move |graph, _| {
        let simple = match drawing {
            Some((positions, exact)) => {
                let report = report(graph, positions, &exact)?;
                report.faces().ok_or_else(|| match report.faults().first() {
                    Some(&fault) => Error::InvalidDrawing(fault),
                    None => {
                        Error::InvalidOption("the drawing has crossings; planarize it first".into())
                    }
                })?
            }
            None => Faces::of(graph, embedding.map(Embedding::from_iter).as_ref())?,
        };
        simple.with_all_edges(&edges)
    });
    faces.map(NativeFaces)
}

/// None for a planar graph, and no paths if the search gave up.
#[pyfunction]
fn witness(graph: IndexedGraph, running: Running) -> PyResult<Option<Lists>> {
    running.call(&graph, |graph, _| {
        let paths = || graph.witness().map(|proof| proof.paths().to_vec()).unwrap_or_default();
        Ok((!graph.is_planar()).then(paths))
    })
}

/// The positions, the same as fractions if they need that, and the vertices along each simple edge.
#[pyfunction]
fn planarize(
    graph: IndexedGraph,
    positions: Vec<Pair>,
    exact: Fractions,
    running: Running,
) -> PyResult<(Vec<Pair>, Option<Fractions>, Lists)> {
    let found =
        running.call(&graph, move |graph, _| report(graph, positions, &exact)?.planarized())?;
    Ok((pairs(found.drawing.positions()), found.drawing.exact(), found.chains))
}

/// The edges that are left out, and whether the rest is maximal.
#[pyfunction]
fn planar_subgraph(graph: IndexedGraph, running: Running) -> PyResult<(Vec<(usize, usize)>, bool)> {
    let found = running.call(&graph, |graph, control| Ok(graph.planar_subgraph(&control)))?;
    Ok((found.left_out, found.is_maximal))
}
