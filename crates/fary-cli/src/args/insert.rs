//! `fary insert`.

use clap::{Args, ValueEnum};
use fary::Method;
use fary_commands::insert::{self, EmbeddingChoice, MoveChoice, Options};
use fary_commands::{Failure, Target};

use crate::flags::InputArgs;
use crate::flags::{OutputArgs, RunArgs, SearchArgs, one_of};
use crate::status::Status;
use crate::stream::Output;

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
    /// How much of the file's embedding to keep [default: keep if there is one]
    #[arg(long)]
    pub embedding: Option<EmbeddingArg>,
    /// The vertices of the face that is to lie outside
    #[arg(long, value_name = "V,V,…", value_delimiter = ',')]
    pub outer_face: Vec<String>,
    /// Keep the file's drawing, which may have crossings, and its pins
    #[arg(long = "move", value_name = "WHICH")]
    pub moves: Option<MoveArg>,
    /// Leave these vertices in place too; implies --move few
    #[arg(long, value_name = "V,V,…", value_delimiter = ',')]
    pub pin: Vec<String>,
    /// Move no vertex further than this, in the drawing's units; implies --move few
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub max_move: Option<f64>,
    /// Find the cheapest route, where crossing an edge costs this attribute, or 1 without one
    #[arg(long, value_name = "ATTRIBUTE")]
    pub cost: Option<String>,
    /// Accept no route with more crossings
    #[arg(long, value_name = "K")]
    pub max_crossings: Option<usize>,
    /// The chance that color-coding may miss a route [default: 0.001]
    #[arg(long, value_name = "P")]
    pub failure_probability: Option<f64>,
    /// Give only the route, without coordinates
    #[arg(long)]
    pub no_drawing: bool,
    /// In a picture, colour the two sides, and show the partner path and a curve that would do better
    #[arg(long, conflicts_with = "no_drawing")]
    pub explain: bool,
    /// With --explain, draw the extended dual over the graph
    #[arg(long, requires = "explain")]
    pub dual: bool,
    /// With --explain, leave out the legend
    #[arg(long, requires = "explain")]
    pub no_legend: bool,
    /// With --explain, leave out the partner path
    #[arg(long, requires = "explain")]
    pub no_partner: bool,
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

#[derive(Clone, Copy, ValueEnum)]
pub enum EmbeddingArg {
    /// The order of the edges round each vertex
    Keep,
    /// Nothing: search all embeddings
    Free,
    /// All that the coordinates show: also the outer face, and which component lies in which face
    Drawn,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MoveArg {
    /// Move as few vertices as possible, each by little
    Few,
}

impl From<EmbeddingArg> for EmbeddingChoice {
    fn from(choice: EmbeddingArg) -> Self {
        match choice {
            EmbeddingArg::Keep => Self::Keep,
            EmbeddingArg::Free => Self::Free,
            EmbeddingArg::Drawn => Self::Drawn,
        }
    }
}

impl InsertArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let options = Options {
            source: self.source.clone(),
            target: self.target.clone(),
            method: self.method,
            embedding: self.embedding.map(Into::into),
            outer_face: self.outer_face.clone(),
            moves: self.moves.map(|MoveArg::Few| MoveChoice::Few),
            pin: self.pin.clone(),
            max_move: self.max_move,
            cost: self.cost.clone(),
            max_crossings: self.max_crossings,
            failure_probability: self.failure_probability,
            no_drawing: self.no_drawing,
            explain: self.explain,
            dual: self.dual,
            no_legend: self.no_legend,
            no_partner: self.no_partner,
            all_pairs: self.all_pairs,
            seed: self.search.seed,
            time_limit: self.search.time_limit,
        };
        let mut output = Output::open(&self.output, &self.run)?;
        if self.all_pairs {
            output.target = output.target.map(Target::for_many);
        }
        options.check(output.target.unwrap_or(Target::JSON))?;
        output.process(&self.input, &|document, job| insert::solve(document, job, &options))
    }
}
