//! From node-link JSON to files and pictures.

use std::path::{Path, PathBuf};

use fary_formats::picture::{self, Marks, PictureFormat};
use fary_formats::{Document, Format};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(save, module)?)?;
    module.add_function(wrap_pyfunction!(svg, module)?)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Highlights {
    inserted: [usize; 2],
    #[pyo3(default)]
    inserted_earlier: Vec<[usize; 2]>,
    crossed: Vec<[usize; 2]>,
    curve: Vec<[usize; 2]>,
    #[pyo3(default)]
    partner: Option<Vec<[usize; 2]>>,
    explain: bool,
    #[pyo3(default)]
    dual: bool,
    #[pyo3(default)]
    hides_legend: bool,
}

impl From<Highlights> for Marks {
    fn from(highlights: Highlights) -> Self {
        let mut marks = Self::default();
        marks.inserted = Some(highlights.inserted);
        marks.inserted_earlier = highlights.inserted_earlier;
        marks.crossed = highlights.crossed;
        marks.curve = highlights.curve;
        marks.partner = highlights.partner;
        marks.explain = highlights.explain;
        marks.dual = highlights.dual;
        marks.hides_legend = highlights.hides_legend;
        marks
    }
}

pub fn value_error(error: impl ToString) -> PyErr {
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
    py.detach(|| export(&parse(json)?, &highlights.into(), &path, format))
}

pub fn export(
    document: &Document,
    marks: &Marks,
    path: &Path,
    format: Option<&str>,
) -> PyResult<Vec<String>> {
    fary_commands::export(document, marks, path, format).map_err(|error| match error.kind() {
        std::io::ErrorKind::InvalidInput => value_error(error),
        kind => std::io::Error::new(kind, format!("{}: {error}", path.display())).into(),
    })
}

#[pyfunction]
fn svg(py: Python, json: &str, highlights: Highlights) -> PyResult<String> {
    py.detach(|| {
        let bytes = picture::render(&parse(json)?, &Marks::from(highlights), PictureFormat::Svg);
        String::from_utf8(bytes.map_err(value_error)?).map_err(value_error)
    })
}
