//! The commands that make one graph from another: `dual`, `planarize` and `subgraph`.

use std::time::Duration;

use clap::Args;
use fary_commands::{Failure, dual, planarize, subgraph};

use crate::flags::InputArgs;
use crate::flags::{OutputArgs, RunArgs, seconds};
use crate::status::Status;
use crate::stream::Output;

#[derive(Args)]
pub struct DualArgs {
    #[command(flatten)]
    input: InputArgs,
    /// With T, give the extended dual, in which both are linked to their faces
    #[arg(value_name = "S", requires = "target", allow_negative_numbers = true)]
    source: Option<String>,
    /// The other end of the new edge
    #[arg(value_name = "T", allow_negative_numbers = true)]
    target: Option<String>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    run: RunArgs,
}

impl DualArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let options =
            dual::Options { ends: self.source.clone().zip(self.target.clone()).map(Into::into) };
        Output::open(&self.output, &self.run)?
            .process(&self.input, &|document, job| dual::solve(document, job, &options))
    }
}

#[derive(Args)]
pub struct PlanarizeArgs {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    run: RunArgs,
}

impl PlanarizeArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        Output::open(&self.output, &self.run)?.process(&self.input, &planarize::solve)
    }
}

#[derive(Args)]
pub struct SubgraphArgs {
    #[command(flatten)]
    input: InputArgs,
    /// Leave out the edges that have not been tried after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Running")]
    time_limit: Option<Duration>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    run: RunArgs,
}

impl SubgraphArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let options = subgraph::Options { time_limit: self.time_limit };
        Output::open(&self.output, &self.run)?
            .process(&self.input, &|document, job| subgraph::solve(document, job, &options))
    }
}
