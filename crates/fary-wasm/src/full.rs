//! Every command, from any format to any other.

use fary_commands::options::{from_json, take_flag};
use fary_commands::{Body, Failure, Job, Source, Target, check, draw, insert, layout};
use fary_formats::Document;
use serde_json::Value;

use crate::{host, report};

/// Stands for the format from which the graph is read back with its look.
const PORTABLE: &str = "portable";

pub fn respond(command: &str, input: &[u8], options: Value, formats: &str) -> Result<(), Failure> {
    let (mut document, mut options) = Source::Bytes(input).read(options)?;
    let math = take_flag(&mut options, "math")?;
    let target = |name: &str| match name {
        PORTABLE => Ok(draw::portable_format(&document)),
        _ => name.parse().map_err(Failure::new),
    };
    let targets = formats.split(',').map(target).collect::<Result<Vec<Target>, _>>()?;
    let control = host::control();
    let job = Job::new(targets[0], &control);
    let mut answer = match command {
        "layout" => layout::solve(document, &job, &from_json(options)?),
        "insert" => insert::solve(document, &job, &from_json(options)?),
        "check" => check::solve(document, &job, &from_json(options)?),
        "draw" => draw::solve(document, &job, options),
        "connect" => {
            let options = add_edge(&mut document, options)?;
            layout::solve(document, &job, &from_json(options)?)
        }
        _ => Err(Failure::new(format!("there is no command {command:?}"))),
    }?;
    if math {
        answer.allow_math();
    }
    report(&answer);
    for target in targets {
        let mut bytes = Vec::new();
        match &answer.body {
            Body::Graph(..) if answer.lacks_route && target.is_picture() => {
                return Err(Failure::new(&answer.summary));
            }
            Body::Graph(document, marks) => {
                target.write(document, marks, &mut bytes)?.iter().for_each(|note| host::note(note));
            }
            Body::Text(text) => bytes.extend(text.bytes()),
        }
        host::output(&bytes);
    }
    Ok(())
}

/// Joins the vertices that the option `ends` gives by index, and returns the other options.
fn add_edge(document: &mut Document, mut options: Value) -> Result<Value, Failure> {
    let ends = options.as_object_mut().and_then(|options| options.remove("ends"));
    let [source, target]: [usize; 2] = from_json(ends.unwrap_or_default())?;
    if source.max(target) >= document.node_count() {
        return Err(Failure::new("the graph has no such vertex"));
    }
    // The old drawing's results and rotations do not know the new edge.
    document.clear_results();
    document.add_edge(source, target);
    Ok(options)
}
