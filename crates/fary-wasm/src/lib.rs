//! The WebAssembly part of the npm package: one function, which `js/src/worker.ts` calls.

#[cfg(feature = "full")]
mod full;
mod host;
#[cfg(not(feature = "full"))]
mod layout_only;

use fary_commands::{Answer, Failure};
use wasm_bindgen::prelude::*;

#[cfg(feature = "full")]
use full::respond;
#[cfg(not(feature = "full"))]
use layout_only::respond;

/// Runs a command on a graph file. `options` is a JSON object, and `formats` names the outputs,
/// with commas between them. Outputs, notes and progress go to the host.
///
/// # Errors
/// With the cause in words, if the input or an option is refused.
#[wasm_bindgen]
pub fn run(command: &str, input: &[u8], options: &str, formats: &str) -> Result<(), String> {
    host::report_panics();
    let options = serde_json::from_str(options).map_err(Failure::new);
    let done = options.and_then(|options| respond(command, input, options, formats));
    done.map_err(|failure| failure.to_string())
}

fn report(answer: &Answer) {
    answer.notes.iter().for_each(|note| host::note(note));
    host::summary(&answer.summary);
}
