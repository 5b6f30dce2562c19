//! `fary.draw`. Unlike the other bindings it speaks in files, as a picture needs the whole document.

use std::path::PathBuf;

use fary_commands::options::take_flag;
use fary_commands::{Body, Failure, Job, Source, Target, draw, images};
use fary_formats::Document;
use fary_formats::picture::{Marks, PictureFormat};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::call::{Refusal, Running};
use crate::files::{export, value_error};

/// The page is the picture that needs the most from a command.
const ANY_PICTURE: Target = Target::Picture(PictureFormat::Html);

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Drawn>()?;
    module.add_function(wrap_pyfunction!(solve, module)?)
}

#[derive(FromPyObject)]
enum File {
    Content(PyBackedBytes),
    Path(PathBuf),
}

/// The drawing and its notes. `options` is a JSON object.
#[pyfunction(name = "draw")]
fn solve(
    py: Python,
    file: File,
    options: &str,
    running: Running,
) -> PyResult<(Drawn, Vec<String>)> {
    let options = serde_json::from_str(options).map_err(value_error)?;
    let answer = running.run(py, move |control| {
        let (mut document, mut options) = match &file {
            File::Content(bytes) => Source::Bytes(bytes).read(options)?,
            File::Path(path) => {
                Source::Path(path).read(options).map_err(|failure| failure.at(path.display()))?
            }
        };
        if take_flag(&mut options, "images")? {
            images::allow(&mut document);
        }
        let math = take_flag(&mut options, "math")?;
        let mut answer = draw::solve(document, &Job::new(ANY_PICTURE, &control), options)?;
        if math {
            answer.allow_math();
        }
        Ok(answer)
    })?;
    let answer = answer.map_err(|failure: Failure| Refusal::new_err(failure.to_string()))?;
    match answer.body {
        Body::Graph(document, marks) => Ok((Drawn { document, marks }, answer.notes)),
        Body::Text(_) => Err(value_error("there is no drawing")),
    }
}

/// A document in which every vertex has a position.
#[pyclass(frozen, module = "fary._native")]
struct Drawn {
    document: Box<Document>,
    marks: Box<Marks>,
}

impl Drawn {
    fn write(&self, py: Python, target: Target) -> PyResult<(Vec<u8>, Vec<String>)> {
        let mut bytes = Vec::new();
        let notes = py.detach(|| target.write(&self.document, &self.marks, &mut bytes));
        Ok((bytes, notes.map_err(value_error)?))
    }
}

#[pymethods]
impl Drawn {
    /// A JSON array.
    fn ids(&self) -> String {
        draw::ids(&self.document).to_string()
    }

    fn positions(&self) -> Vec<(f64, f64)> {
        let nodes = 0..self.document.node_count();
        nodes.filter_map(|node| self.document.position(node)).map(Into::into).collect()
    }

    fn crossings(&self) -> Option<usize> {
        self.document.result("crossings")?.text().parse().ok()
    }

    fn svg(&self, py: Python) -> PyResult<(String, Vec<String>)> {
        let (bytes, notes) = self.write(py, Target::Picture(PictureFormat::Svg))?;
        Ok((String::from_utf8(bytes).map_err(value_error)?, notes))
    }

    /// A file from which the same picture is drawn.
    fn portable(&self, py: Python) -> PyResult<Vec<u8>> {
        Ok(self.write(py, draw::portable_format(&self.document))?.0)
    }

    fn save(&self, py: Python, path: PathBuf, format: Option<&str>) -> PyResult<Vec<String>> {
        py.detach(|| export(&self.document, &self.marks, &path, format))
    }
}
