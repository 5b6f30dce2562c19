//! Running the library without the GIL, while Python still hears Ctrl-C.

use std::sync::{Mutex, PoisonError, mpsc};
use std::time::Duration;

use fary::{Control, Error, Graph};
use pyo3::exceptions::{PyException, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::graph::IndexedGraph;

const SIGNAL_POLL: Duration = Duration::from_millis(50);

pyo3::create_exception!(
    fary._native,
    Refusal,
    PyException,
    "The message, and the paths of a Kuratowski subgraph if the graph is not planar."
);

#[derive(FromPyObject)]
pub struct Running {
    time_limit: Option<f64>,
    threads: Option<usize>,
}

impl Running {
    /// Runs `work` on the graph, and raises its error in the graph's names.
    pub fn call<T: Send + 'static>(
        &self,
        graph: &IndexedGraph,
        work: impl FnOnce(&Graph, Control) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let built = Graph::new(graph.count, graph.edges.iter().copied());
        let result = self.run(graph.describe.py(), |control| work(&built?, control))?;
        result.map_err(|error| refusal(graph, &error))
    }

    /// Runs `work` on threads of its own. A pool that outlived the call would hang a forked child.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(Control) -> T + Send + 'static,
    ) -> PyResult<T> {
        let control = self.control()?;
        let (sender, receiver) = mpsc::channel();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0));
        // The dropped sender reports a panic below; without a handler it would abort Python.
        let pool = pool
            .panic_handler(drop)
            .build()
            .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        let for_worker = control.clone();
        pool.spawn(move || drop(sender.send(work(for_worker))));
        let receiver = Mutex::new(receiver);
        loop {
            let wait = || {
                receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(SIGNAL_POLL)
            };
            match py.detach(wait) {
                Ok(result) => return Ok(result),
                Err(mpsc::RecvTimeoutError::Timeout) => {
                    py.check_signals().inspect_err(|_| control.stop())?
                }
                Err(mpsc::RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err(
                        "internal error in fary, please report it",
                    ));
                }
            }
        }
    }

    fn control(&self) -> PyResult<Control> {
        if self.threads.is_some_and(|threads| !(1..=1024).contains(&threads)) {
            return Err(PyValueError::new_err("threads must be from 1 to 1024"));
        }
        match self.time_limit.map(Duration::try_from_secs_f64) {
            None => Ok(Control::default()),
            Some(Ok(limit)) => Ok(Control::default().time_limit(limit)),
            Some(Err(_)) => Err(PyValueError::new_err(
                "time_limit must be a finite number of seconds, not negative",
            )),
        }
    }
}

fn refusal(graph: &IndexedGraph, error: &Error) -> PyErr {
    let message = error.describe(|vertex| graph.name(vertex));
    match error {
        Error::Internal(_) => PyRuntimeError::new_err(message),
        Error::NotPlanar(proof) => {
            let paths = proof.as_ref().map(|proof| proof.paths().to_vec());
            Refusal::new_err((message, Some(paths.unwrap_or_default())))
        }
        _ => Refusal::new_err((message, None::<Vec<Vec<usize>>>)),
    }
}
