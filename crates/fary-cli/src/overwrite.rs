//! What a run may write over its own input: the whole of that input, with the results added.

use std::path::Path;

use fary_commands::{Answer, Body, Failure, Target};
use fary_formats::{Document, Format};
use same_file::Handle;

use crate::flags::InputArgs;

/// Whether the output is the input file. Fails if the options alone show that something would be lost.
pub fn is_in_place(output: &Path, input: &InputArgs) -> Result<bool, Failure> {
    // Opening a named pipe would wait for its other end.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let Some(written) = open(output) else { return Ok(false) };
    let is_written = |read: Option<Handle>| read.is_some_and(|read| read == written);
    if is_written(input.vertices.as_deref().and_then(open)) {
        return Err(refusal("it is the table of vertices, which the output would replace"));
    }
    if !is_written(if input.is_piped() { Handle::stdin().ok() } else { open(&input.path) }) {
        return Ok(false);
    }
    if input.shard.is_some() {
        return Err(loss("the graphs of the other shards"));
    }
    Ok(true)
}

/// Fails unless writing the document as `target` gives back all that its file holds.
pub fn check_document(document: &Document, target: Target) -> Result<(), Failure> {
    let family = |format| match format {
        Format::JsonLines | Format::Contest => Format::Json,
        other => other,
    };
    match (target, document.format()) {
        (Target::Graph(written), Some(read)) if family(written) == family(read) => {}
        _ => return Err(refusal("it is also the output, and would change its format")),
    }
    if document.is_partial() {
        return Err(loss("what it holds besides the graph"));
    }
    Ok(())
}

/// Fails if the answer is a report, which holds no graph.
pub fn check_answer(answer: Answer) -> Result<Answer, Failure> {
    match answer.body {
        Body::Graph(..) if answer.is_another_graph => Err(loss("its own graph")),
        Body::Graph(..) => Ok(answer),
        Body::Text(_) => {
            Err(refusal("it is also the output, and a report would replace its graph"))
        }
    }
}

/// The refusal of a run that would lose `what`.
pub fn loss(what: &str) -> Failure {
    refusal(&format!("it is also the output, and would lose {what}"))
}

fn refusal(why: &str) -> Failure {
    Failure::new(format!("{why}; name another file with -o"))
}
