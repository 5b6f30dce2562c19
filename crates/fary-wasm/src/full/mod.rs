//! Every command, from any format to any other, and the steps that only the playground takes.

mod arrange;
mod drag;
mod lines;
mod outline;
mod reroute;

use fary_commands::options::{from_json, take_flag};
use fary_commands::{Body, Failure, Job, Source, Target, check, draw, insert, layout};
use fary_formats::Document;
use serde_json::Value;

use crate::{host, report};

/// Stands for the format from which the graph is read back with its look.
const PORTABLE: &str = "portable";
/// Stands for what the playground needs to know of the graph.
const OUTLINE: &str = "outline";

pub fn respond(command: &str, input: &[u8], options: Value, formats: &str) -> Result<(), Failure> {
    let (document, mut options) = Source::Bytes(input).read(options)?;
    if command == "read" {
        return outline::read(document, options);
    }
    let math = take_flag(&mut options, "math")?;
    let target = |name: &str| match name {
        PORTABLE => Ok(Some(draw::portable_format(&document))),
        OUTLINE => Ok(None),
        _ => name.parse().map(Some).map_err(Failure::new),
    };
    let targets = formats.split(',').map(target).collect::<Result<Vec<_>, _>>()?;
    let control = host::control();
    let job = Job::new(targets[0].unwrap_or(Target::JSON), &control);
    let mut answer = match command {
        "layout" => layout::solve(document, &job, &from_json(options)?),
        "insert" => insert::solve(document, &job, &from_json(options)?),
        "check" => check::solve(document, &job, &from_json(options)?),
        "draw" => draw::solve(document, &job, options),
        "arrange" => arrange::solve(document, &job, &from_json(options)?),
        _ => Err(Failure::new(format!("there is no command {command:?}"))),
    }?;
    if math {
        answer.allow_math();
    }
    report(&answer);
    for target in targets {
        let mut bytes = Vec::new();
        match (&answer.body, target) {
            (Body::Graph(document, _), None) => bytes = outline::of(document),
            (Body::Graph(..), Some(target)) if answer.lacks_route && target.is_picture() => {
                return Err(Failure::new(&answer.summary));
            }
            (Body::Graph(document, marks), Some(target)) => {
                target.write(document, marks, &mut bytes)?.iter().for_each(|note| host::note(note));
            }
            (Body::Text(text), _) => bytes.extend(text.bytes()),
        }
        host::output(&bytes);
    }
    Ok(())
}

fn vertex(document: &Document, id: &str) -> Result<usize, Failure> {
    document.find(id).ok_or_else(|| Failure::new(format!("the graph has no vertex {id:?}")))
}
