//! `fary.count_crossings`.

use fary::{Error, Graph, Report};
use pyo3::prelude::*;

use crate::call::Running;
use crate::graph::{IndexedGraph, Pair, points};

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(check, module)?)
}

/// The crossings, and the first fault in words. `exact` is empty, or has fractions for each vertex.
#[pyfunction]
fn check(
    graph: IndexedGraph,
    positions: Vec<Pair>,
    exact: Vec<[String; 2]>,
    running: Running,
) -> PyResult<(usize, Option<String>)> {
    let (crossings, fault) = running.call(&graph, move |graph, _| {
        let report = report(graph, positions, &exact)?;
        Ok((report.crossings(), report.faults().first().copied()))
    })?;
    Ok((crossings, fault.map(|fault| fault.describe(|vertex| graph.name(vertex)))))
}

pub fn report<'a>(
    graph: &'a Graph,
    positions: Vec<Pair>,
    exact: &[[String; 2]],
) -> Result<Report<'a>, Error> {
    if exact.is_empty() {
        return fary::check(graph, &points(positions));
    }
    let fractions = |vertex: usize| exact.get(vertex).map(|[x, y]| [x.as_str(), y.as_str()]);
    fary::check_exact(graph, &points(positions), fractions)
}
