//! The options that several commands have.

mod input;

pub use input::InputArgs;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use fary_commands::Target;
use fary_commands::options::EmbeddingChoice;

#[derive(Args)]
pub struct OutputArgs {
    /// Write to this file, in the format of its extension
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// json, dot, graphml, gml, gexf, csv, positions, …, or svg, png, pdf, tikz, html; table for results in CSV; for insert also lp
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    pub to: Option<Target>,
    /// In TikZ, set what stands between dollar signs as mathematics
    #[arg(long, help_heading = "Output")]
    pub math: bool,
}

#[derive(Args)]
pub struct SearchArgs {
    /// The same seed gives the same output
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Running")]
    pub seed: u64,
    /// Search for this long on each graph, instead of for a fixed amount of work
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Running")]
    pub time_limit: Option<Duration>,
}

#[derive(Args, Default)]
pub struct RunArgs {
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", help_heading = "Running")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Report the seconds that each step took
    #[arg(long, help_heading = "Running")]
    pub timings: bool,
    /// Print only errors on standard error
    #[arg(short, long, help_heading = "Running")]
    pub quiet: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum EmbeddingArg {
    Keep,
    Free,
}

impl From<EmbeddingArg> for EmbeddingChoice {
    fn from(choice: EmbeddingArg) -> Self {
        match choice {
            EmbeddingArg::Keep => Self::Keep,
            EmbeddingArg::Free => Self::Free,
        }
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or("use a number of seconds that is not negative")
}

/// Takes the library's own names, so that help and completions list them.
pub fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err = fary::Error> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
}
