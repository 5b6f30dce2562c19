//! Reads the graphs of a file or of standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use fary_commands::Failure;
use fary_formats::{Document, Error, Format, GraphvizReading, ReadOptions, Reader};

/// A file is held whole, so that it can be handed over.
const MOST_BYTES: u64 = 1 << 30;

pub struct Input {
    /// `None` is standard input.
    pub path: Option<PathBuf>,
    pub graphs: Vec<Result<Document, Failure>>,
    /// What standard input held.
    pub piped: Option<Vec<u8>>,
}

pub fn name(path: Option<&Path>) -> String {
    path.map_or("<stdin>".into(), |path| path.display().to_string())
}

impl Input {
    pub fn read(path: Option<&Path>, reading: &GraphvizReading) -> io::Result<Self> {
        let stream: Box<dyn Read> = match path {
            Some(path) => Box::new(File::open(path)?),
            None => Box::new(io::stdin()),
        };
        let mut bytes = Vec::new();
        if stream.take(MOST_BYTES + 1).read_to_end(&mut bytes)? as u64 > MOST_BYTES {
            return Err(io::Error::other(format!("it is past the limit of {MOST_BYTES} bytes")));
        }
        let graphs = graphs(&bytes, reading);
        Ok(Self { path: path.map(Path::to_owned), graphs, piped: path.is_none().then_some(bytes) })
    }
}

/// What is not Mermaid is taken for DOT, so that a mistake in it is never drawn as a list of edges.
fn graphs(bytes: &[u8], reading: &GraphvizReading) -> Vec<Result<Document, Failure>> {
    if bytes.trim_ascii().is_empty() {
        return Vec::new();
    }
    let mut options = ReadOptions::default();
    let is_mermaid =
        Reader::new(bytes, &options).is_ok_and(|reader| reader.format() == Format::Mermaid);
    options.format = Some(if is_mermaid { Format::Mermaid } else { Format::Dot });
    options.graphviz = Some(reading.clone());
    match Reader::new(bytes, &options) {
        Ok(reader) => reader.map(|entry| entry.document.map_err(worded)).collect(),
        Err(error) => vec![Err(worded(error))],
    }
}

/// Editors look for Graphviz's words to find the line.
fn worded(error: Error) -> Failure {
    match (error.line(), error.column()) {
        (Some(line), Some(column)) => Failure::new(format!(
            "syntax error in line {line} near column {column}: {}",
            error.cause()
        )),
        _ => error.into(),
    }
}
