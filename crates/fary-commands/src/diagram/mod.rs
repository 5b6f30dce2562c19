//! Between a document and the library's diagrams: direction, clusters, ports and edge labels.

mod ignored;
mod in_rows;
mod request;

use fary::{
    Cluster, Diagram, Direction, EdgeShape, Error, Link, Paths, Placement, Point, Rank, RankSet,
    Rect, Size, Violation,
};
use fary_formats::{Document, Element, RankKind, picture};
pub(crate) use in_rows::InRows;
pub(crate) use request::{requested, set_direction};

use crate::direction::{DIRECTIONS, stated_direction};
use crate::layout_options::{DirectionChoice, Options};
use crate::{Failure, given};

/// A document's diagram. Link `i` is edge `i`, unless there are no links.
#[derive(Default)]
pub(crate) struct Described {
    pub(crate) diagram: Diagram,
    /// The group that each cluster stands for.
    pub(crate) groups: Vec<usize>,
}

impl Described {
    /// The links, the groups that are `framed`, and with a direction the ranks and orders.
    fn new(
        document: &Document,
        direction: Option<Direction>,
        framed: impl Fn(usize) -> bool,
    ) -> Self {
        let (mut diagram, mut groups) = (Diagram::default(), Vec::new());
        // For each group, the innermost cluster that holds it.
        let mut holders: Vec<Option<usize>> = Vec::new();
        for (at, group) in document.groups().iter().enumerate() {
            let parent = group.parent.and_then(|parent| holders[parent]);
            holders.push(if framed(at) { Some(groups.len()) } else { parent });
            if framed(at) {
                let mut cluster = Cluster::default();
                cluster.parent = parent;
                cluster.title = picture::title_size(document, at).map(size).unwrap_or_default();
                let place = document.group_attribute(at, "labelloc");
                cluster.title_below = place.is_some_and(|place| place.text().starts_with('b'));
                let way = document.group_attribute(at, "direction").filter(|_| direction.is_some());
                cluster.direction = way.and_then(|way| way.text().parse().ok());
                diagram.clusters.push(cluster);
                groups.push(at);
            }
            if let Some(cluster) = holders[at] {
                diagram.clusters[cluster].members.extend(&group.members);
            }
        }
        let cluster = |group: Option<usize>| groups.binary_search(&group?).ok();
        let link = |(edge, [tail, head]): (usize, [usize; 2])| {
            let mut link = Link::new(tail, head);
            link.directed = document.is_edge_directed(edge) && !is_free(document, edge);
            link.frames = document.edge_frames(edge).map(cluster);
            link
        };
        diagram.links = document.edges().enumerate().map(link).collect();
        diagram.direction = direction;
        if direction.is_some() {
            let set = |set: &fary_formats::Rank| {
                let mut own = RankSet::new(rank(set.kind), set.members.clone());
                own.within = cluster(set.group);
                // A first rank of a cluster that is left out is not one of the whole graph.
                own.rank =
                    if own.within.is_none() && set.group.is_some() { Rank::Same } else { own.rank };
                own
            };
            diagram.ranks = document.ranks().iter().map(set).collect();
            diagram.ordered = ordered(document, "out").collect();
        }
        Self { diagram, groups }
    }

    /// The diagram that the document's drawing shows, with its frames and labels.
    pub(crate) fn drawn(document: &Document) -> (Self, Placement) {
        let new = Self::new(document, stated_direction(document), |group| {
            document.frame(group).is_some()
        });
        let (mut placement, edges) = (Placement::default(), 0..document.edge_count());
        placement.frames =
            new.groups.iter().filter_map(|&group| document.frame(group)).map(rect).collect();
        placement.reversed = edges.clone().map(|edge| document.is_reversed(edge)).collect();
        placement.labels = edges.map(|edge| document.label_box(edge).map(rect)).collect();
        (new, placement)
    }

    /// The clusters that the options ask for round vertices that stay, and the frames that they have.
    pub(crate) fn in_place(
        document: &mut Document,
        args: &Options,
    ) -> Result<(Self, Vec<Option<Rect>>), Failure> {
        request::regroup(document, args)?;
        if let Some(DirectionChoice(direction)) = args.direction {
            set_direction(document, direction);
        }
        let framed = request::framed(document, args);
        let new = Self::new(document, None, |group| framed[group]);
        let frames = new.groups.iter().map(|&group| document.frame(group).map(rect)).collect();
        Ok((new, frames))
    }

    /// Follows `set_positions`.
    pub(crate) fn store(&self, document: &mut Document, placement: &Placement) {
        for (&group, &frame) in self.groups.iter().zip(&placement.frames) {
            document.set_frame(group, listed(frame));
        }
        for (edge, (&reversed, label)) in
            placement.reversed.iter().zip(&placement.labels).enumerate()
        {
            if reversed {
                document.set_reversed(edge);
            }
            label.iter().for_each(|&label| document.set_label_box(edge, listed(label)));
        }
    }

    /// The same for a drawing with paths.
    pub(crate) fn store_with_paths(
        &self,
        document: &mut Document,
        placement: &Placement,
        shape: EdgeShape,
        paths: Paths,
    ) {
        document.set_paths(shape, paths.into_all());
        self.store(document, placement);
        for (edge, places) in placement.end_labels.iter().enumerate() {
            document.set_end_label_boxes(edge, places.map(|place| place.map(listed)));
        }
    }

    /// The rules that a drawing breaks, in words.
    pub(crate) fn broken_rules(
        &self,
        document: &Document,
        positions: &[Point],
        sizes: Option<&[Size]>,
        placement: &Placement,
    ) -> Result<Vec<String>, Error> {
        Ok(self.in_words(document, &self.diagram.check(positions, sizes, placement)?))
    }

    pub(crate) fn in_words(&self, document: &Document, violations: &[Violation]) -> Vec<String> {
        let cluster = |at: usize| format!("{:?}", document.groups()[self.groups[at]].name);
        let describe =
            |found: &Violation| found.describe(|node| given::name(document, node), cluster);
        violations.iter().map(describe).collect()
    }
}

/// The boxes of the vertices, unless every one is a small mark.
pub(crate) fn sizes(document: &Document) -> Option<Vec<Size>> {
    let boxes: Vec<_> =
        (0..document.node_count()).map(|node| picture::node_box(document, node)).collect();
    let own = |found: &Option<[f64; 2]>| found.map(size).unwrap_or_default();
    boxes.iter().any(Option::is_some).then(|| boxes.iter().map(own).collect())
}

fn size([width, height]: [f64; 2]) -> Size {
    Size::new(width, height)
}

pub(crate) fn rect([x, y, width, height]: [f64; 4]) -> Rect {
    Rect { centre: Point::new(x, y), size: Size::new(width, height) }
}

fn listed(Rect { centre, size }: Rect) -> [f64; 4] {
    [centre.x, centre.y, size.width, size.height]
}

/// Whether the edge has `constraint=false`.
fn is_free(document: &Document, edge: usize) -> bool {
    let value = document.attribute(Element::Edge(edge), "constraint");
    let is = |no: &&str| value.is_some_and(|value| value.text().trim().eq_ignore_ascii_case(no));
    ["false", "no", "0"].iter().any(is)
}

fn rank(kind: RankKind) -> Rank {
    match kind {
        RankKind::Same => Rank::Same,
        RankKind::Min => Rank::Min,
        RankKind::Max => Rank::Max,
        RankKind::Source => Rank::Source,
        RankKind::Sink => Rank::Sink,
    }
}

/// The vertices whose `ordering` is `way`: their own, their cluster's or the graph's.
fn ordered(document: &Document, way: &str) -> impl Iterator<Item = usize> {
    (0..document.node_count()).filter(move |&node| {
        let of_group = || document.group_attribute(document.group_of(node)?, "ordering");
        let values = [
            document.attribute(Element::Graph, "ordering"),
            of_group(),
            document.attribute(Element::Node(node), "ordering"),
        ];
        values.iter().flatten().any(|value| value.text() == way)
    })
}
