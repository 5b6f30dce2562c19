//! One graph of a file, in the same form for every format.

mod attributes;
mod bends;
mod clusters;
mod cursor;
mod drawing;
mod export;
mod fitted;
mod flow;
mod groups;
mod holders;
mod import;
mod json_text;
mod names;
mod ranks;
#[cfg(feature = "pictures")]
pub(crate) mod showing;
mod side_labels;
mod style;
mod types;
mod units;
mod value;

use std::any::Any;
use std::collections::{BTreeMap, HashMap};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub(crate) use self::attributes::{Attributes, List};
pub(crate) use self::bends::Course;
pub(crate) use self::cursor::{Cursor, Token};
use self::drawing::Drawing;
pub(crate) use self::export::{Column, Export};
pub(crate) use self::fitted::{EDGE_SHAPE, PATH_MARKS};
pub use self::flow::{Direction, Port, Rank, RankKind};
pub use self::groups::Group;
use self::groups::Grouping;
pub(crate) use self::groups::{FRAME_ENDS, check_group_count};
pub(crate) use self::holders::FileNode;
use self::holders::FileNodes;
pub(crate) use self::import::{Deferred, graphviz_shape, is_drawing_attribute};
pub(crate) use self::json_text::{fractions, read_clockwise, unknown_node};
use self::names::Names;
pub(crate) use self::ranks::RANKS;
pub(crate) use self::side_labels::{SIDE_LABEL_MARK, SideLabels};
pub use self::style::Style;
pub(crate) use self::style::{GRAPHVIZ_LOOKS, LOOKS_MARK};
pub(crate) use self::types::NON_FINITE;
pub(crate) use self::types::Type;
pub(crate) use self::units::POINTS_PER_INCH;
pub(crate) use self::value::Kind;
pub use self::value::Value;
use crate::error::{Error, Result, quoted};
use crate::{Format, limits};

/// How often a file may set an attribute of the graph itself.
const MOST_GRAPH_VALUES: usize = 1 << 20;

/// A graph with its ids, attributes, groups and drawing.
///
/// Nodes and edges are numbered from 0 in the order of the file. Loops and parallel edges are kept. Methods that
/// take such a number panic if it is out of range, as slices do.
#[derive(Debug, Clone, Default)]
pub struct Document {
    ids: Names,
    id_kinds: Vec<Kind>,
    /// In JSON, `1` and `"1"` are two nodes. This leads from the first with a text to the others.
    namesakes: HashMap<(usize, Kind), usize>,
    pub(crate) edges: Vec<[u32; 2]>,
    pub(crate) directed: bool,
    /// Edges that say for themselves whether they are directed.
    pub(crate) directions: BTreeMap<usize, bool>,
    pub(crate) graph_attributes: Attributes,
    pub(crate) node_attributes: Attributes,
    pub(crate) edge_attributes: Attributes,
    pub(crate) group_attributes: Attributes,
    pub(crate) grouping: Grouping,
    file_nodes: FileNodes,
    pub(crate) ranks: Vec<Rank>,
    pub(crate) drawing: Drawing,
    pub(crate) format: Option<Format>,
    origin: Option<Origin>,
    pub(crate) warnings: Vec<String>,
    pub(crate) side_labels: Option<SideLabels>,
    pub(crate) is_partial: bool,
    pub(crate) has_byte_order_mark: bool,
    /// Whether it is a `strict` graph of DOT.
    pub(crate) is_strict: bool,
    #[cfg(feature = "pictures")]
    #[doc(hidden)]
    pub showing: showing::Showing,
}

/// What a reader keeps so that the file can be written back in its own manner.
/// Only that format knows its type.
#[derive(Debug, Clone)]
struct Origin {
    kept: Arc<dyn Kept>,
    /// Whether it is the file's text, which holds only for the graph as it was read.
    is_text: bool,
}

pub(crate) trait Kept: Any + std::fmt::Debug + Send + Sync + RefUnwindSafe {}
impl<T: Any + std::fmt::Debug + Send + Sync + RefUnwindSafe> Kept for T {}

/// Something that has attributes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Element {
    /// The graph itself.
    Graph,
    /// A node, by its number.
    Node(usize),
    /// An edge, by its number.
    Edge(usize),
}

impl Document {
    /// An empty undirected graph.
    pub fn new() -> Self {
        Self::default()
    }

    /// Nodes with the ids 0 to `nodes - 1`, and no edges.
    pub fn numbered(nodes: usize) -> Self {
        Self::numbered_from(0, nodes)
    }

    pub(crate) fn numbered_from(first: usize, nodes: usize) -> Self {
        let mut document = Self::new();
        for number in first..first + nodes {
            document.intern(Value::Number(itoa::Buffer::new().format(number)));
        }
        document
    }

    /// The format that the document was read from.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// What the reader had to guess or skip.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether the file holds more than this, so that writing over it would lose something.
    #[doc(hidden)]
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// The number of edges, loops and parallel edges included.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// A node's id.
    pub fn id(&self, node: usize) -> Value<'_> {
        self.id_kinds[node].with(self.ids.get(node))
    }

    /// How each node's id is spelled.
    pub(crate) fn id_texts(&self) -> impl Iterator<Item = &str> {
        (0..self.node_count()).map(|node| self.ids.get(node))
    }

    /// The node whose id is spelled `text`, whatever the id's type.
    pub fn find(&self, text: &str) -> Option<usize> {
        self.ids.find(text)
    }

    /// The node that a person means by `text`: the one with that id, or else the only one with that label.
    pub fn find_by_id_or_label(&self, text: &str) -> Option<usize> {
        self.find(text).or_else(|| {
            let mut labelled = (0..self.node_count())
                .filter(|&node| self.label(Element::Node(node)) == Some(text));
            labelled.next().filter(|_| labelled.next().is_none())
        })
    }

    /// An edge's source and target.
    pub fn edge(&self, edge: usize) -> [usize; 2] {
        self.edges[edge].map(|end| end as usize)
    }

    /// Every edge's source and target.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> + Clone + '_ {
        self.edges.iter().map(|ends| ends.map(|end| end as usize))
    }

    /// Whether edges are directed unless they say otherwise.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether one edge is directed.
    pub fn is_edge_directed(&self, edge: usize) -> bool {
        self.directions.get(&edge).copied().unwrap_or(self.directed)
    }

    /// One attribute, with defaults applied. Positions and results have methods of their own.
    pub fn attribute(&self, element: Element, name: &str) -> Option<Value<'_>> {
        let (table, row) = self.table(element);
        table.get(row, name)
    }

    /// All attributes of an element, in the order of the file.
    pub fn attributes(&self, element: Element) -> Vec<(&str, Value<'_>)> {
        let (table, row) = self.table(element);
        table.row(row)
    }

    /// Adds a node and returns its number.
    ///
    /// # Errors
    /// If the id is taken.
    pub fn add_node(&mut self, id: Value) -> Result<usize> {
        self.forget_source();
        let node = self.node_count();
        let first = self.intern(id);
        if first != node {
            if self.id_kinds[first] == id.kind() || self.namesakes.contains_key(&(first, id.kind()))
            {
                return Err(Error::new(format!("two nodes have the id {}", quoted(id.text()))));
            }
            self.namesakes.insert((first, id.kind()), self.ids.push_unlisted(id.text()));
            self.id_kinds.push(id.kind());
        }
        Ok(node)
    }

    /// Adds an edge and returns its number.
    pub fn add_edge(&mut self, source: usize, target: usize) -> usize {
        assert!(source.max(target) < self.node_count(), "an edge needs two nodes of the document");
        self.edges.push([source as u32, target as u32]);
        self.edges.len() - 1
    }

    /// Replaces the edges by these, each with the number of the old one whose attributes it takes.
    /// Paths go, as the old ones would not fit.
    #[doc(hidden)]
    pub fn replace_edges(&mut self, edges: &[(usize, [usize; 2])]) {
        self.forget_source();
        self.clear_paths();
        let originals: Vec<_> = edges.iter().map(|&(original, _)| original).collect();
        self.edge_attributes.keep_rows(&originals);
        self.directions = renumbered(&self.directions, &originals);
        self.grouping.edge_frames = renumbered(&self.grouping.edge_frames, &originals);
        self.file_nodes.forget_edges();
        for marked in [&mut self.drawing.inserted, &mut self.drawing.reversed] {
            *marked = (0..edges.len()).filter(|&edge| marked.contains(&originals[edge])).collect();
        }
        self.edges = edges.iter().map(|(_, ends)| ends.map(|end| end as u32)).collect();
    }

    /// Says whether edges are directed.
    pub fn set_directed(&mut self, directed: bool) {
        self.forget_source();
        self.directed = directed;
    }

    /// Sets an attribute, such as `label`, `width`, `height` or `pinned`.
    ///
    /// After this, [`add_node`](Self::add_node) or [`set_directed`](Self::set_directed), a DOT, GML or XML file is
    /// written anew, not as a copy of its text.
    pub fn set_attribute(&mut self, element: Element, name: &str, value: Value) {
        self.forget_source();
        let (table, row) = self.table_mut(element);
        table.set(row, name, value);
    }

    /// Removes an attribute, with the same effect on a file's text as [`set_attribute`](Self::set_attribute).
    #[doc(hidden)]
    pub fn remove_attribute(&mut self, element: Element, name: &str) {
        if self.attribute(element, name).is_some() {
            self.forget_source();
            let (table, row) = self.table_mut(element);
            table.remove(row, name);
        }
    }

    /// The node with this id, which is added if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, id: Value) -> usize {
        let node = self.ids.intern(id.text());
        if node == self.id_kinds.len() {
            self.id_kinds.push(id.kind());
        }
        node
    }

    /// The node with this id and type, or else with this id in another type or spelling.
    #[inline]
    pub(crate) fn find_typed(&self, id: Value) -> Option<usize> {
        let Some(first) = self.find(id.text()) else {
            return self.find(id.text().strip_suffix(".0").filter(|_| id.kind() == Kind::Number)?);
        };
        if self.namesakes.is_empty() {
            Some(first)
        } else {
            self.namesakes.get(&(first, id.kind())).copied().or(Some(first))
        }
    }

    /// Takes the ids from an attribute, if every node has it and no two share a value. Returns whether.
    pub(crate) fn rename_nodes_by(&mut self, attribute: &str) -> bool {
        let mut renamed = Document::new();
        let mut ids = (0..self.node_count()).map(|node| self.node_attributes.get(node, attribute));
        let is_key =
            ids.all(|id| id.is_some_and(|id| !id.is_null() && renamed.add_node(id).is_ok()));
        if is_key {
            self.take_ids(renamed);
        }
        is_key
    }

    pub(crate) fn take_ids(&mut self, other: Document) {
        (self.ids, self.id_kinds, self.namesakes) = (other.ids, other.id_kinds, other.namesakes);
    }

    /// Refuses a graph that has grown past the limits. It is cheap enough to call for each element.
    #[inline]
    pub(crate) fn check_size(&self) -> Result<()> {
        if self.graph_attributes.size().0 > MOST_GRAPH_VALUES {
            let cause = format!(
                "the graph sets more than the limit of {MOST_GRAPH_VALUES} attributes of its own"
            );
            return Err(Error::new(cause));
        }
        let [values, names] = [
            &self.graph_attributes,
            &self.node_attributes,
            &self.edge_attributes,
            &self.group_attributes,
        ]
        .map(Attributes::size)
        .into_iter()
        .fold([0, 0], |[values, names], (more, keys)| [values + more, names.max(keys)]);
        limits::check_counts(self.node_count(), self.edge_count(), values, names)
    }

    /// A node whose id differs from another's by type alone.
    pub(crate) fn namesake(&self) -> Option<usize> {
        self.namesakes.values().copied().min()
    }

    /// Whether a reader that merges parallel edges would lose one.
    pub(crate) fn has_parallel_edges(&self) -> bool {
        let key = |&[u, v]: &[u32; 2]| if self.directed || u < v { [u, v] } else { [v, u] };
        let mut edges: Vec<u64> =
            self.edges.iter().map(key).map(|[u, v]| u64::from(u) << 32 | u64::from(v)).collect();
        edges.sort_unstable();
        edges.windows(2).any(|pair| pair[0] == pair[1])
    }

    pub(crate) fn set_edge_directed(&mut self, edge: usize, directed: bool) {
        if directed != self.directed {
            self.directions.insert(edge, directed);
        }
    }

    /// Warns of a part of the file that is not kept.
    pub(crate) fn warn_of_skip(&mut self, warning: impl Into<String>) {
        self.is_partial = true;
        self.warn(warning);
    }

    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Keeps how the file was laid out, which holds for any graph.
    pub(crate) fn keep_dialect(&mut self, dialect: impl Kept) {
        self.origin = Some(Origin { kept: Arc::new(dialect), is_text: false });
    }

    /// Keeps the file's text, until the graph changes.
    pub(crate) fn keep_source(&mut self, source: impl Kept) {
        self.origin = Some(Origin { kept: Arc::new(source), is_text: true });
    }

    /// What the reader kept, if it is of this type.
    pub(crate) fn origin<T: Kept>(&self) -> Option<&T> {
        (&*self.origin.as_ref()?.kept as &dyn Any).downcast_ref()
    }

    fn forget_source(&mut self) {
        self.origin.take_if(|origin| origin.is_text);
    }

    fn table(&self, element: Element) -> (&Attributes, usize) {
        match element {
            Element::Graph => (&self.graph_attributes, 0),
            Element::Node(node) => (&self.node_attributes, node),
            Element::Edge(edge) => (&self.edge_attributes, edge),
        }
    }

    pub(crate) fn table_mut(&mut self, element: Element) -> (&mut Attributes, usize) {
        match element {
            Element::Graph => (&mut self.graph_attributes, 0),
            Element::Node(node) => (&mut self.node_attributes, node),
            Element::Edge(edge) => (&mut self.edge_attributes, edge),
        }
    }
}

/// What each edge takes from its original.
fn renumbered<T: Copy>(by_edge: &BTreeMap<usize, T>, originals: &[usize]) -> BTreeMap<usize, T> {
    let numbered = originals.iter().enumerate();
    numbered.filter_map(|(edge, original)| Some((edge, *by_edge.get(original)?))).collect()
}
