//! The ways in which a drawing can break the rules of a diagram.

/// A broken rule. A link is given by its tail and head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// The boxes of these vertices overlap.
    BoxesOverlap(usize, usize),
    /// The link is not reversed, yet its head does not lie wholly beyond its tail.
    AgainstDirection([usize; 2]),
    /// The link is reversed, though it would close no cycle.
    NeedlesslyReversed([usize; 2]),
    /// The first vertex does not lie level with, before or after the second, as its rank demands.
    OffRank(usize, usize),
    /// The links of this ordered vertex leave it in another order.
    OutOfOrder(usize),
    /// The frame of this cluster (second) does not hold its member (first).
    OutsideFrame(usize, usize),
    /// This vertex (first) meets the frame of a cluster (second) that it is not in.
    InForeignFrame(usize, usize),
    /// The frame of the first cluster is not inside that of the second, its parent.
    FrameOutsideParent(usize, usize),
    /// The frames of these clusters overlap.
    FramesOverlap(usize, usize),
    /// The frame of this cluster has no free strip for its title.
    NoRoomForTitle(usize),
    /// The label of the link has no box, or one that is too small.
    NoRoomForLabel([usize; 2]),
    /// The label of the link covers this vertex.
    LabelCoversVertex([usize; 2], usize),
    /// The labels of these links overlap.
    LabelsOverlap([usize; 2], [usize; 2]),
    /// The label is more than 30 points from its link.
    LabelFarAway([usize; 2]),
    /// A label at an end of the first link covers the path of the second.
    LabelCoversLink([usize; 2], [usize; 2]),
    /// The links of this vertex arrive in another order than it asks for.
    ArrivesOutOfOrder(usize),
    /// The link has no path, or one that does not reach its ends.
    Detached([usize; 2]),
    /// The path of the link runs through this vertex.
    ThroughVertex([usize; 2], usize),
    /// The path of the link crosses the frame of this cluster more often than it must.
    ThroughFrame([usize; 2], usize),
    /// Paths leave no free place for the title of this cluster.
    ThroughTitle(usize),
    /// The paths of these links run so close together that they look like one.
    RunTogether([usize; 2], [usize; 2]),
}

impl Violation {
    /// In words, with vertices and clusters called what `vertex` and `cluster` call them.
    pub fn describe(
        &self,
        vertex: impl Fn(usize) -> String,
        cluster: impl Fn(usize) -> String,
    ) -> String {
        let link = |[tail, head]: [usize; 2]| format!("{}->{}", vertex(tail), vertex(head));
        let frame = |at| format!("the frame of {}", cluster(at));
        let label = |ends| format!("the label of {}", link(ends));
        match *self {
            Self::BoxesOverlap(a, b) => {
                format!("the boxes of {} and {} overlap", vertex(a), vertex(b))
            }
            Self::AgainstDirection(l) => format!("{} does not follow the direction", link(l)),
            Self::NeedlesslyReversed(l) => format!("{} is reversed, but closes no cycle", link(l)),
            Self::OffRank(a, b) => format!("{} and {} break their ranks", vertex(a), vertex(b)),
            Self::OutOfOrder(v) => format!("the edges of {} do not leave it in order", vertex(v)),
            Self::OutsideFrame(v, c) => format!("{} is not inside {}", vertex(v), frame(c)),
            Self::InForeignFrame(v, c) => format!("{} intrudes on {}", vertex(v), frame(c)),
            Self::FrameOutsideParent(a, b) => format!("{} is not inside {}", frame(a), frame(b)),
            Self::FramesOverlap(a, b) => format!("{} overlaps {}", frame(a), frame(b)),
            Self::NoRoomForTitle(c) => format!("{} has no room for its title", frame(c)),
            Self::NoRoomForLabel(l) => format!("{} has no room", label(l)),
            Self::LabelCoversVertex(l, v) => format!("{} covers {}", label(l), vertex(v)),
            Self::LabelsOverlap(a, b) => format!("{} covers {}", label(a), label(b)),
            Self::LabelFarAway(l) => format!("{} is far from its edge", label(l)),
            Self::LabelCoversLink(a, b) => format!("{} covers {}", label(a), link(b)),
            Self::ArrivesOutOfOrder(v) => {
                format!("the edges of {} do not reach it in order", vertex(v))
            }
            Self::Detached(l) => format!("{} has no path between its ends", link(l)),
            Self::ThroughVertex(l, v) => format!("{} runs through {}", link(l), vertex(v)),
            Self::ThroughFrame(l, c) => format!("{} runs through {}", link(l), frame(c)),
            Self::ThroughTitle(c) => format!("an edge runs through the title in {}", frame(c)),
            Self::RunTogether(a, b) => format!("{} runs along {}", link(a), link(b)),
        }
    }

    /// The vertices and the clusters that it is about.
    pub(crate) fn involved(self) -> (Vec<usize>, Vec<usize>) {
        match self {
            Self::BoxesOverlap(a, b) | Self::OffRank(a, b) => (vec![a, b], vec![]),
            Self::AgainstDirection(l)
            | Self::NeedlesslyReversed(l)
            | Self::NoRoomForLabel(l)
            | Self::Detached(l)
            | Self::LabelFarAway(l) => (l.into(), vec![]),
            Self::OutOfOrder(v) | Self::ArrivesOutOfOrder(v) => (vec![v], vec![]),
            Self::OutsideFrame(v, c) | Self::InForeignFrame(v, c) => (vec![v], vec![c]),
            Self::FrameOutsideParent(a, b) | Self::FramesOverlap(a, b) => (vec![], vec![a, b]),
            Self::NoRoomForTitle(c) | Self::ThroughTitle(c) => (vec![], vec![c]),
            Self::ThroughFrame(l, c) => (l.into(), vec![c]),
            Self::LabelCoversVertex([a, b], v) | Self::ThroughVertex([a, b], v) => {
                (vec![a, b, v], vec![])
            }
            Self::LabelsOverlap(a, b) | Self::LabelCoversLink(a, b) | Self::RunTogether(a, b) => {
                ([a, b].concat(), vec![])
            }
        }
    }
}
