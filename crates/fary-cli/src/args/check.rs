//! `fary check`.

use clap::Args;
use fary_commands::Failure;
use fary_commands::check::{self, Options};

use crate::flags::{InputArgs, OutputArgs, RunArgs};
use crate::status::Status;
use crate::stream::Output;

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// List each crossing with its edges and its point
    #[arg(long)]
    pub list_crossings: bool,
    /// List the faces of a planar graph: as drawn, or else in some embedding
    #[arg(long)]
    pub list_faces: bool,
    /// Prove that a graph is not planar, by the paths of a subdivision of K5 or K3,3
    #[arg(long)]
    pub witness: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

impl CheckArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let output = Output::open(&self.output, &self.run)?;
        let options = Options {
            list_crossings: self.list_crossings,
            list_faces: self.list_faces,
            witness: self.witness,
            is_for_a_person: output.target.is_none(),
        };
        output.process(&self.input, &|document, job| check::solve(document, job, &options))
    }
}
