//! `fary dot`: `draw` behind Graphviz's flags.

use std::path::PathBuf;

use clap::Args;
use fary_commands::layout::Options;
use fary_commands::tool::{self, Flows};
use fary_commands::{Failure, Target};

use super::{InputArgs, OutputArgs, RunArgs};
use crate::status::Status;
use crate::stream::Output;

/// The formats that mean the same to Graphviz and to fary.
const FORMATS: [&str; 6] = ["dot", "gv", "json0", "pdf", "png", "svg"];
/// Formats of fary's that Graphviz lacks.
const OWN_FORMATS: [&str; 4] = ["html", "tikz", "tex", "graphml"];

#[derive(Args)]
pub struct DotArgs {
    /// A DOT file or a Mermaid chart [default: standard input]
    #[arg(value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// dot, gv, json0, pdf, png or svg; also html, tikz, tex or graphml
    #[arg(short = 'T', value_name = "FORMAT", default_value = "dot", value_parser = format)]
    pub format: Target,
    /// Write to this file
    #[arg(short = 'o', value_name = "FILE")]
    pub output: Option<PathBuf>,
}

impl DotArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let path = self.path.clone().unwrap_or_else(|| "-".into());
        let output = OutputArgs { output: self.output.clone(), to: Some(self.format), math: false };
        let output = Output::open(&output, &RunArgs::default())?;
        let input = InputArgs { path, is_for_dot_engine: true, ..InputArgs::default() };
        output.process_in_turn(&input, &|document, job| {
            tool::solve(document, job, &Options::default(), Flows::All)
        })
    }
}

fn format(name: &str) -> Result<Target, String> {
    let known = [&FORMATS[..], &OWN_FORMATS].concat();
    match known.contains(&name) {
        true => name.parse(),
        false => Err(format!("`fary dot` writes {}", known.join(", "))),
    }
}
