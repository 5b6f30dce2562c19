//! One graph from a file or from memory, for the front ends that take no collections.

use std::num::NonZeroUsize;
use std::path::Path;

use fary_formats::{Document, Reader};
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::{Failure, input, options};

/// Where a graph comes from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// A file.
    Path(&'a Path),
    /// The content of one.
    Bytes(&'a [u8]),
}

#[derive(Deserialize)]
struct Options {
    /// Of a collection, the graph to take, counted from 1.
    graph: Option<NonZeroUsize>,
    #[serde(flatten)]
    input: input::Options,
    #[serde(flatten)]
    others: Map<String, Value>,
}

impl Source<'_> {
    /// Reads the graph by the input options among `options`, and returns it with the others.
    pub fn read(self, options: Value) -> Result<(Document, Value), Failure> {
        let Options { graph, input, others } = options::from_json(options)?;
        let mut reader = match self {
            Self::Path(path) => Reader::open(path, &input.for_reader())?,
            Self::Bytes(bytes) => Reader::new(bytes, &input.for_reader())?,
        };
        let Some(entry) = reader.find(|entry| graph.is_none_or(|k| entry.number == k.get())) else {
            let which = graph.map(|wanted| format!(" {wanted}")).unwrap_or_default();
            return Err(Failure::new(format!("there is no graph{which} in the input")));
        };
        let document = entry.document?;
        if graph.is_none() && reader.next().is_some() {
            return Err(Failure::new(
                "the input has several graphs; pick one with the option `graph`",
            ));
        }
        Ok((document, others.into()))
    }
}
