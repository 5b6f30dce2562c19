//! The wheel's native module. It bundles two front ends, so that `pip install` gives the package
//! and the command with one copy of the library.

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `fary` command and returns its exit status.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| fary_cli::run(arguments))
}

#[pymodule(name = "_native")]
fn native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(command, module)?)?;
    fary_python::register(module)
}
