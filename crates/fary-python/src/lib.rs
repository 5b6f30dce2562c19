//! The native part of the Python package. It speaks in vertex indices; `python/fary` does the rest.

mod call;
mod check;
mod draw;
mod files;
mod graph;
mod insert;
mod layout;
mod plane;

use pyo3::prelude::*;

/// Adds the bindings to the package's native module.
pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("Refusal", module.py().get_type::<call::Refusal>())?;
    check::register(module)?;
    draw::register(module)?;
    files::register(module)?;
    insert::register(module)?;
    plane::register(module)?;
    layout::register(module)
}
