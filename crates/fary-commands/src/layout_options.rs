//! The options of `fary layout` and `fary draw`.

use std::str::FromStr;
use std::time::Duration;

use fary::{Direction, EdgeShape, Goal};
use fary_formats::Document;
use serde::Deserialize;

use crate::Previous;
use crate::options::{self, EmbeddingChoice};

/// The options of `layout`.
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// What to value most.
    #[serde(deserialize_with = "options::named")]
    pub goal: Goal,
    /// A factor on the work of the search.
    pub effort: f64,
    /// Keep the file's embedding, or choose one. By default it is kept if there is one.
    pub embedding: Option<EmbeddingChoice>,
    /// Where the search starts.
    pub start: Option<Start>,
    /// An earlier output, whose drawing is to change little.
    pub previous: Option<Previous>,
    /// The vertices of the face of a planar graph that is to lie outside.
    #[serde(deserialize_with = "options::vertices")]
    pub outer_face: Vec<String>,
    /// Vertices to leave at their positions, besides those that the file pins.
    #[serde(deserialize_with = "options::vertices")]
    pub pin: Vec<String>,
    /// Leave every vertex at its position, and only route the edges.
    pub pin_all: bool,
    /// Also bound the crossings from below.
    pub prove: bool,
    /// Make every face of a 3-connected planar graph strictly convex.
    pub convex: bool,
    /// Treat vertices as points, whatever their sizes and labels.
    pub no_boxes: bool,
    /// The way that edges run. By default it is the file's.
    #[serde(deserialize_with = "options::named_if_given")]
    pub direction: Option<DirectionChoice>,
    /// How edges are drawn. By default they are straight.
    #[serde(deserialize_with = "options::named_if_given")]
    pub edges: Option<Edges>,
    /// The vertex attribute whose values make the clusters, in place of the file's.
    pub cluster_by: Option<String>,
    /// Ignore the file's clusters.
    pub no_clusters: bool,
    /// The edge attribute that holds wanted lengths. By default it is DOT's `len`.
    pub length: Option<String>,
    /// The edge attribute that holds weights. Heavier edges are shorter.
    pub weight: Option<String>,
    /// The vertex attribute that gives colours, or `degree`.
    pub color_by: Option<String>,
    /// Show whole numbers on a scale, and not as categories.
    pub color_scale: bool,
    /// The vertex attribute that gives sizes, or `degree`.
    pub size_by: Option<String>,
    /// The edge attribute that gives widths, or `degree`.
    pub width_by: Option<String>,
    /// Whether pictures say what those colours, sizes and widths mean.
    pub legend: bool,
    /// The same seed gives the same output.
    pub seed: u64,
    /// Search for this long, instead of for a fixed amount of work.
    #[serde(deserialize_with = "options::seconds")]
    pub time_limit: Option<Duration>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            goal: Goal::Readable,
            effort: 1.0,
            embedding: None,
            start: None,
            previous: None,
            outer_face: Vec::new(),
            pin: Vec::new(),
            pin_all: false,
            prove: false,
            convex: false,
            no_boxes: false,
            direction: None,
            edges: None,
            cluster_by: None,
            no_clusters: false,
            length: None,
            weight: None,
            color_by: None,
            color_scale: false,
            size_by: None,
            width_by: None,
            legend: true,
            seed: 0,
            time_limit: None,
        }
    }
}

impl Options {
    /// The direction that is asked for, or else the document's.
    pub(crate) fn direction_for(&self, document: &Document) -> Option<Direction> {
        self.direction.map_or(crate::direction::stated_direction(document), |choice| choice.0)
    }

    /// The first option that is set and that rows cannot honour.
    pub(crate) fn flag_for_straight_edges(&self) -> Option<&'static str> {
        let pins = [("--pin", !self.pin.is_empty()), ("--pin-all", self.pin_all)];
        pins.into_iter()
            .find(|&(_, is_set)| is_set)
            .map(|(flag, _)| flag)
            .or(self.flag_for_placing())
    }

    /// The first option that is set and that says how to place vertices for straight edges.
    pub(crate) fn flag_for_placing(&self) -> Option<&'static str> {
        let flags = [
            ("--start", self.start.is_some()),
            ("--embedding keep", self.embedding == Some(EmbeddingChoice::Keep)),
            ("--outer-face", !self.outer_face.is_empty()),
            ("--goal crossings", self.goal != Goal::Readable),
            ("--length", self.length.is_some()),
            ("--no-boxes", self.no_boxes),
            ("--prove", self.prove),
            ("--convex", self.convex),
        ];
        flags.into_iter().find(|&(_, is_set)| is_set).map(|(flag, _)| flag)
    }
}

/// Where the search starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Start {
    /// From the file's positions.
    Given,
}

/// A direction, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectionChoice(pub Option<Direction>);

impl DirectionChoice {
    /// Every choice.
    pub const ALL: &[Self] = &[
        Self(Some(Direction::Down)),
        Self(Some(Direction::Up)),
        Self(Some(Direction::Right)),
        Self(Some(Direction::Left)),
        Self(None),
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.0.map_or("none", Direction::name)
    }
}

impl FromStr for DirectionChoice {
    type Err = fary::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().copied().find(|choice| choice.name() == name);
        let why = || format!("the direction must be down, up, right, left or none, not {name:?}");
        found.ok_or_else(|| fary::Error::InvalidOption(why()))
    }
}

/// How edges are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edges {
    /// As segments.
    Straight,
    /// Round the boxes. With a direction, the vertices are in rows.
    Bent(EdgeShape),
}

impl Edges {
    /// Every choice.
    pub const ALL: &[Self] = &[
        Self::Straight,
        Self::Bent(EdgeShape::Curved),
        Self::Bent(EdgeShape::Polyline),
        Self::Bent(EdgeShape::Orthogonal),
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Straight => "straight",
            Self::Bent(shape) => shape.name(),
        }
    }

    /// What this value of DOT's `splines` asks for, if fary has it.
    pub(crate) fn of_splines(value: &str) -> Option<Self> {
        match value.trim().to_ascii_lowercase().as_str() {
            "false" | "no" | "0" | "line" => Some(Self::Straight),
            "true" | "yes" | "1" | "spline" | "curved" => Some(Self::Bent(EdgeShape::Curved)),
            "polyline" => Some(Self::Bent(EdgeShape::Polyline)),
            "ortho" => Some(Self::Bent(EdgeShape::Orthogonal)),
            _ => None,
        }
    }
}

impl FromStr for Edges {
    type Err = fary::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().copied().find(|choice| choice.name() == name);
        let why = || {
            format!("fary draws straight, curved, polyline or orthogonal edges, not {name:?} ones")
        };
        found.ok_or_else(|| fary::Error::InvalidOption(why()))
    }
}
