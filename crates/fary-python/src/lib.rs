//! The native part of the Python package. It speaks in vertex indices; `python/fary` does the rest.

mod call;
mod requests;

use std::ffi::OsString;
use std::path::PathBuf;

use fary_formats::picture::{self, Marks, PictureFormat};
use fary_formats::{Document, Format};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use call::{Refusal, Running};
use requests::{Highlights, IndexedGraph, InsertRequest, LayoutRequest, Pair, pairs, points};

/// The positions, their crossings, and whether they are only roundings.
#[pyfunction]
fn layout(
    graph: IndexedGraph,
    request: LayoutRequest,
    running: Running,
) -> PyResult<(Vec<Pair>, usize, bool)> {
    let drawing = running
        .call(&graph, |graph, control| fary::layout(graph, &request.options(control)?))?
        .drawing;
    Ok((pairs(drawing.positions()), drawing.crossings(), drawing.exact().is_some()))
}

/// The fields of an `Insertion`.
#[pyfunction]
fn insert<'py>(
    graph: IndexedGraph<'py>,
    request: InsertRequest,
    running: Running,
) -> PyResult<Bound<'py, PyDict>> {
    let (source, target) = request.ends;
    let found = running.call(&graph, move |graph, control| {
        fary::insert(graph, source, target, &request.options(control)?)
    })?;
    let lists =
        (0..graph.count).map(|vertex| found.embedding.clockwise(vertex).collect::<Vec<_>>());
    let fields = PyDict::new(graph.describe.py());
    fields.set_item("outcome", found.outcome.to_string())?;
    fields.set_item("reason", &found.reason)?;
    fields.set_item("method", found.method.name())?;
    fields.set_item("crossings", found.crossings())?;
    fields.set_item("lower_bound", found.lower_bound)?;
    fields.set_item("optimal", found.is_optimal())?;
    fields.set_item("curved", found.curved)?;
    fields.set_item("embedding_kept", found.embedding_kept)?;
    fields.set_item("embedding", lists.collect::<Vec<_>>())?;
    fields.set_item("crossed", &found.crossed)?;
    fields.set_item("curve", found.curve.unwrap_or_default())?;
    fields.set_item("pos", found.drawing.as_ref().map(|drawing| pairs(drawing.positions())))?;
    fields.set_item("exact_pos", found.drawing.and_then(|drawing| drawing.exact()))?;
    Ok(fields)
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
        let fractions = |vertex: usize| exact.get(vertex).map(|[x, y]| [x.as_str(), y.as_str()]);
        let report = if exact.is_empty() {
            fary::check(graph, &points(positions))?
        } else {
            fary::check_exact(graph, &points(positions), fractions)?
        };
        Ok((report.crossings(), report.faults().first().copied()))
    })?;
    Ok((crossings, fault.map(|fault| fault.describe(|vertex| graph.name(vertex)))))
}

fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn parse(json: &str) -> PyResult<Document> {
    Document::parse(json.as_bytes(), Some(Format::Json)).map_err(value_error)
}

/// Saves node-link JSON in another format, and returns the warnings.
#[pyfunction]
fn save(
    py: Python,
    json: &str,
    highlights: Highlights,
    path: PathBuf,
    format: Option<&str>,
) -> PyResult<Vec<String>> {
    py.detach(|| {
        fary_cli::export(&parse(json)?, &highlights.into(), &path, format).map_err(|error| {
            match error.kind() {
                std::io::ErrorKind::InvalidInput => value_error(error),
                kind => std::io::Error::new(kind, format!("{}: {error}", path.display())).into(),
            }
        })
    })
}

#[pyfunction]
fn svg(py: Python, json: &str, highlights: Highlights) -> PyResult<String> {
    py.detach(|| {
        let bytes = picture::render(&parse(json)?, &Marks::from(highlights), PictureFormat::Svg);
        String::from_utf8(bytes.map_err(value_error)?).map_err(value_error)
    })
}

/// Runs the `fary` command and returns its exit status.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| fary_cli::run(arguments))
}

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::{Refusal, check, command, insert, layout, save, svg};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
