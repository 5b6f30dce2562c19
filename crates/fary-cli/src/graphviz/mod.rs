//! `fary dot`, and the binary under the name of one of Graphviz's engines. docs/dot.md has the contract.
//!
//! Everything is read before anything is drawn or written. So a call that turns out to need a real
//! Graphviz can still be handed over whole.

mod call;
mod hand_over;
mod inputs;
pub mod links;
mod outputs;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use fary::Control;
use fary_commands::graphviz::{self, Engine};
use fary_commands::{Body, Failure, Job, Previous, Target, images};
use fary_formats::Document;
use fary_formats::picture::PictureFormat;
use fary_formats::picture::graphviz::{Format, write};

pub use call::USAGE;
use call::{Call, Request};
use inputs::Input;
use outputs::Outputs;

/// The names under which the binary behaves as Graphviz does.
pub const PROGRAMS: [&str; 4] = ["dot", "neato", "fdp", "sfdp"];
/// Clients choose their workarounds by the version. This is the last one that all of them can parse.
const VERSION: &str = "2.50.0";

/// Graphviz's exit statuses.
const DONE: u8 = 0;
const FAILED: u8 = 1;
const NO_SUCH_FILE: u8 = 2;

/// The program that a command line stands for, and the words after its name.
pub fn recognise(words: &[OsString]) -> Option<(&'static str, &[OsString])> {
    let (own, rest) = words.split_first()?;
    let stem = Path::new(own).file_stem()?;
    match PROGRAMS.into_iter().find(|&name| stem.eq_ignore_ascii_case(name)) {
        Some(program) => Some((program, rest)),
        None => (rest.first()? == "dot").then(|| ("dot", &rest[1..])),
    }
}

/// Returns the exit status.
pub fn run(program: &str, words: &[OsString]) -> u8 {
    let call = match call::parse(program, words) {
        Ok(call) => call,
        Err(Request::Version) => {
            let own = env!("CARGO_PKG_VERSION");
            say(format_args!("{program} - graphviz version {VERSION} (compatible; fary {own})"));
            return DONE;
        }
        Err(Request::Help) => {
            let _ = io::stdout().write_all(USAGE.as_bytes());
            return DONE;
        }
        Err(Request::Lacks(why)) => return hand_over::run(program, words, None, &why),
        Err(Request::Mistake(why)) => return fail(why),
    };
    let (mut status, mut inputs) = (DONE, Vec::new());
    for path in &call.inputs {
        match Input::read(path.as_deref(), &call.reading) {
            Ok(input) => inputs.push(input),
            Err(why) => {
                let name = inputs::name(path.as_deref());
                say(format_args!("Error: {program}: can't open {name}: {why}"));
                status = NO_SUCH_FILE;
            }
        }
    }
    let graphs = || inputs.iter().flat_map(|input| input.graphs.iter().flatten());
    if let Some(engine) = graphs().find_map(|graph| call.engine.for_document(graph).err()) {
        let piped = inputs.iter().find_map(|input| input.piped.as_deref());
        return hand_over::run(program, words, piped, &call::no_such_engine(&engine));
    }
    status.max(draw_all(&call, inputs, status == DONE))
}

/// A file that `-o` names is written only if `is_whole` and every graph was drawn.
fn draw_all(call: &Call, inputs: Vec<Input>, mut is_whole: bool) -> u8 {
    let previous = match call.previous.as_deref().map(Previous::open).transpose() {
        Ok(previous) => previous,
        Err(failure) => return fail(failure),
    };
    let mut outputs = match Outputs::new(call) {
        Ok(outputs) => outputs,
        Err(failure) => return fail(failure),
    };
    let mut status = DONE;
    for Input { path, graphs, .. } in inputs {
        let name = inputs::name(path.as_deref());
        for (index, graph) in graphs.into_iter().enumerate() {
            let files = graph
                .and_then(|graph| draw(call, graph, previous.as_ref()))
                .map_err(|failure| failure.at(&name));
            match files.and_then(|files| outputs.add(path.as_deref(), index, files)) {
                Ok(()) => {}
                Err(Failure::ClosedPipe) => return status,
                Err(failure) => (status, is_whole) = (fail(failure), false),
            }
        }
    }
    match is_whole.then(|| outputs.finish()) {
        Some(Err(failure)) => fail(failure),
        _ => status,
    }
}

/// The graph in each of the call's formats.
fn draw(
    call: &Call,
    mut graph: Document,
    previous: Option<&Previous>,
) -> Result<Vec<Vec<u8>>, Failure> {
    let mut notes = graph.warnings().to_vec();
    if graph.format() != Some(fary_formats::Format::Dot) && call.has_presets() {
        notes.push("-G, -N and -E have no effect on a Mermaid chart".into());
    }
    if call.outputs.iter().any(|output| output.format != Format::Canon) {
        if call.reads_images {
            images::allow(&mut graph);
        }
        let engine = call.engine.for_document(&graph).unwrap_or(Engine::Rows);
        let control = Control::default();
        let answer = graphviz::solve(
            graph,
            &Job::new(Target::Picture(PictureFormat::Svg), &control),
            engine,
            previous,
        )?;
        let Body::Graph(drawn, _) = answer.body else {
            return Err(Failure::new("there is no drawing"));
        };
        graph = *drawn;
        notes.extend(answer.notes);
    }
    let mut files = Vec::new();
    for output in &call.outputs {
        let (bytes, own) = write(&graph, output.format, call.flips_y)?;
        files.push(bytes);
        notes.extend(own);
    }
    for (index, note) in notes.iter().enumerate() {
        if !call.is_quiet && !notes[..index].contains(note) {
            say(format_args!("Warning: {note}"));
        }
    }
    Ok(files)
}

fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn fail(why: impl Display) -> u8 {
    say(format_args!("Error: {why}"));
    FAILED
}
