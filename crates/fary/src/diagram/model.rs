//! What a caller may ask of a diagram, and what a drawing of it holds beyond positions.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Point, Size, Socket};

/// What makes a graph a diagram: a direction, clusters, and edges with lengths and labels.
/// The default asks for nothing. Vertices, links and clusters are given by their indices.
///
/// ```
/// use fary::{Direction, Graph, LayoutOptions, Link};
///
/// let edges = [(0, 1), (1, 2), (2, 0)];
/// let mut options = LayoutOptions::default();
/// options.diagram.direction = Some(Direction::Down);
/// options.diagram.links = edges.map(|(tail, head)| Link::new(tail, head)).into();
/// let found = fary::layout(&Graph::new(3, edges)?, &options)?;
/// assert_eq!(found.placement.reversed, [false, false, true]);
/// # Ok::<(), fary::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    /// The caller's edges, with loops and parallel ones. Each but a loop must be an edge of the
    /// graph. An edge of the graph without a link is free to run any way.
    pub links: Vec<Link>,
    /// The way that directed links run.
    pub direction: Option<Direction>,
    /// The groups of vertices that get a frame.
    pub clusters: Vec<Cluster>,
    /// Vertices that lie level with each other. Needs a direction.
    pub ranks: Vec<RankSet>,
    /// Vertices whose outgoing links are to leave in the order of `links`: from left to right, or
    /// from top to bottom. Needs a direction.
    pub ordered: Vec<usize>,
    /// The same for incoming links. Only [`rows`](crate::rows()) heeds it.
    pub ordered_in: Vec<usize>,
    /// Sets of vertices whose links to each other are to run straight along the direction. Only
    /// [`rows`](crate::rows()) heeds them.
    pub columns: Vec<Vec<usize>>,
}

/// An edge as the caller knows it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The vertex that it leaves.
    pub tail: usize,
    /// The vertex that it enters.
    pub head: usize,
    /// Whether it must follow the direction.
    pub directed: bool,
    /// Its wanted length, relative to those of the others. `None` is their median.
    pub length: Option<f64>,
    /// A link four times as heavy is half as long. `None` is the median of the others. In
    /// [`rows`](crate::rows()), a heavier link is shorter and straighter, and `None` is 1.
    pub weight: Option<f64>,
    /// The size of its label.
    pub label: Option<Size>,
    /// For tail and head, a cluster round that vertex at whose frame the link is shown to end.
    pub frames: [Option<usize>; 2],
    /// For tail and head, the points on the vertex's box at which the link may end, measured from
    /// its centre. Without any, it ends at the centre.
    pub ports: [Vec<Point>; 2],
    /// What only [`rows`](crate::rows()) and [`route_edges`](crate::route_edges) heed.
    pub in_rows: RowLink,
}

/// What a [`Link`] asks of a drawing in rows. Each pair is for tail and head.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RowLink {
    /// Its head lies at least so many rows beyond its tail. The default is 1.
    pub least_span: u32,
    /// The sizes of the labels at its ends.
    pub end_labels: [Option<Size>; 2],
    /// The points to choose from, measured from the vertex's centre. They take the place of `ports`.
    pub sockets: [Vec<Socket>; 2],
    /// Whether it has an arrowhead, which needs some room.
    pub arrows: [bool; 2],
    /// A hidden link places its ends, but gets an empty path and may be crossed for free.
    pub is_hidden: bool,
}

impl Default for RowLink {
    fn default() -> Self {
        Self {
            least_span: 1,
            end_labels: [None; 2],
            sockets: [Vec::new(), Vec::new()],
            arrows: [false; 2],
            is_hidden: false,
        }
    }
}

impl RowLink {
    /// The sides of its labels and the distances of its sockets, which must be in range.
    pub(crate) fn lengths(&self) -> impl Iterator<Item = f64> {
        let sides = self.end_labels.iter().flatten().flat_map(|size| [size.width, size.height]);
        let points = self.sockets.iter().flatten().flat_map(|socket| [socket.point, socket.normal]);
        sides.chain(points.flat_map(|point| [point.x.abs(), point.y.abs()]))
    }
}

impl Link {
    /// A directed link with nothing else to it.
    pub fn new(tail: usize, head: usize) -> Self {
        Self {
            tail,
            head,
            directed: true,
            length: None,
            weight: None,
            label: None,
            frames: [None; 2],
            ports: [Vec::new(), Vec::new()],
            in_rows: RowLink::default(),
        }
    }

    pub(crate) fn ends(&self) -> [usize; 2] {
        [self.tail, self.head]
    }
}

/// The way that directed links run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// Towards smaller y.
    Down,
    /// Towards larger y.
    Up,
    /// Towards larger x.
    Right,
    /// Towards smaller x.
    Left,
}

impl Direction {
    /// Every direction.
    pub const ALL: &[Self] = &[Self::Down, Self::Up, Self::Right, Self::Left];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Right => "right",
            Self::Left => "left",
        }
    }
}

impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Direction {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|direction| direction.name() == name).ok_or_else(|| {
            let why = format!("the direction must be down, up, right or left, not {name:?}");
            Error::InvalidOption(why)
        })
    }
}

/// A group of vertices in a frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cluster {
    /// The cluster that holds this one.
    pub parent: Option<usize>,
    /// The vertices whose innermost cluster this is.
    pub members: Vec<usize>,
    /// The size of the title, which gets a strip inside the frame.
    pub title: Size,
    /// Whether that strip lies below the contents instead of above them.
    pub title_below: bool,
    /// The room between the frame and its contents, in [`rows`](crate::rows()). `None` is 8 points.
    pub margin: Option<f64>,
    /// The way that the links inside it run, in [`rows`](crate::rows()). `None` is that round it.
    pub direction: Option<Direction>,
}

impl Cluster {
    /// The strip of the frame in which its title stands, if it has one.
    pub(crate) fn title_strip(&self, frame: &Rect) -> Option<Rect> {
        let rise = (frame.size.height - self.title.height) / 2.0;
        let y = frame.centre.y + if self.title_below { -rise } else { rise };
        let size = Size::new(frame.size.width, self.title.height);
        (self.title.height > 0.0).then_some(Rect { centre: Point::new(frame.centre.x, y), size })
    }
}

/// Where the vertices of a [`RankSet`] lie along the direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rank {
    /// Anywhere.
    Same,
    /// No other vertex comes earlier.
    Min,
    /// No other vertex comes later.
    Max,
    /// Every other vertex comes later.
    Source,
    /// Every other vertex comes earlier.
    Sink,
}

/// Vertices whose centres are level. A link between two of them runs across the direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankSet {
    /// Where they lie.
    pub rank: Rank,
    /// The vertices.
    pub members: Vec<usize>,
    /// The cluster whose vertices are the others that `rank` speaks of. `None` is the whole graph.
    pub within: Option<usize>,
}

impl RankSet {
    /// These vertices at this rank of the whole graph.
    pub const fn new(rank: Rank, members: Vec<usize>) -> Self {
        Self { rank, members, within: None }
    }
}

/// An upright box, in points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// Its middle.
    pub centre: Point,
    /// Its extent.
    pub size: Size,
}

/// What the drawing of a [`Diagram`] holds beyond the positions of its vertices.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The frame of each cluster.
    pub frames: Vec<Rect>,
    /// For each link, whether it runs against the direction.
    pub reversed: Vec<bool>,
    /// For each link, the box of its label.
    pub labels: Vec<Option<Rect>>,
    /// For each link, the boxes of the labels at its tail and head. Empty with straight edges.
    pub end_labels: Vec<[Option<Rect>; 2]>,
}
