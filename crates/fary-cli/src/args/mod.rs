//! The command line: a file for each command.

mod check;
mod generate;
mod insert;
mod layout;
mod plane;

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};
use fary_commands::Failure;

use crate::graphviz;
use crate::status::Status;
use check::CheckArgs;
use generate::GenerateArgs;
use insert::InsertArgs;
use layout::{DrawArgs, LayoutArgs};
use plane::{DualArgs, PlanarizeArgs, SubgraphArgs};

/// Draws graphs with as few crossings as possible.
#[derive(Parser)]
#[command(name = "fary", bin_name = "fary", version)]
#[command(after_help = "Examples:
  fary draw flow.gv -o flow.svg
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
    /// Make a picture of a graph, with a DOT digraph or a Mermaid chart in rows
    #[command(after_help = "Examples:
  fary draw flow.gv -o flow.svg
  fary draw chart.mmd --direction right -o chart.png
  fary draw flow.gv --previous flow.json -o flow.json
  fary draw edges.csv --direction down --edges curved -o steps.pdf")]
    Draw(DrawArgs),
    /// Draw as Graphviz's dot does, with its flags and formats
    #[command(override_help = graphviz::USAGE)]
    Dot,
    /// Make links named dot, neato, fdp and sfdp, through which other programs run fary
    #[command(after_help = "Example:\n  fary links ~/.fary && PATH=~/.fary:$PATH doxygen")]
    Links {
        /// It is made if it does not exist. No file in it is replaced
        folder: PathBuf,
    },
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
  geng 7 | fary layout - --prove -o crossings.csv")]
    Layout(LayoutArgs),
    /// Describe a graph, and check its drawing in exact arithmetic
    #[command(after_help = "Examples:
  fary check drawing.json
  neato network.gv | fary check - --to json
  fary check drawing.graphml -o crossings.png")]
    Check(CheckArgs),
    /// Give the dual of a planar graph, or with S and T its extended dual
    #[command(after_help = "Examples:
  fary dual map.json -o dual.graphml
  fary dual map.json a b -o extended.svg")]
    Dual(DualArgs),
    /// Make a vertex of each point where the edges of a drawing cross
    #[command(
        after_help = "Example:\n  fary layout k6.json | fary planarize - | fary check - --list-faces"
    )]
    Planarize(PlanarizeArgs),
    /// Give a maximal planar subgraph, and list the edges that it leaves out
    #[command(after_help = "Example:\n  fary subgraph network.csv -o planar.json")]
    Subgraph(SubgraphArgs),
    /// Make a plane graph with an edge to insert
    #[command(after_help = "Examples:
  fary generate spiral 40 --seed 7 -o spiral.json
  fary generate detour 4 | fary insert - --explain -o detour.svg")]
    Generate(GenerateArgs),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(fary completions bash)")]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// `started_as` is the first word of the command line.
    pub fn run(&self, started_as: &OsStr) -> Result<Status, Failure> {
        match self {
            Self::Draw(args) => args.run(),
            // Graphviz's flags have a parser of their own, which sees a command line first.
            Self::Dot => Err(Failure::new("`dot` must be the first argument")),
            Self::Links { folder } => {
                graphviz::links::make(folder, started_as).map(|()| Status::Done)
            }
            Self::Insert(args) => args.run(),
            Self::Layout(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Dual(args) => args.run(),
            Self::Planarize(args) => args.run(),
            Self::Subgraph(args) => args.run(),
            Self::Generate(args) => args.run(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "fary", &mut script);
                std::io::Write::write_all(&mut std::io::stdout(), &script)?;
                Ok(Status::Done)
            }
        }
    }
}
