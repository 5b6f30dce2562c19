//! Finds today's vertices, edges and clusters in a previous drawing.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::sync::Arc;

use fary::{Direction, Graph, Layout, LayoutOptions, Link, Point};
use fary_formats::{Document, Format};

use crate::diagram::{self, Described};
use crate::given;

/// Rows put a vertex on a grid, which may shift it by so much along x and y.
const GRID_SLACK: f64 = 0.1;

/// A previous drawing, and its numbers for today's vertices and edges.
pub(crate) struct Matched {
    old: Arc<Document>,
    /// The vertex with the same id.
    same: Vec<Option<usize>>,
    /// That, or else the one that seems to have been renamed.
    nodes: Vec<Option<usize>>,
    edges: Vec<Option<usize>>,
}

impl Matched {
    /// `None` if the two have no id in common.
    pub(super) fn new(document: &Document, old: Arc<Document>) -> Option<Self> {
        let find =
            |node| old.find(document.id(node).text()).filter(|&at| old.position(at).is_some());
        let same = Vec::from_iter((0..document.node_count()).map(find));
        same.iter().flatten().next()?;
        let nodes = with_renamed(document, &old, &same);
        let edges = same_edges(document, &old, &nodes);
        Some(Self { old, same, nodes, edges })
    }

    /// Whether the drawing ran in this direction, or else gives a note.
    pub(crate) fn runs(&self, direction: Direction, notes: &mut Vec<String>) -> bool {
        let old = &self.old;
        // Graphviz's formats leave the usual direction unsaid, and other tools any. There the edges tell.
        let advance = |[tail, head]: [usize; 2]| {
            let ([x0, y0], [x1, y1]) = (old.position(tail)?, old.position(head)?);
            Some(match direction {
                Direction::Down => y0 - y1,
                Direction::Up => y1 - y0,
                Direction::Right => x1 - x0,
                _ => x0 - x1,
            })
        };
        let count =
            |sign: f64| old.edges().filter_map(advance).filter(|by| sign * by > 0.0).count();
        let is_dot_output = old.format() == Some(Format::Dot) && old.has_paths();
        let runs = match crate::direction::stated_direction(old) {
            Some(stated) => stated == direction,
            None if is_dot_output => direction == Direction::Down && count(1.0) >= count(-1.0),
            None => count(1.0) >= 3 * count(-1.0),
        };
        if !runs {
            let way = direction.name();
            notes.push(format!(
                "the previous drawing does not run {way}, so the layout is a fresh one"
            ));
        }
        runs
    }

    /// In the library's terms, for the diagram that is `described`.
    pub(crate) fn lowered(&self, document: &Document, described: &Described) -> fary::Previous {
        let old = &self.old;
        let mut previous = fary::Previous::default();
        previous.centres = self.nodes.iter().map(|&node| given::position(old, node?)).collect();
        // A list of positions does not say which edges are new.
        let edges = if old.edge_count() == 0 { &[] } else { &self.edges[..] };
        previous.paths =
            edges.iter().map(|&edge| Some(old.path(edge?).unwrap_or_default())).collect();
        previous.labels =
            edges.iter().map(|&edge| old.label_box(edge?).map(diagram::rect)).collect();
        let names = old.groups().iter().enumerate().map(|(at, group)| (group.name.as_str(), at));
        let names = HashMap::<_, _>::from_iter(names);
        for &group in &described.groups {
            let frame =
                names.get(document.groups()[group].name.as_str()).and_then(|&at| old.frame(at));
            previous.frames.push(frame.map(diagram::rect));
        }
        previous
    }

    /// The drawing with straight edges.
    pub(crate) fn relayout(
        &self,
        document: &Document,
        described: &Described,
        graph: &Graph,
        options: &LayoutOptions,
    ) -> Result<Layout, fary::Error> {
        let mut options = options.clone();
        // A plain graph has no links, and only those can be told to be new.
        if options.diagram.links.is_empty() {
            options.diagram.links =
                document.edges().map(|[tail, head]| Link::new(tail, head)).collect();
        }
        fary::relayout(graph, &options, &self.lowered(document, described))
    }

    /// Records in the new drawing how many old vertices are not where they were, and returns that.
    pub(crate) fn count_moved(&self, document: &mut Document) -> usize {
        let is_in_rows = document.edge_shape().is_some() && document.direction().is_some();
        let slack = if is_in_rows { GRID_SLACK } else { 0.0 };
        let has_moved = |(node, &old): (usize, &Option<usize>)| {
            let Point { x, y } = given::position(&self.old, old?)?;
            let now = given::position(document, node)?;
            ((now.x - x).abs().max((now.y - y).abs()) > slack).then_some(node)
        };
        let moved = self.same.iter().enumerate().filter_map(has_moved).count();
        document.set_result("moved", moved);
        moved
    }
}

/// A new vertex takes the place of one that is gone, if the two have the same old neighbours.
fn with_renamed(document: &Document, old: &Document, same: &[Option<usize>]) -> Vec<Option<usize>> {
    let mut kept = vec![None; old.node_count()];
    same.iter().flatten().for_each(|&node| kept[node] = Some(node));
    let mut gone = BTreeMap::<_, VecDeque<_>>::new();
    for (node, around) in surroundings(old, &kept) {
        gone.entry(around).or_default().extend(old.position(node).map(|_| node));
    }
    let mut nodes = same.to_vec();
    for (node, around) in surroundings(document, same) {
        nodes[node] = gone.get_mut(&around).and_then(VecDeque::pop_front);
    }
    nodes
}

/// For each vertex without an old number: the end that it is of each edge, and the other's number.
type Surroundings = BTreeMap<usize, Vec<(usize, Option<usize>)>>;

fn surroundings(document: &Document, numbers: &[Option<usize>]) -> Surroundings {
    let unknown = (0..numbers.len()).filter(|&node| numbers[node].is_none());
    let mut found = Surroundings::from_iter(unknown.map(|node| (node, Vec::new())));
    for ends in document.edges() {
        for end in (0..2).filter(|&end| numbers[ends[end]].is_none()) {
            found.entry(ends[end]).or_default().push((end, numbers[ends[1 - end]]));
        }
    }
    found.values_mut().for_each(|around| around.sort_unstable());
    // Among strangers alone, nothing tells which vertex is which.
    found.retain(|_, around| around.is_empty() || around.iter().any(|edge| edge.1.is_some()));
    found
}

/// Parallel edges are matched in the order of the files.
fn same_edges(document: &Document, old: &Document, nodes: &[Option<usize>]) -> Vec<Option<usize>> {
    let mut unused = HashMap::<_, VecDeque<_>>::new();
    for (edge, ends) in old.edges().enumerate() {
        unused.entry(ends).or_default().push_back(edge);
    }
    let find = |(edge, [tail, head]): (usize, [usize; 2])| {
        let [tail, head] = [nodes[tail]?, nodes[head]?];
        let mut take = |ends| unused.get_mut(&ends).and_then(VecDeque::pop_front);
        take([tail, head])
            .or_else(|| (!document.is_edge_directed(edge)).then(|| take([head, tail]))?)
    };
    document.edges().enumerate().map(find).collect()
}
