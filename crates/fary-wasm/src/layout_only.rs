//! `layout` from JSON to JSON. It names no other format, so that the linker drops them all.

use fary_commands::{Body, Failure, Job, Target, layout, options};
use fary_formats::Document;
use serde_json::Value;

use crate::{host, report};

pub fn respond(_: &str, input: &[u8], options: Value, _: &str) -> Result<(), Failure> {
    let options = options::from_json(options)?;
    let document = Document::from_node_link(str::from_utf8(input).map_err(Failure::new)?)?;
    let answer =
        layout::solve_plain(document, &Job::new(Target::JSON, &host::control()), &options)?;
    report(&answer);
    if let Body::Graph(document, _) = &answer.body {
        let mut bytes = Vec::new();
        fary_formats::write_node_link(document, &mut bytes)?
            .iter()
            .for_each(|note| host::note(note));
        host::output(&bytes);
    }
    Ok(())
}
