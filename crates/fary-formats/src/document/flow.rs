//! What a file says of the flow of a diagram: its direction, its ranks and the ports of its edges.

use super::{Document, Element, Value};

/// The way in which a diagram's edges run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    /// From top to bottom.
    Down,
    /// From bottom to top.
    Up,
    /// From left to right.
    Right,
    /// From right to left.
    Left,
}

impl Direction {
    /// `down`, `up`, `right` or `left`.
    pub fn name(self) -> &'static str {
        ["down", "up", "right", "left"][self as usize]
    }

    /// The value of Graphviz's `rankdir`.
    pub(crate) fn rankdir(self) -> &'static str {
        ["TB", "BT", "LR", "RL"][self as usize]
    }

    fn named(name: &str) -> Option<Self> {
        let is_named = |way: &Self| {
            [way.name(), way.rankdir()].iter().any(|own| own.eq_ignore_ascii_case(name.trim()))
        };
        let mermaid = name.eq_ignore_ascii_case("TD").then_some(Self::Down);
        [Self::Down, Self::Up, Self::Right, Self::Left].into_iter().find(is_named).or(mermaid)
    }
}

/// Nodes that share a level across the direction: a DOT subgraph with a `rank`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rank {
    /// Where the level lies.
    pub kind: RankKind,
    /// The nodes, in ascending order.
    pub members: Vec<usize>,
    /// The innermost group in which it is stated. What comes first or last does so within that group.
    pub group: Option<usize>,
    /// Whether a DOT file without `newrank` states it on a cluster itself, where dot ignores it.
    pub(crate) is_idle_in_dot: bool,
}

/// The values of DOT's `rank`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum RankKind {
    /// Anywhere.
    Same,
    /// No node comes before it.
    Min,
    /// No node comes after it.
    Max,
    /// Every other node comes after it.
    Source,
    /// Every other node comes before it.
    Sink,
}

impl RankKind {
    pub(crate) fn name(self) -> &'static str {
        ["same", "min", "max", "source", "sink"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let kinds = [Self::Same, Self::Min, Self::Max, Self::Source, Self::Sink];
        kinds.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name.trim()))
    }
}

/// Where on its node an edge ends. A lone `n` gives both parts: it is a compass point unless a field has that name.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Port<'a> {
    /// The field of a record, or the cell of a table.
    pub name: Option<&'a str>,
    /// The compass point, with y up: `ne` is `[1, 1]`, `s` is `[0, -1]` and `c` is `[0, 0]`.
    pub compass: Option<[f64; 2]>,
}

impl<'a> Port<'a> {
    fn parse(text: &'a str) -> Self {
        let (name, point) = text.split_once(':').unwrap_or((text, text));
        let points = ["sw", "s", "se", "w", "c", "e", "nw", "n", "ne"];
        let index = points.iter().position(|&known| known == point);
        Self {
            name: Some(name).filter(|&name| !name.is_empty() && name != "_"),
            compass: index.map(|index| [index % 3, index / 3].map(|step| step as f64 - 1.0)),
        }
    }
}

impl Document {
    /// The direction that the file states: the graph attribute `direction`, or else DOT's `rankdir`.
    pub fn direction(&self) -> Option<Direction> {
        let stated = |name| self.result(name).map(Value::text);
        match stated("direction") {
            Some("none") => None,
            own => own.and_then(Direction::named).or_else(|| Direction::named(stated("rankdir")?)),
        }
    }

    /// Records the direction that a new drawing follows, or that it follows none.
    pub fn set_direction(&mut self, direction: Option<Direction>) {
        if direction.is_some() {
            self.claim_reversed();
        }
        self.set_result("direction", direction.map_or("none", Direction::name));
    }

    /// The sets of nodes that the file wants on one level.
    pub fn ranks(&self) -> &[Rank] {
        &self.ranks
    }

    /// Forgets the ranks that dot ignores, and returns whether there were any.
    #[doc(hidden)]
    pub fn drop_idle_ranks(&mut self) -> bool {
        self.ranks.extract_if(.., |rank| rank.is_idle_in_dot).count() > 0
    }

    /// The ports of an edge's tail and head.
    pub fn ports(&self, edge: usize) -> [Port<'_>; 2] {
        ["tailport", "headport"].map(|name| {
            let port = self.attribute(Element::Edge(edge), name).filter(|port| !port.is_null());
            port.map(|port| Port::parse(port.text())).unwrap_or_default()
        })
    }
}
