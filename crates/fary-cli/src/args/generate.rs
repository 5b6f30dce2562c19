//! `fary generate`.

use clap::Args;
use fary::Family;
use fary_commands::generate::{self, Options};
use fary_commands::{Failure, Target};

use crate::flags::{OutputArgs, RunArgs, one_of};
use crate::status::Status;
use crate::stream::Output;

#[derive(Args)]
pub struct GenerateArgs {
    /// The kind of graph
    #[arg(value_parser = one_of(Family::ALL, Family::name))]
    pub family: Family,
    /// Vertices on a side (grids), vertices (delaunay, three-tree), beads, doors (spiral), or
    /// the extra crossings of a line (detour)
    #[arg(default_value_t = 10)]
    pub size: usize,
    /// The same seed gives the same graph
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

impl GenerateArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let options = Options { family: self.family, size: self.size, seed: self.seed };
        let output = Output::open(&self.output, &self.run)?;
        let answer = generate::solve(output.target.unwrap_or(Target::JSON), &options)?;
        output.write(answer)
    }
}
