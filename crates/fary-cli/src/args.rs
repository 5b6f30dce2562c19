//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use fary::{Family, Goal, Method};
use fary_formats::Format;

use crate::target::Target;

/// Draws graphs with straight edges and as few crossings as possible.
#[derive(Parser)]
#[command(name = "fary", bin_name = "fary", version)]
#[command(after_help = "Examples:
  fary layout network.graphml -o network.svg
  fary insert planar.json a b -o inserted.png
  fary check drawing.gv
  fary generate delaunay 200 | fary insert - -o mesh.html

Exit status: 0 done, 1 the method has no route to give, 2 bad input or usage.")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Draw a planar graph so that a new straight edge crosses the fewest edges
    #[command(after_help = "Examples:
  fary insert planar.json a b -o inserted.svg --explain
  fary insert planar.json a b --method two-sat --no-drawing
  plantri 10 | fary insert - --all-pairs --shard 1/4")]
    Insert(InsertArgs),
    /// Draw any graph with few crossings, and a planar one with none
    #[command(after_help = "Examples:
  fary layout edges.csv -o network.svg
  fary layout styled.gv --to dot | neato -n -Tpng -o styled.png
  fary layout old.json --start given --time-limit 30 -o better.json
  geng 7 | fary layout - --goal crossings")]
    Layout(LayoutArgs),
    /// Describe a graph, and check its drawing in exact arithmetic
    #[command(after_help = "Examples:
  fary check drawing.json
  neato network.gv | fary check - --to json
  fary check drawing.graphml -o crossings.png")]
    Check(CheckArgs),
    /// Make a plane graph with an edge to insert
    #[command(after_help = "Examples:
  fary generate spiral 40 --seed 7 -o spiral.json
  fary generate detour 4 | fary insert - --explain -o detour.svg")]
    Generate(GenerateArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(fary completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct InsertArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// One end of the new edge, by id or label [default: the file's graph attribute s]
    #[arg(value_name = "S", requires = "target", allow_negative_numbers = true)]
    pub source: Option<String>,
    /// The other end [default: the file's graph attribute t]
    #[arg(value_name = "T", allow_negative_numbers = true)]
    pub target: Option<String>,
    /// How to find the route
    #[arg(long, value_name = "M", default_value_t = Method::Auto)]
    #[arg(value_parser = one_of(Method::ALL, Method::name))]
    pub method: Method,
    /// Keep the file's embedding, or search all [default: keep if there is one]
    #[arg(long)]
    pub embedding: Option<EmbeddingChoice>,
    /// Accept no route with more crossings
    #[arg(long, value_name = "K")]
    pub max_crossings: Option<usize>,
    /// The chance that color-coding may miss a route [default: 0.001]
    #[arg(long, value_name = "P")]
    pub failure_probability: Option<f64>,
    /// Give only the route, without coordinates
    #[arg(long)]
    pub no_drawing: bool,
    /// In a picture, colour the two sides, and show a curve that would do better
    #[arg(long, conflicts_with = "no_drawing")]
    pub explain: bool,
    /// Report the optimum and the curved bound of every non-adjacent pair
    #[arg(long, conflicts_with_all = ["source", "explain"])]
    pub all_pairs: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct LayoutArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// What to value most
    #[arg(long, default_value_t = Goal::Readable, value_parser = one_of(Goal::ALL, Goal::name))]
    pub goal: Goal,
    /// A factor on the work of the search
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0)]
    pub effort: f64,
    /// Keep the file's embedding, or choose one [default: keep if there is one]
    #[arg(long)]
    pub embedding: Option<EmbeddingChoice>,
    /// Start from the file's positions, and never end with more crossings
    #[arg(long)]
    pub start: Option<Start>,
    /// The vertices of the face of a planar graph that is to lie outside
    #[arg(long, value_name = "V,V,…", value_delimiter = ',')]
    pub outer_face: Vec<String>,
    /// Leave these vertices at their positions, besides those that the file pins
    #[arg(long, value_name = "V,V,…", value_delimiter = ',')]
    pub pin: Vec<String>,
    /// Treat vertices as points, whatever their sizes and labels
    #[arg(long)]
    pub no_boxes: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub input: InputArgs,
    /// List each crossing with its edges and its point
    #[arg(long)]
    pub list_crossings: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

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

#[derive(Args)]
pub struct InputArgs {
    /// A graph file, or - for standard input
    #[arg(value_name = "INPUT")]
    pub path: PathBuf,
    /// The input's format [default: by content and extension]
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    pub from: Option<Format>,
    /// The encoding of text that does not declare one, such as windows-1251
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub encoding: Option<String>,
    /// Whether the first row of a table names its columns [default: by content]
    #[arg(long, value_name = "yes|no", help_heading = "Input", hide_possible_values = true)]
    #[arg(value_parser = clap::builder::BoolishValueParser::new())]
    pub header: Option<bool>,
    /// Of a collection, take graphs I, I+N, I+2N, …; I may run from 1 to N or from 0 to N-1
    #[arg(long, value_name = "I/N", help_heading = "Input")]
    pub shard: Option<Shard>,
    /// Of a collection, take only this graph, counted from 1
    #[arg(long, value_name = "K", help_heading = "Input", conflicts_with = "shard")]
    pub graph: Option<NonZeroUsize>,
}

#[derive(Args)]
pub struct OutputArgs {
    /// Write to this file, in the format of its extension
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// json, dot, graphml, gml, gexf, csv, positions, …, or svg, png, pdf, tikz, html
    #[arg(long, value_name = "FORMAT", help_heading = "Output")]
    pub to: Option<Target>,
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

#[derive(Args)]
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

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum EmbeddingChoice {
    Keep,
    Free,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Start {
    Given,
}

/// Shards 0 and N are the same, so that job arrays may count from 0 or from 1.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: NonZeroUsize,
}

impl Shard {
    pub fn holds(self, number: usize) -> bool {
        number % self.count == self.index % self.count
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse =
            |(i, n): (&str, &str)| Some(Self { index: i.parse().ok()?, count: n.parse().ok()? });
        let shard = text.split_once('/').and_then(parse);
        shard
            .filter(|shard| shard.index <= shard.count.get())
            .ok_or("use I/N with I at most N, as in 3/8")
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or("use a number of seconds that is not negative")
}

/// Takes the library's own names, so that help and completions list them.
fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err = fary::Error> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|text| text.parse::<T>())
}
