//! `fary layout`, and `fary draw`, which has the same options with other defaults.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use fary::Goal;
use fary_commands::layout::{self, DirectionChoice, Edges, Options, Start};
use fary_commands::tool::{self, Flows};
use fary_commands::{Failure, Previous, Target, images};
use fary_formats::picture::PictureFormat;

use crate::flags::InputArgs;
use crate::flags::{EmbeddingArg, OutputArgs, RunArgs, SearchArgs, one_of};
use crate::status::Status;
use crate::stream::Output;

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
    pub embedding: Option<EmbeddingArg>,
    /// Start from the file's positions, and never end with more crossings
    #[arg(long)]
    pub start: Option<StartArg>,
    /// Change the drawing in this earlier output as little as the edits since allow. It may be the output file
    #[arg(long, value_name = "FILE")]
    pub previous: Option<PathBuf>,
    /// The vertices of the face of a planar graph that is to lie outside
    #[arg(long, value_name = "V,V,…", value_delimiter = ',')]
    pub outer_face: Vec<String>,
    /// Leave these vertices at their positions, besides those that the file pins
    #[arg(long, value_name = "V,V,…", value_delimiter = ',')]
    pub pin: Vec<String>,
    /// Leave every vertex at its position, and only route the edges as --edges says
    #[arg(long)]
    pub pin_all: bool,
    /// Also bound the crossings from below, by 300,000 conflicts of a SAT solver times --effort, or within --time-limit
    #[arg(long)]
    pub prove: bool,
    /// Make every face of a 3-connected planar graph strictly convex
    #[arg(long)]
    pub convex: bool,
    /// Treat vertices as points, whatever their sizes and labels
    #[arg(long)]
    pub no_boxes: bool,
    /// The way that directed edges run [default: what the file states, else none]
    #[arg(long, value_parser = one_of(DirectionChoice::ALL, DirectionChoice::name))]
    pub direction: Option<DirectionChoice>,
    /// All but straight edges go round the boxes; with a direction, those stand in rows [default: straight; for draw, what the file's tool has]
    #[arg(long, value_parser = one_of(Edges::ALL, Edges::name))]
    pub edges: Option<Edges>,
    /// Frame the vertices that share a value of this attribute
    #[arg(long, value_name = "ATTRIBUTE", conflicts_with = "no_clusters")]
    pub cluster_by: Option<String>,
    /// Ignore the file's clusters
    #[arg(long)]
    pub no_clusters: bool,
    /// Take wanted edge lengths from this attribute [default: DOT's len]
    #[arg(long, value_name = "ATTRIBUTE")]
    pub length: Option<String>,
    /// Make edges shorter the larger this attribute is
    #[arg(long, value_name = "ATTRIBUTE")]
    pub weight: Option<String>,
    /// Colour the vertices by this attribute, or by their degree
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Looks")]
    pub color_by: Option<String>,
    /// Put whole numbers on a colour scale, instead of taking them as categories
    #[arg(long, requires = "color_by", help_heading = "Looks")]
    pub color_scale: bool,
    /// Size the vertices by this attribute, or by their degree
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Looks")]
    pub size_by: Option<String>,
    /// Make edges wider the larger this attribute is
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Looks")]
    pub width_by: Option<String>,
    /// Leave out the legend of colours, sizes and widths
    #[arg(long, help_heading = "Looks")]
    pub no_legend: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub run: RunArgs,
}

#[derive(Args)]
pub struct DrawArgs {
    #[command(flatten)]
    layout: LayoutArgs,
    /// Read no image file that a DOT file names
    #[arg(long, help_heading = "Input")]
    no_images: bool,
}

impl DrawArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let args = &self.layout;
        let (options, mut output) = (args.options()?, Output::open(&args.output, &args.run)?);
        output.target.get_or_insert(Target::Picture(PictureFormat::Svg));
        output.process(&args.input, &|mut document, job| {
            // A graph file is drawn without images, as whatever reads it later will be.
            if job.target.is_picture() && !self.no_images {
                images::allow(&mut document);
            }
            tool::solve(document, job, &options, Flows::ByFile)
        })
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StartArg {
    Given,
}

impl LayoutArgs {
    pub fn run(&self) -> Result<Status, Failure> {
        let (options, output) = (self.options()?, Output::open(&self.output, &self.run)?);
        output.process(&self.input, &|document, job| layout::solve(document, job, &options))
    }

    fn options(&self) -> Result<Options, Failure> {
        Ok(Options {
            goal: self.goal,
            effort: self.effort,
            embedding: self.embedding.map(Into::into),
            start: self.start.map(|StartArg::Given| Start::Given),
            previous: self.previous.as_deref().map(Previous::open).transpose()?,
            outer_face: self.outer_face.clone(),
            pin: self.pin.clone(),
            pin_all: self.pin_all,
            prove: self.prove,
            convex: self.convex,
            no_boxes: self.no_boxes,
            direction: self.direction,
            edges: self.edges,
            cluster_by: self.cluster_by.clone(),
            no_clusters: self.no_clusters,
            length: self.length.clone(),
            weight: self.weight.clone(),
            color_by: self.color_by.clone(),
            color_scale: self.color_scale,
            size_by: self.size_by.clone(),
            width_by: self.width_by.clone(),
            legend: !self.no_legend,
            seed: self.search.seed,
            time_limit: self.search.time_limit,
        })
    }
}
